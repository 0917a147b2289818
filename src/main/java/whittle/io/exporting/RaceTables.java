package whittle.io.exporting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.io.Provenance;
import whittle.io.table.Table;
import whittle.simulation.Estimate;
import whittle.simulation.Fairness;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.FairnessText;
import whittle.study.Regret;
import whittle.study.Summary;

/** Makes the summary table of a race: in full for a spreadsheet, or rounded for a paper. */
public final class RaceTables {
    private RaceTables() {}

    /** Each number in a column of its own, at full precision. A margin is half the 95% interval. */
    public static Table numbers(Summary summary) {
        return numbers(summary, FairnessText.isUsual(summary.comparison().project()));
    }

    /** The same, with or without the measures of fairness. */
    public static Table numbers(Summary summary, boolean fairness) {
        Comparison race = summary.comparison();
        List<Measure> measures = summary.measure() == Measure.DISCOUNTED
                ? List.of(Measure.DISCOUNTED, Measure.AVERAGE)
                : List.of(Measure.AVERAGE, Measure.DISCOUNTED);
        List<String> columns = new ArrayList<>(List.of("Policy", "Runs"));
        Optional<PolicyResult> baseline = race.result(summary.baselineName());
        for (Measure measure : measures) {
            String reward = measure == Measure.AVERAGE
                    ? "Average"
                    : race.project().criterion().isAverage() ? "Total" : "Discounted";
            columns.addAll(List.of(
                    reward + " reward",
                    reward + " reward ±",
                    reward + " gain over "
                            + baseline.map(result -> result.id().label()).orElse(summary.baselineName()),
                    reward + " gain ±",
                    reward + " gain (%)",
                    reward + " gap to bound",
                    reward + " gap ±",
                    reward + " gap (%)"));
        }
        Regret.oracle(race).ifPresent(oracle -> columns.addAll(List.of("Regret", "Regret ±")));
        if (fairness) {
            String spent = FairnessText.spentTitle(race.project());
            columns.addAll(List.of(FairnessText.LONGEST_REST, FairnessText.WORST_OFF_ARM));
            Stream.of(FairnessText.EVENNESS, FairnessText.WORST_OFF_REWARD, spent)
                    .forEach(title -> columns.addAll(List.of(title, title + " ±")));
        }
        columns.add("Seconds per run");
        return new Table(
                columns,
                race.policies().stream()
                        .map(result -> {
                            List<Object> row =
                                    new ArrayList<>(List.of(result.id().label(), result.runs()));
                            for (Measure measure : measures) {
                                double base = baseline.map(other ->
                                                other.curve(measure).last().mean())
                                        .orElse(Double.NaN);
                                row.addAll(List.of(
                                        result.curve(measure).last().mean(),
                                        result.curve(measure).last().margin()));
                                row.addAll(cells(
                                        baseline.map(other ->
                                                result.gainOver(other, measure).withoutRounding(base)),
                                        base));
                                row.addAll(cells(
                                        race.gapToBound(result, measure),
                                        race.bound(measure).orElse(Double.NaN)));
                            }
                            race.regret(result)
                                    .ifPresent(regret -> row.addAll(List.of(regret.mean(), regret.margin())));
                            if (fairness) {
                                row.addAll(cells(race, result.fairness()));
                            }
                            row.add(result.secondsPerRun());
                            return row;
                        })
                        .toList(),
                provenance(summary, fairness),
                table -> new RacePaperTable(summary, fairness).of(table.provenance()));
    }

    private static List<Double> cells(Optional<Estimate> difference, double whole) {
        return difference
                .map(found -> List.of(
                        found.mean(), found.margin(), whole == 0 ? Double.NaN : 100 * found.mean() / Math.abs(whole)))
                .orElse(Collections.nCopies(3, Double.NaN));
    }

    private static List<Object> cells(Comparison race, @Nullable Fairness fairness) {
        if (fairness == null) {
            return Collections.nCopies(8, Double.NaN);
        }
        List<Object> cells =
                new ArrayList<>(List.of(fairness.longestRest(), FairnessText.worstOffArm(race.project(), fairness)));
        Stream.of(fairness.evenness(), fairness.worstOffReward(), fairness.spent())
                .forEach(estimate -> cells.addAll(List.of(estimate.mean(), estimate.margin())));
        return cells;
    }

    private static List<String> provenance(Summary summary, boolean fairness) {
        return Stream.of(
                        Provenance.of(summary.comparison().project()),
                        List.of("A ± is half the 95% interval. " + Summary.CREDIT),
                        summary.notes(),
                        fairness ? FairnessText.notes(summary.comparison()) : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }
}
