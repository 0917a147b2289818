package whittle.io.importing.format;

import java.util.function.ObjIntConsumer;
import whittle.io.importing.matrix.ImportSource;

/** Cuts code into its statements, each with its line, wherever no bracket is open. */
final class Statements {
    private Statements() {}

    static void split(String code, ImportSource reading, ObjIntConsumer<String> statements) {
        int depth = 0;
        int start = 0;
        int line = 1;
        int startLine = 1;
        char previous = ' ';
        for (int at = 0; at < code.length(); at++) {
            char c = code.charAt(at);
            depth += "[({".indexOf(c) >= 0 ? 1 : "])}".indexOf(c) >= 0 ? -1 : 0;
            if (depth > ImportSource.MOST_NESTING || depth < 0) {
                throw reading.error(
                        "line " + line,
                        depth < 0
                                ? "a bracket is closed that was never opened. Check the brackets."
                                : "brackets are nested deeper than the limit of " + ImportSource.MOST_NESTING + ".");
            }
            line += c == '\n' ? 1 : 0;
            if (depth == 0
                    && (c == ';' || c == ',' || (c == '\n' && previous != '=' && previous != ':' && previous != '-'))) {
                statements.accept(code.substring(start, at).strip(), startLine);
                start = at + 1;
                startLine = line;
            }
            previous = Character.isWhitespace(c) ? previous : c;
        }
        if (depth > 0) {
            throw reading.error("line " + startLine, "a bracket is never closed. Copy the whole matrix.");
        }
        statements.accept(code.substring(start).strip(), startLine);
    }
}
