package whittle.ui.policies;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Control;
import javafx.scene.control.CustomMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.io.importing.PriorityImport;
import whittle.io.latex.Maths;
import whittle.model.CustomPolicy;
import whittle.model.LearningSettings;
import whittle.model.PolicyId;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.core.SettingFields;

/** A button for each policy in play, menus of the others and of the user's own, and the numbers that the chosen ones take. */
public final class PolicyPicker {
    private final Session session;
    private final PoliciesModel model;
    private final FlowPane row = Controls.flow();
    private final MenuButton more =
            Controls.named(Controls.menu(Feather.PLUS, "Add another built-in policy to the race."), "more-policies");

    /** The policies just switched off. Their buttons stay until the pointer leaves, so that nothing moves under it. */
    private final Set<PolicyId> lingering = new HashSet<>();

    private final MenuButton own =
            Controls.menu(Feather.PLUS, "Race a formula, a table of priorities or a plug-in of your own.");
    private final ToggleButton unfolded = Controls.named(
            Controls.styled(
                    Controls.explained(
                            new ToggleButton("Parameters", new FontIcon(Feather.SLIDERS)),
                            "Parameters",
                            "Show the numbers that the chosen policies take. A dot means that one is not the default."),
                    Styles.FLAT,
                    "parameters"),
            "policy-parameters");
    private final StringProperty faults = new SimpleStringProperty("");
    private final StringProperty complaints = new SimpleStringProperty("");
    private final Map<PolicyId, ToggleButton> toggles = new HashMap<>();
    private List<String> shownSettings = List.of();
    private List<Node> settingRows = List.of();
    private SettingFields fields;

    public PolicyPicker(Session session) {
        this.session = session;
        model = new PoliciesModel(session);
        fields = new SettingFields(session);
        more.setText("More");
        more.setAccessibleText("More policies");
        row.setOnMouseExited(event -> {
            if (!lingering.isEmpty()) {
                lingering.clear();
                refresh();
            }
        });
        own.setText("Own policy");
        own.setAccessibleText("Own policy");
        own.setId("own-policy");
        session.dark().addListener((property, before, now) -> refresh());
        unfolded.selectedProperty().addListener((property, before, now) -> refresh());
        model.onChange(this::refresh);
    }

    public Node root() {
        return row;
    }

    /** What is wrong with the raced policies or their numbers, a line each. */
    public ObservableValue<String> problems() {
        return faults.concat("\n").concat(complaints).map(String::strip);
    }

    private void refresh() {
        List<PoliciesModel.Option> options = model.options();
        toggles.keySet()
                .retainAll(options.stream().map(PoliciesModel.Option::id).toList());
        List<Node> nodes = new ArrayList<>();
        options.stream().filter(this::hasButton).map(this::toggle).distinct().forEach(nodes::add);
        more.getItems().setAll(offers(options.stream().filter(option -> !model.isOfLearning(option))));
        Menu learners = new Menu("Learners");
        learners.setId("offer-learners");
        learners.getItems().setAll(offers(options.stream().filter(model::isOfLearning)));
        if (!learners.getItems().isEmpty()) {
            more.getItems().add(learners);
        }
        more.setDisable(more.getItems().isEmpty());
        nodes.addAll(List.of(more, own));
        followSettings();
        if (!settingRows.isEmpty()) {
            unfolded.setText(model.hasOwnSettings() ? "Parameters •" : "Parameters");
            nodes.add(unfolded);
            nodes.addAll(unfolded.isSelected() ? settingRows : List.of());
        }
        Controls.arrange(row, nodes);
        own.getItems().setAll(commands());
        faults.set(options.stream()
                .filter(option -> option.raced() && !option.fault().isEmpty())
                .map(option -> option.id().label() + ": " + option.fault().replaceFirst("(?<![?.])$", ".")
                        + (model.isPinned(option) ? "" : " Click it to leave it out."))
                .collect(Collectors.joining("\n")));
    }

    private boolean hasButton(PoliciesModel.Option option) {
        return option.raced() || model.isPinned(option) || lingering.contains(option.id());
    }

    private List<MenuItem> offers(Stream<PoliciesModel.Option> options) {
        return options.filter(option -> !hasButton(option))
                .<MenuItem>map(option -> {
                    Label name = Controls.label(option.id().label());
                    name.setMinWidth(100);
                    Label about = Controls.styled(
                            new Label(
                                    option.fault().isEmpty()
                                            ? option.description()
                                            : option.fault()
                                                    .replaceFirst("^it", "It")
                                                    .replaceFirst("(?<=\\.) .*", "")),
                            "hint");
                    CustomMenuItem item = new CustomMenuItem(Controls.row(name, about));
                    item.setText(option.id().label());
                    item.setId("offer-" + option.id().key());
                    item.setDisable(!option.fault().isEmpty());
                    item.setOnAction(event -> model.race(option.id().key(), true));
                    return item;
                })
                .toList();
    }

