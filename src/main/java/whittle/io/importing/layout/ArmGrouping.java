package whittle.io.importing.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.Mistakes;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;

/** Groups named matrices by the arm that they belong to. A matrix that names no arm is shared by all. */
final class ArmGrouping {
    private static final Pattern ONE = Pattern.compile("(?i)[pr]_?1");

    private final Set<String> notes;
    private final Map<String, Map<Role, NamedMatrix>> arms = new LinkedHashMap<>();
    private final Map<Role, NamedMatrix> shared = new EnumMap<>(Role.class);
    private boolean armsLast;
    private boolean stacked;

    private ArmGrouping(Set<String> notes) {
        this.notes = notes;
    }

    /** The matrices of each arm, by the arm's name. Every given matrix must have a role in an arm. */
    static Map<String, Map<Role, NamedMatrix>> of(List<NamedMatrix> matrices, Set<String> notes) {
        // If each role occurs once, there is one arm, whatever else the names say, as in obs_final.csv.
        return of(matrices, matrices.stream().map(ArmGrouping::role).distinct().count() == matrices.size(), notes);
    }

    /** @param oneOfEach whether the names are to be ignored, so that only a stack makes several arms */
    static Map<String, Map<Role, NamedMatrix>> of(List<NamedMatrix> matrices, boolean oneOfEach, Set<String> notes) {
        return new ArmGrouping(notes).deal(matrices, oneOfEach);
    }

    private static Role role(NamedMatrix matrix) {
        return matrix.role().orElseThrow();
    }

    private Map<String, Map<Role, NamedMatrix>> deal(List<NamedMatrix> given, boolean oneOfEach) {
        List<NamedMatrix> matrices = numberFirstArm(given);
        List<NamedMatrix> transitions =
                matrices.stream().filter(matrix -> matrix.is(Role.TRANSITION)).toList();
        armsLast = !transitions.isEmpty() && transitions.get(0).armsLast();
        transitions.stream()
                .filter(matrix -> matrix.pages().size() > 1)
                .findFirst()
                .ifPresent(this::chooseAxis);
        for (NamedMatrix matrix : matrices) {
            String arm = oneOfEach ? "" : matrix.arm();
            if (matrix.pages().size() == 1) {
                put(arm, matrix);
            } else {
                putPages(arm, matrix, transitions);
            }
        }
        if (arms.isEmpty()) {
            return Map.of("", shared);
        }
        shared.forEach(this::share);
        return arms;
    }

    /** P1 is the active matrix beside P0, but the first arm's beside P2. */
    private static List<NamedMatrix> numberFirstArm(List<NamedMatrix> matrices) {
        boolean numbered = matrices.stream().anyMatch(matrix -> matrix.arm().equals("2"))
                && matrices.stream().noneMatch(matrix -> matrix.is(Role.PASSIVE_TRANSITION));
        return matrices.stream()
                .map(matrix -> numbered && ONE.matcher(matrix.name()).matches() ? matrix.within("1") : matrix)
                .toList();
    }

    /** Keeps to the convention of the file's format, unless only the other axis gives transition matrices. */
    static NamedMatrix oriented(NamedMatrix stack) {
        Matrix page = stack.values();
        boolean otherIsSquare = !stack.isLaidOut()
                && stack.shape().length == 3
                && stack.pages().size() == (stack.armsLast() ? page.columns() : page.rows());
        return otherIsSquare
                        && (page.rows() != page.columns() || (!isChains(stack) && isChains(stack.alongOtherAxis())))
                ? stack.alongOtherAxis()
                : stack;
    }

    private void chooseAxis(NamedMatrix stack) {
        armsLast = oriented(stack).armsLast();
        stacked = true;
        if (!stack.isLaidOut()) {
            notes.add("The " + (armsLast ? "last" : "first") + " axis of " + stack + " counts the arms.");
        }
    }

    private static boolean isChains(NamedMatrix stack) {
        return stack.pages().stream().allMatch(Mistakes::isRounded);
    }

