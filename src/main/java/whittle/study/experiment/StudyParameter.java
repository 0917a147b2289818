package whittle.study.experiment;

import whittle.model.Keyed;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/** What an axis of a study can vary: a setting of the project, or something about its arms. */
public enum StudyParameter implements Keyed {
    DISCOUNT(Settings.DISCOUNT),
    ACTIVE_ARMS(Settings.ACTIVE_ARMS),
    /** A given project repeats its arms in order, or keeps the first N. */
    ARMS("arms", "Arms N"),
    /** N again, with K and the copies of every entry in proportion. */
    POPULATION("population", "Arms N, at a fixed K/N"),
    DEPTH(Settings.DEPTH),
    EPSILON(Settings.EPSILON),
    MAX_BELIEFS(Settings.MAX_BELIEFS),
    HORIZON(Settings.HORIZON),
    /** Of each generated arm. */
    STATES("states", "States"),
    /** Of each generated arm. */
    STICKINESS("stickiness", "Stickiness"),
    /** The generator's noise. In a given project, the share of readings that are replaced by uniform ones. */
    NOISE("noise", "Noise"),
    /** The share of the world's readings that are replaced by uniform ones, which the policies do not know. */
    TRUE_NOISE("trueNoise", "Noise in the world only"),
    /** One cell of a given project. The rest of a row of probabilities is scaled to fit. */
    ENTRY("entry", "Matrix entry"),
    /** A parameter of the family that arms of a given project were made from. */
    FAMILY("family", "Parameter of the model");

    private final String key;
    private final String label;

    StudyParameter(Setting<?> setting) {
        this(setting.key(), setting.label());
    }

    StudyParameter(String key, String label) {
        this.key = key;
        this.label = label;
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
        return switch (this) {
            case ACTIVE_ARMS, ARMS, POPULATION, DEPTH, MAX_BELIEFS, HORIZON, STATES -> true;
            case DISCOUNT, EPSILON, STICKINESS, NOISE, TRUE_NOISE, ENTRY, FAMILY -> false;
        };
    }

    /** Whether it can be varied over generated instances, or else over a given project. */
    public boolean appliesTo(boolean generated) {
        return generated ? this != ENTRY && this != FAMILY : this != STATES && this != STICKINESS;
    }
}
