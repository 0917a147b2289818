package whittle.io.exporting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import whittle.RandomActions;
import whittle.io.GermanLocale;
import whittle.io.Samples;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

/** Solves the exported text by the rules of its format, and the arm by ours, both by brute force over histories. */
@ExtendWith(GermanLocale.class)
class PomdpExportTest {
    private static final double DISCOUNT = 0.9;
    private static final int EPOCHS = 5;

    @TempDir
    Path folder;

    private Model export(Arm arm, double subsidy) throws IOException {
        Path file = folder.resolve("arm.POMDP");
        Exporter.pomdp(Project.of(DISCOUNT, 1, List.of(arm)), 0, subsidy, file);
        return new Model(Files.readAllLines(file));
    }

    @ParameterizedTest
    @EnumSource(FeedbackKind.class)
    void aHiddenArmKeepsItsValue(FeedbackKind feedback) throws IOException {
        Random random = new Random(3);
        Arm arm = Arm.hidden(
                        Matrix.of(3, 3, (i, j) -> random.nextDouble() + (i == j ? 4 : 0))
                                .normalised(),
                        Samples.stochastic(3, 2, random),
                        Matrix.of(new double[][] {{0, 0}, {0, 1}, {1, 2}}))
                .with(Part.PASSIVE_TRANSITION, Samples.stochastic(3, 3, random))
                .with(Part.PASSIVE_REWARD, Matrix.vector(0.1, 0, -0.1))
                .with(Part.INITIAL_BELIEF, Matrix.vector(0.2, 0.5, 0.3))
                .with(Part.FEEDBACK, Matrix.of(new double[][] {{7, -1}, {7, 7}, {3, -1}}))
                .withFeedback(feedback);
        for (double subsidy : new double[] {-1, 0.5, 0.7, 0.9, 3}) {
            Model model = export(arm, subsidy);
            assertThat(model.value(model.start, EPOCHS))
                    .isCloseTo(value(arm, subsidy, arm.get(Part.INITIAL_BELIEF).row(0), EPOCHS), within(1e-12));
        }
    }

