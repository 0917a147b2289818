package whittle.model;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a project: an arm and its number of copies. Which {@link Part}s it needs depends on its kind.
 *
 * <p>It has two actions, to rest in silence or to act at a cost of 1, unless it lists its {@link #actions}. They then hold all
 * matrices but the initial belief. {@link #listed} gives any arm in that form.
 *
 * <p>Names are optional. An empty name or list means that none was given.
 */
public final class Arm {
    private String name = "";
    private ArmKind kind;
    private int copies = 1;
    private List<String> states = List.of();
    private List<String> observations = List.of();
    private FeedbackKind feedback = FeedbackKind.OBSERVATION;
    private int initialState;
    private final Map<Part, Matrix> parts = new EnumMap<>(Part.class);
    private final Map<Part, Matrix> truth = new EnumMap<>(Part.class);

    private List<Action> actions = List.of();

    private @Nullable Recipe recipe;

    private @Nullable FitRecord fitted;

    private boolean hasFormulas;

    /** The variables that gave its formulas their numbers, which spares a project from working them out again. */
    private @Nullable List<Variable> evaluatedFor;

    private Arm(ArmKind kind) {
        this.kind = kind;
    }

    /** An arm with no matrices yet. */
    public static Arm empty(ArmKind kind) {
        return new Arm(kind);
    }

    /** A hidden chain with matrices P, E and R that starts from its stationary belief. */
    public static Arm hidden(Matrix transition, Matrix observation, Matrix reward) {
        return empty(ArmKind.HIDDEN)
                .with(Part.TRANSITION, transition)
                .with(Part.OBSERVATION, observation)
                .with(Part.REWARD, reward);
    }

    /** A fully observed chain. The two rewards are vectors. */
    public static Arm observed(Matrix transition, Matrix passiveTransition, Matrix reward, Matrix passiveReward) {
        return empty(ArmKind.OBSERVED)
                .with(Part.TRANSITION, transition)
                .with(Part.PASSIVE_TRANSITION, passiveTransition)
                .with(Part.REWARD, reward)
                .with(Part.PASSIVE_REWARD, passiveReward);
    }

    public String name() {
        return name;
    }

    public ArmKind kind() {
        return kind;
    }

    public int copies() {
        return copies;
    }

    public List<String> states() {
        return states;
    }

    public List<String> observations() {
        return observations;
    }

    public FeedbackKind feedback() {
        return feedback;
    }

    /** Where an observed arm starts, counted from 0. */
    public int initialState() {
        return initialState;
    }

    public Optional<Matrix> find(Part part) {
        return Optional.ofNullable(parts.get(part));
    }

    /** A part that this arm is known to have. */
    public Matrix get(Part part) {
        return find(part).orElseThrow(() -> new IllegalStateException("the arm has no " + part.key()));
    }

    /** M: the number of rows of the transition matrix. */
    public int stateCount() {
        return hasActions()
                ? actions.get(0).matrices().stateCount()
                : find(Part.TRANSITION).map(Matrix::rows).orElse(0);
    }

    /** Its list of actions, which begins with the rest. It is empty for an arm with matrices of its own. */
    public List<Action> actions() {
        return actions;
    }

    public boolean hasActions() {
        return !actions.isEmpty();
    }

    /** The rest counts, so an arm without a list has 2. */
    public int actionCount() {
        return hasActions() ? actions.size() : 2;
    }

    /** One of its listed actions. If that does not name its observations, it borrows the arm's names where they fit. */
    public Action action(int action) {
        Action own = actions.get(action);
        return own.observations().isEmpty() && own.observationCount() == observations.size()
                ? own.withObservations(observations)
                : own;
    }

    /** The cost of an action, listed or not. */
    public double cost(int action) {
        return hasActions() ? actions.get(action).cost() : action;
    }

    /** The cost of each action, which rises from the rest's 0. */
    public double[] costs() {
        return IntStream.range(0, actionCount()).mapToDouble(this::cost).toArray();
    }

    /** The cost of its dearest action. */
    public double highestCost() {
        return cost(actionCount() - 1);
    }

    /**
     * The given name of an action, or else "Rest", and then "Act" or "Action 1". If another action has been given that name,
     * its number follows in brackets.
     */
    public String actionName(int action) {
        String given = hasActions() ? actions.get(action).name() : "";
        if (!given.isBlank()) {
            return given;
        }
        String usual = action == 0 ? "Rest" : actionCount() == 2 ? "Act" : "Action " + action;
        boolean taken = actions.stream().anyMatch(other -> other.name().strip().equalsIgnoreCase(usual));
        return taken ? usual + " (" + action + ")" : usual;
    }

    /** With these actions in place of its own matrices and feedback. It keeps its initial belief. */
    public Arm withActions(List<Action> value) {
        return edit(arm -> {
            arm.actions = List.copyOf(value);
            arm.parts.keySet().retainAll(List.of(Part.INITIAL_BELIEF));
            arm.truth.keySet().retainAll(List.of(Part.INITIAL_BELIEF));
            arm.feedback = FeedbackKind.OBSERVATION;
            arm.fitted = null;
        });
    }

    /** With another action in the place of a listed one. */
    public Arm withAction(int action, Action value) {
        List<Action> changed = new ArrayList<>(actions);
        changed.set(action, value);
        return edit(arm -> arm.actions = List.copyOf(changed));
    }

    /** The same arm with its actions listed. One that has no list must have a transition. */
    public Arm listed() {
        return hasActions() ? this : withActions(TwoActions.of(this)).withObservations(List.of());
    }

    /** The same arm without a list, if it has just two actions: a silent rest, and one that costs 1. Their names are lost. */
    public Optional<Arm> plain() {
        return hasActions() ? TwoActions.plain(this) : Optional.of(this);
    }

    /** O: the number of columns of the observation matrix. */
    public int observationCount() {
        return find(Part.OBSERVATION).map(Matrix::columns).orElse(0);
    }

    /** The given name of a state, or "State 1" for the first. */
    public String stateName(int state) {
        return nameOr(states, state, "State ");
    }

    public String observationName(int observation) {
        return nameOr(observations, observation, "Observation ");
    }

    private static String nameOr(List<String> names, int i, String prefix) {
        return i < names.size() && !names.get(i).isBlank() ? names.get(i) : prefix + (i + 1);
    }

    public Arm withName(String value) {
        return edit(arm -> arm.name = value);
    }

    public Arm withKind(ArmKind value) {
        return edit(arm -> arm.kind = value);
    }

    public Arm withCopies(int value) {
        return edit(arm -> arm.copies = value);
    }

    public Arm withStates(List<String> value) {
        return edit(arm -> arm.states = List.copyOf(value));
    }

    public Arm withObservations(List<String> value) {
        return edit(arm -> arm.observations = List.copyOf(value));
    }

    public Arm withInitialState(int value) {
        return edit(arm -> arm.initialState = value);
    }

    /** Any kind but {@link FeedbackKind#LABELS} drops the table of labels. */
    public Arm withFeedback(FeedbackKind value) {
        return edit(arm -> {
            arm.feedback = value;
            if (value != FeedbackKind.LABELS) {
                arm.parts.remove(Part.FEEDBACK);
            }
        });
    }

    /** Setting {@link Part#FEEDBACK} also switches the feedback to those labels. */
    public Arm with(Part part, Matrix matrix) {
        return edit(arm -> {
            arm.parts.put(part, matrix);
            if (part == Part.FEEDBACK) {
                arm.feedback = FeedbackKind.LABELS;
            }
        });
    }

    public Arm without(Part part) {
        if (part == Part.FEEDBACK && feedback == FeedbackKind.LABELS) {
            return withFeedback(FeedbackKind.OBSERVATION);
        }
        return edit(arm -> arm.parts.remove(part));
    }

    /** How it was made. Any change to its kind, matrices, feedback or initial state drops that. */
    public Optional<Recipe> recipe() {
        return Optional.ofNullable(recipe);
    }

    public Arm withRecipe(Recipe value) {
        return edit(arm -> arm.recipe = value);
    }

    /** What it remembers of the fit that made it. An edit of a row ends that row's part in it. */
    public Optional<FitRecord> fitted() {
        return Optional.ofNullable(fitted);
    }

    public Arm withFit(FitRecord value) {
        return edit(arm -> arm.fitted = value);
    }

    public Arm withoutFit() {
        return edit(arm -> arm.fitted = null);
    }

    /** What the world follows in place of a part, while policies believe the part itself. */
    public Optional<Matrix> findTruth(Part part) {
        return Optional.ofNullable(truth.get(part));
    }

    public boolean hasTruth() {
        return !truth.isEmpty() || (hasActions() && actions.stream().anyMatch(Action::hasTruth));
    }

    /**
     * With what the world follows in place of a part.
     *
     * @throws IllegalArgumentException unless the part {@linkplain Part#holdsProbabilities holds probabilities}
     */
    public Arm withTruth(Part part, Matrix matrix) {
        if (!part.holdsProbabilities()) {
            throw new IllegalArgumentException(part.key() + " has no truth of its own");
        }
        return edit(arm -> arm.truth.put(part, matrix));
    }

    public Arm withoutTruth(Part part) {
        return edit(arm -> arm.truth.remove(part));
    }

    /** The arm that policies believe: this one without its truth. */
    public Arm asBelieved() {
        return hasTruth() ? edit(Arm::forgetTruth) : this;
    }

    /** The arm that the world follows. A part left to its default follows the true transition matrix. */
    public Arm asTrue() {
        return !hasTruth()
                ? this
                : edit(arm -> {
                    arm.parts.putAll(truth);
                    arm.changeActions(action -> action.edit(Arm::asTrue));
                    arm.truth.clear();
                });
    }

    private void forgetTruth() {
        truth.clear();
        changeActions(action -> action.edit(Arm::asBelieved));
    }

    private void changeActions(UnaryOperator<Action> change) {
        if (hasActions()) {
            actions = actions.stream().map(change).toList();
        }
    }

    /** Whether a cell of it, or of its truth, holds a formula. */
    public boolean hasFormulas() {
        return hasFormulas;
    }

    /** The numbers alone, which need no project's variables. */
    public Arm withoutFormulas() {
        return withFormulaMatrices(Matrix::withoutFormulas);
    }

    /** With a change made to each of its matrices that holds a formula. */
    Arm withFormulaMatrices(UnaryOperator<Matrix> change) {
        return hasFormulas ? edit(arm -> arm.changeFormulas(change)) : this;
    }

    boolean isEvaluatedFor(List<Variable> variables) {
        return !hasFormulas || variables.equals(evaluatedFor);
    }

    Arm evaluatedFor(List<Variable> variables, UnaryOperator<Matrix> evaluation) {
        return isEvaluatedFor(variables)
                ? this
                : edit(arm -> {
                    arm.changeFormulas(evaluation);
                    arm.evaluatedFor = variables;
                });
    }

    private void changeFormulas(UnaryOperator<Matrix> change) {
        for (Map<Part, Matrix> matrices : List.of(parts, truth)) {
            matrices.replaceAll((part, matrix) -> matrix.hasFormulas() ? change.apply(matrix) : matrix);
        }
        changeActions(action -> action.withFormulaMatrices(change));
    }

    /** This arm without names, formulas, recipe, copies or truth. Arms with equal essences have equal indices. */
    public Arm essence() {
        return withoutFormulas().edit(arm -> {
            arm.forgetNames();
            arm.copies = 1;
            arm.forgetTruth();
        });
    }

    /** This arm without its names or formulas, but with everything that a race depends on. */
    Arm unnamed() {
        return withoutFormulas().edit(Arm::forgetNames);
    }

    private void forgetNames() {
        name = "";
        states = List.of();
        observations = List.of();
        recipe = null;
        fitted = null;
        changeActions(action -> action.withName("").edit(Arm::unnamed));
    }

    // Fields are written only here, before the copy is handed out.
    private Arm edit(Consumer<Arm> change) {
        Arm copy = new Arm(kind);
        copy.name = name;
        copy.copies = copies;
        copy.states = states;
        copy.observations = observations;
        copy.feedback = feedback;
        copy.initialState = initialState;
        copy.parts.putAll(parts);
        copy.truth.putAll(truth);
        copy.actions = actions;
        copy.recipe = recipe;
        copy.fitted = fitted;
        change.accept(copy);
        copy.hasFormulas = anyFormula(copy.parts)
                || anyFormula(copy.truth)
                || (copy.hasActions() && copy.actions.stream().anyMatch(Action::hasFormulas));
        if (recipe != null && !copy.dynamics().equals(dynamics())) {
            copy.recipe = null;
        }
        if (copy.fitted != null && (copy.kind != kind || !copy.parts.equals(parts))) {
            copy.fitted = copy.fitted.after(this, copy).orElse(null);
        }
        return copy;
    }

    private static boolean anyFormula(Map<Part, Matrix> matrices) {
        for (Matrix matrix : matrices.values()) {
            if (matrix.hasFormulas()) {
                return true;
            }
        }
        return false;
    }

    List<Object> dynamics() {
        return List.of(
                kind,
                feedback,
                initialState,
                parts,
                actions.stream().map(Action::dynamics).toList());
    }

    private List<Object> fields() {
        return List.of(
                name,
                kind,
                copies,
                states,
                observations,
                feedback,
                initialState,
                parts,
                truth,
                actions,
                recipe(),
                fitted());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Arm that && fields().equals(that.fields()));
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "Arm" + fields();
    }
}
