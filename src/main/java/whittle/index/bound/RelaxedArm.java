package whittle.index.bound;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.BoundingSpace;
import whittle.belief.Dynamics;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;

/** One distinct arm of a {@link Relaxation}, as a finite arm whose values bound its own from above. */
final class RelaxedArm {
    final int copies;
    final double rewardScale;
    final @Nullable BoundingSpace space;
    private final Criterion criterion;
    private final int room;
    private final double unit;
    private final int start;
    private ValueCeiling ceiling;
    private int roundsUsed;

    /** A hidden arm may take so many beliefs beyond those that its space begins with. Costs are counted in this unit. */
    RelaxedArm(Arm arm, int copies, Criterion criterion, int room, double unit) {
        this.copies = copies;
        this.criterion = criterion;
        this.room = room;
        this.unit = unit;
        space = arm.kind() == ArmKind.OBSERVED ? null : new BoundingSpace(new Dynamics(arm), room);
        FiniteActions finite = inUnits(
                space != null
                        ? space.finiteArm()
                        : arm.hasActions() ? FiniteActions.observed(arm) : FiniteActions.of(FiniteArm.observed(arm)));
        rewardScale = ordinaryScale(finite);
        start = space == null ? arm.initialState() : space.start();
        ceiling = new ValueCeiling(finite, criterion, start, new double[finite.size()]);
    }

    private FiniteActions inUnits(FiniteActions arm) {
        return new FiniteActions(
                arm.moves(),
                arm.rewards(),
                Values.of(arm.actions(), action -> arm.costs().get(action) / unit));
    }

    /** The largest that any action has beside the rest. Where neither pays, there is no scale to take. */
    private static double ordinaryScale(FiniteActions arm) {
        return IntStream.range(1, arm.actions())
                .mapToObj(arm::pair)
                .filter(pair -> IntStream.range(0, pair.size())
                        .anyMatch(state -> pair.reward(false, state) != 0 || pair.reward(true, state) != 0))
                .mapToDouble(FiniteArm::ordinaryScale)
                .max()
                .orElse(1);
    }

    /** The least that any epoch pays. */
    double leastReward() {
        return finite().rewards().stream().flatMapToDouble(Values::stream).min().orElseThrow();
    }

    boolean isHidden() {
        return space != null;
    }

    FiniteActions finite() {
        return ceiling.arm();
    }

    int start() {
        return start;
    }

    double forever(double subsidy, double accuracy, Progress progress) {
        return ceiling.forever(subsidy, accuracy, progress);
    }

    /** By action after the rest and then state, what it earns over resting before this epoch's charge. */
    double[][] advantages(double subsidy, Progress progress) {
        ceiling.forever(subsidy, 1e-7 * rewardScale, progress);
        if (!ceiling.isSettled()) {
            throw new InvalidInputException(
                    Problem.of("discount", "is too high: an arm mixes too slowly for its values to settle. Lower it."));
        }
        FiniteActions arm = finite();
        return IntStream.range(1, arm.actions())
                .mapToObj(action -> Linear.vector(
                        arm.size(),
                        state -> arm.advantage(action, state, criterion.discount(), ceiling.relativeValues())))
                .toArray(double[][]::new);
    }

    /** Under any criterion, though the space was refined for the project's. */
    double within(Criterion counted, int horizon, double subsidy, double accuracy, Progress progress) {
        return new ValueCeiling(finite(), counted, start, new double[finite().size()])
                .within(horizon, subsidy, accuracy, progress);
    }

    /** Makes a hidden arm's space tighter at a subsidy. It fills up in equal parts, and the last round only improves its mixtures. */
    void refine(double subsidy, double accuracy, int round, int rounds, Progress progress) {
        if (space == null) {
            return;
        }
        ceiling.forever(subsidy, accuracy, progress);
        // Any space gives the exact value of an arm that rests for ever, as most do in a large population.
        if (ceiling.mayAct(subsidy, rewardScale / 25)) {
            int more = (round + 1 - roundsUsed) * ((room - 1) / (rounds - 1) + 1);
            roundsUsed = round + 1;
            double[] values = space.refine(
                    finite(), ceiling.relativeValues(), subsidy, criterion.discount(), rewardScale, more, progress);
            ceiling = new ValueCeiling(inUnits(space.finiteArm()), criterion, start, values);
        }
    }
}
