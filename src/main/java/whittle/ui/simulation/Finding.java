package whittle.ui.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import whittle.model.Numbers;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.FairnessText;
import whittle.study.RaceText;
import whittle.study.Regret;
import whittle.study.Summary;
import whittle.ui.control.Headline;

/** What a headline of the Simulation tab says, and the reasons behind it. */
public record Finding(String text, Headline.Tone tone, List<String> reasons) {
    static final Finding NONE = plain("");

    private static final int LONGEST = 90;

    static Finding plain(String text) {
        return new Finding(text, Headline.Tone.PLAIN, List.of());
    }

    /** A message of any length. What does not fit a line is among the reasons. */
    static Finding of(String message, Headline.Tone tone) {
        List<String> lines = message.lines().filter(line -> !line.isBlank()).toList();
        if (lines.isEmpty()) {
            return NONE;
        }
        if (lines.size() == 1 && message.length() <= LONGEST) {
            return new Finding(message, tone, List.of());
        }
        String first = lines.get(0).split("(?<=\\.) (?=\\p{Lu})", 2)[0];
        return new Finding(first.length() > LONGEST ? first.substring(0, LONGEST) + "…" : first, tone, lines);
    }

    /** Of the policy with the highest gain: how it stands to the baseline and to the bound. The race has a result. */
    static Finding of(Summary summary) {
        return of(summary, FairnessText.isUsual(summary.comparison().project()));
    }

    /** The same, and whether its reasons explain the measures of fairness. */
    static Finding of(Summary summary, boolean fairness) {
        Comparison race = summary.comparison();
        Measure measure = summary.measure();
        Optional<PolicyResult> baseline = race.result(summary.baselineName())
                .filter(any -> race.policies().size() > 1);
        List<PolicyResult> ranked = race.policies().stream()
                .filter(result -> baseline.filter(result::equals).isEmpty())
                .sorted(Comparator.comparingDouble(result -> -baseline.map(other -> result.gainOver(other, measure))
                        .orElse(result.curve(measure).last())
                        .mean()))
                .toList();
        PolicyResult best = ranked.get(0);
        String standing = baseline.map(other -> against(best, other, measure))
                .orElse("earns " + best.curve(measure).last().describe());
        // Naming a winner alone would claim a lead that the runs do not show.
        String level =
                ranked.size() > 1 && standing.contains(" more than ") && !isClear(best.gainOver(ranked.get(1), measure))
                        ? ", level with " + ranked.get(1).id().label() + ","
                        : "";
        String gap = race.gapToBound(best, measure)
                .filter(below -> below.samples() > 1 && below.low() > 0)
                .map(below -> (standing.startsWith("earns") ? ", and " : ", and earns ")
                        + amount(below.mean(), race.bound(measure).orElseThrow()) + " less than the upper bound")
                .orElse("");
        return withReasons(
                best.id().label() + level + " " + standing + gap,
                "This is in " + RaceText.title(measure, race.project()).toLowerCase(Locale.ROOT) + ". "
                        + runnerUp(ranked, measure),
                summary,
                fairness);
    }

    /** Of the policy with the least regret. A race that was stopped before it had any gets the usual headline. */
    static Finding ofRegret(Summary summary) {
        Comparison race = summary.comparison();
        List<PolicyResult> ranked = race.policies().stream()
                .filter(result -> Regret.oracle(race)
                        .filter(oracle -> !oracle.id().equals(result.id()))
                        .isPresent())
                .sorted(Comparator.comparingDouble(
                        result -> race.regret(result).orElseThrow().mean()))
                .toList();
        if (ranked.isEmpty()) {
            return of(summary);
        }
        PolicyResult best = ranked.get(0);
        boolean alone = ranked.size() == 1;
        boolean clear = alone || isClear(best.gainOver(ranked.get(1), Measure.AVERAGE));
        String text = String.format(
                Locale.ROOT,
                "%s has %s %s after %,d epochs%s",
                best.id().label(),
                alone || !clear ? "a regret of" : "the least regret,",
                race.regret(best).orElseThrow().describe(),
                race.project().simulation().horizon(),
                clear
                        ? ""
                        : ", and cannot be told apart from "
                                + ranked.get(1).id().label());
        return withReasons(text, runnerUp(ranked, Measure.AVERAGE), summary, FairnessText.isUsual(race.project()));
    }

    private static boolean isClear(Estimate lead) {
        return lead.samples() > 1 && lead.low() > 0;
    }

    private static String runnerUp(List<PolicyResult> ranked, Measure measure) {
        return ranked.size() > 1
                ? "The runner-up, " + ranked.get(1).id().label() + ", " + against(ranked.get(1), ranked.get(0), measure)
                        + ". "
                : "";
    }

    /** The race's caveats come first among the reasons, and then the lead. */
    private static Finding withReasons(String text, String lead, Summary summary, boolean fairness) {
        List<String> caveats = summary.comparison().caveats();
        List<String> reasons = new ArrayList<>(caveats);
        boolean doubtful = !reasons.isEmpty();
        reasons.add(lead + "Each ± and band is a 95% interval, and gains are paired run for run.");
        summary.notes().stream().filter(note -> !caveats.contains(note)).forEach(reasons::add);
        reasons.add(otherReward(summary));
        if (fairness) {
            reasons.addAll(FairnessText.notes(summary.comparison()));
        }
        reasons.add(Summary.CREDIT);
        return new Finding(
                text + (doubtful ? ", with a caveat" : ""),
                doubtful ? Headline.Tone.DOUBTFUL : Headline.Tone.PLAIN,
                reasons);
    }

    /** Such as "earns 12% more than Myopic". */
    public static String against(PolicyResult result, PolicyResult other, Measure measure) {
        double base = other.curve(measure).last().mean();
        Estimate gain = result.gainOver(other, measure).withoutRounding(base);
        String name = other.id().label();
        if (gain.samples() < 2) {
            return "has too few runs to be compared with " + name;
        }
        if (gain.mean() == 0 && gain.margin() == 0) {
            return "earns the same as " + name;
        }
        if (Math.abs(gain.mean()) <= gain.margin()) {
            return "cannot be told apart from " + name;
        }
        // A share of what may be next to nothing would mean nothing.
        boolean isClearOfZero = base > 10 * other.curve(measure).last().margin();
        return "earns " + amount(Math.abs(gain.mean()), isClearOfZero ? base : 0)
                + (gain.mean() > 0 ? " more than " : " less than ") + name;
    }

    /** A share of a cost, or of nothing, would mislead. */
    private static String amount(double part, double whole) {
        return whole > 0
                ? Numbers.significant(100 * part / whole, part < 0.1 * whole ? 2 : 3) + "%"
                : Numbers.significant(part, 3);
    }

    private static String otherReward(Summary summary) {
        Measure other = summary.measure() == Measure.AVERAGE ? Measure.DISCOUNTED : Measure.AVERAGE;
        return summary.comparison().policies().stream()
                .map(result ->
                        result.id().label() + " " + result.curve(other).last().describe())
                .collect(Collectors.joining(
                        ", ", RaceText.title(other, summary.comparison().project()) + ": ", "."));
    }

    void showIn(Headline headline) {
        headline.display(text, tone, reasons);
    }
}
