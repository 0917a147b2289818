package whittle.index.greedy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.belief.FiniteArm;
import whittle.index.IndexResult;
import whittle.index.Witness;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Validator;
import whittle.model.Values;

/**
 * The upper boundary of a finite arm's achievable region, with the steps of adaptive greedy that trace it.
 *
 * <p>From the start, each policy has a discounted active time and a discounted reward; under the long-run average, its
 * share of active epochs and its reward per epoch. The policy that is optimal at the subsidy lambda is where a line of
 * slope lambda touches these points from above. So the {@link SubsidyPath} walks along the boundary from left to right,
 * whether the arm is indexable or not. A hidden arm's region is that of its finite arm.
 */
public final class AchievableRegion {
    /** Slopes this close, relative to their size, are one edge. An edge this short is too close to rounding to have a slope. */
    private static final double RESOLUTION = 1e-9;

    final FiniteArm arm;
    final int start;
    final double discount;
    private final double scale;
    private final IndexResult result;
    private final Point resting;
    private final List<Step> steps;
    private final List<Marginals> marginals;

    /** What a policy achieves, with no subsidy. */
    public record Point(double time, double reward) {
        public double slopeFrom(Point other) {
            return (reward - other.reward) / (time - other.time);
        }

        /** How far this lies below the line of a given slope through another point. */
        public double below(Point other, double slope) {
            return other.reward - reward - slope * (other.time - time);
        }
    }

    /**
     * One change of the optimal policy as the subsidy falls.
     *
     * @param joins whether the state turns active; otherwise it turns passive again
     * @param met whether the policy ever meets the state from the start. If not, the step adds no edge
     * @param reached the point of the policy after the step
     */
    public record Step(int state, boolean joins, double subsidy, boolean met, Point reached) {}

    /** The marginal work and reward of every state under one policy. */
    public record Marginals(Values work, Values reward) {}

    /** Notes the steps of a path. It starts anew whenever the path is followed again with more digits. */
    private static final class Recorder implements SubsidyPath.Observer {
        private final FiniteArm arm;
        private final int start;
        private final double discount;
        private final boolean keepsMarginals;
        private final List<Step> steps = new ArrayList<>();
        private final List<Marginals> marginals = new ArrayList<>();
        private @Nullable PolicyTrace trace;

        Recorder(FiniteArm arm, int start, double discount, boolean keepsMarginals) {
            this.arm = arm;
            this.start = start;
            this.discount = discount;
            this.keepsMarginals = keepsMarginals;
        }

        @Override
        public void began(Tableau tableau) {
            steps.clear();
            marginals.clear();
            trace = new PolicyTrace(arm, start, discount);
            keep(tableau);
        }

        @Override
        public void pivoted(Tableau tableau, int state, boolean activated, double subsidy) {
            Point point = trace().flip(state, tableau).orElseThrow(AchievableRegion::multichain);
            steps.add(new Step(state, activated, subsidy + 0.0, trace().met(), point));
            keep(tableau);
        }

        private PolicyTrace trace() {
            return Optional.ofNullable(trace).orElseThrow();
        }

        private void keep(Tableau tableau) {
            if (keepsMarginals) {
                double[] work = tableau.work;
                double[] reward = tableau.reward;
                marginals.add(
                        new Marginals(Values.of(arm.size(), s -> work[s]), Values.of(arm.size(), s -> reward[s])));
            }
        }
    }

    private AchievableRegion(
            Arm given, Optional<BeliefSpace> space, double discount, boolean keepsMarginals, Progress progress) {
        Arm source = Validator.requirePlain(given, "The achievable region");
        double size = space.map(BeliefSpace::size).orElse(source.stateCount());
        Limits.requireMemory(
                (keepsMarginals ? 24 : 8) * size * size,
                "The achievable region of " + (long) size + (space.isPresent() ? " beliefs" : " states"),
                space.isPresent() ? "index.maxBeliefs" : "transition",
                space.isPresent() ? "Lower it." : "Use fewer states.");
        this.discount = discount;
        arm = space.map(beliefs -> FiniteArm.of(beliefs, progress.stage(0, 0.2)))
                .orElseGet(() -> FiniteArm.observed(source));
        scale = arm.ordinaryScale();
        start = space.isPresent() ? 0 : source.initialState();
        Recorder recorder = new Recorder(arm, start, discount, keepsMarginals);
        result = AdaptiveGreedy.observed(
                        arm, space.isPresent() ? null : source, discount, recorder, progress.stage(0.2, 1))
                .orElseThrow(() -> discount == 1 ? multichain() : AdaptiveGreedy.swamped());
        resting = recorder.trace().resting();
        steps = List.copyOf(recorder.steps);
        marginals = List.copyOf(recorder.marginals);
    }

    /**
     * From the initial state of a valid arm, or the initial belief of its space.
     *
     * @throws InvalidInputException if the arm is not plain, is too large, or is multichain under the long-run average
     */
    public static AchievableRegion of(Arm arm, Optional<BeliefSpace> space, double discount, Progress progress) {
        return new AchievableRegion(arm, space, discount, false, progress);
    }

