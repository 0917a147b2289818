package whittle.figure.panel;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.ChartLegend;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Pen;
import whittle.figure.draw.PlotFrame;
import whittle.figure.draw.Style;
import whittle.figure.draw.TextBlock;
import whittle.figure.simplex.BeliefFigure;
import whittle.model.InvalidInputException;
import whittle.model.settings.FigureOption;

/**
 * Panels laid out on a page. Every plot has the same size, and those of a row or column are in line: each figure is asked
 * what margins it needs around its plot, and is then given the box that puts its plot in place.
 */
public final class PanelLayout {
    private static final double HEADING_EMS = 1.4;
    private static final int ROUNDS = 3;

    private final double width;
    private final double height;
    private final Style style;
    private final int columns;
    private final int rows;
    private final List<Panel> panels;
    private final Optional<SharedLegend> legend;
    private final List<Placed> placed;

    /**
     * A panel in its place.
     *
     * @param box what its figure fills
     * @param plot the part of that within its axes
     * @param heading its letter and name, which begin at the left of the plot with their first line centred on headingY
     */
    public record Placed(Panel panel, Rectangle2D box, Rectangle2D plot, TextBlock heading, double headingY) {}

    /** The legend of all the charts, in its place. */
    public record SharedLegend(ChartLegend legend, Rectangle2D box) {}

    private record Margins(double left, double right, double top, double bottom) {
        static final Margins NONE = new Margins(0, 0, 0, 0);
    }

    PanelLayout(PanelFigure figure, double width, double height, Style style) {
        this.width = width;
        this.height = height;
        this.style = style;
        Look look = style.look();
        columns = figure.columns(look);
        rows = (figure.panels().size() + columns - 1) / columns;
        Look.Legend own = look.legend().isInside() ? look.legend() : Look.Legend.NONE;
        panels = new ArrayList<>(figure.agreeing(look));
        panels.replaceAll(panel ->
                panel.figure() instanceof ChartFigure ? panel.with(panel.look().withLegend(own)) : panel);

        double top = TextBlock.title(style, width).height(2 * style.em());
        Rectangle2D room = new Rectangle2D.Double(0, top, width, height - top);
        legend = figure.offers(FigureOption.LEGEND) && !look.legend().isInside() && look.legend() != Look.Legend.NONE
                ? Optional.of(sharedLegend(figure, room))
                : Optional.empty();
        legend.ifPresent(shared -> leave(room, shared.box));

        Rectangle2D cell = new Rectangle2D.Double(0, 0, room.getWidth() / columns, room.getHeight() / rows);
        requireRoom(cell);
        if (look.has(FigureOption.SAME_RANGES)) {
            shareRanges(cell);
            shareColourBars();
        }
        // Ticks and line breaks, and so margins, depend on the size. Each round begins from the sizes of the last.
        List<Placed> last = place(room, Collections.nCopies(panels.size(), cell));
        for (int round = 1; round < ROUNDS; round++) {
            last = place(room, last.stream().map(Placed::box).toList());
        }
        placed = last;
    }

    private SharedLegend sharedLegend(PanelFigure figure, Rectangle2D room) {
        List<String> order =
                List.copyOf(style.look().arranged(figure.seriesNames()).values());
        ChartLegend shared = new ChartLegend(
                panels.stream()
                        .map(Panel::figure)
                        .filter(ChartFigure.class::isInstance)
                        .map(ChartFigure.class::cast)
                        .toList(),
                order,
                style);
        return new SharedLegend(shared, shared.placeIn(room));
    }

    /** Takes the legend's strip off the room. */
    private void leave(Rectangle2D room, Rectangle2D taken) {
        Look.Legend where = style.look().legend();
        boolean beside = where == Look.Legend.RIGHT;
        room.setRect(
                0,
                where == Look.Legend.TOP ? taken.getMaxY() : room.getY(),
                room.getWidth() - (beside ? taken.getWidth() : 0),
                room.getHeight() - (beside ? 0 : taken.getHeight()));
    }

