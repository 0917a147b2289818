package whittle.ui.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import whittle.figure.kept.FigureItem;
import whittle.figure.kept.FigureItemKind;
import whittle.figure.kept.KeptPanels;
import whittle.figure.panel.PanelFigure;
import whittle.model.InvalidInputException;
import whittle.ui.control.Controls;
import whittle.ui.control.Prompts;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;

/** Chooses kept figures as panels. They take their letters in the order in which they are ticked. */
public final class PanelsDialog {
    private final Session session;
    private final List<KeptPanels.Part> chosen = new ArrayList<>();
    private final Map<KeptPanels.Part, Label> letters = new LinkedHashMap<>();
    private final Label complaint = Controls.named(Controls.complaint(), "panels-fault");

    public PanelsDialog(Session session) {
        this.session = session;
    }

    /** It begins with a figure ticked, or else changes the panels that are given. */
    public void show(Optional<Kept<FigureItem>> from) {
        List<KeptPanels.Part> all = KeptFigures.parts(session.kept());
        Optional<Kept<FigureItem>> changed = from.filter(item -> item.value() instanceof KeptPanels);
        from.ifPresent(item -> chosen.addAll(
                item.value() instanceof KeptPanels panels
                        ? panels.parts()
                        : KeptPanels.partsAmong(List.of(item.item().getValue()))));
        // Panels may hold a figure that has been removed since.
        List<KeptPanels.Part> offered =
                Stream.concat(all.stream(), chosen.stream()).distinct().toList();
        if (offered.size() < 2) {
            session.messages()
                    .warn("Panels need two kept figures. Keep a figure with the bookmark beside its Export button.");
            return;
        }
        VBox list = Controls.column(offered.stream().map(this::row).toArray(Node[]::new));
        ScrollPane scroll = new ScrollPane(Controls.styled(list, "choices-page"));
        scroll.setFitToWidth(true);
        scroll.setPrefSize(400, Math.min(340, 24 + 30.0 * offered.size()));
        showLetters();
        ButtonType make =
                new ButtonType(changed.isPresent() ? "Change panels" : "Make panels", ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = session.prompts()
                .dialog(
                        "Figures as panels",
                        Controls.column(
                                Controls.hint("Tick the figures in the order of their letters."),
                                Controls.growing(scroll),
                                complaint),
                        make,
                        Prompts.cancel());
        Prompts.keepOpen(dialog, make, () -> {
            try {
                KeptPanels panels = KeptPanels.of(chosen);
                dialog.close();
                changed.ifPresentOrElse(
                        item -> session.kept()
                                .revise(
                                        "Panels of " + item.name(),
                                        item,
                                        item.item()
                                                .getValue()
                                                .withValue(panels.withChoices(
                                                        item.value().choices()))),
                        () -> session.kept().open(session.kept().add(FigureItemKind.FIGURE, "Panels", panels)));
            } catch (InvalidInputException e) {
                complaint.setText(e.getMessage());
            }
        });
        dialog.show();
    }

    private Node row(KeptPanels.Part part) {
        CheckBox box = Controls.check(part.name(), part.figure().describe(), ticked -> {
            chosen.remove(part);
            if (ticked) {
                chosen.add(part);
            }
            showLetters();
        });
        box.setMnemonicParsing(false);
        box.setSelected(chosen.contains(part));
        Label letter = new Label();
        letter.setMinWidth(26);
        letters.put(part, letter);
        return Controls.row(letter, Controls.styled(box, "panel-choice"));
    }

    private void showLetters() {
        letters.forEach((part, letter) ->
                letter.setText(chosen.contains(part) ? PanelFigure.letter(chosen.indexOf(part)) : ""));
        complaint.setText("");
    }
}
