package whittle.io.importing.format;

import java.util.Arrays;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.Excerpt;

/** Decides which variables of a saved workspace are read. */
final class WorkspaceVariables {
    static final int MOST_AXES = 4;

    /** A variable with no role's name is not worth the time beyond this size, unless it is asked for. */
    private static final double MOST_UNRELATED_CELLS = 1.1e8;

    private WorkspaceVariables() {}

    /** Whether an array of this shape is to be read, in which case its cells are counted against the limits. */
    static boolean admit(String name, long[] axes, ImportSource reading) {
        if (axes.length > MOST_AXES || Arrays.stream(axes).anyMatch(size -> size <= 0)) {
            skip(name, axes.length > MOST_AXES ? "has more than four axes" : "is empty", reading);
            return false;
        }
        double cells = Arrays.stream(axes).asDoubleStream().reduce(1, (a, b) -> a * b);
        double columns = axes.length == 0 ? 1 : (double) axes[axes.length - 1];
        if (RoleName.parse(name).isEmpty()
                && reading.wanted().isEmpty()
                && (cells > MOST_UNRELATED_CELLS || !reading.hasRoomFor(cells / columns, columns))) {
            skip(name, "is too large", reading);
            return false;
        }
        reading.holdCells(cells / columns, columns);
        reading.hold(512);
        return true;
    }

    /** A workspace may hold anything, but leaving out a matrix of the model would change the model. */
    static void skip(String name, String reason, ImportSource reading) {
        if (isOptionalCosts(name, reading)) {
            reading.skipCosts(Excerpt.of(name), reason);
        } else if (RoleName.exactly(name).isPresent() || name.equals(reading.wanted())) {
            throw reading.error(Excerpt.of(name) + " " + reason + ".");
        } else {
            reading.note("skipped " + Excerpt.of(name) + ", which " + reason + ".");
        }
    }

    /** Whether it names the actions' costs and was not asked for, so that the rest can be read without it. */
    static boolean isOptionalCosts(String name, ImportSource reading) {
        return RoleName.isActionCosts(name) && !name.equals(reading.wanted());
    }

    /** Text is never read, though it may say how the numbers are meant. */
    static void skipText(String name, ImportSource reading) {
        if (name.equals(reading.wanted())
                || (RoleName.parse(name).isPresent() && !name.matches("(?i)obs|observations|.*(names?|labels?)\\d*"))) {
            skip(name, "holds text; save it as numbers", reading);
        } else if (name.matches("(?i).*actions?(_?(names?|labels?))?")) {
            reading.note("skipped the text " + Excerpt.of(name)
                    + ". Check its order: the first action is taken for the passive one, unless you say otherwise.");
        } else if (!name.matches("|provenance")) {
            reading.note("skipped the text " + Excerpt.of(name) + ".");
        }
    }

    static String origin(String name, ImportSource reading) {
        return reading.source() + ", variable " + Excerpt.of(name);
    }

    /** The group of the numbered element of a cell or struct array. */
    static String member(String group, int elements, int k) {
        return elements == 1 ? group.strip() : (group.strip() + " " + (k + 1)).strip();
    }

    static void requireShallow(int depth, ImportSource reading) {
        if (depth > ImportSource.MOST_NESTING) {
            throw reading.error(
                    "structs and cells are nested deeper than the limit of " + ImportSource.MOST_NESTING + ".");
        }
    }
}
