package whittle.ui.log;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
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
import whittle.fit.EntryEstimates;
import whittle.fit.Log;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.fit.advice.ResampledIndices;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.simulation.Budget;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** Computes the arms to activate next, whenever the log or the project changes. The list comes first, and the chances when they are ready. A new rule reuses both. */
final class AdviceModel {
    final ObjectProperty<Optional<Advice>> advice = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty fault = new SimpleStringProperty("");
    final BooleanProperty stopped = new SimpleBooleanProperty();
    /** Whether the chances were left out, but can be asked for. */
    final BooleanProperty declined = new SimpleBooleanProperty();

    final JobSlot work;
    final JobSlot resampling;

    private final Session session;
    private final LogModel log;
    private Set<String> excluded = Set.of();
    private @Nullable Rules rules;
    private @Nullable Double budget;
    private boolean running;
    private @Nullable Project followed;
    private Optional<CurrentBeliefs> current = Optional.empty();
    private Optional<ResampledIndices> resampled = Optional.empty();
    private @Nullable Integer resamples;
    private List<String> absorbing = List.of();

    AdviceModel(Session session, LogModel log) {
        this.session = session;
        this.log = log;
        work = session.newJobSlot();
        resampling = session.newJobSlot();
        log.log.addListener((property, before, now) -> {
            // Keep the exclusions when the log is read again, except those of arms that it no longer has.
            now.map(read -> read.arms().stream().map(Log.History::name).collect(Collectors.toSet()))
                    .ifPresent(names -> excluded = new LinkedHashSet<>(
                            excluded.stream().filter(names::contains).toList()));
            restart();
        });
        session.document().onReplace(() -> {
            excluded = Set.of();
            absorbing = List.of();
            rules = null;
            budget = null;
        });
        session.document().onChange(() -> {
            if (followed != null && !Budget.of(followed).equals(Budget.of(session.project()))) {
                budget = null;
            }
            if (followed != null && !followed.rules().equals(session.project().rules())) {
                rules = null;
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
        resampling.abandon();
        resume();
    }

    /** The project's K or budget, unless another is given here. */
    double budget() {
        return budget != null ? budget : Budget.of(session.project()).limit();
    }

    boolean hasCosts() {
        return session.project().budget().isPresent();
    }

    /** The project's, unless others are given here. */
    Rules rules() {
        return rules != null ? rules : session.project().rules();
    }

    Set<String> excluded() {
        return excluded;
    }

    void setBudget(double value) {
        budget = value;
        resume();
    }

    void setRest(int value) {
        rules = rules().withLeastRest(value);
        resume();
    }

    void setExcluded(Collection<String> names) {
        excluded = Collections.unmodifiableSet(new LinkedHashSet<>(names));
        resume();
    }

    List<String> absorbing() {
        return absorbing;
    }

    void setAbsorbing(List<String> names) {
        absorbing = names;
        log.setAbsorbing(names);
        restart();
    }

    /** Computes the chances even where that takes long. */
    void askForChances() {
        resamples = EntryEstimates.RESAMPLES;
        forgetChances();
        resume();
    }

    private void forgetChances() {
        resampling.abandon();
        resampled = Optional.empty();
        declined.set(false);
    }

    private void restart() {
        resamples = null;
        forgetChances();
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
        double wanted = budget();
        Set<String> barred = excluded;
        Rules kept = rules();
        List<String> named = absorbing;
        ResampledIndices drawn = resampled.orElse(ResampledIndices.NONE);
        log.log
                .get()
                .filter(read -> running)
                .ifPresent(read -> work.start(
                        "Advising",
                        job -> {
                            CurrentBeliefs found = known.orElseGet(() -> CurrentBeliefs.of(project, read, named, job));
                            session.jobs().publish(job, () -> current = Optional.of(found));
                            return Advice.of(found, drawn, wanted, barred, kept);
                        },
                        made -> {
                            advice.set(Optional.of(made));
                            resample(made.current());
                        },
                        failure -> {
                            advice.set(Optional.empty());
                            fail(failure);
                        }));
    }

    private void resample(CurrentBeliefs found) {
        if (resampled.isPresent() || resampling.busy().get()) {
            return;
        }
        Integer wanted = resamples;
        resampling.start(
                "Finding each arm's chance",
                job -> ResampledIndices.of(found, wanted, job),
                made -> {
                    resampled = Optional.of(made);
                    declined.set(made.declined());
                    resume();
                },
                this::fail);
    }

    private void fail(Jobs.Failure failure) {
        stopped.set(failure.cancelled());
        fault.set(failure.cancelled() ? "" : failure.message());
    }
}
