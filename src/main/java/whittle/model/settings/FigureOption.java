package whittle.model.settings;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whittle.model.Keyed;
import whittle.model.Project;

/** What an author can choose for a figure. The project file, the flags and the export dialog are made from this table. */
public enum FigureOption implements Keyed {
    PRESET("preset", "Preset", "NAME", "one-column (86 mm, the default), two-column (178 mm) or slide."),
    WIDTH("width", "Width (mm)", "MM", "The width of the figure as printed."),
    HEIGHT("height", "Height (mm)", "MM", "The height of the figure as printed."),
    FONT_SIZE("font-size", "Font size (pt)", "PT", "The size of its text."),
    DPI("dpi", "Resolution (dpi)", "N", "For a PNG, and for the clipboard. Default: 300."),
    GREYSCALE("greyscale", "Greyscale", "", "Draw without colour, for print."),
    SERIF("serif", "Serif font", "", "Set the text in a face like Times."),
    TITLE("title", "Title", "TEXT", "A title above the figure."),
    X_LABEL("x-label", "Horizontal axis", "TEXT", "The label of the horizontal axis."),
    Y_LABEL("y-label", "Vertical axis", "TEXT", "The label of the vertical axis."),
    SCALE_LABEL("scale-label", "Colour bar", "TEXT", "The label of the colour bar."),
    X_RANGE("x-range", "Horizontal range", "FROM..TO", "Such as 0..100. An end that is left out follows the data."),
    Y_RANGE("y-range", "Vertical range", "FROM..TO", "Such as 0.5..1. An end that is left out follows the data."),
    X_SCALE(
            "x-scale",
            "Horizontal scale",
            "NAME",
            "linear or log. A logarithmic axis leaves out what is not positive."),
    Y_SCALE("y-scale", "Vertical scale", "NAME", "linear or log. A logarithmic axis leaves out what is not positive."),
    LEGEND(
            "legend",
            "Legend",
            "PLACE",
            "top, bottom or right of the plot; inside, in the freest corner; top-left, top-right, bottom-left or bottom-right; or none."),
    SERIES(
            "series",
            "Series",
            "OLD[->NEW]",
            "Put a series next in the order, under a new name if one is given. Repeatable."),
    HIDE("hide", "Hidden series", "SERIES", "Leave out a series. Repeatable."),
    HIDE_BAND("hide-band", "Hidden bands", "SERIES", "Leave out the 95 percent interval of a series. Repeatable."),
    CAPTION("caption", "Caption", "", "Say above the beliefs what their marks mean. On by default."),
    TICKS("ticks", "Ticks", "", "Mark probabilities along the sides of the triangle."),
    CONTOURS("contours", "Contour lines", "", "Draw lines of equal index in the triangle."),
    BOUNDARY(
            "boundary",
            "Line between acting and resting",
            "",
            "Draw where in the triangle the index equals the subsidy."),
    COLUMNS("columns", "Panels in a row", "N", "How many panels stand side by side."),
    SAME_RANGES(
            "same-ranges",
            "Same ranges",
            "",
            "Give axes and colour bars of the same label the same range in all panels. On by default."),
    PANEL_NAMES(
            "panel-names",
            "Names after the letters",
            "",
            "Follow (a), (b), (c) with each figure's title or name. On by default.");

    /** The place of a legend that finds its own corner. */
    public static final String INSIDE = "inside";

    /** In place of a figure's key: the choices that all figures of a project share. */
    public static final String ALL = "all";

    /** A table's choices are kept beside those of figures, under the names of these two flags. */
    public static final String TABLE_COLUMNS = "table-columns";

    public static final String TABLE_DIGITS = "digits";

    private final String key;
    private final String label;
    private final String value;
    private final String help;

    FigureOption(String key, String label, String value, String help) {
        this.key = key;
        this.label = label;
        this.value = value;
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

    /** What its value is called in the usage; empty for a switch, whose value is true or false. */
    public String value() {
        return value;
    }

    public String help() {
        return help;
    }

    public boolean isSwitch() {
        return value.isEmpty();
    }

    public boolean isOnByDefault() {
        return this == CAPTION || this == SAME_RANGES || this == PANEL_NAMES;
    }

    /** Whether its value is lines that each name a series. Its flag is given once for each line. */
    public boolean namesSeries() {
        return this == SERIES || this == HIDE || this == HIDE_BAND;
    }

    /** Whether a project has a choice that release 1.1 would refuse, so that its file must be of format 3. */
    public static boolean needFormat3(Project project) {
        return project.figures().values().stream()
                .anyMatch(
                        choices -> choices.getOrDefault(LEGEND.key, "").strip().equals(INSIDE)
                                || choices.containsKey(TABLE_COLUMNS)
                                || choices.containsKey(TABLE_DIGITS)
                                || EnumSet.range(HIDE, PANEL_NAMES).stream()
                                        .anyMatch(option -> choices.containsKey(option.key)));
    }

    /** Whether it is kept for all figures at once, since those of one paper should look alike. */
    private boolean isShared() {
        return this == PRESET || this == FONT_SIZE || this == DPI || this == GREYSCALE || this == SERIF;
    }

    /** What a project has saved for a figure. */
    public static Map<FigureOption, String> saved(Project project, String figure) {
        Map<FigureOption, String> choices = new EnumMap<>(FigureOption.class);
        for (String owner : List.of(ALL, figure)) {
            project.figures()
                    .getOrDefault(owner, Map.of())
                    .forEach((key, text) ->
                            Keyed.find(FigureOption.class, key).ifPresent(option -> choices.put(option, text)));
        }
        return choices;
    }

    /** With these as all the choices for a figure. */
    public static Project save(Project project, String figure, Map<FigureOption, String> choices) {
        Map<String, Map<String, String>> figures = new HashMap<>(project.figures());
        Map<String, String> shared = new HashMap<>(figures.getOrDefault(ALL, Map.of()));
        Map<String, String> own = new HashMap<>();
        Arrays.stream(values()).filter(FigureOption::isShared).forEach(option -> shared.remove(option.key));
        choices.forEach((option, text) -> (option.isShared() ? shared : own).put(option.key, text));
        figures.put(ALL, shared);
        figures.put(figure, own);
        return project.withFigures(figures);
    }
}
