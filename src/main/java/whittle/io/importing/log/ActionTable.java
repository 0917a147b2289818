package whittle.io.importing.log;

import static whittle.io.importing.log.LogOption.ACTION;
import static whittle.io.importing.log.LogOption.ARM;
import static whittle.io.importing.log.LogOption.EPOCH;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.fit.ActionKinds;
import whittle.fit.Log;
import whittle.io.importing.log.Dates.Stamp;
import whittle.io.text.Excerpt;
import whittle.model.Progress;

/** Reads a second table, whose rows say when each arm was active. */
final class ActionTable {
    private static final Pattern UNDONE = Pattern.compile(
            "(?i)(cancel|miss|fail|declin|refus|abort|skip|postpon|resched|schedul|plann|pending|unreach|unanswer|unsuccess).*|not?[\\s_-].*|noshow|none|dna");

    private final LogCells cells;
    private final Map<LogOption, CodedColumn> columns = new EnumMap<>(LogOption.class);
    private final List<String> free;

    /** One action of an arm, by its place among the kinds. */
    record Done(Stamp time, int action) {}

    /** The actions by the name of the arm. */
    record Listed(Map<String, List<Done>> byArm, ActionKinds kinds) {
        List<Done> of(String arm) {
            return byArm.getOrDefault(arm, List.of());
        }
    }

    private ActionTable(LogCells cells) {
        this.cells = cells;
        free = new ArrayList<>(cells.headings());
        free.removeIf(String::isEmpty);
    }

    /** A path that a project keeps starts from the log's folder. */
    static Listed read(
            LogCells written, LongLog log, Times times, LogLayout layout, List<String> notes, Progress progress) {
        LogCells cells = LogCells.read(
                !layout.isGiven(LogOption.ACTIONS)
                        ? written.file()
                        : layout.isKept(LogOption.ACTIONS)
                                ? written.beside(layout.text(LogOption.ACTIONS))
                                : LogCells.path(layout.text(LogOption.ACTIONS)),
                layout.text(LogOption.ACTIONS_SHEET),
                progress);
        notes.addAll(cells.notes());
        if (cells.size() == 0 && !cells.headings().isEmpty()) {
            notes.add(Log.Source.doubt(cells.name(), "it has no rows, so every epoch is passive."));
            return new Listed(Map.of(), ActionKinds.YES_OR_NO);
        }
        cells.requireRows();
        return new ActionTable(cells).actions(log, times, layout, notes);
    }

    private Listed actions(LongLog log, Times times, LogLayout layout, List<String> notes) {
        Set<String> known = new HashSet<>(log.column(ARM).values());
        if (log.headings().containsKey(ARM)) {
            require(
                    ARM,
                    log,
                    heading ->
                            cells.find(heading).orElseThrow().values().stream().anyMatch(known::contains));
        }
        require(EPOCH, log, heading -> free.size() == 1 || Dates.looksLikeOne(cells.text(0, cells.place(heading))));
        take(
                LogOption.TIME,
                LogColumns.named(LogOption.TIME, free)
                        .filter(heading -> Dates.isClock(cells.text(0, cells.place(heading)))));
        Optional<ActionColumn> column = column(layout, notes);
        IntUnaryOperator action = row -> column.map(done -> done.action(row)).orElse(1);
        Times when = new Times(
                new LongLog(cells, columns, Map.of(EPOCH, log.headings().getOrDefault(EPOCH, ""))),
                layout,
                times.order(),
                notes);
        if (when.isDated() != times.isDated()) {
            throw when.unreadable(0, (times.isDated() ? "a date" : "a number") + ", as those of the log are");
        }
        Map<String, List<Done>> actions = new HashMap<>();
        CodedColumn arms = columns.get(ARM);
        IntStream.range(0, cells.size())
                .filter(row -> action.applyAsInt(row) > Log.REST)
                .forEach(row -> actions.computeIfAbsent(
                                arms == null ? log.column(ARM).text(0) : arms.text(row), fresh -> new ArrayList<>())
                        .add(new Done(when.stamp(row), action.applyAsInt(row))));
        if (arms != null) {
            List<String> strangers =
                    arms.values().stream().filter(name -> !known.contains(name)).toList();
            String what = "the log has no arm " + CellValues.listed(strangers);
            if (strangers.size() == arms.values().size() && !layout.isAdvising()) {
                throw cells.error(what + ". Its arms are called "
                        + CellValues.listed(log.column(ARM).values()) + ".");
            }
            if (!strangers.isEmpty()) {
                notes.add(Log.Source.doubt(
                        cells.place() + " "
                                + cells.line(arms.firstRow(arms.values().indexOf(strangers.get(0)))),
                        what + ", so these actions are left out."));
            }
        }
        notes.add("The actions are those in " + cells.title() + ", and all else is passive."
                + (free.isEmpty() ? "" : " Not used there: " + CellValues.listed(free) + "."));
        return new Listed(actions, column.map(done -> done.kinds).orElse(ActionKinds.YES_OR_NO));
    }

