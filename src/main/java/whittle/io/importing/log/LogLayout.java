package whittle.io.importing.log;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whittle.fit.CalendarUnit;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Project;

/**
 * How to read a log. What is null, empty or left out is told from the log itself.
 *
 * @param wide whether each row is an arm, and each epoch a column
 * @param columns the heading of each, or an empty text for none. Of a wide log's observations, actions and rewards, the word that their headings share
 * @param cuts the ascending thresholds at which a numeric observation is cut
 * @param active the actions that count as active, so that all others are passive
 * @param merge whether several rows of one arm and epoch become one
 */
public record LogLayout(
        boolean wide,
        Map<LogColumn, String> columns,
        @Nullable CalendarUnit bin,
        @Nullable DateOrder dates,
        List<Double> cuts,
        List<String> active,
        boolean merge) {
    public static final LogLayout LONG = new LogLayout(false, Map.of(), null, null, List.of(), List.of(), false);

    public LogLayout {
        columns = Map.copyOf(columns);
        cuts = List.copyOf(cuts);
        active = List.copyOf(active);
        for (int k = 0; k < cuts.size(); k++) {
            if (!Double.isFinite(cuts.get(k)) || (k > 0 && cuts.get(k) <= cuts.get(k - 1))) {
                throw new InvalidInputException("The thresholds must be numbers in ascending order.");
            }
        }
    }

    /** Wide if the headings have no epoch, and count the epochs themselves. */
    public static LogLayout guess(LogCells cells) {
        return LONG.withWide(LogColumn.EPOCH.among(cells.headings()).isEmpty() && WideLog.isLikely(cells));
    }

    /** The headings that a column may be given. */
    public List<String> choices(LogCells cells, LogColumn column) {
        return (wide ? WideLog.choices(cells, column) : cells.headings())
                .stream().filter(heading -> !heading.isEmpty()).toList();
    }

    /** The heading that is given or recognised; empty if there is none. */
    public Optional<String> heading(LogCells cells, LogColumn column) {
        String given = columns.get(column);
        return given != null
                ? Optional.of(given).filter(heading -> !heading.isEmpty())
                : column.among(choices(cells, column).stream()
                        .filter(heading -> !columns.containsValue(heading))
                        .toList());
    }

    /** With the thresholds and the length of epoch that a project was fitted with, unless it has its own. */
    public LogLayout suiting(Project project, LogCells cells) {
        boolean dated = wide
                ? cells.headings().stream().anyMatch(Dates::looksLikeOne)
                : heading(cells, LogColumn.EPOCH)
                        .map(cells.headings()::indexOf)
                        .filter(column -> column >= 0 && Dates.looksLikeOne(cells.text(0, column)))
                        .isPresent();
        List<Double> named = project.arms().stream()
                .findFirst()
                .map(arm -> Thresholds.of(arm.kind() == ArmKind.HIDDEN ? arm.observations() : arm.states()))
                .orElse(List.of());
        return withCuts(cuts.isEmpty() ? named : cuts)
                .withBin(
                        bin == null && dated
                                ? CalendarUnit.statedIn(project.description()).orElse(null)
                                : bin);
    }

    public LogLayout withWide(boolean value) {
        return new LogLayout(value, Map.of(), bin, dates, cuts, active, merge);
    }

    public LogLayout with(LogColumn column, String heading) {
        Map<LogColumn, String> changed = new HashMap<>(columns);
        changed.put(column, heading);
        return new LogLayout(wide, changed, bin, dates, cuts, active, merge);
    }

    public LogLayout withBin(@Nullable CalendarUnit value) {
        return new LogLayout(wide, columns, value, dates, cuts, active, merge);
    }

    public LogLayout withDates(@Nullable DateOrder value) {
        return new LogLayout(wide, columns, bin, value, cuts, active, merge);
    }

    public LogLayout withCuts(List<Double> value) {
        return new LogLayout(wide, columns, bin, dates, value, active, merge);
    }

    public LogLayout withActive(List<String> value) {
        return new LogLayout(wide, columns, bin, dates, cuts, value, merge);
    }

    public LogLayout withMerge(boolean value) {
        return new LogLayout(wide, columns, bin, dates, cuts, active, value);
    }
}
