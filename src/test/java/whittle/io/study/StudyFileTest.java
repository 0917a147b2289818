package whittle.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.io.ProjectFile;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Values;
import whittle.simulation.Measure;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.PointIndex;
import whittle.study.custom.Spot;
import whittle.study.experiment.Studies;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.ErrorStructure;
import whittle.study.generator.GeneratorSettings;
import whittle.study.generator.RewardShape;

class StudyFileTest {
    @TempDir
    Path folder;

    @Test
    void everySettingSurvivesSaving() throws IOException {
        CustomStudy given = Studies.over(
                        new Axis(
                                StudyParameter.ENTRY,
                                List.of(0.1, 1 / 3.0),
                                new Axis.Cell(2, Part.OBSERVATION, false, 1, 0)),
                        Axis.of(StudyParameter.DEPTH, 1, 2))
                .withTitle("β \"project\": 😀")
                .withBaseline(PolicyKind.WHITTLE)
                .withMeasure(Measure.DISCOUNTED)
                .withBound(true);
        CustomStudy generated = Studies.over()
                .withGenerator(
                        new GeneratorSettings(
                                9, 4, 0.3, RewardShape.CHANNEL, ErrorStructure.ASYMMETRIC, 1e-7, Long.MAX_VALUE, true),
                        5);
        CustomStudy newer = CustomStudy.of(Studies.channels(), List.of(Axis.ofVariable("miss", List.of(0.0, 0.1))))
                .withIndex(
                        new PointIndex(
                                1, List.of(Spot.INITIAL, new Spot.State(1), new Spot.Belief(Values.of(0.3, 0.7)))),
                        false);
        for (CustomStudy study : List.of(given, generated, newer)) {
            StudyFile.write(study, folder.resolve("s.json"));
            assertThat(folder.resolve("s.json"))
                    .content()
                    .startsWith("{" + System.lineSeparator() + "  \"formatVersion\": " + (study.equals(newer) ? 2 : 1));
            assertThat(StudyFile.read(folder.resolve("s.json"), warning -> {})).isEqualTo(study);
        }
    }

    @Test
    void aNamedProjectIsFoundBesideAFileSavedOnWindows() throws IOException {
        ProjectFile.write(Studies.PROJECT, folder.resolve("p.rmab"));
        String text =
                "{\"formatVersion\": 1,\r\n\"project\": \"p.rmab\", \"axes\": [{\"parameter\": \"depth\", \"values\": [1, 2.0]}]}";
        Path file = Files.writeString(folder.resolve("s.json"), text, StandardCharsets.UTF_16);
        assertThat(StudyFile.read(file, warning -> {})).isEqualTo(Studies.over(Axis.of(StudyParameter.DEPTH, 1, 2)));
    }

    @Test
    void aFileThatIsNotUnicodeIsReadWithAWarning() throws IOException {
        String text = "{\"formatVersion\": 1, \"title\": \"Études\", \"generator\": {}}";
        Path file = Files.writeString(folder.resolve("s.json"), text, StandardCharsets.ISO_8859_1);
        List<String> warnings = new ArrayList<>();
        assertThat(StudyFile.read(file, warnings::add).title()).isEqualTo("Études");
        assertThat(warnings).singleElement().asString().contains("not Unicode");
    }

    // Here ' stands for a double quote, and ~ for a new line.
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                               | is not a study
            {'formatVersion': 1, 'arms': []}                                 | is not a study
            {'formatVersion': 3, 'later': 0}                                 | needs a newer
            {'formatVersion': 1}                                             | "project" is missing
            {'formatVersion': 1,~'axes': [}                                  | line 2
            {'formatVersion': 1, 'title': 'a', 'title': 'b'}                 | Duplicate field
            {'formatVersion': 1, 'generator': {'arm': 3}}                    | generator: unknown key "arm"
            {'formatVersion': 1, 'generator': {'arms': 2.5}}                 | generator.arms: must be a whole number
            {'formatVersion': 1, 'generator': {'errors': 'odd'}}             | Choose from symmetric
            {'formatVersion': 1, 'project': 'absent.rmab'}                   | absent.rmab: no such file
            {'formatVersion': 1,~'project': {'formatVersion': 1,~'beta': 1}} | s.json, line 3
            {'formatVersion': 2, 'generator': {}, 'index': {'at': [0.3, 0.7]}} | index.at, item 1: must be a belief in square brackets
            {'formatVersion': 1, 'generator': {}, 'axes': [{'parameter': 'noise', 'values': '0:0:1'}]} | axis 1.values: "0:0:1" never reaches
            {'formatVersion': 1, 'generator': {}, 'axes': [{'parameter': 'noise', 'values': [0, '0,5']}]} | axis 1, value 2: must be a number
            """)
    void aMistakeIsNamed(String text, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.json"), text.replace('\'', '"').replace('~', '\n'));
        assertThatThrownBy(() -> StudyFile.read(file, warning -> {}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
