package whittle.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.io.importing.matrix.Fix;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.PolicyId;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.formula.Names;
import whittle.policy.catalogue.Contender;
import whittle.ui.core.Document;
import whittle.ui.core.JobSlot;
import whittle.ui.core.ProblemText;
import whittle.ui.core.Session;
import whittle.ui.core.VariableRenames;
import whittle.ui.edits.ActionEdits;
import whittle.ui.edits.KindSwitch;
import whittle.ui.edits.MatrixSlot;
import whittle.ui.variables.VariableEdits;

/**
 * The state of the Model tab: the selected arm, what is wrong with it, and a model for each of its parts.
 *
 * <p>Work on a small arm is done at once, so that edits land in the order of the keys however fast those come. Only
 * work on a large one goes to the background.
 */
final class EditorModel {
    /** The cells or characters that can be dealt with in a few milliseconds. */
    static final long SMALL = 20_000;

    private final Session session;
    private final Document document;
    private final JobSlot checking;
    private final Map<MatrixSlot, MatrixModel> matrices = new HashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private @Nullable Arm arm;
    private ArmDiagnosis findings = ArmDiagnosis.NONE;
    private int entry = -1;
    private int action;
    private List<Variable> variables = List.of();
    private Runnable noticesListener = () -> {};
    private final KindSwitch kinds = new KindSwitch();

    /** Hears of every change, and whether the tab has turned to another arm with it. */
    @FunctionalInterface
    interface Listener {
        void changed(boolean anotherArm);
    }

    /** A changed arm, with a fix to offer and things to say about it. */
    record Outcome(Arm arm, Optional<Fix> fix, List<String> notes) {
        static Outcome of(Arm arm) {
            return new Outcome(arm, Optional.empty(), List.of());
        }
    }

    EditorModel(Session session) {
        this.session = session;
        document = session.document();
        checking = session.newJobSlot();
        VariableRenames.watch(document, kinds::rename);
        document.onReplace(() -> {
            entry = -1;
            action = 0;
        });
        document.onChange(this::follow);
    }

    /** Runs now, and after every change. */
    void onChange(Listener listener) {
        listeners.add(listener);
        listener.changed(true);
    }

    Optional<Arm> arm() {
        return Optional.ofNullable(arm);
    }

    /** The action whose matrices are shown, if the arm lists its actions. */
    int action() {
        return action;
    }

    /** What holds the observations and feedback that are shown: the view of that action, or else the arm itself. */
    Arm shown(Arm whole) {
        return whole.hasActions() ? ActionEdits.view(whole, action) : whole;
    }

    /** An edit of the arm that makes this change to what is {@linkplain #shown shown}. */
    UnaryOperator<Arm> onShown(UnaryOperator<Arm> change) {
        int number = action;
        return whole -> whole.hasActions() ? ActionEdits.changed(whole, number, change) : change.apply(whole);
    }

    void showAction(int number) {
        matrices().forEach(matrix -> matrix.grid.finishTyping());
        action = number;
        show(findings, false);
    }

    void addAction() {
        reshapeThenShow("Add action", ActionEdits::added, changed -> changed.actionCount() - 1);
    }

    /** Gives an action a signal, or takes it away. */
    void setSignal(int number, boolean shows) {
        reshapeThenShow(
                shows ? "Add signal" : "Remove signal",
                before -> ActionEdits.withSignal(before, number, shows),
                changed -> number);
    }

    void removeAction() {
        int number = action;
        reshapeThenShow(
                "Remove action",
                before -> ActionEdits.removed(before, number),
                changed -> Math.min(number, changed.actionCount() - 1));
    }

    private void reshapeThenShow(String name, UnaryOperator<Arm> change, ToIntFunction<Arm> next) {
        boolean budgeted = document.project().budget().isPresent();
        int activeArms = document.project().activeArms();
        boolean plain = document.project().isPlain();
        boolean fitted = arm().flatMap(Arm::fitted).isPresent();
        reshape(name, change, outcome -> {
            showAction(next.applyAsInt(outcome.arm()));
            List<String> notes = new ArrayList<>();
            if (!budgeted && document.project().budget().isPresent()) {
                double budget = document.project().budget().getAsDouble();
                notes.add("A budget of " + Numbers.exact(budget)
                        + (budget > activeArms ? ", enough for this action," : "") + " has taken the place of K = "
                        + activeArms + ".");
            }
            if (plain && !document.project().isPlain()) {
                withdrawPolicies(name).ifPresent(notes::add);
            }
            if (fitted) {
                notes.add("The arm is no longer the one that was fitted, so it drops the counts of its log.");
            }
            session.messages().say(String.join(" ", notes));
        });
    }

