package whittle.model;

/**
 * What the policies that learn do not know, and how they begin. Each row that they learn has a Dirichlet prior: 1 in each
 * cell, plus the trust times the arm's own row.
 *
 * @param trust how many observations each of an arm's own rows is worth
 */
public record LearningSettings(Share share, double trust, Unknown unknown) {
    public static final LearningSettings DEFAULT = new LearningSettings(Share.ARM, 0, Unknown.TRANSITIONS);

    /** Which arms pool what they show. */
    public enum Share implements Keyed {
        ARM("arm", "By each arm"),
        ENTRY("entry", "Pooled over copies");

        private final String key;
        private final String label;

        Share(String key, String label) {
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
    }

    /** Which matrices are learned. */
    public enum Unknown implements Keyed {
        TRANSITIONS("transitions", "Transitions"),
        TRANSITIONS_AND_OBSERVATION("transitions+observation", "Transitions and E");

        private final String key;
        private final String label;

        Unknown(String key, String label) {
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
    }

    public boolean isDefault() {
        return share == DEFAULT.share && trust == DEFAULT.trust && unknown == DEFAULT.unknown;
    }

    public LearningSettings withShare(Share value) {
        return new LearningSettings(value, trust, unknown);
    }

    public LearningSettings withTrust(double value) {
        return new LearningSettings(share, value, unknown);
    }

    public LearningSettings withUnknown(Unknown value) {
        return new LearningSettings(share, trust, value);
    }
}
