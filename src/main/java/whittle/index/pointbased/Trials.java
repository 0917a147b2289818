package whittle.index.pointbased;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;

/**
 * Looks for plans that pay only after many steps, such as acting for fifty epochs and then resting. A backup at a point
 * looks one step ahead, so it never finds those. A trial follows one long history, in part against the policy so far, and
 * then backs up from its end to its start. Each step there builds on the plan just found for the next one (the order of
 * forward search value iteration: Shani, Brafman and Shimony, 2007).
 */
final class Trials {
    /** Beyond this discount, the rest of a history hardly matters. */
    private static final double LEAST_DISCOUNT = 0.02;

    /** How many of a trial's latest plans the next backup may use. */
    private static final int REMEMBERED = 4;

    private final TrueArm arm;
    private final AlphaVectorSet guide;
    private final Backup backup;
    private final SplittableRandom random;
    private final double tolerance;
    private final List<AlphaVector> better = new ArrayList<>();

    private Trials(TrueArm arm, AlphaVectorSet guide, double tolerance, long seed, Backup backup) {
        this.arm = arm;
        this.guide = guide;
        this.tolerance = tolerance;
        this.backup = backup;
        random = new SplittableRandom(seed);
    }

    /** The plans that beat a backup of the guide by more than the tolerance, from trials with about so many acts in all. */
    static List<AlphaVector> run(
            TrueArm arm,
            AlphaVectorSet guide,
            double[][] sources,
            int acts,
            double tolerance,
            long seed,
            Backup backup) {
        Trials trials = new Trials(arm, guide, tolerance, seed, backup);
        for (int done = 0; done < acts; ) {
            List<double[]> history = trials.history(sources[trials.random.nextInt(sources.length)], acts);
            trials.backUp(history);
            done += history.size() / 2 + 1;
        }
        return trials.better;
    }

    /** By turns a belief at which the trial acts, and the one that its feedback gives. */
    private List<double[]> history(double[] source, int mostActs) {
        List<double[]> beliefs = new ArrayList<>();
        boolean keepsActing = random.nextInt(3) == 0;
        double[] belief = random.nextBoolean() ? source : arm.rested(source, anyRest());
        double weight = 1;
        while (weight > LEAST_DISCOUNT && beliefs.size() < 2 * mostActs) {
            beliefs.add(belief);
            double[] next = arm.observed(belief, random.nextBoolean(), random);
            beliefs.add(next);
            belief = next;
            weight *= arm.discount;
            if (!keepsActing && backup.act(guide, next) <= backup.rest(guide, next, false)) {
                int stop = backup.stop == Backup.NEVER || random.nextInt(8) == 0 ? anyRest() : backup.stop;
                belief = new double[arm.states];
                arm.rests.advance(next, stop, belief);
                weight *= Linear.sum(belief);
                Linear.normalise(belief);
            }
        }
        return beliefs;
    }

    /** Short rests are the likelier. */
    private int anyRest() {
        int[] landmarks = arm.rests.landmarks;
        return landmarks[random.nextInt(1 + random.nextInt(landmarks.length))];
    }

    private void backUp(List<double[]> history) {
        Deque<AlphaVector> latest = new ArrayDeque<>();
        for (int step = history.size() - 1; step >= 0; step--) {
            double[] belief = history.get(step);
            boolean acts = step % 2 == 0;
            double resting = backup.rest(guide, belief, false);
            double known = acts ? backup.act(guide, belief) : Math.max(backup.act(guide, belief), resting);
            AlphaVectorSet near = near(latest);
            AlphaVector vector;
            if (acts) {
                backup.act(near, belief);
                vector = backup.acting(near, belief);
            } else {
                vector = backup.improve(near, belief, true);
            }
            if (vector.worth() > known + tolerance) {
                better.add(vector);
            }
            latest.addFirst(vector);
            if (latest.size() > REMEMBERED) {
                latest.removeLast();
            }
        }
    }

    /** The plans of the guide that the last backup chose, and the trial's latest. */
    private AlphaVectorSet near(Deque<AlphaVector> latest) {
        List<AlphaVector> vectors = new ArrayList<>(List.of(guide.vectors[0], guide.vectors[backup.target]));
        Arrays.stream(backup.links).distinct().forEach(link -> vectors.add(guide.vectors[link]));
        vectors.addAll(latest);
        backup.work += 2L * vectors.size() * arm.states * arm.states;
        return new AlphaVectorSet(arm, guide.subsidy, vectors.toArray(new AlphaVector[0]));
    }
}