    private void putPages(String arm, NamedMatrix written, List<NamedMatrix> transitions) {
        if (written.shape().length > 3) {
            throw new InvalidInputException(written.origin() + ": " + written
                    + " has more axes than a stack of arms. Name them with --axes or --reward-axes, or give fewer.");
        }
        NamedMatrix stack =
                stacked && !written.isLaidOut() && written.armsLast() != armsLast ? written.alongOtherAxis() : written;
        if (stack.pages().size() > Limits.ARMS) {
            throw new InvalidInputException(stack.origin() + ": the limit is " + Limits.ARMS + " arms. Use fewer.");
        }
        if (stacked
                && transitions.size() == 1
                && !arms.isEmpty()
                && arm.isEmpty()
                && arms.size() != stack.pages().size()) {
            throw new InvalidInputException(
                    stack.origin() + ": " + written + " has " + stack.pages().size() + " arms, but another array has "
                            + arms.size() + ". Stack them all along the same axis.");
        }
        for (int k = 0; k < stack.pages().size(); k++) {
            put((arm + " " + (k + 1)).strip(), stack.with(stack.pages().get(k)));
        }
    }

    private void put(String arm, NamedMatrix matrix) {
        Map<Role, NamedMatrix> parts =
                arm.isEmpty() ? shared : arms.computeIfAbsent(arm, name -> new EnumMap<>(Role.class));
        NamedMatrix earlier = parts.put(role(matrix), matrix);
        if (earlier != null) {
            throw new InvalidInputException(Excerpt.of(earlier.name()) + " (" + earlier.origin() + ") and "
                    + Excerpt.of(matrix.name()) + " (" + matrix.origin()
                    + ") are the same part of one arm. Keep one, or name their arms, as in a_P and b_P.");
        }
    }

    private void share(Role role, NamedMatrix matrix) {
        List<Map<Role, NamedMatrix>> takers = new ArrayList<>(arms.values());
        if (takers.stream().allMatch(parts -> parts.containsKey(role))) {
            throw new InvalidInputException(matrix.origin() + ": " + matrix + " belongs to no arm, as each has its own."
                    + " Remove it, or name its arm, as in a_P and b_P.");
        }
        Matrix vectors = matrix.isLaidOut() || matrix.isByNextState()
                ? Matrix.of()
                : vectorPerArm(role, matrix.values(), takers.get(0));
        for (int k = 0; k < takers.size(); k++) {
            takers.get(k)
                    .putIfAbsent(
                            role,
                            vectors.rows() == 0
                                    ? matrix
                                    : matrix.with(Matrix.vector(vectors.row(k))).labelled(List.of(), List.of()));
        }
    }

    /** The table with a row for each arm, or no rows if it is one matrix for all of them. */
    private Matrix vectorPerArm(Role role, Matrix table, Map<Role, NamedMatrix> first) {
        NamedMatrix transition = first.getOrDefault(Role.TRANSITION, shared.get(Role.TRANSITION));
        NamedMatrix observation = first.getOrDefault(Role.OBSERVATION, shared.get(Role.OBSERVATION));
        if (transition == null
                || !Set.of(Role.REWARD, Role.PASSIVE_REWARD, Role.INITIAL_BELIEF)
                        .contains(role)) {
            return Matrix.of();
        }
        int states = transition.values().columns();
        boolean observed = observation == null
                && (first.containsKey(Role.PASSIVE_TRANSITION) || shared.containsKey(Role.PASSIVE_TRANSITION));
        int observations = observation == null ? states : observation.values().columns();
        if (role == Role.REWARD && !observed && table.rows() == states && table.columns() == observations) {
            return Matrix.of();
        }
        boolean byRow = table.rows() == arms.size() && table.columns() == states;
        boolean byColumn = table.columns() == arms.size() && table.rows() == states;
        return byColumn && (armsLast || !byRow) ? table.transposed() : byRow ? table : Matrix.of();
    }
}
