package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.io.importing.ArrayFiles.Tensor;
import whittle.io.importing.layout.ArrayAxes;
import whittle.io.importing.layout.AxesChoice;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Validator;

/** Random populations in every layout and format come back as they were, or are refused. */
class LayoutPropertyTest {
    private static final List<String> OF_ONE = List.of("action,state,next", "state,action,next", "state,next,action");
    private static final List<String> OF_MANY =
            List.of("arm,action,state,next", "arm,state,action,next", "state,next,action,arm");

    @TempDir
    Path folder;

    /** By arm, action, state and next state. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Arms(int count, int states, double[][][][] chances, double[][][] rewards) {
        static Arms random(Random random) {
            return random(random, 2);
        }

        static Arms random(Random random, int actions) {
            int count = random.nextBoolean() ? 1 : 2 + random.nextInt(3);
            int states = 2 + random.nextInt(3);
            Arms arms = new Arms(
                    count, states, new double[count][actions][states][states], new double[count][actions][states]);
            for (int n = 0; n < count; n++) {
                for (int a = 0; a < actions; a++) {
                    for (int s = 0; s < states; s++) {
                        arms.rewards[n][a][s] = random.nextInt(200) - 50;
                        // In 64ths, which add up exactly.
                        for (int left = 64, next = 0; next < states; next++) {
                            int share = next == states - 1 ? left : random.nextInt(left + 1);
                            arms.chances[n][a][s][next] = share / 64.0;
                            left -= share;
                        }
                    }
                }
            }
            return arms;
        }

        List<Arm> expected() {
            return IntStream.range(0, count)
                    .mapToObj(n -> Arm.observed(
                            Matrix.of(chances[n][1]),
                            Matrix.of(chances[n][0]),
                            Matrix.vector(rewards[n][1]),
                            Matrix.vector(rewards[n][0])))
                    .toList();
        }

        /** By rising cost. A hidden arm is observed through the chances of another. */
        List<Arm> expected(List<Double> costs, Optional<Arms> shown) {
            return IntStream.range(0, count)
                    .mapToObj(n -> Arm.empty(shown.isPresent() ? ArmKind.HIDDEN : ArmKind.OBSERVED)
                            .withActions(IntStream.range(0, costs.size())
                                    .mapToObj(a -> {
                                        Action action = Action.of(
                                                costs.get(a), Matrix.of(chances[n][a]), Matrix.vector(rewards[n][a]));
                                        return shown.map(other ->
                                                        action.with(Part.OBSERVATION, Matrix.of(other.chances[n][a])))
                                                .orElse(action);
                                    })
                                    .sorted(Comparator.comparingDouble(Action::cost))
                                    .toList()))
                    .toList();
        }

        /** The same sizes, with rows of chances that all differ. */
        Arms shown() {
            double[][][][] seen = new double[count][rewards[0].length][states][states];
            for (int[] at : array("arm,action,state", 0, 1).places(false)) {
                double own = (40 + 4 * at[0] + at[1]) / 64.0;
                seen[at[0]][at[1]][at[2]][at[2]] = own;
                seen[at[0]][at[1]][at[2]][(at[2] + 1) % states] = 1 - own;
            }
            return new Arms(count, states, seen, rewards);
        }

