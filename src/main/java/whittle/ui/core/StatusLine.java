package whittle.ui.core;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Predicate;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.PauseTransition;
import javafx.animation.Timeline;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.util.Duration;
import org.controlsfx.control.StatusBar;
import whittle.io.latex.Maths;
import whittle.ui.control.Controls;

/** The status bar: the work in progress with a way to cancel it, or else the latest remark. */
public final class StatusLine {
    public final StatusBar bar = new StatusBar();
    private final Session session;
    private final Label text = Controls.named(new Label(), "status");
    private final ProgressBar progress = new ProgressBar();
    private final Button cancel;
    private final Predicate<Job> own;

    public StatusLine(Session session) {
        this(session, job -> true);
    }

    /** For a dialog, which tells only of some jobs. */
    public StatusLine(Session session, Predicate<Job> own) {
        this.own = own;
        this.session = session;
        cancel = Controls.named(
                Controls.styled(
                        Controls.button(
                                "Cancel",
                                "Stop the work in progress.",
                                () -> visible().forEach(Job::cancel)),
                        Styles.SMALL),
                "cancel");
        progress.setAccessibleText("Progress");
        progress.setPrefWidth(180);
        bar.setText("");
        bar.getLeftItems().add(Controls.row(progress, cancel, text));
        PauseTransition fading = new PauseTransition(Duration.seconds(10));
        fading.setOnFinished(event -> session.messages().remark().set(""));
        session.messages().remark().addListener((property, before, now) -> fading.playFromStart());
        // Jobs only note their progress, however often. It is read from here, ten times a second.
        Timeline poll = new Timeline(new KeyFrame(Duration.millis(100), event -> refresh()));
        poll.setCycleCount(Animation.INDEFINITE);
        bar.sceneProperty()
                .flatMap(scene -> scene.windowProperty())
                .flatMap(window -> window.showingProperty())
                .orElse(false)
                .addListener((property, before, showing) -> {
                    if (showing) {
                        poll.play();
                    } else {
                        poll.stop();
                    }
                });
        refresh();
    }

    private List<Job> visible() {
        return session.jobs().running().stream()
                .filter(own.and(Job::isWorthShowing))
                .toList();
    }

    private void refresh() {
        List<Job> jobs = visible();
        Controls.show(progress, !jobs.isEmpty());
        Controls.show(cancel, !jobs.isEmpty());
        progress.setProgress(jobs.isEmpty() ? 0 : Math.max(0, jobs.get(0).fraction()));
        String remark = session.messages().remark().get().strip();
        text.setText(Maths.plain(
                jobs.isEmpty()
                        ? (remark.isEmpty() ? "Ready" : remark)
                        : jobs.get(0).describe() + (jobs.size() > 1 ? ", and " + (jobs.size() - 1) + " more" : "")));
    }
}
