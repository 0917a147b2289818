package whittle.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.index.IndexEstimate;
import whittle.index.IndexResult;
import whittle.index.Switch;
import whittle.index.TrueVerdict;
import whittle.index.Witness;
import whittle.index.greedy.AchievableRegion;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Values;

/**
 * The indices of one entry, as {@code index} prints them.
 *
 * @param spots one for each {@code --at}
 * @param certified whether brackets were asked for
 */
public record IndexOutput(
        SpaceOutput space,
        ArmSolution solution,
        List<Spot> spots,
        boolean certified,
        Optional<IndexResult> check,
        Optional<AchievableRegion> region) {
    /** The answer at a belief, as it was typed. There is none where the belief does not fit the arm. */
    public record Spot(
            String belief,
            @Nullable IndexEstimate estimate,
            @Nullable Bracket bracket,
            List<String> notes) {}

    public void write(JsonGenerator json) throws IOException {
        IndexResult result = solution.result();
        json.writeStartObject();
        space.write(json);
        JsonOutput.numbers(json, "indices", result.indices().toArray());
        if (solution.errors().isPresent()) {
            JsonOutput.numbers(json, "errors", solution.errors().get().toArray());
        } else {
            json.writeNullField("errors");
        }
        JsonOutput.numbers(
                json, "myopic", Values.of(solution.size(), solution::myopic).toArray());
        JsonOutput.numbers(json, "marginalWork", result.marginalWork().toArray());
        json.writeStringField("method", result.method().key());
        json.writeNumberField("tolerance", result.tolerance());
        JsonOutput.numbers(json, "tolerances", result.tolerances().toArray());
        json.writeBooleanField("converged", result.converged());
        json.writeStringField("headline", solution.headline());
        json.writeStringField("reasons", solution.reasons());
        writeVerdict(json, result);
        switches(json, result.switches());
        writeFiniteArm(json, result.finiteArm());
        writeTrueVerdict(json, result);
        JsonOutput.strings(json, "notes", notes());
        writeSpots(json);
        if (check.isPresent()) {
            Values other = check.get().indices();
            JsonOutput.numbers(json, "pointBasedIndices", other.toArray());
            JsonOutput.numbers(
                    json,
                    "differences",
                    Values.of(other.size(), row -> solution.index(row) - other.get(row))
                            .toArray());
            json.writeNumberField("pointBasedTolerance", check.get().tolerance());
        }
        if (region.isPresent()) {
            json.writeArrayFieldStart("region");
            for (AchievableRegion.Point corner : region.get().corners()) {
                json.writeArray(new double[] {corner.time(), corner.reward()}, 0, 2);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(solution.caveats());
        if (solution.errors().isEmpty()) {
            notes.add(
                    "Only a finite approximation was solved. Its error is not estimated, and the true arm's verdict may differ.");
        }
        region.flatMap(AchievableRegion::caution).ifPresent(notes::add);
        spots.forEach(spot -> notes.addAll(spot.notes));
        return notes;
    }

    private static void writeVerdict(JsonGenerator json, IndexResult result) throws IOException {
        json.writeBooleanField("pclIndexable", result.pclIndexable());
        json.writeBooleanField("indexable", result.indexable());
        json.writeBooleanField("pclUndecided", result.pclUndecided());
        json.writeBooleanField("indexabilityUndecided", result.indexabilityUndecided());
        json.writeStringField("verdict", result.verdict());
        witness(json, "pclWitness", result.pclWitness());
        witness(json, "indexabilityWitness", result.indexabilityWitness());
    }

    private static void writeFiniteArm(JsonGenerator json, @Nullable IndexResult finite) throws IOException {
        if (finite != null) {
            json.writeObjectFieldStart("finiteArm");
            json.writeStringField("method", finite.method().key());
            JsonOutput.numbers(json, "indices", finite.indices().toArray());
            JsonOutput.numbers(json, "marginalWork", finite.marginalWork().toArray());
            json.writeNumberField("tolerance", finite.tolerance());
            writeVerdict(json, finite);
            json.writeEndObject();
        }
    }

    private static void writeTrueVerdict(JsonGenerator json, IndexResult result) throws IOException {
        TrueVerdict truth = result.trueVerdict();
        if (truth != null) {
            json.writeBooleanField("survives", result.survives().orElseThrow());
            json.writeObjectFieldStart("trueArm");
            json.writeBooleanField("pclIndexable", truth.pclIndexable());
            json.writeBooleanField("pclFailureProved", truth.pclFailureProved());
            json.writeBooleanField("indexable", truth.indexable());
            json.writeBooleanField("indexabilityFailureProved", truth.indexabilityFailureProved());
            witness(json, "pclWitness", truth.pclWitness());
            witness(json, "indexabilityWitness", truth.indexabilityWitness());
            if (truth.unlistedFailure() != null) {
                JsonOutput.numbers(
                        json, "unlistedFailure", truth.unlistedFailure().toArray());
            }
            json.writeEndObject();
        }
    }

    private void writeSpots(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("at");
        for (Spot spot : spots) {
            writeOrNull(
                    json, spot.estimate == null ? OptionalDouble.empty() : OptionalDouble.of(spot.estimate.index()));
        }
        json.writeEndArray();
        json.writeArrayFieldStart("atErrors");
        for (Spot spot : spots) {
            writeOrNull(json, spot.estimate == null ? OptionalDouble.empty() : spot.estimate.error());
        }
        json.writeEndArray();
        if (certified) {
            json.writeArrayFieldStart("certified");
            for (Spot spot : spots) {
                if (spot.bracket == null) {
                    json.writeNull();
                } else {
                    json.writeArray(new double[] {spot.bracket.low(), spot.bracket.high()}, 0, 2);
                }
            }
            json.writeEndArray();
        }
    }

    private static void writeOrNull(JsonGenerator json, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.writeNumber(value.getAsDouble());
        } else {
            json.writeNull();
        }
    }

    private static void switches(JsonGenerator json, List<Switch> switches) throws IOException {
        json.writeArrayFieldStart("switches");
        for (Switch change : switches) {
            json.writeStartObject();
            json.writeNumberField("belief", change.state());
            json.writeNumberField("subsidy", change.subsidy());
            json.writeBooleanField("active", change.active());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void witness(JsonGenerator json, String name, @Nullable Witness witness) throws IOException {
        if (witness != null) {
            json.writeObjectFieldStart(name);
            json.writeStringField(
                    "fault", witness.fault().name().toLowerCase(Locale.ROOT).replace('_', '-'));
            json.writeNumberField("belief", witness.state());
            json.writeNumberField("step", witness.step());
            json.writeNumberField("subsidy", witness.subsidy());
            json.writeNumberField("value", witness.value());
            json.writeEndObject();
        }
    }

    public void print(PrintWriter out) {
        IndexResult result = solution.result();
        out.println((space.entry() > 0 ? "\n" : "") + space.project().armName(space.entry()) + ": "
                + solution.headline() + "; " + solution.summary());
        solution.remarks().forEach(out::println);
        NumberColumn reward = NumberColumn.of(result.indices(), result.tolerances(), 7);
        table(reward).print(out);
        check.ifPresent(other -> out.println(solution.agreement(other)));
        for (Spot spot : spots) {
            out.println("index at " + spot.belief + ": " + answer(spot, reward));
            spot.notes.forEach(out::println);
        }
        region.ifPresent(found -> printRegion(out, found));
    }

    private void printRegion(PrintWriter out, AchievableRegion found) {
        out.println("\nThe achievable region's upper boundary, from the initial " + solution.noun()
                + (solution.space().isPresent() ? " of the finite approximation:" : ":"));
        TextTable table = new TextTable(List.of("corner", "active time", "reward", "slope"));
        List<AchievableRegion.Point> corners = found.corners();
        for (int k = 0; k < corners.size(); k++) {
            AchievableRegion.Point to = corners.get(k);
            table.add(List.of(
                    String.valueOf(k + 1),
                    Numbers.significant(to.time(), 9),
                    Numbers.significant(to.reward(), 9),
                    k == 0 ? "" : Numbers.significant(to.slopeFrom(corners.get(k - 1)), 5)));
        }
        table.print(out);
        found.caution().ifPresent(out::println);
    }

    private TextTable table(NumberColumn reward) {
        IndexResult result = solution.result();
        IndexResult finite = result.finiteArm();
        boolean estimated = space.space().isPresent() && solution.errors().isPresent();
        List<String> header = space.header();
        header.add(result.givesWhittleIndices() ? "index" : "priority");
        header.addAll(estimated ? List.of("error") : List.of());
        header.addAll(finite == null ? List.of() : List.of(finite.method().key()));
        header.addAll(List.of("myopic", "work"));
        check.ifPresent(other -> header.addAll(List.of("point-based", "difference")));
        TextTable table = new TextTable(header);
        for (int row = 0; row < solution.size(); row++) {
            List<String> cells = space.cells(row);
            double error = result.tolerances().get(row);
            double index = solution.index(row);
            cells.add(
                    estimated ? reward.aligned(reward.estimate(index, error), index, ' ') : reward.text(index, error));
            if (estimated) {
                cells.add(NumberColumn.error(error));
            }
            if (finite != null) {
                cells.add(reward.text(
                        finite.indices().get(row), finite.tolerances().get(row)));
            }
            cells.add(reward.text(solution.myopic(row)));
            cells.add(Numbers.fixed(result.marginalWork().get(row), estimated ? 2 : 4));
            if (check.isPresent()) {
                double other = check.get().indices().get(row);
                double doubt = check.get().tolerances().get(row);
                cells.addAll(List.of(reward.text(other, doubt), reward.text(solution.index(row) - other, doubt)));
            }
            table.add(cells);
        }
        return table;
    }

    private static String answer(Spot spot, NumberColumn reward) {
        IndexEstimate estimate = spot.estimate;
        if (estimate == null) {
            return "not a belief of this arm";
        }
        String index = estimate.error().isPresent()
                ? NumberColumn.withError(estimate.index(), estimate.error().getAsDouble())
                : reward.text(estimate.index())
                        + " (on a finite approximation that includes this belief; its error is not estimated)";
        return index + (spot.bracket == null ? "" : ", certified in " + spot.bracket.describe());
    }
}
