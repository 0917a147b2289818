package whittle.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.Matrix;
import whittle.model.Project;

/** Makes the project of a fit. Each entry has as many copies as it has arms in the log. */
public final class FittedProject {
    private static final double DISCOUNT = 0.9;
    private static final String RIVAL = "Neediest first";

    private FittedProject() {}

    public static Project of(Fit fit) {
        List<Arm> arms = fit.entries.stream()
                .map(entry -> fit.arm(entry.model()).withName(entry.name()).withCopies((int)
                        Math.max(1, Math.round(Log.weight(entry.arms())))))
                .toList();
        Project project = Project.of(DISCOUNT, budget(fit.log), arms)
                .withName("Fitted to " + fit.log.source().name())
                .withDescription(String.join(
                        " ",
                        Stream.of(
                                        Stream.ofNullable(fit.log.source().bin())
                                                .map(CalendarUnit::sentence),
                                        Stream.of(FitText.summary(fit)),
                                        FitText.warnings(fit).stream())
                                .flatMap(texts -> texts)
                                .toList()));
        if (fit.logsRewards() || fit.paid() == RewardTiming.ACTIVE) {
            return project;
        }
        // Every myopic value is 0 here, so myopic only breaks ties. This is the rule that people use instead.
        Matrix paid = fit.pool.rewards().passive();
        int worst = IntStream.range(0, paid.columns())
                .boxed()
                .min(Comparator.comparingDouble(i -> paid.get(0, i)))
                .orElseThrow();
        return project.withRacedPolicy(CustomPolicy.ofFormula(RIVAL, "p" + (worst + 1)));
    }

    /** As many as the log activates in an epoch. If it activates all, it shows no budget, and a tenth is taken. */
    private static int budget(Log log) {
        long[] active = IntStream.range(0, log.size())
                .filter(row -> log.action(row) == Log.Action.ACTIVE)
                .mapToLong(log::epoch)
                .toArray();
        long present = log.arms().stream()
                .mapToLong(arm -> log.epoch(arm.end() - 1) - log.epoch(arm.first()) + 1)
                .sum();
        double each = active.length >= 0.9 * present
                ? log.arms().size() / 10.0
                : active.length
                        / (double) Math.max(1, Arrays.stream(active).distinct().count());
        return (int) Math.max(1, Math.round(each));
    }
}
