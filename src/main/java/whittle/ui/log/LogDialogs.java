package whittle.ui.log;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.scene.control.Button;
import javafx.scene.control.Tab;
import org.jspecify.annotations.Nullable;
import whittle.model.Project;
import whittle.ui.control.Controls;
import whittle.ui.core.Session;

/** Opens the dialogs Fit from log and Advise. Each is built on first use, and Advise begins with the fitted log. */
public final class LogDialogs {
    private final Session session;
    private final BiConsumer<Project, Runnable> begin;
    private final LogModel fitted;
    private final LogModel followed;
    private @Nullable LogDialog fitting;
    private @Nullable LogDialog advising;

    /** The last argument opens a project in the window, and runs its action unless the user declines. */
    public LogDialogs(Session session, BiConsumer<Project, Runnable> begin) {
        this.session = session;
        this.begin = begin;
        fitted = new LogModel(session, false);
        followed = new LogModel(session, true);
    }

    public void fit() {
        if (fitting == null) {
            FitModel model = new FitModel(session, fitted);
            Button use = Controls.named(
                    Controls.button("Open as a project", "Open the fitted arms in the main window.", () -> use(model)),
                    "fit-use");
            use.disableProperty().bind(model.fitted.map(Optional::isEmpty));
            fitting = new LogDialog(
                    session,
                    "Fit from log",
                    fitted,
                    new Tab("Fit", new FitView(session, model).root),
                    Optional.of(use),
                    model.fitting,
                    model.weighing,
                    model.racing);
            fitting.onResults.addListener((property, before, now) -> model.setRunning(now));
        }
        fitting.show(fitted.log.get().isPresent());
    }

    private void use(FitModel model) {
        LogDialog dialog = Objects.requireNonNull(fitting);
        dialog.finishTyping();
        model.fitted
                .get()
                .ifPresent(made -> begin.accept(made.project(), () -> {
                    followed.adopt(fitted);
                    dialog.close();
                    session.messages().say("Run > Advise from log lists whom to activate next.");
                }));
    }

    public void advise() {
        if (advising == null) {
            AdviceModel model = new AdviceModel(session, followed);
            advising = new LogDialog(
                    session,
                    "Advise from log",
                    followed,
                    new Tab("List", new AdviceView(session, model).root),
                    Optional.empty(),
                    model.work,
                    model.resampling);
            advising.onResults.addListener((property, before, now) -> model.setRunning(now));
        }
        advising.show(followed.log.get().isPresent());
    }
}
