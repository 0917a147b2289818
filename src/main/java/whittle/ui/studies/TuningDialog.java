package whittle.ui.studies;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import whittle.io.text.NumberText;
import whittle.study.tuning.Trial;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.control.Prompts;
import whittle.ui.core.Session;

/** The paper's Algorithm 1 with a live trace. Nothing changes until Apply. */
public final class TuningDialog {
    private final Session session;
    private final TuningModel model;
    private final TableView<Trial> trace = Controls.named(new TableView<>(), "tuning-trace");
    private final Label outcome = Controls.paragraph("");
    private int depth = 1;
    private double epsilon = 0.2;
    private OptionalDouble tolerance = OptionalDouble.empty();

    public TuningDialog(Session session) {
        this.session = session;
        model = new TuningModel(session);
        outcome.textProperty().bind(model.state().map(TuningModel.State::outcome));
        model.state().addListener((property, before, now) -> trace.getItems().setAll(now.trials()));
    }

    public void show() {
        Field firstDepth = Field.whole("Start at T", "The depth of the first trial.", value -> depth = value);
        Field firstEpsilon = Field.number("Start at ε", "The spacing of the first trial.", value -> epsilon = value);
        Field least = new Field(
                "Least gain",
                "A step is kept if the average reward rises by more than this. Empty means 0.1% of the first reward.",
                text -> tolerance =
                        text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(NumberText.parse(text)));
        firstDepth.display(depth);
        firstEpsilon.display(epsilon);
        least.setPromptText("0.1%");
        Button start = Controls.named(
                Controls.runButton(
                        "Begin the search. Stopping keeps the best so far.",
                        model.running(),
                        () -> model.start(depth, epsilon, tolerance),
                        model::stop),
                "tune");
        IntStream.range(0, Trial.HEADER.size())
                .forEach(k -> trace.getColumns()
                        .add(Controls.textColumn(
                                Trial.HEADER.get(k),
                                Trial.HEADER.get(k).length() > 12 ? 160 : 84,
                                true,
                                trial -> trial.row().get(k))));
        trace.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        trace.setPlaceholder(Controls.hint("Each trial appears here."));
        trace.setAccessibleText("Trials");
        VBox content = Controls.column(
                Controls.hint(
                        "Halves ε and doubles T for as long as the reward of the Whittle policy improves. Every trial meets the same random numbers."),
                Controls.styled(
                        Controls.row(
                                start,
                                Controls.labelled("Start at T", firstDepth),
                                Controls.labelled("ε", firstEpsilon),
                                Controls.labelled("Least gain", least)),
                        "wide"),
                Field.complaints(model.state().map(TuningModel.State::failure), firstDepth, firstEpsilon, least),
                Controls.growing(trace),
                outcome);
        content.setPrefSize(780, 440);
        ButtonType apply = new ButtonType("Apply", ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = session.prompts().dialog("Tune T and ε", content, apply, Prompts.close());
        Prompts.keepOpen(dialog, apply, () -> {
                    model.apply();
                    dialog.close();
                })
                .disableProperty()
                .bind(model.state().map(state -> state.chosen().isEmpty()));
        dialog.setOnHidden(event -> model.close());
        dialog.initModality(Modality.NONE);
        dialog.show();
    }
}
