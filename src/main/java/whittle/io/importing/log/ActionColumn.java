package whittle.io.importing.log;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.ActionKinds;
import whittle.fit.Log;
import whittle.io.text.Excerpt;
import whittle.model.Limits;

/** What a column of actions says: only whether an arm was active, or else which of several kinds of action it got. */
final class ActionColumn {
    private static final Pattern NEGATED = Pattern.compile("(?i)no|un|in(?=active)");
    private static final Pattern RESTING = Pattern.compile("(?i)none|nothing|rest|no[ _-]?action");

    /** A column with more kinds of activation is more likely free text. */
    private static final int MOST_UNASKED = 9;

    final ActionKinds kinds;

    private final LogCells cells;
    private final CodedColumn column;
    private final List<String> active;
    private final Map<String, Double> costs;

    /** By the code of a cell. */
    private final int[] actions;

    ActionColumn(LogCells cells, CodedColumn column, LogLayout layout, List<String> notes) {
        this.cells = cells;
        this.column = column;
        active = TypedLists.words(layout.text(LogOption.ACTIVE));
        costs = TypedLists.costs(layout.text(LogOption.ACTION_COSTS));
        if (!active.isEmpty()) {
            checkActive(notes);
        }
        List<String> texts = column.values();
        List<String> names = texts.stream()
                .filter(text -> !isRest(text) && !isOpen(text))
                .map(ActionColumn::name)
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)))
                .stream()
                .toList();
        boolean yesOrNo = texts.stream()
                .allMatch(text -> CellValues.isActive(text) || CellValues.isPassive(text) || isOpen(text));
        if (costs.isEmpty() && (yesOrNo || !active.isEmpty())) {
            kinds = !active.isEmpty() || names.equals(List.of("1")) ? ActionKinds.alike(names) : ActionKinds.YES_OR_NO;
        } else {
            kinds = several(names, layout, notes);
        }
        actions = texts.stream()
                .mapToInt(text -> isOpen(text) ? Log.OPEN : isRest(text) ? Log.REST : place(name(text)))
                .toArray();
    }

    /** An empty cell is an action that has not been decided yet. */
    int action(int row) {
        return actions[column.code(row)];
    }

    boolean hasOpen() {
        return IntStream.of(actions).anyMatch(action -> action == Log.OPEN);
    }

    private int place(String name) {
        return IntStream.range(1, kinds.names().size())
                .filter(kind -> kinds.names().get(kind).equalsIgnoreCase(name))
                .findFirst()
                .orElse(1);
    }

    /** Spreadsheets and pandas write 2 as 2.0. */
    private static String name(String text) {
        return text.replaceFirst("^(\\d+)\\.0$", "$1");
    }

    private boolean isOpen(String text) {
        return CodedColumn.isMissing(text) && active.stream().noneMatch(text::equalsIgnoreCase);
    }

    /** A word that usually means a rest is one unless it is given a cost. Where there is none, the first that costs 0 is. */
    private boolean isRest(String text) {
        if (!active.isEmpty()) {
            return active.stream().noneMatch(text::equalsIgnoreCase);
        }
        return meansRest(text)
                ? cost(name(text)).orElse(0.0) == 0
                : costs.keySet().stream()
                                .filter(name -> cost(name).orElseThrow() == 0)
                                .min(Comparator.comparing(name -> !meansRest(name)))
                                .filter(name(text)::equalsIgnoreCase)
                                .isPresent()
                        && column.values().stream().noneMatch(ActionColumn::meansRest);
    }

    private static boolean meansRest(String text) {
        return CellValues.isPassive(text) || RESTING.matcher(text).matches();
    }

    private Optional<Double> cost(String name) {
        return costs.entrySet().stream()
                .filter(entry -> name(entry.getKey()).equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static boolean isNumber(String name) {
        return name.matches("\\d");
    }

    /** For advice any word may be an action, since the model says which are. */
    private ActionKinds several(List<String> names, LogLayout layout, List<String> notes) {
        Optional<String> rest = column.values().stream()
                .filter(text -> !isOpen(text) && isRest(text))
                .map(ActionColumn::name)
                .findFirst();
        if (!layout.isAdvising()) {
            requireKnown(names, rest.isPresent());
        }
        ToDoubleFunction<String> cost = name -> cost(name).orElse(isNumber(name) ? Double.parseDouble(name) : 1);
        List<String> ordered =
                names.stream().sorted(Comparator.comparingDouble(cost)).toList();
        ActionKinds found = new ActionKinds(
                Stream.concat(Stream.of(rest.orElse("")), ordered.stream()).toList(),
                Stream.concat(Stream.of(0.0), ordered.stream().map(cost::applyAsDouble))
                        .toList(),
                false);
        if (layout.isAdvising()) {
            if (!costs.isEmpty() && !layout.isKept(LogOption.ACTION_COSTS)) {
                notes.add("The costs that you gave serve only to read the log. The advice goes by the project's.");
            }
            return found;
        }
        List<String> absent = costs.keySet().stream()
                .filter(name ->
                        column.values().stream().map(ActionColumn::name).noneMatch(name(name)::equalsIgnoreCase))
                .toList();
        if (!absent.isEmpty()) {
            notes.add("No action in the log is " + CellValues.listed(absent) + ".");
        }
        notes.add(
                costs.isEmpty()
                        ? Log.Source.doubt(
                                "the costs",
                                "none were given, so the actions are taken to cost " + found.describe()
                                        + ". Say what they cost" + LogOption.ACTION_COSTS.hint()
                                        + ", or name those that count as one" + LogOption.ACTIVE.hint() + ".")
                        : "The actions cost " + found.describe() + ".");
        return found;
    }

    /** Without costs, only a rest beside several digits, or beside several words, is read as kinds. Anything else may be a slip. */
    private void requireKnown(List<String> names, boolean rests) {
        boolean plausible = rests
                && names.size() > 1
                && names.size() <= MOST_UNASKED
                && (names.stream().allMatch(ActionColumn::isNumber)
                        || names.stream()
                                .allMatch(name -> Character.isLetter(name.charAt(0)) && !CellValues.isActive(name)));
        for (int code = 0; code < column.values().size(); code++) {
            String text = column.values().get(code);
            boolean known = costs.isEmpty()
                    ? plausible || CellValues.isActive(text) || CellValues.isPassive(text)
                    : isRest(text) || cost(name(text)).isPresent();
            if (!known && !isOpen(text) && !(isRest(text) && !names.isEmpty())) {
                throw cells.error(
                        column.firstRow(code),
                        "the action " + Excerpt.of(text)
                                + (costs.isEmpty()
                                        ? " is unknown. Write 1 or 0, or name the actions that are active"
                                                + LogOption.ACTIVE.hint() + ", or give each kind a cost"
                                        : " has no cost. Give it one")
                                + LogOption.ACTION_COSTS.hint() + ". A cost of 0 means resting.");
            }
        }
        if (names.isEmpty() || names.size() >= Limits.ACTIONS) {
            throw cells.error(
                    "it has " + names.size() + " kinds of action beside the rest, and a model holds from 1 to "
                            + (Limits.ACTIONS - 1) + ". Check their costs" + LogOption.ACTION_COSTS.hint()
                            + ", or name those that count as one" + LogOption.ACTIVE.hint() + ".");
        }
    }

    private void checkActive(List<String> notes) {
        List<String> texts = column.values();
        List<String> absent = active.stream()
                .filter(name -> texts.stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        if (absent.size() == active.size()) {
            throw cells.error("no action is " + CellValues.listed(absent) + ". The log has " + CellValues.listed(texts)
                    + ". Name the active ones" + LogOption.ACTIVE.hint() + ".");
        }
        if (!absent.isEmpty()) {
            notes.add("No action in the log is " + CellValues.listed(absent) + ".");
        }
        notes.add(passives());
    }

    /** Lists the actions that the named ones leave out, with a warning if one looks like a named one. */
    private String passives() {
        List<String> others = column.values().stream()
                .filter(text -> !text.isEmpty() && active.stream().noneMatch(text::equalsIgnoreCase))
                .toList();
        String list = others.isEmpty()
                ? "only an empty action is passive."
                : "the passive actions are " + CellValues.listed(others) + ".";
        return others.stream()
                .filter(text -> !NEGATED.matcher(text).lookingAt())
                .filter(text -> active.stream()
                        .anyMatch(name -> name.length() > 2
                                && text.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT))))
                .findFirst()
                .map(text -> SuspectCells.at(
                        cells,
                        column.firstRow(column.values().indexOf(text)),
                        Excerpt.of(text) + " looks like an active action, but " + list + " Name all that are active"
                                + LogOption.ACTIVE.hint() + "."))
                .orElse("Beside " + CellValues.listed(active) + ", " + list);
    }
}
