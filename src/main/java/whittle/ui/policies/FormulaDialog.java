package whittle.ui.policies;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.skin.TextFieldSkin;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.model.CustomPolicy;
import whittle.model.formula.Formula;
import whittle.model.formula.Quantity;
import whittle.ui.control.Controls;
import whittle.ui.control.Prompts;
import whittle.ui.core.Session;
import whittle.ui.export.FigurePreview;

/** The view of a {@link FormulaModel}. */
final class FormulaDialog {
    private final Session session;
    private final FormulaModel model;
    private final TextField name = Controls.named(
            Controls.explained(new TextField(), "Name", "Its name in tables and figures."), "formula-name");
    private final TextField formula = Controls.named(
            Controls.explained(new TextField(), "Formula", "The K arms for which this is largest are activated."),
            "formula");
    private final Region mark = Controls.named(Controls.styled(new Region(), "formula-mark"), "formula-mark");

    FormulaDialog(Session session, Optional<CustomPolicy> policy) {
        this.session = session;
        model = new FormulaModel(session, policy);
    }

    void show() {
        name.setText(model.draft().get().name());
        name.setPrefColumnCount(9);
        formula.setText(model.draft().get().formula());
        ChangeListener<String> typed = (property, before, now) -> model.type(name.getText(), formula.getText());
        List.of(name, formula).forEach(field -> field.textProperty().addListener(typed));
        mark.setManaged(false);
        mark.setMouseTransparent(true);
        // The field lays its text out, and may scroll it, only after the key.
        Stream.of(model.draft(), formula.caretPositionProperty(), formula.widthProperty())
                .forEach(input -> input.addListener((property, before, now) -> Platform.runLater(this::placeMark)));
        Label fault = Controls.named(Controls.styled(new Label(), "complaint"), "formula-fault");
        fault.setWrapText(true);
        // It always has room for two lines, so that no message moves the form.
        fault.setMinHeight(Region.USE_PREF_SIZE);
        fault.setPrefHeight(36);
        fault.setMaxWidth(Double.MAX_VALUE);
        fault.textProperty().bind(model.draft().map(FormulaModel.Draft::fault));
        Label note = Controls.hint("");
        note.textProperty().bind(model.preview().map(FormulaModel.Preview::note));
        VBox content = Controls.column(
                Controls.row(
                        Controls.labelled("Name", name),
                        Controls.label("Priority"),
                        Controls.growing(new StackPane(formula, mark))),
                Controls.row(Controls.growing(fault), variableButton()),
                names(),
                Controls.hint("+ − * / ^, comparisons, and, or, not, if(condition, then, otherwise), "
                        + String.join(", ", Formula.functions()) + "."),
                Controls.growing(pictures()),
                note);
        content.setPrefSize(760, 480);
        ButtonType apply = new ButtonType("Add to the race", ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = session.prompts().dialog("Formula", content, apply, Prompts.cancel());
        Prompts.keepOpen(dialog, apply, () -> model.apply(dialog::close))
                .disableProperty()
                .bind(model.draft().map(draft -> !draft.fault().isEmpty()));
        dialog.setOnShown(event -> Platform.runLater(() -> {
            formula.requestFocus();
            formula.selectAll();
        }));
        dialog.setOnHidden(event -> model.close());
        dialog.show();
    }

    private Node names() {
        FlowPane names = Controls.flow(Controls.styled(Controls.label("Insert"), "hint"));
        for (Quantity quantity : Quantity.values()) {
            if (!quantity.isOfActions() || !session.project().isPlain()) {
                names.getChildren().add(link(quantity.key(), quantity.label()));
            }
        }
        names.getChildren().add(4, link("p1", "the belief in the first state; p2 is the second, and so on"));
        session.project()
                .variables()
                .forEach(variable -> names.getChildren().add(link(variable.name(), "a variable of the project")));
        return names;
    }

    private Node variableButton() {
        Node button = Controls.button(
                "Make it a variable", "It starts at 1, and gets a slider in the sidebar.", model::makeVariable);
        button.visibleProperty()
                .bind(model.draft().map(draft -> draft.unknownName().isPresent()));
        return Controls.styled(button, "small");
    }

    private Node link(String word, String meaning) {
        Hyperlink link = Controls.explained(new Hyperlink(word), "Insert " + word, word + ": " + meaning);
        link.setFocusTraversable(false);
        // It must not take the focus, which would drop the field's selection.
        link.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            event.consume();
            formula.replaceSelection(word);
        });
        return link;
    }

    private Node pictures() {
        List<FigurePreview> panes = List.of(new FigurePreview(session), new FigurePreview(session));
        HBox pictures = Controls.styled(new HBox(), "wide");
        Runnable refresh = () -> {
            int count = model.preview().get().figures().size();
            Controls.arrange(
                    pictures,
                    panes.stream()
                            .limit(count)
                            .map(pane -> Controls.growing(pane.root()))
                            .toList());
            for (int k = 0; k < count; k++) {
                panes.get(k).show(model.preview().get().figures().get(k));
            }
        };
        model.preview().addListener((property, before, now) -> refresh.run());
        refresh.run();
        pictures.opacityProperty().bind(model.draft().map(draft -> draft.fault().isEmpty() ? 1 : 0.3));
        return pictures;
    }

    private void placeMark() {
        FormulaModel.Draft draft = model.draft().get();
        Controls.markWrong(formula, draft.start() >= 0);
        Controls.markWrong(name, draft.start() < 0 && !draft.fault().isEmpty());
        mark.setVisible(draft.start() >= 0);
        if (draft.start() >= 0 && formula.getSkin() instanceof TextFieldSkin skin) {
            formula.layout();
            int length = formula.getLength();
            Rectangle2D first = skin.getCharacterBounds(Math.min(length, draft.start()));
            Rectangle2D last = skin.getCharacterBounds(Math.min(length, Math.max(draft.start(), draft.end() - 1)));
            double left = Math.max(2, Math.min(formula.getWidth() - 10, first.getMinX()));
            double right = Math.min(formula.getWidth() - 2, Math.max(left + 8, last.getMaxX()));
            mark.resizeRelocate(
                    formula.getLayoutX() + left, formula.getLayoutY() + 4, right - left, formula.getHeight() - 8);
        }
    }
}
