package whittle.study.experiment;

import java.util.List;

/**
 * What to draw, in no toolkit's terms. A log axis holds only positive values.
 *
 * @param categories if not empty, the x axis shows these names, and a mark's x is a position among them, from 0
 * @param joined whether a line runs through the marks of a series
 */
public record Chart(
        String title,
        String xLabel,
        String yLabel,
        boolean logX,
        boolean logY,
        List<String> categories,
        List<Series> series,
        boolean joined) {
    public Chart {
        categories = List.copyOf(categories);
        series = List.copyOf(series);
    }
}
