package whittle.ui.simulation;

import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import whittle.ui.control.Controls;

/** The kept races. Selecting one shows it, and ticking one draws it behind whichever is shown. */
final class RaceHistory {
    final VBox root;

    RaceHistory(SimulationModel model) {
        ListView<SimulationModel.KeptRace> list = Controls.named(new ListView<>(model.runs), "runs-kept");
        list.setAccessibleText("Kept races");
        list.setPlaceholder(
                Controls.styled(Controls.hint("Each race is kept here, with its settings."), "placeholder"));
        list.setCellFactory(view -> new RaceCell());
        list.setPrefHeight(100);
        list.getSelectionModel().selectedItemProperty().addListener((property, before, run) -> {
            if (run != null) {
                model.shown.set(Optional.of(run));
            }
        });
        model.shown.addListener((property, before, now) -> now.filter(
                        run -> !run.equals(list.getSelectionModel().getSelectedItem()))
                .ifPresent(run -> {
                    list.getSelectionModel().select(run);
                    list.scrollTo(run);
                }));
        model.shown.get().ifPresent(list.getSelectionModel()::select);
        HBox tools = new HBox(
                Controls.button(
                        Feather.ROTATE_CCW,
                        "Bring back the model and settings of this race",
                        () -> model.shown.get().ifPresent(model::restore)),
                Controls.button(
                        Feather.TRASH_2,
                        "Forget this race",
                        () -> model.shown.get().ifPresent(model::remove)));
        tools.disableProperty().bind(model.shown.map(Optional::isEmpty));
        root = Controls.column(
                Controls.row(Controls.styled(new Label("RACES"), "section"), Controls.spacer(), tools),
                Controls.growing(list));
        root.setMinWidth(196);
        root.setPrefWidth(196);
    }

    private static final class RaceCell extends ListCell<SimulationModel.KeptRace> {
        private final Label settings = Controls.styled(new Label(), "hint");

        RaceCell() {
            setPrefWidth(0);
            settings.textProperty()
                    .bind(itemProperty().flatMap(run -> run.results).map(RaceCard::describe));
            Controls.explained(settings, "", "").getTooltip().textProperty().bind(settings.textProperty());
            accessibleTextProperty()
                    .bind(itemProperty().flatMap(run -> settings.textProperty().map(text -> run.name + ", " + text)));
        }

        @Override
        protected void updateItem(SimulationModel.@Nullable KeptRace run, boolean empty) {
            super.updateItem(run, empty);
            if (empty || run == null) {
                setGraphic(null);
                return;
            }
            CheckBox overlay = Controls.explained(
                    Controls.check("", "", run.overlaid::set),
                    "Compare with " + run.name,
                    "Draw this race behind the one shown.");
            overlay.setSelected(run.overlaid.get());
            setGraphic(new VBox(
                    Controls.row(Controls.styled(new Label(run.name), "heading"), Controls.spacer(), overlay),
                    settings));
        }
    }
}
