package whittle.ui.beliefs;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import javafx.scene.control.Slider;
import whittle.figure.GraphFigure;
import whittle.figure.ValueFigures;
import whittle.index.SubsidyPolicy;
import whittle.model.Numbers;
import whittle.study.PolicyGraph;
import whittle.study.SolvedArm;
import whittle.ui.control.Choice;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.export.FigureWindow;

/** The figures that explain one arm's optimal policy at a subsidy, as the arm stood when they were opened. */
final class SubsidyFigures {
    private static final String VALUE = "Value";
    private static final String GRAPH = "Policy graph";

    private final SolvedArm arm;
    private final FigureWindow window;
    private final Choice<String> kind;
    private final Field subsidyField;
    private final Field nodesField;
    private double subsidy;
    private int nodes = PolicyGraph.NODES;

    SubsidyFigures(Session session, SolvedArm arm, OptionalDouble chosen) {
        this.arm = arm;
        window = new FigureWindow(session);
        subsidy = chosen.isPresent() ? rounded(chosen.getAsDouble()) : SubsidyPolicy.telling(arm.solution());
        kind = Controls.named(
                new Choice<>(
                        "Figure",
                        "What to show of the optimal policy.",
                        List.of(VALUE, GRAPH),
                        name -> name,
                        name -> draw()),
                "explain-kind");
        kind.display(VALUE);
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
                kind.valueProperty()
                        .map(
                                name -> name.equals(VALUE)
                                        ? "What this arm alone is worth if each passive epoch pays the subsidy."
                                                + (arm.solution().result().givesWhittleIndices()
                                                        ? " It acts where its index is above that."
                                                        : "")
                                        : "Where the arm spends its time under that policy, and what each feedback leads to, with its chance."),
                List.of(
                        Controls.rigid(kind),
                        Controls.rigid(Controls.labelled("Subsidy λ", subsidyField)),
                        slider,
                        Controls.shownWhen(
                                Controls.rigid(Controls.labelled("Nodes", nodesField)),
                                kind.valueProperty().isEqualTo(GRAPH))),
                subsidyField,
                nodesField);
        draw();
    }

    private void draw() {
        double paid = subsidy;
        int most = nodes;
        boolean value = kind.getValue().equals(VALUE);
        subsidyField.display(paid);
        window.draw(
                "Solving at a subsidy",
                job -> value
                        ? ValueFigures.of(arm, paid, job)
                        : GraphFigure.of(arm.project(), arm.entry(), paid, most, job));
    }
}
