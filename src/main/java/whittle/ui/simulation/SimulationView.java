package whittle.ui.simulation;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.figure.draw.Figure;
import whittle.ui.control.Controls;
import whittle.ui.control.Headline;
import whittle.ui.core.Session;

/** The Simulation tab. */
public final class SimulationView {
    private final VBox root;
    private final RaceView race;

    public SimulationView(Session session, SimulationModel model) {
        race = new RaceView(session, model);
        StepView steps = new StepView(session);
        ToggleButton racing = Controls.styled(
                Controls.explained(new ToggleButton("Race"), "Race", "Compare the policies over many runs."),
                Styles.LEFT_PILL);
        ToggleButton stepping = Controls.named(
                Controls.styled(
                        Controls.explained(
                                new ToggleButton("Step through"), "Step through", "Play one run, an epoch at a time."),
                        Styles.RIGHT_PILL),
                "step-through");
        racing.setSelected(true);
        racing.selectedProperty().addListener((property, before, on) -> stepping.setSelected(!on));
        stepping.selectedProperty().addListener((property, before, on) -> {
            racing.setSelected(!on);
            if (on) {
                steps.enter();
            }
        });
        model.running().addListener((property, before, running) -> racing.setSelected(running || racing.isSelected()));
        HBox modes = new HBox(racing, stepping);
        modes.setMinWidth(Region.USE_PREF_SIZE);
        model.onShow(() -> racing.setSelected(true));
        RaceControls controls = new RaceControls(session, model, modes);
        // One line holds whichever message matters most, so that none moves the rest.
        StringBinding problem = Bindings.when(stepping.selectedProperty().and(controls.problem.isEmpty()))
                .then(steps.problem)
                .otherwise(controls.problem);
        Headline failure = Controls.named(new Headline("What is wrong"), "race-failure");
        problem.subscribe(text -> Finding.of(text, Headline.Tone.BAD).showIn(failure));
        failure.visibleProperty().bind(problem.isNotEmpty());
        race.headline.visibleProperty().bind(problem.isEmpty().and(racing.selectedProperty()));
        steps.status.visibleProperty().bind(problem.isEmpty().and(stepping.selectedProperty()));
        StackPane message = new StackPane(race.headline, steps.status, failure);
        message.setAlignment(Pos.CENTER_LEFT);
        message.setMinWidth(0);
        root = Controls.styled(
                Controls.column(
                        controls.root,
                        Controls.row(
                                Controls.growing(message),
                                Controls.shownWhen(
                                        Controls.rigid(Controls.row(race.state)), racing.selectedProperty())),
                        Controls.growing(Controls.shownWhen(race.root, racing.selectedProperty())),
                        Controls.growing(Controls.shownWhen(steps.root, stepping.selectedProperty()))),
                "pane");
    }

    public Node root() {
        return root;
    }

    public Optional<Figure> figure() {
        return race.chart.figure();
    }
}
