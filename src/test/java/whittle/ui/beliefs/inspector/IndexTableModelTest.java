package whittle.ui.beliefs.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.figure.simplex.Shading;
import whittle.index.ArmSolution;
import whittle.model.CustomPolicy;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.SolvedArm;
import whittle.ui.core.Sessions;

class IndexTableModelTest {
    @Test
    void rowsAreFilteredAndSortedByAnOwnPolicy(@TempDir Path home) {
        Sessions window = new Sessions(
                Project.of(0.9, 1, List.of(Instances.twoState()))
                        .withRacedPolicy(CustomPolicy.ofFormula("mine", "-p2")),
                home);
        SolvedArm arm = new SolvedArm(
                window.session.project(), 0, window.session.solver().solve(window.session.project(), 0, Progress.NONE));
        InspectorModel model = new InspectorModel(
                window.session, new SimpleObjectProperty<>(Optional.of(arm)), new SimpleBooleanProperty());
        IndexTableModel table = new IndexTableModel(window.session, model);
        window.finish();
        model.priorities.set(Optional.of(
                Shading.of(window.session.project().customPolicy("mine").orElseThrow(), arm)));
        window.finish();
        table.filterBy("mine < -0.5");
        table.sortBy(List.of(new IndexTableModel.Order("policy", true)));
        window.finish();
        ArmSolution solution = arm.solution();
        assertThat(table.rows().get().stream()
                        .map(row -> solution.probability(row, 1))
                        .toList())
                .isNotEmpty()
                .allMatch(p -> p > 0.5)
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(table.count().get()).endsWith("of " + solution.size() + " rows");

        model.priorities.set(Optional.empty());
        window.finish();

        assertThat(table.filter().get()).isEmpty();
        assertThat(table.rows().get()).hasSize(solution.size());
    }
}
