package whittle.study.tuning;

import java.util.List;
import whittle.model.IndexSettings;

/**
 * The outcome of tuning.
 *
 * @param chosen the settings of the last trial that was accepted
 * @param tolerance the gain in average reward that a trial had to exceed
 * @param notes which steps were not tried and why, and other caveats
 * @param complete false after a cancel
 */
public record Tuning(IndexSettings chosen, List<Trial> trials, double tolerance, List<String> notes, boolean complete) {
    public Tuning {
        trials = List.copyOf(trials);
        notes = List.copyOf(notes);
    }
}
