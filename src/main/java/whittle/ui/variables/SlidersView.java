package whittle.ui.variables;

import atlantafx.base.controls.Popover;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.settings.NumberParameter;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Document;
import whittle.ui.core.Indexer;
import whittle.ui.core.ProblemText;
import whittle.ui.core.Session;
import whittle.ui.variables.SlidersModel.Knob;

/** The sidebar's section of sliders. It takes no room while there are none. */
public final class SlidersView {
    private final Session session;
    private final Document document;
    private final SlidersModel model;
    private final Consumer<NumberParameter> study;
    private final VBox root = Controls.named(Controls.styled(new VBox(), "knobs"), "variables");
    private final Label title = Controls.styled(new Label("VARIABLES"), "section");
    private final Label familyTitle = Controls.named(
            Controls.explained(
                    Controls.hint(""),
                    "Gallery model",
                    "The selected arm is made from these numbers. Once you edit a cell it is an ordinary arm, and they go."),
            "family");
    private final List<Line> variables = new ArrayList<>();
    private final Map<NumberParameter, SliderRow> parameters = new HashMap<>();
    private int entry;
    private Optional<String> armName = Optional.empty();

    /** The row at one place among the variables. It stays through a renaming, so that it keeps the focus. */
    private record Line(Field name, SliderRow row) {}

    /** @param study is asked to vary a variable or a parameter over its slider's range */
    public SlidersView(Session session, Consumer<NumberParameter> study) {
        this.session = session;
        this.study = study;
        document = session.document();
        model = new SlidersModel(document);
        document.onChange(this::show);
        session.indexer().onChange(this::blame);
    }

    public Node root() {
        return root;
    }

    /** Adds a variable, ready to be named. */
    public void add() {
        document.edit("New variable", VariableEdits::withNew);
        root.applyCss();
        rename(variables.size() - 1);
    }

    private void rename(int place) {
        Field name = variables.get(place).name;
        name.requestFocus();
        name.selectAll();
    }

    private void show() {
        List<Knob> knobs = model.knobs();
        int count = session.project().variables().size();
        List<Node> nodes = new ArrayList<>(List.of(title));
        variables.subList(Math.min(count, variables.size()), variables.size()).clear();
        for (int place = 0; place < count; place++) {
            nodes.add(showVariable(place, knobs.get(place)));
        }
        model.family().ifPresent(family -> {
            familyTitle.setText("This arm: " + family.label());
            nodes.add(familyTitle);
        });
        List<Knob> ofFamily = knobs.subList(count, knobs.size());
        if (!parameters.isEmpty()
                && model.family().isEmpty()
                && armName.equals(document.selectedArm().map(Arm::name))
                && entry == document.selected()) {
            session.messages()
                    .say(
                            "The arm no longer follows the gallery's numbers, so their sliders have gone. Undo brings them back.");
        }
        armName = document.selectedArm().map(Arm::name);
        parameters.keySet().retainAll(ofFamily.stream().map(Knob::slider).toList());
        ofFamily.forEach(knob -> nodes.add(showParameter(knob)));
        entry = document.selected();
        Controls.arrange(root, nodes);
        Controls.show(root, !knobs.isEmpty());
    }

    private Node showVariable(int place, Knob knob) {
        if (place == variables.size()) {
            variables.add(line(place, knob));
        }
        Line line = variables.get(place);
        line.name.display(knob.name());
        line.name.setId("variable-" + (place + 1));
        line.name.setPrefWidth(Math.min(120, Math.max(40, 12 + 8 * knob.name().length())));
        line.row.show(knob);
        return line.row.root;
    }

    private Node showParameter(Knob knob) {
        SliderRow row = parameters.computeIfAbsent(
                knob.slider(),
                parameter -> row(
                        knob,
                        Controls.explained(new Label(parameter.label()), parameter.label(), parameter.help()),
                        menu(Controls.item("Study it…", () -> study.accept(parameter)))));
        if (entry != document.selected()) {
            row.field.dropTyping();
        }
        row.show(knob);
        return row.root;
    }

    private Line line(int place, Knob knob) {
        Field name = new Field(
                "Name",
                "Type another name, and every formula follows.",
                text -> document.edit(
                        "Rename variable", project -> project.withRenamedVariable(nameAt(place), text.strip())));
        MenuButton menu = menu(
                Controls.item(
                        "Study it…",
                        () -> study.accept(variables.get(place).row.knob().slider())),
                Controls.item("Rename", () -> rename(place)),
                Controls.item("Range of the slider…", () -> askRange(place)),
                Controls.item(
                        "Remove, and keep its number in the cells",
                        () -> document.edit("Remove variable", project -> project.withoutVariable(nameAt(place)))));
        menu.setId("variable-" + (place + 1) + "-commands");
        name.onComplaint(session.messages()::say);
        return new Line(name, row(knob, Controls.styled(name, "knob-name"), menu));
    }

    private static MenuButton menu(MenuItem... items) {
        return Controls.menu(Feather.MORE_VERTICAL, "Commands for this slider", items);
    }

    private String nameAt(int place) {
        return session.project().variables().get(place).name();
    }

    private void askRange(int place) {
        SliderRow row = variables.get(place).row;
        Field least = Field.number(
                "From",
                "The left end.",
                value -> setRange(row, value, row.knob().slider().most()));
        Field most = Field.number(
                "To",
                "The right end.",
                value -> setRange(row, row.knob().slider().least(), value));
        least.display(row.knob().slider().least());
        most.display(row.knob().slider().most());
        VBox form = Controls.column(
                Controls.row(Controls.labelled("From", least), Controls.labelled("to", most)),
                Field.complaints(new SimpleStringProperty(""), least, most));
        form.setPrefWidth(240);
        Popover popover = new Popover(form);
        popover.setDetachable(false);
        popover.setAnimated(false);
        popover.setOnHiding(event -> List.of(least, most).forEach(Field::finishTyping));
        popover.show(row.root);
    }

    private void setRange(SliderRow row, double least, double most) {
        if (least >= most) {
            throw new InvalidInputException("the left end must be below the right one");
        }
        session.project()
                .variable(row.knob().name())
                .ifPresent(variable -> document.edit(
                        "Range of " + variable.name(),
                        project -> project.withVariable(variable.withRange(least, most))));
    }

    /** A field that is refused turns red. Its reason goes to the status bar, where it moves nothing. */
    private SliderRow row(Knob knob, Control title, MenuButton menu) {
        SliderRow row = new SliderRow(model, knob, this::isDrawn, title, menu);
        row.field.onComplaint(session.messages()::say);
        return row;
    }

    private boolean isDrawn() {
        return session.indexer().status(document.selected()).phase() != Indexer.Phase.WORKING;
    }

    private void blame() {
        Project project = session.project();
        session.indexer().problems().ifPresent(problems -> {
            Map<String, Problem> first = new HashMap<>();
            problems.forEach(problem ->
                    VariableEdits.namesAt(project, problem).forEach(name -> first.putIfAbsent(name, problem)));
            for (Line line : variables) {
                Problem problem = first.get(line.row.knob().name());
                line.row.blame(
                        problem == null ? "" : "breaks row " + (problem.row() + 1),
                        problem == null ? "" : "In " + ProblemText.of(problem).describe() + ".");
            }
        });
    }
}