        /** The action counts where the axes have none. A sign of 0 asks for the chances. */
        Tensor array(String axes, int action, int sign) {
            List<String> order = List.of(axes.split(",", -1));
            return new Tensor(
                    order.stream()
                            .mapToInt(axis ->
                                    axis.equals("arm") ? count : axis.equals("action") ? rewards[0].length : states)
                            .toArray(),
                    place -> {
                        int n = order.contains("arm") ? place[order.indexOf("arm")] : 0;
                        int a = order.contains("action") ? place[order.indexOf("action")] : action;
                        int s = place[order.indexOf("state")];
                        return sign == 0
                                ? chances[n][a][s][place[order.indexOf("next")]]
                                : sign * rewards[n][a][s] + 0.0;
                    });
        }
    }

    /** Empty for a refusal. */
    private static Optional<List<Arm>> read(Path file, Optional<ArrayAxes> axes, Optional<ArrayAxes> rewardAxes) {
        try {
            Project project = ProjectImport.of(
                            Importer.read(file),
                            Set.of(),
                            AxesChoice.ofTransitions(axes),
                            AxesChoice.ofRewards(rewardAxes))
                    .project();
            return Validator.problems(project).isEmpty()
                    ? Optional.of(project.arms().stream()
                            .map(arm -> arm.essence().without(Part.INITIAL_BELIEF))
                            .toList())
                    : Optional.empty();
        } catch (InvalidInputException refused) {
            return Optional.empty();
        }
    }

    private static Optional<List<Arm>> read(Path file) {
        return read(file, Optional.empty(), Optional.empty());
    }

    @ParameterizedTest
    @EnumSource
    void arraysWithAnActionAxis(ArrayFiles format) throws IOException {
        Random random = new Random(14);
        int unaided = 0;
        for (int trial = 0; trial < 150; trial++) {
            Arms arms = Arms.random(random);
            String axes = (arms.count == 1 ? OF_ONE : OF_MANY).get(random.nextInt(3));
            String pair = List.of("state,action", "action,state", "").get(random.nextInt(3));
            String rewardAxes = pair.isEmpty()
                    ? axes
                    : arms.count == 1 ? pair : axes.startsWith("arm") ? "arm," + pair : pair + ",arm";
            boolean costs = random.nextInt(4) == 0;
            Path file = format.write(
                    new TreeMap<>(Map.of(
                            "P",
                            arms.array(axes, 0, 0),
                            costs ? "cost" : "R",
                            arms.array(rewardAxes, 0, costs ? -1 : 1))),
                    folder);
            String name = "trial " + trial + ": " + arms.count + " arms of " + arms.states + " states, as " + axes
                    + " and " + rewardAxes;
            assertThat(read(file, Optional.of(ArrayAxes.parse(axes)), Optional.of(ArrayAxes.parse(rewardAxes))))
                    .as(name)
                    .contains(arms.expected());
            Optional<List<Arm>> found = read(file);
            found.ifPresent(read -> assertThat(read).as(name).isEqualTo(arms.expected()));
            unaided += found.isPresent() ? 1 : 0;
        }
        assertThat(unaided).isGreaterThan(50);
    }

    private static List<Double> costs(int actions, Random random) {
        List<Double> costs = new ArrayList<>(List.of(0.0, 1.5, 2.0, 4.25).subList(0, actions));
        if (actions > 2) {
            Collections.shuffle(costs, random);
        }
        return costs;
    }

    @ParameterizedTest
    @EnumSource
    void anActionAxisOfAnyLength(ArrayFiles format) throws IOException {
        Random random = new Random(19);
        int unaided = 0;
        for (int trial = 0; trial < 60; trial++) {
            List<Double> costs = costs(2 + random.nextInt(3), random);
            Arms arms = Arms.random(random, costs.size());
            String axes = (arms.count == 1 ? OF_ONE : OF_MANY).get(random.nextInt(3));
            String rewardAxes = random.nextBoolean() ? axes : axes.replace(",next", "");
            Optional<Arms> shown = random.nextBoolean() ? Optional.of(arms.shown()) : Optional.empty();
            Map<String, Tensor> arrays =
                    new TreeMap<>(Map.of("P", arms.array(axes, 0, 0), "R", arms.array(rewardAxes, 0, 1)));
            arrays.put("action_costs", new Tensor(new int[] {costs.size()}, place -> costs.get(place[0])));
            shown.ifPresent(other -> arrays.put("E", other.array(axes, 0, 0)));
            Path file = format.write(arrays, folder);
            String name = "trial " + trial + ": " + arms.count + " arms of " + arms.states + " states, " + costs
                    + ", as " + axes + " and " + rewardAxes;
            assertThat(read(file, Optional.of(ArrayAxes.parse(axes)), Optional.of(ArrayAxes.parse(rewardAxes))))
                    .as(name)
                    .contains(arms.expected(costs, shown));
            // Two pages with observations are two arms, unless the axes are named.
            Optional<List<Arm>> found = costs.size() > 2 ? read(file) : Optional.empty();
            found.ifPresent(read -> assertThat(read).as(name).isEqualTo(arms.expected(costs, shown)));
            unaided += found.isPresent() ? 1 : 0;
        }
        assertThat(unaided).isGreaterThan(15);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";"})
    void longTablesOfSeveralActions(String between) throws IOException {
        Random random = new Random(20);
        for (int trial = 0; trial < 40; trial++) {
            List<Double> costs = costs(3 + random.nextInt(2), random);
            Arms arms = Arms.random(random, costs.size());
            List<String> actions =
                    random.nextBoolean() ? List.of("text", "visit", "call", "home") : List.of("1", "2", "3", "4");
            List<String> lines = new ArrayList<>(List.of("arm,from,to,action,probability,reward,cost"));
            for (int n = 0; n < arms.count; n++) {
                List<String> rows = new ArrayList<>();
                for (int[] at : arms.array("action,state,next", 0, 0).places(false)) {
                    rows.add("unit " + n + "," + at[1] + "," + at[2] + "," + actions.get(at[0]) + ","
                            + arms.chances[n][at[0]][at[1]][at[2]] + "," + arms.rewards[n][at[0]][at[1]] + ","
                            + costs.get(at[0]));
                }
                Collections.shuffle(rows, random);
                lines.addAll(rows);
            }
            assertThat(read(table(lines, between)))
                    .as("trial " + trial)
                    .contains(arms.expected(costs, Optional.empty()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anArrayForEachAction(ArrayFiles format) throws IOException {
        Random random = new Random(15);
        boolean armsLast =
                List.of(ArrayFiles.R, ArrayFiles.OCTAVE, ArrayFiles.MATLAB).contains(format);
        for (int trial = 0; trial < 40; trial++) {
            Arms arms = Arms.random(random);
            UnaryOperator<String> stacked = axes -> arms.count == 1 ? axes : armsLast ? axes + ",arm" : "arm," + axes;
            Map<String, Tensor> arrays = new TreeMap<>();
            for (int action = 0; action < 2; action++) {
                arrays.put("P" + action, arms.array(stacked.apply("state,next"), action, 0));
                arrays.put("R" + action, arms.array(stacked.apply("state"), action, 1));
            }
            assertThat(read(format.write(arrays, folder))).as("trial " + trial).contains(arms.expected());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void longTablesInAnyOrder(String between) throws IOException {
        Random random = new Random(16);
        for (int trial = 0; trial < 60; trial++) {
            Arms arms = Arms.random(random);
            List<String> actions = random.nextBoolean() ? List.of("passive", "active") : List.of("0", "1");
            int first = random.nextInt(2);
            List<String> lines = new ArrayList<>(List.of("arm,from,to,action,probability,reward"));
            for (int n = 0; n < arms.count; n++) {
                List<String> rows = new ArrayList<>();
                for (int[] at : arms.array("action,state,next", 0, 0).places(false)) {
                    double chance = arms.chances[n][at[0]][at[1]][at[2]];
                    if (chance > 0 || random.nextBoolean()) {
                        rows.add("unit " + n + "," + (first + at[1]) + "," + (first + at[2]) + "," + actions.get(at[0])
                                + "," + chance + "," + arms.rewards[n][at[0]][at[1]]);
                    }
                }
                Collections.shuffle(rows, random);
                lines.addAll(rows);
            }
            assertThat(read(table(lines, between))).as("trial " + trial).contains(arms.expected());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void aRowForEachArm(String between) throws IOException {
        Random random = new Random(17);
        for (int trial = 0; trial < 60; trial++) {
            Arms arms = Arms.random(random);
            Map<String, IntToDoubleFunction> columns = new TreeMap<>();
            for (int[] at : arms.array("action,state,next", 0, 0).places(false)) {
                String action = at[0] == 0 ? "_passive" : "_active";
                columns.put("r" + at[1] + action, n -> arms.rewards[n][at[0]][at[1]]);
                if (at[2] > 0 || trial % 2 == 0) {
                    columns.put("p" + at[1] + at[2] + action, n -> arms.chances[n][at[0]][at[1]][at[2]]);
                }
            }
            List<String> order = new ArrayList<>(columns.keySet());
            Collections.shuffle(order, random);
            List<String> lines = new ArrayList<>(List.of("id," + String.join(",", order)));
            IntStream.range(0, arms.count)
                    .forEach(n -> lines.add("unit " + n
                            + order.stream()
                                    .map(column -> "," + columns.get(column).applyAsDouble(n))
                                    .collect(Collectors.joining())));
            assertThat(read(table(lines, between))).as("trial " + trial).contains(arms.expected());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"|", "from |to ", "s|s"})
    void labelsInAnyOrder(String prefixes) throws IOException {
        Random random = new Random(18);
        String[] prefix = prefixes.split("\\|", -1);
        List<String> names = List.of("low", "fair", "good", "top");
        for (int trial = 0; trial < 60; trial++) {
            Arms arms = Arms.random(random);
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, arms.states).boxed().toList());
            Collections.shuffle(order, random);
            List<String> lines = new ArrayList<>(List.of(
                    order.stream().map(j -> "," + prefix[1] + names.get(j)).collect(Collectors.joining())));
            IntStream.range(0, arms.states)
                    .forEach(i -> lines.add(prefix[0]
                            + names.get(i)
                            + order.stream()
                                    .map(j -> "," + arms.chances[0][1][i][j])
                                    .collect(Collectors.joining())));
            assertThat(read(table(lines, ",")).orElseThrow().get(0).get(Part.TRANSITION))
                    .as("trial " + trial)
                    .isEqualTo(Matrix.of(arms.chances[0][1]));
        }
    }

    private Path table(List<String> lines, String between) throws IOException {
        return Files.writeString(
                folder.resolve("model.csv"), String.join("\n", lines).replace(",", between) + "\n");
    }
}
