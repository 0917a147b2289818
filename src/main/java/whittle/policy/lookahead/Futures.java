package whittle.policy.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.plugin.Knowledge;
import whittle.simulation.Beliefs;
import whittle.simulation.Draws;
import whittle.simulation.Population;

/**
 * Simulates myopic play after a first set of arms, for one thread. Only the K active arms are moved in every epoch. The
 * hidden arms that a future has not yet activated are ranked once for all futures, and one that was put back to rest is
 * moved only when it could win a place again.
 *
 * <p>A draw belongs to one of the K places, and not to the hidden arm in it. An arm that comes in takes over the place of
 * the one that leaves, and so its luck. Two first sets therefore differ far less than if each arm had its own.
 */
final class Futures {
    /** Past this size the trees are begun again, which changes no result. */
    private static final double TREE_BYTES = 16e6;

    /** After how many futures their size is checked, and after how many plays the race may interrupt. */
    private static final int CHECK_INTERVAL = 16;

    private static final int PLACE_STREAM = -2;

    private final Runnable checkpoint;
    private final double discount;
    private final boolean allowsFewer;
    private final List<BeliefTree> trees = new ArrayList<>();
    private final int[] hidden;
    private final int[] observed;
    private final ImaginedArm empty = new ImaginedArm(Knowledge.NOTHING, 0);
    private final ImaginedArm vacancy = new ImaginedArm(Knowledge.NOTHING, Double.NEGATIVE_INFINITY);

    /** By arm, where every future starts. */
    private final ImaginedArm[] roots;

    private final double[][] beliefs;
    private final int[] states;

    /** By epochs left, the hidden arms as they are after resting all along, the best first. */
    private final ImaginedArm[][] ranked;

    /** Their numbers, which every play scans, side by side. */
    private final int[][] rankedArms;

    /** By epochs left and then place. */
    private final double[][] draws;

    private final ImaginedArm[] active;

    /** The resting arms that {@link #ranked} does not stand for, and their ceilings. */
    private final ImaginedArm[] waiting;

    private final double[] ceilings;
    private int waitingCount;
    private double highestCeiling;

    /** By arm, the number of the last play that activated it. */
    private final long[] activatedIn;

    /** By epochs left, the least myopic value that was active in the last play, and in the last one with a vacancy. */
    private final double[] cutoffs;

    private final double[] vacancyCutoffs;
    private final boolean[] playedWithVacancy;
    private double vacancyValue;
    private long plays;
    private long decisionKey;
    private int depth;
    private long key;
    private long drawn;

    /** For look-aheads of at most this depth, with the values of each type of the population. */
    Futures(Population population, List<ActivationValues> values, int mostDepth, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        discount = population.project().discount();
        allowsFewer = population.project().allowsFewer();
        int n = population.size();
        roots = new ImaginedArm[n];
        beliefs = new double[n][];
        states = new int[n];
        for (int arm = 0; arm < n; arm++) {
            ActivationValues own = values.get(population.typeOf(arm));
            Dynamics dynamics = own.type.dynamics();
            if (dynamics == null) {
                roots[arm] = new ImaginedArm.Observed(arm, own);
            } else {
                trees.add(new BeliefTree(arm, own, dynamics));
            }
        }
        hidden = IntStream.range(0, n).filter(arm -> roots[arm] == null).toArray();
        observed = IntStream.range(0, n).filter(arm -> roots[arm] != null).toArray();
        ranked = new ImaginedArm[mostDepth + 1][hidden.length];
        rankedArms = new int[mostDepth][hidden.length];
        active = new ImaginedArm[population.project().activeArms()];
        draws = new double[mostDepth + 1][active.length];
        waiting = new ImaginedArm[n];
        ceilings = new double[n];
        activatedIn = new long[n];
        cutoffs = new double[mostDepth];
        vacancyCutoffs = new double[mostDepth];
        playedWithVacancy = new boolean[n];
    }

