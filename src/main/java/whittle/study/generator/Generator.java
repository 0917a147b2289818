package whittle.study.generator;

import java.util.ArrayList;
import java.util.List;
import whittle.index.ArmSolution;
import whittle.index.Verdict;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.study.Solver;

/** Makes random populations. The first arms of a larger population are those of a smaller one with the same seed. */
public final class Generator {
    /** The settings of a generated project when no others are given: discount 0.9 and one active arm. */
    public static final Project TEMPLATE = Project.of(0.9, 1, List.of());

    private static final int DROPS_PER_ARM = 50;
    private static final int FIRST_BATCH = 10;

    private Generator() {}

    /**
     * A generated project.
     *
     * @param dropped the arms that were drawn and left out because their finite arms are not PCL-indexable
     */
    public record Result(Project project, int dropped) {}

    /**
     * Gives up, with {@link InvalidInputException}, once fewer than one arm in 50 has been PCL-indexable.
     *
     * @param template gives everything but the arms; its discount and index settings decide what is PCL-indexable
     * @param solver is left knowing the indices of the arms that it checked
     */
    public static Result generate(GeneratorSettings settings, Project template, Solver solver, Progress progress) {
        List<Problem> problems = problems(settings, template);
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        Limits.requireMemory(
                settings.arms() * 24.0 * settings.states() * (settings.states() + 4),
                "The population",
                "generator.arms",
                "Ask for fewer arms or states.");
        List<Arm> arms = new ArrayList<>();
        int dropped = 0;
        while (arms.size() < settings.arms()) {
            int kept = arms.size();
            if (dropped >= DROPS_PER_ARM * (kept + 1)) {
                throw new InvalidInputException(
                        Problem.of(
                                "generator.pclOnly",
                                "only " + kept + " of " + (kept + dropped)
                                        + " arms were PCL-indexable. Use the interpolate projection or a lower discount, or keep all arms."));
            }
            int size = Math.min(settings.arms(), kept + Math.max(FIRST_BATCH, kept));
            while (arms.size() < size) {
                progress.step((double) kept / settings.arms(), "Drawing arms");
                arms.add(RandomArm.of(settings, (long) arms.size() + dropped));
            }
            if (settings.pclOnly()) {
                Progress batch = progress.stage((double) kept / settings.arms(), (double) size / settings.arms());
                dropped += dropFailures(arms, kept, template, solver, batch);
            }
        }
        String description = "Generated from seed " + settings.seed() + ", with stickiness "
                + Numbers.exact(settings.stickiness()) + ", "
                + settings.reward().key() + " rewards, " + settings.errors().key() + " errors and noise "
                + Numbers.exact(settings.noise()) + "."
                + (settings.pclOnly()
                        ? " Dropped as not PCL-indexable" + Verdict.APPROXIMATE + ": " + dropped + "."
                        : "");
        String name =
                settings.arms() + " random " + settings.states() + "-state arm" + (settings.arms() == 1 ? "" : "s");
        return new Result(template.withArms(arms).withName(name).withDescription(description), dropped);
    }

    /** What would stop {@link #generate} from starting. */
    public static List<Problem> problems(GeneratorSettings settings, Project template) {
        List<Problem> problems = settings.problems();
        if (!problems.isEmpty()) {
            return problems;
        }
        Arm standIn = RandomArm.of(settings.withStates(2), 0).withCopies(settings.arms());
        return Validator.problems(template.withArms(List.of(standIn)));
    }

    // The arms kept earlier are asked for again, which costs nothing and keeps them in the solver's memory.
    private static int dropFailures(List<Arm> arms, int from, Project template, Solver solver, Progress progress) {
        Project finite = template.withIndex(template.index().onFiniteArm());
        List<ArmSolution> solutions = solver.solveAll(finite.withActiveArms(1).withArms(arms), progress);
        for (int i = arms.size() - 1; i >= from; i--) {
            if (!solutions.get(i).result().pclIndexable()) {
                arms.remove(i);
            }
        }
        return solutions.size() - arms.size();
    }
}
