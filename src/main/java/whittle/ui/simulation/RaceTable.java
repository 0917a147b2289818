package whittle.ui.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import whittle.io.Provenance;
import whittle.io.table.Table;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.simulation.Estimate;
import whittle.simulation.PolicyResult;
import whittle.study.RacePair;
import whittle.study.RaceText;
import whittle.study.Summary;

/** The text of the table under a race's chart: its summary, or its comparison with other races. Both have six columns. */
record RaceTable(List<String> header, List<List<String>> rows) {
    static final String BOUND = "Upper bound";

    /** The summary's column of the reward that is not charted. The headline's reasons and the export have it. */
    private static final int OTHER_REWARD = 4;

    private static final int COLUMNS = 6;

    /** The column of the gap to the bound. The regret takes its place, if the summary has one. */
    private static final int GAP = 4;

    /** A row stands empty until its results come, so that nothing jumps then. The bound comes first, to stay in sight. */
    static RaceTable of(Summary summary, List<PolicyId> policies) {
        List<String> header = shown(summary.header());
        List<PolicyId> finished =
                summary.comparison().policies().stream().map(PolicyResult::id).toList();
        List<List<String>> known = summary.rows();
        List<List<String>> rows = new ArrayList<>();
        for (PolicyId id : policies) {
            int place = finished.indexOf(id);
            rows.add(place < 0 ? padded(header, id.label()) : shown(known.get(place)));
        }
        String bound = summary.comparison().bound(summary.measure()).stream()
                .mapToObj(most -> Numbers.significant(most, 6))
                .findFirst()
                .orElse("");
        rows.add(0, padded(header, BOUND, "", bound));
        return new RaceTable(header, rows);
    }

    private static List<String> shown(List<String> row) {
        List<String> cells = new ArrayList<>(row);
        cells.remove(OTHER_REWARD);
        if (cells.size() > COLUMNS) {
            cells.set(GAP, cells.remove(COLUMNS));
        }
        return cells;
    }

    private static List<String> padded(List<String> header, String... first) {
        List<String> cells = new ArrayList<>(List.of(first));
        cells.addAll(Collections.nCopies(header.size() - first.length, ""));
        return cells;
    }

    /** @param others by the names of the other races */
    static RaceTable of(Summary summary, Map<String, RacePair> others) {
        List<List<String>> rows = new ArrayList<>();
        others.forEach((name, pair) -> pair.rows()
                .forEach(row -> rows.add(List.of(
                        row.policy().label(),
                        name,
                        row.mine().describe(),
                        row.theirs().describe(),
                        RaceText.withShare(row.difference(), row.theirs().mean(), true),
                        row.pairedRuns() == 0 ? "not paired" : String.format(Locale.ROOT, "%,d", row.pairedRuns())))));
        return new RaceTable(
                List.of(
                        "Policy",
                        "Other race",
                        RaceText.title(summary.measure(), summary.comparison().project()),
                        "In the other",
                        "Difference",
                        "Paired runs"),
                rows);
    }

    /** The comparison with each number in a column of its own, at full precision. */
    static Table numbers(Summary summary, Map<String, RacePair> others) {
        List<List<Object>> rows = new ArrayList<>();
        List<String> provenance =
                new ArrayList<>(Provenance.of(summary.comparison().project()));
        provenance.add("A ± is half the 95% interval.");
        others.forEach((name, pair) -> {
            Provenance.of(pair.theirs().project()).forEach(line -> provenance.add(name + ", " + line));
            pair.notes().forEach(line -> provenance.add(name + ": " + line));
            for (RacePair.Row row : pair.rows()) {
                List<Object> cells = new ArrayList<>(List.of(row.policy().label(), name));
                for (Estimate estimate : List.of(row.mine(), row.theirs(), row.difference())) {
                    cells.addAll(List.of(estimate.mean(), estimate.margin()));
                }
                cells.add(row.pairedRuns());
                rows.add(cells);
            }
        });
        String reward = RaceText.title(summary.measure(), summary.comparison().project());
        return new Table(
                List.of(
                        "Policy",
                        "Other race",
                        reward,
                        reward + " ±",
                        "In the other",
                        "In the other ±",
                        "Difference",
                        "Difference ±",
                        "Paired runs"),
                rows,
                provenance);
    }
}
