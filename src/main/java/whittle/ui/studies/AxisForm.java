package whittle.ui.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.slot.Slot;
import whittle.study.custom.Axis;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Document;

/** The controls for one axis of a study: what varies, and its values. */
final class AxisForm {
    final VBox root;
    final Field values;
    private final Document document;
    private final StudiesModel model;
    private final boolean isFirst;
    private final DropDown<Optional<Axis>> subject;
    private final DropDown<Integer> arm;
    private final DropDown<Place> part;
    private final DropDown<Integer> row;
    private final DropDown<Integer> column;
    private final CheckBox truth;
    private final Node cell;

    /** A matrix of an arm, or of one of its actions. */
    private record Place(int action, Part part, String label) {
        static Place of(Arm arm, int action, Part part) {
            boolean known = action != Slot.OWN && action < arm.actionCount();
            return new Place(action, part, (known ? arm.actionName(action) + ": " : "") + part.label());
        }
    }

    AxisForm(Document document, StudiesModel model, boolean isFirst) {
        this.document = document;
        this.model = model;
        this.isFirst = isFirst;
        String id = isFirst ? "axis" : "second-axis";
        subject = new DropDown<>(
                isFirst ? "Vary" : "Also vary",
                "What changes from point to point. To vary one number in several arms, type a variable's name in their cells.",
                List.of(),
                option -> option.map(axis -> AxisDraft.label(axis, document.project()))
                        .orElse("Nothing"),
                chosen -> set(chosen.map(axis -> AxisDraft.suggested(axis, document.project()))));
        subject.setId(id);
        values = Controls.named(
                new Field(
                        "Values",
                        "Numbers and ranges, such as 0:0.1:0.5 0.9. A range is start:step:end.",
                        text -> edit(axis -> axis.withValues(text))),
                id + "-values");
        arm = StudyForm.arms(
                document,
                "In arm",
                "The arm whose cell varies.",
                entry -> editCell(old -> entry < document.project().arms().size()
                        ? AxisDraft.inArm(old, entry, document.project())
                        : old));
        part = new DropDown<>(
                "Matrix",
                "The rest of a row of probabilities is scaled to fit.",
                List.of(),
                Place::label,
                chosen -> editCell(old -> new Axis.Cell(
                        old.arm(), chosen.action, chosen.part, old.truth() && chosen.part.holdsProbabilities(), 0, 0)));
        row = position("Row", k -> editCell(old -> old.at(k, old.column())));
        column = position("Column", k -> editCell(old -> old.at(old.row(), k)));
        truth = Controls.check(
                "Unknown to the policies",
                "Vary the true matrix, while the policies go on believing the arm's own.",
                on -> editCell(old -> new Axis.Cell(old.arm(), old.action(), old.part(), on, old.row(), old.column())));
        cell = Controls.column(StudyForm.aligned(arm, part, row, column), truth);
        root = Controls.column(StudyForm.aligned(subject, values), cell);
    }

    private static DropDown<Integer> position(String name, Consumer<Integer> chosen) {
        return new DropDown<>(name, "Of the cell, counted from 1.", List.of(), k -> String.valueOf(k + 1), chosen);
    }

    private Optional<AxisDraft> axis() {
        return isFirst ? model.draft().first : model.draft().second;
    }

    private void set(Optional<AxisDraft> axis) {
        model.edit(draft -> {
            if (isFirst) {
                draft.first = axis;
            } else {
                draft.second = axis;
            }
        });
    }

    private void edit(UnaryOperator<AxisDraft> change) {
        set(axis().map(change));
    }

    private void editCell(UnaryOperator<Axis.Cell> change) {
        edit(axis ->
                axis.withCell(change.apply(Objects.requireNonNull(axis.subject().cell()))));
    }

    void refresh() {
        Project project = document.project();
        boolean generated = model.draft().generated;
        List<Optional<Axis>> options = new ArrayList<>();
        if (!isFirst || generated) {
            options.add(Optional.empty());
        }
        AxisDraft.subjects(project, document.selected(), generated).forEach(axis -> options.add(Optional.of(axis)));
        StudyForm.display(subject, options, axis().map(AxisDraft::listed));
        values.display(axis().map(AxisDraft::values).orElse(""));
        values.setDisable(axis().isEmpty());
        Optional<Axis.Cell> place = axis().map(axis -> axis.subject().cell());
        Controls.show(cell, place.isPresent());
        place.ifPresent(at -> showCell(project, at));
    }

    private void showCell(Project project, Axis.Cell at) {
        boolean exists = at.arm() >= 0 && at.arm() < project.arms().size();
        Optional<Matrix> matrix = exists ? at.matrix(project) : Optional.empty();
        StudyForm.display(arm, StudyForm.upTo(project.arms().size()), at.arm());
        Arm own = exists ? project.arms().get(at.arm()) : Arm.empty(ArmKind.HIDDEN);
        StudyForm.display(
                part,
                Slot.all(own).stream()
                        .map(slot -> Place.of(own, slot.action(), slot.part()))
                        .toList(),
                Place.of(own, at.action(), at.part()));
        StudyForm.display(row, StudyForm.upTo(matrix.map(Matrix::rows).orElse(0)), at.row());
        StudyForm.display(column, StudyForm.upTo(matrix.map(Matrix::columns).orElse(0)), at.column());
        truth.setSelected(at.truth());
        truth.setDisable(!at.truth() && !at.part().holdsProbabilities());
    }
}
