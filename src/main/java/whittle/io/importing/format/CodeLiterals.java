package whittle.io.importing.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.model.Matrix;

/** Finds the matrix literals among MATLAB, Python or JSON statements. Nothing is evaluated. */
public final class CodeLiterals {
    private static final Pattern START =
            Pattern.compile("(?m)(^|[=:(*])[ \\t]*+[\\[{]\\s*+[\\[{(\\-−+.\\d]|\\(\\s*+\\(\\s*+[-.\\d]");
    private static final Pattern CALL = Pattern.compile(
            "\\b(?:\\w++\\.)?(?:array|asarray|matrix|tensor)\\s*+(?=\\()|,\\s*+dtype\\s*+=[ \\w.'\"]++");
    private static final Pattern DICTIONARY = Pattern.compile("(?:\\w++\\s*+=\\s*+)?\\{(?=\\s*+[\"'])");
    private static final Pattern TARGET = Pattern.compile(
            "[\"']?([\\p{L}\\w. ]++)[\"']?(?:\\(:, ?:, ?(\\d++)\\)|\\{(\\d++)\\})?([(\\[][^=]*+)?\\s*+([-+*/]?=|:)\\s*+");

    private static final Pattern NAMES = Pattern.compile("[\\[({\\s]*+[\"'][^:]*+$");

    private static final Pattern OBJECT = Pattern.compile("\\{\\s*+[\"']");
    private static final Pattern OBJECTS = Pattern.compile("\\s*+(?:\\w++\\s*+=\\s*+)?\\[\\s*+\\{\\s*+[\"']");

    private final ImportSource reading;
    private final List<NamedMatrix> found = new ArrayList<>();

    private CodeLiterals(ImportSource reading) {
        this.reading = reading;
    }

    static boolean occurIn(String text) {
        return (text.indexOf('[') >= 0 || text.indexOf('{') >= 0 || text.indexOf('(') >= 0)
                && START.matcher(text).find()
                && START.matcher(withoutComments(text)).find();
    }

    static List<NamedMatrix> read(String text, ImportSource reading) {
        reading.hold(8.0 * text.length());
        String code = CALL.matcher(withoutComments(text)).replaceAll("");
        Matcher dictionary = DICTIONARY.matcher(code);
        if (!OBJECTS.matcher(code).lookingAt() && dictionary.find() && code.lastIndexOf('}') > dictionary.end()) {
            code = code.substring(0, dictionary.start()) + code.substring(dictionary.end(), code.lastIndexOf('}'));
        }
        CodeLiterals literals = new CodeLiterals(reading);
        Statements.split(
                code, reading, (statement, line) -> literals.statement(statement, line, new Holder("", "", 0)));
        // B may be a budget. But a lone matrix must stay alone, since that lets an option give it its role.
        if (literals.found.size() == 2
                && reading.wanted().isEmpty()
                && literals.found.stream().anyMatch(matrix -> !matrix.isScalar())
                && literals.found.removeIf(
                        matrix -> matrix.isScalar() && matrix.name().equals("B"))) {
            reading.note("skipped the number " + Excerpt.of("B") + ".");
        }
        return literals.found;
    }

    private static String withoutComments(String text) {
        StringBuilder code = new StringBuilder(text.length());
        boolean[] block = {false};
        text.lines().forEach(line -> {
            String bare = line.strip();
            block[0] = bare.equals("%{") || (block[0] && !bare.equals("%}"));
            int end = 0;
            while (!block[0] && end < line.length() && line.charAt(end) != '#' && !startsMatlabComment(line, end)) {
                end++;
            }
            code.append(line, 0, end).append('\n');
        });
        return code.toString();
    }

    // In "50%," the sign is a percentage.
    private static boolean startsMatlabComment(String line, int at) {
        if (line.charAt(at) != '%') {
            return false;
        }
        String next = line.substring(at + 1, Math.min(line.length(), at + 20)).strip();
        return at == 0
                || !Character.isDigit(line.charAt(at - 1))
                || (!next.isEmpty() && ",;]0123456789".indexOf(next.charAt(0)) < 0);
    }

    /**
     * The objects around a statement. One that has a role's name prefixes the names inside it, as in transitions_passive,
     * and any other names an arm or an action.
     */
    private record Holder(String prefix, String group, int depth) {
        Holder inside(String name) {
            return RoleName.exactly(name).isPresent() || name.matches("(?i)costs?")
                    ? new Holder(name + "_", group, depth + 1)
                    : new Holder(prefix, (group + " " + name).strip(), depth + 1);
        }
    }

