package whittle.io.importing.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.Excerpt;

/** Finds the matrices that R statements write out. Nothing is evaluated. */
final class RLiterals implements TextFormat {
    private static final Pattern LITERAL =
            Pattern.compile("\\b(?:matrix|rbind|cbind|array)\\s*+\\((?:[\\s\\w\"'`.]*+=)?\\s*+c\\s*+\\(");
    private static final Pattern COMMENT = Pattern.compile("#.*+|(?m)^[>+] ");
    private static final Pattern ASSIGNMENT = Pattern.compile(
            "(?:(rownames|colnames|dimnames|dim|diag)\\(\\s*+)?([\\p{L}\\w.]++)\\s*+(\\)|\\[.*?\\])?\\s*+(?:<<?-|=(?!=))\\s*+");

    @Override
    public boolean recognises(String text) {
        return (text.contains("matrix") || text.contains("bind") || text.contains("array"))
                && LITERAL.matcher(text).find();
    }

    @Override
    public List<NamedMatrix> read(String text, ImportSource reading) {
        reading.hold(16.0 * text.length());
        Map<String, NamedMatrix> found = new LinkedHashMap<>();
        Statements.split(COMMENT.matcher(text).replaceAll(""), reading, (statement, line) -> {
            Matcher target = ASSIGNMENT.matcher(statement);
            boolean assigns = target.lookingAt();
            String name = assigns ? target.group(2) : "";
            if (reading.ignores(name)
                    || (!assigns && !LITERAL.matcher(statement).find())) {
                return;
            }
            try {
                RValue value = RValue.parse(assigns ? statement.substring(target.end()) : statement, reading);
                NamedMatrix earlier = found.get(name);
                if (!assigns || target.group(3) == null) {
                    found.remove(name);
                    value.matrix(name, reading.source() + ", line " + line)
                            .ifPresentOrElse(
                                    matrix -> found.put(name, matrix),
                                    () -> WorkspaceVariables.skipText(name, reading));
                } else if (earlier != null) {
                    found.put(name, value.labelling(earlier, String.valueOf(target.group(1))));
                }
            } catch (RValue.Unreadable e) {
                if (WorkspaceVariables.isOptionalCosts(name, reading)) {
                    found.remove(name);
                    reading.skipCosts(Excerpt.of(name) + " on line " + line, String.valueOf(e.getMessage()));
                    return;
                }
                if (found.remove(name) != null
                        || RoleName.parse(name).isPresent()
                        || !assigns
                        || name.equals(reading.wanted())) {
                    throw reading.error(
                            "line " + line,
                            Excerpt.of(statement) + " " + e.getMessage()
                                    + ", and code is not run. Print the result and paste that, or use write.csv.");
                }
                reading.note("skipped " + Excerpt.of(name) + " on line " + line + ", which " + e.getMessage() + ".");
            }
        });
        return List.copyOf(found.values());
    }
}
