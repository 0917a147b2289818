package whittle.simulation;

import java.util.OptionalDouble;

/** A rule for choosing arms, with whatever it has computed in advance. It is shared among threads. */
public interface Policy {
    /** Plays episodes on one thread, and may keep work arrays. */
    interface Player {
        /** Fills the array with K distinct arms. It is called once in each epoch of an episode, from the first. */
        void choose(Episode episode, int[] chosen);

        /** The number by which this policy ranks an arm now, if it ranks arms. For showing only. */
        default OptionalDouble priority(Episode episode, int arm) {
            return OptionalDouble.empty();
        }
    }

    /** A player for the calling thread. One that thinks long runs the checkpoint often, to be paused or cancelled. */
    Player player(Runnable checkpoint);

    /** The expected discounted reward over the horizon, where it is known exactly. */
    default OptionalDouble exactDiscountedReward() {
        return OptionalDouble.empty();
    }
}
