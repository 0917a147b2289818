package whittle.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.model.Project;

/** The two models of a race: the arms as its policies believe them, and as they truly are. It is shared among threads. */
public final class Scenario {
    private final Population believed;
    private final Population truth;

    /** By arm and true feedback, the believed model's number for it, or -1. Empty if the two models are one. */
    private final int[][] believedNumbers;

    /** For a valid project. */
    public Scenario(Project project) {
        this(
                new Population(project.asBelieved(), project.hasTruth()),
                project.hasTruth() ? new Population(project.asTrue(), false) : null);
    }

    /** With no other world, the believed one is true. */
    private Scenario(Population believed, @Nullable Population world) {
        this.believed = believed;
        truth = world == null ? believed : world;
        believedNumbers = new int[world == null ? 0 : believed.size()][];
        Map<List<Integer>, int[]> byTypes = new HashMap<>();
        for (int arm = 0; arm < believedNumbers.length; arm++) {
            Dynamics own = believed.typeAt(arm).dynamics;
            Dynamics real = truth.typeAt(arm).dynamics;
            believedNumbers[arm] = byTypes.computeIfAbsent(
                    List.of(believed.typeOf(arm), truth.typeOf(arm)),
                    types -> own == null || real == null
                            ? new int[0]
                            : own.action(1).numbersOf(real.action(1)));
        }
    }

    /** The same world, for a policy that knows it. */
    public Scenario informed() {
        return new Scenario(truth, null);
    }

    /** The same world, for a policy that believes a model with other probabilities. */
    public Scenario believing(Project model) {
        return new Scenario(new Population(model, true), truth);
    }

    /** All that policies may know. */
    public Population believed() {
        return believed;
    }

    public Population truth() {
        return truth;
    }

    boolean differs() {
        return believedNumbers.length > 0;
    }

    /** Renumbers the true feedbacks of these arms as the believed model knows them. */
    void toBelievedFeedbacks(int[] chosen, int count, int[] feedbacks) {
        for (int k = 0; k < count; k++) {
            feedbacks[k] = feedbacks[k] < 0 ? feedbacks[k] : believedNumbers[chosen[k]][feedbacks[k]];
        }
    }
}
