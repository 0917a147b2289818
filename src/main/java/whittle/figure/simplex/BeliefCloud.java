package whittle.figure.simplex;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.study.SolvedArm;

/** Draws all the beliefs of a figure. */
final class BeliefCloud {
    private static final int COLOURS = 128;
    private static final int MOST_ROUND_DOTS = 12_000;
    private static final int MOST_LINES = 600;

    /** The radius of a dot's rim, over that of the dot. */
    private static final double RIM = 1.5;

    private final BeliefFigure figure;
    private final Shading shading;
    private final Pen pen;
    private final Viewport viewport;
    private final Palette palette;
    private final Color[] colours = new Color[COLOURS];
    private final Color faint;
    private final BitSet active;
    private final List<Integer> bestActions;

    BeliefCloud(BeliefFigure figure, Shading shading, Pen pen, Viewport viewport) {
        this.figure = figure;
        this.shading = shading;
        this.pen = pen;
        this.viewport = viewport;
        palette = pen.style().palette();
        Arrays.setAll(colours, i -> shading.colour(palette, (double) i / (COLOURS - 1)));
        faint = Palette.mix(palette.muted(), palette.background(), palette == Palette.GREY ? 0.82 : 0.62);
        active = figure.emphasis().active(figure.arm());
        bestActions = figure.bestActions();
    }

    private Color colour(int row) {
        if (shading.isByAction()) {
            return ActionKey.colour(palette, bestActions.get(row));
        }
        double share = shading.share(shading.values().get(row));
        return !active.get(row) || Double.isNaN(share) || (shading.logarithmic() && Double.isInfinite(share))
                ? faint
                : colours[(int) Math.round((COLOURS - 1) * Math.max(0, Math.min(1, share)))];
    }

    void drawHeatMap() {
        if (figure.heatMap() != null && figure.showsHeatMap()) {
            figure.heatMap()
                    .draw(
                            pen,
                            viewport,
                            figure.emphasis().subsidy().orElse(Double.NEGATIVE_INFINITY),
                            index -> palette.scale(Math.max(0, Math.min(1, shading.share(index)))));
        }
    }

    /** Leaves out the dots that earlier ones cover, which bounds the work by the area. */
    void drawDots(float[] xs, float[] ys) {
        Rectangle2D area = viewport.area();
        double em = pen.style().em();
        double crowd = xs.length / Math.min(30, figure.camera().zoom());
        double radius =
                Math.min(0.32 * em, Math.max(0.075 * em, Math.sqrt(area.getWidth() * area.getHeight() / crowd) / 5))
                        * (figure.showsHeatMap() ? 0.45 : 1);
        double cell = crowd > MOST_ROUND_DOTS ? 1.5 * radius : 0.5 * radius;
        int columns = (int) ((area.getWidth() + 2 * em) / cell) + 1;
        BitSet taken = new BitSet();
        int[] shown = new int[xs.length];
        int count = 0;
        for (int row = 0; row < xs.length; row++) {
            double x = xs[row] - area.getX() + em;
            double y = ys[row] - area.getY() + em;
            if (x >= 0 && y >= 0 && x < area.getWidth() + 2 * em && y < area.getHeight() + 2 * em) {
                int spot = ((int) (y / cell)) * columns + (int) (x / cell);
                if (!taken.get(spot)) {
                    taken.set(spot);
                    shown[count++] = row;
                }
            }
        }
        Graphics2D g = pen.g();
        Object smoothing = g.getRenderingHint(RenderingHints.KEY_ANTIALIASING);
        boolean round = count <= MOST_ROUND_DOTS;
        if (!round) {
            g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        }
        // All rims come first, so that in a crowd none hides a neighbour's dot.
        for (int k = 0; k < count && figure.showsHeatMap(); k++) {
            int row = shown[k];
            if (active.get(row)) {
                pen.fill(dot(xs[row], ys[row], RIM * radius, round), Color.WHITE);
            }
        }
        // The earliest beliefs are the likeliest, and go on top.
        for (int k = count - 1; k >= 0; k--) {
            int row = shown[k];
            if (shading.isByAction() && round) {
                ActionKey.drawMark(pen, bestActions.get(row), xs[row], ys[row], radius);
            } else if (hasHollowDots() && !active.get(row)) {
                Shape ring = dot(xs[row], ys[row], Math.max(radius, 0.13 * em), round);
                pen.fill(ring, palette.background());
                pen.stroke(ring, palette.muted(), 0.03);
            } else {
                pen.fill(
                        dot(xs[row], ys[row], radius, round),
                        figure.showsHeatMap() ? overHeatMap(active.get(row)) : colour(row));
            }
        }
        g.setRenderingHint(
                RenderingHints.KEY_ANTIALIASING,
                Objects.requireNonNullElse(smoothing, RenderingHints.VALUE_ANTIALIAS_DEFAULT));
    }

    /** Whether passive beliefs are rings. In grey, a faint dot would be taken for one at the top of the scale. */
    boolean hasHollowDots() {
        return palette == Palette.GREY && !figure.showsHeatMap() && figure.view() != View.PARALLEL;
    }

    private static Shape dot(double x, double y, double radius, boolean round) {
        return round
                ? Pen.circle(x, y, radius)
                : new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    /**
     * Over a heat map a dot shows only the action. Black in a white rim can be seen on every colour, so the mark need not
     * change along the scale, where a change would look like a second threshold.
     */
    private Color overHeatMap(boolean acts) {
        return acts ? Color.BLACK : faint;
    }

    /** Draws one entry of a heat map's key, and returns where the next may start. */
    double drawKeyEntry(boolean acts, String text, double x, double y) {
        double em = pen.style().em();
        double radius = 0.17 * em;
        if (acts) {
            pen.fill(new Rectangle2D.Double(x, y - 0.45 * em, 0.9 * em, 0.9 * em), palette.scale(0.5));
            pen.fill(Pen.circle(x + 0.45 * em, y, RIM * radius), Color.WHITE);
        } else {
            pen.stroke(new Rectangle2D.Double(x, y - 0.45 * em, 0.9 * em, 0.9 * em), palette.muted(), 0.05);
        }
        pen.fill(Pen.circle(x + 0.45 * em, y, radius), overHeatMap(acts));
        pen.tick(text, x + 1.2 * em, y, 0);
        return x + 2 * em + Pen.width(text, pen.style().small());
    }

    /** Draws an even sample of the rows as parallel coordinates, and returns a note if that is not all of them. */
    String drawLines() {
        SolvedArm arm = figure.arm();
        int[] rows = IntStream.range(0, arm.solution().size())
                .filter(row -> arm.depth(row) <= figure.emphasis().depth())
                .toArray();
        int count = Math.min(MOST_LINES, rows.length);
        for (int k = count - 1; k >= 0; k--) {
            int row = rows[(int) ((long) k * rows.length / count)];
            pen.stroke(
                    ParallelLayout.line(arm.belief(row), viewport),
                    Palette.translucent(colour(row), count > 100 ? 0.45 : 0.9),
                    0.07);
        }
        return count == rows.length ? "" : String.format(Locale.ROOT, "%d of %,d beliefs", count, rows.length);
    }
}
