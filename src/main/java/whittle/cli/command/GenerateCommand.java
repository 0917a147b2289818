package whittle.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.cli.option.SettingOptions;
import whittle.cli.output.ProgressBar;
import whittle.index.Verdict;
import whittle.io.ProjectFile;
import whittle.model.Project;
import whittle.study.Solver;
import whittle.study.generator.ErrorStructure;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;
import whittle.study.generator.RewardShape;

/** {@code whittle generate}: writes a project of random hidden arms. */
@Command(
        name = "generate",
        description = "Makes a project of random arms. --seed seeds the arms as well as the simulation.")
public final class GenerateCommand implements Callable<Integer> {
    private static final GeneratorSettings DEFAULT = GeneratorSettings.DEFAULT;

    @Option(names = "--arms", paramLabel = "N", description = "The number of arms. Default: ${DEFAULT-VALUE}.")
    private int arms = DEFAULT.arms();

    @Option(names = "--states", paramLabel = "M", description = "The states of each arm. Default: ${DEFAULT-VALUE}.")
    private int states = DEFAULT.states();

    @Option(
            names = "--stickiness",
            paramLabel = "S",
            description = "The chance of staying put instead of taking a random step. Default: ${DEFAULT-VALUE}.")
    private double stickiness = DEFAULT.stickiness();

    @Option(
            names = "--reward",
            paramLabel = "SHAPE",
            description = "linear, convex, concave, random or channel. Default: ${DEFAULT-VALUE}.")
    private String reward = DEFAULT.reward().key();

    @Option(
            names = "--errors",
            paramLabel = "NAME",
            description = "symmetric, state-independent, asymmetric or random. Default: ${DEFAULT-VALUE}.")
    private String errors = DEFAULT.errors().key();

    @Option(
            names = "--noise",
            paramLabel = "X",
            description = "The chance that a reading follows the error structure. Default: ${DEFAULT-VALUE}.")
    private double noise = DEFAULT.noise();

    @Option(
            names = "--pcl-only",
            description = "Drop the arms whose finite approximation is not PCL-indexable, and draw others.")
    private boolean pclOnly;

    @Option(names = "--output", paramLabel = "F", description = "The project to write. Default: standard output.")
    private @Nullable Path output;

    @Mixin
    private SettingOptions options = new SettingOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        Project template = options.apply(Generator.TEMPLATE, spec.commandLine().getErr()::println);
        GeneratorSettings settings = new GeneratorSettings(
                arms,
                states,
                stickiness,
                SettingOptions.choice("--reward", RewardShape.class, reward),
                SettingOptions.choice("--errors", ErrorStructure.class, errors),
                noise,
                template.simulation().seed(),
                pclOnly);
        Generator.Result result;
        try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
            result = Generator.generate(settings, template, new Solver(), bar);
        }
        if (pclOnly) {
            spec.commandLine()
                    .getErr()
                    .println("whittle: kept " + arms + " and dropped " + result.dropped() + " as not PCL-indexable"
                            + Verdict.APPROXIMATE + ".");
        }
        if (output == null) {
            spec.commandLine().getOut().print(ProjectFile.toText(result.project()));
        } else {
            ProjectFile.write(result.project(), output);
        }
        return 0;
    }
}
