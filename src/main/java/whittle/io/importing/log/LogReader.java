package whittle.io.importing.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.fit.Log;
import whittle.io.text.Excerpt;
import whittle.io.text.NameOrder;
import whittle.model.Progress;

/** Makes a log of its cells. Whatever cannot be read without a guess throws {@link InvalidInputException}, with the line. */
public final class LogReader {
    private static final int LONGEST_GAP = 10_000;
    private static final int ODD_GAP = 20;
    private static final int LONGEST_SPAN = 10_000_000;
    private static final Pattern FLAG = Pattern.compile(" \\(with --[a-z-]+\\)");

    private final LogCells cells;
    private final LogLayout layout;
    private final CodedColumn arms;
    private final @Nullable CodedColumn groups;
    private final Epochs epochs;
    private final List<String> labels;
    private final IntUnaryOperator observation;
    private final IntFunction<Log.Action> action;
    private final IntToDoubleFunction reward;
    private int merged;

    private LogReader(LogCells cells, Map<LogColumn, CodedColumn> columns, LogLayout layout, List<String> notes) {
        this.cells = cells;
        this.layout = layout;
        arms = Objects.requireNonNull(columns.get(LogColumn.ARM));
        groups = columns.get(LogColumn.GROUP);
        SuspectCells.capitals(cells, arms, "arm").ifPresent(notes::add);
        if (groups != null) {
            SuspectCells.capitals(cells, groups, "group").ifPresent(notes::add);
        }
        epochs = new Epochs(cells, Objects.requireNonNull(columns.get(LogColumn.EPOCH)), arms, layout, notes);
        CodedColumn shown = Objects.requireNonNull(columns.get(LogColumn.OBSERVATION));
        CellValues.Observations seen = CellValues.observations(cells, shown, layout.cuts(), notes);
        labels = seen.labels();
        observation = row -> seen.places().get(shown.code(row));
        CodedColumn done = columns.get(LogColumn.ACTION);
        if (done == null) {
            if (!layout.active().isEmpty()) {
                throw cells.error("active actions are named, but no column of actions is chosen.");
            }
            notes.add("With no column of actions, every " + (layout.wide() ? "filled cell" : "row")
                    + " counts as active.");
            action = row -> Log.Action.ACTIVE;
        } else {
            action = actions(done, notes);
        }
        CodedColumn paid = columns.get(LogColumn.REWARD);
        double[] rewards = paid == null ? new double[0] : CellValues.numbers(cells, paid, "reward");
        reward = row -> paid == null ? Double.NaN : rewards[paid.code(row)];
    }

    public static Log read(LogCells written, LogLayout layout, Progress progress) {
        List<String> notes = new ArrayList<>(written.notes());
        LogCells cells = layout.wide() ? WideLog.lengthen(written, layout, notes, progress) : written;
        Map<LogColumn, CodedColumn> columns = columns(cells, layout.wide() ? LogLayout.LONG : layout, notes);
        progress.step(0.3, "Reading " + cells.name());
        return new LogReader(cells, columns, layout, notes).log(notes, progress.stage(0.4, 1));
    }

    private static Map<LogColumn, CodedColumn> columns(LogCells cells, LogLayout layout, List<String> notes) {
        Map<LogColumn, CodedColumn> columns = new EnumMap<>(LogColumn.class);
        Map<Integer, LogColumn> used = new HashMap<>();
        List<String> guesses = new ArrayList<>();
        for (LogColumn role : LogColumn.values()) {
            int column = find(cells, layout, role);
            if (column < 0 && role.isRequired()) {
                throw cells.error("no column is known to hold the " + role.key() + ". Choose one of "
                        + CellValues.listed(cells.headings()) + flag("--" + role.key()) + ", or add one"
                        + (WideLog.isLikely(cells) ? ", or read the log as wide" + flag("--wide") : "") + ".");
            }
            if (column >= 0) {
                LogColumn other = used.put(column, role);
                String heading = Excerpt.of(cells.headings().get(column));
                if (other != null) {
                    throw cells.error("the column " + heading + " is chosen for both the " + other.key() + " and the "
                            + role.key() + ".");
                }
                if (!layout.columns().containsKey(role)
                        && !cells.headings().get(column).equalsIgnoreCase(role.key())) {
                    guesses.add(heading + " the " + role.key());
                }
                columns.put(role, cells.column(column));
            }
        }
        if (!guesses.isEmpty()) {
            notes.add(
                    "Going by the headings, " + String.join(", ", guesses).replaceFirst("\" the ", "\" is the ") + ".");
        }
        noteSkipped(cells, used.keySet(), notes);
        return columns;
    }

