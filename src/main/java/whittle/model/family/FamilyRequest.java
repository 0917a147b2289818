package whittle.model.family;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;

/**
 * What is asked of a family: copies of one arm, or a population whose parameters are drawn from ranges.
 *
 * @param ranges by parameter; those left out have their defaults
 * @param arms N, or empty for the family's own. K, or the budget, keeps its share of N
 */
public record FamilyRequest(Family family, Map<String, Range> ranges, OptionalInt arms, long seed) {
    /** A draw is rounded to a hundredth of its slider's step, or to a whole number. */
    private static final int FINER = 100;

    /** From low to high, which are equal for a fixed value. */
    public record Range(double low, double high) {
        /** Such as 0.8, or 0.6..0.95. */
        public static Range parse(String text, ToDoubleFunction<String> number) {
            String[] ends = text.split("\\.\\.", 2);
            return new Range(number.applyAsDouble(ends[0]), number.applyAsDouble(ends[ends.length - 1]));
        }
    }

    /**
     * Draws the arms.
     *
     * @throws InvalidInputException if a parameter is unknown or out of range, or the arms are too many
     */
    public Project project() {
        Map<String, Double> lows = new HashMap<>();
        ranges.forEach((key, range) -> {
            if (family.parameter(key).require(range.low) > family.parameter(key).require(range.high)) {
                throw new InvalidInputException(key + " has its range backwards. Give the lower end first");
            }
            lows.put(key, range.low);
        });
        Project standard = family.project(lows);
        int count = arms.orElse(standard.armCount());
        if (count < 1 || count > Limits.ARMS) {
            throw new InvalidInputException("the number of arms must be from 1 to " + Limits.ARMS + ", not " + count);
        }
        Project sized = sized(standard, count);
        if (ranges.values().stream().allMatch(range -> range.low == range.high)) {
            return sized.withArm(0, standard.arms().get(0).withCopies(count));
        }
        Map<String, Double> highs = new HashMap<>();
        ranges.forEach((key, range) -> highs.put(key, range.high));
        Limits.requireMemory(
                count * (1000 + 32 * Math.pow(family.arm(highs).stateCount(), 2)),
                "The population",
                "arms",
                "Draw fewer.");
        return sized.withArms(drawn(count)).withDescription(family.description() + " " + describeDraws());
    }

    /** However few the arms, one of them can take its dearest action. */
    private static Project sized(Project standard, int count) {
        Arm arm = standard.arms().get(0);
        double share = Math.max(arm.highestCost(), (double)
                Math.round(count * standard.budget().orElse(standard.activeArms()) / standard.armCount()));
        return standard.budget().isPresent() ? standard.withBudget(share) : standard.withActiveArms((int) share);
    }

    // Each parameter has a stream of its own, so a further range or further arms leave the other draws as they were.
    private List<Arm> drawn(int count) {
        Map<String, UniformRandomProvider> streams = new HashMap<>();
        List<Arm> population = new ArrayList<>();
        for (int number = 1; number <= count; number++) {
            Map<String, Double> values = new HashMap<>();
            ranges.forEach((key, range) -> values.put(
                    key,
                    draw(
                            family.parameter(key),
                            range,
                            streams.computeIfAbsent(
                                    key,
                                    name -> RandomSource.SPLIT_MIX_64.create(seed + ((long) name.hashCode() << 32))))));
            population.add(family.arm(values).withName(family.label() + " " + number));
        }
        return population;
    }

    private static double draw(NumberParameter parameter, Range range, UniformRandomProvider random) {
        if (parameter.isWhole()) {
            return range.low + random.nextInt((int) (range.high - range.low) + 1);
        }
        double value = range.low + random.nextDouble() * (range.high - range.low);
        double unit = Math.rint(FINER / parameter.step());
        return Math.max(range.low, Math.min(range.high, Math.rint(value * unit) / unit));
    }

    private String describeDraws() {
        return family.parameters().stream()
                .filter(parameter -> ranges.containsKey(parameter.key()))
                .map(parameter -> Map.entry(parameter.key(), Objects.requireNonNull(ranges.get(parameter.key()))))
                .filter(entry -> entry.getValue().low < entry.getValue().high)
                .map(entry -> entry.getKey() + " from " + Numbers.exact(entry.getValue().low) + " to "
                        + Numbers.exact(entry.getValue().high))
                .collect(Collectors.joining(", ", "Drawn uniformly with the seed " + seed + ": ", "."));
    }
}
