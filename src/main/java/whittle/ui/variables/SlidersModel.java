package whittle.ui.variables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.family.Family;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.ui.core.Document;

/** The numbers that have a slider: the project's variables, then the parameters of the selected arm's family. */
final class SlidersModel {
    private final Document document;
    private Optional<Arm> arm = Optional.empty();
    private Optional<Family> family = Optional.empty();
    private boolean dragging;
    private boolean moved;

    /**
     * One number with a slider.
     *
     * @param ofFamily whether it is a parameter of the selected arm's family, rather than a variable
     */
    record Knob(NumberParameter slider, double value, boolean ofFamily) {
        String name() {
            return slider.key();
        }
    }

    SlidersModel(Document document) {
        this.document = document;
    }

    /** The family that made the selected arm, unless its cells have been edited since. */
    Optional<Family> family() {
        // Finding the family makes the arm again, so it is done once for each arm.
        if (!document.selectedArm().equals(arm)) {
            arm = document.selectedArm();
            family = arm.flatMap(Gallery::familyOf)
                    .filter(found -> !found.parameters().isEmpty());
        }
        return family;
    }

    List<Knob> knobs() {
        List<Knob> knobs = new ArrayList<>();
        for (Variable variable : document.project().variables()) {
            knobs.add(new Knob(VariableEdits.slider(variable), variable.value(), false));
        }
        for (NumberParameter parameter : family().map(Family::parameters).orElse(List.of())) {
            double value = arm.flatMap(Arm::recipe)
                    .orElseThrow()
                    .parameters()
                    .getOrDefault(parameter.key(), parameter.standard());
            knobs.add(new Knob(parameter, value, true));
        }
        return knobs;
    }

    /** All the values of one drag are one step of undo. */
    void drag(boolean begun) {
        dragging = begun;
        moved = false;
    }

    /**
     * Gives a knob another value, unless it has gone since it was shown.
     *
     * @throws InvalidInputException if its family does not allow the value
     */
    void set(Knob shown, double value) {
        Optional<Knob> knob = knobs().stream()
                .filter(now -> now.ofFamily == shown.ofFamily && now.name().equals(shown.name()))
                .findFirst();
        if (knob.isEmpty() || knob.get().value == value) {
            return;
        }
        UnaryOperator<Project> edit = shown.ofFamily
                ? project -> project.withArm(document.selected(), Gallery.with(arm.orElseThrow(), shown.name(), value))
                : project -> VariableEdits.moved(project, shown.name(), value);
        if (moved) {
            document.amend(shown.slider.label(), edit);
        } else {
            document.edit(shown.slider.label(), edit);
        }
        moved = dragging;
    }
}
