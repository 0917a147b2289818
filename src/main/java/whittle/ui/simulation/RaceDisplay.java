package whittle.ui.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import whittle.figure.FigureKind;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Difference;
import whittle.study.FairnessText;
import whittle.study.Race;
import whittle.study.RaceCaption;
import whittle.study.RacePair;
import whittle.study.Summary;
import whittle.ui.control.Headline;
import whittle.ui.core.Baseline;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;

/** What the Simulation tab says of the race that is shown: its headline, state, table and caption. */
final class RaceDisplay {
    final Baseline baseline = new Baseline();

    /** What is charted. The headline and the table follow it. */
    RaceChart chart = RaceChart.FIRST;

    private final Session session;
    private final SimulationModel model;

    RaceDisplay(Session session, SimulationModel model) {
        this.session = session;
        this.model = model;
    }

    /** Before any race, an empty one of the open project. */
    Summary summary() {
        Comparison race = model.shown
                .get()
                .map(Kept::value)
                .orElseGet(() -> new Comparison(session.project(), List.of(), null, List.of(), false));
        return new Summary(race, baseline.in(race), measure());
    }

    /** The reward that gains, gaps and differences are in. */
    private Measure measure() {
        return chart.measure() == Measure.DISCOUNTED ? Measure.DISCOUNTED : Measure.AVERAGE;
    }

    List<PolicyId> policies() {
        Comparison race = summary().comparison();
        return race.project().simulation().policyNames().stream()
                .map(name -> race.result(name)
                        .map(PolicyResult::id)
                        .orElseGet(() -> session.catalogue().id(race.project(), name)))
                .toList();
    }

    /** The shown race with each that it is compared to, by the label of that. */
    Map<String, RacePair> pairs() {
        Map<String, RacePair> pairs = new LinkedHashMap<>();
        model.results()
                .ifPresent(race -> model.others().stream()
                        .filter(model.compared::contains)
                        .forEach(other -> pairs.put(
                                label(other, race, pairs.keySet()), new RacePair(race, other.value(), measure()))));
        return pairs;
    }

    /** The name that the user gave a race, or else the one thing in which it differs. */
    private static String label(Kept<Comparison> other, Comparison shown, Set<String> taken) {
        List<Difference> differences = Difference.between(other.value().project(), shown.project());
        return other.name().startsWith("Race: ")
                        && differences.size() == 1
                        && !taken.contains(differences.get(0).brief())
                ? differences.get(0).brief()
                : other.name();
    }

    RaceTable table() {
        Map<String, RacePair> pairs = pairs();
        if (!pairs.isEmpty()) {
            return RaceTable.of(summary(), pairs);
        }
        return chart.kind() == FigureKind.ACTIVATIONS
                ? RaceTable.ofFairness(summary().comparison(), policies())
                : RaceTable.of(summary(), policies());
    }

    /** Whether the headline's reasons and the exported table cover the measures of fairness. */
    boolean showsFairness() {
        return chart.kind() == FigureKind.ACTIVATIONS
                || FairnessText.isUsual(summary().comparison().project());
    }

    Finding headline() {
        if (model.forecast.get().isPresent()) {
            return Finding.of(model.forecast.get().get().text(), Headline.Tone.DOUBTFUL);
        }
        // A verdict on runs that are still coming in would flicker, and invite stopping at a lucky moment.
        if (model.shown.get().filter(Kept::isRunning).isPresent()) {
            return Finding.plain("Racing…");
        }
        Map<String, RacePair> pairs = pairs();
        if (!pairs.isEmpty()) {
            return comparison(pairs);
        }
        if (model.results().isEmpty()) {
            return Finding.plain("No race yet");
        }
        return chart.equals(RaceChart.REGRET) ? Finding.ofRegret(summary()) : Finding.of(summary(), showsFairness());
    }

    private static Finding comparison(Map<String, RacePair> pairs) {
        List<String> reasons = new ArrayList<>();
        String text = "";
        boolean paired = true;
        for (Map.Entry<String, RacePair> entry : pairs.entrySet()) {
            RacePair pair = entry.getValue();
            List<Difference> differences =
                    Difference.between(pair.mine().project(), pair.theirs().project());
            text = differences.isEmpty()
                    ? "the model and settings are the same"
                    : differences.get(0).full()
                            + (differences.size() > 1 ? "; " + (differences.size() - 1) + " more" : "");
            reasons.add("This race, against “" + entry.getKey() + "”:\n"
                    + (differences.isEmpty() ? "Nothing differs in the model or the settings." : listed(differences)));
            reasons.addAll(pair.notes());
            paired &= !pair.rows().isEmpty() && pair.rows().stream().allMatch(row -> row.pairedRuns() > 0);
        }
        boolean none =
                pairs.values().stream().flatMap(pair -> pair.rows().stream()).allMatch(row -> row.pairedRuns() == 0);
        return new Finding(
                (paired ? "Paired comparison. " : none ? "Comparison, not paired. " : "Comparison, partly paired. ")
                        + (pairs.size() == 1 ? "Here, " + text : "Against " + pairs.size() + " other races"),
                paired ? Headline.Tone.PLAIN : Headline.Tone.DOUBTFUL,
                reasons);
    }

    private static String listed(List<Difference> differences) {
        return differences.stream().map(one -> "•  " + one.full()).collect(Collectors.joining("\n"));
    }

    /** Why the race should not be taken as it stands; none if it can be. */
    Finding state() {
        Kept<Comparison> race = model.shown.get().orElse(null);
        if (race == null) {
            return Finding.NONE;
        }
        Project made = race.value().project();
        List<Difference> differences = Difference.between(made, session.project());
        List<String> reasons = new ArrayList<>();
        if (!differences.isEmpty()) {
            reasons.add("This race, against the project as it is now:\n" + listed(differences));
        }
        if (!race.value().complete() && !race.isRunning()) {
            reasons.add("The race was stopped before all its runs were done. The numbers are of those that were.");
        }
        return reasons.isEmpty()
                ? Finding.NONE
                : new Finding(differences.isEmpty() ? "Stopped early" : "Out of date", Headline.Tone.DOUBTFUL, reasons);
    }

    /** The progress of each policy during a race, and then the race's name and settings. */
    String caption() {
        String progress = model.standings.get().stream()
                .filter(place -> place.fraction() < 1 || !place.activity().isEmpty())
                .map(RaceDisplay::progress)
                .collect(Collectors.joining("   ·   "));
        return progress.isEmpty()
                ? model.shown
                        .get()
                        .map(race -> race.name() + "   ·   " + RaceCaption.describe(race.value()))
                        .orElse("")
                : progress;
    }

    private static String progress(Race.Standing place) {
        return place.id().label() + ": "
                + (place.activity().isEmpty() ? "" : place.activity() + ", ")
                + Numbers.fixed(100 * place.fraction(), 0) + "%"
                + (place.secondsLeft().isPresent()
                        ? ", " + Numbers.duration(Math.ceil(place.secondsLeft().getAsDouble())) + " left"
                        : "");
    }
}
