package whittle.fit;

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
import whittle.model.Project;
import whittle.model.Values;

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
                .map(entry -> fit.arm(entry.model())
                        .withFit(record(fit, entry.model()))
                        .withName(entry.name())
                        .withCopies((int) Math.max(1, Math.round(scale * Log.weight(entry.arms())))))
                .toList();
        Project project = Project.of(DISCOUNT, (int) Math.max(1, Math.round(scale * budget(fit.log))), arms)
                .withName("Fitted to " + fit.log.source().name())
                .withReading(fit.log.source().reading())
                .withDescription(String.join(
                        " ",
                        Stream.of(Stream.of(FitText.summary(fit)), FitText.warnings(fit).stream())
                                .flatMap(texts -> texts)
                                .toList()));
        if (fit.logsRewards() || fit.paid() == RewardTiming.ACTIVE) {
            return project;
        }
        // Every myopic value is 0 here, so myopic only breaks ties. This is the rule that people use instead.
        Matrix paid = fit.pool.rewards().passive();
        int worst = IntStream.range(0, paid.columns())
                .filter(state -> !fit.shape.isAbsorbing(state))
                .boxed()
                .min(Comparator.comparingDouble(i -> paid.get(0, i)))
                .orElseThrow();
        return project.withRacedPolicy(CustomPolicy.ofFormula(RIVAL, "p" + (worst + 1)));
    }

    /** The counts behind a model's rows. */
    static FitRecord record(Fit fit, Fit.Model model) {
        ChainLayout shape = fit.shape;
        Map<Part, Values> counts = new EnumMap<>(Part.class);
        BiConsumer<Part, IntToDoubleFunction> put = (part, count) -> counts.put(
                part,
                Values.of(
                        shape.states(),
                        i -> shape.isAbsorbing(i) ? Double.NaN : Math.floor(10 * count.applyAsDouble(i) + 1e-6) / 10));
        double[] moves = model.chain().counts().toArray();
        // An observed arm always has a P0, even where that is P.
        Stream.concat(shape.parts().stream(), Stream.of(Part.PASSIVE_TRANSITION).filter(part -> !shape.hidden()))
                .filter(part -> part != Part.INITIAL_BELIEF)
                .forEach(part -> put.accept(part, shape.matrix(moves, part)::rowSum));
        if (fit.logsRewards()) {
            Values paid = model.rewards().counts();
            int o = shape.observations();
            put.accept(Part.REWARD, i -> shape.hidden() ? paid.stream().limit(o).sum() : paid.get(i));
            // A hidden arm commonly earns nothing while it rests, so a log need not say so.
            if (!shape.hidden() || paid.get(o) > 0) {
                put.accept(Part.PASSIVE_REWARD, i -> paid.get(shape.hidden() ? o : o + i));
            }
        }
        return new FitRecord(fit.settings.priorOf(fit.log), shape.ownPassive(), counts);
    }

    /** As many as the log activates in an epoch. If it activates all, it shows no budget, and a tenth is taken. */
    private static double budget(Log log) {
        double active = log.weight(row -> log.action(row) == Log.Action.ACTIVE);
        double present = log.arms().stream()
                .mapToDouble(arm -> arm.weight() * (log.epoch(arm.end() - 1) - log.epoch(arm.first()) + 1))
                .sum();
        long epochs = IntStream.range(0, log.size())
                .filter(row -> log.action(row) == Log.Action.ACTIVE)
                .mapToLong(log::epoch)
                .distinct()
                .count();
        return active >= 0.9 * present ? Log.weight(log.arms()) / 10 : active / Math.max(1, epochs);
    }
}
