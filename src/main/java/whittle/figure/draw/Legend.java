package whittle.figure.draw;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The legend of a figure that is not a chart: centred lines of entries, each a small picture and a name. */
public final class Legend {
    private static final double PICTURE_EMS = 1.9;
    private static final double LINE_EMS = 1.3;

    private final Pen pen;
    private final double width;
    private final List<List<Entry>> lines = new ArrayList<>();

    /** The picture is drawn around a point. */
    private record Entry(String name, Consumer<Point2D> picture, double width) {}

    public Legend(Pen pen, double width) {
        this.pen = pen;
        this.width = width;
    }

    public void add(String name, Consumer<Point2D> picture) {
        double em = pen.style().em();
        String shown = Pen.fitted(name, pen.style().small(), 14 * em);
        Entry entry = new Entry(shown, picture, Pen.width(shown, pen.style().small()) + (PICTURE_EMS + 0.8) * em);
        if (lines.isEmpty() || length(lines.get(lines.size() - 1)) + entry.width > width) {
            lines.add(new ArrayList<>());
        }
        lines.get(lines.size() - 1).add(entry);
    }

    private static double length(List<Entry> line) {
        return line.stream().mapToDouble(Entry::width).sum();
    }

    /** Draws the title, if there is one, and then the entries. Returns where they end. */
    public double drawAtTop() {
        double em = pen.style().em();
        TextBlock title = TextBlock.title(pen.style(), width);
        title.drawAsTitle(pen, width);
        double y = 0.2 * em + title.height(1.8 * em);
        for (List<Entry> line : lines) {
            double x = (width - length(line)) / 2 + 0.4 * em;
            for (Entry entry : line) {
                entry.picture.accept(new Point2D.Double(x + (PICTURE_EMS / 2 - 0.15) * em, y + LINE_EMS / 2 * em));
                pen.tick(entry.name, x + PICTURE_EMS * em, y + LINE_EMS / 2 * em, 0);
                x += entry.width;
            }
            y += LINE_EMS * em;
        }
        return y;
    }
}
