package whittle.ui;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.event.ActionEvent;
import javafx.event.EventType;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.HBox;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionUtils;
import org.kordamp.ikonli.feather.Feather;
import whittle.io.exporting.ExportKind;
import whittle.study.paper.BuiltInStudy;
import whittle.ui.arms.ArmList;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.core.Document;
import whittle.ui.core.Examples;
import whittle.ui.core.Job;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;
import whittle.ui.export.PanelsDialog;
import whittle.ui.export.ReportExport;
import whittle.ui.files.CommandText;
import whittle.ui.files.DataExports;
import whittle.ui.files.Imports;
import whittle.ui.files.ProjectFiles;
import whittle.ui.gallery.GalleryDialog;
import whittle.ui.log.LogDialogs;
import whittle.ui.studies.GeneratorDialog;
import whittle.ui.studies.TuningDialog;

/** Every command of the window, once: each action feeds its menu item, its shortcut and its button. */
final class Commands {
    private final Workbench workbench;
    private final Session session;
    private final Action open;
    private final Action save;
    private final Action undo;
    private final Action redo;
    private final Action run;
    private final LogDialogs logs;

    Commands(Workbench workbench) {
        this.workbench = workbench;
        session = workbench.session;
        Document document = session.document();
        logs = new LogDialogs(
                session,
                (fitted, then) -> workbench.files.beginUnsaved(fitted, () -> {
                    workbench.panes.show(Panes.MODEL);
                    then.run();
                }));
        open = action("_Open…", "Shortcut+O", workbench.files::chooseAndOpen);
        save = action("_Save", "Shortcut+S", () -> workbench.files.save(false));
        undo = action("Undo", "Shortcut+Z", document::undo);
        redo = action("Redo", "Shortcut+Shift+Z", document::redo);
        run = action("_Run the simulation", "Shortcut+R", () -> {
            if (workbench.panes.shown() == Panes.STUDIES) {
                workbench.panes.studies().run();
            } else {
                workbench.panes.show(Panes.SIMULATION);
                workbench.simulation.run();
            }
        });
        BooleanBinding inStudies =
                workbench.panes.tabs.getSelectionModel().selectedIndexProperty().isEqualTo(Panes.STUDIES);
        run.textProperty().bind(Bindings.when(inStudies).then("_Run the study").otherwise("_Run the simulation"));
        undo.textProperty().bind(Bindings.concat("_Undo ", document.undoName()));
        redo.textProperty().bind(Bindings.concat("_Redo ", document.redoName()));
        undo.disabledProperty().bind(document.undoName().isEmpty());
        redo.disabledProperty().bind(document.redoName().isEmpty());
        run.disabledProperty()
                .bind(inStudies.not().and(BooleanExpression.booleanExpression(workbench.simulation.running())));
    }

    Node bar() {
        MenuBar menus = new MenuBar(
                fileMenu(),
                editMenu(),
                armMenu(),
                runMenu(),
                viewMenu(),
                examplesMenu(),
                menu(
                        "_Help",
                        item("_Guide to the terms", "F1", () -> Guide.show(session)),
                        item("_About", "", () -> Guide.about(session))));
        MenuKeys.attach(workbench.stage, menus);
        HBox buttons = new HBox(
                button(open, Feather.FOLDER, "Open a project"),
                button(save, Feather.SAVE, "Save"),
                button(undo, Feather.CORNER_UP_LEFT, "Undo"),
                button(redo, Feather.CORNER_UP_RIGHT, "Redo"),
                button(run, Feather.PLAY, "Run"));
        buttons.setAlignment(Pos.CENTER);
        return Controls.styled(Controls.row(Controls.growing(menus), buttons), "top-bar");
    }

    private Menu fileMenu() {
        ProjectFiles files = workbench.files;
        Menu recent = new Menu("Open _recent");
        Runnable listRecent = () -> {
            recent.getItems()
                    .setAll(files.recent().stream()
                            .map(path -> Controls.item(path.toString(), () -> perform(() -> files.open(path))))
                            .toList());
            recent.setDisable(recent.getItems().isEmpty());
        };
        files.file().addListener((property, before, now) -> listRecent.run());
        listRecent.run();
        DataExports exports = new DataExports(session, workbench.simulation);
        Menu data = menu(
                "Export _data",
                Arrays.stream(ExportKind.values())
                        .map(kind -> item(kind.label() + "…", "", () -> exports.export(kind)))
                        .toArray(MenuItem[]::new));
        return menu(
                "_File",
                item("_New", "Shortcut+N", () -> {
                    files.begin(Examples::blank);
                    workbench.panes.show(Panes.MODEL);
                }),
                item(
                        "New from _model…",
                        "Shortcut+Shift+N",
                        () -> new GalleryDialog(session).show(made -> {
                            files.begin(() -> made);
                            workbench.panes.show(Panes.MODEL);
                        })),
                item("_Fit from log…", "Shortcut+L", logs::fit),
                ActionUtils.createMenuItem(open),
                recent,
                new SeparatorMenuItem(),
                ActionUtils.createMenuItem(save),
                item("Save _as…", "Shortcut+Shift+S", () -> files.save(true)),
                new SeparatorMenuItem(),
                item("_Import arms…", "Shortcut+I", new Imports(session)::choose),
                item("_Export figure…", "Shortcut+E", this::exportFigure),
                item("Figures as _panels…", "", () -> new PanelsDialog(session).show(Optional.empty())),
                data,
                item("_Write report…", "", new ReportExport(session)::write),
                new SeparatorMenuItem(),
                item("_Quit", "Shortcut+Q", workbench::close));
    }

    private void exportFigure() {
        workbench
                .panes
                .figure()
                .ifPresentOrElse(
                        new Exports(session)::export, () -> session.messages().warn("This tab shows no figure yet."));
    }

