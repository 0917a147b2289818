package whittle.io.importing.format;

import java.util.List;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;

/** Recognises and refuses Cassandra's POMDP format, whose blocks of numbers would otherwise be misread. */
final class PomdpText implements TextFormat {
    private static final Pattern ACTIONS = Pattern.compile("(?m)^[ \\t]*+actions[ \\t]*+:");
    private static final Pattern MOVES = Pattern.compile("(?m)^[ \\t]*+T[ \\t]*+:[ \\t]*+[\\w*]");

    @Override
    public boolean recognises(String text) {
        return text.contains("actions")
                && ACTIONS.matcher(text).find()
                && MOVES.matcher(text).find();
    }

    @Override
    public List<NamedMatrix> read(String text, ImportSource reading) {
        throw reading.error(
                "this is a POMDP file in Cassandra's format, which is not imported: it observes the state after a move, and an arm shows the state before. Give P, E and R as matrices.");
    }
}
