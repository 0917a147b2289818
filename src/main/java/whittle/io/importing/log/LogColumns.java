package whittle.io.importing.log;

import static whittle.io.importing.log.LogOption.ACTION;
import static whittle.io.importing.log.LogOption.ARM;
import static whittle.io.importing.log.LogOption.COST;
import static whittle.io.importing.log.LogOption.EPOCH;
import static whittle.io.importing.log.LogOption.GROUP;
import static whittle.io.importing.log.LogOption.NEXT;
import static whittle.io.importing.log.LogOption.OBSERVATION;
import static whittle.io.importing.log.LogOption.REWARD;
import static whittle.io.importing.log.LogOption.TIME;
import static whittle.io.importing.log.LogOption.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import whittle.fit.Log;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;

/**
 * The role of each column of a log: as it is given, or else as its heading and its cells show. In a wide log, the role of
 * what changes with the epoch goes to the word that several headings share.
 */
final class LogColumns {
    private static final String ARMS =
            "arm|patient|person|subject|participant|client|customer|user|channel|machine|unit|beneficiary";
    private static final String OBSERVED = "obs|observed|state|status|outcome|y";
    private static final String COUNTS = "freq|frequency|frequencies|counts?|n|weights?|wt";

    /** The headings that mean each role, without capitals or punctuation. A later pattern counts only if no earlier does. */
    private static final Map<LogOption, List<String>> HEADINGS = Map.of(
            ARM, List.of("(" + ARMS + ")(id|name|no|number)?|id|name"),
            EPOCH,
                    List.of(
                            "t|time|date|day|week|month|year|period|wave|step|round|timestamp",
                            "datetime|ts|unix(time)?|quarter|fortnight|slot|timeslot|timestep|tick|years|months|weeks|days",
                            "hours?"),
            TIME, List.of("time|timeofday|clock|timestamp|datetime", "hour"),
            OBSERVATION, List.of(OBSERVED),
            NEXT,
                    List.of("(next|to|new)(" + OBSERVED + "|observation|s)?|(" + OBSERVED
                            + "|observation|s)(next|to|after)"),
            ACTION, List.of("a|active|activated|acted|contacted|called|treated"),
            REWARD, List.of("rewards"),
            COST, List.of("costs"),
            GROUP, List.of("groups"),
            WEIGHT, List.of(COUNTS));

    private final LogCells cells;
    private final LogLayout layout;
    private final Map<LogOption, String> headings = new EnumMap<>(LogOption.class);

    /** Never refuses, so that the window can show what is known of a log that cannot be read yet. */
    LogColumns(LogCells cells, LogLayout layout) {
        this.cells = cells;
        this.layout = layout;
        roles().stream()
                .filter(role -> layout.isGiven(role) && (role != ACTION || !layout.hasActionTable()))
                .forEach(role -> headings.put(role, layout.text(role)));
        recognise(ARM, heading -> true);
        recognise(EPOCH, heading -> !holds(heading, Dates::isClock));
        recognise(TIME, this::ordersEpochs);
        recognise(OBSERVATION, heading -> true);
        if (!has(OBSERVATION)
                && !layout.isDecided(OBSERVATION)
                && layout.shape().isEmpty()) {
            List<String> free = free(OBSERVATION);
            only(free, "(from|prev|previous|current|old)(" + OBSERVED + ")?|(" + OBSERVED + ")(from|before)|s")
                    .filter(from -> has(NEXT) || named(NEXT, free).isPresent())
                    .or(() -> free.stream()
                            .filter(last -> free.size() == 1 && !has(ARM))
                            .findFirst())
                    .ifPresent(heading -> headings.put(OBSERVATION, heading));
        }
        recognise(NEXT, this::followsObservations);
        recognise(ACTION, heading -> !layout.hasActionTable());
        recognise(REWARD, heading -> true);
        // Beside a reward, a cost may have been taken off already.
        recognise(
                COST, heading -> !has(REWARD) && (layout.isOn(LogOption.WIDE) || holds(heading, LogColumns::isNumber)));
        recognise(GROUP, heading -> true);
        recognise(WEIGHT, this::countsHistories);
    }

