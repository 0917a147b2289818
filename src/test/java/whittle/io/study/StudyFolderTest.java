package whittle.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static whittle.study.experiment.Studies.unmeasured;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.model.Progress;
import whittle.study.custom.Axis;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Shard;
import whittle.study.experiment.Studies;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyParameter;
import whittle.study.experiment.StudyRunner;

class StudyFolderTest {
    // Points 5 and 6 are refused.
    private static final Study STUDY = study(3);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final List<Integer> computed = new ArrayList<>();

    private static Study study(long seed) {
        return Studies.over(Axis.of(StudyParameter.ACTIVE_ARMS, 1, 2, 9))
                .withGenerator(Studies.ARMS.withSeed(seed).withPclOnly(true), 2)
                .study();
    }

    private StudyFolder store(String name) {
        return new StudyFolder(folder.resolve(name), warnings::add);
    }

    private List<PointResult> run(Study study, String name, Shard shard, Progress progress) throws IOException {
        computed.clear();
        return new StudyRunner(study, store(name)).run(shard, true, progress, (result, resumed) -> {
            if (!resumed) {
                computed.add(result.point());
            }
        });
    }

    private List<PointResult> run(Study study, String name) throws IOException {
        return run(study, name, Shard.WHOLE, Progress.NONE);
    }

    @Test
    void mergedShardsEqualTheWholeStudy() throws IOException {
        List<PointResult> whole = run(STUDY, "whole");
        assertThat(new StudyRunner(STUDY, store("whole")).merge()).isEqualTo(whole);

        StudyRunner merger = new StudyRunner(STUDY, store("shards"));
        for (String shard : List.of("4/4", "1/4", "3/4")) {
            run(STUDY, "shards", Shard.parse(shard), Progress.NONE);
        }
        assertThatThrownBy(merger::merge).hasMessageContainingAll("lacks 2 of 6 points", ": 2, 6.");
        run(STUDY, "shards", Shard.parse("2/4"), Progress.NONE);
        assertThat(unmeasured(STUDY, merger.merge())).isEqualTo(unmeasured(STUDY, whole));
        assertThat(STUDY.charts(merger.merge())).isEqualTo(STUDY.charts(whole));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aStoppedStudyResumesAndTriesRefusedPointsAgain() throws IOException {
        List<PointResult> first = run(STUDY, "a", Shard.WHOLE, Progress.until(() -> computed.size() == 2));
        assertThat(first).hasSize(2);
        assertThat(run(STUDY, "a")).startsWith(first.get(0), first.get(1)).hasSize(6);
        assertThat(computed).containsExactly(2, 3, 4, 5);
        run(STUDY, "a");
        assertThat(computed).containsExactly(4, 5);
    }

    @Test
    void damagedMisplacedAndForeignPointsAreComputedAgain() throws IOException {
        List<PointResult> before = run(STUDY, "a");
        run(study(4), "a");
        assertThat(computed).hasSize(6);

        Path mine = store("a").of(STUDY);
        Path cut = mine.resolve("point-000001.json");
        Files.writeString(cut, Files.readString(cut).substring(0, 300));
        Files.copy(
                store("a").of(study(4)).resolve("point-000002.json"),
                mine.resolve("point-000002.json"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.copy(
                mine.resolve("point-000004.json"),
                mine.resolve("point-000003.json"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(mine.resolve("point-000005.json"), "");

        assertThat(unmeasured(STUDY, run(STUDY, "a"))).isEqualTo(unmeasured(STUDY, before));
        assertThat(computed).containsExactly(0, 1, 2, 4, 5);
        assertThat(warnings).hasSize(4);
    }

    @Test
    void anUnusableFolderFailsBeforeAnyWork() throws IOException {
        Files.writeString(folder.resolve("file"), "");
        assertThatThrownBy(() -> run(STUDY, "file"))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("Could not make the folder");
        assertThat(computed).isEmpty();
    }
}