    private void requireRoom(Rectangle2D plot) {
        if (Math.min(plot.getWidth(), plot.getHeight()) < 2 * style.em()) {
            throw new InvalidInputException(
                    "The panels have no room for their plots. Make the page larger or the font smaller, or change how many stand in a row.");
        }
    }

    private Optional<PlotFrame> frame(Panel panel, Rectangle2D box) {
        return panel.figure().frame(box.getWidth(), box.getHeight(), panel.style(style));
    }

    /** Axes of the same label and scale get one range, and keep the label only at the left and at the bottom. */
    private void shareRanges(Rectangle2D cell) {
        List<Optional<PlotFrame>> frames =
                panels.stream().map(panel -> frame(panel, cell)).toList();
        List<Look.Axis> xs = shared(frames, FigureOption.X_RANGE, Labels::x, Look::x, PlotFrame::x);
        List<Look.Axis> ys = shared(frames, FigureOption.Y_RANGE, Labels::y, Look::y, PlotFrame::y);
        List<Labels> all = panels.stream().map(Panel::labels).toList();
        for (int k = 0; k < panels.size(); k++) {
            Labels own = all.get(k);
            boolean likeBelow =
                    k + columns < all.size() && all.get(k + columns).x().equals(own.x());
            boolean likeLeft = k % columns > 0 && all.get(k - 1).y().equals(own.y());
            panels.set(
                    k,
                    new Panel(
                            panels.get(k).figure(),
                            new Labels(own.title(), likeBelow ? "" : own.x(), likeLeft ? "" : own.y(), own.scale()),
                            panels.get(k).look().withAxes(xs.get(k), ys.get(k))));
        }
    }

    /** One axis of each panel. An end that an author set stays, and so does a view that was zoomed. */
    private List<Look.Axis> shared(
            List<Optional<PlotFrame>> frames,
            FigureOption range,
            Function<Labels, String> label,
            Function<Look, Look.Axis> chosen,
            Function<PlotFrame, Look.Axis> drawn) {
        List<Look.Axis> axes =
                new ArrayList<>(panels.stream().map(Panel::look).map(chosen).toList());
        IntFunction<Look.Axis> natural = k -> drawn.apply(frames.get(k).orElseThrow());
        IntStream.range(0, panels.size())
                .filter(k -> frames.get(k).isPresent()
                        && panels.get(k).figure().offers(range)
                        && !(panels.get(k).figure() instanceof BeliefFigure beliefs
                                && beliefs.camera().zoom() > 1))
                .boxed()
                .collect(Collectors.groupingBy(k -> List.of(
                        label.apply(panels.get(k).labels()), natural.apply(k).isLog(false))))
                .values()
                .forEach(alike -> {
                    double from = alike.stream()
                            .filter(k -> Double.isNaN(axes.get(k).from()))
                            .mapToDouble(k -> natural.apply(k).from())
                            .min()
                            .orElse(Double.NaN);
                    double to = alike.stream()
                            .filter(k -> Double.isNaN(axes.get(k).to()))
                            .mapToDouble(k -> natural.apply(k).to())
                            .max()
                            .orElse(Double.NaN);
                    for (int k : alike) {
                        double[] ends = axes.get(k).ends(from, to);
                        axes.set(k, axes.get(k).between(ends[0], ends[1]));
                    }
                });
        return axes;
    }

    /** Beliefs coloured by the same quantity get one scale, and neighbours in a row one bar. */
    private void shareColourBars() {
        for (int k = 0; k < panels.size(); k++) {
            for (int other = 0; other < panels.size(); other++) {
                if (panels.get(k).figure() instanceof BeliefFigure own
                        && panels.get(other).figure() instanceof BeliefFigure like
                        && own.isColouredLike(like)) {
                    Panel panel = panels.get(k).with(own.covering(like));
                    panels.set(
                            k,
                            other == k + 1 && other % columns > 0
                                    ? panel.with(panel.look().withLegend(Look.Legend.NONE))
                                    : panel);
                }
            }
        }
    }

