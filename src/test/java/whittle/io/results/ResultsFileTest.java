package whittle.io.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import whittle.index.Bracket;
import whittle.index.IndexResult;
import whittle.index.Switch;
import whittle.index.Witness;
import whittle.io.GermanLocale;
import whittle.io.Samples;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Values;
import whittle.simulation.GainCurve;
import whittle.simulation.Measure;
import whittle.simulation.PairedGains;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

@ExtendWith(GermanLocale.class)
class ResultsFileTest {
    private static final Project PROJECT = Project.of(
                    0.9,
                    1,
                    List.of(
                            Samples.everyKey().arms().get(0),
                            Samples.everyKey().arms().get(4)))
            .withIndex(IndexSettings.DEFAULT.withDepth(2))
            .withSimulation(SimulationSettings.DEFAULT.withRuns(20).withHorizon(3));

    @TempDir
    Path folder;

    private Path file;
    private final Solver solver = new Solver();
    private StoredResults results;

    @BeforeEach
    void computeAndSave() throws IOException {
        file = folder.resolve("a.rmab");
        solver.solveAll(PROJECT, Progress.NONE);
        Project other = PROJECT.withSimulation(PROJECT.simulation().withPolicies(List.of(PolicyKind.OPTIMAL)));
        results = StoredResults.of(
                PROJECT,
                solver,
                List.of(
                        new Item<>(RaceKind.RACE, "First", new Race(PROJECT, solver).run(Progress.NONE)),
                        new Item<>(RaceKind.RACE, "Second", new Race(other, solver, 1, false).run(Progress.NONE))));
        ResultsFile.write(results, file);
    }

    @Test
    void resultsComeBackExactly() throws IOException {
        assertThat(ResultsFile.read(file)).isEqualTo(results);
        Values odd = Values.of(Double.NaN, Double.NEGATIVE_INFINITY, -0.0, Double.MIN_VALUE);
        Witness witness = new Witness(Witness.Fault.INDEX_RISES, 1, 2, Double.POSITIVE_INFINITY, 0.1);
        StoredResults failed = new StoredResults(
                Map.of("key", new IndexResult(IndexMethod.SWEEP, odd, odd, Double.NaN, false, witness, null)),
                List.of());
        ResultsFile.write(failed, file);
        assertThat(ResultsFile.read(file)).isEqualTo(failed);
    }

    @Test
    void onlyUnchangedArmsGetTheirIndicesBack() {
        Project edited = PROJECT.withArm(0, PROJECT.arms().get(0).withName("Renamed"))
                .withArm(1, PROJECT.arms().get(1).with(Part.REWARD, Matrix.vector(0, 0)));
        Solver fresh = new Solver();
        ResultsFile.read(file).restore(edited, fresh, Progress.NONE);
        ResultsFile.read(file).restore(PROJECT.withDiscount(0.8), fresh, Progress.NONE);
        assertThat(fresh.known(edited, 0).orElseThrow().result())
                .isEqualTo(solver.known(PROJECT, 0).orElseThrow().result());
        assertThat(fresh.known(edited, 1)).isEmpty();
        assertThat(fresh.known(PROJECT.withDiscount(0.8), 0)).isEmpty();
    }

    @Test
    void switchesAndUndecidedVerdictsComeBack() throws IOException {
        Values one = Values.of(0.5);
        List<Switch> switches = List.of(new Switch(0, 0.5, true), new Switch(0, 0.2, false));
        StoredResults doubtful = new StoredResults(
                Map.of(
                        "key",
                        new IndexResult(
                                IndexMethod.GREEDY,
                                one,
                                one,
                                1,
                                false,
                                null,
                                null,
                                one,
                                switches,
                                true,
                                true,
                                null,
                                null)),
                List.of());
        ResultsFile.write(doubtful, file);
        assertThat(ResultsFile.read(file)).isEqualTo(doubtful);
    }

    /** Release 1.0 refuses a missing or unknown key. */
    @Test
    void racesAreWrittenWithTheKeysOfTheFirstRelease() throws IOException {
        assertThat(raceKeys(Files.readAllBytes(ResultsFile.beside(file))))
                .contains("withinHorizon", "batches")
                .isEqualTo(raceKeys(Samples.bytes("format-1.rmab.results")));
    }

