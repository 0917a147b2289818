package whittle.study.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import whittle.model.Progress;
import whittle.simulation.Estimate;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.Studies;
import whittle.study.experiment.Study;

class BuiltInStudyTest {
    // The others have tests of their own below, or share all their code with one that is here.
    @ParameterizedTest
    @EnumSource(names = {"TABLE_1", "TIME_ARMS", "ERRORS"})
    void theFirstPointFillsEveryColumnAndReachesTheChart(BuiltInStudy builtIn) {
        Study study = builtIn.study(true);
        PointResult result = study.compute(0, Progress.NONE);
        assertThat(result.values())
                .as(result.note())
                .containsOnlyKeys(study.valueColumns().stream().map(Column::key).toList());
        assertThat(study.charts(List.of(result)).get(0).series().get(0).marks()).hasSize(1);
    }

    @Test
    void everyFormHasItsOwnFingerprintAndAChartBeforeAnyPoint() {
        List<Study> all = Stream.of(BuiltInStudy.values())
                .flatMap(builtIn -> Stream.of(builtIn.study(true), builtIn.study(false)))
                .toList();
        assertThat(all).extracting(Study::fingerprint).doesNotHaveDuplicates();
        assertThat(all).allSatisfy(study -> {
            assertThat(study.charts(List.of()).get(0).series()).isNotEmpty();
            assertThat(study.table(List.of()).columns()).extracting(Column::key).doesNotHaveDuplicates();
        });
        assertThat(BuiltInStudy.TABLE_1.study(false).describe(11)).isEqualTo("States = 6, Arms N = 50");
    }

    // The unmerged counts are the paper's; the merged ones are from an independent NumPy implementation.
    @Test
    void growthMatchesTheReferenceCounts() {
        Study study = BuiltInStudy.GROWTH.study(true);
        assertThat(study.table(Studies.compute(study)).rows())
                .filteredOn(
                        row -> row.get("depth").equals(6L) && row.get("epsilon").equals(0.001))
                .extracting(row -> List.of(row.get("beliefs"), row.get("unmerged")))
                .containsExactly(List.of(323L, 1093L), List.of(3501L, 5461L), List.of(10_631L, 19_531L));
    }

    // Four standard errors: a false alarm for one seed in 16,000.
    @Test
    void theSimulatedOptimumAgreesWithTheExactOne() {
        Map<String, Object> values =
                BuiltInStudy.OPTIMAL.study(true).compute(1, Progress.NONE).values();
        Estimate simulated = (Estimate) values.get("optimalDiscountedReward");
        assertThat((Double) values.get("optimalExact"))
                .isCloseTo(simulated.mean(), within(4 * simulated.standardError()));
    }

    @Test
    void bothProjectionsApproachTheReferenceAsDepthGrows() {
        Study study = BuiltInStudy.INDEX_DEPTH.study(true);
        List<PointResult> results = Stream.of(0, 3, 5, 8)
                .map(point -> study.compute(point, Progress.NONE))
                .toList();
        assertThat(study.charts(results).get(0).series())
                .hasSize(2)
                .allSatisfy(series -> assertThat(series.marks().get(1).y())
                        .isLessThan(series.marks().get(0).y() / 10)
                        .isGreaterThan((Double) results.get(0).values().get("referenceDrift")));
    }

    @Test
    void memoryIsThatOfAnotherProcess() {
        PointResult myopic = BuiltInStudy.MEMORY.study(true).compute(1, Progress.NONE);
        assertThat(myopic.status()).as(myopic.note()).isEqualTo(PointResult.Status.DONE);
        assertThat((Double) myopic.values().get("heapMegabytes")).isBetween(0.5, 50.0);
    }

    @Test
    void anInternalErrorFailsItsPointAndIsReported() {
        Study study = new Study("broken", "Broken", new Experiment() {
            @Override
            public List<String> settings() {
                return List.of();
            }

            @Override
            public List<Dimension> dimensions() {
                return List.of(Dimension.instances(1));
            }

            @Override
            public List<Column> columns() {
                return List.of(Column.measured("ratio", "Ratio"));
            }

            @Override
            public List<Plot> plots() {
                return List.of();
            }

            @Override
            public void run(Point point, PointValues findings, Progress progress) {
                findings.put(columns().get(0), Double.NaN);
            }
        });
        PointResult result = study.compute(0, Progress.NONE);
        assertThat(result.status()).isEqualTo(PointResult.Status.FAILED);
        assertThat(result.note()).contains("ratio came out as NaN");
    }
}