    private List<Placed> place(Rectangle2D room, List<Rectangle2D> sizes) {
        double heading = HEADING_EMS * style.em();
        double[] left = new double[columns];
        double[] right = new double[columns];
        double[] top = new double[rows];
        double[] bottom = new double[rows];
        List<Optional<Margins>> margins = new ArrayList<>();
        for (int k = 0; k < panels.size(); k++) {
            Rectangle2D size = sizes.get(k);
            margins.add(frame(panels.get(k), size)
                    .map(PlotFrame::area)
                    .map(area -> new Margins(
                            area.getX(),
                            size.getWidth() - area.getMaxX(),
                            area.getY(),
                            size.getHeight() - area.getMaxY())));
            Margins own = margins.get(k).orElse(Margins.NONE);
            left[k % columns] = Math.max(left[k % columns], own.left);
            right[k % columns] = Math.max(right[k % columns], own.right);

            bottom[k / columns] = Math.max(bottom[k / columns], own.bottom);
        }
        double across = (room.getWidth() - sum(left, columns) - sum(right, columns)) / columns;
        List<TextBlock> headings = new ArrayList<>();
        for (int k = 0; k < panels.size(); k++) {
            String name = style.look().has(FigureOption.PANEL_NAMES)
                    ? panels.get(k).labels().title()
                    : "";
            headings.add(TextBlock.of(
                    (PanelFigure.letter(k) + " " + name).strip(),
                    style.font(),
                    across + right[k % columns] - 0.3 * style.em()));
            top[k / columns] = Math.max(
                    top[k / columns],
                    margins.get(k).orElse(Margins.NONE).top + headings.get(k).height(heading));
        }
        double up = (room.getHeight() - sum(top, rows) - sum(bottom, rows)) / rows;
        List<Placed> all = new ArrayList<>();
        for (int k = 0; k < panels.size(); k++) {
            int column = k % columns;
            int row = k / columns;
            Rectangle2D plot = new Rectangle2D.Double(
                    room.getX() + sum(left, column + 1) + sum(right, column) + column * across,
                    room.getY() + sum(top, row + 1) + sum(bottom, row) + row * up,
                    across,
                    up);
            requireRoom(plot);
            // A figure without a plot to align takes its whole cell.
            Margins own = margins.get(k)
                    .orElse(new Margins(
                            left[column],
                            right[column],
                            top[row] - headings.get(k).height(heading),
                            bottom[row]));
            Rectangle2D box = new Rectangle2D.Double(
                    plot.getX() - own.left,
                    plot.getY() - own.top,
                    across + own.left + own.right,
                    up + own.top + own.bottom);
            all.add(new Placed(panels.get(k), box, plot, headings.get(k), plot.getY() - top[row] + 0.6 * heading));
        }
        return all;
    }

    private static double sum(double[] lengths, int count) {
        return Arrays.stream(lengths, 0, count).sum();
    }

    public List<Placed> panels() {
        return List.copyOf(placed);
    }

    public Optional<SharedLegend> legend() {
        return legend;
    }

    void draw(Graphics2D g) {
        Pen pen = new Pen(g, style);
        pen.fill(new Rectangle2D.Double(0, 0, width, height), style.palette().background());
        for (Placed one : placed) {
            AffineTransform before = g.getTransform();
            g.translate(one.box.getX(), one.box.getY());
            one.panel.figure().draw(g, one.box.getWidth(), one.box.getHeight(), one.panel.style(style));
            g.setTransform(before);
            one.heading.draw(pen, one.plot.getX(), one.headingY, 0);
        }
        legend.ifPresent(shared -> shared.legend.draw(g, shared.box));
        TextBlock.title(style, width).drawAsTitle(pen, width);
    }
}
