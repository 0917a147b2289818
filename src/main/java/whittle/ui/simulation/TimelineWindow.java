package whittle.ui.simulation;

import java.util.List;
import javafx.beans.property.SimpleStringProperty;
import whittle.figure.TimelineFigure;
import whittle.model.Project;
import whittle.policy.catalogue.Contender;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.export.FigureWindow;

/** One run as arms against epochs, of the project as it stood when this was opened. */
final class TimelineWindow {
    private final Session session;
    private final Project project;
    private final FigureWindow window;
    private final DropDown<Contender> policy;
    private int run = 1;
    private int epochs = TimelineFigure.EPOCHS;

    TimelineWindow(Session session) {
        this.session = session;
        project = session.project();
        window = new FigureWindow(session);
        List<Contender> all = session.catalogue().all(project);
        policy = new DropDown<>(
                "Policy", "Who plays the run.", all, contender -> contender.id().label(), chosen -> draw());
        policy.display(project.simulation().policyNames().stream()
                .flatMap(name ->
                        all.stream().filter(contender -> contender.id().key().equals(name)))
                .findFirst()
                .orElse(all.get(0)));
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
        window.show(
                "Timeline of one run",
                new SimpleStringProperty(
                        "The colours are the true states, which a hidden arm does not show. A marker is an activation, and its shape the feedback."),
                List.of(
                        Controls.labelled("Policy", policy),
                        Controls.labelled("Run number", number),
                        Controls.labelled("Epochs", length)),
                number,
                length);
        draw();
    }

    private void draw() {
        Contender player = policy.getValue();
        int number = run;
        int length = epochs;
        window.draw("Playing a run", job -> TimelineFigure.of(project, player, number, length, session.solver(), job));
    }
}
