package whittle.io.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.settings.Settings;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.study.custom.CustomExperiment;
import whittle.study.custom.PointIndex;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointGrid;
import whittle.study.experiment.PointRace;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyParameter;
import whittle.study.paper.BuiltInStudy;

/**
 * A study rebuilt from nothing but what its folder holds, whichever release computed it. It can be shown and exported, and
 * not continued: another release may give other numbers.
 */
public record SavedStudy(Study study, List<PointResult> results) {
    private static final String VARIED = "varied, in place of the above: ";
    private static final Pattern NEXT_PART = Pattern.compile(", (?![0-9]+\\])");

    /** A stored point, with its place as {@link Study#describe} gave it. */
    public record Point(String place, PointResult result) {}

    /**
     * Puts a study together from its saved points.
     *
     * @throws InvalidInputException if the points do not belong to one study
     */
    public static SavedStudy of(
            String name, String fingerprint, String title, List<String> settings, List<Point> stored) {
        List<Point> points = stored.stream()
                .sorted(Comparator.comparingInt(point -> point.result.point()))
                .toList();
        Optional<Experiment> builtIn = Keyed.find(BuiltInStudy.class, name.replaceFirst("-quick$", ""))
                .map(known -> known.experiment(name.endsWith("-quick")));
        List<String> keys = builtIn.map(
                        known -> known.dimensions().stream().map(Dimension::key).toList())
                .orElseGet(() -> List.of(after(VARIED, ".*", settings).split(", ", -1)));
        List<List<String>> places =
                points.stream().map(point -> parts(point.place, keys.size())).toList();
        if (places.stream().map(List::size).distinct().count() != 1) {
            throw new InvalidInputException(
                    points.isEmpty() ? "it has no finished point" : "its points are of different studies");
        }
        List<Dimension> dimensions = IntStream.range(0, places.get(0).size())
                .mapToObj(d -> dimension(
                        d < keys.size() ? keys.get(d) : "axis" + (d + 1),
                        places.stream().map(place -> place.get(d)).distinct().toList(),
                        builtIn))
                .toList();
        PointGrid grid = new PointGrid(dimensions);
        Map<String, Integer> numbers = new LinkedHashMap<>();
        IntStream.range(0, grid.size()).forEach(point -> numbers.put(grid.describe(point), point));
        List<PointResult> results =
                points.stream().map(point -> renumbered(point, numbers)).toList();
        Stored experiment = builtIn.map(
                        known -> new Stored(settings, dimensions, known.columns(), known.plots(), known.curveLabel()))
                .orElseGet(() -> custom(settings, dimensions, results));
        return new SavedStudy(new Study(name, title, experiment.fitted(results), settings, fingerprint), results);
    }

    /** Its title, or what it varies if it had none. */
    public String name() {
        return name(study.title(), study.describe(0));
    }

    /** Releases up to 1.1 gave every untitled study the same title, so what varied is read from the place of a point. */
    static String name(String title, String place) {
        return !title.equals("Custom study")
                ? title
                : Study.titleOf(
                        "",
                        Stream.of(place.split(" = \\S+?(, |$)", -1))
                                .filter(label -> !label.isEmpty() && !label.equals("Instance"))
                                .toList());
    }

    /** The release that computed it. */
    public String release() {
        return after("version: Whittle Workbench ", ".*", study.settings());
    }

    private static String after(String lead, String rest, List<String> settings) {
        Matcher found = Pattern.compile("(?m)(?:^| )" + Pattern.quote(lead) + "(" + rest + ")")
                .matcher(String.join("\n", settings));
        return found.find() ? found.group(1) : "";
    }

    // The name of a category may hold a comma itself.
    private static List<String> parts(String place, int count) {
        List<String> parts = new ArrayList<>(List.of(NEXT_PART.split(place, -1)));
        for (int k = parts.size() - 1; k > 0 && parts.size() > count; k--) {
            if (!parts.get(k - 1).contains(" = ") && !parts.get(k).contains(" = ")) {
                parts.set(k - 1, parts.get(k - 1) + ", " + parts.remove(k));
            }
        }
        return parts;
    }

    private static PointResult renumbered(Point point, Map<String, Integer> numbers) {
        Integer number = numbers.get(point.place);
        if (number == null) {
            throw new InvalidInputException("the place of a point cannot be read: " + point.place);
        }
        PointResult result = point.result;
        return new PointResult(number, result.status(), result.values(), result.curves(), result.note());
    }

