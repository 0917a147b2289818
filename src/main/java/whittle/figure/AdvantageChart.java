package whittle.figure;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.figure.draw.Palette;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.Witness;
import whittle.io.Provenance;
import whittle.model.InvalidInputException;
import whittle.model.Magnitudes;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.study.SolvedArm;

/** Makes the chart of what each action gains over the rest at one belief or state, against the subsidy or the price. */
public final class AdvantageChart {
    private static final int ADVANTAGE_POINTS = 161;
    private static final int MOST_DIGITS = 17;

    private AdvantageChart() {}

    /** Each change of the best action is marked. With a witness, the plot zooms in on where the verdict fails. */
    public static ChartFigure of(SolvedArm arm, int row, @Nullable Witness witness, Progress progress) {
        ArmSolution solved = arm.solution();
        ArmSolution solution = witness == null ? solved : solved.showing(witness);
        IndexResult result = solution.result();
        SolvedArm plotted = new SolvedArm(arm.project(), arm.entry(), solution);
        boolean steps = arm.hasSteps();
        Map<String, Double> rules = crossings(plotted, row);
        if (witness != null) {
            rules.put("verdict fails", witness.subsidy());
        }
        rules.values().removeIf(at -> !Double.isFinite(at));
        if (rules.isEmpty()) {
            throw new InvalidInputException(
                    "At " + solution.noun() + " " + (row + 1) + " the index is infinite: one action is better at every "
                            + (steps ? "price" : "subsidy") + ", so there is no crossing to plot.");
        }
        DoubleSummaryStatistics marked =
                rules.values().stream().mapToDouble(at -> at).summaryStatistics();
        // Leave out outlying indices, such as a penalised state's, which would squeeze the rest into a point.
        double reach = Magnitudes.FAR * Magnitudes.ordinary(result.indices(), result.tolerances());
        DoubleSummaryStatistics shown = plotted.steps().stream()
                .flatMapToDouble(step -> step.indices().stream())
                .filter(index -> Math.abs(index) <= reach)
                .summaryStatistics();
        shown.combine(marked);
        double range = Math.max(
                shown.getMax() - shown.getMin(),
                Math.max(
                        Math.min(1e3 * result.tolerances().get(row), solution.rewardScale() / 10),
                        1e-6 * Math.max(1e-3, Math.abs(solution.index(row)))));
        // If all indices are equal, take the axis's range from the size of the rewards.
        range = shown.getMax() == shown.getMin() ? Math.max(range, solution.rewardScale() / 10) : range;
        double low = shown.getMin() - (shown.getMax() == shown.getMin() ? 0.55 : 0.05) * range;
        double high = low + 1.1 * range;
        if (witness != null) {
            double margin = Math.max((marked.getMax() - marked.getMin()) / 4, range / 50);
            low = marked.getMin() - margin;
            high = marked.getMax() + margin;
        }
        double first = low;
        double spacing = (high - low) / (ADVANTAGE_POINTS - 1);
        Values prices = Values.of(ADVANTAGE_POINTS, i -> first + i * spacing);
        List<Trace> curves;
        if (steps) {
            double[][] gains = solution.actionAdvantages(row, first, spacing, ADVANTAGE_POINTS, progress);
            curves = arm.steps().stream()
                    .map(step -> Trace.of(
                            step.stepName(), Palette.actionSlot(step.step()), prices, Values.of(gains[step.step()])))
                    .toList();
        } else {
            curves = List.of(Trace.of(
                    "Advantage",
                    0,
                    prices,
                    Values.of(solution.advantages(row, first, spacing, ADVANTAGE_POINTS, progress))));
        }
        String gain = !steps
                ? "Advantage of acting"
                : "Advantage " + (curves.size() == 1 ? "of " + arm.stepName() + " " : "") + "over "
                        + arm.arm().actionName(0);
        return new ChartFigure(
                        "advantage",
                        new Labels(
                                gain + " at " + solution.noun() + " " + (row + 1)
                                        + (solution.equals(solved) ? "" : ", in the finite arm"),
                                steps ? "Price λ" : "Subsidy λ",
                                gain,
                                ""),
                        ChartFigure.Marks.LINES,
                        curves,
                        Set.of(ChartFigure.Trait.ZERO_LINE),
                        List.of(),
                        rules,
                        Provenance.of(arm.project()))
                .from(new Origin(arm.project(), "advantage")
                        .withArms(List.of(arm.entry()))
                        .with(Origin.Flag.BELIEF, witness == null ? row + 1 : null));
    }

    private static Map<String, Double> crossings(SolvedArm arm, int row) {
        Map<String, Double> rules = new HashMap<>();
        IndexResult result = arm.solution().result();
        if (arm.hasSteps()) {
            arm.switches(row).forEach(change -> mark(rules, arm.arm().actionName(change.action()), change.price()));
        } else if (result.givesWhittleIndices()) {
            rules.put("index", result.indices().get(row));
        } else {
            result.switchesOf(row).forEach(change -> mark(rules, change.active() ? "act" : "rest", change.subsidy()));
        }
        return rules;
    }

    /** With the digits that tell it from the marks before. */
    private static void mark(Map<String, Double> rules, String action, double price) {
        int digits = 3;
        while (digits < MOST_DIGITS && rules.containsKey(action + " below " + Numbers.significant(price, digits))) {
            digits++;
        }
        rules.put(action + " below " + Numbers.significant(price, digits), price);
    }
}
