package whittle.io.importing.log;

import static whittle.io.importing.log.LogOption.ARM;
import static whittle.io.importing.log.LogOption.EPOCH;
import static whittle.io.importing.log.LogOption.NEXT;
import static whittle.io.importing.log.LogOption.OBSERVATION;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import whittle.fit.Log;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Progress;

/**
 * A log of any layout, with a row for each arm and time, and a column for each role. It always has the arm and the epoch.
 *
 * @param cells what gives the line of each row
 * @param headings of the roles that the log itself has a column for
 */
record LongLog(LogCells cells, Map<LogOption, CodedColumn> columns, Map<LogOption, String> headings) {
    private static final String ONLY_ARM = "1";
    private static final String US_STATES =
            "A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|P[AR]|RI|S[CD]|T[NX]|UT|V[AT]|W[AIVY]|";

    CodedColumn column(LogOption role) {
        return Objects.requireNonNull(columns.get(role));
    }

    Optional<CodedColumn> find(LogOption role) {
        return Optional.ofNullable(columns.get(role));
    }

    int size() {
        return cells.size();
    }

    static LongLog select(LogCells cells, LogLayout layout, List<String> notes, Progress progress) {
        cells.requireRows();
        LogColumns roles = new LogColumns(cells, layout);
        if (layout.shape().isPresent()) {
            return WideLog.lengthen(cells, layout, roles, notes, progress);
        }
        Map<LogOption, CodedColumn> columns = new EnumMap<>(LogOption.class);
        Map<LogOption, String> headings = new EnumMap<>(LogOption.class);
        headings.putAll(roles.headings());
        Map<Integer, LogOption> used = new HashMap<>();
        headings.forEach((role, heading) -> {
            LogOption other = used.put(roles.place(role), role);
            if (other != null) {
                throw cells.error("the column " + Excerpt.of(heading) + " is chosen for both the " + other.key()
                        + " and the " + role.key() + ".");
            }
            columns.put(role, cells.column(roles.place(role)));
        });
        // R and pandas write the numbers or dates of the rows under no heading.
        boolean indexed = cells.headings().get(0).matches("|Unnamed: 0")
                && cells.column(0).isAllDifferent();
        if (indexed && !roles.has(ARM) && !roles.has(EPOCH) && !roles.has(NEXT) && !layout.isDecided(EPOCH)) {
            columns.put(EPOCH, cells.column(0));
            headings.put(EPOCH, "");
            notes.add("The first column is taken to give the epochs.");
        }
        if (indexed) {
            used.putIfAbsent(0, EPOCH);
        }
        List<Integer> left = IntStream.range(0, cells.headings().size())
                .filter(j -> !used.containsKey(j) && !cells.column(j).values().equals(List.of("")))
                .boxed()
                .toList();
        // Only where no column is left that could hold them may the arm and the epoch be done without.
        for (LogOption role : List.of(ARM, EPOCH, OBSERVATION)) {
            if (!columns.containsKey(role) && (role == OBSERVATION || (!left.isEmpty() && !layout.isDecided(role)))) {
                throw unknown(cells, role);
            }
        }
        roles.describe(used.keySet(), notes);
        if (!roles.has(ARM)) {
            columns.put(ARM, column(cells, row -> ONLY_ARM));
            if (!roles.has(NEXT)) {
                notes.add("Unless you choose a column of arms" + ARM.hint() + ", all rows are one arm's.");
            }
        }
        if (!columns.containsKey(EPOCH)) {
            columns.put(EPOCH, counted(cells, Objects.requireNonNull(columns.get(ARM)), layout));
            String what = "unless you choose a column of epochs" + EPOCH.hint()
                    + ", each row is taken to follow its arm's row "
                    + (layout.isOn(LogOption.NEWEST_FIRST)
                            ? "below."
                            : "above. Say if the newest come first" + LogOption.NEWEST_FIRST.hint() + ".");
            if (!roles.has(NEXT)) {
                notes.add(
                        roles.has(ARM) && !layout.isDecided(EPOCH) && !layout.countsEvents()
                                ? Log.Source.doubt("the order of the rows", what)
                                : "U" + what.substring(1));
            }
        }
        LongLog log = new LongLog(cells, columns, headings);
        if (!layout.isDecided(OBSERVATION) && !layout.isAdvising() && !roles.has(NEXT)) {
            log.requireObservations(left);
        }
        return log;
    }

    private static InvalidInputException unknown(LogCells cells, LogOption role) {
        return cells.error(
                LogColumns.isTrace(cells) && cells.headings().size() > 2
                        ? "no column is known to hold the " + role.key()
                                + ". If each row is an epoch and each column an arm, read it so"
                                + LogOption.ARMS_IN_COLUMNS.hint() + ". Else choose one of "
                                + CellValues.listed(cells.headings()) + role.hint() + "."
                        : "no column is known to hold the " + role.key() + ". Choose one of "
                                + CellValues.listed(cells.headings()) + role.hint()
                                + (role == OBSERVATION
                                        ? ""
                                        : role == ARM
                                                ? ", or none if all rows are one arm's"
                                                : ", or none if the rows are in order")
                                + (WideLog.isLikely(cells) ? ", or read the log as wide" + LogOption.WIDE.hint() : "")
                                + ".");
    }

    private static CodedColumn column(LogCells cells, IntFunction<String> text) {
        CodedColumn column = new CodedColumn();
        IntStream.range(0, cells.size()).forEach(row -> column.add(text.apply(row)));
        return column;
    }

    /** Numbers each arm's rows. */
    private static CodedColumn counted(LogCells cells, CodedColumn arms, LogLayout layout) {
        int[] totals = arms.counts();
        int[] passed = new int[totals.length];
        boolean backwards = layout.isOn(LogOption.NEWEST_FIRST);
        return column(cells, row -> {
            int before = passed[arms.code(row)]++;
            return String.valueOf(backwards ? totals[arms.code(row)] - before : before + 1);
        });
    }

    /** A heading such as "State" may stand over a place. Then the observations are in one of the columns that are left. */
    private void requireObservations(List<Integer> left) {
        CodedColumn seen = column(OBSERVATION);
        String heading = headings.getOrDefault(OBSERVATION, "");
        boolean places =
                heading.equalsIgnoreCase("state") && seen.values().stream().allMatch(text -> text.matches(US_STATES));
        if (heading.equalsIgnoreCase(OBSERVATION.key()) || (!places && changes(seen))) {
            return;
        }
        List<String> others = left.stream()
                .filter(j -> changes(cells.column(j)))
                .map(cells.headings()::get)
                .toList();
        if (!others.isEmpty()) {
            throw cells.error("the column " + Excerpt.of(heading) + " holds " + CellValues.listed(seen.values())
                    + (places ? ", like the address of an arm" : ", and never changes within an arm")
                    + ". Say which column holds the observations" + OBSERVATION.hint() + ": that one, or "
                    + CellValues.listed(others) + ".");
        }
    }

    /** Whether some arm has two different cells in a column. */
    boolean changes(CodedColumn column) {
        CodedColumn arms = column(ARM);
        int[] first = new int[arms.values().size()];
        for (int row = 0; row < size(); row++) {
            if (!column.text(row).isEmpty()) {
                int arm = arms.code(row);
                if (first[arm] > 0 && first[arm] != column.code(row) + 1) {
                    return true;
                }
                first[arm] = column.code(row) + 1;
            }
        }
        return false;
    }
}
