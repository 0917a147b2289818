package whittle.ui.beliefs;

import java.util.List;
import java.util.Optional;
import javafx.animation.AnimationTimer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.ui.control.Controls;
import whittle.ui.control.Headline;
import whittle.ui.core.Session;

/** The achievable region beside the beliefs, with the controls that step and play through adaptive greedy. */
final class GreedyView {
    /** Playing takes this long for each step, unless the whole would then take longer than the second. */
    private static final double STEP_SECONDS = 1.2;

    private static final double MOST_SECONDS = 15;

    final SplitPane root;
    private final GreedyModel greedy;
    private final Headline headline = Controls.named(new Headline("Step"), "greedy-step");
    private final Label detail = Controls.named(Controls.styled(new Label(), "hint", "two-lines"), "greedy-detail");
    private final Button failure;
    private final Player player = new Player();

    GreedyView(Session session, BeliefsModel model, GreedyModel greedy) {
        this.greedy = greedy;
        failure = Controls.named(
                Controls.button(
                        "Go to the failure",
                        "Go to the step at which indexability fails, or else PCL.",
                        greedy::goToFailure),
                "greedy-failure");
        detail.setWrapText(true);
        detail.setAlignment(Pos.TOP_LEFT);
        Node beliefs = new BeliefCanvas(session, model, greedy.activeSet)
                .named("active-set-canvas")
                .choosing(greedy::goToRow)
                .under(new ViewOptions(model).layout());
        VBox left = Controls.column(Controls.growing(beliefs), headline, detail, Controls.row(transport(), failure));
        Node boundary = new BeliefCanvas(session, model, greedy.boundary)
                .named("region-canvas")
                .under(List.of(Controls.styled(Controls.label("Reward against active time"), "heading")));
        Region table = new GreedyTable(greedy).root;
        table.opacityProperty().bind(Bindings.when(model.stale).then(0.4).otherwise(1));
        VBox right = Controls.column(Controls.growing(boundary), table);
        table.prefHeightProperty().bind(right.heightProperty().multiply(0.33));
        root = new SplitPane(Controls.styled(left, "left-of-divider"), Controls.styled(right, "right-of-divider"));
        session.preferences().remember("region.divider", root, 0.47);
        model.mode.addListener((property, before, now) -> player.pause());
        greedy.step.addListener((property, before, now) -> refresh());
        refresh();
    }

    private Node transport() {
        Button play =
                Controls.named(Controls.button("Play", "Play through adaptive greedy.", player::toggle), "greedy-play");
        play.textProperty().bind(player.playing.map(playing -> playing ? "Pause" : "Play"));
        play.graphicProperty()
                .bind(player.playing.map(playing -> new FontIcon(playing ? Feather.PAUSE : Feather.PLAY)));
        play.setPrefWidth(80);
        HBox buttons = new HBox(
                2,
                Controls.named(Controls.button(Feather.SKIP_BACK, "First step", () -> greedy.goTo(0)), "greedy-first"),
                Controls.named(
                        Controls.button(Feather.CHEVRON_LEFT, "Step back", () -> greedy.move(-1)), "greedy-back"),
                play,
                Controls.named(
                        Controls.button(Feather.CHEVRON_RIGHT, "Next step", () -> greedy.move(1)), "greedy-next"),
                Controls.button(Feather.SKIP_FORWARD, "After the last step", () -> greedy.goTo(Integer.MAX_VALUE)));
        buttons.setAlignment(Pos.CENTER_LEFT);
        buttons.disableProperty().bind(greedy.step.map(Optional::isEmpty));
        return Controls.rigid(buttons);
    }

    private void refresh() {
        Optional<GreedyStep> step = greedy.step.get();
        GreedyStep.Words words = step.map(GreedyStep::words)
                .orElse(new GreedyStep.Words("No steps yet", Headline.Tone.PLAIN, "", List.of()));
        headline.display(words.headline(), words.tone(), words.reasons());
        detail.setText(words.detail());
        failure.setVisible(step.map(now -> now.region().result().witness()).isPresent());
    }

    /** Moves on by the clock, so a slow frame skips steps and does not slow the whole. Any other move stops it. */
    private final class Player extends AnimationTimer {
        final BooleanProperty playing = new SimpleBooleanProperty();
        private long began;
        private int first;
        private int last;

        void toggle() {
            if (playing.get()) {
                pause();
                return;
            }
            greedy.step.get().ifPresent(now -> {
                // Unless it was paused or stepped to, the user has seen none of the steps before this one.
                first = now.isLast() || !greedy.isStepping() ? 0 : now.taken();
                last = first;
                greedy.goTo(first);
                began = System.nanoTime();
                playing.set(true);
                start();
            });
        }

        void pause() {
            stop();
            playing.set(false);
        }

        @Override
        public void handle(long pulse) {
            GreedyStep now = greedy.step.get().orElse(null);
            if (now == null || now.taken() != last || now.isLast()) {
                pause();
                return;
            }
            int steps = now.region().steps().size();
            double seconds = (System.nanoTime() - began) / 1e9;
            last = (int) Math.min(steps, first + seconds / Math.min(STEP_SECONDS, MOST_SECONDS / steps));
            if (last != now.taken()) {
                greedy.goTo(last);
            }
        }
    }
}
