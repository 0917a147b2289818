package whittle.study.tuning;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import whittle.model.IndexSettings;
import whittle.model.Numbers;
import whittle.simulation.Estimate;

/**
 * One pair of T and epsilon that was tried.
 *
 * @param epsilonUsed the largest over the arms; above the one asked for where {@code maxBeliefs} raised it
 * @param beliefs summed over the distinct hidden arms
 * @param reward the average reward of the Whittle policy
 * @param gain paired, over the best trial before this one; null for the first
 */
public record Trial(
        IndexSettings settings,
        double epsilonUsed,
        long beliefs,
        Estimate reward,
        @Nullable Estimate gain,
        boolean accepted) {
    /** The headings of {@link #row}. */
    public static final List<String> HEADER =
            List.of("T", "Epsilon", "Epsilon used", "Beliefs", "Average reward", "Gain", "Verdict");

    /** Rounded for people. */
    public List<String> row() {
        return List.of(
                String.valueOf(settings.depth()),
                Numbers.significant(settings.epsilon(), 6),
                Numbers.significant(epsilonUsed, 6),
                String.format(Locale.ROOT, "%,d", beliefs),
                reward.describe(),
                gain == null ? "" : gain.describe(),
                gain == null ? "start" : accepted ? "accepted" : "rejected");
    }
}