    /** Begins a decision: futures start from these beliefs, and so many myopic epochs follow the first. */
    void start(Beliefs known, int epochs) {
        Arrays.setAll(beliefs, known::belief);
        Arrays.setAll(states, known::state);
        decisionKey = known.policyKey();
        depth = epochs;
        drawn = 0;
        plantTrees();
    }

    private void plantTrees() {
        for (int k = 0; k < hidden.length; k++) {
            roots[hidden[k]] = trees.get(k).plant(beliefs[hidden[k]], depth);
            ranked[depth][k] = roots[hidden[k]];
        }
        // Rest changes the order little from one epoch to the next, which suits an insertion sort.
        for (int left = depth - 1; left >= 0; left--) {
            ImaginedArm[] order = ranked[left];
            for (int k = 0; k < order.length; k++) {
                ImaginedArm arm = ranked[left + 1][k].restUntil(left);
                int at = k;
                for (; at > 0 && arm.beats(order[at - 1]); at--) {
                    order[at] = order[at - 1];
                }
                order[at] = arm;
            }
            Arrays.setAll(rankedArms[left], k -> order[k].arm);
        }
    }

    /** Moves on to a fresh future. */
    void draw() {
        if (++drawn % CHECK_INTERVAL == 0 && treeBytes() > TREE_BYTES) {
            trees.forEach(BeliefTree::release);
            plantTrees();
        }
        key = Draws.key(decisionKey, drawn);
        long placeKey = Draws.key(key, PLACE_STREAM);
        for (int left = 1; left <= depth; left++) {
            for (int place = 0; place < active.length; place++) {
                draws[left][place] = Draws.uniform(placeKey, (long) left * active.length + place);
            }
        }
    }

    private double treeBytes() {
        double bytes = 0;
        for (BeliefTree tree : trees) {
            bytes += tree.bytes();
        }
        return bytes;
    }

    /**
     * Plays the present future with these arms in the K places first, of which any may be empty. The mean over futures is the
     * discounted reward less that of resting all arms throughout.
     */
    double play(int[] first) {
        begin(first);
        return playOn();
    }

    /**
     * Plays the present future with one place wasted in the first epoch, so that {@link #playInVacancy} can follow. Most
     * arms that are tried in a place leave it at once and never return, and all those plays are this one.
     */
    void playWithVacancy(int[] first, int place) {
        double firstCutoff = Double.POSITIVE_INFINITY;
        for (int other = 0; other < first.length; other++) {
            if (other != place) {
                firstCutoff = Math.min(firstCutoff, root(first[other]).act(draws[depth][other]).myopic);
            }
        }
        int arm = first[place];
        first[place] = Knowledge.NOTHING;
        begin(first);
        first[place] = arm;
        active[place] = vacancy;
        vacancyValue = playOn();
        System.arraycopy(cutoffs, 0, vacancyCutoffs, 0, depth);
        // Which place goes to which arm depends on who leaves first.
        vacancyCutoffs[depth - 1] = Math.min(firstCutoff, cutoffs[depth - 1]);
        for (int other = 0; other < roots.length; other++) {
            playedWithVacancy[other] = activatedIn[other] == plays;
        }
    }

    /** The same as {@link #play}, for a set that differs from that of {@link #playWithVacancy} only in the wasted place. */
    double playInVacancy(int[] first, int place) {
        if (first[place] == Knowledge.NOTHING || playedWithVacancy[first[place]]) {
            return play(first);
        }
        ImaginedArm arm = root(first[place]).act(draws[depth][place]);
        double earned = arm.earned;
        for (int left = depth - 1; left >= 0; left--) {
            arm = arm.restUntil(left);
            if (arm.myopic >= vacancyCutoffs[left]) {
                return play(first);
            }
        }
        return vacancyValue + earned;
    }

