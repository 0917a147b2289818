package whittle.index.greedy;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import whittle.index.IndexResult;
import whittle.model.Progress;

/**
 * Follows the optimal policy of an arm as the subsidy falls from infinity: parametric policy iteration.
 *
 * <p>Under one policy the advantage of a state is W - subsidy A. The next change is at the largest W/A among the passive
 * states with A > 0 and the active ones with A < 0. While no active state has A < 0, this is adaptive greedy. At a tie the
 * same rule goes on until the policy is optimal just below it, so a state activated there may be undone, and the order
 * does not matter. Every step adds active time, so no policy comes twice.
 *
 * <p>Where a state that has an index turns passive again, adaptive greedy parts from the optimal policy. A detour then
 * follows it, keeping such states active until the two agree again, and gives the priorities in between.
 */
public final class SubsidyPath {
    /** However wide its bound, a larger marginal work is followed: the bound is usually far above the error. */
    static final double LEAST_WORK = 1e-10;

    /** Changes that may be further apart than this share of their size are not taken for a tie. */
    static final double WIDEST_TIE = 1e-6;

    /** Only rounding could make a path this long. */
    static final int MOST_STEPS_PER_STATE = 50;

    private final Tableau tableau;
    private final Rounding rounding;
    private final GreedyVerdict verdict;
    private final Crossings crossings;
    private final boolean detour;
    private final int size;
    private final double[] work;
    private final double[] reward;

    /** The passive states, and then the active ones. */
    private final int[] states;

    private int passive;

    /** The states whose marginal work is not surely positive. Only they can break a verdict. */
    private final int[] suspects;

    private int suspectCount;
    private int nextPlace;
    private double nextFloor;
    private double subsidy = Double.POSITIVE_INFINITY;
    private double subsidyError;
    private boolean metTie;
    private Observer observer = Observer.NONE;

    /** Watches the optimal policy change. It hears nothing of a detour. */
    interface Observer {
        Observer NONE = new Observer() {};

        /** Every state is passive. */
        default void began(Tableau tableau) {}

        default void pivoted(Tableau tableau, int state, boolean activated, double subsidy) {}
    }

    public SubsidyPath(DecimalArm arm, Tableau tableau) {
        this(arm, tableau, state -> true);
    }

    /** With witnesses from some of the states only. */
    SubsidyPath(DecimalArm arm, Tableau tableau, IntPredicate mayWitness) {
        this.tableau = tableau;
        detour = false;
        size = arm.size();
        passive = size;
        work = tableau.work;
        reward = tableau.reward;
        rounding = new Rounding(arm, tableau);
        verdict = new GreedyVerdict(size, rounding, mayWitness);
        crossings = new Crossings(arm, tableau, rounding);
        states = new int[size];
        Arrays.setAll(states, state -> state);
        suspects = new int[size];
    }

    private SubsidyPath(SubsidyPath from) {
        tableau = from.tableau.fork();
        detour = true;
        size = from.size;
        passive = from.passive;
        work = tableau.work;
        reward = tableau.reward;
        rounding = from.rounding.fork(tableau);
        verdict = from.verdict;
        crossings = from.crossings.fork(tableau, rounding);
        states = from.states.clone();
        suspects = new int[size];
        subsidy = from.subsidy;
        subsidyError = from.subsidyError;
    }

    /** Empty if rounding has lost the path. */
    public Optional<IndexResult> follow(Progress progress) {
        return walk(progress) && crossings.complete() ? Optional.of(crossings.result(verdict)) : Optional.empty();
    }

    Optional<IndexResult> follow(Observer watching, Progress progress) {
        observer = watching;
        observer.began(tableau);
        return follow(progress);
    }

    /** Whether two changes came closer together than this arithmetic can tell apart. */
    boolean metTie() {
        return metTie;
    }

    private boolean walk(Progress progress) {
        for (int steps = 0; scan(); steps++) {
            if (steps > MOST_STEPS_PER_STATE * size) {
                return false;
            }
            if (steps % 8 == 0) {
                progress.step(1 - Math.pow((double) passive / size, 2), "Adaptive greedy");
            }
            int next = states[nextPlace];
            if (!descend(next)) {
                return true;
            }
            if (nextPlace >= passive && crossings.isActing(next) && crossings.givesIndicesAt(subsidy)) {
                SubsidyPath greedy = new SubsidyPath(this);
                if (!greedy.walk(Progress.until(progress::cancelled))) {
                    return false;
                }
                crossings.skipTo(greedy.subsidy);
                metTie |= greedy.metTie;
            }
            pivot();
            // Without a discount, a pivot is zero where the policy turns multichain.
            if (passive > 0 && !Double.isFinite(work[next])) {
                return false;
            }
        }
        crossings.settle(subsidy);
        return passive == 0;
    }