    static List<LogOption> roles() {
        return Arrays.stream(LogOption.values()).filter(LogOption::isColumn).toList();
    }

    private void recognise(LogOption role, Predicate<String> suits) {
        if (!layout.isDecided(role)) {
            named(
                            role,
                            free(role).stream()
                                    .filter(heading -> means(role, heading) && suits.test(heading))
                                    .toList())
                    .ifPresent(heading -> headings.put(role, heading));
        }
    }

    private List<String> free(LogOption role) {
        return choices(role).stream()
                .filter(heading -> headings.values().stream().noneMatch(heading::equalsIgnoreCase))
                .toList();
    }

    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_.-]", "");
    }

    static boolean means(LogOption role, String heading) {
        return named(role, List.of(heading)).isPresent();
    }

    /** The heading that is the role's name, or else the only one that means the same. */
    static Optional<String> named(LogOption role, List<String> headings) {
        return headings.stream()
                .filter(role.key()::equalsIgnoreCase)
                .findFirst()
                .or(() -> Objects.requireNonNull(HEADINGS.get(role)).stream()
                        .filter(words -> headings.stream()
                                .anyMatch(heading -> plain(heading).matches(words)))
                        .findFirst()
                        .flatMap(words -> only(headings, words)));
    }

    private static Optional<String> only(List<String> headings, String words) {
        List<String> alike = headings.stream()
                .filter(heading -> plain(heading).matches(words))
                .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** Whether a column has some cells, and all of them are of a kind. */
    private boolean holds(String heading, Predicate<String> kind) {
        List<String> texts = cells.find(heading).map(CodedColumn::values).orElse(List.of());
        return texts.stream().allMatch(text -> CodedColumn.isMissing(text) || kind.test(text))
                && !texts.stream().allMatch(CodedColumn::isMissing);
    }

    private static boolean isNumber(String text) {
        return Double.isFinite(DecimalMark.POINT.read(text)) || Double.isFinite(DecimalMark.COMMA.read(text));
    }

    /** A time of day orders the rows of one day only. */
    private boolean ordersEpochs(String heading) {
        String epoch = heading(EPOCH);
        boolean days =
                plain(epoch).equals("day") || holds(epoch, text -> Dates.looksLikeOne(text) || Dates.isCompact(text));
        return has(EPOCH)
                && (holds(heading, text -> Dates.looksLikeOne(text) && text.contains(":") && !Dates.isClock(text))
                        || (days && holds(heading, plain(heading).equals("hour") ? Dates::isHour : Dates::isClock)));
    }

    /** A column "next" or "to" may as well hold dates. States are mostly ones that are observed too. */
    private boolean followsObservations(String heading) {
        Set<String> seen = new HashSet<>(
                cells.find(heading(OBSERVATION)).map(CodedColumn::values).orElse(List.of()));
        List<String> next = cells.find(heading).map(CodedColumn::values).orElse(List.of());
        return layout.mergeRule().isEmpty()
                && !layout.isOn(LogOption.ACTION_FIRST)
                && next.stream().anyMatch(text -> !text.isEmpty() && seen.contains(text));
    }

    /** Of a named arm, "weight", "n" or "frequency" may well describe the arm itself. */
    private boolean countsHistories(String heading) {
        boolean wide = layout.isOn(LogOption.WIDE);
        return ((!has(ARM) && (wide || has(NEXT))) || plain(heading).matches(wide ? "freq.*" : "freq"))
                && holds(heading, LogColumns::isNumber);
    }

    /** Whether the headings look like those of a table with a row for each epoch and a column for each arm. */
    static boolean isTrace(LogCells cells) {
        List<String> headings = cells.headings();
        Set<String> words = WideLog.words(cells);
        return headings.size() > 1
                && named(ARM, headings).isEmpty()
                && named(OBSERVATION, headings).isEmpty()
                && (means(EPOCH, headings.get(0))
                        || cells.column(0).values().stream().allMatch(Dates::looksLikeOne)
                        || (!words.isEmpty()
                                && words.stream().allMatch(word -> plain(word).matches(ARMS + "|ch"))));
    }

    /** The headings that a role may be given. */
    List<String> choices(LogOption role) {
        List<String> all = layout.isOn(LogOption.WIDE)
                ? WideLog.choices(cells, role)
                : layout.shape().isEmpty() || role == EPOCH || role == TIME ? cells.headings() : List.<String>of();
        return all.stream().filter(heading -> !heading.isEmpty()).toList();
    }

    /** Whether the log has the heading that the role is given. */
    boolean offers(LogOption role) {
        Collection<String> all = layout.isOn(LogOption.WIDE) && WideLog.BY_EPOCH.contains(role)
                ? WideLog.words(cells)
                : cells.headings();
        return all.stream().anyMatch(layout.text(role)::equalsIgnoreCase);
    }

    boolean has(LogOption role) {
        return headings.containsKey(role);
    }

    /** Empty if no column has the role. */
    String heading(LogOption role) {
        return headings.getOrDefault(role, "");
    }

    Map<LogOption, String> headings() {
        return Collections.unmodifiableMap(headings);
    }

    /** The place of the column that has a role, or -1. */
    int place(LogOption role) {
        int place = cells.place(heading(role));
        if (has(role) && place < 0) {
            throw cells.error("it has no column " + Excerpt.of(heading(role)) + ", only "
                    + CellValues.listed(cells.headings()) + ".");
        }
        return place;
    }

    /** Says what was recognised and what is left, and warns where a column that is left looks as if it mattered. */
    void describe(Set<Integer> used, List<String> notes) {
        List<String> guesses = new ArrayList<>();
        headings.forEach((role, heading) -> {
            if (!layout.isDecided(role) && !heading.equalsIgnoreCase(role.key())) {
                guesses.add(Excerpt.of(heading)
                        + (guesses.isEmpty() ? " is the " : " the ")
                        + role.label().toLowerCase(Locale.ROOT));
            }
        });
        if (!guesses.isEmpty()) {
            notes.add("Going by the headings, " + String.join(", ", guesses) + ".");
        }
        if (has(WEIGHT) && !layout.isDecided(WEIGHT)) {
            notes.add(doubt(
                    heading(WEIGHT),
                    "it is taken to say how many histories a row stands for. If it does not, choose none"
                            + WEIGHT.hint() + "."));
        }
        if (has(COST) && !has(REWARD)) {
            notes.add("Where the costs are used, they count as rewards with a minus sign.");
        }
        if (means(COST, heading(REWARD))) {
            notes.add(doubt(
                    heading(REWARD),
                    "it is read as rewards, so more is better. Choose it as the cost" + COST.hint() + " if less is."));
        }
        List<String> left = IntStream.range(0, cells.headings().size())
                .filter(j -> !used.contains(j))
                .mapToObj(cells.headings()::get)
                .filter(heading -> !heading.isEmpty())
                .toList();
        if (!left.isEmpty()) {
            notes.add("Not used: " + CellValues.listed(left) + ".");
        }
        Map<LogOption, String> matters = new EnumMap<>(Map.of(
                NEXT, "holds the state after each move",
                COST, "is still to be taken off the reward",
                WEIGHT, "says how many histories a row stands for"));
        matters.forEach((role, what) -> left.stream()
                .filter(heading -> !has(role) && !layout.isDecided(role) && means(role, heading))
                .forEach(heading -> notes.add(
                        doubt(heading, "it is not used. If it " + what + ", choose it" + role.hint() + "."))));
        left.stream()
                .filter(heading -> layout.hasActionTable() && means(ACTION, heading))
                .forEach(heading ->
                        notes.add(doubt(heading, "it is not used, since a second table gives the actions.")));
    }

    private static String doubt(String heading, String what) {
        return Log.Source.doubt("the column " + Excerpt.of(heading), what);
    }
}
