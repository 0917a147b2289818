package whittle.ui.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.figure.draw.Figure;
import whittle.figure.page.FigureFile;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.model.settings.FigureOption;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.control.Prompts;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** Sizes and labels a figure beside a preview that the exporting code itself draws. */
final class ExportDialog {
    private static final double PREVIEW_WIDTH = 560;
    private static final double PREVIEW_HEIGHT = 430;

    private static final String LAST_FORMAT = "figure-format";

    private final Session session;
    private final Figure figure;
    private final JobSlot previewing;
    private final ImageView preview = Controls.named(new ImageView(), "export-preview");
    private final StringProperty failure = new SimpleStringProperty("");
    private final CheckBox withData = Controls.named(
            Controls.check(
                    "Also save its data as CSV",
                    "Write the numbers behind the figure to a file of the same name.",
                    checked -> {}),
            "with-data");
    private final DropDown<String> format = Controls.named(
            new DropDown<>(
                    "Format",
                    "PDF and SVG are vector graphics; a PDF has its fonts embedded. LaTeX takes the fonts of your paper. CSV is the data alone.",
                    FigureFile.EXTENSIONS,
                    ExportDialog::formatName,
                    type -> refresh()),
            "export-format");
    private final Label remark = Controls.named(Controls.hint(""), "export-remark");
    private PageChoices selected;
    private Page page;

    private record Shown(Image image, String remarks) {}

    /** The choices must give a page. */
    ExportDialog(Session session, Figure figure, PageChoices first) {
        this.session = session;
        this.figure = figure;
        selected = first;
        page = first.page(figure);
        previewing = session.newJobSlot();
        String last = session.preferences().text(LAST_FORMAT);
        format.display(FigureFile.EXTENSIONS.contains(last) ? last : FigureFile.EXTENSIONS.get(0));
    }

    static String formatName(String extension) {
        return extension.equals("tex") ? "LaTeX (pgfplots)" : extension.toUpperCase(Locale.ROOT);
    }

    /** For a figure in the window. Its choices go to the project. */
    void show() {
        Dialog<ButtonType> dialog = session.prompts()
                .dialog(
                        "Export figure",
                        content(choices -> session.document()
                                .amend(
                                        "Figure choices",
                                        project -> FigureOption.save(project, figure.key(), choices.texts()))));
        if (figure.origin().isPresent()) {
            ButtonType keep = new ButtonType("Keep", ButtonBar.ButtonData.LEFT);
            dialog.getDialogPane().getButtonTypes().add(keep);
            Prompts.keepOpen(dialog, keep, () -> {
                new Exports(session).keep(figure, selected);
                dialog.close();
            });
        }
        addButtons(dialog, () -> "figure");
        dialog.show();
    }

    /** For a kept figure, under its own controls. It takes the place of what the dialog showed. */
    void fill(Dialog<ButtonType> dialog, Node header, Supplier<String> name, Consumer<PageChoices> store) {
        dialog.getDialogPane().setContent(Controls.column(header, Controls.growing(content(store))));
        dialog.getDialogPane().getButtonTypes().clear();
        addButtons(dialog, name);
    }

    private Node content(Consumer<PageChoices> store) {
        ChoicesForm choices = new ChoicesForm(
                figure,
                selected,
                next -> {
                    selected = next;
                    store.accept(next);
                    use(next.page(figure));
                },
                failure::set,
                format,
                withData);

        choices.root.setPrefHeight(0);
        VBox form = Controls.column(
                Controls.growing(choices.root),
                Controls.named(Field.complaints(failure, choices.fields.toArray(Field[]::new)), "export-fault"),
                remark);
        form.setPrefWidth(330);
        form.setMinWidth(330);
        StackPane sheet = Controls.styled(new StackPane(preview), "preview");
        sheet.setPrefSize(PREVIEW_WIDTH + 32, PREVIEW_HEIGHT + 32);
        preview.setAccessibleText("Preview of the figure");

        use(page);
        return Controls.styled(new HBox(Controls.growing(sheet), form), "wide");
    }

    private void addButtons(Dialog<ButtonType> dialog, Supplier<String> name) {
        ButtonType copy = new ButtonType("Copy", ButtonBar.ButtonData.OTHER);
        ButtonType save = new ButtonType("Save…", ButtonBar.ButtonData.OK_DONE);
        dialog.getDialogPane().getButtonTypes().addAll(copy, save, Prompts.close());
        Prompts.keepOpen(dialog, copy, () -> {
            Page shown = page;
            new Exports(session).copy(figure, () -> shown);
        });
        Prompts.keepOpen(dialog, save, () -> save(dialog, name.get()));
    }

    private void refresh() {
        use(page);
    }

    private void use(Page next) {
        page = next;
        failure.set("");
        String type = format.getValue();

        double pixelsPerMm = Math.min(PREVIEW_WIDTH / next.width(), PREVIEW_HEIGHT / next.height());
        previewing.start(
                "Drawing the figure",
                job -> {
                    figure.prepare(next.look(), job);
                    return new Shown(
                            SwingFXUtils.toFXImage(next.render(figure, 2 * 25.4 * pixelsPerMm), null),
                            String.join(" ", next.remarks(figure, type)));
                },
                shown -> {
                    Image image = shown.image;
                    remark.setText(
                            shown.remarks.isEmpty() ? "These choices are saved with the project." : shown.remarks);
                    preview.setImage(image);
                    preview.setFitWidth(image.getWidth() / 2);
                    preview.setFitHeight(image.getHeight() / 2);
                },
                failed -> failure.set(failed.message()));
    }

    private void save(Dialog<ButtonType> dialog, String untitled) {
        Page chosen = page;
        session.preferences().put(LAST_FORMAT, format.getValue());
        List<String> types = Stream.concat(Stream.of(format.getValue()), FigureFile.EXTENSIONS.stream())
                .distinct()
                .toList();
        session.prompts()
                .save(
                        "Export figure",
                        chosen.labels().title().isBlank()
                                ? untitled
                                : chosen.labels().title(),
                        types)
                .ifPresent(file -> {
                    String name = String.valueOf(file.getFileName());
                    Path data = file.resolveSibling(name.substring(0, name.lastIndexOf('.')) + ".csv");
                    boolean both = withData.isSelected() && !data.equals(file);
                    if (both
                            && Files.exists(data)
                            && session.prompts()
                                    .ask(
                                            data.getFileName() + " exists already.",
                                            "Replace it with this figure's data?",
                                            "Replace")
                                    .isEmpty()) {
                        return;
                    }
                    session.jobs()
                            .start(
                                    "Writing " + name,
                                    job -> {
                                        List<String> remarks = FigureFile.write(figure, chosen, file);
                                        if (both) {
                                            FigureFile.write(figure, chosen, data);
                                        }
                                        return String.join(" ", remarks);
                                    },
                                    remarks -> {
                                        session.messages()
                                                .say(("Wrote " + file + (both ? " and its data. " : ". ") + remarks)
                                                        .strip());
                                        dialog.close();
                                    },
                                    failed -> failure.set(failed.message()));
                });
    }
}
