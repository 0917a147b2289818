package whittle.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Project;

/**
 * A record of real arms: for each arm and epoch, the action and any observation and reward. Each arm's rows lie
 * together, with ascending epochs.
 */
public final class Log {
    /** The observation of a row that has none. */
    public static final int UNSEEN = -1;

    /** The action of a passive epoch. Activations count from 1, in the order of the log's {@link #kinds}. */
    public static final int REST = 0;

    /** The action of an epoch that is still to be decided, which only the log's last may be. */
    public static final int OPEN = -1;

    private final Source source;
    private final List<History> arms;
    private final List<String> observations;
    private final Rows rows;
    private final long lastEpoch;
    private final long nextEpoch;

    /**
     * Where a log came from.
     *
     * @param place what stands before the number of a line, as in "visits.csv, line"
     * @param rows how many the file has, before any are merged or filled in
     * @param columns the names of the flags for which the log has a column
     * @param epochName an epoch in words
     * @param reading how it was read, under the names of the flags, as a project keeps that
     * @param notes what was assumed or skipped in reading it
     */
    public record Source(
            String name,
            String place,
            int rows,
            Set<String> columns,
            LongFunction<String> epochName,
            Map<String, String> reading,
            ActionKinds kinds,
            List<String> notes) {
        static final String COST = "cost";

        private static final String BIN = "bin";
        private static final Pattern STATED_BIN = Pattern.compile("An epoch is a (day|week|month)\\.");
        private static final String DOUBT = "Check ";

        /** Refuses a project whose epochs have another length, since its matrices would not suit this log. */
        public void requireEpochOf(Project project) {
            String fitted = binOf(project);
            String own = reading.getOrDefault(BIN, "");
            if (!fitted.isEmpty() && !own.isEmpty() && !fitted.equals(own)) {
                throw new InvalidInputException("The project was fitted with the epoch length \"" + fitted
                        + "\", but the log is read with \"" + own + "\". Read it alike, or fit again.");
            }
        }

        /** The length of a fitted project's epoch, or nothing. Before format 3, only its description said it. */
        public static String binOf(Project project) {
            Matcher stated = STATED_BIN.matcher(project.description());
            return project.reading().getOrDefault(BIN, stated.find() ? stated.group(1) : "");
        }

        private Source with(ActionKinds otherKinds, List<String> otherNotes) {
            return new Source(name, place, rows, columns, epochName, reading, otherKinds, otherNotes);
        }

        /** Whether its rewards are nothing but the costs of a column that the user named. */
        boolean namesCosts() {
            return !reading.getOrDefault(COST, "").isEmpty() && columns.contains(COST) && !columns.contains("reward");
        }

        /** A note on what can be read, but looks like a mistake. */
        public static String doubt(String line, String what) {
            return DOUBT + line + ": " + what;
        }

        /** Such a note is shown as a warning. */
        public static boolean isDoubt(String note) {
            return note.startsWith(DOUBT);
        }
    }

    /**
     * One arm, whose rows go from {@code first} up to but not including {@code end}.
     *
     * @param group empty if it has none
     * @param weight how many histories it stands for: above 0, and not always whole
     */
    public record History(String name, String group, int first, int end, double weight) {
        public History(String name, String group, int first, int end) {
            this(name, group, first, end, 1);
        }
    }

    /** The rows by column, since there may be millions. A log takes them over. */
    public static final class Rows {
        private long[] epochs;
        private int[] actions;
        private int[] observations;
        private double[] rewards;
        private int[] lines;
        private final BitSet filled = new BitSet();
        private int size;

        public Rows(int expected) {
            epochs = new long[expected];
            actions = new int[expected];
            observations = new int[expected];
            rewards = new double[expected];
            lines = new int[expected];
        }

        /** A reward that was not recorded is NaN. */
        public void add(long epoch, int action, int observation, double reward, int line) {
            if (size == epochs.length) {
                int room = size + size / 2 + 1;
                epochs = Arrays.copyOf(epochs, room);
                actions = Arrays.copyOf(actions, room);
                observations = Arrays.copyOf(observations, room);
                rewards = Arrays.copyOf(rewards, room);
                lines = Arrays.copyOf(lines, room);
            }
            epochs[size] = epoch;
            actions[size] = action;
            observations[size] = observation;
            rewards[size] = reward;
            lines[size++] = line;
        }

