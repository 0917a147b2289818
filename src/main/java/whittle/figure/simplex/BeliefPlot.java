package whittle.figure.simplex;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Pen;
import whittle.figure.draw.PlotFrame;
import whittle.figure.draw.Style;
import whittle.figure.draw.TextBlock;
import whittle.model.Numbers;
import whittle.model.settings.FigureOption;
import whittle.study.SolvedArm;

/** A belief figure laid out on a page. It draws the figure, and says what lies at a point of it. */
public final class BeliefPlot {
    private final BeliefFigure figure;
    private final double width;
    private final double height;
    private final Style style;
    private final BeliefLayout layout;
    private final Shading shading;
    private final Rectangle2D bounds;
    private final Viewport viewport;
    private final TextBlock title;
    private final Texts texts;
    private final Rectangle2D extent;
    private final @Nullable ActionKey actionKey;

    /** The place of each row on the page; x is NaN for a hidden one. */
    private final float[] xs;

    private final float[] ys;

    /** The labels of the axes and of the colour bar. */
    private record Texts(TextBlock x, TextBlock y, TextBlock scale) {}

    BeliefPlot(BeliefFigure figure, double width, double height, Style style) {
        this.figure = figure;
        this.width = width;
        this.height = height;
        this.style = style;
        layout = figure.layout();
        shading = figure.scale();

        extent = figure.bounds(layout);
        boolean namesActions =
                shading.isByAction() || (figure.isCurve() && figure.arm().hasSteps());
        actionKey = (namesActions && style.look().legend() != Look.Legend.NONE)
                ? new ActionKey(figure, style, width - (shading.isByAction() ? 1.4 : 6) * style.em())
                : null;
        double[] across = style.look().x().ends(extent.getMinX(), extent.getMaxX());
        double[] up = style.look().y().ends(extent.getMinY(), extent.getMaxY());
        bounds = new Rectangle2D.Double(across[0], up[0], across[1] - across[0], up[1] - up[0]);
        title = TextBlock.title(style, width);
        // Each label takes room from the others, which may give them a further line.
        Texts fitted = textsAlong(new Rectangle2D.Double(0, 0, width, height));
        for (int round = 0; round < 3; round++) {
            fitted = textsAlong(plotArea(fitted));
        }
        texts = fitted;
        viewport = Viewport.of(plotArea(texts), bounds, !layout.hasAxes(), figure.camera());
        SolvedArm arm = figure.arm();
        xs = new float[arm.solution().size()];
        ys = new float[xs.length];
        BeliefSpace space = arm.solution().space().orElse(null);
        double[] belief = new double[space == null ? 0 : space.states()];
        for (int row = 0; row < xs.length; row++) {
            for (int state = 0; space != null && state < belief.length; state++) {
                belief[state] = space.probability(row, state);
            }
            Point2D place = layout.place(belief, row);
            xs[row] = space == null || space.depth(row) <= figure.emphasis().depth()
                    ? (float) viewport.x(place.getX())
                    : Float.NaN;
            // An infinite index sits on the edge, where a note names it.
            Rectangle2D area = viewport.area();
            ys[row] = (float)
                    (Double.isInfinite(place.getY())
                            ? place.getY() > 0 ? area.getMinY() : area.getMaxY()
                            : viewport.y(place.getY()));
        }
    }

    /** The colour bar is its legend, which a panel leaves to its neighbour. */
    private boolean hasColourBar() {
        return figure.hasScale() && style.look().legend() != Look.Legend.NONE;
    }

    private boolean shows(FigureOption option) {
        return figure.shows(option, style.look());
    }

    /** A key of the best actions has the price in it. */
    private double captionHeight() {
        return shows(FigureOption.CAPTION) && (actionKey == null || !shading.isByAction()) ? 1.4 * style.em() : 0;
    }

    PlotFrame frame() {
        return new PlotFrame(
                plot(),
                new Look.Axis(bounds.getMinX(), bounds.getMaxX(), Look.Scale.LINEAR),
                new Look.Axis(bounds.getMinY(), bounds.getMaxY(), Look.Scale.LINEAR));
    }

    private double widest(Map<Double, String> ticks) {
        return ticks.values().stream()
                .mapToDouble(text -> Pen.width(text, style.small()))
                .max()
                .orElse(0);
    }

