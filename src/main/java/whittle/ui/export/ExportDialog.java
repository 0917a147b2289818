package whittle.ui.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Dialog;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.figure.Figure;
import whittle.figure.FigureFile;
import whittle.figure.Labels;
import whittle.figure.Page;
import whittle.model.Numbers;
import whittle.ui.core.Choice;
import whittle.ui.core.Controls;
import whittle.ui.core.Field;
import whittle.ui.core.Latest;
import whittle.ui.core.Prompts;
import whittle.ui.core.Session;

/** Sizes and labels a figure beside a preview that the exporting code itself draws. */
final class ExportDialog {
    private static final double PREVIEW_WIDTH = 560;
    private static final double PREVIEW_HEIGHT = 430;

    private final Session session;
    private final Figure figure;
    private final Latest previewing;
    private final ImageView preview = Controls.named(new ImageView(), "export-preview");
    private final StringProperty failure = new SimpleStringProperty("");
    private final Map<Field, Function<Page, String>> fields = new LinkedHashMap<>();
    private final CheckBox greyscale;
    private final CheckBox withData = Controls.named(
            Controls.check(
                    "Also save its data as CSV",
                    "Write the numbers behind the figure to a file of the same name.",
                    checked -> {}),
            "with-data");
    private final Choice<String> format = Controls.named(
            new Choice<>(
                    "Format",
                    "PDF and SVG are vector graphics; a PDF has its fonts embedded. CSV is the data alone.",
                    FigureFile.EXTENSIONS,
                    type -> type.toUpperCase(Locale.ROOT),
                    type -> {}),
            "export-format");
    private Page page;

    ExportDialog(Session session, Figure figure, Page first) {
        this.session = session;
        this.figure = figure;
        page = first;
        previewing = session.latest();
        greyscale =
                Controls.check("Greyscale", "Draw without colour, for print.", grey -> use(page.withGreyscale(grey)));
        format.display(FigureFile.EXTENSIONS.get(0));
    }

    void show() {
        Choice<Page.Preset> preset = Choice.of(
                "Preset",
                "A common width, with a font size to suit it.",
                Page.Preset.class,
                chosen -> previewing.start(
                        "",
                        job -> chosen.page(figure),
                        made -> use(page.withSize(made.width(), made.height(), made.fontSize()))));
        List<Control> controls = new ArrayList<>(List.of(
                preset,
                number("Width (mm)", Page::width, width -> page.withSize(width, page.height(), page.fontSize())),
                number("Height (mm)", Page::height, height -> page.withSize(page.width(), height, page.fontSize())),
                number("Font size (pt)", Page::fontSize, size -> page.withSize(page.width(), page.height(), size)),
                text("Title", Labels::title, text -> page.labels().withTitle(text))));
        Labels given = page.labels();
        if (!given.x().isEmpty()) {
            controls.add(text(
                    "Horizontal axis",
                    Labels::x,
                    text -> new Labels(
                            page.labels().title(),
                            text,
                            page.labels().y(),
                            page.labels().scale())));
            controls.add(text(
                    "Vertical axis",
                    Labels::y,
                    text -> new Labels(
                            page.labels().title(),
                            page.labels().x(),
                            text,
                            page.labels().scale())));
        }
        if (!given.scale().isEmpty()) {
            controls.add(text(
                    "Colour bar",
                    Labels::scale,
                    text -> new Labels(
                            page.labels().title(),
                            page.labels().x(),
                            page.labels().y(),
                            text)));
        }
        Field dpi =
                Field.whole("Resolution (dpi)", "For a PNG, and for the clipboard.", dots -> use(page.withDpi(dots)));
        fields.put(dpi, shown -> String.valueOf(shown.dpi()));
        controls.addAll(List.of(format, dpi));
        VBox form = Controls.column(
                Controls.form(controls.toArray(Control[]::new)),
                greyscale,
                withData,
                Field.complaints(failure, fields.keySet().toArray(Field[]::new)));
        form.setPrefWidth(310);
        StackPane sheet = Controls.styled(new StackPane(preview), "preview");
        sheet.setPrefSize(PREVIEW_WIDTH + 32, PREVIEW_HEIGHT + 32);
        preview.setAccessibleText("Preview of the figure");

        ButtonType copy = new ButtonType("Copy", ButtonBar.ButtonData.OTHER);
        ButtonType save = new ButtonType("Save…", ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = session.prompts()
                .dialog(
                        "Export figure",
                        Controls.styled(new HBox(Controls.growing(sheet), form), "wide"),
                        copy,
                        save,
                        Prompts.close());
        Prompts.keepOpen(dialog, copy, () -> {
            Page chosen = page;
            new Exports(session).copy(figure, () -> chosen);
        });
        Prompts.keepOpen(dialog, save, () -> save(dialog));
        use(page);
        dialog.show();
    }

    private Field number(String name, ToDoubleFunction<Page> get, DoubleFunction<Page> set) {
        Field field = Field.number(name, name + " of the figure as printed.", value -> use(set.apply(value)));
        fields.put(field, shown -> Numbers.exact(get.applyAsDouble(shown)));
        return field;
    }

    private Field text(String name, Function<Labels, String> get, Function<String, Labels> set) {
        Field field = new Field(name, "Leave it empty for none.", text -> use(page.withLabels(set.apply(text))));
        fields.put(field, shown -> get.apply(shown.labels()));
        return field;
    }

    private void use(Page next) {
        page = next;
        failure.set("");
        fields.forEach((field, text) -> field.display(text.apply(next)));
        double pixelsPerMm = Math.min(PREVIEW_WIDTH / next.width(), PREVIEW_HEIGHT / next.height());
        previewing.start(
                "",
                job -> SwingFXUtils.toFXImage(next.render(figure, 2 * 25.4 * pixelsPerMm), null),
                image -> {
                    preview.setImage(image);
                    preview.setFitWidth(image.getWidth() / 2);
                    preview.setFitHeight(image.getHeight() / 2);
                },
                failed -> failure.set(failed.message()));
    }

    private void save(Dialog<ButtonType> dialog) {
        Page chosen = page;
        List<String> types = Stream.concat(Stream.of(format.getValue()), FigureFile.EXTENSIONS.stream())
                .distinct()
                .toList();
        session.prompts()
                .save(
                        "Export figure",
                        chosen.labels().title().isBlank()
                                ? "figure"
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
                                        for (Path target : both ? List.of(file, data) : List.of(file)) {
                                            FigureFile.write(figure, chosen, target);
                                        }
                                        return file;
                                    },
                                    written -> {
                                        session.messages().say("Wrote " + written + (both ? " and its data." : "."));
                                        dialog.close();
                                    },
                                    failed -> failure.set(failed.message()));
                });
    }
}
