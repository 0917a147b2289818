package whittle.figure.kept;

import whittle.figure.FigureMaker;
import whittle.figure.draw.Figure;
import whittle.figure.page.PageChoices;
import whittle.model.Progress;
import whittle.model.Project;

/** The value of a kept item that is drawn: one figure, or several as panels. */
public sealed interface FigureItem permits KeptFigure, KeptPanels {
    /** All that its author chose. What the project says of figures in general no longer reaches it. */
    PageChoices choices();

    FigureItem withChoices(PageChoices other);

    /** As it was when it was kept. That may take as long as solving its arm. */
    Figure figure(FigureMaker maker, Progress progress);

    boolean isOutOfDate(Project present);

    /** What it shows, in a line for each figure. */
    String describe();
}