    private Texts textsAlong(Rectangle2D area) {
        Labels labels = style.labels();
        double em = style.em();
        return new Texts(
                TextBlock.of(labels.x(), style.font(), area.getWidth() + em),
                TextBlock.of(labels.y(), style.font(), area.getHeight() + em),
                TextBlock.of(labels.scale(), style.font(), area.getHeight() + em));
    }

    private Rectangle2D plotArea(Texts labels) {
        double em = style.em();
        double top = title.height(1.8 * em)
                + captionHeight()
                + (actionKey == null ? 0 : actionKey.height())
                + (layout.hasAxes() ? 0.7 : 1.6) * em;
        double bottom = (shows(FigureOption.TICKS) ? 2.9 : 1.8) * em + labels.x.height(1.4 * em);
        double digits = layout.hasAxes()
                ? widest(Pen.ticks(bounds.getMinY(), bounds.getMaxY(), 9))
                        + 0.6 * em * Math.ceil(Math.log10(figure.camera().zoom()))
                : 0;
        double left = 0.7 * em + digits + labels.y.height(1.5 * em);
        double right = hasColourBar() ? 2.6 * em + widest(shading.ticks(6)) + labels.scale.height(1.7 * em) : 1.2 * em;
        return new Rectangle2D.Double(left, top, Math.max(1, width - left - right), Math.max(1, height - top - bottom));
    }

