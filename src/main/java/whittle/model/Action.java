package whittle.model;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One of the things that can be done to an arm in an epoch. It has a cost, a transition and a reward. On a hidden arm it may
 * also have an observation, and without one it shows nothing. An arm's first action is its rest.
 *
 * <p>Its parts are those of {@link #PARTS}. The reward is a vector with a number for each state, or else M by O.
 */
public final class Action {
    public static final List<Part> PARTS = List.of(Part.TRANSITION, Part.OBSERVATION, Part.REWARD, Part.FEEDBACK);

    private final String name;

    /** One cell, so that it can hold a formula as any other does. */
    private final Matrix cost;

    /** Keeps the matrices, with their truth, feedback and fit, by the same rules as an arm's own. */
    private final Arm matrices;

    private Action(String name, Matrix cost, Arm matrices) {
        this.name = name;
        this.cost = cost;
        this.matrices = matrices;
    }

    /** With no matrices yet. */
    public static Action costing(double cost) {
        return new Action("", Matrix.vector(cost), Arm.empty(ArmKind.HIDDEN));
    }

    /** One that shows nothing, or any action of an observed arm. */
    public static Action of(double cost, Matrix transition, Matrix reward) {
        return costing(cost).with(Part.TRANSITION, transition).with(Part.REWARD, reward);
    }

    /** Where an action stands in its arm, as messages name it. Actions count from 0, which is the rest. */
    public static String key(int action) {
        return "actions[" + action + "]";
    }

    /** May be empty. {@link Arm#actionName} always gives one. */
    public String name() {
        return name;
    }

    public double cost() {
        return cost.get(0, 0);
    }

    public Optional<String> costFormula() {
        return cost.formula(0, 0);
    }

    public Optional<Matrix> find(Part part) {
        return matrices.find(part);
    }

    /** A part that this action is known to have. */
    public Matrix get(Part part) {
        return matrices.get(part);
    }

    /** What the world follows in place of a part. */
    public Optional<Matrix> findTruth(Part part) {
        return matrices.findTruth(part);
    }

    public boolean hasTruth() {
        return matrices.hasTruth();
    }

    public List<String> observations() {
        return matrices.observations();
    }

    /** O, which is 0 for an action that shows nothing. */
    public int observationCount() {
        return matrices.observationCount();
    }

    public String observationName(int observation) {
        return matrices.observationName(observation);
    }

    public FeedbackKind feedback() {
        return matrices.feedback();
    }

    /** What it remembers of the fit that made it. */
    public Optional<FitRecord> fitted() {
        return matrices.fitted();
    }

    /** Whether its reward has one number for each state, whatever is observed. */
    public boolean rewardsByState() {
        return find(Part.REWARD)
                .map(reward -> find(Part.OBSERVATION).isEmpty() || (reward.rows() == 1 && matrices.stateCount() > 1))
                .orElse(true);
    }

    /** What it pays in a state that shows this observation. */
    public double reward(int state, int observation) {
        return rewardsByState()
                ? get(Part.REWARD).get(0, state)
                : get(Part.REWARD).get(state, observation);
    }

    public Action withName(String value) {
        return new Action(value, cost, matrices);
    }

    public Action withCost(double value) {
        return new Action(name, Matrix.vector(value), matrices);
    }

    /** With a formula for its cost, which has no number until it is part of a project. */
    public Action withCost(String formula) {
        return new Action(name, cost.withFormula(0, 0, formula), matrices);
    }

    /**
     * Setting {@link Part#FEEDBACK} also switches the feedback to those labels.
     *
     * @throws IllegalArgumentException unless the part is one of {@link #PARTS}
     */
    public Action with(Part part, Matrix matrix) {
        return edit(held -> held.with(own(part), matrix));
    }

    public Action without(Part part) {
        return edit(held -> held.without(part));
    }

    /** With what the world follows in place of its transition or its observation. */
    public Action withTruth(Part part, Matrix matrix) {
        return edit(held -> held.withTruth(own(part), matrix));
    }

    public Action withoutTruth(Part part) {
        return edit(held -> held.withoutTruth(part));
    }

    public Action withObservations(List<String> value) {
        return edit(held -> held.withObservations(value));
    }

    public Action withFeedback(FeedbackKind value) {
        return edit(held -> held.withFeedback(value));
    }

    public Action withFit(FitRecord value) {
        return edit(held -> held.withFit(value));
    }

    private static Part own(Part part) {
        if (!PARTS.contains(part)) {
            throw new IllegalArgumentException("an action has no " + part.key());
        }
        return part;
    }

    Arm matrices() {
        return matrices;
    }

    Action edit(UnaryOperator<Arm> change) {
        return new Action(name, cost, change.apply(matrices));
    }

    boolean hasFormulas() {
        return cost.hasFormulas() || matrices.hasFormulas();
    }

    Action withFormulaMatrices(UnaryOperator<Matrix> change) {
        return new Action(name, cost.hasFormulas() ? change.apply(cost) : cost, matrices.withFormulaMatrices(change));
    }

    /** All that an index depends on. */
    List<Object> dynamics() {
        return List.of(cost, matrices.dynamics());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Action that
                && name.equals(that.name)
                && cost.equals(that.cost)
                && matrices.equals(that.matrices);
    }

    @Override
    public int hashCode() {
        return 31 * cost.hashCode() + matrices.hashCode();
    }

    @Override
    public String toString() {
        return "Action" + List.of(name, cost, matrices);
    }
}
