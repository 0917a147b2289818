package whittle.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import whittle.io.latex.LatexText;
import whittle.io.latex.LineBreaks;

/**
 * A table laid out for a journal: rounded, with its headings and names broken into lines so that it fits one column if
 * it can. The LaTeX and the window's preview both show this.
 *
 * @param blocks one, unless the table is wider than a page. Each further block repeats the first column
 * @param notes the lines under the table
 * @param problems a sentence for each text that is not set as it was meant
 */
public record PaperLayout(
        List<List<Column>> blocks, List<String> notes, Fit fit, List<String> problems, List<String> provenance) {
    /** In points. The widths are those of IEEEtran's column and page. */
    public static final double FONT_SIZE = 8;

    public static final double COLUMN_WIDTH = 252;
    public static final double PAGE_WIDTH = 516;
    /** Between columns, in ems. */
    public static final double GAP = 1;

    private static final int PAGE_LINES = 45;
    private static final LineBreaks BREAKS = new LineBreaks(Span::width);
    /** In ems. A word of a heading is broken only if it is longer. */
    private static final double LONGEST_WORD = 10;
    /** The widths in ems that headings and names are broken to, tried in turn. */
    private static final double[] ROOMS = {40, 18, 14, 12, 10, 8, 7, 6};

    /** What the table needs of a page. */
    public enum Fit {
        ONE_COLUMN("The table fits one column of a journal."),
        TWO_COLUMNS("The table is wider than one column of a journal. Put it in table*, or choose fewer columns."),
        PAGES("The table is longer than a page, so it is a longtable, which needs a page of one column.");

        private final String sentence;

        Fit(String sentence) {
            this.sentence = sentence;
        }

        public String sentence() {
            return sentence;
        }
    }

    /** The lines of a heading or of a cell. */
    public record Cell(List<List<Span>> lines) {
        double width() {
            return lines.stream().mapToDouble(Span::width).max().orElse(0);
        }
    }

    /** Numbers are set flush right. Its width is in ems. */
    public record Column(Cell heading, List<Cell> cells, boolean numeric, double width) {}

    public static PaperLayout of(PaperTable table, TableChoices choices) {
        List<PaperColumn> chosen = table.chosen(choices);
        List<Column> whole = chosen.stream()
                .map(column -> unbroken(column, choices.digits()))
                .toList();
        List<Column> columns = narrowed(whole, COLUMN_WIDTH);
        boolean narrow = width(columns) <= COLUMN_WIDTH;
        List<Column> wide = narrow ? columns : narrowed(whole, PAGE_WIDTH);
        // Where it must be split anyway, breaking the names gains little.
        List<List<Column>> blocks = blocks(
                width(wide) <= PAGE_WIDTH
                        ? wide
                        : whole.stream().map(column -> broken(column, 7, 18)).toList());
        // The notes are set in 7 points.
        double room = Math.max(width(blocks.get(blocks.size() - 1)) / 7, 29);
        List<String> notes = table.notes().stream()
                .flatMap(note -> BREAKS.lines(note, room, room).stream())
                .toList();
        Fit fit = blocks.stream().mapToInt(PaperLayout::height).sum() > PAGE_LINES
                ? Fit.PAGES
                : narrow ? Fit.ONE_COLUMN : Fit.TWO_COLUMNS;
        StringBuilder texts = new StringBuilder();
        for (PaperColumn column : chosen) {
            texts.append(column.heading()).append('\n');
            column.cells().stream()
                    .filter(String.class::isInstance)
                    .distinct()
                    .forEach(cell -> texts.append(cell).append('\n'));
        }
        List<String> problems = new ArrayList<>(LatexText.problems(texts.toString()));
        if (table.setsAside(choices)) {
            problems.add("This table lacks some of the columns saved for it, so it has its usual ones.");
        }
        return new PaperLayout(blocks, notes, fit, problems, table.provenance());
    }

    /** Whether it fits one column with every row on one line. */
    public boolean fitsEasily() {
        return fit == Fit.ONE_COLUMN
                && blocks.get(0).stream()
                        .flatMap(column -> column.cells.stream())
                        .allMatch(cell -> cell.lines.size() == 1);
    }

    /** Of its widest block, in points. */
    public double width() {
        return blocks.stream().mapToDouble(block -> width(block)).max().orElse(0);
    }

    /** What its author should be told. */
    public List<String> remarks() {
        return Stream.concat(problems.stream(), Stream.of(fit.sentence).filter(any -> fit != Fit.ONE_COLUMN))
                .toList();
    }

    private static Column unbroken(PaperColumn column, OptionalInt digits) {
        if (column.cells().stream().allMatch(String.class::isInstance)) {
            return column(
                    cell(List.of(column.heading())),
                    column.cells().stream()
                            .map(text -> cell(List.of(text.toString())))
                            .toList(),
                    false);
        }
        RoundedColumn rounded = new RoundedColumn(column, digits);
        return column(
                cell(List.of(rounded.heading())),
                rounded.cells().stream().map(line -> new Cell(List.of(line))).toList(),
                true);
    }

    private static Cell cell(List<String> lines) {
        return new Cell(lines.stream().map(line -> List.of(Span.plain(line))).toList());
    }

    private static Column column(Cell heading, List<Cell> cells, boolean numeric) {
        return new Column(
                heading,
                cells,
                numeric,
                Math.max(
                        heading.width(),
                        cells.stream().mapToDouble(Cell::width).max().orElse(0)));
    }

    /** Broken no more than it takes to fit, and headings before names. */
    private static List<Column> narrowed(List<Column> whole, double points) {
        List<Column> columns = whole;
        for (int step = 0; step < 2 * ROOMS.length && (step == 0 || width(columns) > points); step++) {
            double headings = ROOMS[Math.min(step, ROOMS.length - 1)];
            double names = ROOMS[Math.max(0, step - ROOMS.length)];
            columns = whole.stream()
                    .map(column -> broken(column, headings, names))
                    .toList();
        }
        return columns;
    }

    private static Column broken(Column column, double headings, double names) {
        List<Cell> cells = column.numeric || column.width <= names
                ? column.cells
                : column.cells.stream().map(cell -> broken(cell, names, names)).toList();
        double widest = cells.stream().mapToDouble(Cell::width).max().orElse(0);
        return column(
                broken(column.heading, Math.max(headings, widest), Math.max(LONGEST_WORD, widest)),
                cells,
                column.numeric);
    }

    private static Cell broken(Cell cell, double room, double longestWord) {
        return cell.width() <= room
                ? cell
                : cell(BREAKS.lines(cell.lines.get(0).get(0).text(), room, longestWord));
    }

    private static double width(List<Column> columns) {
        return FONT_SIZE
                * (columns.stream().mapToDouble(column -> column.width + GAP).sum() - GAP);
    }

    private static int height(List<Column> block) {
        int lines = 1
                + block.stream()
                        .mapToInt(column -> column.heading.lines.size())
                        .max()
                        .orElse(0);
        for (int row = 0; row < block.get(0).cells.size() && lines <= PAGE_LINES; row++) {
            int i = row;
            lines += block.stream()
                    .mapToInt(column -> column.cells.get(i).lines.size())
                    .max()
                    .orElse(0);
        }
        return lines;
    }

    private static List<List<Column>> blocks(List<Column> columns) {
        List<List<Column>> blocks = new ArrayList<>(List.of(new ArrayList<>()));
        for (Column column : columns) {
            List<Column> last = blocks.get(blocks.size() - 1);
            if (last.size() > 1 && width(last) + FONT_SIZE * (GAP + column.width) > PAGE_WIDTH) {
                blocks.add(new ArrayList<>(List.of(columns.get(0), column)));
            } else {
                last.add(column);
            }
        }
        return blocks;
    }
}
