package whittle.ui.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static whittle.io.results.RaceKind.RACE;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

class KeptItemsTest {
    private Document document;
    private KeptItems kept;
    private Comparison race;

    @BeforeEach
    void open(@TempDir Path home) {
        Project project = Project.of(0.9, 1, List.of(Instances.twoState().withCopies(2)));
        Session session = new Sessions(
                        project.withSimulation(project.simulation().withRuns(2).withPolicyNames(List.of("myopic"))),
                        home)
                .session;
        document = session.document();
        kept = session.kept();
        race = new Race(session.project(), new Solver(), 1, false).run(Progress.NONE);
    }

    private List<String> names() {
        return kept.all().stream().map(Kept::name).toList();
    }

    @Test
    void theDocumentIsModifiedExactlyWhileTheItemsDifferFromThoseSaved() {
        Kept<Comparison> item = kept.add(RACE, "A", race);
        assertThat(document.modified().get()).isTrue();
        kept.markSaved(kept.snapshot());
        kept.open(item);
        assertThat(document.modified().get()).isFalse();
        kept.rename(item, " B ");
        assertThat(document.modified().get()).isTrue();
        document.undo();
        assertThat(document.modified().get()).isFalse();
    }

    @Test
    void removingIsUndoneInItsPlaceAndUndoNeverTakesAwayNewWork() {
        Kept<Comparison> first = kept.add(RACE, "A", race);
        kept.add(RACE, "A", race);
        document.edit("Discount", project -> project.withDiscount(0.5));
        kept.remove(first);
        kept.add(RACE, "C", race);
        assertThat(names()).containsExactly("A (2)", "C");
        document.undo();
        assertThat(first.isOutOfDate(document.project())).isTrue();
        document.undo();
        assertThat(names()).containsExactly("A", "A (2)", "C");
        assertThat(first.isOutOfDate(document.project())).isFalse();
        document.redo();
        document.redo();
        assertThat(names()).containsExactly("A (2)", "C");
    }

    @Test
    void aNameIsNeitherBlankNorAnotherItems() {
        Kept<Comparison> item = kept.add(RACE, "A", race);
        kept.add(RACE, "B", race);
        assertThatThrownBy(() -> kept.rename(item, " ")).hasMessageContaining("needs a name");
        assertThatThrownBy(() -> kept.rename(item, "B")).hasMessageContaining("Another item");
    }

    @Test
    void stoppingKeepsWhatIsFinishedAndDropsWhatIsEmpty() {
        AtomicInteger abandoned = new AtomicInteger();
        Comparison empty = new Comparison(race.project(), List.of(), null, List.of(), false);
        kept.begin(RACE, "Empty", empty, abandoned::incrementAndGet);
        assertThat(document.modified().get()).isFalse();
        kept.update(kept.begin(RACE, "Begun", empty, abandoned::incrementAndGet), race);
        kept.stopAll();
        assertThat(abandoned).hasValue(2);
        assertThat(names()).containsExactly("Begun");
        assertThat(kept.running()).isEmpty();
    }
}
