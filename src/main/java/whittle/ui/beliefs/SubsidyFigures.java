package whittle.ui.beliefs;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import javafx.scene.control.Slider;
import whittle.figure.FigureKind;
import whittle.figure.FigureRequest;
import whittle.index.SubsidyPolicy;
import whittle.model.Numbers;
import whittle.study.PolicyGraph;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.export.FigureWindow;

/** The figures that explain one arm's optimal policy at a subsidy, as the arm stood when they were opened. */
final class SubsidyFigures {
    private final SolvedArm arm;
    private final FigureWindow window;
    private final DropDown<FigureKind> kind;
    private final Field subsidyField;
    private final Field nodesField;
    private double subsidy;
    private int nodes = PolicyGraph.NODES;

    SubsidyFigures(Session session, SolvedArm arm, OptionalDouble chosen) {
        this.arm = arm;
        window = new FigureWindow(session);
        subsidy = chosen.isPresent() ? rounded(chosen.getAsDouble()) : SubsidyPolicy.typicalSubsidy(arm.solution());
        kind = Controls.named(
                new DropDown<>(
                        "Figure",
                        "What to show of the optimal policy.",
                        FigureKind.taking(FigureRequest.AtSubsidy.class),
                        FigureKind::label,
                        picked -> draw()),
                "explain-kind");
        kind.display(FigureKind.VALUE);
        subsidyField = Controls.named(
                Field.number("Subsidy λ", "What each passive epoch pays.", value -> {
                    subsidy = value;
                    draw();
                }),
                "explain-subsidy");
        nodesField = Field.whole("Nodes", "The most beliefs to show.", value -> {
            nodes = value;
            draw();
        });
        nodesField.setPrefColumnCount(2);
        nodesField.display(nodes);
    }

    private static double rounded(double value) {
        return Double.parseDouble(Numbers.significant(value, 3));
    }

    void show() {
        DoubleSummaryStatistics indices = arm.solution().result().indices().stream()
                .filter(index -> Math.abs(index) <= arm.solution().result().ordinaryReach())
                .summaryStatistics();
        Slider slider = Controls.explained(
                new Slider(Math.min(subsidy, indices.getMin()), Math.max(subsidy, indices.getMax()), subsidy),
                "Subsidy",
                "From the arm's lowest index to its highest.");
        slider.setBlockIncrement((slider.getMax() - slider.getMin()) / 40);
        slider.valueProperty().addListener((property, before, now) -> {
            subsidy = rounded(now.doubleValue());
            draw();
        });
        slider.setPrefWidth(190);
        window.show(
                arm.name() + " at a subsidy",
                kind.valueProperty().map(this::explanation),
                List.of(
                        Controls.rigid(kind),
                        Controls.rigid(Controls.labelled("Subsidy λ", subsidyField)),
                        slider,
                        Controls.shownWhen(
                                Controls.rigid(Controls.labelled("Nodes", nodesField)),
                                kind.valueProperty().isEqualTo(FigureKind.POLICY_GRAPH))),
                subsidyField,
                nodesField);
        draw();
    }

    private String explanation(FigureKind shown) {
        return switch (shown) {
            case VALUE ->
                "What this arm alone is worth if each passive epoch pays the subsidy."
                        + (arm.solution().result().givesWhittleIndices()
                                ? " It acts where its index is above that."
                                : "");
            case POLICY_GRAPH ->
                "Where the arm spends its time under that policy, and what each feedback leads to, with its chance.";
            default -> "";
        };
    }

    private void draw() {
        FigureKind shown = kind.getValue();
        FigureRequest request = new FigureRequest.AtSubsidy(arm, subsidy, nodes);
        subsidyField.display(subsidy);
        window.draw("Solving at a subsidy", job -> shown.make(request, job));
    }
}