    /** Finds the suspects and the next state to change, and returns whether there is one. */
    private boolean scan() {
        suspectCount = 0;
        nextPlace = -1;
        nextFloor = Double.NEGATIVE_INFINITY;
        double leastWork = measureActive();
        double small = rounding.ofAnyWork();
        for (int place = passive; leastWork <= small && place < size; place++) {
            int state = states[place];
            if (work[state] <= small && work[state] <= rounding.ofWork(state)) {
                suspects[suspectCount++] = state;
                if (work[state] < -rounding.ofWork(state) && !(detour && crossings.isActing(state))) {
                    consider(place);
                }
            }
        }
        for (int place = 0; place < passive; place++) {
            int state = states[place];
            if (work[state] <= small && work[state] <= rounding.ofWork(state)) {
                suspects[suspectCount++] = state;
                if (work[state] > LEAST_WORK) {
                    consider(place);
                }
            } else if (reward[state] >= nextFloor * work[state]) {
                consider(place);
            }
        }
        return nextPlace >= 0;
    }

    /** Brings the rounding bounds up to date, and returns the least marginal work of an active state. */
    private double measureActive() {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        double advantage = 0;
        for (int place = passive; place < size; place++) {
            double a = work[states[place]];
            double d = Math.abs(reward[states[place]] - subsidy * a);
            if (a < least) {
                least = a;
            }
            if (a > most) {
                most = a;
            }
            if (d > advantage) {
                advantage = d;
            }
        }
        rounding.setActiveSizes(Math.max(most, -least), advantage);
        return least;
    }

    private void consider(int place) {
        int state = states[place];
        double ratio = reward[state] / work[state];
        double slack = 0x1p-49 * Math.abs(ratio);
        if (ratio >= nextFloor
                && (nextPlace < 0 || ratio > nextFloor + 3 * slack || tableau.crossesAbove(state, states[nextPlace]))) {
            nextPlace = place;
            nextFloor = ratio - slack;
        }
    }

    /**
     * Lowers the subsidy to where a state changes, and judges the policy that has held on the way. Returns false instead
     * at the end of a detour.
     */
    private boolean descend(int next) {
        boolean first = Double.isInfinite(subsidy);
        double slope = Math.abs(work[next]);
        double length = first ? Double.POSITIVE_INFINITY : -tableau.advantage(next) / work[next];
        double distance = first ? 0 : Math.abs(length);
        double error = slope > 2 * rounding.ofWork(next)
                ? rounding.ofAdvantage(next, reward[next] / work[next], distance) / (slope - rounding.ofWork(next))
                : Double.POSITIVE_INFINITY;
        boolean apart = first || length > subsidyError + error;
        metTie |= !apart;
        if (!apart && subsidyError + error > WIDEST_TIE * Math.max(rounding.scale(), Math.abs(subsidy))) {
            verdict.doubtOrder();
        }
        if (apart) {
            crossings.settle(subsidy);
            if (detour && isOptimal()) {
                return false;
            }
        }
        crossings.pass(length, subsidyError + error, subsidy);
        // Between the steps of a tie, the policies are optimal at a single subsidy, and depend on the order.
        int judged = first || detour || (!apart && rounding.negligible(subsidyError + error)) ? 0 : suspectCount;
        for (int k = 0; k < judged; k++) {
            verdict.atPeak(suspects[k], subsidy, tableau.advantage(suspects[k]), advantageError(suspects[k], 0));
        }
        double top = subsidy;
        subsidy = tableau.moveTo(next);
        subsidyError = error;
        for (int k = 0; k < judged; k++) {
            int state = suspects[k];
            double advantage = tableau.advantage(state);
            double doubt = advantageError(state, distance);
            // With a marginal work of uncertain sign, the advantage may have risen through zero unnoticed.
            verdict.atPeak(state, top, advantage, doubt);
            verdict.atTrough(state, size - passive, subsidy, advantage, doubt);
            verdict.checkWork(state, size - passive, subsidy, work[state], advantage > doubt, apart);
        }
        return true;
    }

    /** Whether no active state would rather rest just below the present subsidy. */
    private boolean isOptimal() {
        for (int place = passive; place < size; place++) {
            int state = states[place];
            double advantage = tableau.advantage(state);
            if (work[state] < 0 && advantage <= advantageError(state, 0)) {
                return false;
            }
            if (advantage < 0 && advantage < -advantageError(state, 0)) {
                return false;
            }
        }
        return true;
    }

    private double advantageError(int state, double distance) {
        return rounding.ofAdvantage(state, subsidy, distance)
                + (Math.abs(work[state]) + rounding.ofWork(state)) * subsidyError;
    }

    private void pivot() {
        int state = states[nextPlace];
        boolean activate = nextPlace < passive;
        int border = activate ? --passive : passive++;
        states[nextPlace] = states[border];
        states[border] = state;
        rounding.afterPivot(state, work[state], tableau.pivot(state, activate));
        crossings.add(state, activate, subsidy, subsidyError);
        observer.pivoted(tableau, state, activate, subsidy);
    }
}
