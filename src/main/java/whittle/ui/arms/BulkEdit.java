package whittle.ui.arms;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Recipe;
import whittle.model.family.Family;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;

/** A number that can be set on many arms at once. */
record BulkEdit(String label, BiFunction<Arm, Double, Arm> change) {
    private static final BulkEdit COPIES = new BulkEdit("Copies", (arm, value) -> {
        if (value < 1 || value > Limits.ARMS || value != Math.rint(value)) {
            throw new InvalidInputException("Copies must be a whole number from 1 to " + Limits.ARMS + ".");
        }
        return arm.withCopies(value.intValue());
    });
    private static final BulkEdit SCALE = new BulkEdit("Rewards times", BulkEdit::scaled);

    /** Those that all of these arms have: also the parameters that their families share. */
    static List<BulkEdit> commonTo(List<Arm> arms) {
        List<List<String>> keys = arms.stream()
                .collect(Collectors.toMap(
                        arm -> arm.recipe().map(Recipe::family),
                        arm -> arm,
                        (first, second) -> first,
                        LinkedHashMap::new))
                .values()
                .stream()
                .map(arm -> Gallery.recipeFamily(arm).map(Family::parameters).orElse(List.of()).stream()
                        .map(NumberParameter::key)
                        .toList())
                .toList();
        return Stream.concat(
                        Stream.of(COPIES, SCALE),
                        keys.stream()
                                .limit(1)
                                .flatMap(List::stream)
                                .filter(key -> keys.stream().allMatch(own -> own.contains(key)))
                                .map(key -> new BulkEdit(key, (arm, value) -> {
                                    if (Gallery.familyOf(arm).isEmpty()) {
                                        throw new InvalidInputException("The matrices of " + arm.name()
                                                + " are no longer those of its family.");
                                    }
                                    return Gallery.with(arm, key, value);
                                })))
                .toList();
    }

    private static Arm scaled(Arm given, double factor) {
        Arm arm = given;
        for (Part part : List.of(Part.REWARD, Part.PASSIVE_REWARD)) {
            arm = arm.find(part).isPresent() ? arm.with(part, scaled(arm.get(part), factor)) : arm;
        }
        for (int number = 0; number < arm.actions().size(); number++) {
            Action action = arm.actions().get(number);
            if (action.find(Part.REWARD).isPresent()) {
                arm = arm.withAction(number, action.with(Part.REWARD, scaled(action.get(Part.REWARD), factor)));
            }
        }
        return arm;
    }

    private static Matrix scaled(Matrix old, double factor) {
        return Matrix.ofCells(
                old.rows(),
                old.columns(),
                (i, j) -> new Matrix.Cell(
                        Double.isNaN(old.get(i, j))
                                ? Double.NaN
                                : BigDecimal.valueOf(old.get(i, j))
                                        .multiply(BigDecimal.valueOf(factor))
                                        .doubleValue(),
                        old.formula(i, j).map(formula -> Numbers.exact(factor) + " * (" + formula + ")")));
    }

    Project apply(Project project, List<Integer> entries, double value, Progress progress) {
        List<Arm> arms = new ArrayList<>(project.arms());
        for (int entry : entries) {
            progress.checkCancelled();
            arms.set(entry, change.apply(arms.get(entry), value));
        }
        return project.withArms(arms);
    }
}