    private static Dimension dimension(String key, List<String> parts, Optional<Experiment> builtIn) {
        Optional<Dimension> known = builtIn.stream()
                .flatMap(study -> study.dimensions().stream())
                .filter(dimension -> dimension.key().equals(key))
                .findFirst();
        if (!parts.stream().allMatch(part -> part.matches(".* = -?[0-9][0-9,.e-]*"))) {
            return Dimension.named(
                    key, known.map(dimension -> dimension.column().label()).orElse(key), parts);
        }
        String label = parts.get(0).substring(0, parts.get(0).lastIndexOf(" = "));
        double[] values = parts.stream()
                .mapToDouble(part -> Double.parseDouble(
                        part.substring(part.lastIndexOf(" = ") + 3).replace(",", "")))
                .toArray();
        boolean whole = known.map(dimension -> dimension.column().type() == Column.Type.INTEGER)
                .orElse(key.equals(Dimension.INSTANCE));
        Dimension plain = Dimension.of(
                Keyed.find(StudyParameter.class, key).orElse(whole ? StudyParameter.ARMS : StudyParameter.ENTRY),
                key,
                label,
                values);
        return key.equals(Dimension.INSTANCE)
                ? new Dimension(plain.column(), plain.values(), Dimension.Scale.CATEGORIES)
                : known.map(dimension -> new Dimension(plain.column(), plain.values(), dimension.scale()))
                        .orElse(plain);
    }

    /** Whether a learner or the oracle raced, and not an own policy or a plug-in of its name. */
    private static boolean isBuiltIn(PolicyId id, List<String> settings, List<PointResult> results) {
        String column = PointRace.secondsPerRun(id).key();
        return settings.stream().noneMatch(line -> line.startsWith("policy " + id.key() + ":"))
                && results.stream().anyMatch(result -> result.values().containsKey(column))
                && results.stream()
                        .flatMap(result -> result.curves().stream())
                        .flatMap(curve -> Stream.ofNullable(curve.policy()))
                        .allMatch(other -> other.equals(id) || !other.key().equals(id.key()));
    }

    private static Stored custom(List<String> settings, List<Dimension> dimensions, List<PointResult> results) {
        List<PolicyId> policies = new ArrayList<>();
        for (String key : after("policies=", ".*(?= precision=)", settings).split("\\+", -1)) {
            policies.add(PolicyCatalogue.builtIn(key)
                    .filter(id -> !Settings.LEARNING_POLICIES.contains(key) || isBuiltIn(id, settings, results))
                    .or(() -> results.stream()
                            .flatMap(result -> result.curves().stream())
                            .flatMap(curve -> Stream.ofNullable(curve.policy()))
                            .filter(id -> id.key().equals(key))
                            .findFirst())
                    .orElse(new PolicyId(key, key, PolicyKind.values().length + policies.size())));
        }
        String baseline = after("baseline=", ".*(?= measure=)", settings);
        Measure measure =
                Keyed.find(Measure.class, after("measure=", "\\S*", settings)).orElse(Measure.AVERAGE);
        PointRace race = new PointRace(
                policies,
                policies.stream()
                        .filter(id -> id.key().equals(baseline))
                        .findFirst()
                        .orElse(policies.get(0)),
                measure,
                after("bound=", "\\S*", settings).equals("true"),
                true,
                false,
                List.of());
        List<Column> columns = new ArrayList<>();
        List<Plot> plots = new ArrayList<>();
        String[] charted = after("charted: index of arm ", "\\d{1,9}(?: step \\d+)? at .*", settings)
                .split(" at ", 2);
        if (charted.length == 2) {
            PointIndex index = new PointIndex(
                    Integer.parseInt(charted[0].split(" ", 2)[0]) - 1, SpotText.parse(charted[1], List.of()));
            columns.addAll(index.columns(List.of()));
            plots.addAll(index.plots(dimensions, "arm " + charted[0], List.of()));
        }
        // Whatever the points lack is dropped, as all of this is if there was no race.
        columns.addAll(race.columns());
        plots.addAll(race.plots(dimensions.get(0).key()));
        columns.addAll(List.of(CustomExperiment.DROPPED, CustomExperiment.SECONDS));
        return new Stored(settings, dimensions, columns, plots, race.curveLabel(measure.label()));
    }

    private record Stored(
            List<String> settings,
            List<Dimension> dimensions,
            List<Column> columns,
            List<Plot> plots,
            String curveLabel)
            implements Experiment {
        /** With exactly the columns that the points have, also those that this release no longer makes. */
        Stored fitted(List<PointResult> results) {
            Map<String, Object> cells = new TreeMap<>();
            results.forEach(result -> cells.putAll(result.values()));
            List<Column> kept = new ArrayList<>(columns);
            kept.removeIf(column -> cells.remove(column.key()) == null);
            cells.forEach((key, cell) -> kept.add(Column.of(
                    key,
                    key,
                    cell instanceof Estimate
                            ? Column.Type.ESTIMATE
                            : cell instanceof Number ? Column.Type.REAL : Column.Type.TEXT)));
            List<String> keys = dimensions.stream().map(Dimension::key).toList();
            Set<String> drawn = new HashSet<>(keys);
            kept.forEach(column -> drawn.add(column.key()));
            return new Stored(
                    settings,
                    dimensions,
                    kept,
                    plots.stream()
                            .filter(plot -> keys.contains(plot.xKey()))
                            .map(plot -> plot.within(drawn))
                            .filter(plot -> !plot.lines().isEmpty())
                            .toList(),
                    curveLabel);
        }

        @Override
        public void run(Experiment.Point point, PointValues findings, Progress progress) {
            throw new InvalidInputException("saved results cannot be continued. Run the study itself.");
        }
    }
}