    /** Takes the policies that only choose arms out of the race, within the same step of undo, and says which. */
    private Optional<String> withdrawPolicies(String step) {
        Project project = document.project();
        List<String> raced = new ArrayList<>(project.simulation().policyNames());
        List<PolicyId> unable = session.catalogue().all(project).stream()
                .filter(contender -> raced.contains(contender.id().key())
                        && !contender.provider().choosesActions())
                .map(Contender::id)
                .toList();
        unable.forEach(id -> raced.remove(id.key()));
        if (unable.isEmpty() || raced.isEmpty()) {
            return Optional.empty();
        }
        document.amend(step, whole -> whole.withSimulation(whole.simulation().withPolicyNames(raced)));
        return Optional.of("Unable to play such an arm, and so out of the race: "
                + unable.stream().map(PolicyId::label).collect(Collectors.joining(", ")) + ".");
    }

    /** The parts to show. Each keeps its model from arm to arm. */
    List<MatrixModel> matrices() {
        return arm().map(whole -> MatrixSlot.of(whole, action)).orElse(List.of()).stream()
                // A part that is new to the arm has no model until its turn in show.
                .filter(matrices::containsKey)
                .map(matrices::get)
                .toList();
    }

    /** Runs now, and whenever the notices or the tip may have changed. */
    void onNotices(Runnable listener) {
        noticesListener = listener;
        listener.run();
    }

    void noticesChanged() {
        noticesListener.run();
    }

    List<String> unknownNames() {
        return findings.unknownNames();
    }

    /** The offer to make variables of unknown names, then the faults of each matrix, then those of the actions. */
    List<Notice> notices() {
        return Stream.of(
                        variablesOffer().stream(),
                        matrices().stream().flatMap(matrix -> matrix.notice().stream()),
                        arm().stream()
                                .flatMap(whole -> IntStream.range(
                                                0, whole.actions().size())
                                        .boxed()
                                        .flatMap(number -> actionNotice(whole, number).stream())))
                .flatMap(notices -> notices)
                .toList();
    }

    private Optional<Notice> actionNotice(Arm whole, int number) {
        String name = whole.actionName(number);
        Optional<Problem> cost =
                findings.problems(Action.key(number) + ".cost").stream().findFirst();
        if (cost.isPresent()) {
            boolean awaitsVariable = whole.actions().get(number).costFormula().stream()
                    .flatMap(formula -> Names.in(formula).stream())
                    .anyMatch(unknownNames()::contains);
            Notice.Action sort = new Notice.Action(
                    "Sort by cost",
                    "Put the actions in the order of their costs.",
                    () -> reshape("Sort actions", ActionEdits::sortedByCost));
            boolean outOfOrder = number > 1 && whole.cost(number) >= 0 && whole.cost(number) < whole.cost(number - 1);
            return awaitsVariable
                    ? Optional.empty()
                    : Optional.of(new Notice(
                            "Cost of " + name + ": " + cost.get().message() + ".",
                            true,
                            outOfOrder ? List.of(sort) : List.of()));
        }
        Notice.Action show =
                new Notice.Action("Show it", "Turn to the matrices of " + name + ".", () -> showAction(number));
        return number != action && hasProblem(number)
                ? Optional.of(new Notice(name + " has a fault.", true, List.of(show)))
                : Optional.empty();
    }

    private Optional<Notice> variablesOffer() {
        List<String> names = unknownNames();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        boolean one = names.size() == 1;
        Notice.Action make = new Notice.Action(
                one ? "Make it a variable" : "Make them variables",
                "A variable has a slider, and every arm can read it.",
                () -> document.edit("New variable", project -> VariableEdits.withUnknownNames(project, entry)));
        return Optional.of(new Notice(
                String.join(", ", names) + (one ? " has" : " have") + " no value yet.", false, List.of(make)));
    }

    /** Shown until the project has a variable. */
    String tip() {
        return variables.isEmpty() && arm != null
                ? "A cell can hold a formula, such as 1 - miss. Each name gets a slider."
                : "";
    }

    void switchKind(ArmKind kind) {
        reshape("Kind of arm", before -> kinds.to(kind, before));
        if (kind == ArmKind.OBSERVED) {
            session.messages()
                    .say("E, R and the initial belief are set aside. Hidden chain brings them back until you quit.");
        }
    }

    boolean hasProblem(String key) {
        return !findings.problems(key).isEmpty();
    }

    /** Whether a listed action has a fault of any kind. */
    boolean hasProblem(int number) {
        return findings.problems().stream().anyMatch(problem -> problem.key().contains(Action.key(number)));
    }

    /** The problems that belong to no matrix and have no notice, one to a line. */
    String otherProblems() {
        return findings.problems().stream()
                .filter(problem -> !problem.key().contains("actions[")
                        || (problem.key().contains(Action.key(action))
                                && !problem.key().endsWith(".cost")))
                .filter(problem -> matrices().stream()
                        .noneMatch(matrix -> matrix.slot.key().equals(problem.key())))
                .map(problem -> problem.key().equals("initialState")
                        ? "The initial state must be from 1 to "
                                + arm().map(Arm::stateCount).orElse(0) + "."
                        : ProblemText.label(problem.key()) + " "
                                + ProblemText.of(problem).message() + ".")
                .collect(Collectors.joining("\n"));
    }

