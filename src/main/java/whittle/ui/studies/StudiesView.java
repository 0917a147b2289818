package whittle.ui.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.figure.draw.Figure;
import whittle.io.study.SavedStudies;
import whittle.io.text.ShellWords;
import whittle.model.InvalidInputException;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.custom.CustomStudy;
import whittle.study.experiment.Study;
import whittle.study.paper.BuiltInStudy;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** The Studies tab. */
public final class StudiesView {
    private static final int MOST_LISTED = 30;

    private final Session session;
    private final StudiesModel model;
    private final DropDown<Optional<BuiltInStudy>> study;
    private final CheckBox quick;
    private final CheckBox afresh =
            Controls.check("Compute afresh", "Compute even the points that were finished before.", on -> {});
    private final Label description = Controls.hint("");
    private final CustomStudyForm custom;
    private final StudyResults results;
    private final HBox root;

    public StudiesView(Session session) {
        this.session = session;
        model = new StudiesModel(session);
        results = new StudyResults(session, model);
        custom = new CustomStudyForm(session, this::choose);
        study = Controls.named(
                new DropDown<>(
                        "Study",
                        "One of the paper's experiments, or a sweep of your own.",
                        Stream.concat(
                                        Stream.of(Optional.<BuiltInStudy>empty()),
                                        Arrays.stream(BuiltInStudy.values()).map(Optional::of))
                                .toList(),
                        option -> option.map(BuiltInStudy::label).orElse("Your own study"),
                        option -> choose()),
                "study");
        study.display(Optional.empty());
        study.setMaxWidth(Double.MAX_VALUE);
        quick = Controls.check(
                "Quick form", "A small version that takes seconds. Untick it for the paper's size.", on -> choose());
        quick.setSelected(true);
        Button run = Controls.named(
                Controls.runButton(
                        "Run the study. Finished points are kept, so it can be stopped and resumed.",
                        model.running.busy(),
                        () -> withStudy(maker -> model.run(maker, !afresh.isSelected())),
                        model.running::cancel),
                "run-study");
        Label failure = Controls.complaint();
        failure.textProperty().bind(model.failure);
        VBox definition = Controls.column(description, quick, custom.root);
        List.of(study, definition).forEach(node -> node.disableProperty().bind(model.running.busy()));
        ScrollPane form = new ScrollPane(definition);
        form.setFitToWidth(true);
        form.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        definition.setPadding(new Insets(2, 10, 2, 0));
        VBox left = Controls.column(
                Controls.row(Controls.growing(study), saved()),
                Controls.styled(Controls.row(run, afresh), "wide"),
                failure,
                Controls.growing(form));
        left.setMinWidth(262);
        left.setPrefWidth(262);
        root = Controls.styled(new HBox(left, Controls.growing(results.root)), "pane", "wide");
        session.document().onChange(this::choose);
        session.plugins().catalogue().addListener((property, before, now) -> choose());
    }

    private Node saved() {
        MenuButton menu = Controls.named(
                Controls.menu(Feather.ARCHIVE, "Show the results of an earlier study, from any release"),
                "saved-studies");
        menu.disableProperty().bind(model.running.busy());
        MenuItem other = Controls.item(
                "Another folder's settings.txt…",
                () -> session.prompts()
                        .open("Choose the settings.txt in a study's folder", List.of("txt"), false)
                        .forEach(file -> model.showSaved(file.resolveSibling("."))));
        Runnable refresh = () -> model.listSaved(entries -> menu.getItems()
                .setAll(Stream.concat(
                                entries.stream()
                                        .limit(MOST_LISTED)
                                        .map(entry ->
                                                Controls.item(describe(entry), () -> model.showSaved(entry.folder()))),
                                Stream.of(other))
                        .toList()));
        model.running.busy().addListener((property, before, busy) -> refresh.run());
        refresh.run();
        return menu;
    }

    private static String describe(SavedStudies.Entry entry) {
        return String.format(
                Locale.ROOT,
                "%s: %d points, release %s, %tF %<tR",
                entry.title(),
                entry.points(),
                entry.release(),
                entry.modified());
    }

    public Node root() {
        return root;
    }

    public Optional<Figure> figure() {
        return results.chart.figure();
    }

    private void choose() {
        Optional<BuiltInStudy> builtIn = study.getValue();
        description.setText(builtIn.map(chosen ->
                        chosen.description() + (quick.isSelected() ? " The quick form is smaller than this says." : ""))
                .orElse("Varies the open project. Policies, runs and horizon are those of the Simulation tab."));
        Controls.show(quick, builtIn.isPresent());
        Controls.show(custom.root, builtIn.isEmpty());
        if (!model.running.busy().get()) {
            withStudy(model::choose);
        }
    }

    private void withStudy(Consumer<Supplier<Study>> action) {
        boolean small = quick.isSelected();
        try {
            action.accept(study.getValue()
                    .<Supplier<Study>>map(builtIn -> () -> builtIn.study(small))
                    .orElseGet(() -> {
                        CustomStudy own = custom.definition();
                        PolicyCatalogue catalogue = session.catalogue();
                        return () -> own.study(catalogue);
                    }));
        } catch (InvalidInputException e) {
            model.refuse(new Jobs.Failure("Values: " + e.getMessage(), false));
        }
    }

    /** A study of the user's own is saved first, since the command reads it from a file. */
    public void copyCommand() {
        Consumer<String> copy = target -> session.copy("the command", () -> "whittle study " + target);
        study.getValue()
                .ifPresentOrElse(
                        builtIn -> copy.accept(builtIn.key() + (quick.isSelected() ? " --quick" : "")),
                        () -> custom.save(file -> copy.accept(ShellWords.quoted(file.toString()))));
    }
}
