package whittle.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import whittle.model.settings.Section;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/** Finds what stops a project from being computed. */
public final class Validator {
    private Validator() {}

    /** Every problem: those of the settings first, then arm by arm, then those of its own policies. */
    public static List<Problem> problems(Project project) {
        Variables variables = new Variables(project.variables());
        List<Problem> found = indexSettings(project);
        found.addAll(variables.problems());
        if (project.arms().isEmpty()) {
            found.add(Problem.of("arms", "the project needs at least one arm"));
        } else if (project.armCount() > Limits.ARMS) {
            found.add(Problem.of("arms", "there may be at most " + Limits.ARMS + " arms, copies counted"));
        } else {
            Settings.ACTIVE_ARMS.problem(project).ifPresent(found::add);
            Settings.ACTIVATION.problem(project).ifPresent(found::add);
            Settings.BUDGET.problem(project).ifPresent(found::add);
        }
        check(Section.RULES, project, found);
        check(Section.SIMULATION, project, found);
        check(Section.LEARNING, project, found);
        for (int entry = 0; entry < project.arms().size(); entry++) {
            found.addAll(new ArmValidator(entry, project.arms().get(entry), variables).problems());
        }
        found.addAll(PolicyValidator.problems(project));
        return found;
    }

    /** What stops one entry from being indexed: its own problems, and those of the variables, the discount and the index settings. */
    public static List<Problem> problems(Project project, int entry) {
        Variables variables = new Variables(project.variables());
        List<Problem> found = indexSettings(project);
        found.addAll(variables.problems());
        found.addAll(new ArmValidator(entry, project.arms().get(entry).asBelieved(), variables).problems());
        return found;
    }

    /** What is wrong with one of the project's own policies, raced or not, in a few words. */
    public static Optional<String> fault(Project project, CustomPolicy policy) {
        return PolicyValidator.nameFault(project, policy.name()).or(() -> PolicyValidator.ruleFault(project, policy));
    }

    /** Returns the project, or throws {@link InvalidInputException} with all its problems. */
    public static Project requireValid(Project project) {
        List<Problem> found = problems(project);
        if (!found.isEmpty()) {
            throw new InvalidInputException(found);
        }
        return project;
    }

    /** Returns the belief scaled to sum to exactly 1, or throws {@link InvalidInputException} if it is none. */
    public static double[] requireBelief(double[] belief, int states) {
        if (belief.length != states || !isBelief(belief)) {
            throw new InvalidInputException("a belief must be " + states + " probabilities that sum to 1");
        }
        return Matrix.vector(belief).normalised().row(0);
    }

    static boolean isBelief(double[] belief) {
        return Arrays.stream(belief).allMatch(p -> p >= 0)
                && Math.abs(Arrays.stream(belief).sum() - 1) <= Limits.SUM_TOLERANCE;
    }

    private static List<Problem> indexSettings(Project project) {
        List<Problem> found = new ArrayList<>();
        Settings.DISCOUNT.problem(project).ifPresent(found::add);
        check(Section.INDEX, project, found);
        return found;
    }

    private static void check(Section section, Project project, List<Problem> found) {
        for (Setting<?> setting : Settings.of(section)) {
            setting.problem(project).ifPresent(found::add);
        }
    }

    /**
     * The arm without a list of actions, for a result that speaks of acting and resting.
     *
     * @param what that result, as the subject of the sentence that refuses any other arm
     */
    public static Arm requirePlain(Arm arm, String what) {
        return (arm.hasActions() ? arm.withoutFormulas() : arm)
                .plain()
                .orElseThrow(() -> new InvalidInputException(what
                        + " is only for an arm with two actions: a rest that shows nothing, and one that costs 1."));
    }
}
