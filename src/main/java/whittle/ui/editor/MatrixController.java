package whittle.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import whittle.io.NumberText;
import whittle.io.importing.Fix;
import whittle.io.importing.Importer;
import whittle.io.importing.MatrixSet;
import whittle.io.importing.NamedMatrix;
import whittle.io.importing.Slips;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.ui.core.ClipboardRequest;
import whittle.ui.core.Session;

/** Carries out the commands of one part's editor on the selected arm. */
final class MatrixController {
    private final Session session;
    private final Part part;
    private final StringProperty refusal = new SimpleStringProperty("");
    private final ObjectProperty<Optional<Fix>> labelFix = new SimpleObjectProperty<>(Optional.empty());
    private Matrix shown = Matrix.of();

    private record Loaded(Arm arm, Optional<Fix> fix, List<String> notes) {}

    MatrixController(Session session, Part part) {
        this.session = session;
        this.part = part;
    }

    /** Why the last command did nothing, until the next edit. */
    StringProperty refusal() {
        return refusal;
    }

    /** On offer after a paste whose labels disagree with the arm's names, until the next edit. */
    ObjectProperty<Optional<Fix>> labelFix() {
        return labelFix;
    }

    /** The numbers in the editor. They stand in for a part that is left to its default, until it is edited. */
    void setShown(Matrix matrix) {
        shown = matrix;
    }

    void forget() {
        refusal.set("");
        labelFix.set(Optional.empty());
    }

    /** Returns whether the text is a number, or blank. */
    boolean enter(int row, int column, String text) {
        return change(
                "typing", matrix -> matrix.with(row, column, text.isBlank() ? Double.NaN : NumberText.parse(text)));
    }

    void clear(Block block) {
        change("Clear", matrix -> MatrixEdits.filled(matrix, block, Double.NaN));
    }

    boolean change(String name, UnaryOperator<Matrix> edit) {
        try {
            Matrix changed = edit.apply(shown);
            refusal.set("");
            session.document().editArm(name, arm -> arm.with(part, changed));
            return true;
        } catch (InvalidInputException e) {
            refusal.set(String.valueOf(e.getMessage()));
            return false;
        }
    }

    void useStationary() {
        compute(
                "Stationary",
                arm -> new Loaded(
                        arm.with(
                                part,
                                MatrixEdits.stationary(arm)
                                        .orElseThrow(() -> new InvalidInputException(
                                                "P must be valid and have a unique stationary belief for this."))),
                        Optional.empty(),
                        List.of()));
    }

    void copy(Block block) {
        Matrix matrix = shown;
        session.copy("the cells", () -> MatrixEdits.copied(matrix, block));
    }

    void paste(Block selection) {
        String text = ClipboardRequest.text();
        Matrix under = shown;
        compute("Paste", arm -> {
            NamedMatrix block = Importer.paste(text);
            return labelled(
                    MatrixEdits.pasted(arm.with(part, under), part, selection, block.values()), block, List.of());
        });
    }

    void chooseFile() {
        session.prompts()
                .open("Load " + part.label(), Importer.EXTENSIONS, false)
                .forEach(this::load);
    }

    void load(Path file) {
        compute("Load " + part.label(), arm -> {
            MatrixSet read = Importer.read(file).as(part);
            if (read.matrices().size() != 1) {
                throw new InvalidInputException(
                        file.getFileName() + " holds several matrices. Use File > Import arms for it.");
            }
            NamedMatrix block = read.matrices().get(0);
            return labelled(MatrixEdits.replaced(arm, part, block.values()), block, read.notes());
        });
    }

    private Loaded labelled(Arm arm, NamedMatrix block, List<String> notes) {
        Arm named = MatrixEdits.named(arm, part, block);
        boolean whole = block.values().equals(named.get(part));
        return new Loaded(
                named,
                whole ? Slips.ofLabels(named, part, block.rowLabels(), block.columnLabels()) : Optional.empty(),
                notes);
    }

    private void compute(String name, Function<Arm, Loaded> work) {
        session.document()
                .selectedArm()
                .ifPresent(arm -> session.jobs()
                        .start(
                                name,
                                job -> work.apply(arm),
                                loaded -> {
                                    if (!session.document().selectedArm().equals(Optional.of(arm))) {
                                        session.messages()
                                                .warn(
                                                        name
                                                                + " was not applied, because the arm changed meanwhile. Try again.");
                                        return;
                                    }
                                    session.document().editArm(name, same -> loaded.arm());
                                    labelFix.set(loaded.fix());
                                    boolean resized = loaded.arm().stateCount() != arm.stateCount()
                                            || loaded.arm().observationCount() != arm.observationCount();
                                    session.messages()
                                            .say(String.join(" ", loaded.notes())
                                                    + (resized
                                                            ? " The arm was resized to fit; check its other matrices."
                                                            : ""));
                                },
                                failure -> refusal.set(failure.message())));
    }
}
