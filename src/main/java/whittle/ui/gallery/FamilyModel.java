package whittle.ui.gallery;

import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.Recipe;
import whittle.model.family.Family;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.ui.core.Document;

/** Tracks the gallery family that the selected arm was made from, and remakes the arm when a parameter changes. */
final class FamilyModel {
    private final Document document;
    private final ReadOnlyObjectWrapper<Optional<Made>> made = new ReadOnlyObjectWrapper<>(Optional.empty());
    private Optional<Arm> arm = Optional.empty();
    private boolean dragging;
    private boolean moved;

    /** An arm that is as its family makes it. */
    record Made(Family family, Recipe recipe, int entry) {
        double value(NumberParameter parameter) {
            return recipe.parameters().getOrDefault(parameter.key(), parameter.standard());
        }
    }

    FamilyModel(Document document) {
        this.document = document;
        document.onChange(this::follow);
    }

    ReadOnlyObjectProperty<Optional<Made>> made() {
        return made.getReadOnlyProperty();
    }

    private void follow() {
        Optional<Family> family = document.selectedArm().equals(arm)
                ? made.get().map(Made::family)
                : document.selectedArm().flatMap(Gallery::familyOf);
        arm = document.selectedArm();
        made.set(family.map(known -> new Made(known, arm.orElseThrow().recipe().orElseThrow(), document.selected())));
    }

    /** All the values of one drag are one step of undo. */
    void drag(boolean begun) {
        dragging = begun;
        moved = false;
    }

    /** @throws InvalidInputException if the value is out of range */
    void set(NumberParameter parameter, double value) {
        if (made.get()
                .filter(now -> now.family.parameters().contains(parameter) && now.value(parameter) != value)
                .isEmpty()) {
            return;
        }
        Arm changed = Gallery.with(arm.orElseThrow(), parameter.key(), value);
        UnaryOperator<Project> edit = project -> project.withArm(document.selected(), changed);
        if (moved) {
            document.amend(parameter.label(), edit);
        } else {
            document.edit(parameter.label(), edit);
        }
        moved = dragging;
    }
}
