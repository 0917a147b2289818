package whittle.simulation;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import whittle.model.ArmKind;
import whittle.model.Project;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;

/**
 * One run in progress: the true states of a {@link World}, and a policy's {@link Beliefs} about them. It is reset, and
 * then stepped an epoch at a time. It serves one thread, and allocates nothing once made.
 *
 * <p>In a step the choice is checked, the active arms pay and give their feedback, and every state moves. A policy is
 * given the beliefs, and never the environment, whose {@link #trueState} and {@link #expectedReward} it must not see.
 */
public final class Environment {
    private static final int POLICY_STREAM = -2;

    private final Scenario scenario;
    private final World world;
    private final Beliefs beliefs;

    /** The beliefs of someone who knows the true model. They are the policy's own unless a hidden world differs. */
    private final Beliefs informed;

    private final boolean twoBeliefs;
    private final int[] observedArms;
    private final Choice choice;
    private final int[] feedbacks;
    private final Outcome outcome = new LastEpoch();

    /** The expected reward by arm, for those that act or are paid at rest. */
    private final double[] credited;

    private double expectedReward;
    private long impossibleFeedback;

    /** The player that was last taught, and what it is told: null unless it learns. */
    private Policy.@Nullable Player pupil;

    private @Nullable EpochRecord experience;
    private volatile boolean scoredByRewardPaid;

    /** For the policy of this name, whose choices are held to this budget. */
    public Environment(Scenario scenario, Budget budget, String policy) {
        this.scenario = scenario;
        world = new World(scenario.truth());
        beliefs = new Beliefs(scenario.believed());
        observedArms = scenario.truth().observedArms;
        twoBeliefs = scenario.differs() && observedArms.length < beliefs.arms();
        informed = twoBeliefs ? new Beliefs(scenario.truth()) : beliefs;
        choice = new Choice(budget, policy, scenario.believed());
        feedbacks = new int[budget.arms()];
        credited = new double[beliefs.arms()];
    }

    /** The memory that one takes. */
    public static double bytes(Project project) {
        return 2
                * project.arms().stream()
                        .mapToDouble(arm ->
                                arm.copies() * (300 + (arm.kind() == ArmKind.HIDDEN ? 8.0 * arm.stateCount() : 0)))
                        .sum();
    }

    /** Begins the numbered run of a seed. */
    public void reset(long seed, long run) {
        long key = Draws.key(Draws.key(0, seed), run);
        world.start(key);
        beliefs.start(Draws.key(key, POLICY_STREAM), run);
        if (twoBeliefs) {
            informed.start(0, run);
        }
        for (int arm : observedArms) {
            world.place(arm, beliefs.state(arm));
        }
        impossibleFeedback = 0;
        if (experience != null) {
            experience.revealed = false;
        }
    }

    /** What the policy knows. */
    public Beliefs beliefs() {
        return beliefs;
    }

    /** The arms that a player would activate now, checked and ascending. The array is good until the next ask or step. */
    public int[] ask(Policy.Player player) {
        choice.ask(player, beliefs);
        return choice.arms;
    }

    /** The same, as an action for each arm. */
    public int[] askActions(Policy.Player player) {
        choice.ask(player, beliefs);
        return choice.byArm();
    }

    /** How many arms a choice holds. Places that are left empty come last. */
    public static int count(int[] arms) {
        int count = arms.length;
        while (count > 0 && arms[count - 1] == Knowledge.NOTHING) {
            count--;
        }
        return count;
    }

    /** Plays one epoch with the arms that a player chooses, and {@linkplain #teach tells it} what happened. */
    public Outcome step(Policy.Player player) {
        choice.ask(player, beliefs);
        play();
        teach(player);
        return outcome;
    }

    /** Tells a player that learns what the last step showed and paid. It must be told of every step of a run. */
    @SuppressWarnings("ReferenceEquality")
    public void teach(Policy.Player player) {
        if (player != pupil) {
            pupil = player;
            experience = player.learns() ? new EpochRecord(scenario, beliefs) : null;
        }
        if (experience != null) {
            if (experience.revealed) {
                // The player knew more than the beliefs, so their expectation is no longer the mean of what it earns.
                expectedReward = 0;
                for (int arm = 0; arm < credited.length; arm++) {
                    credited[arm] = outcome.reward(arm);
                    expectedReward += credited[arm];
                }
                scoredByRewardPaid = true;
            }
            experience.copy(outcome);
            player.learn(beliefs, experience);
        }
    }