    /** The column that has a role, or -1. */
    static int find(LogCells cells, LogLayout layout, LogColumn role) {
        return layout.heading(cells, role)
                .map(heading -> IntStream.range(0, cells.headings().size())
                        .boxed()
                        .filter(j -> cells.headings().get(j).equalsIgnoreCase(heading))
                        .min(Comparator.comparing(j -> !cells.headings().get(j).equals(heading)))
                        .orElseThrow(() -> cells.error("it has no column " + Excerpt.of(heading) + ", only "
                                + CellValues.listed(cells.headings()) + ".")))
                .orElse(-1);
    }

    static void noteSkipped(LogCells cells, Set<Integer> used, List<String> notes) {
        List<String> skipped = IntStream.range(0, cells.headings().size())
                .filter(j -> !used.contains(j))
                .mapToObj(cells.headings()::get)
                .filter(heading -> !heading.isEmpty())
                .toList();
        if (!skipped.isEmpty()) {
            notes.add("Not used: " + CellValues.listed(skipped) + ".");
        }
    }

    /** Points to a flag in a way that {@link #withoutFlags} can take out. */
    static String flag(String name) {
        return " (with " + name + ")";
    }

    /** A message for the window, whose controls stand beside it. */
    public static String withoutFlags(String message) {
        return FLAG.matcher(message).replaceAll("");
    }

