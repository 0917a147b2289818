package whittle.figure.panel;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.figure.chart.ChartFigure;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Style;
import whittle.io.table.Table;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.settings.FigureOption;

/** Figures in rows, lettered (a), (b), (c), with one legend and their plots aligned. */
public record PanelFigure(List<Panel> panels) implements Figure {
    private static final int MOST_PANELS = 12;

    public PanelFigure {
        requireCount(panels.size());

        panels = panels.stream()
                .map(panel -> panel.figure() instanceof ChartFigure chart
                        ? new Panel(
                                chart.as(panel.look()),
                                panel.labels(),
                                panel.look().withoutSeries())
                        : panel)
                .toList();
    }

    public static void requireCount(int count) {
        if (count < 2 || count > MOST_PANELS) {
            throw new InvalidInputException(
                    "Choose from 2 to " + MOST_PANELS + " figures as panels, not " + count + ".");
        }
    }

    /** Such as "(a)", for the panel numbered 0. */
    public static String letter(int panel) {
        return "(" + (char) ('a' + panel) + ")";
    }

    /** The panels with the choices of series that hold for all of them, and looks that agree. */
    List<Panel> agreeing(Look look) {
        Look series = look.withAxes(Look.PLAIN.x(), Look.PLAIN.y());
        SeriesSlots slots = new SeriesSlots(panels.stream()
                .map(Panel::figure)
                .filter(ChartFigure.class::isInstance)
                .map(ChartFigure.class::cast)
                .toList());
        return panels.stream()
                .map(panel -> panel.figure() instanceof ChartFigure chart
                        ? panel.with(slots.applyTo(chart).as(series))
                        : panel)
                .toList();
    }

    /** How many stand in a row. */
    public int columns(Look look) {
        return Math.min(panels.size(), look.columns() > 0 ? look.columns() : panels.size() == 4 ? 2 : 3);
    }

    /** Where everything falls on a page of this size. */
    public PanelLayout layout(double width, double height, Style style) {
        return new PanelLayout(this, width, height, style);
    }

    @Override
    public void draw(Graphics2D g, double width, double height, Style style) {
        layout(width, height, style).draw(g);
    }

    @Override
    public void prepare(Look look, Progress progress) {
        panels.forEach(panel -> panel.figure().prepare(panel.look(), progress));
    }

    @Override
    public String key() {
        return "panels";
    }

    @Override
    public boolean offers(FigureOption option) {
        return switch (option) {
            case COLUMNS, SAME_RANGES, PANEL_NAMES -> true;
            case LEGEND, SERIES, HIDE -> seriesNames().size() > 1;
            case HIDE_BAND -> !bandNames().isEmpty();
            default -> Figure.super.offers(option);
        };
    }

    @Override
    public List<String> seriesNames() {
        return all(Figure::seriesNames);
    }

    @Override
    public List<String> bandNames() {
        return all(Figure::bandNames);
    }

    private List<String> all(Function<Figure, List<String>> names) {
        return panels.stream()
                .flatMap(panel -> names.apply(panel.figure()).stream())
                .distinct()
                .toList();
    }

    @Override
    public String omission(Look look) {
        return agreeing(look).stream()
                .map(panel -> panel.figure().omission(panel.look()))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining(" "));
    }

    @Override
    public Labels labels() {
        return new Labels("", "", "", "");
    }

    /** The panels' rows one below the other, under all their columns. */
    @Override
    public Table data() {
        List<String> columns = new ArrayList<>(List.of("Panel"));
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 0; k < panels.size(); k++) {
            Table table = panels.get(k).figure().data();
            List<Integer> places = new ArrayList<>();
            for (String name : table.columns()) {
                int place = IntStream.range(1, columns.size())
                        .filter(c -> columns.get(c).equals(name) && !places.contains(c))
                        .findFirst()
                        .orElse(columns.size());
                places.add(place);
                if (place == columns.size()) {
                    columns.add(name);
                }
            }
            for (List<?> cells : table.rows()) {
                List<Object> row = new ArrayList<>(Collections.nCopies(columns.size(), ""));
                row.set(0, (letter(k) + " " + panels.get(k).labels().title()).strip());
                IntStream.range(0, cells.size()).forEach(c -> row.set(places.get(c), cells.get(c)));
                rows.add(row);
            }
        }
        rows.forEach(row -> row.addAll(Collections.nCopies(columns.size() - row.size(), "")));
        return new Table(columns, rows, provenance());
    }

    @Override
    public List<String> provenance() {
        return IntStream.range(0, panels.size())
                .boxed()
                .flatMap(k -> panels.get(k).figure().provenance().stream().map(line -> letter(k) + ", " + line))
                .toList();
    }

    @Override
    public String names() {
        return panels.stream()
                .map(panel -> panel.figure().names() + "\n" + panel.labels().texts())
                .collect(Collectors.joining("\n"));
    }

    @Override
    public double aspect(Look look) {
        int columns = columns(look);
        double rows = Math.ceil((double) panels.size() / columns);
        double each = panels.stream()
                .mapToDouble(panel -> panel.figure().aspect())
                .max()
                .orElseThrow();
        // Labels take more of a narrow panel, so it needs more height for its width.
        return rows * each * (0.55 + 0.35 * columns) / columns + (seriesNames().size() > 1 ? 0.05 : 0);
    }
}
