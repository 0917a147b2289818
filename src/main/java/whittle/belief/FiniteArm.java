package whittle.belief;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import whittle.model.Arm;
import whittle.model.Limits;
import whittle.model.Magnitudes;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.model.Values;
import whittle.numeric.Parallel;

/** A two-action Markov chain on finitely many states: a fully observed arm, or a hidden one projected onto its space. */
public record FiniteArm(Transitions passive, Transitions active, Values passiveReward, Values activeReward) {
    private static final int CHUNK = 512;

    /** From a valid arm of kind {@link ArmKind#OBSERVED}. */
    public static FiniteArm observed(Arm arm) {
        double cells = (double) arm.stateCount() * arm.stateCount();
        Limits.requireMemory(
                40 * cells, "An observed arm of " + arm.stateCount() + " states", "transition", "Use fewer states.");
        Transitions[] both = new Transitions[2];
        Parallel.forEach(2, a -> both[a] = Transitions.of(arm.get(a == 0 ? Part.PASSIVE_TRANSITION : Part.TRANSITION)));
        return new FiniteArm(
                both[0],
                both[1],
                Values.of(arm.get(Part.PASSIVE_REWARD).row(0)),
                Values.of(arm.get(Part.REWARD).row(0)));
    }

    /** One state for each kept belief, with every successor projected onto the space. */
    public static FiniteArm of(BeliefSpace space, Progress progress) {
        int n = space.size();
        int spread = space.projection() == Projection.NEAREST ? 1 : space.states();
        double entries = n * Math.min(2.0 * n, (space.dynamics().feedbacks() + 1.0) * spread);
        Limits.requireMemory(
                24 * entries, "Projecting " + n + " beliefs", "index.maxBeliefs", "Lower it, or raise index.epsilon.");
        FiniteArm[] parts = new FiniteArm[(n + CHUNK - 1) / CHUNK];
        Parallel.forEach(parts.length, part -> {
            progress.step((double) part / parts.length, "Projecting successors");
            parts[part] = rows(space, part * CHUNK, Math.min(CHUNK, n - part * CHUNK), progress);
        });
        return stack(List.of(parts));
    }

    /** For a space that begins with this arm's: these states as they are, followed by the further beliefs. */
    public FiniteArm extended(BeliefSpace wider, Progress progress) {
        return stack(List.of(this, rows(wider, size(), wider.size() - size(), progress)));
    }

    private static FiniteArm rows(BeliefSpace space, int from, int count, Progress progress) {
        Dynamics dynamics = space.dynamics();
        Projector projector = space.projector();
        Transitions.Builder passive = new Transitions.Builder(count);
        Transitions.Builder active = new Transitions.Builder(count);
        double[] passiveReward = new double[count];
        double[] activeReward = new double[count];
        double[] posterior = new double[space.states()];
        double[] next = new double[space.states()];
        for (int i = 0; i < count; i++) {
            progress.checkCancelled();
            double[] belief = space.belief(from + i);
            passiveReward[i] = dynamics.reward(false, belief);
            activeReward[i] = dynamics.reward(true, belief);
            dynamics.rest(belief, next);
            spread(projector, projector.projectSuccessor(next, belief, false), 1, passive);
            for (int feedback = 0; feedback < dynamics.feedbacks(); feedback++) {
                double probability = dynamics.act(belief, feedback, posterior, next);
                if (probability > 0) {
                    spread(projector, projector.projectSuccessor(next, posterior, true), probability, active);
                }
            }
            passive.endRow();
            active.endRow();
        }
        return new FiniteArm(passive.build(), active.build(), Values.of(passiveReward), Values.of(activeReward));
    }

    private static void spread(Projector projector, int places, double probability, Transitions.Builder row) {
        for (int place = 0; place < places; place++) {
            row.add(projector.target(place), probability * projector.weight(place));
        }
    }

    private static FiniteArm stack(List<FiniteArm> parts) {
        return new FiniteArm(
                Transitions.stack(parts.stream().map(FiniteArm::passive).toList()),
                Transitions.stack(parts.stream().map(FiniteArm::active).toList()),
                join(parts, FiniteArm::passiveReward),
                join(parts, FiniteArm::activeReward));
    }

    private static Values join(List<FiniteArm> parts, Function<FiniteArm, Values> reward) {
        return Values.of(parts.stream()
                .flatMapToDouble(part -> reward.apply(part).stream())
                .toArray());
    }

    public int size() {
        return passive.rows();
    }

    /** What acting earns over resting in each state, given the values of the next epoch. */
    public double[] advantages(double[] later, double discount) {
        return Values.of(
                        size(),
                        state -> gain(state) + discount * (active.expect(state, later) - passive.expect(state, later)))
                .toArray();
    }

    /** The chain that tosses a coin for its action. */
    public Transitions eitherAction() {
        return Transitions.mean(passive, active);
    }

    /** The myopic value of a state. */
    public double gain(int state) {
        return activeReward.get(state) - passiveReward.get(state);
    }

    /** The least that any epoch pays. */
    public double leastReward() {
        return DoubleStream.concat(passiveReward.stream(), activeReward.stream())
                .min()
                .orElseThrow();
    }

    /** The size of the reward differences, to which tolerances are relative. It is positive. */
    public double rewardScale() {
        return rewardScale(size(), this::gain, passiveReward::get);
    }

    /** The same without outliers, so that a penalty does not set the accuracy of the states that it leaves alone. */
    public double ordinaryScale() {
        double base = passiveReward.stream()
                .reduce((a, b) -> Math.abs(b) < Math.abs(a) ? b : a)
                .orElseThrow();
        Values sizes = Values.of(size(), state -> {
            double size = Math.max(Math.abs(gain(state)), Math.abs(passiveReward.get(state) - base));
            // A difference far below the rewards themselves is rounding, and says nothing of their size.
            return size > 1e-6 * Math.abs(passiveReward.get(state)) ? size : Math.abs(passiveReward.get(state));
        });
        double ordinary = Magnitudes.ordinary(sizes.stream());
        return sizes.stream().anyMatch(size -> size > ordinary) ? ordinary : rewardScale();
    }

    /** The reward scale of any states with these myopic values and passive rewards. */
    public static double rewardScale(int states, IntToDoubleFunction gain, IntToDoubleFunction passiveReward) {
        double first = passiveReward.applyAsDouble(0);
        // Differences far below the rewards themselves are rounding.
        double scale = 1e-6 * Math.abs(first);
        for (int i = 0; i < states; i++) {
            scale = Math.max(
                    scale, Math.max(Math.abs(gain.applyAsDouble(i)), Math.abs(passiveReward.applyAsDouble(i) - first)));
        }
        return scale > 0 ? scale : 1;
    }
}
