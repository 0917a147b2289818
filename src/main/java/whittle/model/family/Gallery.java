package whittle.model.family;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Recipe;
import whittle.model.formula.Spelling;

/** Lists the families of standard models, and finds or remakes the family of an arm from its recipe. */
public final class Gallery {
    public static final List<Family> ALL = List.of(
            new Channel(),
            new Levels(),
            new Adherence(),
            new Outreach(),
            Maintenance.seen(),
            Maintenance.hidden(),
            new Inspection(),
            new Age(),
            new Deadline(),
            new Recovering(),
            new Bernoulli(),
            new Cycling(),
            new Trap());

    private static final List<Part> PARTS = List.of(Part.values());

    private Gallery() {}

    private static Optional<Family> find(String key) {
        return ALL.stream().filter(family -> family.key().equals(key)).findFirst();
    }

    /**
     * A family by its key.
     *
     * @throws InvalidInputException if there is none of this name
     */
    public static Family named(String key) {
        return find(key)
                .orElseThrow(() -> new InvalidInputException("no model is called \"" + key + "\". "
                        + Spelling.advice(key, ALL.stream().map(Family::key).toList())));
    }

    /** The family that an arm's recipe names, unchecked. */
    public static Optional<Family> recipeFamily(Arm arm) {
        return arm.recipe().flatMap(recipe -> find(recipe.family()));
    }

    /** The family of an arm whose recipe gives its matrices. In a file, either may have been changed by hand. */
    public static Optional<Family> familyOf(Arm arm) {
        return recipeFamily(arm).filter(family -> gives(family, arm.recipe().orElseThrow(), arm));
    }

    private static boolean gives(Family family, Recipe recipe, Arm arm) {
        try {
            Arm made = family.arm(recipe.parameters());
            return made.kind() == arm.kind()
                    && made.feedback() == arm.feedback()
                    && PARTS.stream().allMatch(part -> agree(made.find(part), arm.find(part)))
                    && made.actions().size() == arm.actions().size()
                    && IntStream.range(0, arm.actions().size()).allMatch(a -> agree(made.action(a), arm.action(a)));
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private static boolean agree(Action made, Action held) {
        return made.cost() == held.cost()
                && held.costFormula().isEmpty()
                && made.feedback() == held.feedback()
                && Action.PARTS.stream().allMatch(part -> agree(made.find(part), held.find(part)));
    }

    // Another JDK may round a power differently.
    private static boolean agree(Optional<Matrix> made, Optional<Matrix> held) {
        if (made.isEmpty() || held.isEmpty() || made.equals(held)) {
            return made.equals(held);
        }
        Matrix a = made.get();
        Matrix b = held.get();
        return a.rows() == b.rows()
                && a.columns() == b.columns()
                && IntStream.range(0, a.rows() * a.columns()).allMatch(cell -> {
                    double wanted = a.get(cell / a.columns(), cell % a.columns());
                    return Math.abs(b.get(cell / a.columns(), cell % a.columns()) - wanted) <= 1e-13 * Math.abs(wanted);
                });
    }

    /** An arm of a family with one parameter changed. It keeps its name, copies and truth, and any names of its own. */
    public static Arm with(Arm arm, String parameter, double value) {
        Recipe recipe = arm.recipe().orElseThrow();
        Family family = named(recipe.family());
        Arm made = family.arm(recipe.with(parameter, value).parameters())
                .withName(arm.name())
                .withCopies(arm.copies());
        if (made.stateCount() == arm.stateCount()
                && !arm.states().equals(family.arm(recipe.parameters()).states())) {
            made = made.withStates(arm.states());
        }
        if (made.observationCount() == arm.observationCount()) {
            made = made.withObservations(arm.observations());
        }
        for (Part part : PARTS) {
            Optional<Matrix> truth = arm.findTruth(part);
            made = truth.isPresent() ? made.withTruth(part, truth.get()) : made;
        }
        for (int a = 0; a < Math.min(made.actions().size(), arm.actions().size()); a++) {
            made = made.withAction(
                    a, keeping(made.actions().get(a), arm.actions().get(a)));
        }
        return made;
    }

    private static Action keeping(Action made, Action old) {
        Action kept = made.withName(old.name());
        if (made.observationCount() == old.observationCount()) {
            kept = kept.withObservations(old.observations());
        }
        for (Part part : Action.PARTS) {
            kept = old.findTruth(part).isPresent()
                    ? kept.withTruth(part, old.findTruth(part).get())
                    : kept;
        }
        return kept;
    }

    /**
     * An arm's index in closed form, where one is known: of the chance of the second state for a hidden arm, and of the
     * state, from 0, for an observed one.
     */
    public static Optional<DoubleUnaryOperator> closedForm(Arm arm, double discount) {
        return familyOf(arm)
                .flatMap(family -> family.closedForm(
                        new Family.ParameterValues(arm.recipe().orElseThrow()), discount));
    }
}
