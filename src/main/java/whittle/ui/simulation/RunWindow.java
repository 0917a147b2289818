package whittle.ui.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import whittle.figure.FigureKind;
import whittle.figure.FigureRequest;
import whittle.figure.TimelineFigure;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.policy.catalogue.Contender;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.export.FigureWindow;

/** One run as arms against epochs, or what a learner made of it, in the project as it stood when this was opened. */
final class RunWindow {
    private static final List<FigureKind> VIEWS =
            List.of(FigureKind.TIMELINE, FigureKind.ESTIMATES, FigureKind.LEARNED_INDICES);

    private final Session session;
    private final Project project;
    private final FigureWindow window;
    private final DropDown<Contender> policy;
    private final DropDown<FigureKind> view;
    private final DropDown<Integer> arm;
    private final StringProperty explanation = new SimpleStringProperty("");
    private int run = 1;
    private int epochs = TimelineFigure.EPOCHS;

    RunWindow(Session session) {
        this.session = session;
        project = session.project();
        window = new FigureWindow(session);
        List<Contender> all = session.catalogue().players(project);
        view = Controls.named(
                new DropDown<>(
                        "View", "What to show of the learner's run.", VIEWS, FigureKind::label, chosen -> draw()),
                "run-view");
        arm = new DropDown<>(
                "Arm",
                "The arm that is learned. Of several copies, the first is shown.",
                IntStream.range(0, project.arms().size()).boxed().toList(),
                project::armName,
                chosen -> draw());
        arm.setMaxWidth(150);
        arm.display(0);
        Optional<Contender> learner = session.catalogue().firstLearner(project);
        view.display(learner.isPresent() ? FigureKind.LEARNED_INDICES : FigureKind.TIMELINE);
        policy = new DropDown<>(
                "Policy", "Who plays the run.", all, contender -> contender.id().label(), chosen -> draw());
        policy.display(Stream.concat(
                        learner.map(one -> one.id().key()).stream(),
                        whittleFirst(project.simulation().policyNames()))
                .flatMap(name ->
                        all.stream().filter(contender -> contender.id().key().equals(name)))
                .findFirst()
                .orElse(all.get(0)));
    }

    /** A race's first policy is often only its baseline. */
    private static Stream<String> whittleFirst(List<String> names) {
        return Stream.concat(names.stream().filter(PolicyKind.WHITTLE.key()::equals), names.stream());
    }

    void show() {
        Field number = Field.whole("Run", "Which run of the race to show, with the same random numbers.", value -> {
            run = value;
            draw();
        });
        Field length = Controls.named(
                Field.whole("Epochs", "How many of the first epochs to show.", value -> {
                    epochs = value;
                    draw();
                }),
                "timeline-epochs");
        number.display(run);
        length.display(epochs);
        number.setPrefColumnCount(3);
        length.setPrefColumnCount(3);
        BooleanBinding timeline = Bindings.createBooleanBinding(
                () -> kind() == FigureKind.TIMELINE, view.valueProperty(), policy.valueProperty());
        window.show(
                "One run",
                explanation,
                List.of(
                        Controls.labelled("Policy", policy),
                        Controls.shownWhen(view, policy.valueProperty().map(Contender::showsLearning)),
                        Controls.shownWhen(arm, timeline.not()),
                        Controls.labelled("Run number", number),
                        Controls.shownWhen(Controls.labelled("Epochs", length), timeline)),
                number,
                length);
        draw();
    }

    private FigureKind kind() {
        return policy.getValue().showsLearning() ? view.getValue() : FigureKind.TIMELINE;
    }

    private void draw() {
        FigureKind kind = kind();
        explanation.set(
                switch (kind) {
                    case ESTIMATES ->
                        "The posterior mean of one cell in each row that is learned. The faded lines are the truth.";
                    case LEARNED_INDICES ->
                        policy.getValue().keepsModel()
                                ? "The indices that the learner ranked by. The faded lines are those of the true arm."
                                : "Q-learning ranks by advantages at no subsidy. They need not approach the true indices, which are faded.";
                    default ->
                        "The colours are the true states, which a hidden arm does not show. A marker is an activation, and "
                                + (project.isPlain()
                                        ? "its shape the feedback."
                                        : "tells the action and the feedback. A small one is what a resting arm showed.");
                });
        FigureRequest request = kind == FigureKind.TIMELINE
                ? new FigureRequest.OfRun(project, policy.getValue(), run, epochs, session.solver())
                : new FigureRequest.OfLearner(project, policy.getValue(), run, arm.getValue(), session.solver());
        window.draw("Playing a run", job -> kind.make(request, job));
    }
}
