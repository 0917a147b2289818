package whittle.io.exporting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import whittle.io.table.PaperColumn;
import whittle.io.table.PaperColumn.Mean;
import whittle.io.table.PaperColumn.Standing;
import whittle.io.table.PaperLayout;
import whittle.io.table.PaperTable;
import whittle.io.table.TableChoices;
import whittle.simulation.Estimate;
import whittle.simulation.Fairness;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.FairnessText;
import whittle.study.Regret;
import whittle.study.Summary;

/** A race's table for a paper. Its usual columns fit one column of a journal, and its rewards are marked by their standing. */
final class RacePaperTable {
    private final Comparison race;
    private final Measure measure;
    private final Optional<PolicyResult> baseline;
    private final boolean sameRuns;
    private final boolean fairness;

    RacePaperTable(Summary summary, boolean fairness) {
        this.fairness = fairness;
        race = summary.comparison();
        measure = summary.measure();
        baseline = race.result(summary.baselineName());
        sameRuns = race.policies().stream().map(PolicyResult::runs).distinct().count() == 1;
    }

    /** The gap to the bound is among the usual columns where there is room for it. */
    PaperTable of(List<String> provenance) {
        PaperTable fuller = of(provenance, true);
        return PaperLayout.of(fuller, TableChoices.USUAL).fitsEasily() ? fuller : of(provenance, false);
    }

    private PaperTable of(List<String> provenance, boolean withGap) {
        boolean gains = baseline.isPresent() && race.policies().size() > 1;
        String over = "Gain over " + baseline.map(result -> result.id().label()).orElse("the baseline");
        double base = baseline.map(result -> mean(result, measure)).orElse(0.0);
        double bound = race.bound(measure).orElse(0);
        Function<PolicyResult, Optional<Estimate>> gap = result -> race.gapToBound(result, measure);
        Optional<PolicyResult> oracle = Regret.oracle(race);
        List<PaperColumn> columns = new ArrayList<>(List.of(
                column("policy", "Policy", true, result -> result.id().label()),
                column("runs", "Runs", false, PolicyResult::runs),
                reward(Measure.AVERAGE),
                reward(Measure.DISCOUNTED),
                difference("gain", over, gains && oracle.isEmpty(), 1, this::gain),
                difference("gain-percent", over + " (%)", false, 100 / Math.abs(base), this::gain),
                difference("gap", "Gap to bound", false, 1, gap),
                difference("gap-percent", "Gap to bound (%)", withGap && bound != 0, 100 / Math.abs(bound), gap),
                column("time", "Time per run (ms)", false, result -> 1e3 * result.secondsPerRun())));
        oracle.ifPresent(best -> columns.add(
                columns.size() - 1,
                difference(
                        "regret",
                        "Regret",
                        true,
                        1,
                        result -> race.regret(result).filter(any -> !result.id().equals(best.id())))));
        if (fairness) {
            columns.addAll(columns.size() - 1, fairnessColumns());
        }
        return new PaperTable(columns, notes(), provenance);
    }

    /** A journal's column has no room for all, so rules make only the longest rest usual, and a budget alone the spending. */
    private List<PaperColumn> fairnessColumns() {
        boolean asked = !FairnessText.isUsual(race.project());
        boolean spending =
                race.project().budget().isPresent() && !race.project().rules().any();
        return List.of(
                fairness("longest-rest", FairnessText.LONGEST_REST, !spending, Fairness::longestRest),
                fairness("evenness", FairnessText.EVENNESS, asked, own -> unmarked(own.evenness())),
                fairness("worst-off", FairnessText.WORST_OFF_REWARD, asked, own -> unmarked(own.worstOffReward())),
                fairness("spent", FairnessText.spentTitle(race.project()), spending, own -> unmarked(own.spent())));
    }

    private PaperColumn fairness(String key, String heading, boolean usual, Function<Fairness, Object> cell) {
        return column(
                key,
                heading,
                usual,
                result -> Optional.ofNullable(result.fairness()).map(cell).orElse(""));
    }

    private static Mean unmarked(Estimate estimate) {
        return new Mean(estimate, Standing.UNMARKED);
    }

    private PaperColumn column(String key, String heading, boolean usual, Function<PolicyResult, Object> cell) {
        return new PaperColumn(key, heading, race.policies().stream().map(cell).toList(), usual);
    }

    private PaperColumn difference(
            String key, String heading, boolean usual, double factor, Function<PolicyResult, Optional<Estimate>> of) {
        return column(
                key,
                heading,
                usual,
                result -> of.apply(result)
                        .filter(any -> Double.isFinite(factor))
                        .<Object>map(found -> new Mean(
                                new Estimate(factor * found.mean(), factor * found.standardError(), found.samples()),
                                Standing.UNMARKED))
                        .orElse(""));
    }

    private Optional<Estimate> gain(PolicyResult result) {
        return baseline.filter(other -> !other.id().equals(result.id())).map(other -> gain(result, other, measure));
    }

    private static Estimate gain(PolicyResult result, PolicyResult other, Measure kind) {
        return result.gainOver(other, kind).withoutRounding(mean(other, kind));
    }

    private static double mean(PolicyResult result, Measure kind) {
        return result.curve(kind).last().mean();
    }

    private PaperColumn reward(Measure kind) {
        return column(
                kind.key(),
                kind == Measure.AVERAGE
                        ? "Average reward"
                        : kind.label(race.project().criterion()),
                kind == measure,
                result -> new Mean(result.curve(kind).last(), standing(result, kind)));
    }

    /** One is not significantly worse if the interval of the best one's gain over it reaches 0. */
    private Standing standing(PolicyResult result, Measure kind) {
        PolicyResult best = race.policies().stream()
                .max(Comparator.comparingDouble(one -> mean(one, kind)))
                .orElseThrow();
        if (!isMarked()) {
            return Standing.UNMARKED;
        }
        if (mean(best, kind) - mean(result, kind) <= 1e-12 * Math.abs(mean(best, kind))) {
            return Standing.BEST;
        }
        Estimate lead = gain(best, result, kind);
        // Without an interval, nothing is significant.
        return lead.samples() < 2 || lead.low() <= 0 ? Standing.NOT_WORSE : Standing.UNMARKED;
    }

    private boolean isMarked() {
        return race.policies().size() > 1 && race.policies().stream().anyMatch(result -> result.runs() > 1);
    }

    private List<String> notes() {
        IntSummaryStatistics runs =
                race.policies().stream().mapToInt(PolicyResult::runs).summaryStatistics();
        if (runs.getMax() <= 1) {
            return List.of("One run, so there are no intervals.");
        }
        String count = (sameRuns ? "" : String.format(Locale.ROOT, "%,d to ", runs.getMin()))
                + String.format(Locale.ROOT, "%,d", runs.getMax());
        String means = "Means of " + count + " runs. " + PaperTable.MARGINS;
        String marks = "Bold: best. Underlined: not significantly worse" + (sameRuns ? " (paired)." : ".");
        return isMarked() ? List.of(means, marks) : List.of(means);
    }
}
