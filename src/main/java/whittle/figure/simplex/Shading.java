package whittle.figure.simplex;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.index.ArmSolution;
import whittle.model.CustomPolicy;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.study.OwnPriorities;
import whittle.study.SolvedArm;
import whittle.study.Solver;
import whittle.study.Visits;

/**
 * A number for each row, and the scale that turns it into a colour.
 *
 * @param low with high, the ends of the scale; on a logarithmic scale, their logarithms
 * @param priority whether the numbers rank arms, and so belong on an axis beside the index
 * @param diverging whether the middle of the scale is neutral
 */
public record Shading(
        String label,
        Values values,
        boolean logarithmic,
        double low,
        double high,
        boolean priority,
        boolean diverging) {
    Shading(String label, Values values, boolean logarithmic, double low, double high, boolean priority) {
        this(label, values, logarithmic, low, high, priority, false);
    }

    /** By a difference: one hue above 0 and another below, on a scale with 0 in the middle. */
    public static Shading ofDifference(String label, Values values) {
        DoubleSummaryStatistics range = finiteRange(values);
        double reach = Math.max(-range.getMin(), range.getMax());
        return new Shading(label, values, false, reach > 0 ? -reach : -1, reach > 0 ? reach : 1, false, true);
    }

    /** By the priorities of one of the project's own policies. */
    public static Shading of(CustomPolicy policy, SolvedArm arm) {
        Values values = OwnPriorities.of(policy, arm);
        DoubleSummaryStatistics range = values.stream().filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            throw new InvalidInputException(
                    "\"" + policy.name() + "\" gives no belief or state of this arm a finite priority.");
        }
        double margin = isFlat(range) ? flatMargin(range) : 0;
        return new Shading(policy.name(), values, false, range.getMin() - margin, range.getMax() + margin, true);
    }

    /** By any finite numbers. */
    public static Shading of(String label, Values values) {
        DoubleSummaryStatistics range = finiteRange(values);
        double margin = isFlat(range) ? flatMargin(range) : 0;
        return new Shading(label, values, false, range.getMin() - margin, range.getMax() + margin, false);
    }

    /** Only the visit frequency takes long, and needs the whole project to be valid. */
    public static Shading of(Colouring colouring, SolvedArm arm, Solver solver, Progress progress) {
        ArmSolution solution = arm.solution();
        Values values = switch (colouring) {
            // The best action depends on the price, and so is found by the figure.
            case ACTION, INDEX -> arm.indices();
            case EXCESS -> Values.of(solution.size(), row -> solution.index(row) - solution.myopic(row));
            case ERROR -> errors(arm);
            case DEPTH -> Values.of(solution.size(), arm::depth);
            case WORK -> solution.result().marginalWork();
            case VISITS -> Visits.of(arm.project(), arm.entry(), solver, progress);
        };
        boolean logarithmic = colouring == Colouring.VISITS || colouring == Colouring.ERROR;
        DoubleSummaryStatistics range = switch (colouring) {
            case ACTION, INDEX, EXCESS -> ordinaryRange(values, solution);
            case VISITS ->
                values.stream().filter(share -> share > 0).map(Math::log10).summaryStatistics();
            // Whole decades, so that both ends of the bar have a label.
            case ERROR ->
                values.stream()
                        .map(Math::log10)
                        .map(Math::floor)
                        .flatMap(decade -> DoubleStream.of(decade, decade + 1))
                        .summaryStatistics();
            case DEPTH, WORK -> finiteRange(values);
        };
        double margin = isFlat(range) ? flatMargin(range) : 0;
        return new Shading(
                colouring == Colouring.INDEX ? arm.stepLabel() : colouring.label(),
                values,
                logarithmic,
                range.getMin() - margin,
                range.getMax() + margin,
                false);
    }

    /** Whether each row has the colour of its best action, in place of one on the scale. */
    public boolean isByAction() {
        return !priority && !diverging && label.equals(Colouring.ACTION.label());
    }

    /** The range of values in reward units, without the outliers that would flatten a linear scale. */
    static DoubleSummaryStatistics ordinaryRange(Values values, ArmSolution solution) {
        double reach = solution.result().ordinaryReach();
        DoubleSummaryStatistics range =
                values.stream().filter(value -> Math.abs(value) <= reach).summaryStatistics();
        return range.getCount() > 0 ? range : finiteRange(values);
    }

    /** Just 0, if no value is finite. */
    static DoubleSummaryStatistics finiteRange(Values values) {
        DoubleSummaryStatistics range = values.stream().filter(Double::isFinite).summaryStatistics();
        return range.getCount() > 0 ? range : DoubleStream.of(0).summaryStatistics();
    }

    // The scale is logarithmic, so it needs errors that are neither zero nor, as in a first draft, infinite.
    private static Values errors(SolvedArm arm) {
        ArmSolution solution = arm.solution();
        if (solution.errors().isEmpty()) {
            throw new InvalidInputException(
                    "This method does not estimate the error of its finite approximation. Choose auto, with interpolate.");
        }
        Values errors = arm.tolerances();
        double scale = solution.rewardScale();
        return Values.of(
                errors.size(),
                row -> Double.isFinite(errors.get(row)) ? Math.max(errors.get(row), 1e-16 * scale) : scale);
    }

    /** Whether the values differ by rounding alone. */
    static boolean isFlat(DoubleSummaryStatistics range) {
        return range.getMax() - range.getMin() <= 1e-9 * Math.abs(range.getMax());
    }

    static double flatMargin(DoubleSummaryStatistics range) {
        return range.getMax() == 0 ? 1 : Math.abs(range.getMax()) / 10;
    }

    /** The same values on a scale that also covers others. */
    Shading covering(DoubleSummaryStatistics range) {
        return new Shading(
                label,
                values,
                logarithmic,
                Math.min(low, range.getMin()),
                Math.max(high, range.getMax()),
                priority,
                diverging);
    }

    /** The place of a value on the scale from 0 to 1; minus infinity for zero on a logarithmic one. */
    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    Color colour(Palette palette, double share) {
        return diverging ? palette.diverging(share) : palette.scale(share);
    }

    /** Round values on the scale, by their shares. */
    Map<Double, String> ticks(double count) {
        Map<Double, String> ticks = new LinkedHashMap<>();
        Pen.ticks(low, high, logarithmic ? Math.min(count, high - low) : count)
                .forEach((value, text) -> ticks.put((value - low) / (high - low), logarithmic ? power(value) : text));
        return ticks;
    }

    private String power(double exponent) {
        double value = Math.pow(10, exponent);
        if (label.equals(Colouring.VISITS.label())) {
            return Numbers.significant(100 * value, 2) + "%";
        }
        return exponent == Math.rint(exponent) ? "1e" + (int) exponent : Numbers.significant(value, 2);
    }
}
