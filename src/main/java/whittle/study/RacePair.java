package whittle.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import whittle.model.PolicyId;
import whittle.model.Project;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.Pairing;
import whittle.simulation.PolicyResult;

/**
 * Two races compared, policy by policy. Races of one seed draw the same random numbers in each run, whatever else differs,
 * so their difference is paired run for run. Races of two seeds are independent.
 *
 * @param measure discounted, or else average
 */
public record RacePair(Comparison mine, Comparison theirs, Measure measure) {
    /**
     * One policy's reward in each race.
     *
     * @param difference mine less theirs
     * @param pairedRuns 0 if the difference is not paired
     */
    public record Row(PolicyId policy, Estimate mine, Estimate theirs, Estimate difference, int pairedRuns) {}

    public boolean sharesSeed() {
        return mine.project().simulation().seed()
                == theirs.project().simulation().seed();
    }

    /** For the policies that ran in both. */
    public List<Row> rows() {
        return mine.policies().stream()
                .flatMap(result -> theirs.result(result.id().key()).map(other -> row(result, other)).stream())
                .toList();
    }

    private Row row(PolicyResult result, PolicyResult other) {
        Estimate first = result.curve(measure).last();
        Estimate second = other.curve(measure).last();
        Optional<Pairing> pairing = sharesSeed() ? Pairing.of(result, other) : Optional.empty();
        Estimate difference = pairing.isPresent() ? result.gainOver(other, measure) : Pairing.unpaired(first, second);
        return new Row(
                result.id(),
                first,
                second,
                difference.withoutRounding(second.mean()),
                pairing.map(Pairing::runs).orElse(0));
    }

    /** How the differences were taken, and what they cannot be read as. A sentence or two each. */
    public List<String> notes() {
        List<Row> rows = rows();
        if (rows.isEmpty()) {
            return List.of("No policy ran in both races.");
        }
        List<String> notes = new ArrayList<>();
        if (!sharesSeed()) {
            notes.add("Not paired: the seeds differ, so the two races are independent. With one seed, the intervals"
                    + " of the differences are usually narrower.");
        }
        if (rows.stream().anyMatch(row -> row.pairedRuns > 0)) {
            notes.add("Paired: the races share a seed, so each run is compared with the run of the same random numbers."
                    + (rows.stream().anyMatch(RacePair::leavesRunsOut)
                            ? " Only runs that both have count, so a difference need not be that of the two rewards."
                            : ""));
        }
        if (sharesSeed() && rows.stream().anyMatch(row -> row.pairedRuns == 0)) {
            notes.add(
                    "Where a row is not paired, the two numbers of runs were summed in batches that do not match. Its"
                            + " interval takes the races as independent, which they are not. Give both the same number of runs.");
        }
        Project first = mine.project();
        Project second = theirs.project();
        if (first.simulation().horizon() != second.simulation().horizon()) {
            notes.add("The horizons differ, so the two rewards cover different numbers of epochs.");
        }
        if (measure == Measure.DISCOUNTED && first.discount() != second.discount()) {
            notes.add("Each reward is discounted by its own race's β, so the two are on different scales.");
        }
        return notes;
    }

    private static boolean leavesRunsOut(Row row) {
        return row.pairedRuns > 0 && row.pairedRuns < Math.max(row.mine.samples(), row.theirs.samples());
    }
}