    private ToggleButton toggle(PoliciesModel.Option option) {
        PolicyId id = option.id();
        ToggleButton toggle = toggles.computeIfAbsent(id, absent -> {
            ToggleButton made = new ToggleButton(Maths.plain(id.label()), Controls.styled(new Region(), "swatch"));
            made.setMnemonicParsing(false);
            made.setMaxWidth(220);
            made.setOnAction(event -> {
                lingering.add(id);
                model.race(id.key(), made.isSelected());
            });
            return Controls.named(Controls.styled(made, "policy"), "policy-" + id.key());
        });
        String help = option.description()
                + (model.ownRunsSwitch(id.key()).isPresent() ? " Right-click to give it its own number of runs." : "");
        if (!help.equals(toggle.getAccessibleHelp())) {
            Controls.explained(toggle, id.label(), help);
        }
        toggle.getGraphic().setStyle(Controls.background(session.palette().series(id.slot())));
        toggle.setSelected(option.raced());
        List<MenuItem> items = new ArrayList<>();
        model.ownRunsSwitch(id.key())
                .filter(action -> option.raced())
                .ifPresent(action -> items.add(Controls.item(
                        model.hasOwnRuns(id.key()) ? "Use the race's number of runs" : "Give it its own number of runs",
                        () -> {
                            action.run();
                            unfolded.setSelected(unfolded.isSelected() || model.hasOwnRuns(id.key()));
                        })));
        session.project()
                .customPolicy(id.key())
                .ifPresent(policy -> items.addAll(List.of(edit(policy), remove(policy))));
        toggle.setContextMenu(items.isEmpty() ? null : new ContextMenu(items.toArray(MenuItem[]::new)));
        Controls.markWrong(toggle, !option.fault().isEmpty());
        return toggle;
    }

    // The fields are kept while their settings are the same, so that one being typed in keeps the focus.
    private void followSettings() {
        List<Setting<?>> settings = model.settings();
        List<String> keys = settings.stream()
                .map(setting ->
                        setting.key() + setting.label() + session.catalogue().hashCode())
                .toList();
        if (!keys.equals(shownSettings)) {
            shownSettings = keys;
            fields = new SettingFields(session);
            settingRows = settings.stream().map(this::settingRow).toList();
            complaints.bind(fields.complaints().textProperty());
        }
        fields.follow();
    }

    private Node settingRow(Setting<?> setting) {
        return Controls.styled(
                model.isSwitch(setting) ? fields.check(setting) : Controls.labelled(setting.label(), control(setting)),
                "beside-policies");
    }

    private Control control(Setting<?> setting) {
        if (setting.equals(Settings.SHARE)) {
            return fields.choice(Settings.SHARE, LearningSettings.Share.class);
        }
        if (setting.equals(Settings.UNKNOWN)) {
            return fields.choice(Settings.UNKNOWN, LearningSettings.Unknown.class);
        }
        Field field = fields.field(setting);
        field.setPrefColumnCount(setting.isParameter() ? 4 : 3);
        return field;
    }

    private List<MenuItem> commands() {
        List<MenuItem> items = new ArrayList<>(List.of(
                Controls.item("New formula…", () -> new FormulaDialog(session, Optional.empty()).show()),
                new SeparatorMenuItem(),
                Controls.item(
                        "Export the beliefs, for a table…",
                        () -> session.prompts()
                                .save(
                                        "Export the beliefs",
                                        session.project().name() + " beliefs",
                                        List.of("csv", "tsv"))
                                .ifPresent(model::exportBeliefs)),
                Controls.item("Import a table of priorities…", () -> importTable(Optional.empty())),
                new SeparatorMenuItem(),
                Controls.item(
                        "Load a plug-in…",
                        () -> session.prompts()
                                .open(
                                        "Load a plug-in; those in "
                                                + session.plugins().folder() + " load by themselves",
                                        List.of("jar"),
                                        false)
                                .forEach(model::loadPlugin))));
        for (CustomPolicy policy : session.project().customPolicies()) {
            items.addAll(List.of(new SeparatorMenuItem(), edit(policy), remove(policy)));
        }
        return items;
    }

    private MenuItem edit(CustomPolicy policy) {
        return policy.formula() == null
                ? Controls.item("Import into " + policy.name() + "…", () -> importTable(Optional.of(policy.name())))
                : Controls.item(
                        "Edit " + policy.name() + "…", () -> new FormulaDialog(session, Optional.of(policy)).show());
    }

    private MenuItem remove(CustomPolicy policy) {
        return Controls.item("Remove " + policy.name(), () -> model.remove(policy.name()));
    }

    private void importTable(Optional<String> into) {
        session.prompts()
                .open("Import priorities", PriorityImport.EXTENSIONS, false)
                .forEach(file -> model.importTable(
                        file,
                        into.orElseGet(() -> model.freeName(
                                String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "")))));
    }
}