    /** Whether a player has read a reward that tells more than the feedback, in any run so far. Any thread may ask. */
    boolean scoredByRewardPaid() {
        return scoredByRewardPaid;
    }

    /**
     * Plays one epoch with these arms active. Places may hold {@link Knowledge#NOTHING}.
     *
     * @throws InvalidInputException if an arm is unknown or repeated, or the budget or a rule is broken. Then nothing has moved
     */
    public Outcome step(int[] arms) {
        choice.take(arms, beliefs);
        return play();
    }

    /** The same with an action for each arm. */
    public Outcome stepActions(int[] actions) {
        choice.takeActions(actions, beliefs);
        choice.requireRules(beliefs);
        return play();
    }

    /** The same, but actions that would break a rule are amended, as are those of a policy without priorities. */
    public Outcome stepAmended(int[] actions) {
        choice.takeActions(actions, beliefs);
        choice.amend(arm -> OptionalDouble.empty(), beliefs);
        return play();
    }

    private Outcome play() {
        expectedReward = informed.expectedReward(choice, credited);
        int epoch = beliefs.epoch();
        world.act(choice, epoch, feedbacks);
        if (scenario.truth().signallingArms.length > 0) {
            hearResting();
        }
        if (twoBeliefs) {
            informed.advance(choice, feedbacks);
            for (int k = 0; k < choice.count; k++) {
                feedbacks[k] = scenario.believedFeedback(choice.arms[k], choice.actions[k], feedbacks[k]);
            }
        }
        impossibleFeedback += beliefs.advance(choice, feedbacks);
        for (int arm : observedArms) {
            int state = world.moveObserved(arm, beliefs.lastAction(arm), epoch);
            beliefs.see(arm, state);
            if (twoBeliefs) {
                informed.see(arm, state);
            }
        }
        return outcome;
    }

    private void hearResting() {
        int[] actions = choice.byArm();
        for (int arm : scenario.truth().signallingArms) {
            if (actions[arm] == 0) {
                int feedback = world.arm(arm).act(0, beliefs.epoch());
                if (twoBeliefs) {
                    informed.hear(arm, feedback);
                    feedback = scenario.believedFeedback(arm, 0, feedback);
                }
                impossibleFeedback += beliefs.hear(arm, feedback);
            }
        }
    }

    /**
     * The reward that the last step was expected to pay, given the history before it and the true model. A policy acts on
     * nothing but that history, so this has the mean of the reward paid, and less variance. Races are scored by it.
     */
    public double expectedReward() {
        return expectedReward;
    }

    FairnessCounter newCounter() {
        return new FairnessCounter(scenario.truth());
    }

    /** Counts the last step. */
    void count(FairnessCounter counter) {
        counter.count(beliefs.epoch() - 1, choice, credited);
    }

    /** How often in this run the policy's beliefs have ruled out a feedback. */
    long impossibleFeedback() {
        return impossibleFeedback;
    }

    /** For showing to a person. */
    public int trueState(int arm) {
        return world.arm(arm).state(beliefs.epoch());
    }

    /** Reads the world only when it is asked, so that a race never pays for moving the arms that rest. */
    private final class LastEpoch implements Outcome {
        @Override
        public boolean wasActive(int arm) {
            return beliefs.wasActive(arm);
        }

        @Override
        public int action(int arm) {
            return beliefs.lastAction(arm);
        }

        @Override
        public int observation(int arm) {
            return scenario.truth().typeAt(arm).observing[action(arm)] != null
                    ? world.arm(arm).observation
                    : beliefs.state(arm);
        }

        @Override
        public double reward(int arm) {
            ArmState real = world.arm(arm);
            return real.type.paid(action(arm), real.stateBefore(beliefs.epoch()), real.observation);
        }

        @Override
        public double reward() {
            double total = 0;
            for (int arm = 0; arm < beliefs.arms(); arm++) {
                total += reward(arm);
            }
            return total;
        }
    }
}
