package whittle.ui.beliefs;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.collections.FXCollections;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.control.CheckListView;
import org.jspecify.annotations.Nullable;
import whittle.index.Verdict;
import whittle.index.Witness;
import whittle.model.Project;
import whittle.study.SolvedArm;
import whittle.ui.beliefs.inspector.BeliefDetails;
import whittle.ui.control.Controls;
import whittle.ui.core.Session;
import whittle.ui.export.ChartPane;

/** The charts about indices that open beside the window. */
record IndexPlots(Session session, BeliefsModel model) {
    private static final int COMPARED_AT_FIRST = 6;

    /** Selects the belief at which the verdict fails, and plots its advantage. */
    void showWitness() {
        model.arm.get().ifPresent(arm -> {
            Witness witness = Verdict.of(arm.solution()).witness();
            if (witness != null) {
                model.inspector.select(OptionalInt.of(witness.state()));
                plot(
                        arm,
                        witness.state(),
                        witness,
                        (Verdict.of(arm.solution()).approximate()
                                        ? "This curve is the finite arm's, not the true arm's. "
                                        : "")
                                + "The failure is here: "
                                + arm.solution().describe(witness)
                                + (arm.hasSteps()
                                        ? ". The highest curve is best, or the rest if all are below zero. For indexability, its cost must never rise with the price."
                                        : ". Under PCL this curve only falls; for indexability it must cross zero just once."));
            }
        });
    }

    void showAdvantage() {
        model.arm
                .get()
                .ifPresent(arm -> model.inspector
                        .selected
                        .get()
                        .ifPresent(row -> plot(
                                arm,
                                row,
                                null,
                                arm.hasSteps()
                                        ? "The highest curve is best, or the rest if all are below zero. Each mark is a price at which that changes."
                                        : arm.solution().result().givesWhittleIndices()
                                                ? "The index is the subsidy at which acting and resting are equally good."
                                                : "Each mark is a subsidy at which the optimal action changes.")));
    }

    private void plot(SolvedArm arm, int row, @Nullable Witness witness, String explanation) {
        IndexPlotModel plot = new IndexPlotModel(session);
        ChartPane chart = chart(plot, "Advantage against the " + (arm.hasSteps() ? "price" : "subsidy"));
        plot.plotAdvantage(arm, row, witness);
        VBox content = Controls.column(
                Controls.row(
                        Controls.heading(arm.name() + ": " + BeliefDetails.name(arm, row)),
                        Controls.spacer(),
                        chart.tools()),
                Controls.hint(explanation),
                Controls.growing(chart.root()));
        content.setPrefSize(680, 460);
        session.prompts()
                .show(arm.hasSteps() ? "Advantage of each action" : "Advantage of acting", content)
                .setOnHidden(event -> plot.close());
    }

    private ChartPane chart(IndexPlotModel plot, String name) {
        ChartPane chart = new ChartPane(session, name);
        chart.clear(plot.state().get().message());
        plot.state()
                .addListener((property, before, now) -> now.figure()
                        .ifPresentOrElse(figure -> chart.show(() -> figure), () -> chart.clear(now.message())));
        return chart;
    }

    /** Several arms' indices in one chart, as the project stands now. */
    void compare() {
        Project project = session.project();
        IndexPlotModel plot = new IndexPlotModel(session);
        ChartPane chart = chart(plot, "Indices of several arms");
        CheckListView<Integer> arms = new CheckListView<>(FXCollections.observableArrayList(
                IntStream.range(0, project.arms().size()).boxed().toList()));
        arms.setCellFactory(
                list -> new CheckBoxListCell<>(arms::getItemBooleanProperty, Controls.converter(project::armName)));
        arms.setAccessibleText("Arms to compare");
        arms.setPrefWidth(190);
        arms.getCheckModel()
                .checkIndices(IntStream.range(
                                0, Math.min(COMPARED_AT_FIRST, project.arms().size()))
                        .toArray());
        Runnable refresh =
                () -> plot.compare(project, List.copyOf(arms.getCheckModel().getCheckedItems()));
        arms.getCheckModel().getCheckedItems().addListener((InvalidationListener) observable -> refresh.run());
        refresh.run();
        VBox content = Controls.column(
                Controls.row(
                        Controls.hint(
                                "Of two arms at the same place along the axis, Whittle prefers the one whose point is higher."),
                        Controls.spacer(),
                        chart.tools()),
                Controls.growing(Controls.styled(new HBox(arms, Controls.growing(chart.root())), "wide")));
        content.setPrefSize(860, 500);
        session.prompts().show("Indices of several arms", content).setOnHidden(event -> plot.close());
    }
}
