package whittle.ui.log;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import whittle.fit.Log;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.model.Project;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** Computes the arms to activate next, whenever the log or the project changes. A new rule reuses the indices. */
final class AdviceModel {
    final ObjectProperty<Optional<Advice>> advice = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty fault = new SimpleStringProperty("");
    final BooleanProperty stopped = new SimpleBooleanProperty();
    final JobSlot work;

    private final Session session;
    private final LogModel log;
    private Set<String> excluded = Set.of();
    private int rest;
    private @Nullable Integer budget;
    private boolean running;
    private @Nullable Project followed;
    private Optional<CurrentBeliefs> current = Optional.empty();

    AdviceModel(Session session, LogModel log) {
        this.session = session;
        this.log = log;
        work = session.newJobSlot();
        log.log.addListener((property, before, now) -> {
            // Keep the exclusions when the log is read again, except those of arms that it no longer has.
            now.map(read -> read.arms().stream().map(Log.History::name).collect(Collectors.toSet()))
                    .ifPresent(names -> excluded = new LinkedHashSet<>(
                            excluded.stream().filter(names::contains).toList()));
            restart();
        });
        session.document().onChange(() -> {
            if (followed != null && followed.activeArms() != session.project().activeArms()) {
                budget = null;
            }
            if (!session.project().equals(followed)) {
                followed = session.project();
                restart();
            }
        });
    }

    /** Work is done only while the page is showing. */
    void setRunning(boolean wanted) {
        running = wanted;
        resume();
    }

    /** The project's K, unless another is given here. */
    int budget() {
        return budget != null ? budget : session.project().activeArms();
    }

    int rest() {
        return rest;
    }

    Set<String> excluded() {
        return excluded;
    }

    void setBudget(int value) {
        budget = value;
        resume();
    }

    void setRest(int value) {
        rest = value;
        resume();
    }

    void setExcluded(Collection<String> names) {
        excluded = Collections.unmodifiableSet(new LinkedHashSet<>(names));
        resume();
    }

    private void restart() {
        current = Optional.empty();
        advice.set(Optional.empty());
        resume();
    }

    void resume() {
        work.abandon();
        fault.set("");
        stopped.set(false);
        Project project = session.project();
        Optional<CurrentBeliefs> known = current;
        int wanted = budget();
        Set<String> barred = excluded;
        int least = rest;
        log.log
                .get()
                .filter(read -> running)
                .ifPresent(read -> work.start(
                        "Advising",
                        job -> {
                            CurrentBeliefs found = known.orElseGet(() -> CurrentBeliefs.of(project, read, job));
                            session.jobs().publish(job, () -> current = Optional.of(found));
                            return Advice.of(found, wanted, barred, least);
                        },
                        made -> advice.set(Optional.of(made)),
                        failure -> {
                            advice.set(Optional.empty());
                            stopped.set(failure.cancelled());
                            fault.set(failure.cancelled() ? "" : failure.message());
                        }));
    }
}
