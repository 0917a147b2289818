package whittle.ui.log;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import whittle.fit.BootstrapRaces;
import whittle.fit.EntryEstimates;
import whittle.fit.Fit;
import whittle.fit.FitSettings;
import whittle.fit.FitText;
import whittle.fit.FittedProject;
import whittle.fit.Log;
import whittle.fit.Pooling;
import whittle.fit.RewardTiming;
import whittle.fit.StateCount;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.TypedLists;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** A fit that follows its log and settings. The estimates come first, and the intervals and the BIC as they are ready. */
final class FitModel {
    final ObjectProperty<Optional<Fitted>> fitted = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<EntryEstimates>> evidence = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<StateCount>> counts = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<BootstrapRaces>> worlds = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty fault = new SimpleStringProperty("");
    /** Whether a cancel left something undone. */
    final BooleanProperty stopped = new SimpleBooleanProperty();

    final JobSlot fitting;
    final JobSlot weighing;
    final JobSlot racing;
    final Form form = new Form();

    private final Session session;
    private final LogModel log;
    private boolean running;
    private int entry;
    private List<String> observations = List.of();

    /** What the controls hold. What is null or empty has the default that suits the log. */
    static final class Form {
        @Nullable
        Boolean hidden;

        int states = 2;

        @Nullable
        Boolean ownPassive;

        @Nullable
        Pooling pooling;

        @Nullable
        Double prior;

        boolean ownObservation;
        String rewards = "";
        String absorbing = "";

        @Nullable
        RewardTiming paid;

        int starts = FitSettings.STARTS;
        long seed = 1;

        @Nullable
        Double discount;

        @Nullable
        Integer activeArms;

        @Nullable
        Double budget;

        FitSettings settings(Log log) {
            return new FitSettings(
                    Boolean.TRUE.equals(hidden) ? states : 0,
                    ownPassive,
                    pooling,
                    prior,
                    TypedLists.rewards(rewards, log.observations()),
                    paid,
                    starts,
                    seed,
                    TypedLists.words(absorbing),
                    ownObservation && Boolean.TRUE.equals(hidden));
        }

        Project applied(Project made) {
            Project limited = made.budget().isPresent()
                    ? made.withBudget(budget != null ? budget : made.budget().getAsDouble())
                    : made.withActiveArms(activeArms != null ? activeArms : made.activeArms());
            return limited.withDiscount(discount != null ? discount : made.discount())
                    .withSimulation(made.simulation().withSeed(seed));
        }
    }

    /** A fit, with what takes a pass over the log to say. */
    record Fitted(Fit fit, Project project, String summary, List<String> warnings, List<String> notes) {}

    FitModel(Session session, LogModel log) {
        this.session = session;
        this.log = log;
        fitting = session.newJobSlot();
        weighing = session.newJobSlot();
        racing = session.newJobSlot();
        log.log.addListener((property, before, now) -> {
            // Rewards, absorbing states and a budget belong to the log that they were given for.
            now.map(Log::observations)
                    .filter(labels -> !labels.equals(observations))
                    .ifPresent(labels -> {
                        observations = labels;
                        form.rewards = "";
                        // Naming an absorbing state can itself bring back one that a merge had lost.
                        form.absorbing = labels.containsAll(TypedLists.words(form.absorbing)) ? form.absorbing : "";
                        form.activeArms = null;
                        form.budget = null;
                        log.setAbsorbing(TypedLists.words(form.absorbing));
                    });
            refit();
        });
    }

    /** Work is done only while the page is showing. */
    void setRunning(boolean wanted) {
        running = wanted;
        if (wanted) {
            resume();
        } else {
            List.of(fitting, weighing, racing).forEach(JobSlot::abandon);
        }
    }

    void change(Consumer<Form> change) {
        change.accept(form);
        log.setAbsorbing(TypedLists.words(form.absorbing));
        refit();
    }

