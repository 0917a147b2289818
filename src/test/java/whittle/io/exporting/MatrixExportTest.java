package whittle.io.exporting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Engine;
import whittle.RandomActions;
import whittle.io.GermanLocale;
import whittle.io.Samples;
import whittle.io.importing.Importer;
import whittle.io.importing.ProjectImport;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

@ExtendWith(GermanLocale.class)
class MatrixExportTest {
    private static final List<String> AWKWARD = List.of(
            "a_b & <c> 5%", "=1+1", "[0-5]", "βγ", "0.50", "1,250", "7", "# 1", "x, \"y\"; z", "R", "R0", "None", "-");

    @TempDir
    Path folder;

    private Project roundTrip(Project project, String extension) throws IOException {
        Path file = folder.resolve("model." + extension);
        Exporter.matrices(
                project, IntStream.range(0, project.arms().size()).boxed().toList(), file);
        ProjectImport imported = Engine.imported(Importer.read(file), Set.of());
        assertThat(imported.notes()).allMatch(note -> note.contains("skipped the text"));
        assertThat(imported.offers()).isEmpty();
        return imported.project();
    }

    private static Matrix rewards(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> Samples.finite(random) % 1e100);
    }

    private static List<String> names(int count, Random random) {
        List<String> names = new ArrayList<>(AWKWARD);
        Collections.shuffle(names, random);
        return names.subList(0, count);
    }

    private static Arm arm(boolean named, Random random) {
        int m = 1 + random.nextInt(4);
        int o = 1 + random.nextInt(4);
        Matrix p = Samples.stochastic(m, m, random);
        Arm arm;
        if (random.nextInt(3) == 0) {
            arm = Arm.observed(p, Samples.stochastic(m, m, random), rewards(1, m, random), rewards(1, m, random))
                    .withInitialState(random.nextInt(m));
        } else {
            arm = Arm.hidden(p, Samples.stochastic(m, o, random), rewards(m, o, random))
                    .withObservations(named ? names(o, random) : List.of());
            if (random.nextBoolean()) {
                arm = arm.with(Part.PASSIVE_TRANSITION, Samples.stochastic(m, m, random))
                        .with(Part.PASSIVE_REWARD, rewards(1, m, random))
                        .with(Part.INITIAL_BELIEF, Samples.stochastic(1, m, random))
                        .with(Part.FEEDBACK, Matrix.of(m, o, (i, j) -> random.nextInt(3)));
            }
        }
        return arm.withCopies(2 + random.nextInt(3)).withStates(named ? names(m, random) : List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "mat", "npz", "tex"})
    void anyModelComesBackExactly(String extension) throws IOException {
        Random random = new Random(1);
        for (int n = 0; n < Integer.getInteger("cases", 40); n++) {
            List<Arm> arms = new ArrayList<>();
            for (int k = random.nextInt(3); k >= 0; k--) {
                arms.add(arm(extension.equals("csv") && random.nextBoolean(), random));
            }
            Project project = Project.of(random.nextDouble(), 2, arms);
            assertThat(roundTrip(project.withName("P = [1, 2]; \"reward\""), extension))
                    .isEqualTo(project);
        }
    }

    private static Arm listed(boolean named, Random random) {
        int m = 2 + random.nextInt(3);
        ArmKind kind = random.nextBoolean() ? ArmKind.HIDDEN : ArmKind.OBSERVED;
        Arm arm = RandomActions.arm(random, kind, m, 2 + random.nextInt(3));
        for (int number = 0; number < arm.actionCount(); number++) {
            Action action = arm.action(number);
            if (action.observationCount() > 0 && random.nextBoolean()) {
                action = action.with(Part.REWARD, rewards(m, 2, random))
                        .with(Part.FEEDBACK, Matrix.of(m, 2, (i, j) -> random.nextInt(3)));
            }
            arm = arm.withAction(
                    number,
                    named && action.observationCount() > 0 ? action.withObservations(names(2, random)) : action);
        }
        arm = kind == ArmKind.HIDDEN
                ? arm.with(Part.INITIAL_BELIEF, Samples.stochastic(1, m, random))
                : arm.withInitialState(random.nextInt(m));
        return arm.withCopies(2).withStates(named ? names(m, random) : List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "mat", "npz", "tex"})
    void actionsComeBackWithTheirCostsAndBudget(String extension) throws IOException {
        Random random = new Random(2);
        for (int n = 0; n < Integer.getInteger("cases", 40); n++) {
            List<Arm> arms = new ArrayList<>();
            for (int k = random.nextInt(3); k >= 0; k--) {
                boolean named = extension.equals("csv") && random.nextBoolean();
                arms.add(random.nextInt(4) == 0 ? arm(named, random) : listed(named, random));
            }
            Project project = Project.of(0.9, 1, arms).withBudget(1 + random.nextInt(8) / 4.0);
            assertThat(roundTrip(project, extension))
                    .isEqualTo(project.withArms(arms.stream()
                            .map(arm -> arm.listed().plain().orElse(arm))
                            .toList()));
        }
    }

    @Test
    void aSignalAtRestKeepsK() throws IOException {
        Matrix rows = RandomActions.rows(new Random(3), 2, 2);
        Action rest = Action.of(0, rows, Matrix.vector(0, 1)).with(Part.OBSERVATION, rows);
        Arm arm = Arm.empty(ArmKind.HIDDEN)
                .withActions(List.of(rest, rest.withCost(1)))
                .withCopies(3);
        Project project = Project.of(0.9, 2, List.of(arm));
        assertThat(roundTrip(project, "csv")).isEqualTo(project);
    }

    @Test
    void feedbackByRewardBecomesItsTable() throws IOException {
        Matrix half = Matrix.of(2, 2, (i, j) -> 0.5);
        Arm arm = Arm.hidden(half, half, Matrix.of(new double[][] {{5, 0}, {-0.0, 0}}));
        Project project = Project.of(
                0.9,
                1,
                List.of(arm.withFeedback(FeedbackKind.REWARD), arm.withFeedback(FeedbackKind.OBSERVATION_AND_REWARD)));
        assertThat(roundTrip(project, "npz").arms())
                .extracting(back -> back.get(Part.FEEDBACK))
                .containsExactly(Matrix.of(new double[][] {{1, 0}, {0, 0}}), Matrix.of(new double[][] {{1, 2}, {0, 2}
                }));
    }

    @Test
    void refusesAnUnknownExtension() {
        assertThatThrownBy(() -> roundTrip(Samples.everyKey(), "xls")).hasMessageContaining(".csv or .mat or .npz");
    }
}
