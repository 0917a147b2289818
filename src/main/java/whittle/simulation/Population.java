package whittle.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.Project;

/**
 * The N arms of a valid project, numbered in file order with their copies. It also remembers the path of beliefs that a
 * hidden arm follows until it is first activated, since most arms in most runs never leave it.
 */
public final class Population {
    private static final double PATH_BYTES = 32e6;

    final int[] typeOf;
    final ArmType[] types;
    final int[] observedArms;

    /** The hidden arms that show something while they rest. */
    final int[] signallingArms;

    final boolean paidWhenPassive;

    /** False for every arm. */
    final boolean[] noneTracked;

    /** 0 for every arm. */
    final int[] allResting;

    /** By epoch and then type. */
    final double[][][] restingBeliefs;

    final double[][] restingGains;
    private final Project project;
    private final int[] entryOf;
    private final int[] firstArmOf;

    private final boolean mayBeWrong;
    private int @Nullable [] firstRound;

    Population(Project project, boolean mayBeWrong) {
        this.project = project;
        this.mayBeWrong = mayBeWrong;
        int n = project.armCount();
        noneTracked = new boolean[n];
        allResting = new int[n];
        typeOf = new int[n];
        entryOf = new int[n];
        firstArmOf = new int[project.arms().size()];
        Map<Arm, Integer> numbers = new HashMap<>();
        List<ArmType> distinct = new ArrayList<>();
        for (int entry = 0, next = 0; entry < project.arms().size(); entry++) {
            Arm arm = project.arms().get(entry);
            int type = numbers.computeIfAbsent(arm.essence(), essence -> numbers.size());
            if (type == distinct.size()) {
                distinct.add(new ArmType(arm));
            }
            Arrays.fill(typeOf, next, next + arm.copies(), type);
            Arrays.fill(entryOf, next, next + arm.copies(), entry);
            firstArmOf[entry] = next;
            next += arm.copies();
        }
        types = distinct.toArray(ArmType[]::new);
        observedArms = IntStream.range(0, n)
                .filter(arm -> types[typeOf[arm]].dynamics == null)
                .toArray();
        signallingArms = IntStream.range(0, n)
                .filter(arm -> types[typeOf[arm]].signalsAtRest())
                .toArray();
        paidWhenPassive = distinct.stream().anyMatch(type -> type.paidWhenPassive);

        double bytesPerEpoch =
                distinct.stream().mapToDouble(type -> 40 + 8.0 * type.states).sum();

        int epochs = (int) Math.max(1, Math.min(project.simulation().horizon() + 1.0, PATH_BYTES / bytesPerEpoch));
        restingBeliefs = new double[epochs][types.length][];
        restingGains = new double[epochs][types.length];
        for (int epoch = 0; epoch < epochs; epoch++) {
            for (int type = 0; type < types.length; type++) {
                followPassivePath(type, epoch);
            }
        }
    }

    private void followPassivePath(int type, int epoch) {
        Dynamics dynamics = types[type].dynamics;
        if (dynamics != null) {
            double[] belief = epoch == 0 ? dynamics.initial() : new double[dynamics.states()];
            if (epoch > 0) {
                dynamics.action(0).move(restingBeliefs[epoch - 1][type], belief);
            }
            restingBeliefs[epoch][type] = belief;
            restingGains[epoch][type] = dynamics.gain(belief);
        }
    }

    public Project project() {
        return project;
    }

    /** Whether the world may give what this model rules out. */
    public boolean mayBeWrong() {
        return mayBeWrong;
    }

    public int size() {
        return typeOf.length;
    }

    public List<ArmType> types() {
        return List.of(types);
    }

    public int typeOf(int arm) {
        return typeOf[arm];
    }

    public ArmType typeAt(int arm) {
        return types[typeOf[arm]];
    }

    public double cost(int arm, int action) {
        return typeAt(arm).costs[action];
    }

    /** By arm and action. */
    public double[][] costs() {
        return IntStream.range(0, size())
                .mapToObj(arm -> typeAt(arm).costs.clone())
                .toArray(double[][]::new);
    }

    /** By arm, what its cheapest activation costs. */
    double[] activationCosts() {
        return IntStream.range(0, size()).mapToDouble(arm -> cost(arm, 1)).toArray();
    }

    /**
     * An epoch for each arm's first activation, by which a most rest can be kept.
     *
     * @throws whittle.model.InvalidInputException if the project's rules cannot be kept
     */
    public synchronized int[] firstRound() {
        if (firstRound == null) {
            firstRound = project.rules().any() ? FirstRound.of(project, activationCosts()) : new int[0];
        }
        return firstRound.clone();
    }

    /** The entry of the project of which an arm is a copy. */
    public int entryOf(int arm) {
        return entryOf[arm];
    }

    /** The name of an arm, with its number among the copies if there are several. */
    public String name(int arm) {
        int entry = entryOf[arm];

        return project.armName(entry)
                + (project.arms().get(entry).copies() > 1 ? " #" + (arm - firstArmOf[entry] + 1) : "");
    }

    /** For how many epochs the passive paths are remembered. */
    public int restingEpochs() {
        return restingBeliefs.length;
    }
}
