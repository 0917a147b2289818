package whittle.policy.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Values;

/**
 * The optimal discounted reward of a tiny project with actions and rules, by trying every choice after every history, straight from
 * the matrices. Arms have no copies, a hidden one has an initial belief, and its feedback is its observation.
 */
final class ExactValue {
    private final Project project;
    private final List<Arm> arms;
    private final Map<List<Object>, Double> known = new HashMap<>();

    /** An arm's belief, and the epoch in which it last acted, or -1. */
    private record Standing(Values belief, int lastActive) {}

    private record Branch(double chance, Standing next) {}

    private ExactValue(Project project) {
        this.project = project;
        arms = project.arms().stream().map(Arm::listed).toList();
    }

    /** Minus infinity if the rules cannot be kept. */
    static double of(Project project) {
        return new ExactValue(project)
                .value(
                        0,
                        project.arms().stream()
                                .map(arm -> arm.kind() == ArmKind.HIDDEN
                                        ? arm.get(Part.INITIAL_BELIEF).row(0)
                                        : Matrix.identity(arm.stateCount()).row(arm.initialState()))
                                .map(belief -> new Standing(Values.of(belief), -1))
                                .toList());
    }

    /** Whether these actions keep the budget, or K, and the rules. */
    static boolean allows(Project project, int epoch, int[] lastActive, int[] actions) {
        double cost = 0;
        for (int arm = 0; arm < actions.length; arm++) {
            int rested = epoch - 1 - lastActive[arm];
            if (actions[arm] == 0
                    ? rested >= project.rules().mostRest()
                    : lastActive[arm] >= 0 && rested < project.rules().leastRest()) {
                return false;
            }
            cost += project.arms().get(arm).cost(actions[arm]);
        }
        double limit = project.budget().orElse(project.activeArms());
        return project.allowsFewer() ? cost <= limit + 1e-12 : cost == limit;
    }

    private double value(int epoch, List<Standing> standings) {
        if (epoch == project.simulation().horizon()) {
            return 0;
        }
        List<Object> key = List.of(epoch, standings);
        Double value = known.get(key);
        if (value == null) {
            value = best(epoch, standings, new int[arms.size()], 0);
            known.put(key, value);
        }
        return value;
    }

    private double best(int epoch, List<Standing> standings, int[] actions, int arm) {
        if (arm == actions.length) {
            int[] lastActive = standings.stream().mapToInt(Standing::lastActive).toArray();
            return allows(project, epoch, lastActive, actions)
                    ? expect(epoch, standings, actions, List.of())
                    : Double.NEGATIVE_INFINITY;
        }
        double best = Double.NEGATIVE_INFINITY;
        for (actions[arm] = 0; actions[arm] < arms.get(arm).actionCount(); actions[arm]++) {
            best = Math.max(best, best(epoch, standings, actions, arm + 1));
        }
        return best;
    }

    private double expect(int epoch, List<Standing> standings, int[] actions, List<Standing> moved) {
        int arm = moved.size();
        if (arm == actions.length) {
            return project.discount() * value(epoch + 1, moved);
        }
        Action action = arms.get(arm).action(actions[arm]);
        double[] belief = standings.get(arm).belief.toArray();
        Matrix shows = action.find(Part.OBSERVATION).orElse(Matrix.of(belief.length, 1, (i, j) -> 1));
        double sum = 0;
        for (int i = 0; i < belief.length; i++) {
            for (int j = 0; j < shows.columns(); j++) {
                sum += belief[i] * shows.get(i, j) * action.reward(i, j);
            }
        }
        if (epoch + 1 == project.simulation().horizon()) {
            return sum + expect(epoch, standings, actions, standings.subList(0, arm + 1));
        }
        int lastActive = actions[arm] > 0 && project.rules().any() ? epoch : standings.get(arm).lastActive;
        for (Branch branch : branches(arms.get(arm).kind(), action.get(Part.TRANSITION), shows, belief, lastActive)) {
            List<Standing> further = new ArrayList<>(moved);
            further.add(branch.next);
            sum += branch.chance > 0 ? branch.chance * expect(epoch, standings, actions, further) : 0;
        }
        return sum;
    }

    private static List<Branch> branches(ArmKind kind, Matrix moves, Matrix shows, double[] belief, int lastActive) {
        List<Branch> branches = new ArrayList<>();
        for (int shown = 0; shown < shows.columns(); shown++) {
            double[] next = new double[belief.length];
            for (int i = 0; i < belief.length; i++) {
                for (int j = 0; j < belief.length; j++) {
                    next[j] += belief[i] * shows.get(i, shown) * moves.get(i, j);
                }
            }
            double chance = Arrays.stream(next).sum();
            if (kind == ArmKind.HIDDEN) {
                branches.add(new Branch(
                        chance, new Standing(Values.of(next.length, j -> next[j] / chance), lastActive)));
            }
            for (int j = 0; kind == ArmKind.OBSERVED && j < next.length; j++) {
                branches.add(new Branch(
                        next[j],
                        new Standing(Values.of(Matrix.identity(next.length).row(j)), lastActive)));
            }
        }
        return branches;
    }
}
