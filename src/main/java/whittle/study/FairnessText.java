package whittle.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.simulation.Fairness;
import whittle.simulation.PolicyResult;

/** Puts each policy's {@link Fairness} into words and rounded numbers, for the window and the command line. */
public final class FairnessText {
    public static final String LONGEST_REST = "Longest rest";
    public static final String EVENNESS = "Evenness";
    public static final String WORST_OFF_ARM = "Worst-off arm";
    public static final String WORST_OFF_REWARD = "Worst-off reward";

    public static final String MEANING = "The longest rest is over all arms and runs. Evenness is Jain's index of the"
            + " arms' activations within a run: 1 if all have as many. The worst-off arm has the least mean reward per"
            + " epoch; among many similar arms, the least is low partly by luck.";

    private FairnessText() {}

    /** Whether a race of this project shows them without being asked. */
    public static boolean isUsual(Project project) {
        return project.rules().any() || project.budget().isPresent();
    }

    public static String spentTitle(Project project) {
        return project.budget().isPresent() ? "Spent per epoch" : "Active per epoch";
    }

    public static List<String> header(Project project) {
        return List.of("Policy", LONGEST_REST, EVENNESS, WORST_OFF_ARM, WORST_OFF_REWARD, spentTitle(project));
    }

    public static List<String> row(Project project, PolicyResult result) {
        Fairness fairness = result.fairness();
        if (fairness == null) {
            return List.of(result.id().label(), "not recorded", "", "", "", "");
        }
        return List.of(
                result.id().label(),
                String.format(Locale.ROOT, "%,d", fairness.longestRest()),
                fairness.evenness().describe(),
                worstOffArm(project, fairness),
                fairness.worstOffReward().describe(),
                spent(project, fairness));
    }

    /** Under a budget, with the share of it. */
    public static String spent(Project project, Fairness fairness) {
        double budget = project.budget().orElse(0);
        double spent = fairness.spent().mean();
        return Numbers.significant(spent, 4) + (budget > 0 ? " (" + Numbers.fixed(100 * spent / budget, 1) + "%)" : "");
    }

    /** Its name, with its number among the copies if there are several. */
    public static String worstOffArm(Project project, Fairness fairness) {
        int copy = fairness.worstOffArm();
        int entry = 0;
        while (entry + 1 < project.arms().size()
                && copy >= project.arms().get(entry).copies()) {
            copy -= project.arms().get(entry++).copies();
        }
        return project.armName(entry) + (project.arms().get(entry).copies() > 1 ? " #" + (copy + 1) : "");
    }

    /** What the measures mean, and whether the race lacks them. */
    public static List<String> notes(Comparison race) {
        List<String> notes = new ArrayList<>(List.of(MEANING));
        if (race.policies().stream().anyMatch(result -> result.fairness() == null)) {
            notes.add("An earlier release saved this race without those measures. Run it again for them.");
        }
        return notes;
    }
}
