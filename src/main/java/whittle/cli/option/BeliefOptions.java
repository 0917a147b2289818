package whittle.cli.option;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whittle.io.file.InputFile;
import whittle.io.file.TextInput;
import whittle.io.text.NumberText;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.Validator;

/** The flags that name further beliefs at which a command is to answer. */
public final class BeliefOptions {
    private static final int MOST_MEGABYTES = 200;

    @Option(names = "--at", paramLabel = "P1,P2,...", description = "Also answer at this belief. May be repeated.")
    private List<String> at = new ArrayList<>();

    @Option(names = "--at-file", paramLabel = "F", description = "Further beliefs, one to a line, written as for --at.")
    private @Nullable Path file;

    /** A belief, and how it was typed. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Asked(String text, double[] probabilities) {
        public boolean fits(Arm arm) {
            return probabilities.length == arm.stateCount()
                    && (arm.kind() == ArmKind.HIDDEN
                            || Arrays.stream(probabilities).anyMatch(p -> p == 1));
        }
    }

    /** In their order. Each fits some arm of the project. */
    public List<Asked> read(Project project) {
        List<Asked> beliefs = new ArrayList<>();
        at.forEach(text -> beliefs.add(belief(text, project, "--at " + text)));
        if (file != null) {
            List<String> lines = InputFile.read(file, MOST_MEGABYTES, (in, size) -> {
                BufferedReader reader = new BufferedReader(new TextInput(in));
                List<String> all = new ArrayList<>();
                for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                    all.add(line.strip());
                }
                return all;
            });
            for (int line = 0; line < lines.size(); line++) {
                if (!lines.get(line).isEmpty()) {
                    beliefs.add(belief(lines.get(line), project, file + ", line " + (line + 1)));
                }
            }
        }
        return beliefs;
    }

    private static Asked belief(String text, Project project, String place) {
        try {
            double[] belief = Arrays.stream(text.split(",", -1))
                    .mapToDouble(NumberText::parse)
                    .toArray();
            if (project.arms().stream().noneMatch(new Asked(text, belief)::fits)) {
                throw new InvalidInputException(
                        "it fits no arm. Give one probability for each state; a fully observed arm takes only 0 and 1.");
            }
            return new Asked(text, Validator.requireBelief(belief, belief.length));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(place + ": " + e.getMessage(), e);
        }
    }
}
