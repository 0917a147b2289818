package whittle.ui.beliefs;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import whittle.figure.FigureKind;
import whittle.figure.FigureRequest;
import whittle.figure.draw.Figure;
import whittle.figure.simplex.BeliefFigure;
import whittle.model.Project;
import whittle.study.PolicyGraph;
import whittle.study.SolvedArm;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** The value or the policy graph of the selected arm at the subsidy. It is solved only while its mode is shown. */
final class SubsidyFigures {
    final ObjectProperty<Picture> picture = new SimpleObjectProperty<>(Picture.NONE);

    /** The most beliefs in a policy graph. */
    final IntegerProperty nodes = new SimpleIntegerProperty(PolicyGraph.NODES);

    private final BeliefsModel model;
    private final Mode mode;
    private final FigureKind kind;
    private final JobSlot solving;
    private Optional<Question> asked = Optional.empty();
    private Optional<SolvedArm> solvedFor = Optional.empty();
    private Picture solved = Picture.NONE;

    /** All that the figure depends on. Sharper indices do not change it. */
    private record Question(Project project, int entry, double subsidy, int nodes) {}

    SubsidyFigures(Session session, BeliefsModel model, Mode mode, FigureKind kind) {
        this.model = model;
        this.mode = mode;
        this.kind = kind;
        solving = session.newJobSlot();
        for (ObservableValue<?> input : List.of(model.mode, model.arm, model.subsidyInUse, model.figure, nodes)) {
            input.addListener((property, before, now) -> follow());
        }
        follow();
    }

    private void follow() {
        SolvedArm arm = model.arm.get().orElse(null);
        if (arm == null || model.mode.get() != mode || model.subsidyInUse.get().isEmpty()) {
            solving.abandon();
            asked = Optional.empty();
            return;
        }
        Question question = new Question(
                arm.project(), arm.entry(), model.subsidyInUse.get().getAsDouble(), nodes.get());
        boolean sameRows = SolvedArm.sameRows(solvedFor, Optional.of(arm));
        if (!sameRows || !asked.equals(Optional.of(question))) {
            asked = Optional.of(question);
            solvedFor = Optional.of(arm);
            solved = new Picture(solved.figure().filter(old -> sameRows), "Solving at this subsidy…");
            FigureRequest request = new FigureRequest.AtSubsidy(arm, question.subsidy, question.nodes);
            solving.start(
                    "Solving at a subsidy",
                    job -> kind.make(request, job),
                    made -> adopt(Picture.of(made)),
                    failure -> adopt(Picture.saying(failure.message())));
        }
        adopt(solved);
    }

    private void adopt(Picture next) {
        solved = next;
        picture.set(new Picture(next.figure().map(this::inViewer), next.notice()));
    }

    /** Beliefs coloured by their value keep the viewer's layout, zoom and selection. */
    private Figure inViewer(Figure figure) {
        return figure instanceof BeliefFigure beliefs
                ? model.figureOf(
                        model.arm.get().orElse(beliefs.arm()),
                        beliefs.shading(),
                        model.emphasis().at(beliefs.emphasis().subsidy()))
                : figure;
    }
}
