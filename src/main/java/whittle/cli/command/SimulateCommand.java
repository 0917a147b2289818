package whittle.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import whittle.cli.option.ProjectOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.option.TableOptions;
import whittle.cli.output.JsonOutput;
import whittle.cli.output.TextTable;
import whittle.index.UpperBound;
import whittle.io.exporting.RaceTables;
import whittle.io.table.TableChoices;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.numeric.Parallel;
import whittle.simulation.Estimate;
import whittle.simulation.Fairness;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.simulation.RunRewards;
import whittle.study.Comparison;
import whittle.study.EachRun;
import whittle.study.FairnessText;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.study.Summary;

/** {@code whittle simulate}: races a project's policies, and prints their rewards and gains. */
@Command(name = "simulate", description = "Compares the policies by Monte Carlo, on common random numbers.")
public final class SimulateCommand extends PrintingCommand {
    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "The policy that gains are measured over. Default: myopic.")
    private @Nullable String baseline;

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            description = "average or discounted: the reward that the table's gains and gaps are in. JSON has both.")
    private String measure = Measure.AVERAGE.key();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The cores that play runs. It changes no digit. Default: all.")
    private int threads = Parallel.CORES;

    @Option(names = "--no-bound", description = "Skip the upper bound.")
    private boolean noBound;

    @Option(names = "--curves", description = "With --json, add each policy's curves and its shares of activations.")
    private boolean details;

    @Option(
            names = "--fairness",
            description =
                    "Add each policy's longest rest, evenness and worst-off arm, as under rules or a budget. JSON always has them.")
    private boolean fairness;

    @Option(names = "--each-run", description = "With --json, add the rewards of each run.")
    private boolean eachRun;

    @Option(
            names = "--output",
            paramLabel = "F",
            description = "Also save the table: as numbers in .csv, .tsv or .xlsx, or for a paper in .tex.")
    private @Nullable Path output;

    @Mixin
    private TableOptions tables = new TableOptions();

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    private Map<String, RunRewards> runRewards = Map.of();

    @Override
    void run() throws IOException {
        Project project = options.load();
        String reference = ProjectOptions.baseline(project, baseline);
        tables.check(output);
        fairness |= FairnessText.isUsual(project);
        if (!Set.of(Measure.AVERAGE.key(), Measure.DISCOUNTED.key()).contains(measure)) {
            throw new InvalidInputException(
                    Problem.of("--measure", "'" + measure + "' is not one of average, discounted"));
        }
        Race race = options.newRace(project, new Solver(), threads, !noBound);
        runRewards = eachRun ? EachRun.keep(race) : Map.of();
        Comparison comparison = withProgress(progress -> options.run(race, progress));
        if (output != null) {
            tables.write(
                    RaceTables.numbers(
                            new Summary(
                                    comparison, reference, SettingOptions.choice("--measure", Measure.class, measure)),
                            fairness),
                    TableChoices.saved(project, TableChoices.RACE),
                    output);
        }
        if (json) {
            JsonOutput.print(
                    out(),
                    project,
                    generator -> write(
                            generator, comparison, comparison.result(reference).orElseThrow()));
        } else {
            print(comparison, reference);
        }
    }

    private void write(JsonGenerator json, Comparison comparison, PolicyResult reference) throws IOException {
        UpperBound bound = comparison.bound();
        if (bound != null) {
            json.writeNumberField("upperBound", bound.infinite());
            json.writeNumberField("upperBoundWithinHorizon", bound.withinHorizon());
            json.writeNumberField("averageUpperBoundWithinHorizon", bound.averageWithinHorizon());
            json.writeNumberField("multiplier", bound.subsidy());
            JsonOutput.numbers(json, "multiplierRange", new double[] {bound.leastSubsidy(), bound.mostSubsidy()});
        }
        json.writeStringField("baseline", reference.id().key());
        json.writeArrayFieldStart("policies");
        for (PolicyResult result : comparison.policies()) {
            json.writeStartObject();
            json.writeStringField("name", result.id().key());
            json.writeNumberField("runs", result.runs());
            JsonOutput.estimate(json, "averageReward", result.averageReward());
            JsonOutput.estimate(json, "discountedReward", result.discountedReward());
            if (result.exactDiscountedReward() != null) {
                json.writeNumberField("exactDiscountedReward", result.exactDiscountedReward());
            }
            json.writeNumberField("impossibleFeedback", result.impossibleFeedback());
            JsonOutput.estimate(json, "averageGain", result.gainOver(reference, Measure.AVERAGE));
            JsonOutput.estimate(json, "discountedGain", result.gainOver(reference, Measure.DISCOUNTED));
            Optional<Estimate> regret = comparison.regret(result);
            if (regret.isPresent()) {
                JsonOutput.estimate(json, "regret", regret.get());
            }
            if (bound != null) {
                JsonOutput.estimate(
                        json, "gapToBound", comparison.gapToBound(result).orElseThrow());
                JsonOutput.estimate(
                        json,
                        "averageGapToBound",
                        comparison.gapToBound(result, Measure.AVERAGE).orElseThrow());
            }
            writeFairness(json, comparison.project(), Objects.requireNonNull(result.fairness()));
            RunRewards runs = runRewards.get(result.id().key());
            if (runs != null) {
                json.writeObjectFieldStart("eachRun");
                for (Measure total : List.of(Measure.AVERAGE, Measure.DISCOUNTED)) {
                    JsonOutput.numbers(
                            json, total.key(), runs.of(total, result.runs()).toArray());
                }
                json.writeEndObject();
            }
            if (details) {
                writeDetails(json, result);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        JsonOutput.strings(
                json,
                "notes",
                Stream.concat(comparison.notes().stream(), comparison.coincidences().stream())
                        .toList());
    }

    private static void writeFairness(JsonGenerator json, Project project, Fairness fairness) throws IOException {
        json.writeNumberField("longestRest", fairness.longestRest());
        JsonOutput.estimate(json, "evenness", fairness.evenness());
        json.writeStringField("worstOffArm", FairnessText.worstOffArm(project, fairness));
        JsonOutput.estimate(json, "worstOffReward", fairness.worstOffReward());
        JsonOutput.estimate(json, "spent", fairness.spent());
    }

    private static void writeDetails(JsonGenerator json, PolicyResult result) throws IOException {
        JsonOutput.numbers(json, "activationShare", result.activationShare().toArray());
        json.writeObjectFieldStart("curves");
        for (Measure measure : Measure.values()) {
            json.writeObjectFieldStart(measure.key());
            JsonOutput.numbers(json, "mean", result.curve(measure).mean().toArray());
            JsonOutput.numbers(
                    json, "standardError", result.curve(measure).standardError().toArray());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void print(Comparison comparison, String reference) {
        Summary summary =
                new Summary(comparison, reference, SettingOptions.choice("--measure", Measure.class, measure));
        TextTable table = new TextTable(summary.header());
        summary.rows().forEach(table::add);
        out().println(summary.settings() + " " + Summary.CREDIT);
        table.print(out());
        summary.notes().forEach(out()::println);
        if (fairness) {
            TextTable shares = new TextTable(FairnessText.header(comparison.project()));
            comparison.policies().forEach(result -> shares.add(FairnessText.row(comparison.project(), result)));
            out().println();
            shares.print(out());
            FairnessText.notes(comparison).forEach(out()::println);
        }
    }
}
