package whittle.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import whittle.cli.option.BeliefOptions;
import whittle.cli.option.ProjectOptions;
import whittle.cli.output.IndexOutput;
import whittle.cli.output.JsonOutput;
import whittle.cli.output.SpaceOutput;
import whittle.index.ArmJob;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.index.IndexEstimate;
import whittle.index.greedy.AchievableRegion;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.study.SolvedArm;
import whittle.study.Solver;

/** {@code whittle index}: prints each arm's indices, and whether it is indexable. */
@Command(name = "index", description = "Computes the Whittle indices and the indexability verdict of each arm.")
public final class IndexCommand extends PrintingCommand {
    @Mixin
    private BeliefOptions at = new BeliefOptions();

    @Option(names = "--certify", description = "Prove a bracket around the true arm's index at each --at.")
    private boolean certify;

    @Option(
            names = "--certify-width",
            paramLabel = "X",
            description = "Stop narrowing a bracket at this width. Default: 1e-5 times the reward scale.")
    private @Nullable Double certifyWidth;

    @Option(
            names = "--certify-seconds",
            paramLabel = "S",
            description = "Stop narrowing a bracket after this long; 0 is no limit. Default: 10.")
    private double certifySeconds = 10;

    @Option(names = "--check-accuracy", description = "Add the point-based index and the difference beside each index.")
    private boolean checkAccuracy;

    @Option(
            names = "--region",
            description =
                    "Add the corners of the achievable region's upper boundary, from the initial belief or state.")
    private boolean region;

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    @Override
    void run() throws IOException {
        Project project = options.load();
        List<BeliefOptions.Asked> beliefs = at.read(project);
        checkCertifyOptions(project, beliefs);
        for (int entry = 0; region && entry < project.arms().size(); entry++) {
            Validator.requirePlain(project.arms().get(entry), project.armName(entry) + ": --region");
        }
        List<IndexOutput> answers = withProgress(progress -> {
            List<ArmSolution> solutions = new Solver().solveAll(project, progress);
            return IntStream.range(0, solutions.size())
                    .mapToObj(entry -> report(project, entry, solutions.get(entry), beliefs, progress))
                    .toList();
        });
        answers.forEach(answer -> answer.space().warnIfCoarsened(err()));
        if (!json) {
            answers.forEach(answer -> answer.print(out()));
            return;
        }
        JsonOutput.print(out(), project, generator -> {
            generator.writeArrayFieldStart("arms");
            for (IndexOutput answer : answers) {
                answer.write(generator);
            }
            generator.writeEndArray();
        });
    }

    private void checkCertifyOptions(Project project, List<BeliefOptions.Asked> beliefs) {
        for (Arm arm : certify ? project.arms() : List.<Arm>of()) {
            ArmJob.whyNoCertificate(arm, project.criterion()).ifPresent(reason -> {
                throw new InvalidInputException(Problem.of("discount", reason));
            });
        }
        if (certify && beliefs.isEmpty()) {
            throw new InvalidInputException(Problem.of("--certify", "needs a belief. Add one with --at"));
        }
        if (certifyWidth != null && !certify) {
            throw new InvalidInputException(Problem.of("--certify-width", "needs --certify"));
        }
        if (certifyWidth != null && !(certifyWidth >= 0)) {
            throw new InvalidInputException(
                    Problem.of("--certify-width", "must be 0 or more, not " + Numbers.exact(certifyWidth)));
        }
        if (!(certifySeconds >= 0)) {
            throw new InvalidInputException(
                    Problem.of("--certify-seconds", "must be 0 or more, not " + Numbers.exact(certifySeconds)));
        }
    }

    private IndexOutput report(
            Project project, int entry, ArmSolution solution, List<BeliefOptions.Asked> beliefs, Progress progress) {
        Arm arm = project.arms().get(entry);
        List<double[]> fitting = beliefs.stream()
                .filter(belief -> belief.fits(arm))
                .map(BeliefOptions.Asked::probabilities)
                .toList();
        Iterator<List<IndexEstimate>> estimates = (arm.actionCount() == 2
                        ? solution.estimatesAt(fitting, progress).stream().map(List::of)
                        : fitting.stream().map(belief -> solution.stepsAt(belief, progress)))
                .iterator();
        List<IndexOutput.Spot> spots = new ArrayList<>();
        for (BeliefOptions.Asked belief : beliefs) {
            spots.add(
                    belief.fits(arm)
                            ? spot(belief, estimates.next(), arm, solution, progress)
                            : new IndexOutput.Spot(belief.text(), List.of(), List.of(), List.of()));
        }
        if (checkAccuracy && solution.space().isEmpty()) {
            err().println("note: " + project.armName(entry)
                    + " is fully observed, so --check-accuracy has no space of beliefs to check.");
        }
        return new IndexOutput(
                new SpaceOutput(project, entry, solution.space()),
                solution,
                spots,
                certify,
                solution.space().filter(space -> checkAccuracy).map(space -> solution.checkAccuracy(progress)),
                region ? Optional.of(region(new SolvedArm(project, entry, solution), progress)) : Optional.empty());
    }

    private static AchievableRegion region(SolvedArm arm, Progress progress) {
        try {
            return arm.region(progress);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(arm.name() + ": " + e.getMessage(), e);
        }
    }

    private IndexOutput.Spot spot(
            BeliefOptions.Asked belief, List<IndexEstimate> steps, Arm arm, ArmSolution solution, Progress progress) {
        List<String> notes = new ArrayList<>();
        List<Bracket> brackets = new ArrayList<>();
        for (int action = 1; action <= steps.size(); action++) {
            IndexEstimate estimate = steps.get(action - 1);
            String place = belief.text() + (steps.size() > 1 ? " for " + arm.actionName(action) : "");
            estimate.warning(solution.result().checksPcl() ? "subsidies" : "prices")
                    .ifPresent(warning -> notes.add("At " + place + ": " + warning));
            if (!estimate.converged()) {
                notes.add("The index at " + place + " may not have the accuracy asked for.");
            }
            if (certify) {
                Bracket bracket = bracket(belief, action, place, solution, notes, progress);
                bracket.contradiction(estimate.index(), estimate.error().orElse(Double.POSITIVE_INFINITY))
                        .ifPresent(warning -> notes.add("At " + place + ": " + warning));
                brackets.add(bracket);
            }
        }
        return new IndexOutput.Spot(belief.text(), steps, brackets, notes);
    }

    private Bracket bracket(
            BeliefOptions.Asked belief,
            int action,
            String place,
            ArmSolution solution,
            List<String> notes,
            Progress progress) {
        double width = certifyWidth == null ? Bracket.DEFAULT_WIDTH * solution.rewardScale() : certifyWidth;
        long began = System.nanoTime();
        Progress limited = Progress.of(
                progress::report,
                () -> progress.cancelled() || (certifySeconds > 0 && System.nanoTime() - began > 1e9 * certifySeconds));
        Bracket bracket = solution.certify(belief.probabilities(), action, width, limited, narrower -> {});
        if (bracket.width() > width) {
            notes.add("The bracket at " + place + " is " + Numbers.significant(bracket.width(), 2) + " wide, not "
                    + Numbers.significant(width, 2) + ": "
                    + (limited.cancelled()
                            ? "its " + Numbers.exact(certifySeconds) + " s ran out (--certify-seconds)."
                            : "it has stopped narrowing."));
        }
        return bracket;
    }
}
