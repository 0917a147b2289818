package whittle.io.importing.log;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.io.text.DecimalMark;
import whittle.model.Numbers;

/** Cuts a numeric observation into named ranges. A value at a threshold belongs to the range above. */
final class Thresholds {
    private static final Pattern LOWER_END = Pattern.compile("(-?[\\d.]+(?:e-?\\d+)?) (?:to .*|or more)");

    private Thresholds() {}

    static List<String> names(List<Double> cuts) {
        return IntStream.rangeClosed(0, cuts.size())
                .mapToObj(k -> k == 0
                        ? "below " + Numbers.exact(cuts.get(0))
                        : Numbers.exact(cuts.get(k - 1))
                                + (k == cuts.size() ? " or more" : " to " + Numbers.exact(cuts.get(k))))
                .toList();
    }

    /** The thresholds that give exactly these names, or none. */
    static List<Double> of(List<String> names) {
        List<Double> cuts = names.stream()
                .map(LOWER_END::matcher)
                .filter(Matcher::matches)
                .map(end -> DecimalMark.POINT.read(end.group(1)))
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toList();
        return !cuts.isEmpty() && names(cuts).equals(names) ? cuts : List.of();
    }
}