        /** Says that the file has no row for the epoch that was added last. */
        public void markFilled() {
            filled.set(size - 1);
        }

        /** Replaces each observation by its entry in a table. */
        public void relabel(int[] places) {
            for (int row = 0; row < size; row++) {
                observations[row] = observations[row] == UNSEEN ? UNSEEN : places[observations[row]];
            }
        }

        public int size() {
            return size;
        }
    }

    /** The labels of the observations are in ascending order. */
    public Log(Source source, List<History> arms, List<String> observations, Rows rows) {
        this.source = source;
        this.arms = List.copyOf(arms);
        this.observations = List.copyOf(observations);
        this.rows = rows;
        lastEpoch = Arrays.stream(rows.epochs, 0, rows.size).max().orElseThrow();
        nextEpoch = lastEpoch + (Arrays.stream(rows.actions, 0, rows.size).anyMatch(action -> action == OPEN) ? 0 : 1);
    }

    public Source source() {
        return source;
    }

    public List<History> arms() {
        return arms;
    }

    public List<String> observations() {
        return observations;
    }

    public int size() {
        return rows.size;
    }

    public long epoch(int row) {
        return rows.epochs[row];
    }

    public ActionKinds kinds() {
        return source.kinds();
    }

    /** The place of a row's action among the {@link #kinds}, or {@link #OPEN}. */
    public int action(int row) {
        return rows.actions[row];
    }

    public boolean isActive(int row) {
        return action(row) > REST;
    }

    /** The action by which a fitted chain moves on from a row. */
    int move(int row) {
        return isActive(row) && kinds().alike() ? 1 : Math.max(REST, action(row));
    }

    /**
     * A row's action in a model, or {@link #OPEN}.
     *
     * @param places as {@link ActionKinds#placesIn} gives them
     * @throws InvalidInputException if the model has no such action
     */
    public int action(int row, Arm model, int[] places) {
        if (isActive(row) && places[action(row)] < 0) {
            String name = kinds().names().get(action(row));
            throw error(
                    row,
                    (name.isEmpty()
                                    ? "the log does not say which action was taken"
                                    : "the action \"" + name + "\" is unknown")
                            + ". The model has "
                            + IntStream.range(0, model.actionCount())
                                    .mapToObj(model::actionName)
                                    .collect(Collectors.joining(", "))
                            + (model.actionCount() == 2
                                    ? ". Write 1 or 0, or name the actions that are active (with --active)."
                                    : ". Write those names, or their numbers from 0, in a column of actions (with --action)."));
        }
        return isActive(row) ? places[action(row)] : action(row);
    }

    public int observation(int row) {
        return rows.observations[row];
    }

    public double reward(int row) {
        return rows.rewards[row];
    }

    /** Whether its observation was filled in, and not logged. */
    public boolean isFilled(int row) {
        return rows.filled.get(row);
    }

    public long lastEpoch() {
        return lastEpoch;
    }

    /** The epoch to be decided: the one after the last, or the last itself if its actions are still open. */
    public long nextEpoch() {
        return nextEpoch;
    }

    /** An arm's last row with an observation; -1 if it has none. */
    public int lastSeen(History arm) {
        int row = arm.end() - 1;
        while (row >= arm.first() && observation(row) == UNSEEN) {
            row--;
        }
        return row < arm.first() ? -1 : row;
    }

    /** The same among the rows that were not filled in. */
    public int lastLogged(History arm) {
        int row = arm.end() - 1;
        while (row >= arm.first() && (observation(row) == UNSEEN || isFilled(row))) {
            row--;
        }
        return row < arm.first() ? -1 : row;
    }

    /** Whether nine epochs in ten have one and the same number of rows, for at most half of the arms. */
    boolean keepsToABudget() {
        Map<Long, Long> byEpoch = Arrays.stream(rows.epochs, 0, rows.size)
                .boxed()
                .collect(Collectors.groupingBy(epoch -> epoch, Collectors.counting()));
        return byEpoch.values().stream()
                .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
                .entrySet()
                .stream()
                .anyMatch(same -> 2 * same.getKey() <= arms.size() && same.getValue() >= 0.9 * byEpoch.size());
    }

