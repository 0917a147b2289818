package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.Instances;
import whittle.io.results.Item;
import whittle.io.results.RaceKind;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.CustomPolicy;
import whittle.model.Project;
import whittle.simulation.Estimate;
import whittle.simulation.GainCurve;
import whittle.simulation.Measure;
import whittle.simulation.PairedGains;
import whittle.simulation.PolicyResult;

class OwnRunsTest {
    private static Project project(int runs, String key, double value) {
        Project project =
                Races.racing(Races.project(runs, 6, Instances.twoState().withCopies(3)), "myopic", "random");
        return project.withSimulation(project.simulation().withParameter(key, value));
    }

    @ParameterizedTest
    @CsvSource({"200, 37", "100000, 37", "5000, 1031", "37, 5000"})
    void theGainIsThatOfARaceOfTheCommonRuns(int runs, int own, @TempDir Path folder) throws IOException {
        Comparison race = Races.run(project(runs, "random.runs", own));
        int common = Math.min(runs, own);
        Comparison shorter = Races.run(project(common, "random.runs", common));
        assertThat(race.complete()).isTrue();
        assertThat(race.policies()).extracting(PolicyResult::runs).containsExactly(runs, own);
        assertThat(gain(race)).isEqualTo(gain(shorter));
        GainCurve band = PairedGains.of(race.policies().get(1), race.policies().get(0), Measure.AVERAGE);
        assertThat(band.margin().get(5)).isCloseTo(gain(race).margin(), within(1e-12));
        assertThat(race.notes()).anyMatch(note -> note.contains("Myopic " + runs + ", Random " + own));

        Path file = folder.resolve("own.rmab");
        StoredResults kept = new StoredResults(Map.of(), List.of(new Item<>(RaceKind.RACE, "Race", race)));
        ResultsFile.write(kept, file);
        assertThat(ResultsFile.read(file)).isEqualTo(kept);
    }

    private static Estimate gain(Comparison race) {
        return race.policies().get(1).gainOver(race.policies().get(0), Measure.AVERAGE);
    }

    @Test
    void anOwnPolicyHasThemThoughItsNameBeginsLikeAnothers() {
        Project project = project(9, "myopic.2.runs", 4).withRacedPolicy(CustomPolicy.ofFormula("myopic.2", "myopic"));
        assertThat(Races.run(project).policies()).extracting(PolicyResult::runs).containsExactly(9, 9, 4);
    }

    @ParameterizedTest
    @CsvSource({
        "random.runs, 2.5, a whole number",
        "random.runs, 0, from 1 to",
        "lp-update.epochs, 2.5, a whole number",
        "random.run, 5, random.runs"
    })
    void aWrongValueIsRefusedByName(String key, double value, String reason) {
        assertThatThrownBy(() -> Races.run(Races.racing(project(9, key, value), "lp-update")))
                .hasMessageContainingAll(key, reason);
    }
}
