package whittle.ui.export;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.embed.swing.SwingFXUtils;
import javafx.geometry.Insets;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.figure.TablePreview;
import whittle.io.latex.Maths;
import whittle.io.table.LatexTable;
import whittle.io.table.PaperColumn;
import whittle.io.table.PaperLayout;
import whittle.io.table.PaperTable;
import whittle.io.table.TableChoices;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Prompts;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** Chooses a table's columns and digits beside a preview, and copies or saves it as LaTeX. The project keeps the choices. */
final class TableDialog {
    private static final double PREVIEW_WIDTH = 620;

    private final Session session;
    private final String name;
    private final PaperTable table;
    private final JobSlot previewing;
    private final List<CheckBox> boxes = new ArrayList<>();
    private final ImageView preview = Controls.named(new ImageView(), "table-preview");
    private final Label remark = Controls.named(Controls.hint(""), "table-remark");
    /** 0 stands for the usual digits. */
    private final DropDown<Integer> digits = Controls.named(
            new DropDown<>(
                    "Digits",
                    "Significant digits. Automatic ends a number where its error begins.",
                    IntStream.rangeClosed(0, TableChoices.MOST_DIGITS).boxed().toList(),
                    count -> count == 0 ? "Automatic" : count.toString(),
                    count -> choose()),
            "table-digits");

    private record Shown(Image image, String remark) {}

    TableDialog(Session session, String name, PaperTable table, TableChoices first) {
        this.session = session;
        this.name = name;
        this.table = table;
        previewing = session.newJobSlot();
        digits.display(first.digits().orElse(0));
        List<String> ticked = keys(first);
        for (PaperColumn column : table.columns()) {
            CheckBox box = Controls.check(
                    Maths.plain(column.heading()),
                    "On the command line: --table-columns " + column.key(),
                    on -> choose());
            box.setMnemonicParsing(false);
            box.setSelected(ticked.contains(column.key()));
            boxes.add(Controls.named(box, "column-" + column.key()));
        }
    }

    void show() {
        ScrollPane columns = new ScrollPane(Controls.column(boxes.toArray(CheckBox[]::new)));
        columns.setPrefHeight(0);
        remark.setMinHeight(72);
        VBox form = Controls.column(
                Controls.heading("Columns"), Controls.growing(columns), Controls.labelled("Digits", digits), remark);
        form.setPrefWidth(260);
        form.setMinWidth(260);
        preview.setAccessibleText("Preview of the table");
        preview.setFitWidth(PREVIEW_WIDTH);
        preview.setPreserveRatio(true);
        StackPane ground = Controls.styled(new StackPane(preview), "preview");
        ground.setPadding(new Insets(16));
        ScrollPane sheet = new ScrollPane(ground);
        sheet.setFitToWidth(true);
        sheet.setFitToHeight(true);
        sheet.setPrefSize(PREVIEW_WIDTH + 48, 440);

        ButtonType copy = new ButtonType("Copy LaTeX", ButtonBar.ButtonData.OTHER);
        ButtonType save = new ButtonType("Save…", ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = session.prompts()
                .dialog(
                        "Table for a paper",
                        Controls.styled(new HBox(Controls.growing(sheet), form), "wide"),
                        copy,
                        save,
                        Prompts.close());
        Prompts.keepOpen(dialog, copy, () -> {
            TableChoices chosen = choices();
            session.copy("the table as LaTeX", () -> LatexTable.of(PaperLayout.of(table, chosen)));
        });
        Prompts.keepOpen(dialog, save, () -> save(dialog));
        refresh();
        dialog.show();
    }

    private TableChoices choices() {
        return new TableChoices(
                IntStream.range(0, boxes.size())
                        .filter(k -> boxes.get(k).isSelected())
                        .mapToObj(k -> table.columns().get(k).key())
                        .toList(),
                digits.getValue() == 0 ? OptionalInt.empty() : OptionalInt.of(digits.getValue()));
    }

    private List<String> keys(TableChoices choices) {
        return table.chosen(choices).stream().map(PaperColumn::key).toList();
    }

    /** The usual columns are not recorded, so that they go on following the table. */
    private void choose() {
        TableChoices chosen =
                choices().columns().equals(keys(TableChoices.USUAL)) ? choices().withUsualColumns() : choices();
        session.document().amend("Table choices", project -> chosen.saveIn(project, name));
        refresh();
    }

    private void refresh() {
        TableChoices chosen = choices();
        // The last column cannot be taken away.
        boxes.forEach(box -> box.setDisable(box.isSelected() && chosen.columns().size() == 1));
        previewing.start(
                "",
                job -> {
                    PaperLayout layout = PaperLayout.of(table, chosen);
                    return new Shown(
                            SwingFXUtils.toFXImage(TablePreview.of(layout, 2 * PREVIEW_WIDTH), null),
                            (String.join(" ", layout.problems()) + " "
                                            + layout.fit().sentence())
                                    .strip());
                },
                shown -> {
                    preview.setImage(shown.image);
                    remark.setText(shown.remark);
                },
                failed -> remark.setText(failed.message()));
    }

    private void save(Dialog<ButtonType> dialog) {
        TableChoices chosen = choices();
        session.prompts()
                .save("Export the table", name, List.of("tex"))
                .ifPresent(file -> session.jobs()
                        .start(
                                "Writing " + file.getFileName(),
                                job -> {
                                    LatexTable.write(PaperLayout.of(table, chosen), file);
                                    return file;
                                },
                                written -> {
                                    session.messages().say("Wrote " + written + ".");
                                    dialog.close();
                                },
                                failed -> remark.setText(failed.message())));
    }
}
