package whittle.ui.edits;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;

/** Edits that change which parts an arm has, or their sizes. None changes a cell that stays. */
public final class ArmShape {

    private ArmShape() {}

    /** The parts to show, whether or not the arm has them yet. */
    static List<Part> parts(Arm arm) {
        List<Part> needed = arm.kind() == ArmKind.OBSERVED
                ? List.of(Part.TRANSITION, Part.PASSIVE_TRANSITION, Part.REWARD, Part.PASSIVE_REWARD)
                : List.of(Part.TRANSITION, Part.OBSERVATION, Part.REWARD, Part.INITIAL_BELIEF);
        Stream<Part> optional = Arrays.stream(Part.values())
                .filter(part ->
                        arm.find(part).isPresent() || (part == Part.FEEDBACK && arm.feedback() == FeedbackKind.LABELS));
        return Stream.concat(needed.stream(), optional).distinct().toList();
    }

    public static boolean hasObservationColumns(Arm arm, Part part) {
        return part == Part.OBSERVATION
                || part == Part.FEEDBACK
                || (part == Part.REWARD && arm.kind() == ArmKind.HIDDEN);
    }

    public static boolean fits(Arm arm, Part part) {
        return arm.find(part)
                .filter(matrix -> matrix.rows() > 0
                        && matrix.columns() > 0
                        && matrix.rows() == (part.isVector(arm.kind()) ? 1 : arm.stateCount())
                        && matrix.columns()
                                == (hasObservationColumns(arm, part) ? arm.observationCount() : arm.stateCount()))
                .isPresent();
    }

    /** With this part there and of the right size. */
    public static Arm fitted(Arm arm, Part part) {
        int states = arm.stateCount() > 0 ? arm.stateCount() : 2;
        return arm.with(
                part,
                rebuilt(arm, part, first(states), first(arm.observationCount() > 0 ? arm.observationCount() : states)));
    }

    /** Adds or removes states and observations at the end. */
    public static Arm resized(Arm arm, int states, int observations) {
        int most = arm.kind() == ArmKind.HIDDEN ? Limits.HIDDEN_STATES : Limits.OBSERVED_STATES;
        if (states > most || observations > Limits.OBSERVATIONS) {
            throw new InvalidInputException("An arm of this kind may have up to " + most + " states and "
                    + Limits.OBSERVATIONS + " observations.");
        }
        return rearranged(arm, first(states), first(observations));
    }

    public static Arm withoutState(Arm arm, int state) {
        return rearranged(arm, allBut(arm.stateCount(), state), first(arm.observationCount()));
    }

    public static Arm withoutObservation(Arm arm, int observation) {
        return rearranged(arm, first(arm.stateCount()), allBut(arm.observationCount(), observation));
    }

    private static int[] first(int count) {
        return IntStream.range(0, count).toArray();
    }

    private static int[] allBut(int count, int removed) {
        return IntStream.range(0, count).filter(i -> i != removed).toArray();
    }

    /** Each array lists old positions. One past the end of what is there is new. Listed actions keep their own observations. */
    private static Arm rearranged(Arm arm, int[] states, int[] observations) {
        Arm changed = arm.withStates(names(arm.states(), states))
                .withObservations(arm.hasActions() ? List.of() : names(arm.observations(), observations))
                .withInitialState(Math.max(0, Arrays.binarySearch(states, arm.initialState())));
        for (Part part : Part.values()) {
            changed =
                    arm.find(part).isPresent() ? changed.with(part, rebuilt(arm, part, states, observations)) : changed;
            if (arm.findTruth(part).isPresent()) {
                changed = changed.withTruth(part, rebuilt(arm.asTrue(), part, states, observations));
            }
        }
        for (int action = 0; action < arm.actions().size(); action++) {
            Arm view = ActionEdits.view(arm, action);
            changed = changed.withAction(
                    action,
                    ActionEdits.holding(
                            arm.actions().get(action), rearranged(view, states, first(view.observationCount()))));
        }
        return changed;
    }

    private static List<String> names(List<String> given, int[] positions) {
        return given.isEmpty()
                ? given
                : Arrays.stream(positions)
                        .mapToObj(i -> i < given.size() ? given.get(i) : "")
                        .toList();
    }

    private static Matrix rebuilt(Arm arm, Part part, int[] states, int[] observations) {
        Matrix old = arm.find(part).orElse(Matrix.of());
        int[] rows = part.isVector(arm.kind()) ? first(1) : states;
        int[] columns = hasObservationColumns(arm, part) ? observations : states;
        return Matrix.ofCells(rows.length, columns.length, (i, j) -> {
            if (rows[i] < old.rows() && columns[j] < old.columns()) {
                return old.cell(rows[i], columns[j]);
            }
            if (part == Part.FEEDBACK) {
                return Matrix.Cell.of(j);
            }
            // A new row is uniform and a new column is zero, so that every row that summed to 1 still does.
            return Matrix.Cell.of(part.holdsProbabilities() && rows[i] >= old.rows() ? 1.0 / columns.length : 0);
        });
    }

    public static Arm renamedState(Arm arm, int state, String name) {
        return arm.withStates(renamed(arm.states(), arm.stateCount(), state, name));
    }

    public static Arm renamedObservation(Arm arm, int observation, String name) {
        return arm.withObservations(renamed(arm.observations(), arm.observationCount(), observation, name));
    }

    private static List<String> renamed(List<String> given, int count, int position, String name) {
        List<String> names = IntStream.range(0, count)
                .mapToObj(i -> i == position ? name.strip() : i < given.size() ? given.get(i) : "")
                .toList();
        return names.stream().allMatch(String::isEmpty) ? List.of() : names;
    }

    public static Arm withFeedback(Arm arm, FeedbackKind kind) {
        return kind == FeedbackKind.LABELS ? fitted(arm, Part.FEEDBACK) : arm.withFeedback(kind);
    }

    /** Passive dynamics start as the active ones, with no passive reward, so that switching them on changes nothing. */
    public static Arm withPassive(Arm arm, boolean own) {
        if (!own) {
            return arm.without(Part.PASSIVE_TRANSITION).without(Part.PASSIVE_REWARD);
        }
        Arm base = fitted(arm, Part.TRANSITION);
        return fitted(
                base.with(
                        Part.PASSIVE_TRANSITION,
                        base.find(Part.PASSIVE_TRANSITION).orElse(base.get(Part.TRANSITION))),
                Part.PASSIVE_REWARD);
    }

    /** The parts in which this kind of arm's world can differ. */
    public static List<Part> truthParts(Arm arm) {
        return arm.kind() == ArmKind.OBSERVED
                ? List.of(Part.TRANSITION, Part.PASSIVE_TRANSITION)
                : List.of(Part.TRANSITION, Part.OBSERVATION, Part.PASSIVE_TRANSITION, Part.INITIAL_BELIEF);
    }

    /** A truth starts as what the world has followed so far, so that switching it on changes nothing. */
    public static Arm withTruth(Arm arm, Part part, boolean differs) {
        if (!differs) {
            return arm.withoutTruth(part);
        }
        Arm world = arm.asTrue();
        return arm.withTruth(
                part,
                world.find(part)
                        .or(() -> part == Part.INITIAL_BELIEF
                                ? MatrixEdits.stationary(world)
                                : world.find(Part.TRANSITION).filter(moves -> part == Part.PASSIVE_TRANSITION))
                        .orElseGet(() -> fitted(world, part).get(part)));
    }
}