    private Log log(List<String> notes, Progress progress) {
        int count = arms.values().size();
        int[] starts = new int[count + 1];
        IntStream.range(0, cells.size()).forEach(row -> starts[arms.code(row) + 1]++);
        Arrays.setAll(starts, arm -> arm == 0 ? 0 : starts[arm - 1] + starts[arm]);
        int[] filled = starts.clone();
        int[] byArm = new int[cells.size()];
        IntStream.range(0, cells.size()).forEach(row -> byArm[filled[arms.code(row)]++] = row);
        checkSpan(notes);
        // The order of the file's rows must not show in any result.
        List<String> keys = arms.values().stream().map(NameOrder::sortKey).toList();
        Log.Rows rows = new Log.Rows(cells.size());
        List<Log.History> histories = new ArrayList<>();
        for (int arm : IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.<Integer, String>comparing(keys::get).thenComparing(arms.values()::get))
                .toList()) {
            progress.step((double) histories.size() / count, "Reading " + cells.name());
            histories.add(history(
                    Arrays.stream(byArm, starts[arm], starts[arm + 1])
                            .boxed()
                            .sorted(Comparator.comparingLong(epochs::instant))
                            .toList(),
                    rows));
        }
        if (merged > 0) {
            notes.add(
                    merged
                            + " rows were merged into an earlier one of their epoch: it is active if any is, shows the last observation, and pays their sum.");
        }
        return new Log(
                new Log.Source(cells.name(), cells.place(), epochs.bin(), List.copyOf(notes)), histories, labels, rows);
    }

    /** Only the last epoch may be open, and then wholly. Where the active actions are named, any other empty one is passive. */
    private IntFunction<Log.Action> actions(CodedColumn done, List<String> notes) {
        Log.Action[] actions = CellValues.actions(cells, done, layout.active(), notes);
        long last = IntStream.range(0, cells.size()).mapToLong(epochs::of).max().orElseThrow();
        boolean open = IntStream.range(0, cells.size())
                .allMatch(row -> epochs.of(row) < last || actions[done.code(row)] == Log.Action.OPEN);
        IntPredicate misplaced = row -> actions[done.code(row)] == Log.Action.OPEN && !(open && epochs.of(row) == last);
        IntStream.range(0, layout.active().isEmpty() ? cells.size() : 0)
                .filter(misplaced)
                .findFirst()
                .ifPresent(row -> {
                    throw cells.error(
                            row,
                            "the action is empty, which it may be only throughout the last epoch. Write 1 or 0, or name the actions that are active"
                                    + flag("--active") + ".");
                });
        if (open) {
            notes.add("The last epoch has no actions, and so is taken to be the one that is still to be decided.");
        }
        return row -> misplaced.test(row) ? Log.Action.PASSIVE : actions[done.code(row)];
    }

    /** A long stretch with no row at all is usually a mistyped date, which would move the epoch to be decided. */
    private void checkSpan(List<String> notes) {
        long[] used = epochs.distinct();
        long[] steps = IntStream.range(1, used.length)
                .mapToLong(k -> used[k] - used[k - 1])
                .toArray();
        long usual = Arrays.stream(steps)
                .sorted()
                .skip(Math.max(0, steps.length - 1) / 2)
                .findFirst()
                .orElse(1);
        IntStream.range(0, steps.length)
                .boxed()
                .max(Comparator.comparingLong(k -> steps[k]))
                .ifPresent(k -> {
                    // The mistyped date is taken to be on the side of the gap that has fewer epochs.
                    long suspect = used[2 * k < steps.length - 1 ? k : k + 1];
                    int row = IntStream.range(0, cells.size())
                            .filter(at -> epochs.of(at) == suspect)
                            .findFirst()
                            .orElseThrow();
                    if (used[used.length - 1] - used[0] > LONGEST_SPAN) {
                        throw cells.error(
                                row,
                                "the log spans more than " + LONGEST_SPAN
                                        + " epochs. Give dates, or number the epochs 1, 2, 3.");
                    }
                    if (steps[k] > ODD_GAP * usual) {
                        notes.add(
                                0,
                                SuspectCells.at(
                                        cells,
                                        row,
                                        (steps[k] - 1) + " epochs next to " + epochs.name(row)
                                                + " have no row at all. They count as passive and unseen."));
                    }
                });
    }

    private Log.History history(List<Integer> sorted, Log.Rows rows) {
        String name = arms.text(sorted.get(0));
        if (name.isEmpty()) {
            throw cells.error(sorted.get(0), "the arm is empty.");
        }
        int first = rows.size();
        for (int from = 0; from < sorted.size(); ) {
            int row = sorted.get(from);
            int to = from + 1;
            while (to < sorted.size() && epochs.of(sorted.get(to)) == epochs.of(row)) {
                to++;
            }
            if (to > from + 1 && !layout.merge()) {
                throw cells.error(
                        Math.max(row, sorted.get(from + 1)),
                        "arm " + Excerpt.of(name) + " has two rows for " + epochs.name(row) + ": this one and "
                                + cells.lineWord() + " " + cells.line(Math.min(row, sorted.get(from + 1)))
                                + ". Remove one, or merge them" + flag("--merge") + ".");
            }
            if (to < sorted.size() && epochs.of(sorted.get(to)) - epochs.of(row) > LONGEST_GAP) {
                throw cells.error(
                        sorted.get(to),
                        "arm " + Excerpt.of(name) + " has no row in the more than " + LONGEST_GAP + " epochs since "
                                + cells.lineWord() + " " + cells.line(row)
                                + ". Check both epochs, or use longer ones.");
            }
            add(sorted.subList(from, to), rows);
            from = to;
        }
        return new Log.History(name, group(sorted), first, rows.size());
    }

    private void add(List<Integer> ofEpoch, Log.Rows rows) {
        Log.Action done = action.apply(ofEpoch.get(0));
        int seen = Log.UNSEEN;
        double paid = Double.NaN;
        for (int row : ofEpoch) {
            done = action.apply(row) == Log.Action.ACTIVE ? Log.Action.ACTIVE : done;
            seen = observation.applyAsInt(row) != Log.UNSEEN ? observation.applyAsInt(row) : seen;
            double more = reward.applyAsDouble(row);
            paid = Double.isNaN(paid) ? more : Double.isNaN(more) ? paid : paid + more;
        }
        merged += ofEpoch.size() - 1;
        rows.add(epochs.of(ofEpoch.get(0)), done, seen, paid, cells.line(ofEpoch.get(0)));
    }

    /** An arm's group need be given on only one of its rows. */
    private String group(List<Integer> rows) {
        String group = "";
        for (int row : rows) {
            String text = groups == null ? "" : groups.text(row);
            if (!text.isEmpty() && !group.isEmpty() && !text.equals(group)) {
                throw cells.error(
                        row,
                        "arm " + Excerpt.of(arms.text(row)) + " is in the group " + Excerpt.of(text) + " here, and in "
                                + Excerpt.of(group) + " before. An arm has one group.");
            }
            group = text.isEmpty() ? group : text;
        }
        return group;
    }
}
