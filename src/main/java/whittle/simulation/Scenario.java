package whittle.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.model.Project;

/** The two models of a race: the arms as its policies believe them, and as they truly are. It is shared among threads. */
public final class Scenario {
    private final Population believed;
    private final Population truth;

    /** By arm, action and true feedback, the believed model's number for it, or -1. Empty if the two models are one. */
    private final int[][][] believedNumbers;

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
        believedNumbers = new int[world == null ? 0 : believed.size()][][];
        Map<List<Integer>, int[][]> byTypes = new HashMap<>();
        for (int arm = 0; arm < believedNumbers.length; arm++) {
            Dynamics own = believed.typeAt(arm).dynamics;
            Dynamics real = truth.typeAt(arm).dynamics;
            believedNumbers[arm] = byTypes.computeIfAbsent(
                    List.of(believed.typeOf(arm), truth.typeOf(arm)),
                    types -> own == null || real == null
                            ? new int[0][]
                            : IntStream.range(0, own.actions().size())
                                    .mapToObj(action -> own.action(action).numbersOf(real.action(action)))
                                    .toArray(int[][]::new));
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

    /** A true feedback as the believed model numbers it. */
    int believedFeedback(int arm, int action, int feedback) {
        return feedback < 0 ? feedback : believedNumbers[arm][action][feedback];
    }
}
