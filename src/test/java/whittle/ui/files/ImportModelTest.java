package whittle.ui.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.fit.Logs;
import whittle.io.importing.Importer;
import whittle.io.importing.matrix.Mistake;
import whittle.model.Part;
import whittle.model.Project;
import whittle.ui.core.Sessions;

class ImportModelTest {
    @Test
    void aFixIsAppliedOnlyWhenAcceptedAndTheImportIsOneStepOfUndo(@TempDir Path home) {
        Sessions window = new Sessions(Project.of(0.9, 1, List.of(Logs.SEEN.withCopies(2))), home);
        Project before = window.session.project();
        String text = "P = [0.8 0.3; 0.2 0.7]\nE = [0.9 0.1; 0.2 0.8]\nR = [0 0; 0 1]\ndiscount = 0.5";
        ImportModel model = new ImportModel(window.session, ImportModel.Outcome.first(Importer.parse(text)));
        assertThat(model.outcome().get().faults()).isNotEmpty();

        model.accept(Mistake.TRANSPOSED, true);
        window.finish();
        assertThat(model.outcome().get().faults()).isEmpty();
        assertThat(model.settings()).isEqualTo("the discount 0.5");
        assertThat(window.session.project()).isEqualTo(before);

        model.apply(true);
        assertThat(window.session.project().discount()).isEqualTo(0.5);
        assertThat(window.session.project().arms().get(0).get(Part.TRANSITION))
                .isEqualTo(Instances.matrix("0.8 0.2; 0.3 0.7"));
        window.session.document().undo();
        assertThat(window.session.project()).isEqualTo(before);
    }

    @Test
    void armsWithCostsBringABudget(@TempDir Path home) {
        Sessions window = new Sessions(Project.of(0.9, 1, List.of(Logs.SEEN.withCopies(2))), home);
        String text = "P0 = [1 0; 1 0]\nP1 = [0.5 0.5; 0.5 0.5]\nP2 = [0 1; 0 1]\nR = [0 1]\nB = 4.5";
        ImportModel model = new ImportModel(window.session, ImportModel.Outcome.first(Importer.parse(text)));
        model.chooseCosts(List.of(0.0, 1.0));
        window.finish();
        assertThat(model.outcome().get().faults()).singleElement().asString().contains("each of the 3 actions");
        assertThat(model.hasActions()).isTrue();

        model.chooseCosts(List.of(0.0, 1.0, 2.5));
        window.finish();
        model.apply(false);
        assertThat(window.session.project().budget()).hasValue(2.5);
        window.session.document().undo();
        assertThat(window.session.project().budget()).isEmpty();
        model.apply(true);
        assertThat(window.session.project().budget()).hasValue(4.5);
    }
}