    /** The same with the {@link #marginals} of every step, which take 16 n^2 bytes. */
    public static AchievableRegion withMarginals(
            Arm arm, Optional<BeliefSpace> space, double discount, Progress progress) {
        return new AchievableRegion(arm, space, discount, true, progress);
    }

    private static InvalidInputException multichain() {
        return new InvalidInputException(Problem.of(
                "discount",
                "must be below 1 for this arm's achievable region. At 1 the region is traced only if every optimal"
                        + " policy has a single recurrent class, and this arm is multichain, or nearly so."));
    }

    /** Adaptive greedy's indices and verdicts, of the finite arm. */
    public IndexResult result() {
        return result;
    }

    /** What a reader must know, if rounding has kept adaptive greedy from its usual accuracy. */
    public Optional<String> caution() {
        return result.converged()
                ? Optional.empty()
                : Optional.of("Rounding may have moved the region's slopes by up to "
                        + Numbers.significant(result.tolerance(), 2) + ". Try a lower discount.");
    }

    /** From the highest subsidy down. They begin with no state active, and end with all. */
    public List<Step> steps() {
        return steps;
    }

    /** How many steps lead to the policy that is optimal at a subsidy. Where acting and resting tie, it rests. */
    public int stepsAbove(double subsidy) {
        return (int) steps.stream().takeWhile(step -> step.subsidy > subsidy).count();
    }

    public Point pointAfter(int taken) {
        return taken == 0 ? resting : steps.get(taken - 1).reached;
    }

    public BitSet activeAfter(int taken) {
        BitSet active = new BitSet(arm.size());
        steps.subList(0, taken).forEach(step -> active.set(step.state, step.joins));
        return active;
    }

    /** Under the policy after so many steps. Only a region made {@link #withMarginals} has them. */
    public Marginals marginals(int taken) {
        return marginals.get(taken);
    }

    /**
     * How many steps come before the failure that a witness of {@link #result} reports. For a state that turns passive
     * again, the next step is the one at which it does.
     */
    public int stepsBefore(Witness witness) {
        int taken = stepsAbove(witness.subsidy());
        if (witness.fault() != Witness.Fault.TURNS_PASSIVE) {
            return taken;
        }
        return IntStream.range(0, taken)
                .filter(k -> steps.get(k).state == witness.state() && !steps.get(k).joins)
                .max()
                .orElse(taken);
    }

    /** Whether a step makes a state passive that was active at higher subsidies, which refutes indexability. */
    public boolean turnsBack(int step) {
        int state = steps.get(step).state;
        if (steps.get(step).joins || result.indexabilityWitness() == null) {
            return false;
        }
        // In a tie, a state may join and leave again at one subsidy, which refutes nothing.
        int joined = IntStream.range(0, step)
                .filter(k -> steps.get(k).state == state)
                .max()
                .orElseThrow();
        return apart(joined, step);
    }

    /** The state whose marginal work refutes PCL under the policy after so many steps, if one does. It needs the marginals. */
    public OptionalInt refutesPcl(int taken) {
        Witness witness = result.pclWitness();
        if (witness == null || taken == 0 || taken == steps.size()) {
            return OptionalInt.empty();
        }
        if (witness.fault() == Witness.Fault.MARGINAL_WORK && stepsBefore(witness) == taken) {
            return OptionalInt.of(witness.state());
        }
        Values work = marginals(taken).work();
        int least = IntStream.range(0, work.size())
                .reduce((a, b) -> work.get(b) < work.get(a) ? b : a)
                .orElseThrow();
        return apart(taken - 1, taken) && work.get(least) < -RESOLUTION * wholeTime()
                ? OptionalInt.of(least)
                : OptionalInt.empty();
    }

    private boolean apart(int earlier, int later) {
        double subsidy = steps.get(later).subsidy;
        return steps.get(earlier).subsidy - subsidy > RESOLUTION * Math.max(scale, Math.abs(subsidy));
    }

    /** The active time of always acting. */
    private double wholeTime() {
        return discount == 1 ? 1 : 1 / (1 - discount);
    }

    /** The corners of the upper boundary by rising active time, from never acting to always acting. */
    public List<Point> corners() {
        List<Point> corners = new ArrayList<>(List.of(resting));
        double slope = Double.NaN;
        for (Step step : steps) {
            Point last = corners.get(corners.size() - 1);
            double size = Math.max(scale, Math.abs(step.subsidy));
            if (Math.abs(step.subsidy - slope) <= RESOLUTION * size) {
                corners.set(corners.size() - 1, step.reached);
            } else if (step.met && step.reached.time - last.time > RESOLUTION * wholeTime() * scale / size) {
                corners.add(step.reached);
                slope = step.subsidy;
            }
        }
        corners.set(corners.size() - 1, pointAfter(steps.size()));
        return corners;
    }
}
