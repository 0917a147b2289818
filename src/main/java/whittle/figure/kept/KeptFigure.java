package whittle.figure.kept;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.figure.FigureKind;
import whittle.figure.FigureMaker;
import whittle.figure.chart.ChartFigure;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Origin;
import whittle.figure.page.PageChoices;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;

/**
 * One kept figure.
 *
 * @param id stays the same through every change, so that panels can follow it
 * @param chart its numbers, if it is a chart. Any other figure is made again from its origin
 */
public record KeptFigure(String id, Origin origin, Optional<ChartFigure> chart, PageChoices choices)
        implements FigureItem {
    private static final int MOST_VARIABLES_IN_A_NAME = 2;

    /** The figure must have an origin. */
    public static KeptFigure of(Figure figure, PageChoices choices) {
        return of(UUID.randomUUID().toString(), figure, choices);
    }

    static KeptFigure of(String id, Figure figure, PageChoices choices) {
        Origin origin = figure.origin().orElseThrow();
        // Without its choices for figures, the project is stored once for all the items that it made.
        Origin plain = origin.study().isPresent()
                ? origin
                : origin.withProject(origin.project().withFigures(Map.of()));
        return new KeptFigure(
                id,
                plain,
                figure instanceof ChartFigure chart ? Optional.of(chart.from(plain)) : Optional.empty(),
                choices);
    }

    @Override
    public KeptFigure withChoices(PageChoices other) {
        return new KeptFigure(id, origin, chart, other);
    }

    @Override
    public Figure figure(FigureMaker maker, Progress progress) {
        return chart.isPresent() ? chart.get() : maker.make(origin, progress);
    }

    @Override
    public boolean isOutOfDate(Project present) {
        return FigureUpdate.isNeeded(origin, present);
    }

    /** Follows the renaming of a variable in the study that it charts, as that study does. Its labels stay. */
    public KeptFigure withRenamedVariable(String old, String name) {
        return origin.study()
                .map(study -> Origin.of(study.withRenamedVariable(old, name))
                        .with(Origin.Flag.UNFINISHED, origin.flags().get(Origin.Flag.UNFINISHED)))
                .map(renamed -> new KeptFigure(id, renamed, chart.map(own -> own.from(renamed)), choices))
                .orElse(this);
    }

    /** A name to begin with, such as "Gain, miss = 0.1". It has the values in which others of its subject differ. */
    public String suggestedName(List<KeptFigure> others) {
        List<Map<String, String>> alike = others.stream()
                .filter(other -> other.subject().equals(subject()))
                .map(KeptFigure::values)
                .toList();
        List<String> always = variables().size() <= MOST_VARIABLES_IN_A_NAME ? variables() : List.of();
        Stream<String> differing = values().entrySet().stream()
                .filter(own -> alike.stream().anyMatch(other -> !own.getValue().equals(other.get(own.getKey()))))
                .map(own -> own.getKey() + " = " + own.getValue());
        return Stream.concat(Stream.of(subject()), Stream.concat(always.stream(), differing))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** The variables and settings that a name may give, by their symbols. A study has its own values. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        Project project = origin.project();
        if (!origin.kind().equals(Origin.STUDY)) {
            project.variables().forEach(variable -> values.put(variable.name(), Numbers.exact(variable.value())));
            values.putIfAbsent("β", Numbers.exact(project.discount()));
            origin.numbers(Origin.Flag.SUBSIDY).forEach(subsidy -> values.put("λ", Numbers.significant(subsidy, 4)));
            // A figure of some arms does not depend on the race.
            if (origin.arms().isEmpty() && !origin.kind().equals(FigureKind.INDEX.key())) {
                project.budget()
                        .ifPresentOrElse(
                                budget -> values.putIfAbsent("B", Numbers.exact(budget)),
                                () -> values.putIfAbsent("K", String.valueOf(project.activeArms())));
                values.putIfAbsent("N", String.valueOf(project.armCount()));
                values.putIfAbsent(
                        "horizon", String.valueOf(project.simulation().horizon()));
            }
        }
        return values;
    }

    @Override
    public String describe() {
        List<String> parts = new ArrayList<>(List.of(subject()));
        parts.addAll(variables());
        if (!origin.kind().equals(Origin.STUDY)) {
            parts.add("β = " + Numbers.exact(origin.project().discount()));
        }
        origin.text(Origin.Flag.UNFINISHED).ifPresent(flag -> parts.add("kept before its results were complete"));
        return String.join(", ", parts);
    }

    /** None for a study, which has its own values for what it varies. */
    private List<String> variables() {
        return origin.kind().equals(Origin.STUDY)
                ? List.of()
                : origin.project().variables().stream()
                        .map(variable -> variable.name() + " = " + Numbers.exact(variable.value()))
                        .toList();
    }

    String subject() {
        Optional<FigureKind> kind = Keyed.find(FigureKind.class, origin.kind());
        boolean namesArm = origin.arms().size() == 1 && origin.project().arms().size() > 1;
        return kind.map(known -> known.label()
                        + (namesArm
                                ? " of "
                                        + origin.project().armName(origin.arms().get(0))
                                : ""))
                .or(() -> chart.map(own -> own.labels().title()))
                .orElse("Figure");
    }
}
