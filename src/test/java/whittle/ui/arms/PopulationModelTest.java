package whittle.ui.arms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.fit.Logs;
import whittle.model.Arm;
import whittle.model.Project;
import whittle.ui.core.Sessions;

class PopulationModelTest {
    private Sessions window;
    private PopulationModel model;

    @BeforeEach
    void open(@TempDir Path home) {
        window = new Sessions(
                Project.of(0.9, 1, List.of(Logs.SEEN.withCopies(2), Logs.SEEN, Logs.SEEN.withCopies(5))), home);
        model = new PopulationModel(window.session, Optional::empty);
        model.refresh();
        window.finish();
    }

    private BulkEdit copies() {
        return BulkEdit.commonTo(window.session.project().arms()).get(0);
    }

    @Test
    void rowsAreFilteredAndSortedAndABadFilterChangesNothing() {
        model.filterBy("copies >= 2");
        model.sortBy(List.of(new PopulationModel.Order("copies", false)));
        assertThatThrownBy(() -> model.filterBy("weight > 1")).hasMessageContaining("no column is called 'weight'");
        window.finish();
        assertThat(model.shown.get().rows()).containsExactly(2, 0);
    }

    @Test
    void manyArmsChangeInOneStepOfUndo() {
        Project before = window.session.project();
        model.edit(List.of(0, 1), copies(), 7);
        window.finish();
        assertThat(window.session.project().arms()).extracting(Arm::copies).containsExactly(7, 7, 5);
        window.session.document().undo();
        assertThat(window.session.project()).isEqualTo(before);
    }

    @Test
    void anEditThatWasOvertakenIsRefused() {
        model.edit(List.of(0), copies(), 7);
        window.session.document().edit("", project -> project.withDiscount(0.5));
        window.finish();
        assertThat(model.failure.get()).startsWith("Nothing was changed");
        assertThat(window.session.project().arms()).extracting(Arm::copies).containsExactly(2, 1, 5);
    }
}
