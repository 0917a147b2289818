package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static whittle.Instances.matrix;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.io.PluginJars;
import whittle.io.ProjectFile;
import whittle.io.results.Item;
import whittle.io.results.RaceKind;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.io.study.SavedStudies;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.plugin.PolicyProvider;
import whittle.study.Race;
import whittle.study.Solver;

/** Files that releases have saved. The study folders and what was printed of them come from release 1.0.0. */
class StoredDataTest {
    private static final Path FIXTURES = Path.of("src", "test", "resources", "whittle", "io");
    private static final Path STUDIES = FIXTURES.resolve("study");
    private static final Path EVERY_KEY = FIXTURES.resolve("format-2-every-key.rmab");
    private static final Path JAR = Path.of("target", "app", "examples", "whittle-fair-policy.jar");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"custom-6cb876bb2c4318ad, custom", "index-depth-quick-86c3da608de8d587, index-depth"})
    void aStudyOfAnOlderReleaseIsWholeAndMarked(String name, String printed) throws IOException {
        Path saved = STUDIES.resolve("format-1").resolve(name);
        Path chart = folder.resolve("chart.svg");
        Shell shell = Shell.run("study", saved, "--json", "--output", chart);
        JsonNode then = new ObjectMapper()
                .readTree(
                        STUDIES.resolve("format-1-" + printed + ".printed.json").toFile());
        for (String key : List.of("study", "title", "fingerprint", "settings", "rows", "averages")) {
            assertThat(shell.json().get(key)).as(key).isEqualTo(then.get(key));
        }
        assertThat(shell.json().findValuesAsText("key")).isEqualTo(then.findValuesAsText("key"));
        assertThat(shell.err()).contains("release 1.0.0");
        assertThat(chart).content().contains("Whittle Workbench 1.0.0");
    }

    @Test
    void aStudyOfRelease11IsWholeAndItsFileGivesTheSamePoints() throws IOException {
        JsonNode then = new ObjectMapper()
                .readTree(STUDIES.resolve("release-1.1.printed.json").toFile());
        JsonNode now = Shell.run("study", STUDIES.resolve("release-1.1/custom-e65b5f15a71e4274"), "--json")
                .json();
        for (String key : List.of("study", "title", "fingerprint", "settings", "rows")) {
            assertThat(now.get(key)).as(key).isEqualTo(then.get(key));
        }
        JsonNode again = Shell.run("study", STUDIES.resolve("release-1.1.json"), "--folder", folder, "--json")
                .json();
        assertThat(again.findValues("status")).isEqualTo(then.findValues("status"));
        assertThat(again.findValues("myopicAverageReward")).isEqualTo(then.findValues("myopicAverageReward"));
    }

    @Test
    void itsPointsAreNotTakenForThisReleases() throws IOException {
        assertThat(Shell.run(
                                "study",
                                STUDIES.resolve("format-1.json"),
                                "--folder",
                                STUDIES.resolve("format-1"),
                                "--dry-run",
                                "--json")
                        .json()
                        .get("done")
                        .asInt())
                .isZero();
    }

    @Test
    void theFormat2FixtureOpensWholeAndIsWrittenBack() throws IOException {
        Project project = Validator.requireValid(ProjectFile.read(EVERY_KEY));
        assertThat(project.arms().get(0).findTruth(Part.OBSERVATION)).contains(matrix(".9 .1; .25 .75"));
        assertThat(project.customPolicy("my table").orElseThrow().table(1).priorities())
                .isEqualTo(Values.of(0.25, 0.5));
        assertThat(project.simulation().parameters()).containsEntry("fair.patience", 2.0);
        ObjectMapper json = new ObjectMapper();
        assertThat(json.readTree(ProjectFile.toText(project))).isEqualTo(json.readTree(EVERY_KEY.toFile()));
    }

    @Test
    void theFormat3FixtureOpensWholeAndRaces() throws IOException {
        Path file = FIXTURES.resolve("format-3-every-key.rmab");
        Project project = Validator.requireValid(ProjectFile.read(file));
        assertThat(project.arms().get(0).cost(3)).isEqualTo(2.5);
        assertThat(project.arms().get(0).action(1).findTruth(Part.OBSERVATION)).contains(matrix(".9 .1; .2 .8"));
        ObjectMapper json = new ObjectMapper();
        assertThat(json.readTree(ProjectFile.toText(project))).isEqualTo(json.readTree(file.toFile()));
        assertThat(Shell.run("simulate", file, "--json").json().findValues("longestRest"))
                .hasSize(3)
                .allMatch(rest -> rest.asInt() <= 4);
    }

    @Test
    void aProjectIsOfFormat1WhileItUsesNothingLater() {
        Project later = ProjectFile.read(EVERY_KEY);
        Project plain = Project.of(0.9, 1, later.asBelieved().arms().subList(0, 1));
        assertThat(ProjectFile.toText(plain)).contains("\"formatVersion\": 1");
        assertThat(Stream.of(
                        plain.withArms(later.arms().subList(0, 1)),
                        plain.withArms(later.asBelieved().arms()),
                        plain.withDiscount(1),
                        plain.withFigures(later.figures()),
                        plain.withActivation(later.activation()),
                        plain.withCustomPolicies(later.customPolicies()),
                        plain.withSimulation(plain.simulation().withPolicyNames(List.of("fair"))),
                        plain.withSimulation(plain.simulation().withParameter("fair.patience", 1))))
                .allMatch(project -> ProjectFile.toText(project).contains("\"formatVersion\": 2"));
    }

    @Test
    void racesOfOwnPoliciesAreSavedWhereRelease1DoesNotLook() throws IOException {
        Project later = ProjectFile.read(EVERY_KEY);
        List<PolicyProvider> plugins =
                PluginJars.catalogue(folder, List.of(JAR), warning -> {}).plugins();
        Project plain = Project.of(0.9, 1, later.asBelieved().arms().subList(0, 1))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(3));
        StoredResults races = new StoredResults(
                Map.of(),
                Stream.of(later, plain, later)
                        .map(project -> new Race(project, new Solver(), 1, false, plugins).run(Progress.NONE))
                        .<Item<?>>map(race -> new Item<>(RaceKind.RACE, "Race", race))
                        .toList());
        Path file = folder.resolve("a.rmab");
        ResultsFile.write(races, file);
        assertThat(ResultsFile.read(file)).isEqualTo(races);
        try (ZipFile zip = new ZipFile(ResultsFile.beside(file).toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).startsWith("about.json", "project-1.rmab", "results.json");
            assertThat(zip.getInputStream(zip.getEntry("project-1.rmab"))).hasContent(ProjectFile.toText(plain));
            assertThat(zip.getInputStream(zip.getEntry("results.json")))
                    .asString(StandardCharsets.UTF_8)
                    .doesNotContain("impossibleFeedback", "\"name\"");
        }
    }

    @Test
    void aStudyVariesTheTruthUnderOwnPoliciesAndIsReadBack() throws IOException {
        Path study = Files.writeString(folder.resolve("s.json"), """
                {"formatVersion": 1, "project": %s, "baseline": "curious", "axes": [
                  {"parameter": "trueNoise", "values": [0, 1]},
                  {"parameter": "entry", "arm": 1, "part": "truth.transition", "row": 2, "column": 2, "values": [0.1, 0.9]}]}
                """.formatted(Files.readString(EVERY_KEY)));
        JsonNode rows = Shell.run("study", study, "--plugin", JAR, "--folder", folder.resolve("points"), "--json")
                .json()
                .get("rows");
        assertThat(rows.findValues("fairAverageReward")).hasSize(4).doesNotHaveDuplicates();
        assertThat(rows.get(1).at("/whittleAverageReward/mean").asDouble())
                .isGreaterThan(rows.get(0).at("/whittleAverageReward/mean").asDouble());
        assertThat(Shell.run(
                                "study",
                                SavedStudies.list(folder.resolve("points"))
                                        .get(0)
                                        .folder(),
                                "--json")
                        .json()
                        .get("rows"))
                .isEqualTo(rows);
        assertThat(Shell.run("study", study, "--dry-run").err()).contains("no policy is called \"fair\"");
    }
}
