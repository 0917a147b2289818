package whittle.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.io.table.PaperLayout;
import whittle.io.table.PaperLayout.Cell;
import whittle.io.table.PaperLayout.Column;
import whittle.io.table.Span;

/** Draws the first rows of a table much as LaTeX will set them in Times, between two lines that mark a journal's column. */
public final class TablePreview {
    private static final int MOST_ROWS = 30;
    private static final double EM = PaperLayout.FONT_SIZE;
    private static final double LINE = 1.2 * EM;
    private static final double MARGIN = 1.5 * EM;

    private final PaperLayout layout;
    private final Pen pen;
    private final double room;
    private double y = MARGIN;

    private TablePreview(PaperLayout layout, Graphics2D g, double room) {
        this.layout = layout;
        this.room = room;
        pen = new Pen(g, Style.ofPaper(EM));
    }

    /** An image of this many pixels across. */
    public static BufferedImage of(PaperLayout layout, double pixels) {
        double room = Math.max(PaperLayout.COLUMN_WIDTH, layout.width());
        double width = room + 2 * MARGIN;
        double[] height = {0};
        Raster.of(1, 1, 1, g -> height[0] = new TablePreview(layout, g, room).draw());
        return Raster.of(width, height[0], pixels / width, g -> {
            TablePreview preview = new TablePreview(layout, g, room);
            preview.pen.fill(new Rectangle2D.Double(0, 0, width, height[0]), Color.WHITE);
            for (double x : new double[] {MARGIN, MARGIN + PaperLayout.COLUMN_WIDTH}) {
                preview.pen.stroke(new Line2D.Double(x, 0, x, height[0]), Color.LIGHT_GRAY, 0.05, 6, 6);
            }
            preview.draw();
        });
    }

    /** Returns the height taken. */
    private double draw() {
        double left = 0;
        for (List<Column> block : layout.blocks()) {
            y += left == 0 ? 0 : LINE;
            left = draw(block);
        }
        for (String note : layout.notes()) {
            pen.tick(note, left, y + LINE / 2, 0);
            y += LINE;
        }
        return y + MARGIN;
    }

    /** Returns its left edge. */
    private double draw(List<Column> block) {
        double[] widths = block.stream()
                .mapToDouble(column -> Stream.concat(
                                Stream.of(column.heading()),
                                column.cells().stream().limit(MOST_ROWS))
                        .flatMap(cell -> cell.lines().stream())
                        .mapToDouble(this::width)
                        .max()
                        .orElse(0))
                .toArray();
        double width = Arrays.stream(widths).sum() + PaperLayout.GAP * EM * (widths.length - 1);
        double left = MARGIN + Math.max(0, room - width) / 2;
        rule(left, width, 0.08);
        row(block, Column::heading, left, widths, true);
        rule(left, width, 0.05);
        int rows = block.get(0).cells().size();
        for (int row = 0; row < Math.min(rows, MOST_ROWS); row++) {
            int i = row;
            row(block, column -> column.cells().get(i), left, widths, false);
        }
        if (rows > MOST_ROWS) {
            pen.label(String.format(Locale.ROOT, "… and %,d more rows", rows - MOST_ROWS), left, y + LINE / 2, 0);
            y += LINE;
        }
        rule(left, width, 0.08);
        return left;
    }

    private void rule(double left, double width, double ems) {
        pen.stroke(new Line2D.Double(left, y + 0.3 * EM, left + width, y + 0.3 * EM), Color.BLACK, ems);
        y += 0.6 * EM;
    }

    private void row(List<Column> block, Function<Column, Cell> cell, double left, double[] widths, boolean onBottom) {
        int height = block.stream()
                .map(cell)
                .mapToInt(one -> one.lines().size())
                .max()
                .orElse(0);
        double x = left;
        for (int j = 0; j < block.size(); j++) {
            List<List<Span>> lines = cell.apply(block.get(j)).lines();
            double middle = y + LINE * (0.5 + (onBottom ? height - lines.size() : 0));
            for (List<Span> line : lines) {
                line(line, block.get(j).numeric() ? x + widths[j] - width(line) : x, middle);
                middle += LINE;
            }
            x += widths[j] + PaperLayout.GAP * EM;
        }
        y += height * LINE;
    }

    private void line(List<Span> line, double left, double middle) {
        double x = left;
        for (Span span : line) {
            double width = width(List.of(span));
            if (span.face() != Span.Face.BLANK) {
                pen.text(span.text(), font(span), Color.BLACK, x, middle, 0);
            }
            if (span.face() == Span.Face.UNDERLINED) {
                pen.stroke(new Line2D.Double(x, middle + 0.52 * EM, x + width, middle + 0.52 * EM), Color.BLACK, 0.05);
            }
            x += width;
        }
    }

    private Font font(Span span) {
        return span.face() == Span.Face.BOLD
                ? pen.style().heading().deriveFont((float) EM)
                : pen.style().font();
    }

    private double width(List<Span> line) {
        return line.stream()
                .mapToDouble(span -> Pen.width(span.text(), font(span)))
                .sum();
    }
}
