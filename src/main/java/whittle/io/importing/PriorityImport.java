package whittle.io.importing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.table.CellGrid;
import whittle.io.importing.table.Row;
import whittle.io.text.Excerpt;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.CustomPolicy;
import whittle.model.Matrix;
import whittle.model.PriorityTable;
import whittle.model.Project;
import whittle.model.Values;

/** Reads a table of priorities: an export of beliefs or indices, with one column added by any program. */
public final class PriorityImport {
    public static final List<String> EXTENSIONS = List.of("csv", "tsv", "txt");

    /** The columns of our exports, and the row names that pandas and R add. */
    private static final Set<String> OURS =
            Set.of("arm", "row", "index", "myopic", "marginalwork", "error", "finitearmindex", "", "x", "unnamed: 0");

    // R and MATLAB turn P(busy) into P.busy. and P_busy_.
    private static final String PROBABILITY = "p[(._].*[)._]|p[0-9]+";

    private final Project project;
    private final CellGrid grid;
    private final Row header;
    private final List<Row> rows;
    private final List<Integer> probabilities;
    private final int priority;

    private PriorityImport(Project project, CellGrid grid) {
        this.project = project;
        this.grid = grid;
        List<Row> lines = grid.finish().stream()
                .filter(row -> row.filled() > 0 && !isComment(row))
                .toList();
        if (lines.size() < 2 || lines.get(0).hasNumber()) {
            throw grid.reading()
                    .error(
                            "it needs a row of headings and then a row for each belief. Export the beliefs, and add a column called priority.");
        }
        Row first = lines.get(0);
        rows = lines.subList(1, lines.size());
        // R's write.table gives no heading to its row names.
        header = rows.stream().allMatch(row -> row.length() == first.length() + 1)
                        && first.text(first.length() - 1).equalsIgnoreCase("priority")
                ? first.slice(-1, first.length())
                : first;
        probabilities = columns(name -> name.matches(PROBABILITY));
        priority = priorityColumn();
    }

    // Our exports guard an arm's name that begins with #, and a line of data has numbers.
    private static boolean isComment(Row row) {
        return row.text(0).startsWith("#") && (!row.hasNumber() || row.filled() == 1);
    }

    /**
     * The policy of this name with the file's tables. Arms that the file does not name keep the tables that they have.
     *
     * @param notes hears what was assumed
     * @throws InvalidInputException with the line and column of what cannot be read
     */
    public static CustomPolicy read(Path file, Project project, String name, Consumer<String> notes) {
        ImportSource reading = new ImportSource(file.toString());
        Map<Integer, PriorityTable> read = new PriorityImport(project, Importer.cells(file, reading)).tables();
        reading.notes().forEach(notes);
        CustomPolicy before = project.customPolicy(name).orElse(CustomPolicy.ofTables(name, List.of()));
        return CustomPolicy.ofTables(
                name,
                IntStream.range(0, project.arms().size())
                        .mapToObj(entry -> read.getOrDefault(entry, before.table(entry)))
                        .toList());
    }

    private List<Integer> columns(Predicate<String> name) {
        return IntStream.range(0, header.length())
                .filter(j -> name.test(header.text(j).toLowerCase(Locale.ROOT)))
                .boxed()
                .toList();
    }

    private int priorityColumn() {
        List<Integer> named = columns("priority"::equals);
        List<Integer> added =
                named.isEmpty() ? columns(name -> !OURS.contains(name) && !name.matches(PROBABILITY)) : named;
        if (added.size() != 1) {
            throw grid.error(
                    header,
                    added.isEmpty()
                            ? "no column is called priority. Add one."
                            : "the priorities may be in "
                                    + added.stream()
                                            .map(j -> Excerpt.of(header.text(j)))
                                            .collect(Collectors.joining(" or "))
                                    + ". Call just one column priority.");
        }
        grid.requireHeadings(rows, header.length());
        return added.get(0);
    }