    private static Set<String> raceKeys(byte[] archive) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            String name = "";
            while (!name.equals("results.json")) {
                name = zip.getNextEntry().getName();
            }
            JsonParser races = new ObjectMapper()
                    .readTree(zip.readAllBytes())
                    .get("comparisons")
                    .traverse();
            Set<String> keys = new HashSet<>();
            while (races.nextToken() != null) {
                keys.add(races.currentName());
            }
            return keys;
        }
    }

    @Test
    void readsFormatOneFromAnotherRelease() throws IOException {
        Files.write(ResultsFile.beside(file), Samples.bytes("format-1.rmab.results"));
        StoredResults old = ResultsFile.read(file);
        assertThat(old.indices()).hasSize(2);
        Comparison comparison = old.comparisons().get(0);
        assertThat(comparison.project()).isEqualTo(PROJECT);
        assertThat(comparison.result(PolicyKind.WHITTLE).orElseThrow().runs()).isEqualTo(20);
        assertThat(comparison.notes()).contains("Computed by release 0.9.0.");
        Solver fresh = new Solver();
        old.restore(PROJECT, fresh, Progress.NONE);
        assertThat(fresh.known(PROJECT, 0)).isEmpty();
    }

    /** The file has a race of 200 runs in 50 groups, and one that stopped at 100 runs, in 2. Release 1.1.0 drew this band. */
    @Test
    void theGainsOfReleaseOneOneComeBackAndSurviveASave() throws IOException {
        Files.write(ResultsFile.beside(file), Samples.bytes("release-1.1.rmab.results"));
        StoredResults old = ResultsFile.read(file);
        List<PolicyResult> whole = old.comparisons().get(0).policies();
        GainCurve gain = PairedGains.of(whole.get(1), whole.get(0), Measure.AVERAGE);
        assertThat(gain.mean().get(1)).isCloseTo(-0.03528, within(1e-12));
        assertThat(gain.mean().get(1) + gain.margin().get(1)).isCloseTo(-0.02842768096508629, within(1e-12));
        assertThat(gain.margin().get(3))
                .isEqualTo(whole.get(1).gainOver(whole.get(0), Measure.AVERAGE).margin());

        Comparison stopped = old.comparisons().get(1);
        GainCurve bare =
                PairedGains.of(stopped.policies().get(1), stopped.policies().get(0), Measure.AVERAGE);
        assertThat(bare.mean().get(1)).isCloseTo(-0.036, within(1e-12));
        assertThat(bare.margin().toArray()).containsOnly(0);
        assertThat(stopped.notes()).anyMatch(note -> note.contains("too little of this race for a band"));

        ResultsFile.write(old, file);
        assertThat(ResultsFile.read(file)).isEqualTo(old);
    }

    @Test
    void itemsOfEveryKindComeBackAndUnknownOnesAreSavedAgain() throws IOException {
        List<Item<?>> items = new ArrayList<>(results.items());
        items.add(
                1,
                new Item<>(
                        BracketKind.BRACKET,
                        "Bracket",
                        new BracketKind.Certified(
                                PROJECT.arms().get(0),
                                0.9,
                                Values.of(0.25, 0.75),
                                1,
                                new Bracket(0.1, Double.POSITIVE_INFINITY))));
        StoredResults mixed = new StoredResults(results.indices(), items);
        ResultsFile.write(mixed, file);
        StoredResults withoutBrackets = ResultsFile.read(file);
        assertThat(withoutBrackets.items().get(1).kind()).isInstanceOf(UnreadKind.class);
        ResultsFile.write(withoutBrackets, file);
        assertThat(ResultsFile.read(file, List.of(RaceKind.RACE, BracketKind.BRACKET)))
                .isEqualTo(mixed);
    }

    @Test
    void aMissingFileIsNoResultsAndANewerOneIsRefused() throws IOException {
        ResultsFile.write(StoredResults.NONE, folder.resolve("b.rmab"));
        assertThat(ResultsFile.read(folder.resolve("b.rmab"))).isEqualTo(StoredResults.NONE);
        assertThat(folder.toFile().list()).containsExactly("a.rmab.results");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(ResultsFile.beside(file)))) {
            zip.putNextEntry(new ZipEntry("about.json"));
            zip.write("{\"more\": [], \"formatVersion\": 3}".getBytes(UTF_8));
        }
        assertThatThrownBy(() -> ResultsFile.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("format version 3");
    }

    @Test
    void damageIsNeverTakenForResults() throws IOException {
        int refused = Samples.refusedMutants(Files.readAllBytes(ResultsFile.beside(file)), 200, bytes -> {
            try {
                Files.write(ResultsFile.beside(file), bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            assertThat(ResultsFile.read(file)).isEqualTo(results);
        });
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void aDamagedNameOfAnEntryLosesNothingInSilence() throws IOException {
        String whole = Files.readString(ResultsFile.beside(file), StandardCharsets.ISO_8859_1);
        for (String name : List.of("project-1.rmab", "results.json", "indices.json", "races.json")) {
            assertThat(whole).contains(name);
            Files.writeString(
                    ResultsFile.beside(file),
                    whole.replace(name, "x" + name.substring(1)),
                    StandardCharsets.ISO_8859_1);
            assertThatThrownBy(() -> ResultsFile.read(file), name)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("damaged");
        }
    }
}
