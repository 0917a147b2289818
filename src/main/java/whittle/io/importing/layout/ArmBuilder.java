package whittle.io.importing.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.io.importing.matrix.Fix;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.Mistakes;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.importing.table.LabelledRows;
import whittle.io.text.Excerpt;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Stationary;

/** Makes one arm from its matrices, and notes every default that it fills in. */
public final class ArmBuilder {
    private final Map<Role, NamedMatrix> given;
    private final Set<Mistake> accepted;
    private final Set<String> notes;
    private final Map<Part, NamedMatrix> parts = new EnumMap<>(Part.class);
    private final List<Fix> fixes = new ArrayList<>();

    /** An arm, and the fixes that were found for it and not accepted. */
    public record Built(Arm arm, List<Fix> fixes) {}

    ArmBuilder(Map<Role, NamedMatrix> given, Set<Mistake> accepted, Set<String> notes) {
        this.given = given;
        this.accepted = accepted;
        this.notes = notes;
    }

    Built build(String name) {
        return withFixes(withDefaults(assemble(name, given.containsKey(Role.PASSIVE_TRANSITION))));
    }

    /**
     * An arm that holds just the matrices of one listed action. It is hidden if the action shows something.
     *
     * @param rewarded whether any action has a reward, in which case none is made up
     */
    Built buildAction(String name, boolean rewarded) {
        Arm arm = assemble(name, true);
        return withFixes(rewarded ? arm : withReward(arm));
    }

    private Built withFixes(Arm arm) {
        fixes.addAll(Mistakes.of(arm));
        return new Built(arm, fixes);
    }

    private Arm assemble(String name, boolean mayBeObserved) {
        NamedMatrix transition = given.get(Role.TRANSITION);
        if (transition == null) {
            throw new InvalidInputException((name.isEmpty() ? "there is" : "the arm " + Excerpt.of(name) + " has")
                    + " no transition matrix beside " + MatrixSet.list(List.copyOf(given.values()))
                    + ". Add one called P or P1.");
        }
        int states = Math.min(transition.values().rows(), transition.values().columns());
        given.forEach((role, matrix) -> role.part().ifPresent(part -> parts.put(part, tidy(part, matrix, states))));
        requireSquare(parts.getOrDefault(Part.TRANSITION, transition));
        NamedMatrix reward = parts.get(Part.REWARD);
        boolean observed = mayBeObserved
                && !parts.containsKey(Part.OBSERVATION)
                && (reward == null || reward.values().rows() == 1 || reward.isByNextState());
        Arm arm = Arm.empty(observed ? ArmKind.OBSERVED : ArmKind.HIDDEN)
                .withName(name.matches("(?i)(arms?[ _]?)?\\d*") ? "" : name)
                .withCopies(whole(given.get(Role.COPIES), 1))
                .withInitialState(whole(given.get(Role.INITIAL_STATE), 0));
        for (Map.Entry<Part, NamedMatrix> entry : parts.entrySet()) {
            arm = arm.with(entry.getKey(), entry.getValue().values());
        }
        arm = align(withNames(arm));
        for (Fix fix : Mistakes.of(arm)) {
            if (fix.mistake() == Mistake.ROUNDED && accepted.contains(Mistake.ROUNDED)) {
                arm = apply(fix, arm);
            }
        }
        return withMeanRewards(arm);
    }

    public static int whole(@Nullable NamedMatrix scalar, int otherwise) {
        double value = scalar == null ? otherwise : scalar.values().get(0, 0);
        if (scalar != null && value != (int) value) {
            throw new InvalidInputException(
                    scalar.origin() + ": " + Excerpt.of(scalar.name()) + " must be a whole number.");
        }
        return (int) value;
    }

