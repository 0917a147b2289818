package whittle.figure.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.model.PolicyKind;
import whittle.model.settings.SeriesColour;

/**
 * Gives the series of several charts looks that one legend can tell apart. One name has one look. Policies keep theirs,
 * and another series that would be taken for one of a different chart gets a new colour.
 */
final class SeriesSlots {
    private static final int FIRST_FREE = PolicyKind.values().length;
    private static final int SEARCHED = 500;

    private final List<Trace> all;
    private final List<Trace> settled = new ArrayList<>();
    private final Map<String, Integer> slots = new HashMap<>();

    SeriesSlots(List<ChartFigure> charts) {
        all = charts.stream().flatMap(chart -> chart.series().stream()).toList();
        charts.forEach(chart -> settle(chart, true));
        charts.forEach(chart -> settle(chart, false));
    }

    ChartFigure applyTo(ChartFigure chart) {
        return chart.withSeries(chart.series().stream()
                .map(trace -> trace.inSlot(slots.getOrDefault(trace.name(), trace.slot())))
                .toList());
    }

    private void settle(ChartFigure chart, boolean policies) {
        // A line and its corners share a slot, and move together.
        Map<Integer, Integer> moved = new HashMap<>();
        for (Trace trace : chart.series()) {
            if ((trace.role() == Trace.Role.POLICY) == policies && !slots.containsKey(trace.name())) {
                // Two policies of an author's own, from different races, may have the same slot.
                boolean stays = (policies && trace.slot() < FIRST_FREE) || !clashes(trace, chart);
                int slot = stays ? trace.slot() : moved.computeIfAbsent(trace.slot(), this::spare);
                slots.put(trace.name(), slot);
                settled.add(trace.inSlot(slot));
            }
        }
    }

    private boolean clashes(Trace trace, ChartFigure chart) {
        return settled.stream()
                .filter(other -> other.slot() == trace.slot() && other.faded() == trace.faded())
                .anyMatch(other -> chart.series().stream()
                        .noneMatch(own -> own.name().equals(other.name()) && own.slot() == other.slot()));
    }

    /** An unused slot: with the same dash and an unused colour, while there is one. */
    private int spare(int old) {
        return IntStream.concat(
                        IntStream.range(FIRST_FREE, SEARCHED)
                                .filter(slot -> SeriesColour.dash(slot) == SeriesColour.dash(old)
                                        && noneHas(other -> SeriesColour.of(other) == SeriesColour.of(slot))),
                        IntStream.iterate(FIRST_FREE, slot -> slot + 1).filter(slot -> noneHas(other -> other == slot)))
                .findFirst()
                .orElseThrow();
    }

    private boolean noneHas(IntPredicate slot) {
        return all.stream().mapToInt(Trace::slot).noneMatch(slot)
                && settled.stream().mapToInt(Trace::slot).noneMatch(slot);
    }
}
