package whittle.ui.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.Walkthrough;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** One episode that the user plays an epoch at a time: who suggests, which arms are ticked, and what has happened. */
final class StepModel {
    private static final int FEW_ARMS = 6;
    private static final String OUTDATED = "The project has changed: start over to follow it.";

    final ObjectProperty<Optional<Walkthrough.Position>> position = new SimpleObjectProperty<>(Optional.empty());

    /** The actions of the arms that are to be active in the next epoch. They start as the policy's choice. */
    final ObservableMap<Integer, Integer> chosen = FXCollections.observableMap(new TreeMap<>());

    final StringProperty failure = new SimpleStringProperty("");
    final JobSlot work;
    private final Session session;
    private @Nullable Walkthrough walkthrough;

    private Project project;

    private String policyKey = "";
    private int run = 1;

    private record Begun(Walkthrough walkthrough, Walkthrough.Position position) {}

    StepModel(Session session) {
        this.session = session;
        work = session.newJobSlot();
        project = session.project();
        session.document().onChange(() -> {
            // What was refused in the old project may work in the new one.
            if (!failure.get().isEmpty() && !isCurrent()) {
                failure.set("");
            }
        });
    }

    /** Every policy that could suggest the choices. */
    List<PolicyId> policies() {
        return session.catalogue().players(session.project()).stream()
                .map(Contender::id)
                .toList();
    }

    /** The one chosen, or the first if the project no longer has that. */
    PolicyId policy() {
        List<PolicyId> all = policies();
        return all.stream().filter(id -> id.key().equals(policyKey)).findFirst().orElse(all.get(0));
    }

    void setPolicy(PolicyId id) {
        policyKey = id.key();
        restart();
    }

    /** Numbered from 1. */
    int run() {
        return run;
    }

    void setRun(int number) {
        if (number < 1) {
            throw new InvalidInputException("runs are numbered from 1");
        }
        run = number;
        restart();
    }

    private boolean isCurrent() {
        return project.equals(session.project().withFigures(Map.of()));
    }

    /** Begins an episode, unless one of the current project is under way. */
    void enter() {
        if (position.get().isEmpty() || !isCurrent()) {
            restart();
        }
    }

    void restart() {
        String policy = policy().key();
        int number = run - 1;
        PolicyCatalogue catalogue = session.catalogue();
        Project current = session.project().withFigures(Map.of());
        project = current;
        position.set(Optional.empty());
        failure.set("");
        work.start(
                "Preparing a run",
                job -> {
                    Walkthrough made =
                            new Walkthrough(current, catalogue.get(current, policy), number, session.solver(), job);
                    return new Begun(made, made.begin(job));
                },
                begun -> {
                    walkthrough = begun.walkthrough();
                    arrive(begun.position());
                },
                this::fail);
    }

    /** With one arm to choose, activating another moves the choice. */
    void choose(int arm, int action) {
        if (action > 0 && project.activeArms() == 1) {
            chosen.clear();
        }
        if (action > 0) {
            chosen.put(arm, action);
        } else {
            chosen.remove(arm);
        }
    }

    boolean canStep() {
        return position.get()
                .filter(now -> !now.finished() && now.objection(chosen).isEmpty())
                .isPresent();
    }

    /** As it was when the episode began. */
    Project project() {
        return project;
    }

    List<Walkthrough.ArmNow> arms() {
        return position.get().map(Walkthrough.Position::arms).orElse(List.of());
    }

    /** The order of the table. A few arms keep their places. Of many, the suggested ones come first, to be in view. */
    List<Integer> rows() {
        List<Walkthrough.ArmNow> arms = arms();
        Comparator<Integer> byUrgency = Comparator.<Integer, Boolean>comparing(
                        arm -> arms.get(arm).suggested() == 0)
                .thenComparingDouble(
                        arm -> -arms.get(arm).priority().orElse(arms.get(arm).index()));
        return IntStream.range(0, arms.size())
                .boxed()
                .sorted(arms.size() <= FEW_ARMS ? Comparator.naturalOrder() : byUrgency)
                .toList();
    }

    /** Whether the policy's priorities need a column. The index and the myopic value have theirs already. */
    boolean showsPriority() {
        PolicyId policy = policy();
        return !policy.is(PolicyKind.WHITTLE)
                && !policy.is(PolicyKind.MYOPIC)
                && arms().stream().anyMatch(arm -> arm.priority().isPresent());
    }

    /** How long an arm has rested, and what the rules then ask of it. */
    String rested(int arm) {
        return position.get()
                .map(now -> (now.forbids(arm, true) ? "(must rest) " : now.forbids(arm, false) ? "(due) " : "")
                        + now.arms().get(arm).rested())
                .orElse("");
    }

    /** A line for each epoch played, the latest first. */
    List<String> history() {
        List<String> lines = new ArrayList<>();
        for (Walkthrough.Turn turn :
                position.get().map(Walkthrough.Position::turns).orElse(List.of())) {
            lines.add("Epoch " + turn.epoch() + (turn.overridden() ? " (your choice): " : ": ")
                    + (turn.events().isEmpty() ? "No arm is active" : String.join(". ", turn.events()))
                    + ". Reward " + Numbers.significant(turn.reward(), 5) + ".");
        }
        Collections.reverse(lines);
        return lines;
    }

    String status() {
        return position.get().map(this::status).orElse(work.busy().get() ? "Preparing the run…" : OUTDATED);
    }

    private String status(Walkthrough.Position now) {
        double total =
                now.turns().stream().mapToDouble(Walkthrough.Turn::reward).sum();
        return (now.finished()
                        ? "Finished"
                        : "Epoch " + (now.turns().size() + 1) + " of "
                                + project.simulation().horizon())
                + ", total reward " + Numbers.significant(total, 6) + "."
                + (now.finished() || !now.budget().byCost()
                        ? ""
                        : " Spending " + Numbers.significant(now.cost(chosen), 6) + " of "
                                + Numbers.exact(now.budget().limit()) + ".")
                + (now.finished()
                        ? ""
                        : now.objection(chosen).map(reason -> " " + reason).orElse(""))
                + (isCurrent() ? "" : " " + OUTDATED);
    }

    void step() {
        Walkthrough episode = walkthrough;
        Map<Integer, Integer> choice = Map.copyOf(chosen);
        if (episode != null && !work.busy().get()) {
            position.get()
                    .ifPresent(latest -> work.start(
                            "Playing an epoch", job -> episode.play(latest, choice, job), this::arrive, this::fail));
        }
    }

    private void arrive(Walkthrough.Position next) {
        chosen.clear();
        chosen.putAll(next.suggestion());
        position.set(Optional.of(next));
    }

    // An epoch that was cut short leaves the episode in no usable state.
    private void fail(Jobs.Failure reason) {
        position.set(Optional.empty());
        failure.set(reason.message());
    }
}