    private Map<Integer, PriorityTable> tables() {
        List<Integer> armColumn = columns("arm"::equals);
        Map<Integer, List<Row>> byEntry = new TreeMap<>();
        if (armColumn.isEmpty()) {
            IntStream.range(0, project.arms().size()).forEach(entry -> byEntry.put(entry, rows));
            grid.note("no column is called arm, so the table serves every arm.");
        } else {
            Map<String, List<Integer>> entries = IntStream.range(
                            0, project.arms().size())
                    .boxed()
                    .collect(Collectors.groupingBy(entry -> CellGrid.label(project.armName(entry))));
            for (Row row : rows) {
                byEntry.computeIfAbsent(entry(row, armColumn.get(0), entries), entry -> new ArrayList<>())
                        .add(row);
            }
        }
        Map<Integer, PriorityTable> tables = new TreeMap<>();
        byEntry.forEach((entry, own) -> tables.put(entry, table(project.arms().get(entry), own)));
        return tables;
    }

    private int entry(Row row, int column, Map<String, List<Integer>> entries) {
        List<Integer> named = entries.getOrDefault(row.text(column), List.of());
        double number = row.number(column);
        if (named.isEmpty() && number >= 1 && number <= project.arms().size() && number == Math.rint(number)) {
            return (int) number - 1;
        }
        if (named.size() != 1) {
            throw grid.error(
                    row,
                    column,
                    (named.isEmpty() ? "no arm is" : "several arms are") + " called " + Excerpt.of(row.text(column))
                            + ". Give each arm a name of its own, or its number from 1.");
        }
        return named.get(0);
    }

    private PriorityTable table(Arm arm, List<Row> own) {
        if (arm.kind() == ArmKind.OBSERVED) {
            List<Row> inOrder = inStateOrder(own);
            return new PriorityTable(Matrix.of(), Values.of(inOrder.size(), i -> number(inOrder.get(i), priority)));
        }
        if (probabilities.size() < arm.stateCount()) {
            throw grid.error(
                    header,
                    "an arm of " + arm.stateCount()
                            + " states needs as many columns of probabilities, headed like P(busy) or p1.");
        }
        List<Integer> order = stateColumns(arm);
        return new PriorityTable(
                Matrix.of(own.size(), arm.stateCount(), (i, state) -> number(own.get(i), order.get(state))),
                Values.of(own.size(), i -> number(own.get(i), priority)));
    }

    /** Columns are followed by their headings where those name every state, so that they may come in any order. */
    private List<Integer> stateColumns(Arm arm) {
        List<Integer> named = new ArrayList<>();
        for (int state = 0; state < arm.stateCount(); state++) {
            List<String> spellings =
                    List.of(letters("p" + arm.stateName(state)), "pstate" + (state + 1), "p" + (state + 1));
            probabilities.stream()
                    .filter(j -> spellings.contains(letters(header.text(j))))
                    .forEach(named::add);
        }
        return named.size() == arm.stateCount() && Set.copyOf(named).size() == named.size() ? named : probabilities;
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private List<Row> inStateOrder(List<Row> own) {
        List<Integer> numbered = columns("row"::equals);
        if (numbered.isEmpty()) {
            return own;
        }
        int column = numbered.get(0);
        List<Row> sorted = own.stream()
                .sorted(Comparator.comparingDouble(row -> number(row, column)))
                .toList();
        for (int state = 0; state < sorted.size(); state++) {
            if (sorted.get(state).number(column) != state + 1) {
                throw grid.error(
                        sorted.get(state),
                        column,
                        "an observed arm needs each state once, and state " + (state + 1) + " was expected here.");
            }
        }
        return sorted;
    }

    private double number(Row row, int column) {
        if (!row.isNumber(column)) {
            throw grid.error(
                    row,
                    column,
                    (row.isEmpty(column) ? "an empty cell" : Excerpt.of(row.text(column))) + " under "
                            + Excerpt.of(header.text(column)) + " is not a finite number.");
        }
        return row.number(column);
    }
}