    /** Drops a row or column that only counts, lays vectors flat, and transposes if that was accepted. */
    private NamedMatrix tidy(Part part, NamedMatrix written, int states) {
        NamedMatrix matrix = written;
        boolean square = part == Part.TRANSITION || part == Part.PASSIVE_TRANSITION;
        Matrix values = matrix.values();
        if (part.isVector(ArmKind.OBSERVED) && values.columns() == 1 && values.rows() == states && states > 1) {
            requireDistinct(matrix, matrix.rowLabels());
            return matrix.transposed();
        }
        if (values.rows() == states + 1
                && matrix.columnLabels().isEmpty()
                && matrix.rowLabels().isEmpty()) {
            matrix = withoutCounter(matrix, "row");
        } else if (square
                && values.columns() == states + 1
                && matrix.rowLabels().isEmpty()) {
            matrix = withoutCounter(matrix.transposed(), "column").transposed();
        }
        if (accepted.contains(Mistake.TRANSPOSED) && Mistakes.isTransposed(part, matrix.values())) {
            notes.add("Transposed " + part.key() + ".");
            matrix = matrix.transposed();
        }
        requireDistinct(matrix, matrix.rowLabels());
        if (part.holdsProbabilities()) {
            requireDistinct(matrix, matrix.columnLabels());
        }
        return square || matrix.isByNextState() ? withColumnsAsRows(matrix) : matrix;
    }

    private static void requireDistinct(NamedMatrix matrix, List<String> labels) {
        Set<String> seen = new HashSet<>();
        labels.stream()
                .filter(label -> !label.isEmpty() && !seen.add(label))
                .findFirst()
                .ifPresent(label -> {
                    throw new InvalidInputException(matrix.origin() + ": the label " + Excerpt.of(label)
                            + " is given twice. Give each state and observation a name of its own.");
                });
    }

    private NamedMatrix withColumnsAsRows(NamedMatrix matrix) {
        List<String> rows = matrix.rowLabels();
        List<String> columns = matrix.columnLabels();
        if (rows.equals(columns)
                || rows.size() != columns.size()
                || !Set.copyOf(rows).equals(Set.copyOf(columns))) {
            return matrix;
        }
        notes.add(matrix.origin() + ": the columns were put in the order of the rows, by their labels.");
        int[] from = rows.stream().mapToInt(columns::indexOf).toArray();
        return matrix.with(Matrix.of(
                                from.length,
                                from.length,
                                (i, j) -> matrix.values().get(i, from[j]))
                        .withFormulas((i, j) -> matrix.values().formula(i, from[j])))
                .labelled(rows, rows);
    }

    /** A reward by next state becomes its mean under the action's moves. */
    private Arm withMeanRewards(Arm given) {
        Arm arm = given;
        for (Part part : List.of(Part.REWARD, Part.PASSIVE_REWARD)) {
            NamedMatrix written = parts.get(part);
            if (written != null && written.isByNextState()) {
                Matrix paid = arm.get(part);
                Matrix moves = Dynamics.chain(arm, part == Part.REWARD).normalised();
                if (paid.rows() != moves.rows() || paid.columns() != moves.columns()) {
                    throw new InvalidInputException(written.origin() + ": " + written
                            + " must have a row and a column for each of the " + moves.rows() + " states.");
                }
                arm = arm.with(
                        part,
                        Matrix.of(
                                1,
                                paid.rows(),
                                (row, i) -> IntStream.range(0, paid.columns())
                                        .filter(j -> moves.get(i, j) != 0)
                                        .mapToDouble(j -> moves.get(i, j) * paid.get(i, j))
                                        .sum()));
            }
        }
        return arm;
    }

    private NamedMatrix withoutCounter(NamedMatrix matrix, String line) {
        Matrix values = matrix.values();
        if (values.columns() < 2 || !LabelledRows.counts(values.columns(), j -> values.get(0, j))) {
            return matrix;
        }
        notes.add(matrix.origin() + ": the first " + line + " only counts, and was taken for labels.");
        List<String> labels = matrix.rowLabels();
        return matrix.with(Matrix.of(values.rows() - 1, values.columns(), (i, j) -> values.get(i + 1, j)))
                .labelled(labels.isEmpty() ? labels : labels.subList(1, labels.size()), List.of());
    }

    private static void requireSquare(NamedMatrix transition) {
        Matrix values = transition.values();
        if (values.rows() != values.columns()) {
            throw new InvalidInputException(transition.origin() + ": the transition matrix must be square, but is "
                    + values.rows() + " by " + values.columns() + ". "
                    + (values.columns() == 2 * values.rows()
                            ? "If its commas are decimal marks, separate the cells with semicolons."
                            : "Look for a missing or extra row or column, and give stacked matrices a title each."));
        }
    }

