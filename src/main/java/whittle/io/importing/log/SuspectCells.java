package whittle.io.importing.log;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.fit.Log;
import whittle.io.text.Excerpt;

/** Finds cells that look mistyped. They are read as they stand, with a warning that names the line. */
final class SuspectCells {
    /** With fewer observations than this, a word may well stand only once. */
    private static final int MANY = 30;

    private SuspectCells() {}

    static String at(LogCells cells, int row, String what) {
        return Log.Source.doubt(cells.lineWord() + " " + cells.line(row), what);
    }

    /** The first two texts that differ only in their capitals, by the line of the rarer. */
    static Optional<String> capitals(LogCells cells, CodedColumn column, String what) {
        List<String> texts = column.values();
        Map<String, Integer> seen = new HashMap<>();
        for (int code = 0; code < texts.size(); code++) {
            Integer earlier = seen.putIfAbsent(texts.get(code).toLowerCase(Locale.ROOT), code);
            if (earlier != null && !CodedColumn.isMissing(texts.get(code))) {
                int[] counts = column.counts();
                int rarer = counts[earlier] < counts[code] ? earlier : code;
                return Optional.of(at(
                        cells,
                        column.firstRow(rarer),
                        "the " + what + " " + Excerpt.of(texts.get(rarer)) + " differs from "
                                + Excerpt.of(texts.get(earlier + code - rarer))
                                + " only in its capitals, and is kept apart."));
            }
        }
        return Optional.empty();
    }

    /** Observations that stand on one row only. */
    static Optional<String> loners(LogCells cells, CodedColumn column) {
        int[] counts = column.counts();
        int[] present = IntStream.range(0, counts.length)
                .filter(code -> !CodedColumn.isMissing(column.values().get(code)))
                .toArray();
        List<Integer> lone =
                IntStream.of(present).filter(code -> counts[code] == 1).boxed().toList();
        if (lone.isEmpty() || IntStream.of(present).map(code -> counts[code]).sum() < MANY) {
            return Optional.empty();
        }
        List<String> texts = lone.stream().map(column.values()::get).toList();
        return Optional.of(at(
                cells,
                column.firstRow(lone.get(0)),
                "the observation " + Excerpt.of(texts.get(0)) + " stands only there, and counts as one of its own."
                        + (texts.size() > 1
                                ? " The same holds for " + CellValues.listed(texts.subList(1, texts.size())) + "."
                                : "")
                        + " Leave a cell empty if nothing was seen."));
    }
}
