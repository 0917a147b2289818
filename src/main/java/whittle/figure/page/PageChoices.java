package whittle.figure.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.settings.FigureOption;

/** An author's choices for a figure, as typed. It makes a {@link Page} of them, with defaults for the rest. */
public record PageChoices(Map<FigureOption, String> texts) {
    /** The options that go back to their defaults when another preset is chosen. */
    public static final List<FigureOption> OF_PRESET =
            List.of(FigureOption.WIDTH, FigureOption.HEIGHT, FigureOption.FONT_SIZE);

    /** On a narrower page, panels stand one below the other. */
    private static final double LEAST_MM_FOR_A_ROW = 120;

    public PageChoices {
        texts = Map.copyOf(texts);
    }

    public static PageChoices saved(Project project, Figure figure) {
        return new PageChoices(FigureOption.saved(project, figure.key()));
    }

    public PageChoices with(FigureOption option, String text) {
        Map<FigureOption, String> changed = new HashMap<>(texts);
        changed.put(option, text);
        return new PageChoices(changed);
    }

    public PageChoices without(List<FigureOption> options) {
        Map<FigureOption, String> changed = new HashMap<>(texts);
        changed.keySet().removeAll(options);
        return new PageChoices(changed);
    }

    /** A switch that is at its default is not recorded, so that the project keeps the oldest format. */
    public PageChoices switched(FigureOption option, boolean on) {
        return on == option.isOnByDefault() ? without(List.of(option)) : with(option, String.valueOf(on));
    }

    public Page.Preset preset() {
        return choice(FigureOption.PRESET, Page.Preset.class).orElse(Page.Preset.ONE_COLUMN);
    }

    /**
     * The page, for a figure that has the axes and the legend which the choices speak of.
     *
     * @throws InvalidInputException if a text is wrong
     */
    public Page page(Figure figure) {
        double width = number(FigureOption.WIDTH).orElse(preset().width());
        Page page = preset().page(figure, look(figure, width));

        return new Page(
                width,
                number(FigureOption.HEIGHT).orElse(Math.rint(width * page.height() / page.width())),
                number(FigureOption.FONT_SIZE).orElse(page.fontSize()),
                number(FigureOption.DPI).orElse((double) page.dpi()).intValue(),
                isOn(FigureOption.GREYSCALE),
                labels(page.labels()),
                page.look());
    }

    /** The same, and it also refuses to hide every series. */
    public Page checkedPage(Figure figure) {
        Page page = page(figure);
        figure.omission(page.look());
        return page;
    }

    /** The author's texts in place of a figure's own. */
    public Labels labels(Labels own) {
        return new Labels(
                texts.getOrDefault(FigureOption.TITLE, own.title()),
                texts.getOrDefault(FigureOption.X_LABEL, own.x()),
                texts.getOrDefault(FigureOption.Y_LABEL, own.y()),
                texts.getOrDefault(FigureOption.SCALE_LABEL, own.scale()));
    }

    /** The choices that do not concern the page, for a figure on the screen or in a panel. */
    public Look look(Figure figure) {
        return look(figure, LEAST_MM_FOR_A_ROW);
    }

    private Look look(Figure figure, double width) {
        return new Look(
                axis(figure, FigureOption.X_RANGE, FigureOption.X_SCALE),
                axis(figure, FigureOption.Y_RANGE, FigureOption.Y_SCALE),
                choice(FigureOption.LEGEND, Look.Legend.class)
                        .filter(any -> figure.offers(FigureOption.LEGEND))
                        .orElse(Look.Legend.TOP),
                series(FigureOption.SERIES),
                series(FigureOption.HIDE).keySet(),
                series(FigureOption.HIDE_BAND).keySet(),
                Stream.of(FigureOption.values())
                        .filter(option -> option.isSwitch() && isOn(option))
                        .collect(Collectors.toSet()),
                read(FigureOption.COLUMNS, PageChoices::count).orElse(width < LEAST_MM_FOR_A_ROW ? 1 : 0));
    }

    private static int count(String text) {
        double count = NumberText.parse(text);
        if (!(count >= 1) || count != Math.rint(count)) {
            throw new InvalidInputException("write a whole number, 1 or more");
        }
        return (int) count;
    }

    /** The series that an option names, each with its new name. */
    public Map<String, String> series(FigureOption option) {
        return Look.parseSeries(texts.getOrDefault(option, ""));
    }

    private Look.Axis axis(Figure figure, FigureOption range, FigureOption scale) {
        Look.Scale chosen = choice(scale, Look.Scale.class)
                .filter(any -> figure.offers(scale))
                .orElse(null);
        return read(range, text -> {
                    String[] ends = text.isBlank() ? new String[] {"", ""} : text.split("\\.\\.|\\bto\\b", -1);
                    if (ends.length != 2) {
                        throw new InvalidInputException("write its two ends, as in 0..1");
                    }
                    Look.Axis axis = new Look.Axis(
                            ends[0].isBlank() ? Double.NaN : NumberText.parse(ends[0]),
                            ends[1].isBlank() ? Double.NaN : NumberText.parse(ends[1]),
                            chosen);
                    if (axis.from() >= axis.to()) {
                        throw new InvalidInputException("the first end must be below the second");
                    }
                    return axis;
                })
                .filter(any -> figure.offers(range))
                .orElse(new Look.Axis(Double.NaN, Double.NaN, chosen));
    }

    private Optional<Double> number(FigureOption option) {
        return read(option, NumberText::parse);
    }

    private boolean isOn(FigureOption option) {
        return read(option, text -> {
                    if (!text.equals("true") && !text.equals("false")) {
                        throw new InvalidInputException("write true or false");
                    }
                    return text.equals("true");
                })
                .orElse(option.isOnByDefault());
    }

    private <E extends Enum<E> & Keyed> Optional<E> choice(FigureOption option, Class<E> type) {
        return read(
                option,
                text -> Keyed.find(type, text.strip())
                        .orElseThrow(
                                () -> new InvalidInputException("'" + text + "' is not one of " + Keyed.keys(type))));
    }

    private <T> Optional<T> read(FigureOption option, Function<String, T> parser) {
        try {
            return Optional.ofNullable(texts.get(option)).map(parser);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(Problem.of("--" + option.key(), String.valueOf(e.getMessage())));
        }
    }
}
