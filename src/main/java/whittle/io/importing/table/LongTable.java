package whittle.io.importing.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.ActionNames;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.Excerpt;
import whittle.model.Limits;
import whittle.model.Matrix;

/** Reads a table with a row for each matrix entry: from, to, action and probability, or the like for E and R. */
final class LongTable implements TableLayout {
    private static final String STATE = "(from|current|source|true)(state)?|state(from)?|s";
    private static final String NEXT = "(to|next|target)(state)?|state(to|next)|s('|prime|next)|nexts";
    private static final String SEEN = "obs(ervation|erved)?|o";
    private static final String ACTION = "action|act|a";
    private static final String CHANCE = "p|(transition)?prob(ability)?|value|counts?|n|freq(uency)?";
    private static final String REWARD = "r|rewards?|costs?";

    @Override
    public boolean recognises(List<String> headings) {
        Predicate<String> has = pattern -> headings.stream().anyMatch(heading -> heading.matches(pattern));
        boolean paired = has.test(NEXT) || has.test(SEEN);
        return has.test(STATE)
                && (paired
                        ? has.test(CHANCE) || has.test(REWARD)
                        : has.test("rewards?|costs?") && (has.test("action") || has.test(HeadedTable.ARM)));
    }

    @Override
    public List<NamedMatrix> read(HeadedTable table) {
        return new Columns(table).read();
    }

    /** The place of each column, or -1. */
    private static final class Columns {
        private final HeadedTable table;
        private final int arm;
        private final int action;
        private final int state;
        private final int second;
        private final int chance;
        private final int reward;
        private final int cost;
        private final boolean moves;
        private boolean filled;

        Columns(HeadedTable table) {
            this.table = table;
            arm = table.column(HeadedTable.ARM);
            action = table.column(ACTION);
            state = table.column(STATE);
            second = table.column(NEXT + "|" + SEEN);
            chance = second < 0 ? -1 : table.column(CHANCE);
            // Beside a reward, a cost is what the budget pays for the action.
            boolean rewarded = action >= 0 && table.column("r|rewards?") >= 0;
            reward = table.column(rewarded ? "r|rewards?" : REWARD);
            cost = action < 0 ? -1 : table.column(rewarded ? "(action)?costs?" : "actioncosts?");
            moves = table.column(NEXT) >= 0;
            table.skipAllBut(
                    List.of(arm, action, state, second, chance, reward, cost),
                    "A long table has from, to, action, probability, reward, action_cost and arm.");
        }

        List<NamedMatrix> read() {
            List<String> actions = action < 0 ? List.of("") : actions();
            boolean pair = actions.size() == 2 && (moves || second < 0);
            Map<String, List<Row>> byArm = table.rows().stream()
                    .collect(Collectors.groupingBy(
                            row -> arm < 0 ? "" : table.armName(row, arm), LinkedHashMap::new, Collectors.toList()));
            List<NamedMatrix> found = new ArrayList<>();
            byArm.forEach((name, rows) -> {
                List<String> states = moves ? labels(rows, state, second) : labels(rows, state);
                List<String> columns = moves ? states : second < 0 ? List.of() : labels(rows, second);
                double[] costs = new double[actions.size()];
                for (int place = 0; place < actions.size(); place++) {
                    String label = actions.get(place);
                    List<Row> own = rows.stream()
                            .filter(row -> action < 0 || row.text(action).equals(label))
                            .toList();
                    if (own.isEmpty()) {
                        throw table.error(
                                rows.get(0), action, "this arm has no row for the action " + Excerpt.of(label) + ".");
                    }
                    matrices(own, states, columns, pair ? Integer.toString(place) : "")
                            .forEach(matrix -> found.add(matrix.ofAction(label).within(name)));
                    costs[place] = cost < 0 ? 0 : cost(own);
                }
                if (cost >= 0) {
                    found.add(new NamedMatrix("", List.of(Matrix.vector(costs)), table.origin(rows.get(0)))
                            .labelled(List.of(), actions)
                            .asActionCosts()
                            .within(name));
                }
            });
            if (filled) {
                table.note("a pair of " + table.title(state) + " and " + table.title(second)
                        + " with no row was taken for 0.");
            }
            return found;
        }

        private double cost(List<Row> rows) {
            double first = table.number(rows.get(0), cost);
            for (Row row : rows) {
                if (table.number(row, cost) != first) {
                    throw table.error(
                            row,
                            cost,
                            "an action has one cost, but this differs from "
                                    + table.grid().place(rows.get(0))
                                    + ". If it belongs to the reward, subtract it first.");
                }
            }
            return first;
        }

