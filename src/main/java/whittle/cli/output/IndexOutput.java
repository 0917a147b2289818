package whittle.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.index.IndexEstimate;
import whittle.index.IndexResult;
import whittle.index.StepIndices;
import whittle.index.Switch;
import whittle.index.TrueVerdict;
import whittle.index.Witness;
import whittle.index.greedy.AchievableRegion;
import whittle.model.Arm;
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
    /** The answer at a belief, as it was typed, for each step. There is none where the belief does not fit the arm. */
    public record Spot(String belief, List<IndexEstimate> steps, List<Bracket> brackets, List<String> notes) {}

    /** Writes one value of an array. */
    private interface Item<T> {
        void write(T item) throws IOException;
    }

    private Arm arm() {
        return space.project().arms().get(space.entry());
    }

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
        if (result.steps() != null) {
            writeSteps(json, result.steps());
        }
        if (check.isPresent()) {
            Values other = check.get().indices();
            JsonOutput.numbers(json, "pointBasedIndices", other.toArray());
            JsonOutput.numbers(
                    json,
                    "differences",
                    Values.of(other.size(), row -> difference(check.get(), 1, row))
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

    private double difference(IndexResult other, int action, int row) {
        double own = solution.stepIndex(action, row);
        double theirs = other.stepIndices(action).get(row);
        return own == theirs ? 0 : own - theirs;
    }

    private void writeSteps(JsonGenerator json, StepIndices steps) throws IOException {
        JsonOutput.strings(
                json,
                "actions",
                IntStream.range(0, solution.actionCount())
                        .mapToObj(arm()::actionName)
                        .toList());
        byStep(json, "stepIndices", steps.indices());
        if (solution.errors().isPresent()) {
            byStep(json, "stepErrors", steps.tolerances());
        } else {
            json.writeNullField("stepErrors");
        }
        json.writeArrayFieldStart("stepSwitches");
        for (List<StepIndices.ActionSwitch> row : steps.switches()) {
            json.writeStartArray();
            for (StepIndices.ActionSwitch change : row) {
                json.writeStartObject();
                json.writeNumberField("price", change.price());
                json.writeNumberField("action", change.action());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        if (check.isPresent()) {
            byStep(
                    json,
                    "pointBasedStepIndices",
                    IntStream.range(1, solution.actionCount())
                            .mapToObj(check.get()::stepIndices)
                            .toList());
        }
    }

    private static void byStep(JsonGenerator json, String name, List<Values> steps) throws IOException {
        json.writeArrayFieldStart(name);
        for (Values step : steps) {
            json.writeArray(step.toArray(), 0, step.size());
        }
        json.writeEndArray();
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
        json.writeObjectField("pclIndexable", ofPcl(result, result.pclIndexable()));
        json.writeBooleanField("indexable", result.indexable());
        json.writeObjectField("pclUndecided", ofPcl(result, result.pclUndecided()));
        json.writeBooleanField("indexabilityUndecided", result.indexabilityUndecided());
        json.writeStringField("verdict", result.verdict());
        witness(json, "pclWitness", ofPcl(result, result.pclWitness()));
        witness(json, "indexabilityWitness", result.indexabilityWitness());
    }

    /** Null where PCL is not checked. */
    private static <T> @Nullable T ofPcl(IndexResult result, @Nullable T finding) {
        return result.checksPcl() ? finding : null;
    }

    private static void writeFiniteArm(JsonGenerator json, @Nullable IndexResult finite) throws IOException {
        if (finite != null) {
            json.writeObjectFieldStart("finiteArm");
            json.writeStringField("method", finite.method().key());
            JsonOutput.numbers(json, "indices", finite.indices().toArray());
            JsonOutput.numbers(json, "marginalWork", finite.marginalWork().toArray());
            json.writeNumberField("tolerance", finite.tolerance());
            if (finite.steps() != null) {
                byStep(json, "stepIndices", finite.steps().indices());
            }
            writeVerdict(json, finite);
            json.writeEndObject();
        }
    }

    private static void writeTrueVerdict(JsonGenerator json, IndexResult result) throws IOException {
        TrueVerdict truth = result.trueVerdict();
        if (truth != null) {
            json.writeBooleanField("survives", result.survives().orElseThrow());
            json.writeObjectFieldStart("trueArm");
            json.writeObjectField("pclIndexable", ofPcl(result, truth.pclIndexable()));
            json.writeObjectField("pclFailureProved", ofPcl(result, truth.pclFailureProved()));
            json.writeBooleanField("indexable", truth.indexable());
            json.writeBooleanField("indexabilityFailureProved", truth.indexabilityFailureProved());
            witness(json, "pclWitness", ofPcl(result, truth.pclWitness()));
            witness(json, "indexabilityWitness", truth.indexabilityWitness());
            if (truth.unlistedFailure() != null) {
                JsonOutput.numbers(
                        json, "unlistedFailure", truth.unlistedFailure().toArray());
            }
            json.writeEndObject();
        }
    }

    private void writeSpots(JsonGenerator json) throws IOException {
        writeSpots(json, "at", "atSteps", Spot::steps, step -> json.writeNumber(step.index()));
        writeSpots(json, "atErrors", "atStepErrors", Spot::steps, step -> writeOrNull(json, step.error()));
        if (certified) {
            writeSpots(
                    json,
                    "certified",
                    "certifiedSteps",
                    Spot::brackets,
                    step -> json.writeArray(new double[] {step.low(), step.high()}, 0, 2));
        }
    }

    /** The first step of each spot under one key and, if the arm lists its actions, all its steps under another. */
    private <T> void writeSpots(
            JsonGenerator json, String first, String all, Function<Spot, List<T>> steps, Item<T> item)
            throws IOException {
        for (String key : arm().hasActions() ? List.of(first, all) : List.of(first)) {
            json.writeArrayFieldStart(key);
            for (List<T> own : spots.stream().map(steps).toList()) {
                if (own.isEmpty()) {
                    json.writeNull();
                } else if (key.equals(first)) {
                    item.write(own.get(0));
                } else {
                    json.writeStartArray();
                    for (T step : own) {
                        item.write(step);
                    }
                    json.writeEndArray();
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
            Witness.Reversal reversal = witness.reversal();
            if (reversal != null) {
                json.writeNumberField("cheaperAction", reversal.cheaper());
                json.writeNumberField("dearerAction", reversal.dearer());
            }
            json.writeEndObject();
        }
    }

    public void print(PrintWriter out) {
        IndexResult result = solution.result();
        out.println((space.entry() > 0 ? "\n" : "") + space.project().armName(space.entry()) + ": "
                + solution.headline() + "; " + solution.summary());
        solution.remarks().forEach(out::println);
        NumberColumn reward = NumberColumn.of(result.allIndices(), result.allTolerances(), 7);
        table(reward).print(out);
        check.ifPresent(other -> out.println(solution.agreement(other)));
        for (Spot spot : spots) {
            if (spot.steps.isEmpty()) {
                out.println("index at " + spot.belief + ": not a belief of this arm");
            }
            for (int step = 0; step < spot.steps.size(); step++) {
                out.println(ofAction("index", step + 1) + " at " + spot.belief + ": "
                        + answer(spot.steps.get(step), reward)
                        + (certified
                                ? ", certified in " + spot.brackets.get(step).describe()
                                : ""));
            }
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

    private String ofAction(String noun, int action) {
        return solution.actionCount() > 2 ? noun + " of " + arm().actionName(action) : noun;
    }

    private record Column(String heading, IntFunction<String> cell) {}

    private TextTable table(NumberColumn reward) {
        List<Column> columns = IntStream.range(1, solution.actionCount())
                .boxed()
                .flatMap(action -> columns(action, reward).stream())
                .toList();
        List<String> header = space.header();
        columns.forEach(column -> header.add(column.heading));
        TextTable table = new TextTable(header);
        for (int row = 0; row < solution.size(); row++) {
            List<String> cells = space.cells(row);
            for (Column column : columns) {
                cells.add(column.cell.apply(row));
            }
            table.add(cells);
        }
        return table;
    }

    private List<Column> columns(int action, NumberColumn reward) {
        IndexResult result = solution.result();
        IndexResult finite = result.finiteArm();
        boolean estimated = space.space().isPresent() && solution.errors().isPresent();
        Values indices = result.stepIndices(action);
        Values errors = result.stepTolerances(action);
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(
                ofAction(result.givesWhittleIndices() ? "index" : "priority", action),
                row -> estimated
                        ? reward.aligned(reward.estimate(indices.get(row), errors.get(row)), indices.get(row), ' ')
                        : reward.text(indices.get(row), errors.get(row))));
        if (estimated) {
            columns.add(new Column("error", row -> NumberColumn.error(errors.get(row))));
        }
        if (finite != null) {
            columns.add(new Column(
                    finite.method().key(),
                    row -> reward.text(
                            finite.stepIndices(action).get(row),
                            finite.stepTolerances(action).get(row))));
        }
        columns.add(new Column("myopic", row -> reward.text(solution.myopic(action, row))));
        if (result.checksPcl()) {
            columns.add(new Column(
                    "work", row -> Numbers.fixed(result.marginalWork().get(row), estimated ? 2 : 4)));
        }
        check.ifPresent(other -> {
            Values doubts = other.stepTolerances(action);
            columns.add(new Column(
                    "point-based", row -> reward.text(other.stepIndices(action).get(row), doubts.get(row))));
            columns.add(new Column("difference", row -> reward.text(difference(other, action, row), doubts.get(row))));
        });
        return columns;
    }

    private static String answer(IndexEstimate estimate, NumberColumn reward) {
        return estimate.error().isPresent()
                ? NumberColumn.withError(estimate.index(), estimate.error().getAsDouble())
                : reward.text(estimate.index())
                        + " (on a finite approximation that includes this belief; its error is not estimated)";
    }
}
