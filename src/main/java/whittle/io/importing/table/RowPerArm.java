package whittle.io.importing.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.Excerpt;
import whittle.model.Matrix;

/** Reads a table with a row for each arm. A column such as p01_passive is the chance of moving from 0 to 1 at rest. */
final class RowPerArm implements TableLayout {
    private static final Pattern ACTION =
            Pattern.compile("passive|active|(?<=\\d)[ap]$|(?<=^p)[ap](?=\\d)|(?<=\\d)a[01]$");
    private static final Pattern CELL = Pattern.compile("p(\\d)(\\d)|r(?:eward)?(\\d)");
    private static final String ADVICE =
            "Call the chances p01_passive or p01_active, and the rewards by state r1_passive or r1_active.";

    /** @param next -1 for a reward */
    private record Cell(int column, String action, int state, int next) {
        boolean isPassive() {
            return action.matches("passive|p|a0");
        }
    }

    @Override
    public boolean recognises(List<String> headings) {
        return cells(headings).stream().filter(cell -> cell.next >= 0).count() >= 2;
    }

    private static List<Cell> cells(List<String> headings) {
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; column < headings.size(); column++) {
            Matcher action = ACTION.matcher(headings.get(column));
            String word = action.find() ? action.group() : "";
            Matcher cell = CELL.matcher(action.replaceFirst(""));
            // A bare r1 may be the reward of state 1, or that of acting.
            if (cell.matches() && (cell.group(1) != null || !word.isEmpty())) {
                boolean moves = cell.group(1) != null;
                cells.add(new Cell(
                        column,
                        word,
                        Integer.parseInt(cell.group(moves ? 1 : 3)),
                        moves ? Integer.parseInt(cell.group(2)) : -1));
            }
        }
        return cells;
    }

    @Override
    public List<NamedMatrix> read(HeadedTable table) {
        List<Cell> cells = cells(table.headings());
        int id = table.column(table.headings().contains("name") ? "name" : HeadedTable.ARM.replace("|group", ""));
        int copies = table.column("copies");
        table.skipAllBut(
                Stream.concat(cells.stream().map(Cell::column), Stream.of(id, copies))
                        .toList(),
                ADVICE);
        int[] states = cells.stream()
                .flatMapToInt(cell -> IntStream.of(cell.state, cell.next))
                .filter(state -> state >= 0)
                .distinct()
                .sorted()
                .toArray();
        Map<String, List<Cell>> parts = cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> (cell.next < 0 ? "R" : "P") + (cell.isPassive() ? "0" : ""),
                        TreeMap::new,
                        Collectors.toList()));
        parts.values().forEach(own -> requireEnough(table, own, states));
        Map<String, Row> named = new HashMap<>();
        List<NamedMatrix> found = new ArrayList<>();
        for (Row row : table.rows()) {
            String name = id < 0 ? String.valueOf(named.size() + 1) : table.armName(row, id);
            Row earlier = named.put(name, row);
            if (earlier != null) {
                throw table.error(
                        row,
                        id,
                        Excerpt.of(row.identifier(id)) + " is given twice: also on "
                                + table.grid().place(earlier) + ".");
            }
            parts.forEach((part, own) -> found.add(
                    new NamedMatrix(part, List.of(matrix(table, row, own, states)), table.origin(row)).within(name)));
            if (copies >= 0) {
                found.add(
                        new NamedMatrix("copies", List.of(Matrix.vector(table.number(row, copies))), table.origin(row))
                                .within(name));
            }
        }
        table.note("each row is an arm with the states " + Arrays.toString(states)
                + ". A chance with no column is what is left of 1.");
        return found;
    }

    /** Each row of probabilities may lack one cell, which is then 1 less the others. */
    private static void requireEnough(HeadedTable table, List<Cell> cells, int[] states) {
        Set<List<Integer>> seen = new HashSet<>();
        for (Cell cell : cells) {
            if (!seen.add(List.of(cell.state, cell.next))) {
                throw table.headingError(
                        cell.column, table.title(cell.column) + " gives a cell that an earlier column gives.");
            }
        }
        Cell first = cells.get(0);
        for (int state : states) {
            if (cells.stream().filter(cell -> cell.state == state).count() < (first.next < 0 ? 1 : states.length - 1)) {
                throw table.headingError(
                        first.column,
                        "beside " + table.title(first.column) + ", columns for state " + state + " are missing. "
                                + ADVICE);
            }
        }
    }

    private static Matrix matrix(HeadedTable table, Row row, List<Cell> cells, int[] states) {
        boolean rewards = cells.get(0).next < 0;
        table.grid().reading().holdCells(states.length + 8.0, states.length);
        double[][] values = new double[rewards ? 1 : states.length][states.length];
        Arrays.stream(values).forEach(line -> Arrays.fill(line, Double.NaN));
        for (Cell cell : cells) {
            values[rewards ? 0 : Arrays.binarySearch(states, cell.state)][
                            Arrays.binarySearch(states, rewards ? cell.state : cell.next)] =
                    table.number(row, cell.column);
        }
        // A missing cell is 1 less the others, worked out in decimal so that 1 - 0.85 is 0.15.
        return Matrix.of(
                values.length, states.length, (i, j) -> !Double.isNaN(values[i][j]) ? values[i][j] : rest(values[i]));
    }

    private static double rest(double[] chances) {
        double left = Arrays.stream(chances)
                .filter(Double::isFinite)
                .mapToObj(BigDecimal::valueOf)
                .reduce(BigDecimal.ONE, BigDecimal::subtract)
                .doubleValue();
        return Math.abs(left) < 1e-15 ? 0 : left;
    }
}