    private Arm withNames(Arm arm) {
        List<String> states = List.of();
        List<String> observations = List.of();
        for (Map.Entry<Part, NamedMatrix> entry : parts.entrySet()) {
            Part part = entry.getKey();
            NamedMatrix matrix = entry.getValue();
            boolean vector = part.isVector(ArmKind.OBSERVED) && matrix.values().rows() == 1;
            boolean byState =
                    vector || matrix.isByNextState() || part == Part.TRANSITION || part == Part.PASSIVE_TRANSITION;
            if (states.isEmpty() && !vector && matrix.rowLabels().size() == arm.stateCount()) {
                states = names(matrix.rowLabels());
            }
            if (states.isEmpty() && byState && matrix.columnLabels().size() == arm.stateCount()) {
                states = names(matrix.columnLabels());
            }
            if (observations.isEmpty() && !byState) {
                observations = names(matrix.columnLabels());
            }
        }
        // Without E the observations are the states, so R's columns must follow them.
        boolean perfect = arm.kind() == ArmKind.HIDDEN && !parts.containsKey(Part.OBSERVATION) && !states.isEmpty();
        return arm.withStates(states).withObservations(perfect ? states : observations);
    }

    // Labels that only count from 0, as pandas writes them, are no names.
    private static List<String> names(List<String> labels) {
        return IntStream.range(0, labels.size()).allMatch(k -> labels.get(k).equals(Integer.toString(k)))
                ? List.of()
                : labels;
    }

    private Arm align(Arm named) {
        Arm arm = named;
        for (Map.Entry<Part, NamedMatrix> entry : parts.entrySet()) {
            Part part = entry.getKey();
            NamedMatrix matrix = entry.getValue();
            if (matrix.isByNextState()) {
                requireSameOrForeign(matrix, matrix.rowLabels(), arm.states());
                Optional<Fix> order = Mistakes.ofLabels(
                        arm.with(Part.TRANSITION, matrix.values()),
                        Part.TRANSITION,
                        matrix.rowLabels(),
                        matrix.columnLabels());
                requireKnownOrder(matrix, matrix.rowLabels(), arm.states());
                arm = order.isEmpty() ? arm : arm.with(part, order.get().fixed().get(Part.TRANSITION));
                continue;
            }
            // A hidden arm's reward may still be one number for each state.
            Arm view = part == Part.REWARD && isRewardByState(arm) ? arm.withKind(ArmKind.OBSERVED) : arm;
            if (!part.isVector(view.kind())) {
                requireSameOrForeign(matrix, matrix.rowLabels(), arm.states());
            }
            requireSameOrForeign(matrix, matrix.columnLabels(), Mistakes.columnNames(view, part));
            Optional<Fix> fix = Mistakes.ofLabels(view, part, matrix.rowLabels(), matrix.columnLabels());
            if (fix.isPresent() && fix.get().mistake() == Mistake.LABEL_ORDER) {
                requireKnownOrder(
                        matrix,
                        part.isVector(view.kind()) || matrix.rowLabels().isEmpty()
                                ? matrix.columnLabels()
                                : matrix.rowLabels(),
                        arm.states());
                notes.add(matrix.origin() + ": the labels are the arm's names in another order, and were followed.");
                arm = arm.with(part, fix.get().fixed().get(part));
            } else if (fix.isPresent() && accepted.contains(fix.get().mistake())) {
                arm = apply(fix.get(), arm);
            } else if (fix.isPresent() && fix.get().fixed().equals(view)) {
                notes.add(matrix.origin() + ": the labels differ from the arm's names in case or order, but the"
                        + " numbers are the same either way. Accept that with "
                        + fix.get().mistake().flag() + ".");
            } else if (fix.isPresent()) {
                Fix offer = fix.get();
                fixes.add(new Fix(
                        offer.mistake(),
                        part,
                        offer.description(),
                        offer.fixed().withKind(arm.kind())));
            }
        }
        return arm;
    }

