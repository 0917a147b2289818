package whittle.study.experiment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Version;

/**
 * An ordered list of points, and the tables and charts of any that have finished. It comes from {@code BuiltInStudy} or
 * {@code CustomStudy}, and {@link StudyRunner} computes it.
 */
public final class Study {
    private static final Column STATUS =
            Column.of("status", "Status", Column.Type.TEXT).asDetail();
    private static final Column NOTE =
            Column.of("note", "Note", Column.Type.TEXT).asDetail();

    private final String name;
    private final String title;
    private final Experiment experiment;
    private final PointGrid grid;
    private final List<String> settings;
    private final String fingerprint;

    public Study(String name, String title, Experiment experiment) {
        this(name, title, experiment, settingsOf(experiment), fingerprint(experiment));
    }

    /** A study as it was saved, perhaps by another release, with the settings and fingerprint that it had then. */
    public Study(String name, String title, Experiment experiment, List<String> settings, String fingerprint) {
        this.name = name;
        this.title = title;
        this.experiment = experiment;
        this.settings = List.copyOf(settings);
        this.fingerprint = fingerprint;
        grid = new PointGrid(experiment.dimensions());
    }

    private static List<String> settingsOf(Experiment experiment) {
        return Stream.concat(
                        Stream.of("version: Whittle Workbench " + Version.current()), experiment.settings().stream())
                .toList();
    }

    private static String fingerprint(Experiment experiment) {
        StudyHash digest = new StudyHash();
        settingsOf(experiment).forEach(digest::add);
        experiment.columns().forEach(column -> digest.add(column.key() + " " + column.type()));
        for (Dimension dimension : experiment.dimensions()) {
            digest.add(dimension.key());
            for (Object value : dimension.values()) {
                if (value instanceof Number number) {
                    digest.add(number.doubleValue());
                } else {
                    digest.add(value.toString());
                }
            }
        }
        return digest.finish();
    }

    /** A title from the labels of what varies, such as "Study: index by miss and Discount β". */
    public static String titleOf(String lead, List<String> varied) {
        return "Study: " + lead + (varied.isEmpty() ? "random arms" : String.join(" and ", varied));
    }

    /** A word that is safe in a file name. */
    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    /** The version and every setting behind the results, in a few lines. */
    public List<String> settings() {
        return settings;
    }

    /** Equal for two studies only if they have the same version, settings, arms and points. */
    public String fingerprint() {
        return fingerprint;
    }

    /** The number of points. */
    public int size() {
        return grid.size();
    }

    /** A point in words, such as "States = 3, Arms N = 30". */
    public String describe(int point) {
        return grid.describe(point);
    }

    /** The columns that {@link PointResult#values} fill. */
    public List<Column> valueColumns() {
        return experiment.columns();
    }

    /** Any failure but a cancel becomes the result. */
    public PointResult compute(int point, Progress progress) {
        try {
            PointValues findings = new PointValues();
            experiment.run(new Experiment.Point(grid.at(point)), findings, progress);
            return findings.done(point);
        } catch (CancellationException e) {
            throw e;
        } catch (InvalidInputException e) {
            return without(point, PointResult.Status.REFUSED, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return without(point, PointResult.Status.FAILED, "Out of memory. Allow fewer beliefs, or give Java more.");
        } catch (RuntimeException e) {
            StackTraceElement[] trace = e.getStackTrace();
            return without(
                    point,
                    PointResult.Status.FAILED,
                    "An internal error; please report it: " + e + (trace.length == 0 ? "" : " at " + trace[0]));
        }
    }

    private static PointResult without(int point, PointResult.Status status, String reason) {
        return new PointResult(point, status, Map.of(), List.of(), reason.replace("\n", "; "));
    }

    /**
     * One row for each point, in order: its place, its values, its "status" and its "note". The status is "done",
     * "refused", "failed", or "pending" for a point that is not among the results.
     */
    public StudyTable table(Collection<PointResult> results) {
        List<Map<String, Object>> rows =
                IntStream.range(0, size()).mapToObj(grid::at).toList();
        rows.forEach(row -> row.put(STATUS.key(), "pending"));
        for (PointResult result : results) {
            Map<String, Object> row = rows.get(result.point());
            row.putAll(result.values());
            row.put(STATUS.key(), result.status().key());
            row.put(NOTE.key(), result.note());
        }
        return new StudyTable(
                Stream.of(grid.columns(), valueColumns(), List.of(STATUS, NOTE))
                        .flatMap(List::stream)
                        .toList(),
                rows);
    }

    /** For a study of several generated instances, the means over those that are done, with intervals across them. */
    public Optional<StudyTable> averages(Collection<PointResult> results) {
        PointGrid rest = grid.without(Dimension.INSTANCE);
        return rest.size() == size() ? Optional.empty() : Optional.of(Averages.of(rest, valueColumns(), rows(results)));
    }

    /**
     * The main chart, then the others. They are always the same ones, and are followed by a chart against the epoch for
     * each finished point that has curves. Instances are averaged, unless nothing else varies.
     */
    public List<Chart> charts(Collection<PointResult> results) {
        PointGrid rest = grid.without(Dimension.INSTANCE);
        boolean alone = rest.dimensions().isEmpty();
        List<Map<String, Object>> rows =
                alone ? rows(results) : averages(results).map(StudyTable::rows).orElseGet(() -> rows(results));
        List<Chart> charts = new ArrayList<>();
        experiment.plots().forEach(plot -> charts.addAll(plot.charts(alone ? grid : rest, rows)));
        for (PointResult result : done(results)) {
            if (!result.curves().isEmpty()) {
                String label = experiment.curveLabel();
                charts.add(new Chart(
                        label + ": " + describe(result.point()),
                        "Epoch",
                        label,
                        false,
                        false,
                        List.of(),
                        result.curves(),
                        true));
            }
        }
        return charts;
    }

    private List<Map<String, Object>> rows(Collection<PointResult> results) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (PointResult result : done(results)) {
            Map<String, Object> row = grid.at(result.point());
            row.putAll(result.values());
            rows.add(row);
        }
        return rows;
    }

    // In order, so that a mean has the same digits however its points arrived.
    private static List<PointResult> done(Collection<PointResult> results) {
        return results.stream()
                .filter(result -> result.status() == PointResult.Status.DONE)
                .sorted(Comparator.comparingInt(PointResult::point))
                .toList();
    }
}
