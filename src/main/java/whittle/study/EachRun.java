package whittle.study;

import java.util.Map;
import whittle.simulation.RunRewards;

/** Has a race keep the rewards of each run. It is apart from {@link Race}, whose public methods are released API. */
public final class EachRun {
    private EachRun() {}

    /** By the key of the policy. Call it before the race runs, and read them afterwards. */
    public static Map<String, RunRewards> keep(Race race) {
        return race.keepEachRun();
    }
}
