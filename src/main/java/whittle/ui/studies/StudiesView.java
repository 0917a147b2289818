package whittle.ui.studies;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.figure.draw.Figure;
import whittle.io.study.SavedStudies;
import whittle.io.study.SavedStudy;
import whittle.io.text.ShellWords;
import whittle.model.Problem;
import whittle.model.settings.NumberParameter;
import whittle.study.custom.KeptStudy;
import whittle.study.paper.BuiltInStudy;
import whittle.ui.control.Controls;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;

/** The Studies tab. */
public final class StudiesView {
    private static final int MOST_LISTED = 30;

    private final Session session;
    private final StudiesModel model;
    private final StudyResults results;
    private final StudyForm form;
    private final Button run;
    private final MenuItem afresh;
    private final MenuItem save;

    /** Of a fixed height, so that no message moves the form below it. */
    private final Label message = Controls.named(new Label(), "study-message");

    private final Label title = Controls.named(Controls.heading(""), "exhibit-title");
    private final Label description = Controls.paragraph("");
    private final CheckBox quick;
    private final VBox exhibit;
    private final HBox root;

    /** @param toFront shows this tab */
    public StudiesView(Session session, Runnable toFront) {
        this.session = session;
        model = new StudiesModel(session);
        results = new StudyResults(session, model);
        form = new StudyForm(session, model);
        run = Controls.named(
                Controls.runButton(
                        "Run the study. Finished points are kept, so it can be stopped and resumed.",
                        model.runs.busy(),
                        this::run,
                        model.runs::stop),
                "run-study");
        afresh = Controls.item("Compute every point again", () -> model.run(StudyRuns.Mode.AFRESH));
        save = Controls.item(
                "Save as a study file…",
                () -> saveFile(file -> session.messages().say("Wrote " + file + ".")));
        quick = Controls.check(
                "Small version",
                "It takes seconds, and shows the layout but not the paper's result. Untick it for the paper's size.",
                small -> paper().ifPresent(shown -> model.show(new Exhibit.Paper(shown.experiment(), small))));
        exhibit = Controls.column(
                title,
                description,
                quick,
                Controls.named(
                        Controls.button(
                                "Back to this project", "Show the form of your own study.", model::closeExhibit),
                        "close-exhibit"));
        message.setWrapText(true);
        VBox definition = Controls.column(exhibit, form.root);
        definition.setPadding(new Insets(2, 4, 2, 0));
        ScrollPane scroll = new ScrollPane(definition);
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        VBox left = Controls.styled(
                Controls.column(Controls.row(run, Controls.spacer(), menu()), message, Controls.growing(scroll)),
                "study-form");
        root = Controls.styled(new HBox(left, Controls.growing(results.root)), "pane", "wide");
        model.onChange(this::refresh);
        session.kept().onOpen(Exhibit.Paper.RUNNING, running -> {
            model.show(running.value());
            toFront.run();
        });
    }

    private Node menu() {
        Menu stored = new Menu("Earlier studies on this computer");
        MenuItem other = Controls.item(
                "From another folder…",
                () -> session.prompts()
                        .open("Choose the settings.txt in a study's folder", List.of("txt"), false)
                        .forEach(file -> model.show(new Exhibit.Stored(file.resolveSibling(".")))));
        Runnable list = () -> model.listStored(entries -> {
            stored.getItems()
                    .setAll(entries.stream()
                            .limit(MOST_LISTED)
                            .map(entry -> Controls.item(
                                    describe(entry), () -> model.show(new Exhibit.Stored(entry.folder()))))
                            .toList());
            stored.getItems().add(other);
        });
        model.runs.busy().addListener((property, before, busy) -> list.run());
        list.run();
        MenuButton menu = Controls.menu(
                Feather.MORE_HORIZONTAL,
                "Study files, and earlier studies",
                afresh,
                new SeparatorMenuItem(),
                Controls.item(
                        "Open a study file…",
                        () -> session.prompts()
                                .open("Open a study", List.of("json"), false)
                                .forEach(model::openFile)),
                save,
                stored);
        return Controls.named(menu, "study-menu");
    }

    private static String describe(SavedStudies.Entry entry) {
        return String.format(
                Locale.ROOT,
                "%s (%d points, release %s, %tF %<tR)",
                entry.title(),
                entry.points(),
                entry.release(),
                entry.modified());
    }

    private Optional<Exhibit.Paper> paper() {
        return model.exhibit().filter(Exhibit.Paper.class::isInstance).map(Exhibit.Paper.class::cast);
    }

    private void refresh() {
        boolean own = model.exhibit().isEmpty();
        boolean fine = model.problems().isEmpty();
        message.setText(
                fine
                        ? model.plan()
                        : model.problems().stream().map(Problem::describe).collect(Collectors.joining("\n")));
        message.getStyleClass().setAll("label", "study-message", fine ? "hint" : "complaint");
        Controls.show(message, own);
        Controls.show(form.root, own);
        Controls.show(exhibit, !own);
        Controls.show(quick, paper().isPresent());
        run.setDisable(!model.canRun() && !model.runs.busy().get());
        afresh.setDisable(!model.canRun());
        save.setDisable(!own || model.definition().isEmpty());
        paper().ifPresentOrElse(this::showPaper, this::showStored);
    }

    private void showPaper(Exhibit.Paper paper) {
        title.setText(paper.experiment().label());
        description.setText(paper.experiment().description() + " It does not use the open project.");
        quick.setSelected(paper.quick());
    }

    private void showStored() {
        Optional<SavedStudy> saved = model.findings()
                .filter(found -> model.exhibit().isPresent())
                .map(found -> new SavedStudy(found.study(), found.results()));
        title.setText(saved.map(SavedStudy::name).orElse(""));
        description.setText(saved.map(study -> "Computed by release " + study.release()
                        + ". Its project was not stored with it, so it can be shown and exported, but not continued.")
                .orElse(""));
    }

    public Node root() {
        return root;
    }

    public Optional<Figure> figure() {
        return results.chart.figure();
    }

    /** Runs what the tab shows, unless a study is running. */
    public void run() {
        model.run(StudyRuns.Mode.RUN);
    }

    /** Shows a kept study, with its form. */
    public void open(Kept<KeptStudy> kept) {
        model.open(kept);
    }

    /** Shows one of the paper's experiments, in its small version. */
    public void show(BuiltInStudy experiment) {
        model.show(new Exhibit.Paper(experiment, true));
    }

    /** Fills in the form to vary a variable, or a parameter of the arms' model, along its slider. */
    public void study(NumberParameter slider) {
        model.study(slider);
    }

    private void saveFile(Consumer<Path> saved) {
        model.definition()
                .ifPresentOrElse(
                        study -> session.prompts()
                                .save("Save the study", study.name(), List.of("json"))
                                .ifPresent(file -> model.saveFile(study, file, () -> saved.accept(file))),
                        () -> session.messages().say("Correct the study's form first."));
    }

    /** A study of the user's own is saved first, since the command reads it from a file. */
    public void copyCommand() {
        Consumer<String> copy = target -> session.copy("the command", () -> "whittle study " + target);
        Exhibit shown = model.exhibit().orElse(null);
        if (shown instanceof Exhibit.Paper paper) {
            copy.accept(paper.experiment().key() + (paper.quick() ? " --quick" : ""));
        } else if (shown instanceof Exhibit.Stored stored) {
            copy.accept(ShellWords.quoted(stored.folder().toString()));
        } else {
            saveFile(file -> copy.accept(ShellWords.quoted(file.toString())));
        }
    }
}
