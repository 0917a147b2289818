package whittle.figure.kept;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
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
                .map(study -> Origin.of(study.withRenamedVariable(old, name)))
                .map(renamed -> new KeptFigure(id, renamed, chart.map(own -> own.from(renamed)), choices))
                .orElse(this);
    }

    /** A name to begin with, such as "Gain, miss = 0.1". */
    public String suggestedName() {
        boolean few = origin.project().variables().size() <= MOST_VARIABLES_IN_A_NAME;
        return few ? describe() : subject();
    }

    @Override
    public String describe() {
        // A study has its own values for what it varies.
        return subject()
                + origin.project().variables().stream()
                        .filter(variable -> !origin.kind().equals(Origin.STUDY))
                        .map(variable -> ", " + variable.name() + " = " + Numbers.exact(variable.value()))
                        .collect(Collectors.joining());
    }

    private String subject() {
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
