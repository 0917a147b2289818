package whittle.ui.studies;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.model.IndexSettings;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.study.tuning.Trial;
import whittle.study.tuning.Tuner;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** A search for T and ε, with its trials so far. The project changes only on {@link #apply}. */
final class TuningModel {
    private static final State NONE = new State(List.of(), Optional.empty(), "", "");

    private final Session session;
    private final JobSlot work;
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(NONE);

    record State(List<Trial> trials, Optional<IndexSettings> chosen, String outcome, String failure) {}

    TuningModel(Session session) {
        this.session = session;
        work = session.newJobSlot();
    }

    ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty running() {
        return work.busy();
    }

    void start(int depth, double epsilon, OptionalDouble tolerance) {
        Project project = session.project()
                .withIndex(session.project().index().withDepth(depth).withEpsilon(epsilon));
        state.set(NONE);
        work.start(
                "Tuning",
                job -> Tuner.tune(
                        project,
                        tolerance,
                        session.solver(),
                        job,
                        trial -> session.jobs().publish(job, () -> add(trial))),
                tuning -> state.set(new State(
                        state.get().trials,
                        Optional.of(tuning.chosen()),
                        (tuning.complete() ? "Chosen" : "Stopped; best so far") + ": T = "
                                + tuning.chosen().depth() + ", ε = "
                                + Numbers.exact(tuning.chosen().epsilon()) + ". " + String.join(" ", tuning.notes()),
                        "")),
                failed -> state.set(new State(state.get().trials, Optional.empty(), "", failed.message())));
    }

    private void add(Trial trial) {
        state.set(new State(
                Stream.concat(state.get().trials.stream(), Stream.of(trial)).toList(), Optional.empty(), "", ""));
    }

    /** The best so far is kept. */
    void stop() {
        work.cancel();
    }

    void apply() {
        state.get()
                .chosen
                .ifPresent(best -> session.document()
                        .edit(
                                "Tuning",
                                project -> project.withIndex(
                                        project.index().withDepth(best.depth()).withEpsilon(best.epsilon()))));
    }

    void close() {
        work.abandon();
    }
}
