package whittle.plugin;

import java.util.OptionalDouble;

/** A rule for choosing arms, with whatever it has computed in advance. It is shared among threads. */
public interface Policy {
    /**
     * Plays runs on one thread, and may keep work arrays. Which runs it gets depends on the threads, so for a seed to
     * keep its digits, it must forget the last run at epoch 0.
     */
    interface Player {
        /**
         * Fills the array with K distinct arms, numbered from 0. If the project allows fewer, places may hold {@link
         * Knowledge#NOTHING}. It is called once in each epoch of a run, in order.
         */
        void choose(Knowledge known, int[] chosen);

        /**
         * Gives each arm an action, in place of {@link #choose}, if the project has a budget or an arm lists its actions. The
         * array comes filled with 0, the rest. It is called only if the provider {@link PolicyProvider#choosesActions}.
         */
        default void chooseActions(Knowledge known, int[] actions) {
            throw new UnsupportedOperationException("this player chooses arms, and not their actions");
        }

        /** Hears of each epoch once it is played, and before the next choice. The knowledge is already that of the next. */
        default void learn(Knowledge known, Experience seen) {}

        /** Whether to call {@link #learn}, which costs some time. It is asked once, and by default is whether that is overridden. */
        default boolean learns() {
            try {
                return getClass()
                                .getMethod("learn", Knowledge.class, Experience.class)
                                .getDeclaringClass()
                        != Player.class;
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException("every player has the method learn", e);
            }
        }

        /** The number by which this policy ranks an arm now, if it ranks arms. It is shown, and where the project's rules
         * overrule the choice, it decides which arms step in or give way. */
        default OptionalDouble priority(Knowledge known, int arm) {
            return OptionalDouble.empty();
        }
    }

    /** A player for the calling thread. One that thinks long runs the checkpoint often, to be paused or cancelled. */
    Player player(Runnable checkpoint);

    /** The expected discounted reward over the horizon under the believed model, where it is known exactly. */
    default OptionalDouble exactDiscountedReward() {
        return OptionalDouble.empty();
    }
}