    /** The members of an object, or the objects of a list. */
    private void members(String value, int line, Holder holder) {
        WorkspaceVariables.requireShallow(holder.depth, reading);
        int[] count = {0};
        Statements.split(value.substring(1, value.length() - 1), reading, (member, inner) -> {
            if (value.startsWith("{")) {
                statement(member, line + inner - 1, holder);
            } else if (OBJECT.matcher(member).lookingAt() && member.endsWith("}")) {
                members(member, line + inner - 1, holder.inside(String.valueOf(++count[0])));
            } else if (!member.isEmpty()) {
                throw reading.error("line " + (line + inner - 1), "objects and other values are mixed in one list.");
            }
        });
    }

    private void statement(String text, int line, Holder holder) {
        Matcher target = TARGET.matcher(text);
        boolean assigns = target.lookingAt();
        String key = assigns ? target.group(1).strip() : "";
        if (assigns && !holder.prefix.isEmpty() && !key.matches("passive|active")) {
            throw reading.error(
                    "line " + line,
                    "the key " + Excerpt.of(key)
                            + " is no action. Give a plain array there, or the keys passive and active.");
        }
        String name = holder.prefix + key;
        String value = assigns ? text.substring(target.end()) : text;
        String place = "line " + line;
        boolean whole = !assigns || (target.group(4) == null && target.group(5).length() == 1);
        double scalar = DecimalMark.POINT.read(value);
        if (WorkspaceVariables.isOptionalCosts(name, reading)
                && !(whole
                        && (isLiteral(value) || Double.isFinite(scalar))
                        && !OBJECTS.matcher(value).lookingAt())) {
            // What was read under this name before is out of date.
            found.removeIf(
                    earlier -> earlier.name().equals(name) && earlier.group().equals(holder.group));
            reading.skipCosts(Excerpt.of(name) + " on " + place, "is no plain list of numbers, and code is not run");
            return;
        }
        if ((OBJECT.matcher(value).lookingAt() && value.endsWith("}"))
                || (OBJECTS.matcher(value).lookingAt() && value.endsWith("]"))) {
            members(value, line, holder.inside(name));
            return;
        }
        if (assigns && reading.ignores(name) && reading.ignores(holder.group)) {
            return;
        }
        NamedMatrix matrix;
        if (whole && assigns && Double.isFinite(scalar)) {
            boolean used = name.equals("B") || (RoleName.parse(name).isPresent() && !RoleName.isActionCosts(name));
            if (!used && reading.wanted().isEmpty()) {
                reading.note("skipped the number " + Excerpt.of(name) + " on " + place + ".");
                return;
            }
            matrix = new NamedMatrix(name, List.of(Matrix.vector(scalar)), reading.source() + ", " + place);
        } else if (whole && isLiteral(value)) {
            matrix = BracketParser.read(value, line, reading).named(name);
        } else if (whole && NAMES.matcher(value).lookingAt()) {
            WorkspaceVariables.skipText(name, reading);
            return;
        } else if (RoleName.exactly(name).isPresent()
                || (!assigns
                        && !text.isEmpty()
                        && !Character.isLetter(text.charAt(0))
                        && text.chars().anyMatch(Character::isDigit))) {
            throw reading.error(
                    place,
                    Excerpt.of(text) + " is not a plain matrix of numbers, and code is not run. Print the result and"
                            + " paste that, or save it as .mat or .npz.");
        } else {
            if (assigns && (RoleName.parse(name).isPresent() || value.contains("[["))) {
                reading.note("skipped " + Excerpt.of(name) + " on " + place + ", which is no plain matrix of numbers.");
            }
            return;
        }
        String page = !assigns ? null : target.group(2) != null ? target.group(2) : target.group(3);
        reading.hold(512);
        NamedMatrix paged = page == null ? matrix : matrix.within(page);
        found.add(holder.group.isEmpty() ? paged : paged.within(holder.group));
    }

    // A list of names, such as states = ["busy", "idle"], is not one.
    private static boolean isLiteral(String value) {
        int at = 0;
        while (at < value.length() && "[({ \t\n".indexOf(value.charAt(at)) >= 0) {
            at++;
        }
        return at > 0 && at < value.length() && "\"'])}".indexOf(value.charAt(at)) < 0;
    }
}
