package whittle.ui.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.jspecify.annotations.Nullable;
import whittle.model.Project;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.Walkthrough;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** One episode played by hand. */
final class StepModel {
    final ObjectProperty<Optional<Walkthrough.Position>> position = new SimpleObjectProperty<>(Optional.empty());

    /** The arms ticked for the next epoch, which start as the policy's choice. */
    final ObservableSet<Integer> chosen = FXCollections.observableSet(new TreeSet<>());

    final StringProperty failure = new SimpleStringProperty("");
    final JobSlot work;
    private final Session session;
    private @Nullable Walkthrough walkthrough;
    private Project project;

    private record Begun(Walkthrough walkthrough, Walkthrough.Position position) {}

    StepModel(Session session) {
        this.session = session;
        work = session.latest();
        project = session.project();
    }

    /** The project as it was when the episode began. */
    Project project() {
        return project;
    }

    boolean isCurrent() {
        return project.equals(session.project().withFigures(Map.of()));
    }

    void begin(String policy, int run) {
        PolicyCatalogue catalogue = session.catalogue();
        Project current = session.project().withFigures(Map.of());
        project = current;
        position.set(Optional.empty());
        failure.set("");
        work.start(
                "Preparing an episode",
                job -> {
                    Walkthrough made =
                            new Walkthrough(current, catalogue.get(current, policy), run, session.solver(), job);
                    return new Begun(made, made.begin(job));
                },
                begun -> {
                    walkthrough = begun.walkthrough();
                    arrive(begun.position());
                },
                this::fail);
    }

    void step() {
        Walkthrough episode = walkthrough;
        List<Integer> arms = List.copyOf(chosen);
        if (episode != null && !work.busy().get()) {
            position.get()
                    .ifPresent(latest -> work.start(
                            "Playing an epoch", job -> episode.play(latest, arms, job), this::arrive, this::fail));
        }
    }

    private void arrive(Walkthrough.Position next) {
        chosen.clear();
        chosen.addAll(next.suggestion());
        position.set(Optional.of(next));
    }

    // An epoch that was cut short leaves the episode in no usable state.
    private void fail(Jobs.Failure reason) {
        position.set(Optional.empty());
        failure.set(reason.message());
    }
}
