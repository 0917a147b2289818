package whittle.plugin;

/**
 * A number that users may set for a policy, from the least to the most.
 *
 * @param key its name after the policy's and a dot, as in {@code curious.weight}
 * @param standard its value unless it is set
 * @param whole whether a fraction is refused
 */
public record Parameter(
        String key, String label, String description, double standard, double least, double most, boolean whole) {
    public Parameter(String key, String label, String description, double standard, double least, double most) {
        this(key, label, description, standard, least, most, false);
    }
}
