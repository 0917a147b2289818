package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
import whittle.model.Arm;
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
            int count = random.nextBoolean() ? 1 : 2 + random.nextInt(3);
            int states = 2 + random.nextInt(3);
            Arms arms = new Arms(count, states, new double[count][2][states][states], new double[count][2][states]);
            for (int n = 0; n < count; n++) {
                for (int a = 0; a < 2; a++) {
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

        /** The action counts where the axes have none. A sign of 0 asks for the chances. */
        Tensor array(String axes, int action, int sign) {
            List<String> order = List.of(axes.split(",", -1));
            return new Tensor(
                    order.stream()
                            .mapToInt(axis -> axis.equals("arm") ? count : axis.equals("action") ? 2 : states)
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
                    ? Optional.of(project.arms().stream().map(Arm::essence).toList())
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
