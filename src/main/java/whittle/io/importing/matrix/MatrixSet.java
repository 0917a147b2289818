package whittle.io.importing.matrix;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * The matrices found in some files or text.
 *
 * @param notes what was skipped or assumed in reading them, for the user
 */
public record MatrixSet(List<NamedMatrix> matrices, List<String> notes) {
    private static final int LISTED = 12;

    public MatrixSet {
        matrices = List.copyOf(matrices);
        notes = List.copyOf(notes);
    }

    public MatrixSet plus(MatrixSet other) {
        return new MatrixSet(
                Stream.concat(matrices.stream(), other.matrices.stream()).toList(),
                Stream.concat(notes.stream(), other.notes.stream()).toList());
    }

    /** Makes room for a part that comes from elsewhere. */
    public MatrixSet without(Part part) {
        return new MatrixSet(
                matrices.stream().filter(matrix -> !matrix.is(part)).toList(), notes);
    }

    /** With the actions' costs as the user typed them in some place, over any that the files give. None changes nothing. */
    public MatrixSet withActionCosts(List<Double> costs, String place) {
        if (costs.isEmpty()) {
            return this;
        }
        NamedMatrix typed = new NamedMatrix("", List.of(Matrix.of(1, costs.size(), (i, j) -> costs.get(j))), place);
        return new MatrixSet(
                Stream.concat(
                                matrices.stream().filter(matrix -> !matrix.is(Role.ACTION_COSTS)),
                                Stream.of(typed.asActionCosts()))
                        .toList(),
                notes);
    }

    /** The note of a variable for the actions' costs that could not be read. */
    public Optional<String> unreadCosts() {
        return notes.stream()
                .filter(note -> note.endsWith(ImportSource.UNREAD_COSTS))
                .findFirst();
    }

    /** Only the variable, title or sheet of this name. */
    public MatrixSet only(String name) {
        List<NamedMatrix> chosen =
                matrices.stream().filter(matrix -> matrix.name().equals(name)).toList();
        if (chosen.isEmpty()) {
            throw new InvalidInputException(
                    "no matrix is called " + Excerpt.of(name) + ". Choose from " + list(matrices) + ".");
        }
        return new MatrixSet(chosen, notes);
    }

    /** Takes this set as one part of the arms: its only matrix, a sheet for each arm, or those named for the part. */
    public MatrixSet as(Part part) {
        List<NamedMatrix> named =
                matrices.stream().filter(matrix -> matrix.is(part)).toList();
        boolean sheetPerArm = matrices.stream()
                .allMatch(matrix ->
                        matrix.namedBySheet() && RoleName.exactly(matrix.name()).isEmpty());
        List<NamedMatrix> chosen;
        if (matrices.size() == 1) {
            chosen = List.of(matrices.get(0).named(part.key()));
        } else if (sheetPerArm && named.isEmpty()) {
            chosen = matrices.stream()
                    .map(matrix -> matrix.named(part.key()).within(matrix.name()))
                    .toList();
        } else if (!named.isEmpty()) {
            chosen = named;
        } else if (matrices.stream().map(NamedMatrix::name).distinct().count() == 1
                && matrices.stream().map(NamedMatrix::arm).distinct().count() == matrices.size()) {
            chosen = matrices.stream().map(matrix -> matrix.named(part.key())).toList();
        } else {
            throw new InvalidInputException(matrices.get(0).origin() + ": it is not clear which matrix is the "
                    + part.key() + ": " + list(matrices) + ". Keep only one, call it \"" + part.key()
                    + "\", or choose it as FILE:NAME.");
        }
        return new MatrixSet(chosen, notes);
    }

    /** Joins sheets or files. Where two have the same role, each is taken to be an arm of its own. */
    public static List<NamedMatrix> merge(List<String> names, List<List<NamedMatrix>> containers) {
        Set<String> seen = new HashSet<>();
        Set<String> repeated = new HashSet<>();
        for (List<NamedMatrix> container : containers) {
            for (String slot : slots(container)) {
                if (!seen.add(slot)) {
                    repeated.add(slot);
                }
            }
        }
        List<NamedMatrix> merged = new ArrayList<>();
        for (int k = 0; k < containers.size(); k++) {
            String arm = slots(containers.get(k)).stream().anyMatch(repeated::contains) ? names.get(k) : "";
            containers.get(k).forEach(matrix -> merged.add(matrix.within(arm)));
        }
        return merged;
    }

    private static Set<String> slots(List<NamedMatrix> container) {
        return container.stream()
                .filter(matrix -> matrix.part().isPresent())
                .map(NamedMatrix::slot)
                .collect(Collectors.toSet());
    }

    public static String list(List<NamedMatrix> matrices) {
        return matrices.stream().limit(LISTED).map(NamedMatrix::toString).collect(Collectors.joining(", "))
                + (matrices.size() > LISTED ? " and " + (matrices.size() - LISTED) + " more" : "");
    }
}
