package whittle.cli.serve;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.simulation.ArmType;
import whittle.simulation.Beliefs;
import whittle.simulation.Budget;
import whittle.simulation.Environment;
import whittle.simulation.Outcome;
import whittle.simulation.Population;
import whittle.simulation.Scenario;

/**
 * Consecutive runs of a race, which another process plays side by side.
 *
 * <p>A view has a record for each run: the reward, what each arm paid, what each showed, the action of each, and if they
 * are wanted the beliefs, padded with zeros to the widest arm. Each is eight bytes.
 */
final class Runs {
    private static final double MOST_VIEW_BYTES = 1e9;

    private final Population population;
    private final Environment[] environments;
    private final boolean expected;

    /** The states of the widest arm, or 0 if the beliefs are not shown. */
    private final int width;

    private final int[] chosen;
    private final byte[] viewBytes;
    private final ByteBuffer view;
    private final Viewer viewer = new Viewer();

    /** The reward is that which a race credits if it is to be the expected one, and else that which was paid. */
    Runs(Project project, int count, String policy, boolean withBeliefs, boolean expected) {
        this.expected = expected;
        Scenario scenario = new Scenario(Validator.requireValid(project));
        population = scenario.believed();
        population.firstRound();
        int widest = project.arms().stream().mapToInt(Arm::stateCount).max().orElseThrow();
        width = withBeliefs ? widest : 0;
        double bytes = (double) Double.BYTES * count * (1 + population.size() * (3.0 + width));
        if (bytes > MOST_VIEW_BYTES) {
            throw new InvalidInputException("A step of " + count + " runs would show over 1 GB. Play fewer at once.");
        }
        Limits.requireMemory(
                2 * bytes + count * Environment.bytes(project),
                "Playing " + count + " runs",
                "runs",
                "Play fewer at once.");
        viewBytes = new byte[(int) bytes];
        view = Frames.wrap(viewBytes);
        chosen = new int[population.size()];
        environments = new Environment[count];
        Arrays.setAll(environments, run -> new Environment(scenario, Budget.of(project), policy));
    }

    /** What the other side must know to read a view and to make an action. Lists have an item for each entry. */
    Map<String, Object> shapes() {
        Project project = population.project();
        return Map.of(
                "width", width,
                "horizon", project.simulation().horizon(),
                "runs", project.simulation().runs(),
                "seed", project.simulation().seed(),
                "budget",
                        project.budget().isPresent()
                                ? (Number) project.budget().getAsDouble()
                                : (Number) project.activeArms(),
                "exactly", !project.allowsFewer(),
                "costs",
                        project.arms().stream()
                                .map(arm -> IntStream.range(0, arm.actionCount())
                                        .mapToObj(arm::cost)
                                        .toList())
                                .toList(),
                "shown", project.arms().stream().map(Runs::labels).toList());
    }

    /** The names of what an arm may show, in the order of their numbers in a view. */
    private static List<String> labels(Arm arm) {
        if (arm.kind() == ArmKind.OBSERVED) {
            return IntStream.range(0, arm.stateCount()).mapToObj(arm::stateName).toList();
        }
        if (arm.hasActions()) {
            Dynamics dynamics = new Dynamics(arm);
            return IntStream.range(0, arm.actionCount())
                    .boxed()
                    .flatMap(action -> IntStream.range(0, signals(dynamics.action(action)))
                            .mapToObj(feedback -> arm.actionName(action) + ": "
                                    + dynamics.action(action).feedbackName(feedback)))
                    .toList();
        }
        if (arm.feedback() == FeedbackKind.OBSERVATION) {
            return IntStream.range(0, arm.observationCount())
                    .mapToObj(arm::observationName)
                    .toList();
        }
        Dynamics dynamics = new Dynamics(arm);
        return IntStream.range(0, dynamics.feedbacks())
                .mapToObj(dynamics::feedbackName)
                .toList();
    }

    private static int signals(ActionDynamics action) {
        return action.isSilent() ? 0 : action.feedbacks();
    }

    byte[] reset(long seed, long firstRun) {
        view.clear();
        for (int k = 0; k < environments.length; k++) {
            environments[k].reset(seed, firstRun + k);
            for (int place = 0; place <= population.size(); place++) {
                view.putDouble(0);
            }
            Beliefs known = environments[k].beliefs();
            for (int arm = 0; arm < population.size(); arm++) {
                view.putLong(known.state(arm));
            }
            putActionsAndBeliefs(known);
        }
        return viewBytes;
    }

    /** If it refuses an action, some runs may have moved and others not. */
    byte[] step(ByteBuffer actions) {
        view.clear();
        for (Environment environment : environments) {
            for (int arm = 0; arm < chosen.length; arm++) {
                chosen[arm] = actions.get();
            }
            Outcome outcome = environment.stepAmended(chosen);
            view.putDouble(expected ? environment.expectedReward() : outcome.reward());
            environment.teach(viewer);
        }
        return viewBytes;
    }

    /** Stands for the other process, which is told of each arm only what any player that learns is. */
    private final class Viewer implements Policy.Player {
        @Override
        public void choose(Knowledge known, int[] arms) {
            throw new UnsupportedOperationException("the other process chooses");
        }

        @Override
        public void learn(Knowledge known, Experience seen) {
            for (int arm = 0; arm < chosen.length; arm++) {
                view.putDouble(seen.reward(arm));
            }
            for (int arm = 0; arm < chosen.length; arm++) {
                view.putLong(shown(known, seen, arm));
            }
            putActionsAndBeliefs(known);
        }

        /** Its place among the arm's {@link #labels}. */
        private int shown(Knowledge known, Experience seen, int arm) {
            ArmType type = population.typeAt(arm);
            Dynamics dynamics = type.dynamics();
            if (dynamics == null || (!type.arm().hasActions() && type.arm().feedback() == FeedbackKind.OBSERVATION)) {
                return seen.observation(arm);
            }
            int place = known.feedback(arm);
            for (int action = 0; place != Knowledge.NOTHING && action < known.lastAction(arm); action++) {
                place += signals(dynamics.action(action));
            }
            return place;
        }
    }

    private void putActionsAndBeliefs(Knowledge known) {
        for (int arm = 0; arm < chosen.length; arm++) {
            view.putLong(known.lastAction(arm));
        }
        for (int arm = 0; arm < chosen.length; arm++) {
            for (int state = 0; state < width; state++) {
                // Rounding may leave a probability just above 1.
                view.putDouble(state < known.states(arm) ? Math.min(1, known.probability(arm, state)) : 0);
            }
        }
    }
}
