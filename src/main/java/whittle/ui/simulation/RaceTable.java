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
import whittle.model.Project;
import whittle.simulation.Estimate;
import whittle.simulation.Fairness;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.FairnessText;
import whittle.study.RacePair;
import whittle.study.RaceText;
import whittle.study.Regret;
import whittle.study.Summary;

/** The text of the table under a race's chart: its summary, its fairness, or its comparison with other races. All have six columns. */
record RaceTable(List<String> header, List<List<String>> rows, List<Integer> widths) {

    static final String BOUND = "Upper bound";

    /** The summary's column of the reward that is not charted. The headline's reasons and the export have it. */
    private static final int OTHER_REWARD = 4;

    static final int COLUMNS = 6;
    private static final int RUNS = 1;
    private static final int GAIN = 3;

    private static final List<Integer> SUMMARY_WIDTHS = List.of(104, 54, 136, 204, 204, 92);
    private static final List<Integer> BUDGET_WIDTHS = List.of(104, 54, 130, 192, 192, 122);
    private static final List<Integer> RULES_WIDTHS = List.of(104, 136, 204, 104, 96, 150);
    private static final List<Integer> FAIRNESS_WIDTHS = List.of(104, 100, 146, 160, 154, 130);
    private static final List<Integer> COMPARISON_WIDTHS = List.of(90, 130, 134, 134, 204, 86);

    /** The column of the gap to the bound. The regret takes its place, if the summary has one. */
    private static final int GAP = 4;

    /** A row stands empty until its results come, so that nothing jumps then. The bound comes first, to stay in sight. */
    static RaceTable of(Summary summary, List<PolicyId> policies) {
        Project project = summary.comparison().project();
        boolean ruled = project.rules().any();
        List<String> header = shown(summary.header());
        adapt(
                header,
                summary.comparison(),
                List.of(FairnessText.LONGEST_REST, FairnessText.EVENNESS, FairnessText.WORST_OFF_REWARD),
                FairnessText.spentTitle(project));
        List<PolicyResult> finished = summary.comparison().policies();
        List<PolicyId> ids = finished.stream().map(PolicyResult::id).toList();
        List<List<String>> known = summary.rows();
        List<List<String>> rows = new ArrayList<>();
        for (PolicyId id : policies) {
            int place = ids.indexOf(id);
            rows.add(
                    place < 0
                            ? padded(header, id.label())
                            : row(summary.comparison(), known.get(place), finished.get(place)));
        }
        String bound = summary.comparison().bound(summary.measure()).stream()
                .mapToObj(most -> Numbers.significant(most, 6))
                .findFirst()
                .orElse("");
        rows.add(0, ruled ? padded(header, BOUND, bound) : padded(header, BOUND, "", bound));
        return new RaceTable(
                header, rows, ruled ? RULES_WIDTHS : project.budget().isPresent() ? BUDGET_WIDTHS : SUMMARY_WIDTHS);
    }

    private static List<String> row(Comparison race, List<String> summarised, PolicyResult result) {
        List<String> cells = shown(summarised);
        Fairness own = result.fairness();
        if (own != null) {
            adapt(
                    cells,
                    race,
                    List.of(
                            String.format(Locale.ROOT, "%,d", own.longestRest()),
                            Numbers.fixed(own.evenness().mean(), 3),
                            own.worstOffReward().describe()),
                    FairnessText.spent(race.project(), own));
        } else {
            adapt(cells, race, List.of("", "", ""), "");
        }
        return cells;
    }

    /** Under rules, fairness takes the room of the runs, the gap and the time. Under a budget, the spending takes the time's. */
    private static void adapt(List<String> cells, Comparison race, List<String> fairness, String spent) {
        if (race.project().rules().any()) {
            cells.remove(COLUMNS - 1);
            cells.remove(Regret.isMeasured(race) ? GAIN : GAP);
            cells.remove(RUNS);
            cells.addAll(fairness);
        } else if (race.project().budget().isPresent()) {
            cells.set(COLUMNS - 1, spent);
        }
    }

    static RaceTable ofFairness(Comparison race, List<PolicyId> policies) {
        List<String> header = FairnessText.header(race.project());
        return new RaceTable(
                header,
                policies.stream()
                        .map(id -> race.result(id.key())
                                .map(result -> FairnessText.row(race.project(), result))
                                .orElse(padded(header, id.label())))
                        .toList(),
                FAIRNESS_WIDTHS);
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
                rows,
                COMPARISON_WIDTHS);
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
