package whittle.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.model.Arm;
import whittle.model.FeedbackKind;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.SimulationSettings;
import whittle.model.Validator;

@ExtendWith(GermanLocale.class)
class ProjectFileTest {
    @TempDir
    Path folder;

    private static Project parse(String text) {
        return ProjectFile.parse(text.getBytes(UTF_8), "a.rmab");
    }

    @Test
    void readsEveryKeyOfFormatOne() {
        Project project = Samples.everyKey();
        assertThat(Validator.problems(project)).isEmpty();
        assertThat(project.name()).isEqualTo("Every key of format 1");
        assertThat(project.description()).endsWith(".\nEvery later release must read it: β, \"quotes\", café.");
        assertThat(project.discount()).isEqualTo(0.95);
        assertThat(project.activeArms()).isEqualTo(2);
        assertThat(project.index())
                .isEqualTo(new IndexSettings(IndexMethod.POINT_BASED, Projection.NEAREST, 4, 0.01, 500));
        assertThat(project.simulation())
                .isEqualTo(
                        new SimulationSettings(50, 30, 9007199254740993L, List.of(PolicyKind.values()), 0.005, 4, 3));
        assertThat(project.arms().get(0))
                .isEqualTo(Arm.hidden(
                                Matrix.of(new double[][] {{0.8, 0.2}, {0.3, 0.7}}),
                                Matrix.of(new double[][] {{0.7, 0.2, 0.1}, {0.05, 0.15, 0.8}}),
                                Matrix.of(new double[][] {{0, 0, -0.5}, {0, 0.25, 1}}))
                        .withName("Channel")
                        .withCopies(3)
                        .withStates(List.of("busy", "idle"))
                        .withObservations(List.of("looks busy", "unclear", "looks idle"))
                        .with(Part.FEEDBACK, Matrix.of(new double[][] {{0, 0, 1}, {0, 2, 2}}))
                        .with(Part.INITIAL_BELIEF, Matrix.vector(0.4, 0.6))
                        .with(Part.PASSIVE_TRANSITION, Matrix.of(new double[][] {{0.9, 0.1}, {0.4, 0.6}}))
                        .with(Part.PASSIVE_REWARD, Matrix.vector(0, 0.01)));
        assertThat(project.arms().subList(1, 4))
                .extracting(Arm::feedback)
                .containsExactly(FeedbackKind.OBSERVATION, FeedbackKind.REWARD, FeedbackKind.OBSERVATION_AND_REWARD);
        assertThat(project.arms().subList(4, 6)).extracting(Arm::initialState).containsExactly(1, 1);
        assertThat(project.arms().get(4).get(Part.PASSIVE_REWARD)).isEqualTo(Matrix.vector(2, 0.5));
    }

    @Test
    void anyProjectComesBackExactly() {
        Random random = new Random(1);
        for (int n = 0; n < 1000; n++) {
            Project project = Samples.unfinished(random);
            assertThat(parse(ProjectFile.toText(project))).isEqualTo(project);
        }
    }

    @Test
    void aLargeFileComesBackExactly() throws IOException {
        Random random = new Random(2);
        Matrix big = Matrix.of(120, 120, (i, j) -> Samples.finite(random));
        Project project = Project.of(0.9, 1, List.of(Arm.hidden(big, big, big))).withName("β€😀".repeat(30_000));
        ProjectFile.write(project, folder.resolve("big.rmab"));
        assertThat(ProjectFile.read(folder.resolve("big.rmab"))).isEqualTo(project);
    }

    @Test
    void writesOneRowToALine() {
        assertThat(ProjectFile.toText(Samples.everyKey()))
                .contains("\"reward\": [\n        [0, 0, -0.5],\n        [0, 0.25, 1]\n      ],")
                .contains("\"initialBelief\": [0.4, 0.6],");
    }

    @Test
    void onlyAnAccuracyOfItsOwnMakesAProjectFormat2() throws IOException {
        Project usual = Samples.everyKey();
        for (Project project : List.of(usual, usual.withIndex(usual.index().withAccuracy(1e-4)))) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ProjectFile.write(project, out);
            assertThat(out.toString(UTF_8)).contains("\"formatVersion\": " + (project.equals(usual) ? 1 : 2));
            assertThat(ProjectFile.parse(out.toByteArray(), "a.rmab")).isEqualTo(project);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void readsWhatWindowsEditorsSave(String charset, boolean mark) {
        Project project = Samples.everyKey().withDescription("Größe – 5 €");
        String text = (mark ? "\uFEFF" : "") + ProjectFile.toText(project).replace("\n", "\r\n");
        assertThat(ProjectFile.parse(text.getBytes(Charset.forName(charset)), "a.rmab"))
                .isEqualTo(project);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {V,'arms':[{'name':'A','transitoin':[[1]]}]}  | arm 1 "A": unknown key "transitoin" (a.rmab, line 1). Did you mean "transition"?
            {V,'arms':[{'observation':[[1,0],[1]]}]}      | arm 1, observation, row 2: has 1 number, but row 1 has 2
            {V,'arms':[{'reward':[[1,'2']]}]}             | reward, row 1, column 2: must be a number, not the text "2"
            {V,'arms':[{'transition':[1]}]}               | transition, row 1: must be a list of numbers
            {V,'arms':[{'copies':1.5}]}                   | copies: must be a whole number, not 1.5
            {V,'arms':[{'states':['Up'],'initialState':'up'}]} | Did you mean "Up"?
            {V,'simulation':{'runs':4294967297}}          | simulation.runs: "4294967297" is too large
            {V,'simulation':{'seed':1e999999999}}         | is too large
            {V,'index':{'method':'Greedy'}}               | Did you mean "greedy"?
            {V,'discount':0.9,'discount':0.8}             | discount: the key appears twice
            {V,'activeArms':1,'arms':[]}                  | discount: is missing
            {V,'discount':0,'activeArms':1,'arms':[]} {}  | more text follows
            {V,'arms':[{'reward':[[                       | line 1, column 40: the file ends too early
            {V,'discount':0,9}                            | not valid JSON
            {'arms':[{'future':[{}]}],'formatVersion':4}  | format version 4
            {'future':{'formatVersion':1}}                | does not give the version
            {'formatVersion':'1'}                         | not a known format version
            [[1]]                                         | not a project file
            """)
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> parse(text.replace("V,", "'formatVersion':1,").replace('\'', '"')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesDeepNestingAndMissingFiles() {
        assertThatThrownBy(() -> parse("{\"x\":" + "[".repeat(100_000))).hasMessageContaining("nested");
        assertThatThrownBy(() -> ProjectFile.read(folder.resolve("gone.rmab")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("gone.rmab: no such file");
        assertThatThrownBy(() -> ProjectFile.read(folder)).hasMessageContaining("is a folder");
    }

    @Test
    void damagedFilesGiveOnlyClearErrors() {
        assertThat(Samples.refusedMutants(
                        Samples.bytes("format-1-every-key.rmab"), 3000, bytes -> ProjectFile.parse(bytes, "a.rmab")))
                .isGreaterThan(1500);
    }
}