    private void follow() {
        Optional<Arm> selected = document.selectedArm();
        boolean anotherArm = entry != document.selected() || arm == null;
        List<Variable> now = document.project().variables();
        if (!anotherArm && selected.equals(arm()) && now.equals(variables)) {
            return;
        }
        entry = document.selected();
        // A slider may move another action than the one that is being watched.
        Arm before = anotherArm || !now.equals(variables) ? null : arm;
        variables = now;
        kinds.follow(now);
        arm = selected.orElse(null);
        action = arm == null ? 0 : actionToShow(before, arm);
        checking.abandon();
        if (selected.isEmpty() || size(selected.get()) <= SMALL) {
            show(selected.map(small -> ArmDiagnosis.of(small, now)).orElse(ArmDiagnosis.NONE), anotherArm);
        } else {
            show(anotherArm ? ArmDiagnosis.NONE : findings.marks(), anotherArm);
            checking.start("", job -> ArmDiagnosis.of(selected.get(), now), found -> show(found, false));
        }
    }

    /** It stays where it can. But an action that comes back by undo, or changes alone, must not do so out of sight. */
    private int actionToShow(@Nullable Arm before, Arm now) {
        if (before != null && now.actionCount() > before.actionCount()) {
            return IntStream.range(0, before.actions().size())
                    .filter(number -> !now.action(number).equals(before.action(number)))
                    .findFirst()
                    .orElse(before.actionCount());
        }
        if (before != null
                && before.actions().size() == now.actions().size()
                && now.recipe().isEmpty()) {
            int[] changed = IntStream.range(0, now.actions().size())
                    .filter(number -> !now.action(number).equals(before.action(number)))
                    .toArray();
            if (changed.length == 1) {
                return changed[0];
            }
        }
        return Math.min(action, now.actionCount() - 1);
    }

    private void show(ArmDiagnosis found, boolean anotherArm) {
        findings = found;
        List<MatrixModel> inSight = matrices();
        // A matrix that undo has taken away has nowhere to put what was being typed into it.
        matrices.values().stream()
                .filter(matrix -> !inSight.contains(matrix))
                .forEach(matrix -> matrix.grid.forgetTyping());
        arm().ifPresent(shown -> MatrixSlot.of(shown, action)
                .forEach(slot -> matrices.computeIfAbsent(slot, missing -> new MatrixModel(session, this, shown, slot))
                        .show(shown, found, anotherArm)));
        listeners.forEach(listener -> listener.changed(anotherArm));
        noticesChanged();
    }

    private static long size(Arm arm) {
        return IntStream.range(0, arm.actions().size())
                        .mapToLong(number -> size(ActionEdits.view(arm, number)))
                        .sum()
                + Arrays.stream(Part.values())
                        .flatMap(part -> Stream.concat(arm.find(part).stream(), arm.findTruth(part).stream()))
                        .mapToLong(matrix -> (long) matrix.rows() * matrix.columns())
                        .sum();
    }

    /** Changes the selected arm in a way that may touch every cell. */
    void reshape(String name, UnaryOperator<Arm> change) {
        reshape(name, change, outcome -> {});
    }

    private void reshape(String name, UnaryOperator<Arm> change, Consumer<Outcome> applied) {
        edit(name, 0, before -> Outcome.of(change.apply(before)), applied, reason -> {
            session.messages().warn(reason);
            // Redraw, since the control that asked for the refused change may be showing it already.
            listeners.forEach(listener -> listener.changed(false));
        });
    }

    /**
     * Changes the selected arm as one step of undo.
     *
     * @param input how much the work reads besides the arm, in the units of {@link #SMALL}
     * @param applied hears of the outcome once it is in the project
     * @param refused hears why nothing was changed
     */
    void edit(
            String name, long input, Function<Arm, Outcome> work, Consumer<Outcome> applied, Consumer<String> refused) {
        Arm before = arm;
        if (before == null) {
            return;
        }
        int target = entry;
        Consumer<Outcome> apply = outcome -> {
            if (entry == target && before.equals(arm)) {
                document.editArm(name, same -> outcome.arm());
                applied.accept(outcome);
            } else {
                session.messages().warn(name + " was not applied, because the arm changed meanwhile. Try again.");
            }
        };
        if (input > SMALL || size(before) > SMALL) {
            session.jobs().start(name, job -> work.apply(before), apply, failure -> refused.accept(failure.message()));
            return;
        }
        try {
            apply.accept(work.apply(before));
        } catch (InvalidInputException e) {
            refused.accept(ProblemText.of(e));
        }
    }
}
