package whittle.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.io.importing.Importer;
import whittle.io.importing.matrix.Fix;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.Mistakes;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Variable;
import whittle.model.formula.Names;
import whittle.model.slot.Slot;
import whittle.ui.core.Session;
import whittle.ui.editor.EditorModel.Outcome;
import whittle.ui.edits.ActionEdits;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;
import whittle.ui.edits.MatrixEdits;
import whittle.ui.edits.MatrixSlot;

/** One part of the selected arm: its grid, its commands, what is wrong with it, and the fixes on offer. */
final class MatrixModel {
    private static final int MOST_PROBLEMS_LISTED = 2;

    final MatrixSlot slot;
    final Part part;
    final GridModel grid;
    private final Session session;
    private final EditorModel editor;
    private final List<Runnable> listeners = new ArrayList<>();
    private List<Fix> mistakes = List.of();
    private Optional<Fix> labelFix = Optional.empty();
    private String refusal = "";
    private Runnable fixing = () -> {};

    MatrixModel(Session session, EditorModel editor, Arm arm, MatrixSlot slot) {
        this.session = session;
        this.editor = editor;
        this.slot = slot;
        part = slot.part();
        grid = new GridModel(new Sheet(arm, slot, ArmDiagnosis.NONE), this::enter);
        grid.onChange(this::changed);
    }

