package whittle.io.importing.log;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import whittle.model.Keyed;

/** The table of options for reading a log. The flags, the dialog's controls and a project's keys are all made from it. */
public enum LogOption implements Keyed {
    SHEET("sheet", "Sheet", "NAME", "The sheet of a workbook. Default: the first."),
    WIDE("wide", "Wide", "", "Each row is an arm, and each epoch a column."),
    ARMS_IN_COLUMNS("arms-in-columns", "Arms in columns", "", "Each row is an epoch, and each arm a column."),
    ARM(
            "arm",
            "Arm",
            "COLUMN",
            "The column that says who or what a row is about. Without one, all rows are one arm's."),
    EPOCH(
            "epoch",
            "Epoch",
            "COLUMN",
            "The column that says when: numbers or dates. Without one, the rows are in order."),
    TIME("time", "Time of day", "COLUMN", "A column of times or of numbers that orders the rows within an epoch."),
    OBSERVATION("observation", "Observation", "COLUMN", "The column of what was seen. It is empty where nothing was."),
    NEXT("next", "Next state", "COLUMN", "The column of the state after the row's move."),
    ACTION(
            "action",
            "Action",
            "COLUMN",
            "The column that says whether the arm was active, or which action it got. Without one, every row is active."),
    REWARD("reward", "Reward", "COLUMN", "The column of what was earned."),
    COST("cost", "Cost", "COLUMN", "The column of what was spent, which is taken off the reward."),
    GROUP("group", "Group", "COLUMN", "The column of each arm's group, which may get a model of its own."),
    WEIGHT("weight", "Frequency", "COLUMN", "The column that says how many histories a row stands for."),
    DATES("dates", "Dates", "ORDER", "For dates such as 03/04/2026: day-first or month-first."),
    BIN(
            "bin",
            "Epoch length",
            "UNIT",
            "How long an epoch is: hour, day, week, fortnight, month, quarter, year or a number. With event, each row is its arm's next epoch."),
    MERGE("merge", "Merge", "", "Merge the rows that an arm has in one epoch, and keep the last observation."),
    MERGE_BY(
            "merge-by",
            "Merge rows",
            "RULE",
            "How an epoch's observations become one, before any cuts: first, last, min, max, sum or mean."),
    FILL("fill", "Fill with", "VALUE", "What an epoch with no row shows: last for the last observation, or a value."),
    MISSING(
            "missing",
            "Missing codes",
            "CODE,...",
            "The observations that mean that nothing was seen, such as -9, 99."),
    CUTS("cuts", "Cut at", "X,...", "Thresholds that cut a numeric observation into ranges, such as 5, 10."),
    ACTIVE(
            "active",
            "Active actions",
            "NAME,...",
            "The actions that are active, such as call, visit. All others are passive."),
    ACTION_COSTS(
            "action-costs",
            "Action costs",
            "NAME=X,...",
            "Tells kinds of action apart, and says what each costs, such as none=0, text=1, visit=5. Default: a number costs itself, and a word 1."),
    ACTIONS(
            "actions",
            "Actions file",
            "FILE",
            "A second table of arms and epochs. Each of its rows is an action, and all else is passive."),
    ACTIONS_SHEET(
            "actions-sheet",
            "Actions sheet",
            "NAME",
            "The sheet that holds that table, in its file or else in the log's workbook."),
    ACTION_FIRST(
            "action-first",
            "Action comes before observation",
            "",
            "A row's action comes before its observation, and so drives the move into it."),
    NEWEST_FIRST(
            "newest-first",
            "Newest first",
            "",
            "The columns of a wide log, or rows that no epoch orders, run backwards in time.");

    public static final List<String> KEYS =
            Arrays.stream(values()).map(LogOption::key).toList();

    private static final Pattern HINT = Pattern.compile(" \\(with --[a-z-]+\\)");

    private final String key;
    private final String label;
    private final String parameter;
    private final String help;

    LogOption(String key, String label, String parameter, String help) {
        this.key = key;
        this.label = label;
        this.parameter = parameter;
        this.help = help;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }

    /** What stands for its value in the help. */
    public String parameter() {
        return parameter;
    }

    public String help() {
        return help;
    }

    /** Its value is "true" or "false". */
    public boolean isSwitch() {
        return parameter.isEmpty();
    }

    /** Its value is a heading, or empty for none. */
    public boolean isColumn() {
        return parameter.equals("COLUMN");
    }

    /** Points to the flag from within a message. The window shows the option's control instead. */
    String hint() {
        return " (with --" + key + ")";
    }

    /** For the window, which has no flags. */
    public static String withoutHints(String message) {
        return HINT.matcher(message).replaceAll("");
    }
}