    /** For the discount and K, which leave the fit as it is. */
    void changeProject(Consumer<Form> change) {
        change.accept(form);
        racing.abandon();
        worlds.set(Optional.empty());
        fitted.get().ifPresent(old -> {
            fitted.set(
                    Optional.of(new Fitted(old.fit, form.applied(old.project), old.summary, old.warnings, old.notes)));
            select(entry);
        });
    }

    private void refit() {
        List.of(fitting, weighing, racing).forEach(JobSlot::abandon);
        fitted.set(Optional.empty());
        evidence.set(Optional.empty());
        counts.set(List.of());
        worlds.set(Optional.empty());
        entry = 0;
        resume();
    }

    /** Does whatever is not done yet. */
    void resume() {
        fault.set("");
        stopped.set(false);
        if (!running || log.log.get().isEmpty()) {
            return;
        }
        if (fitted.get().isPresent()) {
            select(entry);
            return;
        }
        Log read = log.log.get().orElseThrow();
        try {
            FitSettings settings = form.settings(read);
            boolean anyChain = form.hidden == null;
            fitting.start(
                    "Fitting",
                    job -> fit(read, settings, anyChain, job),
                    made -> {
                        fitted.set(Optional.of(made));
                        changeProject(same -> {});
                    },
                    this::fail);
        } catch (InvalidInputException e) {
            fault.set(e.getMessage());
        }
    }

    /** @param anyChain whether a hidden chain may stand in for an observed one that takes noise for an effect */
    private static Fitted fit(Log read, FitSettings settings, boolean anyChain, Progress progress) {
        Fit first = new Fit(read, settings, progress);
        boolean hides = anyChain && first.seemsNoisy();
        Fit fit = hides
                ? new Fit(
                        read, settings.hiddenWithOwnPassive(read.observations().size()), progress)
                : first;
        return new Fitted(
                fit,
                FittedProject.of(fit),
                (hides ? "The observations seem noisy, so the chain is hidden. " : "") + FitText.summary(fit),
                FitText.warnings(fit).stream().map(LogOption::withoutHints).toList(),
                FitText.notes(fit).stream().map(LogOption::withoutHints).toList());
    }

    int entry() {
        return entry;
    }

    void select(int chosen) {
        entry = chosen;
        stopped.set(false);
        fitted.get().ifPresent(made -> {
            boolean compared = !counts.get().isEmpty();
            evidence.set(Optional.of(EntryEstimates.of(made.fit, chosen)));
            weighing.start(
                    "Weighing the fit",
                    job -> {
                        EntryEstimates found = EntryEstimates.of(
                                made.fit,
                                chosen,
                                made.project,
                                EntryEstimates.RESAMPLES,
                                job,
                                draft -> session.jobs().publish(job, () -> evidence.set(Optional.of(draft))));
                        session.jobs().publish(job, () -> evidence.set(Optional.of(found)));
                        return compared ? List.<StateCount>of() : StateCount.around(made.fit, job);
                    },
                    found -> counts.set(compared ? counts.get() : found),
                    this::fail);
        });
    }

    void race() {
        fault.set("");
        fitted.get()
                .ifPresent(made -> racing.start(
                        "Racing",
                        job -> BootstrapRaces.race(made.fit, made.project, BootstrapRaces.COUNT, session.solver(), job),
                        raced -> worlds.set(Optional.of(raced)),
                        failure -> fault.set(failure.cancelled() ? "" : failure.message())));
    }

    /** What the log cannot bear, the gravest first. */
    List<String> warnings() {
        return Stream.concat(
                        fitted.get().map(Fitted::warnings).stream(),
                        evidence.get().map(EntryEstimates::warnings).stream())
                .flatMap(List::stream)
                .toList();
    }

    private void fail(Jobs.Failure failure) {
        stopped.set(failure.cancelled());
        fault.set(failure.cancelled() ? "" : failure.message());
    }
}