    /** Where labelled parts list the states in different orders, those without labels follow the transition matrix. */
    private void requireKnownOrder(NamedMatrix matrix, List<String> labels, List<String> states) {
        List<NamedMatrix> bare = parts.values().stream()
                .filter(other ->
                        other.rowLabels().isEmpty() && other.columnLabels().isEmpty())
                .toList();
        if (bare.isEmpty() || labels.equals(states) || !Set.copyOf(labels).equals(Set.copyOf(states))) {
            return;
        }
        if (bare.contains(parts.get(Part.TRANSITION))) {
            throw new InvalidInputException(
                    matrix.origin() + ": its states are in another order than elsewhere, so the order of "
                            + MatrixSet.list(bare) + " cannot be told. Label every matrix, or use one order.");
        }
        notes.add("Took the states of " + MatrixSet.list(bare) + " to be in the order of the transition matrix.");
    }

    /** Labels that are only partly the arm's names can be read by position only if those that match stand in place. */
    private void requireSameOrForeign(NamedMatrix matrix, List<String> labels, List<String> names) {
        List<String> written =
                labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList();
        List<String> known =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        Set<String> knownSet = new HashSet<>(known);
        if (labels.size() != names.size()
                || written.equals(known)
                || (knownSet.size() == known.size() && knownSet.equals(new HashSet<>(written)))) {
            return;
        }
        for (int k = 0; k < written.size(); k++) {
            if (!written.get(k).equals(known.get(k)) && knownSet.contains(written.get(k))) {
                throw new InvalidInputException(matrix.origin() + ": the label " + Excerpt.of(labels.get(k))
                        + " stands where the arm has " + Excerpt.of(names.get(k))
                        + ", and the other labels do not all match. Use the same names in every matrix.");
            }
        }
        notes.add(matrix.origin() + ": some labels are not the arm's names, so the cells were taken by position.");
    }

    private Arm apply(Fix fix, Arm arm) {
        notes.add("Fixed: " + fix.description());
        return arm.with(fix.part(), fix.fixed().get(fix.part()));
    }

    private static boolean isRewardByState(Arm arm) {
        Matrix reward = arm.get(Part.REWARD);
        return reward.rows() == 1 && reward.columns() == arm.stateCount() && arm.stateCount() > 1;
    }

    private Arm withReward(Arm arm) {
        if (arm.find(Part.REWARD).isPresent()) {
            return arm;
        }
        int m = arm.stateCount();
        notes.add("No reward was given, so it rises evenly from 0 in the first state to 1 in the last.");
        return arm.with(Part.REWARD, Matrix.of(1, m, (i, j) -> m == 1 ? 1 : j / (m - 1.0)));
    }

    private Arm withDefaults(Arm given) {
        Arm arm = withReward(given);
        int m = arm.stateCount();
        if (arm.kind() == ArmKind.OBSERVED) {
            if (arm.find(Part.PASSIVE_REWARD).isEmpty()) {
                notes.add("No passive reward was given, so it is 0.");
                arm = arm.with(Part.PASSIVE_REWARD, Matrix.of(1, m, (i, j) -> 0));
            }
            return arm;
        }
        if (m > Limits.HIDDEN_STATES) {
            return arm;
        }
        if (arm.find(Part.OBSERVATION).isEmpty()) {
            notes.add("No observation matrix was given, so an active arm shows its true state.");
            arm = arm.with(Part.OBSERVATION, Matrix.identity(m));
        }
        Matrix reward = arm.get(Part.REWARD);
        if (reward.rows() == 1 && reward.columns() == m && arm.observationCount() <= Limits.OBSERVATIONS) {
            arm = arm.with(
                    Part.REWARD,
                    Matrix.of(m, arm.observationCount(), (i, j) -> reward.get(0, i))
                            .withFormulas((i, j) -> reward.formula(0, i)));
        }
        return withStart(arm, arm.get(Part.TRANSITION), notes);
    }

    /** A hidden arm starts from the stationary belief of this chain, if it has just one. */
    static Arm withStart(Arm arm, Matrix transition, Set<String> notes) {
        int m = transition.rows();
        if (arm.find(Part.INITIAL_BELIEF).isEmpty()
                && m <= Limits.HIDDEN_STATES
                && Mistakes.isRounded(transition)
                && Stationary.of(transition).isEmpty()) {
            notes.add("A chain has no unique stationary belief, so its initial belief is uniform.");
            return arm.with(Part.INITIAL_BELIEF, Matrix.of(1, m, (i, j) -> 1.0 / m));
        }
        return arm;
    }
}