    private double playOn() {
        double total = 0;
        double weight = 1;
        for (int left = depth; left > 0; left--) {
            for (int place = 0; place < active.length; place++) {
                active[place] = active[place].act(draws[left][place]);
                total += weight * active[place].earned;
            }
            cutoffs[left - 1] = chooseMyopically(left - 1);
            weight *= discount;
        }
        for (ImaginedArm arm : active) {
            total += weight * arm.myopic;
        }
        return total;
    }

    private void begin(int[] first) {
        if (++plays % CHECK_INTERVAL == 0) {
            checkpoint.run();
        }
        waitingCount = 0;
        highestCeiling = Double.NEGATIVE_INFINITY;
        for (int place = 0; place < active.length; place++) {
            activate(place, root(first[place]));
        }
        for (int arm : observed) {
            if (activatedIn[arm] != plays) {
                putToRest(root(arm));
            }
        }
    }

    /** An arm, or none, at the start of the present future. */
    private ImaginedArm root(int arm) {
        ImaginedArm root = arm == Knowledge.NOTHING ? empty : roots[arm];
        if (root instanceof ImaginedArm.Observed seen) {
            seen.start(states[arm], depth, key);
        }
        return root;
    }

    /** Exchanges the weakest active arm for the best resting one, for as long as that gains. Returns the least myopic value that stays. */
    @SuppressWarnings("ReferenceEquality")
    private double chooseMyopically(int left) {
        int[] order = rankedArms[left];
        int rank = 0;
        int filled = -1;
        // An arm that has just come in is better than all that still rest.
        for (int place = weakestPlace(); place != filled; place = weakestPlace()) {
            ImaginedArm leaving = active[place];
            ImaginedArm best = allowsFewer && empty.beats(leaving) ? empty : leaving;
            while (rank < order.length && activatedIn[order[rank]] == plays) {
                rank++;
            }
            if (rank < order.length && ranked[left][rank].beats(best)) {
                best = ranked[left][rank];
            }
            if (highestCeiling >= best.myopic) {
                best = takeWaitingOr(best, left);
            }
            if (best == leaving) {
                return best.myopic;
            }
            activate(place, best);
            if (leaving.arm != Knowledge.NOTHING) {
                putToRest(leaving);
            }
            filled = place;
        }
        return active[filled].myopic;
    }

    private int weakestPlace() {
        int weakest = 0;
        double least = active[0].myopic;
        for (int place = 1; place < active.length; place++) {
            double myopic = active[place].myopic;
            if (myopic == least) {
                weakest = active[weakest].beats(active[place]) ? place : weakest;
            } else {
                // All bits or none from the sign, where a branch on random data would be mispredicted.
                weakest += (place - weakest) & (int) (Double.doubleToRawLongBits(myopic - least) >> 63);
                least = Math.min(least, myopic);
            }
        }
        return weakest;
    }

    /** Takes the best waiting arm off the list, if it beats this one. */
    private ImaginedArm takeWaitingOr(ImaginedArm rival, int left) {
        ImaginedArm best = rival;
        int taken = -1;
        for (int k = 0; k < waitingCount; k++) {
            if (ceilings[k] >= best.myopic) {
                waiting[k] = waiting[k].restUntil(left);
                if (waiting[k].beats(best)) {
                    best = waiting[k];
                    taken = k;
                }
            }
        }
        if (taken >= 0) {
            waiting[taken] = waiting[--waitingCount];
            ceilings[taken] = ceilings[waitingCount];
        }
        return best;
    }

    private void activate(int place, ImaginedArm arm) {
        active[place] = arm;
        if (arm.arm != Knowledge.NOTHING) {
            activatedIn[arm.arm] = plays;
        }
    }

    private void putToRest(ImaginedArm arm) {
        waiting[waitingCount] = arm;
        ceilings[waitingCount] = arm.ceiling();
        highestCeiling = Math.max(highestCeiling, ceilings[waitingCount++]);
    }
}