        private List<NamedMatrix> matrices(List<Row> rows, List<String> states, List<String> columns, String digit) {
            List<NamedMatrix> found = new ArrayList<>();
            if (chance >= 0) {
                found.add(matrix(moves ? "P" + digit : "E", rows, states, columns, chance));
            }
            if (reward >= 0) {
                NamedMatrix paid = matrix(
                        (table.headings().get(reward).startsWith("c") ? "C" : "R") + digit,
                        rows,
                        states,
                        columns,
                        reward);
                found.add(moves ? paid.byNextState() : second < 0 ? paid.transposed() : paid);
            }
            return found;
        }

        private NamedMatrix matrix(String name, List<Row> rows, List<String> states, List<String> columns, int value) {
            int width = Math.max(1, columns.size());
            table.grid().reading().holdCells(states.size(), 2.0 * width);
            double[][] cells = new double[states.size()][width];
            int[][] lines = new int[states.size()][width];
            Map<String, Integer> rowOf = places(states);
            Map<String, Integer> columnOf = places(columns);
            for (Row row : rows) {
                int i = rowOf.getOrDefault(row.text(state), 0);
                int j = second < 0 ? 0 : columnOf.getOrDefault(row.text(second), 0);
                if (lines[i][j] != 0) {
                    throw table.error(
                            row,
                            value,
                            "this cell is given twice: also in "
                                    + (table.grid().layout() == CellGrid.Layout.SHEET ? "row " : "line ")
                                    + lines[i][j] + ". Keep one, or add a column arm or action.");
                }
                lines[i][j] = row.line();
                cells[i][j] = table.number(row, value);
            }
            for (int i = 0; i < lines.length; i++) {
                if (IntStream.of(lines[i]).allMatch(line -> line == 0)) {
                    throw table.error(
                            rows.get(0),
                            value,
                            "the state " + Excerpt.of(states.get(i))
                                    + (second < 0
                                            ? " has no reward under this action."
                                            : " has no row that starts from it"
                                                    + (action < 0 ? "" : " under this action")
                                                    + ". Check its spelling, or add one."));
                }
            }
            filled |= rows.size() < states.size() * width;
            return new NamedMatrix(name, List.of(Matrix.of(cells)), table.origin(rows.get(0)))
                    .labelled(states, columns);
        }

        private static Map<String, Integer> places(List<String> labels) {
            return IntStream.range(0, labels.size()).boxed().collect(Collectors.toMap(labels::get, k -> k));
        }

        /** Ascending if they are numbers, and otherwise as they first appear. */
        private List<String> labels(List<Row> rows, int... columns) {
            Map<String, Double> seen = new LinkedHashMap<>();
            IntStream.of(columns)
                    .forEach(column ->
                            rows.forEach(row -> seen.putIfAbsent(table.label(row, column), row.number(column))));
            Stream<Map.Entry<String, Double>> all = seen.entrySet().stream();
            return (seen.containsValue(Double.NaN) ? all : all.sorted(Map.Entry.comparingByValue()))
                    .map(Map.Entry::getKey)
                    .toList();
        }

        /** A word for resting comes first. */
        private List<String> actions() {
            List<String> actions = labels(table.rows(), action);
            if (actions.size() > Limits.ACTIONS) {
                throw table.headingError(
                        action, "there are " + actions.size() + " actions, and the limit is " + Limits.ACTIONS + ".");
            }
            // A table of observations need not have the actions that show nothing.
            if (actions.size() > 2 || (second >= 0 && !moves)) {
                return actions.stream()
                        .sorted(Comparator.comparing(label -> !ActionNames.is(label, ActionNames.PASSIVE)))
                        .toList();
            }
            boolean numbered = actions.equals(List.of("0", "1")) || actions.equals(List.of("1", "2"));
            OptionalInt place = numbered ? OptionalInt.of(1) : ActionNames.active(actions);
            if (place.isEmpty()) {
                String some = actions.stream().limit(4).map(Excerpt::of).collect(Collectors.joining(", "));
                throw table.headingError(
                        action,
                        "the actions are " + some
                                + ". An arm has at least two. Call a pair passive and active, or 0 and 1.");
            }
            String active = actions.get(place.getAsInt());
            table.note("the action " + Excerpt.of(active) + " was taken for the active one.");
            return List.of(actions.get(1 - place.getAsInt()), active);
        }
    }
}
