package whittle.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.FitRecord;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.slot.Slot;

/** Makes the project of a fit. Each entry has as many copies as it has arms in the log. */
public final class FittedProject {
    private static final double DISCOUNT = 0.9;
    private static final String RIVAL = "Neediest first";

    private FittedProject() {}

    public static Project of(Fit fit) {
        // Rounding adds less than one arm to each entry.
        double weight = Log.weight(fit.log.arms());
        double scale = weight > Limits.ARMS ? Math.max(0, Limits.ARMS - fit.entries.size()) / weight : 1;
        List<Arm> arms = fit.entries.stream()
                .map(entry -> arm(fit, entry.model()).withName(entry.name()).withCopies((int)
                        Math.max(1, Math.round(scale * Log.weight(entry.arms())))))
                .toList();
        Project project = Project.of(DISCOUNT, (int) Math.max(1, Math.round(scale * budget(fit.log))), arms)
                .withName("Fitted to " + fit.log.source().name())
                .withReading(fit.log.source().reading())
                .withDescription(String.join(
                        " ",
                        Stream.of(Stream.of(FitText.summary(fit)), FitText.warnings(fit).stream())
                                .flatMap(texts -> texts)
                                .toList()));
        boolean actingPays = fit.logsRewards() || fit.paid() == RewardTiming.ACTIVE;
        if (!fit.log.kinds().alike()) {
            Project budgeted = project.withBudget(spending(fit.log, scale));
            // Myopic would spend nothing, and a gain over that would flatter Whittle.
            return actingPays
                    ? budgeted
                    : budgeted.withSimulation(
                            project.simulation().withPolicies(List.of(PolicyKind.RANDOM, PolicyKind.WHITTLE)));
        }
        if (actingPays) {
            return project;
        }
        // Every myopic value is 0 here, so myopic only breaks ties. This is the rule that people use instead.
        Matrix paid =
                fit.pool.rewards().byState(0, fit.pool.chain().probabilities().toArray());
        int worst = IntStream.range(0, paid.columns())
                .filter(state -> !fit.shape.isAbsorbing(state))
                .boxed()
                .min(Comparator.comparingDouble(i -> paid.get(0, i)))
                .orElseThrow();
        return project.withRacedPolicy(CustomPolicy.ofFormula(RIVAL, "p" + (worst + 1)));
    }

    /** A model's arm, which remembers the counts behind its rows. */
    static Arm arm(Fit fit, Fit.Model model) {
        Arm arm = fit.arm(model);
        if (arm.hasActions()) {
            return arm.withActions(IntStream.range(0, arm.actionCount())
                    .mapToObj(action -> arm.action(action).withFit(record(fit, counts(fit, model, action))))
                    .toList());
        }
        Map<Part, Values> counts = counts(fit, model, 1);
        counts(fit, model, 0).forEach((part, known) -> {
            Slot resting = Slot.of(arm, part, 0);
            // A hidden arm has a P0 only if that is its own.
            if (part == Part.REWARD || resting.find(arm).isPresent()) {
                counts.put(resting.part(), known);
            }
        });
        return arm.withFit(record(fit, counts));
    }

    private static FitRecord record(Fit fit, Map<Part, Values> counts) {
        return new FitRecord(
                fit.settings.priorOf(fit.log),
                fit.shape.ownPassive(),
                counts,
                fit.absorbing.suspected(),
                fit.seemsNoisy());
    }

    private static Map<Part, Values> counts(Fit fit, Fit.Model model, int action) {
        ChainLayout shape = fit.shape;
        Map<Part, Values> counts = new EnumMap<>(Part.class);
        BiConsumer<Part, IntToDoubleFunction> put = (part, count) -> counts.put(
                part,
                Values.of(
                        shape.states(),
                        i -> shape.isAbsorbing(i) ? Double.NaN : Math.floor(10 * count.applyAsDouble(i) + 1e-6) / 10));
        double[] moves = model.chain().counts().toArray();
        put.accept(Part.TRANSITION, shape.matrix(moves, new Slot(Part.TRANSITION, action))::rowSum);
        if (shape.hidden() && fit.looks.shows(action)) {
            put.accept(Part.OBSERVATION, shape.matrix(moves, new Slot(Part.OBSERVATION, action))::rowSum);
        }
        if (fit.logsRewards()) {
            Values paid = model.rewards().counts().get(action);
            // A hidden arm commonly earns nothing while it rests, so a log need not say so.
            if (!shape.hidden() || action > 0 || paid.stream().sum() > 0) {
                put.accept(Part.REWARD, i -> shape.hidden() ? paid.stream().sum() : paid.get(i));
            }
        }
        return counts;
    }

    /** What the log spends in an epoch in which it acts: a whole number if the costs are, and enough for the cheapest action. */
    private static double spending(Log log, double scale) {
        List<Double> costs = log.kinds().costs();
        double spent = IntStream.range(1, costs.size())
                .mapToDouble(kind -> costs.get(kind) * log.weight(row -> log.action(row) == kind))
                .sum();
        double mean = scale * spent / activeEpochs(log);
        return Math.max(
                costs.get(1),
                costs.stream().allMatch(cost -> cost == Math.rint(cost))
                        ? Math.rint(mean)
                        : new BigDecimal(mean, new MathContext(3)).doubleValue());
    }

    private static long activeEpochs(Log log) {
        return Math.max(
                1,
                IntStream.range(0, log.size())
                        .filter(log::isActive)
                        .mapToLong(log::epoch)
                        .distinct()
                        .count());
    }

    /** As many as the log activates in an epoch. If it activates all, it shows no budget, and a tenth is taken. */
    private static double budget(Log log) {
        double active = log.weight(log::isActive);
        double present = log.arms().stream()
                .mapToDouble(arm -> arm.weight() * (log.epoch(arm.end() - 1) - log.epoch(arm.first()) + 1))
                .sum();

        return active >= 0.9 * present ? Log.weight(log.arms()) / 10 : active / activeEpochs(log);
    }
}
