package whittle.study.paper;

import whittle.model.Keyed;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Study;

/** The experiments of the paper, in its order, and then others. The key is the name, and the label the title. */
public enum BuiltInStudy implements Keyed {
    GROWTH("growth", "Growth of the belief space", "The beliefs of the paper's three example arms, against T and ε."),
    TABLE_1("table1", "Table 1: Whittle against myopic", "Whittle against myopic on 30 to 50 arms of 3 to 6 states."),
    DISCOUNTS(
            "discounts",
            "Five policies at four discounts",
            "Whittle, myopic, rollout, QMDP and FIB at β from 0.7 to 0.9999."),
    TIME_ARMS("time-arms", "Run time against N", "The time of one run of five policies, against the number of arms."),
    TIME_HORIZON(
            "time-horizon",
            "Run time against the horizon",
            "The time of one run of five policies, against the horizon."),
    OPTIMAL(
            "optimal",
            "Whittle against the optimum",
            "Whittle and horizon-index against the exact optimum on four tiny instances."),
    MEMORY("memory", "Peak memory", "The peak memory of five policies, each in a process of its own."),
    LARGE("large", "Large instances", "Whittle against myopic on 100 arms of 6 to 9 states."),
    ERRORS("errors", "Four error structures", "Whittle against myopic under four structures of observation error."),
    INDEX_DEPTH(
            "index-depth", "Index error against T", "The index's distance from a point-based reference, against T."),
    INDEX_EPSILON(
            "index-epsilon", "Index error against ε", "The index's distance from a point-based reference, against ε."),
    REWARD_DEPTH("reward-depth", "Reward against T", "Whittle against myopic on six arms, as T grows."),
    POPULATION(
            "population",
            "The gap as N grows",
            "An arm on which the gap of Whittle to the bound stays as N grows, and that of ID closes.");

    private final String key;
    private final String label;
    private final String description;

    BuiltInStudy(String key, String label, String description) {
        this.key = key;
        this.label = label;
        this.description = description;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }

    /** One sentence. */
    public String description() {
        return description;
    }

    /** At the paper's size, or in a form that takes seconds. This computes nothing yet. */
    public Study study(boolean quick) {
        Experiment experiment = experiment(quick);
        return quick
                ? new Study(key + "-quick", label + " (quick form, at a smaller size)", experiment)
                : new Study(key, label, experiment);
    }

    public Experiment experiment(boolean quick) {
        return switch (this) {
            case GROWTH -> new SpaceGrowth(quick);
            case TABLE_1 -> PaperRaces.table1(quick);
            case DISCOUNTS -> PaperRaces.discounts(quick);
            case TIME_ARMS -> RunTime.againstArms(quick);
            case TIME_HORIZON -> RunTime.againstHorizon(quick);
            case OPTIMAL -> PaperRaces.optimal(quick);
            case MEMORY -> new PeakMemory(quick);
            case POPULATION -> PaperRaces.population(quick);
            case LARGE -> PaperRaces.large(quick);
            case ERRORS -> new ErrorStructures(quick);
            case INDEX_DEPTH -> IndexError.againstDepth(quick);
            case INDEX_EPSILON -> IndexError.againstEpsilon(quick);
            case REWARD_DEPTH -> PaperRaces.rewardAgainstDepth(quick);
        };
    }
}
