package whittle.study.experiment;

import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import whittle.model.Keyed;
import whittle.model.Project;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/** What an axis of a study can vary: a variable or a setting of the project, or something about its arms. */
public enum StudyParameter implements Keyed {
    /** A variable of the project, in every cell and policy formula that uses it. */
    VARIABLE("variable", "Variable", false),
    /** A parameter of the family that arms of a given project were made from. */
    FAMILY("family", "Parameter of the model", false),
    DISCOUNT(Settings.DISCOUNT, false, Double::valueOf),
    ACTIVE_ARMS(Settings.ACTIVE_ARMS, true, value -> (int) value),
    BUDGET(Settings.BUDGET, false, Double::valueOf),
    LEAST_REST(Settings.LEAST_REST, true, value -> (int) value),
    MOST_REST(Settings.MOST_REST, true, value -> (int) value),
    /** A given project repeats its arms in order, or keeps the first N. */
    ARMS("arms", "Arms N", true),
    /** N again, with K or the budget and the copies of every entry in proportion. */
    POPULATION("population", "Arms N, at a fixed K/N", true),
    HORIZON(Settings.HORIZON, true, value -> (int) value),
    TRUST(Settings.TRUST, false, Double::valueOf),
    /** The generator's noise. In a given project, the share of readings that are replaced by uniform ones. */
    NOISE("noise", "Noise", false),
    /** The share of the world's readings that are replaced by uniform ones, which the policies do not know. */
    TRUE_NOISE("trueNoise", "Noise in the world only", false),
    /** One cell of a given project. The rest of a row of probabilities is scaled to fit. */
    ENTRY("entry", "Matrix entry", false),
    /** Of each generated arm. */
    STATES("states", "States", true),
    /** Of each generated arm. */
    STICKINESS("stickiness", "Stickiness", false),
    DEPTH(Settings.DEPTH, true, value -> (int) value),
    EPSILON(Settings.EPSILON, false, Double::valueOf),
    MAX_BELIEFS(Settings.MAX_BELIEFS, true, value -> (int) value);

    private final String key;
    private final String label;
    private final boolean whole;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final BiFunction<Project, Double, Project> set;

    <T> StudyParameter(Setting<T> setting, boolean whole, DoubleFunction<T> typed) {
        this(setting.key(), setting.label(), whole, (project, value) -> setting.with(project, typed.apply(value)));
    }

    StudyParameter(String key, String label, boolean whole) {
        this(key, label, whole, (project, value) -> project);
    }

    StudyParameter(String key, String label, boolean whole, BiFunction<Project, Double, Project> set) {
        this.key = key;
        this.label = label;
        this.whole = whole;
        this.set = set;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }

    /** Whether only whole numbers make sense. */
    public boolean isWhole() {
        return whole;
    }

    /** Whether it is the budget or a rule. */
    public boolean isConstraint() {
        return this == BUDGET || this == LEAST_REST || this == MOST_REST;
    }

    /** The project with this value if the parameter is one of its settings, and else as it is. */
    public Project set(Project project, double value) {
        return set.apply(project, value);
    }

    /** Whether it can be varied over generated instances, or else over a given project. */
    public boolean appliesTo(boolean generated) {
        return generated ? this != ENTRY && this != FAMILY : this != STATES && this != STICKINESS;
    }
}
