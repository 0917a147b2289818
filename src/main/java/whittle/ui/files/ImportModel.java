package whittle.ui.files;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.io.importing.ProjectImport;
import whittle.io.importing.layout.ArrayAxes;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.Role;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.settings.Budgets;
import whittle.ui.arms.ArmList;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** An import under review: the arms that the matrices make under the user's choices. The project changes only at the end. */
final class ImportModel {
    private final Session session;
    private final MatrixSet matrices;
    private final JobSlot work;
    private final Set<Mistake> accepted = EnumSet.noneOf(Mistake.class);
    private final ReadOnlyObjectWrapper<Outcome> outcome;
    private Optional<ArrayAxes> transitionAxes = Optional.empty();
    private Optional<ArrayAxes> rewardAxes = Optional.empty();
    private boolean activeFirst;
    private List<Double> costs = List.of();

    /** @param faults why there is no result, or what is wrong with its arms */
    record Outcome(
            MatrixSet matrices,
            Optional<ProjectImport> result,
            List<String> faults,
            AxesChoice transitions,
            AxesChoice rewards) {
        /** @throws InvalidInputException if no choice of axes could mend the refusal */
        static Outcome first(MatrixSet matrices) {
            Outcome first = of(matrices, Set.of(), Optional.empty(), Optional.empty(), false);
            if (first.result.isEmpty() && !first.transitions.hasAlternatives() && !first.rewards.hasAlternatives()) {
                throw new InvalidInputException(String.join("\n", first.faults));
            }
            return first;
        }

        private static Outcome of(
                MatrixSet matrices,
                Set<Mistake> accepted,
                Optional<ArrayAxes> ofTransitions,
                Optional<ArrayAxes> ofRewards,
                boolean activeFirst) {
            AxesChoice transitions = AxesChoice.ofTransitions(ofTransitions)
                    .calledInWindow("Transition axes")
                    .activeFirst(activeFirst);
            AxesChoice rewards = AxesChoice.ofRewards(ofRewards).calledInWindow("Reward axes");
            try {
                ProjectImport result = ProjectImport.of(matrices, accepted, transitions, rewards);
                List<String> faults = Validator.problems(result.project()).stream()
                        .filter(problem -> problem.arm() != Problem.NONE)
                        // Formulas are checked in the Model tab, where their names can become variables.
                        .filter(problem ->
                                !result.project().arms().get(problem.arm()).hasFormulas())
                        .map(Problem::describe)
                        .toList();
                return new Outcome(matrices, Optional.of(result), faults, transitions, rewards);
            } catch (InvalidInputException e) {
                return new Outcome(
                        matrices,
                        Optional.empty(),
                        e.problems().stream().map(Problem::describe).toList(),
                        transitions,
                        rewards);
            }
        }
    }

    ImportModel(Session session, Outcome first) {
        this.session = session;
        matrices = first.matrices();
        work = session.newJobSlot();
        outcome = new ReadOnlyObjectWrapper<>(first);
    }

    ReadOnlyObjectProperty<Outcome> outcome() {
        return outcome.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty busy() {
        return work.busy();
    }

    boolean accepts(Mistake mistake) {
        return accepted.contains(mistake);
    }

    void accept(Mistake mistake, boolean wanted) {
        if (wanted) {
            accepted.add(mistake);
        } else {
            accepted.remove(mistake);
        }
        read();
    }

    /** The rewards are read anew, since their shape means something else now. */
    void chooseTransitionAxes(ArrayAxes axes) {
        transitionAxes = Optional.of(axes);
        rewardAxes = Optional.empty();
        read();
    }

    void chooseRewardAxes(ArrayAxes axes) {
        rewardAxes = Optional.of(axes);
        read();
    }

    void putActiveFirst(boolean value) {
        activeFirst = value;
        read();
    }

    /** None leaves them to the files. */
    void chooseCosts(List<Double> typed) {
        costs = typed;
        read();
    }

    /** Whether the costs of the actions can be in question. */
    boolean hasActions() {
        return !costs.isEmpty()
                || outcome.get().transitions().hasActions()
                || outcome.get()
                        .result()
                        .filter(found -> !found.project().isPlain())
                        .isPresent();
    }

    /** Whether an axis has a passive and an active action, of which either may come first. */
    boolean hasPair() {
        return outcome.get().transitions().hasActions()
                && (activeFirst
                        || outcome.get()
                                .result()
                                .filter(found -> found.project().arms().get(0).actionCount() > 2)
                                .isEmpty());
    }

    /** Whether the open project's K must become a budget for these arms. */
    boolean bringsBudget() {
        return session.project().budget().isEmpty()
                && outcome.get()
                        .result()
                        .filter(found -> Budgets.isNeeded(found.project()))
                        .isPresent();
    }

    private void read() {
        MatrixSet costed = matrices.withActionCosts(costs, "Action costs");
        Set<Mistake> mistakes = Set.copyOf(accepted);
        Optional<ArrayAxes> transitions = transitionAxes;
        Optional<ArrayAxes> rewards = rewardAxes;
        boolean swapped = activeFirst;
        work.start("Importing", job -> Outcome.of(costed, mistakes, transitions, rewards, swapped), outcome::set);
    }

    /** The settings that the matrices come with, in words; empty if there are none. */
    String settings() {
        List<String> given = new ArrayList<>();
        outcome.get().result().ifPresent(found -> {
            Project project = found.project();
            if (ProjectImport.gives(matrices, Role.DISCOUNT)) {
                given.add("the discount " + Numbers.exact(project.discount()));
            }
            if (found.givesLimit()) {
                given.add(
                        project.budget().isPresent()
                                ? "the budget " + Numbers.exact(project.budget().getAsDouble())
                                : "K = " + project.activeArms());
            }
        });
        return String.join(" and ", given);
    }

    /** One step of undo. Arms that stay keep their settings. */
    void apply(boolean replace) {
        ProjectImport found = outcome.get().result().orElseThrow();
        Project imported = found.project();
        new ArmList(session.document()).put(imported.arms(), "Import", replace);
        if (replace && ProjectImport.gives(matrices, Role.DISCOUNT)) {
            session.document().amend("Import", project -> project.withDiscount(imported.discount()));
        }
        if (replace && found.givesLimit()) {
            session.document()
                    .amend(
                            "Import",
                            project -> imported.budget().isPresent()
                                    ? project.withBudget(imported.budget().getAsDouble())
                                    : project.withActiveArms(imported.activeArms()));
        }
    }

    void close() {
        work.abandon();
    }
}
