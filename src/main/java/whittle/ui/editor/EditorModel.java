package whittle.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.io.importing.matrix.Fix;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Variable;
import whittle.ui.core.Document;
import whittle.ui.core.JobSlot;
import whittle.ui.core.ProblemText;
import whittle.ui.core.Session;
import whittle.ui.studies.VariableRenames;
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

    /** The parts to show. Each keeps its model from arm to arm. */
    List<MatrixModel> matrices() {
        return arm().map(MatrixSlot::of).orElse(List.of()).stream()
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

    /** The offer to make variables of unknown names, then the faults of each matrix. */
    List<Notice> notices() {
        return Stream.concat(variablesOffer().stream(), matrices().stream().flatMap(matrix -> matrix.notice().stream()))
                .toList();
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

    /** The problems that belong to no matrix, one to a line. */
    String otherProblems() {
        return findings.problems().stream()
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
        variables = now;
        kinds.follow(now);
        arm = selected.orElse(null);
        checking.abandon();
        if (selected.isEmpty() || size(selected.get()) <= SMALL) {
            show(selected.map(small -> ArmDiagnosis.of(small, now)).orElse(ArmDiagnosis.NONE), anotherArm);
        } else {
            show(anotherArm ? ArmDiagnosis.NONE : findings.marks(), anotherArm);
            checking.start("", job -> ArmDiagnosis.of(selected.get(), now), found -> show(found, false));
        }
    }

    private void show(ArmDiagnosis found, boolean anotherArm) {
        findings = found;
        arm().ifPresent(shown -> MatrixSlot.of(shown)
                .forEach(slot -> matrices.computeIfAbsent(slot, missing -> new MatrixModel(session, this, shown, slot))
                        .show(shown, found, anotherArm)));
        listeners.forEach(listener -> listener.changed(anotherArm));
        noticesChanged();
    }

    private static long size(Arm arm) {
        return Arrays.stream(Part.values())
                .flatMap(part -> Stream.concat(arm.find(part).stream(), arm.findTruth(part).stream()))
                .mapToLong(matrix -> (long) matrix.rows() * matrix.columns())
                .sum();
    }

    /** Changes the selected arm in a way that may touch every cell. */
    void reshape(String name, UnaryOperator<Arm> change) {
        edit(name, 0, before -> Outcome.of(change.apply(before)), outcome -> {}, reason -> {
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
