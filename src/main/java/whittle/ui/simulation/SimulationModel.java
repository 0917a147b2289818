package whittle.ui.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import whittle.model.Project;
import whittle.numeric.Parallel;
import whittle.plugin.PolicyProvider;
import whittle.study.Comparison;
import whittle.study.Forecast;
import whittle.study.Race;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;
import whittle.ui.policies.PoliciesModel;

/** The race in progress and the earlier ones, each with the project that made it. */
public final class SimulationModel {
    /** The oldest first. */
    final ObservableList<KeptRace> runs = FXCollections.observableArrayList();

    final ObjectProperty<Optional<KeptRace>> shown = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<Race.Standing>> standings = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<Forecast>> forecast = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty failure = new SimpleStringProperty("");
    private final Session session;
    private final JobSlot racing;
    private Runnable finished = () -> {};
    private int count;
    private boolean restarting;

    /** One race. Its results grow while it runs. */
    static final class KeptRace {
        final String name;
        final ObjectProperty<Comparison> results;
        final BooleanProperty overlaid = new SimpleBooleanProperty();

        KeptRace(int number, Comparison first) {
            name = "Race " + number;
            results = new SimpleObjectProperty<>(first);
        }

        Project project() {
            return results.get().project();
        }
    }

    public SimulationModel(Session session) {
        this.session = session;
        racing = session.newJobSlot();
        running().addListener((property, before, now) -> forecast.set(Optional.empty()));
    }

    public ReadOnlyBooleanProperty running() {
        return racing.busy();
    }

    /** Hears when the kept runs have changed. */
    public void onKept(Runnable listener) {
        finished = listener;
    }

    public void run() {
        if (running().get()) {
            return;
        }
        // How its figures look is no part of a race.
        Project project = session.project().withFigures(Map.of());
        // The picker words these faults, and shows them already.
        if (new PoliciesModel(session)
                .options().stream()
                        .anyMatch(option -> option.raced() && !option.fault().isEmpty())) {
            failure.set("Mend the policy in red, or leave it out.");
            return;
        }
        KeptRace run = new KeptRace(++count, new Comparison(project, List.of(), null, List.of(), false));
        List<PolicyProvider> plugins = session.catalogue().plugins();
        failure.set("");
        restarting = false;
        runs.add(run);
        shown.set(Optional.of(run));
        racing.start(
                "Simulating",
                job -> {
                    Race race = new Race(project, session.solver(), Parallel.CORES, true, plugins);
                    return race.run(
                            job,
                            (soFar, places) -> session.jobs().publish(job, () -> {
                                run.results.set(soFar);
                                standings.set(places);
                                forecast.set(Forecast.of(race).filter(known -> !job.cancelled()));
                            }));
                },
                results -> end(run, results),
                failed -> {
                    failure.set(failed.cancelled() ? "" : failed.message());
                    end(run, run.results.get());
                });
    }

    private void end(KeptRace run, Comparison results) {
        standings.set(List.of());
        run.results.set(results);
        if (results.policies().isEmpty()) {
            count--;
            remove(run);
        }
        finished.run();
        if (restarting) {
            run();
        }
    }

    /** Takes the forecast's offer, as a step of undo. The long race stops and is kept, and the shorter one begins. */
    void takeFewerRuns() {
        forecast.get().filter(offer -> offer.fewerRuns() > 0).ifPresent(offer -> {
            session.document()
                    .edit(
                            offer.cause().label() + " runs",
                            project -> project.withSimulation(
                                    project.simulation().withParameter(offer.parameter(), offer.fewerRuns())));
            restarting = true;
            stop();
        });
    }

    /** The runs finished so far are kept. */
    void stop() {
        racing.cancel();
    }

    boolean isRunning(KeptRace run) {
        return running().get() && runs.indexOf(run) == runs.size() - 1;
    }

    void remove(KeptRace run) {
        if (isRunning(run)) {
            racing.abandon();
            standings.set(List.of());
        }
        runs.remove(run);
        shown.set(shown.get().filter(runs::contains).or(this::newest));
    }

    /** Brings back the project of a race, as a step of undo. Own policies that were made since stay, and are not raced. */
    void restore(KeptRace run) {
        Project earlier = run.project();
        session.document()
                .edit(
                        "Restore " + run.name,
                        project -> earlier.withFigures(project.figures())
                                .withCustomPolicies(Stream.concat(
                                                earlier.customPolicies().stream(),
                                                project.customPolicies().stream()
                                                        .filter(policy -> earlier.customPolicy(policy.name())
                                                                .isEmpty()))
                                        .toList()));
    }

    private Optional<KeptRace> newest() {
        return runs.isEmpty() ? Optional.empty() : Optional.of(runs.get(runs.size() - 1));
    }

    /** What is worth saving with the project. */
    public List<Comparison> kept() {
        return runs.stream()
                .filter(run -> !isRunning(run))
                .map(run -> run.results.get())
                .toList();
    }

    /** Starts over with the runs of another project. */
    public void replace(List<Comparison> stored) {
        racing.abandon();
        standings.set(List.of());
        failure.set("");
        count = 0;
        runs.setAll(
                stored.stream().map(results -> new KeptRace(++count, results)).toList());
        shown.set(newest());
    }

    public Optional<Comparison> results() {
        return shown.get()
                .map(run -> run.results.get())
                .filter(results -> !results.policies().isEmpty());
    }

    /** Whether the open project would now give other numbers. Names and notes do not count. */
    boolean isStale(KeptRace run) {
        return !run.project().essence().equals(session.project().essence());
    }
}