    public void draw(Graphics2D g) {
        Pen pen = new Pen(g, style);
        Rectangle2D area = viewport.area();
        double em = style.em();
        pen.fill(new Rectangle2D.Double(0, 0, width, height), style.palette().background());
        Shape before = g.getClip();
        g.clip(new Rectangle2D.Double(
                area.getX() - 0.3 * em,
                area.getY() - 0.3 * em,
                area.getWidth() + 0.6 * em,
                area.getHeight() + 0.6 * em));
        layout.drawGround(pen, viewport);
        BeliefCloud cloud = new BeliefCloud(figure, shading, pen, viewport);
        cloud.drawHeatMap();
        String thinned = "";
        if (layout instanceof ParallelLayout) {
            thinned = cloud.drawLines();
        } else {
            cloud.drawDots(xs, ys);
        }
        layout.drawOver(pen, viewport);
        Tags tags = new Tags(pen, area);
        Highlights highlights = new Highlights(figure, layout, pen, viewport, tags);
        highlights.reserve();
        new Contours(figure, pen, viewport, tags).draw();
        highlights.draw();
        g.setClip(before);

        layout.drawNames(pen, viewport);
        tags.draw();
        title.drawAsTitle(pen, width);
        texts.x.draw(pen, area.getCenterX(), area.getMaxY() + 2.3 * em, 0.5);
        texts.y.drawUpright(pen, 0.9 * em, area.getCenterY());
        String notes = Stream.of(
                        thinned,
                        outliers(),
                        figure.heatMap() == null || figure.showsHeatMap()
                                ? ""
                                : "No heat map at a subsidy: not shown to be indexable")
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining("; "));
        pen.tag(notes, area.getMaxX(), area.getMinY() + 0.1 * em, 1);
        if (actionKey != null) {
            actionKey.draw(
                    pen,
                    shading.isByAction() ? 0.7 * em : area.getMinX(),
                    0.9 * em + title.height(1.7 * em) + captionHeight());
        }
        if (captionHeight() > 0) {
            drawKey(pen, cloud, area.getMinX(), 0.9 * em + title.height(1.7 * em));
        }
        if (hasColourBar()) {
            drawColourBar(pen);
        }
    }

    /** A note on the values that the colour bar, or else the axis, leaves out; empty if there are none. */
    private String outliers() {
        if (shading.logarithmic() || (shading.isByAction() && !figure.isCurve())) {
            return "";
        }
        double low = figure.hasScale() ? shading.low() : extent.getMinY();
        double high = figure.hasScale() ? shading.high() : extent.getMaxY();
        DoubleSummaryStatistics beyond = (figure.hasScale()
                        ? shading.values().stream()
                        : figure.arm().steps().stream().flatMapToDouble(step -> step.indices().stream()))
                .filter(value -> value < low || value > high)
                .summaryStatistics();
        if (beyond.getCount() == 0) {
            return "";
        }
        return String.format(
                Locale.ROOT,
                "%,d off the scale: %s%s",
                beyond.getCount(),
                Numbers.significant(beyond.getMin(), 3),
                beyond.getCount() == 1 ? "" : " to " + Numbers.significant(beyond.getMax(), 3));
    }

    /** Says what the marks mean, where the colour bar does not. */
    private void drawKey(Pen pen, BeliefCloud cloud, double x, double y) {
        OptionalDouble subsidy = figure.emphasis().subsidy();
        if (subsidy.isEmpty()) {
            cloud.drawKeyEntry(true, String.format(Locale.ROOT, "%,d listed beliefs", xs.length), x, y);
            return;
        }
        int count = figure.emphasis().active(figure.arm()).cardinality();
        String lead = "λ = " + Numbers.significant(subsidy.getAsDouble(), 4) + ":";
        String faint = cloud.hasHollowDots() ? " (hollow)" : " (faint)";
        if (figure.arm().hasSteps()) {
            String counts = String.format(
                    Locale.ROOT,
                    " %,d take %s or more, %,d less",
                    count,
                    figure.arm().stepName(),
                    xs.length - count);
            String text = "Price " + (shading.isByAction() ? lead.replace(":", "") : lead + counts + faint);
            pen.tick(Pen.fitted(text, style.small(), width - x), x, y, 0);
            return;
        }
        String active = String.format(Locale.ROOT, "%,d active", count);
        String passive = String.format(Locale.ROOT, "%,d passive", xs.length - count);
        if (figure.showsHeatMap()) {
            pen.tick(lead, x, y, 0);
            double next = cloud.drawKeyEntry(true, active, x + Pen.width(lead, style.small()) + 0.6 * style.em(), y);
            cloud.drawKeyEntry(false, passive, next, y);
        } else {
            pen.tick(lead + " " + active + ", " + passive + faint, x, y, 0);
        }
    }

    private void drawColourBar(Pen pen) {
        Rectangle2D area = viewport.area();
        double em = style.em();
        double length = Math.min(
                area.getHeight(),
                layout.hasAxes()
                        ? 30 * em
                        : 0.8
                                * layout.bounds().getHeight()
                                * viewport.scaleY()
                                / figure.camera().zoom());
        double left = area.getMaxX() + 1.2 * em;
        double top = area.getCenterY() - length / 2;
        int bands = 96;
        for (int band = 0; band < bands; band++) {
            // Each band overlaps the next, so that no seam shows between them.
            double reach = Math.min(3, bands - band) * length / bands;
            pen.fill(
                    new Rectangle2D.Double(left, top + band * length / bands, 0.8 * em, reach),
                    shading.colour(style.palette(), 1 - (band + 0.5) / bands));
        }
        shading.ticks(Math.min(6, length / (2 * em)))
                .forEach((share, text) -> pen.tick(text, left + 1.15 * em, top + (1 - share) * length, 0));
        texts.scale.drawUpright(pen, width - 0.9 * em - texts.scale.further(), area.getCenterY());
    }

    /** The visible row nearest to a point of the page, within a distance. */
    public OptionalInt rowAt(double x, double y, double reach) {
        int best = -1;
        double least = reach * reach;
        for (int row = 0;
                row < xs.length && viewport.area().intersects(x - reach, y - reach, 2 * reach, 2 * reach);
                row++) {
            double squared = layout instanceof ParallelLayout lines && !Float.isNaN(xs[row])
                    ? Math.pow(viewport.y(lines.heightAt(row, viewport.ownX(x))) - y, 2)
                    : (xs[row] - x) * (xs[row] - x) + (ys[row] - y) * (ys[row] - y);
            if (squared < least) {
                least = squared;
                best = row;
            }
        }
        return best < 0 ? OptionalInt.empty() : OptionalInt.of(best);
    }

    public Point2D placeOf(int row) {
        return new Point2D.Double(xs[row], ys[row]);
    }

    /** The belief that a point of the page stands for, if it is on the simplex. */
    public Optional<double[]> beliefAt(double x, double y) {
        return viewport.area().contains(x, y) ? layout.beliefAt(viewport.ownX(x), viewport.ownY(y)) : Optional.empty();
    }

    /** The part of the page that zooms and pans. */
    public Rectangle2D plot() {
        return viewport.area().getBounds2D();
    }
}
