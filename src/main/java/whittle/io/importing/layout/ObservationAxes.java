package whittle.io.importing.layout;

import static whittle.io.importing.layout.ArrayAxes.Kind.ACTION;
import static whittle.io.importing.layout.ArrayAxes.Kind.ARM;
import static whittle.io.importing.layout.ArrayAxes.Kind.NEXT;
import static whittle.io.importing.layout.ArrayAxes.Kind.OBSERVATION;
import static whittle.io.importing.layout.ArrayAxes.Kind.STATE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.Mistakes;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;

/** Observations beside transitions that list their actions along an axis. They follow the same order unless they cannot. */
final class ObservationAxes {
    private static final List<ArrayAxes> KNOWN = ArrayAxes.list(
            "action,state,observation state,action,observation state,observation,action arm,state,observation state,observation,arm"
                    + " arm,action,state,observation arm,state,action,observation state,observation,action,arm");

    private ObservationAxes() {}

    /** Whether it has more axes than a matrix for each arm would. */
    static boolean isByAction(NamedMatrix observation, ArrayAxes moves) {
        return observation.pages().size() > 1 && (!moves.has(ARM) || observation.shape().length > 3);
    }

    static List<NamedMatrix> cut(NamedMatrix array, NamedMatrix transition, ArrayAxes moves, ArrayLayouts context) {
        ArrayAxes same = new ArrayAxes(moves.order().stream()
                .map(kind -> kind == NEXT ? OBSERVATION : kind)
                .toList());
        List<ArrayAxes> fitting = Stream.concat(Stream.of(same), KNOWN.stream())
                .distinct()
                .filter(axes -> axes.matchesRankOf(array)
                        && Stream.of(ARM, ACTION, STATE)
                                .allMatch(kind ->
                                        !axes.has(kind) || axes.size(array, kind) == moves.size(transition, kind)))
                .toList();
        List<ArrayAxes> sound = fitting.stream()
                .filter(axes -> axes.allPages(array, page -> isBlank(page) || Mistakes.isRounded(page)))
                .toList();
        List<ArrayAxes> left = sound.isEmpty() ? fitting : sound;
        if (!left.contains(same) && left.size() != 1) {
            throw new InvalidInputException(array.origin() + ": the axes of " + array
                    + (left.isEmpty() ? " do not fit " + transition : " can be read in " + left.size() + " ways")
                    + ". Give them as " + context.transitions().spelt(same) + ".");
        }
        ArrayAxes axes = left.get(0);
        context.notes()
                .add("Read the axes of " + array + " as "
                        + context.transitions().spelt(axes) + ", where the state is that before the move.");
        return IntStream.range(0, axes.size(array, ACTION))
                .mapToObj(action -> array.laidOut("E", axes.pages(array, action), moves.armsLast(transition))
                        .ofAction(axes.has(ACTION) ? Integer.toString(action) : ""))
                .toList();
    }

    /** An array has no way to leave a page out, so it says that an action shows nothing by equal rows or a blank page. */
    static boolean showsNothing(Matrix page) {
        return isBlank(page)
                || (Mistakes.isRounded(page)
                        && IntStream.range(1, page.rows()).allMatch(i -> Arrays.equals(page.row(i), page.row(0))));
    }

    private static boolean isBlank(Matrix page) {
        return IntStream.range(0, page.rows())
                .allMatch(i -> Arrays.stream(page.row(i)).allMatch(cell -> cell == 0 || Double.isNaN(cell)));
    }
}
