package whittle.ui.simulation;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import whittle.io.results.RaceKind;
import whittle.model.Project;
import whittle.numeric.Parallel;
import whittle.plugin.PolicyProvider;
import whittle.study.Comparison;
import whittle.study.Difference;
import whittle.study.Forecast;
import whittle.study.Race;
import whittle.study.RaceCaption;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;
import whittle.ui.policies.PoliciesModel;

/** The race in progress and the earlier ones, each with the project that made it. */
public final class SimulationModel {
    final ObjectProperty<Optional<Kept<Comparison>>> shown = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<Race.Standing>> standings = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<Forecast>> forecast = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty failure = new SimpleStringProperty("");

    /** The races that the one shown is compared with. */
    final ObservableSet<Kept<Comparison>> compared = FXCollections.observableSet(new HashSet<>());

    private final Session session;
    private final JobSlot racing;
    private Runnable opened = () -> {};
    private boolean restarting;

    public SimulationModel(Session session) {
        this.session = session;
        racing = session.newJobSlot();
        running().addListener((property, before, now) -> {
            forecast.set(Optional.empty());
            standings.set(List.of());
        });
        session.kept().onChange(() -> {
            List<Kept<Comparison>> races = races();
            compared.retainAll(races);
            shown.set(shown.get().filter(races::contains).or(this::newest));
        });
    }

    /** The oldest first. */
    List<Kept<Comparison>> races() {
        return session.kept().of(RaceKind.RACE);
    }

    /** All but the one shown, and one that has no results yet. */
    List<Kept<Comparison>> others() {
        return races().stream()
                .filter(race -> !shown.get().equals(Optional.of(race))
                        && !race.value().policies().isEmpty())
                .toList();
    }

    private String name(Project project) {
        return RaceCaption.name(
                project,
                newest().map(race -> Difference.between(project, race.value().project()))
                        .orElse(List.of()));
    }

    private Optional<Kept<Comparison>> newest() {
        return races().stream().reduce((older, newer) -> newer);
    }

    void compare(Kept<Comparison> race, boolean wanted) {
        if (wanted) {
            compared.add(race);
        } else {
            compared.remove(race);
        }
    }

    public void show(Kept<Comparison> race) {
        shown.set(Optional.of(race));
        opened.run();
    }

    /** Hears when a race is opened, be it the one shown already. */
    void onShow(Runnable listener) {
        opened = listener;
    }

    public ReadOnlyBooleanProperty running() {
        return racing.busy();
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
            failure.set("The race waits until no policy in it is red.");
            return;
        }
        Kept<Comparison> run = session.kept()
                .begin(
                        RaceKind.RACE,
                        name(project),
                        new Comparison(project, List.of(), null, List.of(), false),
                        racing::abandon);
        List<PolicyProvider> plugins = session.catalogue().plugins();
        failure.set("");
        restarting = false;
        shown.set(Optional.of(run));
        racing.start(
                "Simulating",
                job -> {
                    Race race = new Race(project, session.solver(), Parallel.CORES, true, plugins);
                    return race.run(
                            job,
                            (soFar, places) -> session.jobs().publish(job, () -> {
                                session.kept().update(run, soFar);
                                standings.set(places);
                                forecast.set(Forecast.of(race).filter(known -> !job.cancelled()));
                            }));
                },
                results -> end(run, results),
                failed -> {
                    failure.set(failed.cancelled() ? "" : failed.message());
                    end(run, run.value());
                });
    }

    private void end(Kept<Comparison> run, Comparison results) {
        session.kept().finish(run, results);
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

    /** Brings back the project of a race, as a step of undo. Own policies that were made since stay, and are not raced. */
    void restore(Kept<Comparison> run) {
        Project earlier = run.value().project();
        session.document()
                .edit(
                        "Restore " + run.name(),
                        project -> earlier.withFigures(project.figures())
                                .withCustomPolicies(Stream.concat(
                                                earlier.customPolicies().stream(),
                                                project.customPolicies().stream()
                                                        .filter(policy -> earlier.customPolicy(policy.name())
                                                                .isEmpty()))
                                        .toList()));
    }

    public Optional<Comparison> results() {
        return shown.get()
                .map(run -> run.value())
                .filter(results -> !results.policies().isEmpty());
    }
}
