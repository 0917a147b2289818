package whittle.ui.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.Samples;
import whittle.io.results.BracketKind;
import whittle.io.results.Item;
import whittle.io.results.RaceKind;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.io.results.UnreadKind;
import whittle.io.study.StudyKind;

class KnownResultsTest {
    private final List<String> warnings = new ArrayList<>();
    private Path project;
    private KnownResults known;

    @BeforeEach
    void readTheFixtureOfFormat2(@TempDir Path folder) throws IOException {
        project = folder.resolve("a.rmab");
        Files.write(ResultsFile.beside(project), Samples.bytes("format-2.rmab.results"));
        known = KnownResults.read(project);
    }

    @Test
    void format2OpensWhole() throws IOException {
        StoredResults stored = known.stored();
        assertThat(stored.items())
                .extracting(Item::name)
                .containsExactly("A race", "A study", "A figure", "Panels", "A bracket");
        assertThat(stored.items()).noneMatch(item -> item.kind() instanceof UnreadKind);
        assertThat(stored.comparisons().get(0).policies().get(0).averageReward().mean())
                .isEqualTo(0.5386170657800291);
        assertThat(stored.of(StudyKind.STUDY).get(0).value().results()).hasSize(2);
        assertThat(stored.of(BracketKind.BRACKET).get(0).value().bracket().low())
                .isEqualTo(0.5664830825338015);
        known.save(stored, project, warnings);
        assertThat(KnownResults.read(project).stored()).isEqualTo(stored);
        assertThat(warnings).isEmpty();
    }

    @Test
    void itemsOfAnotherReleaseStayAndNameIt() throws IOException {
        List<Item<?>> older = known.stored().items().stream()
                .<Item<?>>map(KnownResultsTest::ofRelease0)
                .toList();
        known.save(new StoredResults(Map.of(), older), project, warnings);
        StoredResults again = KnownResults.read(project).stored();
        assertThat(again.items())
                .hasSize(5)
                .allMatch(item -> item.release().equals("0.9") && !(item.kind() instanceof UnreadKind));
    }

    private static <T> Item<T> ofRelease0(Item<T> item) {
        return new Item<>(item.kind(), item.name(), item.value(), "0.9");
    }

    @Test
    void whatAnotherWindowSavedIsNeverLost() throws IOException {
        StoredResults theirs =
                new StoredResults(Map.of(), List.copyOf(known.stored().of(RaceKind.RACE)));
        ResultsFile.write(theirs, project);
        byte[] written = Files.readAllBytes(ResultsFile.beside(project));
        known.refresh(StoredResults.NONE, project);
        assertThat(ResultsFile.beside(project)).hasBinaryContent(written);
        known.save(known.stored(), project, warnings);
        assertThat(project.resolveSibling("a.rmab.results.1.bak")).hasBinaryContent(written);
        assertThat(warnings).singleElement().asString().contains("a.rmab.results.1.bak");
    }
}