    @Test
    void anObservedArmKeepsItsValue() throws IOException {
        Arm arm = Samples.everyKey().arms().get(4);
        double[] value = new double[2];
        for (int t = 0; t < EPOCHS; t++) {
            double[] later = value.clone();
            value[0] = Math.max(-1 + DISCOUNT * later[0], 2.25 + DISCOUNT * (0.6 * later[0] + 0.4 * later[1]));
            value[1] = Math.max(-1 + DISCOUNT * later[0], 0.75 + DISCOUNT * later[1]);
        }
        Model model = export(arm, 0.25);
        assertThat(model.value(model.start, EPOCHS)).isCloseTo(value[1], within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(ArmKind.class)
    void anArmWithActionsPaysThePriceOfEach(ArmKind kind) throws IOException {
        Random random = new Random(4);
        for (int trial = 0; trial < 8; trial++) {
            Arm arm = RandomActions.arm(random, kind, 3, 2 + trial % 3);
            arm = kind == ArmKind.HIDDEN ? arm.with(Part.INITIAL_BELIEF, Matrix.vector(1, 0, 0)) : arm;
            double price = 0.2 * random.nextDouble();
            Path file = folder.resolve("arm.POMDP");
            Exporter.pomdp(Project.of(DISCOUNT, 1, List.of(arm)).withBudget(2), 0, price, file);
            Model model = new Model(Files.readAllLines(file));
            assertThat(model.value(model.start, 3))
                    .isCloseTo(pricedValue(arm, price, new double[] {1, 0, 0}, 3), within(1e-12));
        }
    }

    private static double pricedValue(Arm arm, double price, double[] belief, int epochs) {
        double best = epochs == 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (Action action : epochs == 0 ? List.<Action>of() : arm.actions()) {
            Matrix shown = action.find(Part.OBSERVATION).orElse(Matrix.of(3, 1, (i, j) -> 1));
            double[][] next = new double[3][3];
            double total = 0;
            for (int i = 0; i < 3; i++) {
                total += belief[i] * (action.reward(i, 0) - price * action.cost());
                for (int j = 0; j < shown.columns(); j++) {
                    for (int k = 0; k < 3; k++) {
                        next[arm.kind() == ArmKind.OBSERVED ? k : j][k] += belief[i]
                                * shown.get(i, j)
                                * action.get(Part.TRANSITION).get(i, k);
                    }
                }
            }
            for (double[] branch : next) {
                total += DISCOUNT * pricedValue(arm, price, branch, epochs - 1);
            }
            best = Math.max(best, total);
        }
        return best;
    }

    // The value is homogeneous in the belief, so beliefs need no normalising.
    private static double value(Arm arm, double subsidy, double[] belief, int epochs) {
        if (epochs == 0) {
            return 0;
        }
        double active = 0;
        double passive = 0;
        double[] rested = new double[3];
        Map<String, double[]> branches = new HashMap<>();
        for (int i = 0; i < 3; i++) {
            passive += belief[i] * (subsidy + arm.get(Part.PASSIVE_REWARD).get(0, i));
            for (int j = 0; j < 2; j++) {
                double weight = belief[i] * arm.get(Part.OBSERVATION).get(i, j);
                double reward = arm.get(Part.REWARD).get(i, j);
                active += weight * reward;
                String told = switch (arm.feedback()) {
                    case OBSERVATION -> "" + j;
                    case REWARD -> "" + reward;
                    case OBSERVATION_AND_REWARD -> j + " " + reward;
                    case LABELS -> "" + arm.get(Part.FEEDBACK).get(i, j);
                };
                for (int k = 0; k < 3; k++) {
                    branches.computeIfAbsent(told, key -> new double[3])[k] +=
                            weight * arm.get(Part.TRANSITION).get(i, k);
                    rested[k] += weight * arm.get(Part.PASSIVE_TRANSITION).get(i, k);
                }
            }
        }
        for (double[] next : branches.values()) {
            active += DISCOUNT * value(arm, subsidy, next, epochs - 1);
        }
        return Math.max(active, passive + DISCOUNT * value(arm, subsidy, rested, epochs - 1));
    }

    /** A file in Cassandra's format, where the observation depends on the state that was reached. */
    private static final class Model {
        private final Map<String, List<String>> preamble = new HashMap<>();
        private final double[] start;
        private final double[][][] transition;
        private final double[][] observation;
        private final double[][] reward;

        Model(List<String> lines) {
            List<List<String>> statements = lines.stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split("[ :]+")))
                    .toList();
            statements.forEach(words -> preamble.put(words.get(0), words.subList(1, words.size())));
            start = preamble.get("start").stream()
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            transition = new double[preamble.get("actions").size()][start.length][start.length];
            observation = new double[start.length][preamble.get("observations").size()];
            reward = new double[transition.length][start.length];
            List<String> states = preamble.get("states");
            for (List<String> words : statements.subList(6, statements.size())) {
                int action = preamble.get("actions").indexOf(words.get(1));
                int state = states.indexOf(words.get(2));
                double number = Double.parseDouble(words.get(words.size() - 1));
                switch (words.get(0)) {
                    case "T" -> transition[action][state][states.indexOf(words.get(3))] = number;
                    case "O" -> observation[state][preamble.get("observations").indexOf(words.get(3))] = number;
                    default -> reward[action][state] = number;
                }
            }
            for (double[][] rows : Stream.concat(Stream.of(transition), Stream.<double[][]>of(observation))
                    .toList()) {
                for (double[] row : rows) {
                    assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-12));
                }
            }
        }

        double value(double[] belief, int epochs) {
            if (epochs == 0 || Arrays.stream(belief).sum() == 0) {
                return 0;
            }
            double best = Double.NEGATIVE_INFINITY;
            for (int action = 0; action < transition.length; action++) {
                double total = 0;
                double[][] next = new double[observation[0].length][belief.length];
                for (int s = 0; s < belief.length; s++) {
                    total += belief[s] * reward[action][s];
                    for (int reached = 0; reached < belief.length; reached++) {
                        for (int o = 0; o < next.length; o++) {
                            next[o][reached] += belief[s] * transition[action][s][reached] * observation[reached][o];
                        }
                    }
                }
                for (double[] branch : next) {
                    total += Double.parseDouble(preamble.get("discount").get(0)) * value(branch, epochs - 1);
                }
                best = Math.max(best, total);
            }
            return best;
        }
    }
}