    /** Runs now, and after every change, those of the grid included. */
    void onChange(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    /** Runs when a fix is applied, whose button goes away and must leave the focus somewhere. */
    void onFix(Runnable listener) {
        fixing = listener;
    }

    private void changed() {
        listeners.forEach(Runnable::run);
        editor.noticesChanged();
    }

    void show(Arm whole, ArmDiagnosis findings, boolean anotherArm) {
        Arm arm = slot.view(whole);
        Arm before = grid.sheet().arm;
        if (anotherArm || !arm.equals(before)) {
            labelFix = Optional.empty();
        }
        if (anotherArm || !arm.find(part).equals(before.find(part))) {
            refusal = "";
        }
        mistakes = findings.mistakes().getOrDefault(slot, List.of());
        grid.show(new Sheet(whole, slot, findings), anotherArm);
    }

    String title() {
        return part == Part.REWARD && grid.sheet().arm.kind() == ArmKind.OBSERVED ? "Reward r" : slot.label();
    }

    String meaning() {
        Arm arm = grid.sheet().arm;
        if (slot.truth()) {
            return "Unknown to the policies";
        }
        if (slot.action() != Slot.OWN && part == ActionEdits.BY_STATE) {
            return "Paid in each state";
        }
        return switch (part) {
            case TRANSITION ->
                arm.find(Part.PASSIVE_TRANSITION).isPresent()
                        ? "From row to column, when active"
                        : "From the row's state to the column's";
            case OBSERVATION -> "What each true state shows";
            case REWARD ->
                arm.kind() == ArmKind.OBSERVED
                        ? "Paid in each state when active"
                        : "Paid by true state and observation";
            case FEEDBACK -> "The player learns only the label";
            case INITIAL_BELIEF ->
                grid.sheet().isImplied() ? "Stationary, until you type over it" : "Where every run starts";
            case PASSIVE_TRANSITION -> "From row to column, when passive";
            case PASSIVE_REWARD -> "Paid in each state when passive";
        };
    }

    /** Why the last command did nothing, until these numbers change. */
    String refusal() {
        return refusal;
    }

    /** The first few, one to a line. Names that are not variables yet are offered elsewhere. */
    String problems() {
        List<Problem> found = grid.sheet().problems.stream()
                .filter(problem -> !awaitsVariable(problem))
                .toList();
        return found.stream()
                        .limit(MOST_PROBLEMS_LISTED)
                        .map(MatrixModel::describe)
                        .collect(Collectors.joining("\n"))
                + (found.size() > MOST_PROBLEMS_LISTED
                        ? "\nand " + (found.size() - MOST_PROBLEMS_LISTED) + " more."
                        : "");
    }

    private boolean awaitsVariable(Problem problem) {
        return problem.column() != Problem.NONE
                && grid.sheet().formula(new CellPosition(problem.row(), problem.column())).stream()
                        .flatMap(formula -> Names.in(formula).stream())
                        .anyMatch(editor.unknownNames()::contains);
    }

    /** What is wrong with this part, if anything, with the fixes on offer. */
    Optional<Notice> notice() {
        List<FixOffer> offers = offers();
        String text = Stream.concat(
                        Stream.of(refusal, problems()),
                        offers.stream().filter(FixOffer::explained).map(FixOffer::help))
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
        List<Notice.Action> actions = offers.stream()
                .map(offer -> new Notice.Action(offer.name(), offer.help(), () -> accept(offer.help())))
                .toList();
        return text.isEmpty() ? Optional.empty() : Optional.of(new Notice(title() + ": " + text, true, actions));
    }

    private static String describe(Problem problem) {
        String row = problem.row() == Problem.NONE ? "This" : "Row " + (problem.row() + 1);
        return row + (problem.column() == Problem.NONE ? " " : ", column " + (problem.column() + 1) + ": ")
                + problem.message().replace(", but probabilities must sum to 1", ", not 1") + ".";
    }

    List<FixOffer> offers() {
        return Stream.concat(
                        Stream.concat(labelFix.stream(), mistakes.stream()).map(FixOffer::of),
                        FixOffer.remedy(grid.sheet()).stream())
                .toList();
    }

    /** Enters any typed text, and then applies the fix that has this help text, if it is still on offer. */
    void accept(String help) {
        grid.finishTyping();
        fixing.run();
        offers().stream()
                .filter(offer -> offer.help().equals(help))
                .findFirst()
                .ifPresent(offer -> editArm(offer.name(), offer.edit()));
    }

    /** Drops what is being typed, and the complaint about it. */
    void escape() {
        refusal = "";
        grid.dropTyping();
    }

    private void refuse(String reason) {
        refusal = reason;
        changed();
    }

    // One cell costs little in any matrix, so typing never waits for the background.
    private boolean enter(CellPosition cell, String text) {
        try {
            put("typing", MatrixEdits.entered(grid.sheet().matrix, cell, text));
            return true;
        } catch (InvalidInputException e) {
            refusal = "Row " + (cell.row() + 1) + ", column " + (cell.column() + 1) + ": " + e.getMessage();
            return false;
        }
    }

    private void put(String name, Matrix changed) {
        refusal = "";
        session.document().editArm(name, arm -> slot.store(arm, slot.view(arm).with(part, changed)));
    }

    void clear() {
        grid.finishTyping();
        CellRange block = grid.selection();
        if (block.size() == 1) {
            put("Clear", grid.sheet().matrix.with(block.top(), block.left(), Double.NaN));
        } else {
            change("Clear", matrix -> MatrixEdits.cleared(matrix, block));
        }
    }

    void complement() {
        CellRange block = grid.selection();
        change("Complement", matrix -> MatrixEdits.complemented(matrix, block));
    }

    /** Changes the numbers shown, which stand in for a part that is left to its default. */
    void change(String name, UnaryOperator<Matrix> change) {
        grid.finishTyping();
        Matrix shown = grid.sheet().matrix;
        editArm(name, arm -> arm.with(part, change.apply(shown)));
    }

    void fixAtStationary() {
        editArm(
                "Stationary",
                arm -> arm.with(
                        part,
                        MatrixEdits.stationary(arm)
                                .orElseThrow(() -> new InvalidInputException(
                                        "P must be valid and have a unique stationary belief for this."))));
    }

    /** Leaves the part to its default: the stationary belief, or for a truth, the model's own part. */
    void reset() {
        editArm(slot.truth() ? "Remove the truth" : "Stationary", arm -> arm.without(part));
    }

    void copy() {
        grid.finishTyping();
        Matrix shown = grid.sheet().matrix;
        CellRange block = grid.selection();
        if (block.size() <= EditorModel.SMALL) {
            session.copyNow("the cells", MatrixEdits.copied(shown, block));
        } else {
            session.copy("the cells", () -> MatrixEdits.copied(shown, block));
        }
    }

    void paste(String text) {
        grid.finishTyping();
        Matrix shown = grid.sheet().matrix;
        CellRange selection = grid.selection();
        List<Variable> variables = session.project().variables();
        edit("Paste", text.length(), arm -> {
            NamedMatrix block = Importer.paste(text, variables);
            return fitted(
                    arm, MatrixEdits.pasted(arm.with(part, shown), part, selection, block.values()), block, List.of());
        });
    }

    void chooseFile() {
        session.prompts()
                .open("Load " + slot.label(), Importer.EXTENSIONS, false)
                .forEach(this::load);
    }

    void load(Path file) {
        edit("Load " + slot.label(), Long.MAX_VALUE, arm -> {
            MatrixSet read = Importer.read(file).as(part);
            if (read.matrices().size() != 1 || read.matrices().get(0).pages().size() > 1) {
                throw new InvalidInputException(
                        file.getFileName() + " holds several matrices. Use File > Import arms for it.");
            }
            NamedMatrix block = read.matrices().get(0);
            return fitted(arm, MatrixEdits.replaced(arm, part, block.values()), block, read.notes());
        });
    }

    /** Takes the labels of a block that has been put into the arm, and says what else the block did. */
    private Outcome fitted(Arm before, Arm after, NamedMatrix block, List<String> notes) {
        Arm named = MatrixEdits.named(after, part, block);
        List<String> said = new ArrayList<>(notes);
        if (!block.rowLabels().isEmpty() && !block.columnLabels().isEmpty()) {
            said.add("The first row and column were read as labels.");
        }
        if (after.stateCount() != before.stateCount() || after.observationCount() != before.observationCount()) {
            said.add("The arm was resized to fit; check its other matrices.");
        }
        return new Outcome(
                named,
                block.values().equals(named.get(part))
                        ? Mistakes.ofLabels(named, part, block.rowLabels(), block.columnLabels())
                        : Optional.empty(),
                said);
    }

    private void editArm(String name, UnaryOperator<Arm> change) {
        edit(name, 0, arm -> Outcome.of(change.apply(arm)));
    }

    private void edit(String name, long input, Function<Arm, Outcome> work) {
        grid.finishTyping();
        editor.edit(
                name,
                input,
                arm -> {
                    Outcome outcome = work.apply(slot.view(arm));
                    return new Outcome(slot.store(arm, outcome.arm()), outcome.fix(), outcome.notes());
                },
                outcome -> {
                    refusal = "";
                    labelFix = outcome.fix();
                    session.messages().say(String.join(" ", outcome.notes()));
                    changed();
                },
                this::refuse);
    }
}
