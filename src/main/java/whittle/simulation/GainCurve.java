package whittle.simulation;

import java.util.List;
import whittle.model.Values;

/**
 * One policy's reward less another's, over time.
 *
 * @param baseline the key of the other policy
 * @param epochs counted from 1
 * @param margin half the width of the 95% interval at each of them, or 0 where there can be none
 */
public record GainCurve(String baseline, Measure measure, Values epochs, Values mean, Values margin) {
    /** From the gain at each of the epochs. */
    public static GainCurve of(PolicyResult baseline, Measure measure, Values epochs, List<Estimate> gains) {
        Values rewards = baseline.curve(measure).mean();
        Estimate[] rounded = new Estimate[epochs.size()];
        for (int k = 0; k < rounded.length; k++) {
            rounded[k] = gains.get(k).withoutRounding(rewards.get((int) epochs.get(k) - 1));
        }
        return new GainCurve(
                baseline.id().key(),
                measure,
                epochs,
                Values.of(rounded.length, k -> rounded[k].mean()),
                Values.of(rounded.length, k -> rounded[k].margin()));
    }

    /** The baseline's gain over the policy that this curve belongs to. */
    GainCurve reversed(String owner) {
        // Subtracting from zero never gives -0.
        return new GainCurve(owner, measure, epochs, Values.of(mean.size(), k -> 0 - mean.get(k)), margin);
    }
}