    /** Takes the column that is headed as in the log, or else as is usual, or else the only one whose cells suit. */
    private void require(LogOption role, LongLog log, Predicate<String> suits) {
        String inLog = log.headings().getOrDefault(role, "");
        List<String> suiting = free.stream().filter(suits).toList();
        take(
                role,
                free.stream()
                        .filter(inLog::equalsIgnoreCase)
                        .findFirst()
                        .or(() -> LogColumns.named(
                                role,
                                free.stream()
                                        .filter(heading -> !Dates.isClock(cells.text(0, cells.place(heading))))
                                        .toList()))
                        .or(() -> suiting.stream()
                                .filter(heading -> suiting.size() == 1)
                                .findFirst()));
        if (!columns.containsKey(role)) {
            throw cells.error("none of " + CellValues.listed(cells.headings()) + " is known to hold the " + role.key()
                    + ". Give its column the heading " + Excerpt.of(role.key()) + ".");
        }
    }

    private void take(LogOption role, Optional<String> heading) {
        heading.ifPresent(found -> {
            columns.put(role, cells.find(found).orElseThrow());
            free.removeIf(found::equalsIgnoreCase);
        });
    }

    /** Every row is an action, unless a column says yes and no, or the user names the actions that count or their costs. */
    private Optional<ActionColumn> column(LogLayout layout, List<String> notes) {
        boolean named = layout.isGiven(LogOption.ACTIVE) || layout.isGiven(LogOption.ACTION_COSTS);
        String given = layout.text(ACTION);
        if (!given.isEmpty() && cells.find(given).isEmpty()) {
            throw cells.error("it gives the actions, but has no column " + Excerpt.of(given) + ACTION.hint() + ".");
        }
        take(
                ACTION,
                layout.isDecided(ACTION)
                        ? Optional.of(given).filter(heading -> !heading.isEmpty())
                        : LogColumns.named(ACTION, free));
        CodedColumn done = columns.get(ACTION);
        if (done == null && named) {
            throw cells.error("active actions are named, but no column of actions is chosen" + ACTION.hint() + ".");
        }
        if (done == null) {
            free.stream()
                    .filter(heading -> !layout.isDecided(ACTION))
                    .forEach(heading -> undone(cells.find(heading).orElseThrow(), notes));
            return Optional.empty();
        }
        if (!named && done.values().stream().noneMatch(CellValues::isPassive)) {
            notes.add("All of " + CellValues.listed(done.values()) + " count as active, unless you name some"
                    + LogOption.ACTIVE.hint() + ".");
            undone(done, notes);
            return Optional.empty();
        }
        return Optional.of(new ActionColumn(cells, done, layout, notes));
    }

    /** Warns if a column seems to say that some of the actions, which all count, did not take place. */
    private void undone(CodedColumn column, List<String> notes) {
        List<String> texts = column.values();
        boolean yesOrNo = CellValues.isYesOrNo(texts);
        IntStream.range(0, texts.size())
                .filter(code -> yesOrNo
                        ? CellValues.isPassive(texts.get(code))
                        : UNDONE.matcher(texts.get(code)).matches())
                .findFirst()
                .ifPresent(code -> notes.add(Log.Source.doubt(
                        cells.place() + " " + cells.line(column.firstRow(code)),
                        "it says " + Excerpt.of(texts.get(code))
                                + ", but counts as an action like every row. If it is none, choose that column"
                                + ACTION.hint() + ", and name which of " + CellValues.listed(texts) + " are active"
                                + LogOption.ACTIVE.hint() + ".")));
    }
}