    private Menu editMenu() {
        return menu(
                "_Edit",
                ActionUtils.createMenuItem(undo),
                ActionUtils.createMenuItem(redo),
                new SeparatorMenuItem(),
                clipboardItem("_Copy", "Shortcut+C", ClipboardRequest.COPY, TextInputControl::copy),
                clipboardItem("_Paste", "Shortcut+V", ClipboardRequest.PASTE, TextInputControl::paste),
                item("Paste matrices as _arms…", "Shortcut+Shift+V", new Imports(session)::paste),
                new SeparatorMenuItem(),
                item("New _variable", "", workbench.sliders::add),
                item("Copy as command _line", "Shortcut+Shift+C", this::copyCommand));
    }

    private MenuItem clipboardItem(
            String text, String keys, EventType<ClipboardRequest> type, Consumer<TextInputControl> inText) {
        Action action = new Action(text, event -> {
            Node focus = Objects.requireNonNullElse(
                    workbench.stage.getScene().getFocusOwner(),
                    workbench.stage.getScene().getRoot());
            if (focus instanceof TextInputControl input) {
                inText.accept(input);
            } else {
                focus.fireEvent(new ClipboardRequest(type));
            }
        });
        action.setAccelerator(KeyCombination.valueOf(keys));
        return ActionUtils.createMenuItem(action);
    }

    private void copyCommand() {
        if (workbench.panes.shown() == Panes.STUDIES) {
            workbench.panes.studies().copyCommand();
            return;
        }
        Optional<Path> file = workbench.files.file().get();
        String text = CommandText.of(
                workbench.panes.shown() == Panes.SIMULATION ? "simulate" : "index",
                file,
                session.project(),
                session.plugins().given());
        boolean unsaved = file.isEmpty() || session.document().modified().get();
        session.copy(
                unsaved ? "the command. It reads the arms from the file, so save first" : "the command", () -> text);
    }

    private Menu armMenu() {
        ArmList arms = new ArmList(session.document());
        return menu(
                "_Arm",
                item("_Add", "Shortcut+T", this::addArm),
                item("_Duplicate", "Shortcut+D", arms::duplicate),
                item("Re_name", "", this::renameArm),
                item("_Remove", "", arms::remove),
                new SeparatorMenuItem(),
                item("Move _up", "Alt+Up", () -> arms.move(-1)),
                item("Move do_wn", "Alt+Down", () -> arms.move(1)),
                new SeparatorMenuItem(),
                item("_Generate a population…", "Shortcut+G", () -> new GeneratorDialog(session).show()));
    }

    /** Adds a blank arm, ready to be named. */
    void addArm() {
        new ArmList(session.document()).addBlank();
        renameArm();
    }

    private void renameArm() {
        workbench.panes.show(Panes.MODEL);
        // A tab that has just been built joins the scene only when its skins are made.
        workbench.panes.tabs.applyCss();
        workbench.panes.model().rename();
    }

    private Menu runMenu() {
        return menu(
                "_Run",
                ActionUtils.createMenuItem(run),
                item(
                        "_Cancel all work",
                        "Shortcut+Period",
                        () -> session.jobs().running().stream()
                                .filter(Job::isWorthShowing)
                                .forEach(Job::cancel)),
                new SeparatorMenuItem(),
                item("_Advise from log…", "Shortcut+Shift+L", logs::advise),
                item("_Tune T and ε…", "", () -> new TuningDialog(session).show()));
    }

    private Menu viewMenu() {
        Menu menu = new Menu("_View");
        IntStream.range(0, Panes.TITLES.size())
                .forEach(tab -> menu.getItems().add(item(Panes.TITLES.get(tab), "Shortcut+" + (tab + 1), () -> {
                    workbench.panes.show(tab);
                    workbench.panes.tabs.requestFocus();
                })));
        CheckMenuItem dark = new CheckMenuItem("_Dark theme");
        dark.setAccelerator(KeyCombination.valueOf("Shortcut+Shift+D"));
        dark.selectedProperty().bindBidirectional(session.dark());
        menu.getItems().addAll(new SeparatorMenuItem(), dark);
        return menu;
    }

    private Menu examplesMenu() {
        Menu menu = new Menu("E_xamples");
        for (List<Examples.Example> group : Examples.GROUPS) {
            if (!menu.getItems().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            group.forEach(example -> menu.getItems().add(item(example.title(), "", () -> {
                workbench.files.begin(example::load);
                workbench.panes.show(Panes.MODEL);
            })));
        }
        MenuItem[] experiments = Arrays.stream(BuiltInStudy.values())
                .map(study -> item(
                        study.label(), "", () -> workbench.panes.showStudies().show(study)))
                .toArray(MenuItem[]::new);
        menu.getItems().addAll(new SeparatorMenuItem(), menu("The paper's _experiments", experiments));
        return menu;
    }

    private static Menu menu(String text, MenuItem... items) {
        return new Menu(text, null, items);
    }

    private MenuItem item(String text, String keys, Runnable command) {
        return ActionUtils.createMenuItem(action(text, keys, command));
    }

    private Action action(String text, String keys, Runnable command) {
        Action action = new Action(text, event -> perform(command));
        if (!keys.isEmpty()) {
            action.setAccelerator(KeyCombination.valueOf(keys));
        }
        return action;
    }

    private void perform(Runnable command) {
        Controls.finishTyping(workbench.stage.getScene());
        command.run();
    }

    private static Button button(Action action, Feather icon, String name) {
        Button button = Controls.button(
                icon,
                name + " (" + action.getAccelerator().getDisplayText() + ")",
                () -> action.handle(new ActionEvent()));
        button.disableProperty().bind(action.disabledProperty());
        button.setFocusTraversable(false);
        return button;
    }
}