    /**
     * With the observations and actions of a model, some of which it need not show.
     *
     * @throws InvalidInputException if it shows another
     */
    Log relabelled(Arm model) {
        List<String> labels = Looks.names(model);
        int[] actions = kinds().placesIn(model);
        int[] places = observations.stream().mapToInt(labels::indexOf).toArray();
        Rows renamed = new Rows(size());
        for (int row = 0; row < size(); row++) {
            int shown = observation(row);
            if (shown != UNSEEN && places[shown] < 0) {
                throw error(row, "the model has no observation \"" + observations.get(shown) + "\".");
            }
            renamed.add(
                    epoch(row),
                    action(row, model, actions),
                    shown == UNSEEN ? UNSEEN : places[shown],
                    reward(row),
                    rows.lines[row]);
        }
        renamed.filled.or(rows.filled);
        return new Log(source.with(ActionKinds.of(model), source.notes()), arms, labels, renamed);
    }

    long firstEpoch() {
        return arms.stream().mapToLong(arm -> epoch(arm.first())).min().orElseThrow();
    }

    public boolean hasRewards() {
        return Arrays.stream(rows.rewards, 0, rows.size).anyMatch(reward -> !Double.isNaN(reward));
    }

    /** How many arms some histories stand for. */
    static double weight(List<History> arms) {
        return arms.stream().mapToDouble(History::weight).sum();
    }

    /** Whole weights count arms with the same history. Others are a survey's, and each history is then one arm. */
    static boolean hasFrequencies(List<History> arms) {
        return arms.stream().allMatch(arm -> arm.weight() == Math.rint(arm.weight()));
    }

    /** How many arms were really followed. */
    static long armsFollowed(List<History> arms) {
        return hasFrequencies(arms) ? Math.round(weight(arms)) : arms.size();
    }

    /**
     * Without what an arm shows after it has shown one of these observations, unless that is the same again. A note
     * names the first such row that was logged.
     */
    public Log endedAt(List<Integer> absorbing) {
        if (absorbing.isEmpty()) {
            return this;
        }
        List<History> ended = new ArrayList<>();
        List<String> notes = new ArrayList<>(source.notes());
        for (History arm : arms) {
            int held = UNSEEN;
            int end = arm.first();
            while (end < arm.end() && (held == UNSEEN || observation(end) == UNSEEN || observation(end) == held)) {
                held = absorbing.contains(observation(end)) ? observation(end) : held;
                end++;
            }
            int stray = end;
            while (stray < arm.end()
                    && (isFilled(stray) || observation(stray) == UNSEEN || observation(stray) == held)) {
                stray++;
            }
            if (stray < arm.end() && notes.size() == source.notes().size()) {
                notes.add(
                        Source.doubt(
                                place(stray),
                                "arm " + arm.name() + " leaves \"" + observations.get(held)
                                        + "\", which is absorbing. Its rows from there on are left out, as are those of any other arm that does so."));
            }
            ended.add(new History(arm.name(), arm.group(), arm.first(), end, arm.weight()));
        }
        return new Log(source.with(kinds(), notes), ended, observations, rows);
    }

    /** The rows of some kind, each counted as often as its history is. */
    double weight(IntPredicate row) {
        return arms.stream()
                .mapToDouble(arm -> arm.weight()
                        * IntStream.range(arm.first(), arm.end()).filter(row).count())
                .sum();
    }

    public boolean hasGroups() {
        return arms.stream().anyMatch(arm -> !arm.group().isEmpty());
    }

    public int count(IntPredicate row) {
        return (int) IntStream.range(0, size()).filter(row).count();
    }

    public String epochName(long epoch) {
        return source.epochName().apply(epoch);
    }

    /** Where an action comes before its row's observation, the one to be decided will be logged an epoch later. */
    public String nextEpochName() {
        return epochName(nextEpoch() + (source.reading().containsKey("action-first") ? 1 : 0));
    }

    /** Where a row stands in its file. */
    String place(int row) {
        return source.place() + " " + rows.lines[row];
    }

    public InvalidInputException error(int row, String text) {
        return new InvalidInputException(place(row) + ": " + text);
    }

    /** Its size and span, in a sentence. */
    public String summary() {
        return String.format(
                Locale.ROOT,
                "%,d rows%s of %,d %s, from %s to %s; %,d are active and %,d have an observation.",
                source.rows(),
                source.rows() == size() ? "" : String.format(Locale.ROOT, ", read as %,d epochs", size()),
                arms.size(),
                arms.size() == 1 ? "arm" : "arms",
                epochName(firstEpoch()),
                epochName(lastEpoch),
                count(this::isActive),
                count(row -> observation(row) != UNSEEN));
    }
}
