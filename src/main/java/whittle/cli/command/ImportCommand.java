package whittle.cli.command;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whittle.io.ProjectFile;
import whittle.io.importing.Importer;
import whittle.io.importing.ProjectImport;
import whittle.io.importing.layout.ArrayAxes;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.NumberText;
import whittle.io.text.ValueList;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;

/** {@code whittle import}: makes a project from files of matrices. */
@Command(
        name = "import",
        sortOptions = false,
        description = {
            "Makes a project from matrices in CSV, text, .xlsx, .mat, .npy, .npz or source files.",
            "Write F:NAME to choose one variable, title or sheet of a file."
        })
public final class ImportCommand implements Callable<Integer> {
    private static final int LISTED = 20;

    private final Map<Part, String> byRole = new EnumMap<>(Part.class);

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "Files whose matrices are called P, E, R or P0, P1, R0, R1.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--transition", paramLabel = "F", order = 1, description = "The transition matrix P.")
    void transition(String file) {
        byRole.put(Part.TRANSITION, file);
    }

    @Option(names = "--observation", paramLabel = "F", order = 2, description = "The observation matrix E.")
    void observation(String file) {
        byRole.put(Part.OBSERVATION, file);
    }

    @Option(
            names = "--reward",
            paramLabel = "F",
            order = 3,
            description = "The reward matrix R, or a reward per state.")
    void reward(String file) {
        byRole.put(Part.REWARD, file);
    }

    @Option(names = "--passive-transition", paramLabel = "F", order = 4, description = "The passive matrix P0.")
    void passiveTransition(String file) {
        byRole.put(Part.PASSIVE_TRANSITION, file);
    }

    @Option(names = "--passive-reward", paramLabel = "F", order = 5, description = "The passive reward per state.")
    void passiveReward(String file) {
        byRole.put(Part.PASSIVE_REWARD, file);
    }

    @Option(names = "--initial-belief", paramLabel = "F", order = 6, description = "The initial belief.")
    void initialBelief(String file) {
        byRole.put(Part.INITIAL_BELIEF, file);
    }

    @Option(names = "--cost", paramLabel = "F", order = 3, description = "Costs, in place of rewards.")
    private @Nullable String cost;

    @Option(
            names = "--axes",
            paramLabel = "LIST",
            order = 6,
            description =
                    "What the axes of the transitions count: arm, action, state and next, as in action,state,next.")
    private @Nullable String axes;

    @Option(
            names = "--reward-axes",
            paramLabel = "LIST",
            order = 6,
            description = "The same for the rewards, which may also have the axis observation.")
    private @Nullable String rewardAxes;

    @Option(
            names = "--active-first",
            order = 6,
            description = "On an axis for the action, 0 is active and 1 is passive.")
    private boolean activeFirst;

    @Option(
            names = "--action-costs",
            paramLabel = "LIST",
            order = 6,
            description = "The cost of each action, in the order of the files, as in 0,1,2.5. The rest costs 0.")
    private @Nullable String actionCosts;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F",
            order = 7,
            description = "The project file; standard output without it.")
    private @Nullable Path output;

    @Option(names = "--name", paramLabel = "TEXT", order = 8, description = "The project's name.")
    private String name = "";

    @Option(names = "--discount", paramLabel = "X", order = 9, description = "The discount factor (0.9).")
    private @Nullable String discount;

    @Option(names = "--active-arms", paramLabel = "K", order = 10, description = "The arms active in each epoch (1).")
    private @Nullable Integer activeArms;

    @Option(
            names = "--budget",
            paramLabel = "B",
            order = 10,
            description = "The most that an epoch's actions may cost, in place of K.")
    private @Nullable String budget;

    @Option(names = "--copies", paramLabel = "N", order = 11, description = "The copies of each arm (1).")
    private @Nullable Integer copies;

    @Option(names = "--transpose", order = 12, description = "Transpose a matrix whose columns sum to 1.")
    private boolean transpose;

    @Option(
            names = {"--normalise", "--normalize"},
            order = 13,
            description = "Rescale rows that are rounded, sum to 100, or are counts.")
    private boolean normalise;

    @Option(names = "--reorder", order = 14, description = "Not needed: labels are always followed.", hidden = true)
    private boolean reorder;

    @Option(names = "--ignore-case", order = 15, description = "Match labels that differ only in case.")
    private boolean ignoreCase;

    @Override
    public Integer call() throws IOException {
        if (files.isEmpty() && !byRole.containsKey(Part.TRANSITION)) {
            throw new InvalidInputException("give --transition F, or a file with matrices called P, E and R.");
        }
        if (budget != null && activeArms != null) {
            throw new InvalidInputException("give --active-arms or --budget, not both.");
        }
        MatrixSet matrices = Importer.read(files);
        for (Map.Entry<Part, String> entry : byRole.entrySet()) {
            matrices =
                    matrices.without(entry.getKey()).plus(read(entry.getValue()).as(entry.getKey()));
        }
        if (cost != null) {
            if (byRole.containsKey(Part.REWARD)) {
                throw new InvalidInputException("give --reward or --cost, not both.");
            }
            MatrixSet costs = read(cost).as(Part.REWARD);
            matrices = matrices.without(Part.REWARD)
                    .plus(new MatrixSet(
                            costs.matrices().stream().map(NamedMatrix::negated).toList(), costs.notes()));
        }
        ProjectImport imported = ProjectImport.of(
                matrices.withActionCosts(
                        parsed("--action-costs", actionCosts, ValueList::parse).orElse(List.of()), "--action-costs"),
                accepted(),
                AxesChoice.ofTransitions(parsed("--axes", axes, ArrayAxes::parse))
                        .activeFirst(activeFirst),
                AxesChoice.ofRewards(parsed("--reward-axes", rewardAxes, ArrayAxes::parse)));
        PrintWriter err = spec.commandLine().getErr();
        imported.notes().stream().limit(LISTED).forEach(note -> err.println("note: " + note));
        if (imported.notes().size() > LISTED) {
            err.println("note: and " + (imported.notes().size() - LISTED) + " more");
        }
        Project project = withFlags(imported.project());
        if (project.budget().isPresent() && budget == null && !imported.givesLimit()) {
            err.println("note: No budget was given, so it is "
                    + NumberText.format(project.budget().getAsDouble()) + ". Set it with --budget.");
        }
        err.flush();
        requireSound(project, imported.offers());
        if (output == null) {
            spec.commandLine().getOut().print(ProjectFile.toText(project));
            spec.commandLine().getOut().flush();
        } else {
            requireNotAnInput(output);
            ProjectFile.write(project, output);
        }
        return 0;
    }

    private static MatrixSet read(String argument) {
        String file = fileIn(argument);
        return Importer.read(
                path(file), file.equals(argument) ? "" : argument.substring(file.length() + 1), Progress.NONE);
    }

    private static <T> Optional<T> parsed(String flag, @Nullable String text, Function<String, T> parser) {
        try {
            return Optional.ofNullable(text).map(parser);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(flag + ": " + e.getMessage(), e);
        }
    }

    /** A colon chooses a matrix only where it is not part of the file's name. */
    private static String fileIn(String argument) {
        int colon = argument.lastIndexOf(':');
        return colon > 0 && !new File(argument).exists() && new File(argument.substring(0, colon)).isFile()
                ? argument.substring(0, colon)
                : argument;
    }

    private static Path path(String file) {
        try {
            return Path.of(file);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(file + " is not a file name that this system and locale allow.", e);
        }
    }

    private Set<Mistake> accepted() {
        Set<Mistake> accepted = EnumSet.noneOf(Mistake.class);
        Map.of(
                        Mistake.TRANSPOSED,
                        transpose,
                        Mistake.ROUNDED,
                        normalise,
                        Mistake.LABEL_ORDER,
                        reorder,
                        Mistake.LABEL_CASE,
                        ignoreCase)
                .forEach((mistake, given) -> {
                    if (given) {
                        accepted.add(mistake);
                    }
                });
        return accepted;
    }

    private Project withFlags(Project imported) {
        Project limited = activeArms != null
                ? Project.of(imported.discount(), activeArms, imported.arms())
                : parsed("--budget", budget, NumberText::parse)
                        .map(imported::withBudget)
                        .orElse(imported);
        Project project = limited.withName(name)
                .withDiscount(discount == null ? imported.discount() : NumberText.parse(discount));
        Integer each = copies;
        return each == null
                ? project
                : project.withArms(
                        project.arms().stream().map(arm -> arm.withCopies(each)).toList());
    }

    /** Puts each offered fix, with its flag, ahead of the problems that it would mend. */
    private static void requireSound(Project project, List<ProjectImport.Offer> offers) {
        List<Problem> problems = new ArrayList<>();
        for (ProjectImport.Offer offer : offers) {
            problems.add(new Problem(
                    offer.entry(),
                    project.arms().get(offer.entry()).name(),
                    offer.fix().part().key(),
                    Problem.NONE,
                    Problem.NONE,
                    offer.fix().description() + " To do so, add "
                            + offer.fix().mistake().flag() + "."));
        }
        problems.addAll(Validator.problems(project));
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }

    private void requireNotAnInput(Path target) throws IOException {
        List<Path> inputs = new ArrayList<>(files);
        Stream.concat(byRole.values().stream(), Stream.ofNullable(cost))
                .forEach(argument -> inputs.add(path(fileIn(argument))));
        for (Path input : inputs) {
            if (Files.isRegularFile(target) && Files.isSameFile(input, target)) {
                throw new InvalidInputException(
                        "--output " + target + " would overwrite an input. Choose another name.");
            }
        }
    }
}
