package whittle.ui.beliefs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;
import whittle.figure.AdvantageChart;
import whittle.figure.Charts;
import whittle.figure.chart.ChartFigure;
import whittle.index.Witness;
import whittle.model.Project;
import whittle.study.SolvedArm;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** One chart about indices, computed in the background. */
final class IndexPlotModel {
    private final Session session;
    private final JobSlot work;
    private final ReadOnlyObjectWrapper<State> state =
            new ReadOnlyObjectWrapper<>(new State(Optional.empty(), "Computing…"));

    /** @param message why there is no figure */
    record State(Optional<ChartFigure> figure, String message) {}

    IndexPlotModel(Session session) {
        this.session = session;
        work = session.newJobSlot();
    }

    ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    void plotAdvantage(SolvedArm arm, int row, @Nullable Witness witness) {
        plot("Plotting the advantage", job -> AdvantageChart.of(arm, row, witness, job));
    }

    void compare(Project project, List<Integer> entries) {
        plot(
                "Comparing arms",
                job -> Charts.indices(
                        project,
                        entries.stream()
                                .collect(Collectors.toMap(
                                        entry -> entry,
                                        entry -> session.solver().solve(project, entry, job)))));
    }

    private void plot(String title, Jobs.Work<ChartFigure> maker) {
        work.start(
                title,
                maker,
                figure -> state.set(new State(Optional.of(figure), "")),
                failure -> state.set(new State(Optional.empty(), failure.message())));
    }

    void close() {
        work.abandon();
    }
}
