package whittle.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import whittle.belief.BeliefSpace;
import whittle.cli.option.BeliefOptions;
import whittle.cli.option.ProjectOptions;
import whittle.cli.output.JsonOutput;
import whittle.cli.output.SpaceOutput;
import whittle.cli.output.TextTable;
import whittle.index.SubsidyPolicy;
import whittle.model.Arm;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.study.Solver;

/** {@code whittle value}: prints the optimal values and policy of each arm alone, at one subsidy. */
@Command(name = "value", description = "Solves each arm alone at one subsidy, for its values and its policy.")
public final class ValueCommand extends PrintingCommand {
    @Option(names = "--subsidy", required = true, paramLabel = "X", description = "What a passive epoch pays.")
    private double subsidy;

    @Mixin
    private BeliefOptions at = new BeliefOptions();

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    private record Answer(double value, boolean active) {}

    /** One entry's answers at its listed beliefs, and at those asked for that fit it. */
    private record Solved(SpaceOutput space, List<Optional<Answer>> listed, List<Optional<Answer>> asked) {}

    @Override
    void run() throws IOException {
        Project project = options.load();
        List<BeliefOptions.Asked> asked = at.read(project);
        for (int entry = 0; entry < project.arms().size(); entry++) {
            Validator.requirePlain(project.arms().get(entry), project.armName(entry) + ": whittle value");
        }
        List<Optional<BeliefSpace>> spaces = withProgress(progress -> Solver.spaces(project, progress));
        List<Solved> entries = IntStream.range(0, spaces.size())
                .mapToObj(entry -> solve(new SpaceOutput(project, entry, spaces.get(entry)), asked))
                .toList();
        entries.forEach(entry -> entry.space.warnIfCoarsened(err()));
        if (!json) {
            entries.forEach(entry -> print(entry, asked));
            return;
        }
        JsonOutput.print(out(), project, generator -> {
            generator.writeNumberField("subsidy", subsidy);
            generator.writeArrayFieldStart("arms");
            for (Solved entry : entries) {
                generator.writeStartObject();
                entry.space.write(generator);
                write(generator, "values", "active", entry.listed);
                write(generator, "at", "atActive", entry.asked);
                generator.writeEndObject();
            }
            generator.writeEndArray();
        });
    }

    private Solved solve(SpaceOutput space, List<BeliefOptions.Asked> asked) {
        Arm arm = space.project().arms().get(space.entry());
        SubsidyPolicy.caveat(arm, space.project().criterion())
                .ifPresent(
                        caveat -> err().println("whittle: " + space.project().armName(space.entry()) + ": " + caveat));
        SubsidyPolicy policy =
                withProgress(progress -> new SubsidyPolicy(arm, space.project().criterion(), subsidy, progress));
        ToDoubleFunction<double[]> values = withProgress(policy::limits);
        Function<double[], Optional<Answer>> answer =
                belief -> Optional.of(new Answer(values.applyAsDouble(belief), policy.acts(belief)));
        return new Solved(
                space,
                IntStream.range(0, space.size())
                        .mapToObj(row -> answer.apply(space.belief(row)))
                        .toList(),
                asked.stream()
                        .map(belief ->
                                belief.fits(arm) ? answer.apply(belief.probabilities()) : Optional.<Answer>empty())
                        .toList());
    }

    private static void write(JsonGenerator json, String values, String actions, List<Optional<Answer>> answers)
            throws IOException {
        json.writeArrayFieldStart(values);
        for (Optional<Answer> answer : answers) {
            json.writeObject(answer.map(Answer::value).orElse(null));
        }
        json.writeEndArray();
        json.writeArrayFieldStart(actions);
        for (Optional<Answer> answer : answers) {
            json.writeObject(answer.map(Answer::active).orElse(null));
        }
        json.writeEndArray();
    }

    private void print(Solved entry, List<BeliefOptions.Asked> asked) {
        SpaceOutput space = entry.space;
        out().println((space.entry() > 0 ? "\n" : "") + space.project().armName(space.entry()) + " at a subsidy of "
                + Numbers.exact(subsidy)
                + (space.project().criterion().isAverage() ? ". Values are relative to the start." : ""));
        TextTable table = new TextTable(Stream.concat(space.header().stream(), Stream.of("value", "action"))
                .toList());
        for (int row = 0; row < space.size(); row++) {
            List<String> cells = space.cells(row);
            cells.addAll(words(entry.listed.get(row)));
            table.add(cells);
        }
        table.print(out());
        for (int k = 0; k < asked.size(); k++) {
            out().println("value at " + asked.get(k).text() + ": " + String.join(", ", words(entry.asked.get(k))));
        }
    }

    private static List<String> words(Optional<Answer> answer) {
        return answer.map(found -> List.of(Numbers.significant(found.value, 6), found.active ? "active" : "passive"))
                .orElse(List.of("not a belief of this arm"));
    }
}
