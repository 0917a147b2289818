package whittle.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whittle.io.study.SpotText;
import whittle.io.text.ValueList;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.PointIndex;
import whittle.study.custom.Spot;

/** The flags that make a study of a project, with no study file. */
public final class SweepOptions {
    @Option(
            names = "--vary",
            paramLabel = "NAME=VALUES",
            description =
                    "Study a project along a variable, a setting or a parameter of its model, as in miss=0:0.1:0.5,0.9. At most twice.")
    private List<String> varied = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "BELIEF",
            description =
                    "Chart the verdict, and the index at this belief, state or 'initial', in place of a race. Repeatable.")
    private List<String> at = new ArrayList<>();

    @Option(
            names = "--arm",
            paramLabel = "NAME-OR-N",
            description = "The arm whose index is charted. Default: the first.")
    private @Nullable String arm;

    @Option(
            names = "--action",
            paramLabel = "N",
            description = "The action whose step index is charted, where the rest is 0. Default: 1.")
    private @Nullable Integer action;

    @Option(
            names = "--fairness",
            description = "Chart each policy's longest rest, evenness and worst-off arm, as under rules or a budget.")
    private boolean fairness;

    @Option(names = "--race", description = "Race the policies as well as charting the index.")
    private boolean race;

    /** Whether any of these flags is given. */
    public boolean given() {
        return !varied.isEmpty() || !at.isEmpty() || arm != null || action != null || race || fairness;
    }

    public CustomStudy study(Project project) {
        if (varied.isEmpty() || varied.size() > 2) {
            throw new InvalidInputException(Problem.of(
                    "--vary", "give it once or twice to study a project, as in --vary discount=0.5:0.1:0.9"));
        }
        CustomStudy study = CustomStudy.of(
                        project,
                        varied.stream().map(text -> axis(text, project)).toList())
                .withFairness(fairness);
        if ((at.isEmpty() && arm == null && action == null) || project.arms().isEmpty()) {
            return study;
        }
        int entry = arm == null ? 0 : ProjectOptions.entry(project, arm);
        Arm charted = project.arms().get(entry);
        List<Spot> spots = at.stream()
                .flatMap(text -> blaming("--at " + text, () -> SpotText.parse(text, charted.states())).stream())
                .toList();
        return study.withIndex(
                new PointIndex(entry, action == null ? 1 : action, at.isEmpty() ? Spot.suggested(charted) : spots),
                race);
    }

    private static Axis axis(String text, Project project) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2) {
            throw new InvalidInputException(
                    Problem.of("--vary " + text, "write a name and its values, as in " + text + "=0:0.1:0.5"));
        }
        return blaming("--vary " + parts[0], () -> Axis.named(parts[0].strip(), ValueList.parse(parts[1]), project));
    }

    private static <T> T blaming(String flag, Supplier<T> read) {
        try {
            return read.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(flag + ": " + e.getMessage(), e);
        }
    }
}
