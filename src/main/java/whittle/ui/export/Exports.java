package whittle.ui.export;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.figure.draw.Figure;
import whittle.figure.kept.FigureItem;
import whittle.figure.kept.FigureItemKind;
import whittle.figure.kept.KeptFigure;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.io.table.Table;
import whittle.io.table.TableChoices;
import whittle.model.InvalidInputException;
import whittle.model.settings.FigureOption;
import whittle.ui.control.Controls;
import whittle.ui.core.Jobs;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;

/** Copies and exports figures and tables, in the background. */
public record Exports(Session session) {
    /** What any table can be saved as. */
    private static final List<String> TYPES = List.of("csv", "xlsx", "tex", "tsv");

    private static final String CANNOT_KEEP =
            "A step of adaptive greedy, a difference of two arms or a preview cannot be kept. Export it instead.";

    public Node figureTools(ObservableValue<Optional<Figure>> figure) {
        Button export = Controls.button(
                "Export",
                "Save this figure as PDF, SVG, PNG or LaTeX, or its data as CSV.",
                () -> figure.getValue().ifPresent(this::export));
        export.setGraphic(new FontIcon(Feather.DOWNLOAD));
        Button keep = Controls.button(
                Feather.BOOKMARK,
                "Keep this figure as it is now",
                () -> figure.getValue().ifPresent(this::keep));
        keep.disableProperty()
                .bind(figure.map(shown -> shown.flatMap(Figure::origin).isEmpty()));
        // A disabled button shows no tooltip, so the reason is that of a box around it.
        HBox around = new HBox(Controls.styled(keep, "keep-figure"));
        Tooltip reason = new Tooltip(CANNOT_KEEP);
        keep.disableProperty().subscribe(disabled -> {
            if (disabled) {
                Tooltip.install(around, reason);
            } else {
                Tooltip.uninstall(around, reason);
            }
        });
        return Controls.rigid(new HBox(
                Controls.button(
                        Feather.COPY,
                        "Copy this figure",
                        () -> figure.getValue().ifPresent(this::copy)),
                around,
                Controls.styled(export, Styles.FLAT, "tool", "export-figure")));
    }

    /** The project keeps the table's choices under its name. The outer supplier runs on the JavaFX thread, and the inner one in the background. */
    public Node tableTools(String name, Supplier<Optional<Supplier<Table>>> table) {
        Runnable export = () -> table.get()
                .ifPresent(made -> session.prompts()
                        .save("Export the table (." + String.join(", .", TYPES) + ")", name, TYPES)
                        .ifPresent(file -> {
                            TableChoices choices = saved(name);
                            write(file, job -> made.get().write(file, choices));
                        }));
        return Controls.rigid(new HBox(
                Controls.button(
                        Feather.COPY, "Copy this table", () -> table.get().ifPresent(this::copy)),
                Controls.styled(Controls.button(Feather.DOWNLOAD, "Export this table", export), "export-table"),
                Controls.styled(
                        Controls.button(
                                "LaTeX",
                                "Choose columns and digits for a paper, over a preview.",
                                () -> table.get().ifPresent(made -> typeset(name, made))),
                        Styles.FLAT,
                        "tool",
                        "latex-table")));
    }

    private void typeset(String name, Supplier<Table> table) {
        session.jobs()
                .start(
                        "Preparing the table",
                        job -> table.get().inPrint(),
                        paper -> new TableDialog(session, name, paper, saved(name)).show());
    }

    public void export(Figure figure) {
        PageChoices saved = saved(figure);
        // The first layout of a figure loads its fonts.
        session.jobs()
                .start(
                        "Preparing the figure",
                        job -> saved.page(figure),
                        page -> new ExportDialog(session, figure, saved).show());
    }

    /** Makes a figure a named item of the project, with the choices that it has now. */
    public void keep(Figure figure) {
        keep(figure, saved(figure));
    }

    void keep(Figure figure, PageChoices choices) {
        if (figure.origin().isEmpty()) {
            session.messages().warn(CANNOT_KEEP);
            return;
        }
        KeptFigure kept = KeptFigure.of(figure, choices);
        Map<Kept<FigureItem>, KeptFigure> earlier = new LinkedHashMap<>();
        for (Kept<FigureItem> item : session.kept().of(FigureItemKind.FIGURE)) {
            if (item.value() instanceof KeptFigure other) {
                earlier.put(item, other);
            }
        }
        List<KeptFigure> before = List.copyOf(earlier.values());
        List<KeptFigure> all = Stream.concat(before.stream(), Stream.of(kept)).toList();
        // The names that the author has not changed come to say what differs, too.
        earlier.forEach((item, other) -> {
            if (item.name().equals(other.suggestedName(before)) && !item.name().equals(other.suggestedName(all))) {
                session.kept().update(item, other.suggestedName(all), other);
            }
        });
        String name = session.kept()
                .add(FigureItemKind.FIGURE, kept.suggestedName(all), kept)
                .name();
        session.messages().say("Kept “" + name + "”. It stays as it is when the model changes.");
    }

    private PageChoices saved(Figure figure) {
        return usable(PageChoices.saved(session.project(), figure), figure);
    }

    private TableChoices saved(String table) {
        try {
            return TableChoices.saved(session.project(), table);
        } catch (InvalidInputException e) {
            session.messages().warn("The choices saved for this table are not used. " + Jobs.explain(e));
            return TableChoices.USUAL;
        }
    }

    /** Choices that were edited into something invalid in the file are set aside, with a warning. */
    PageChoices usable(PageChoices saved, Figure figure) {
        try {
            saved.checkedPage(figure);
            return saved;

        } catch (InvalidInputException e) {
            session.messages().warn("The choices saved for this figure are not used. " + Jobs.explain(e));
            return new PageChoices(Map.of());
        }
    }

    /** As it would be exported, but two columns wide unless a width was chosen. */
    public void copy(Figure figure) {
        PageChoices saved = saved(figure);
        boolean sized =
                saved.texts().containsKey(FigureOption.PRESET) || saved.texts().containsKey(FigureOption.WIDTH);
        copy(
                figure,
                () -> (sized ? saved : saved.with(FigureOption.PRESET, Page.Preset.TWO_COLUMN.key())).page(figure));
    }

    void copy(Figure figure, Supplier<Page> layout) {
        session.jobs()
                .start(
                        "Copying the figure",
                        job -> {
                            Page page = layout.get();
                            return SwingFXUtils.toFXImage(page.render(figure, page.dpi()), null);
                        },
                        image -> {
                            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image));
                            session.messages().say("Copied the figure.");
                        });
    }

    public void copy(Supplier<Table> table) {
        session.copy("the table", () -> table.get().toTabbed());
    }

    /** Runs work that writes a file and returns remarks on it. */
    public void write(Path file, Jobs.Work<List<String>> work) {
        session.jobs()
                .start(
                        "Writing " + file.getFileName(),
                        work,
                        remarks -> session.messages()
                                .say("Wrote " + file + ". "
                                        + worthSaying(remarks).collect(Collectors.joining(" "))));
    }

    /** Remarks that only record a value are left to the file. */
    static Stream<String> worthSaying(List<String> remarks) {
        return remarks.stream().filter(remark -> !remark.matches("[^=]*: \\w+=.*"));
    }
}
