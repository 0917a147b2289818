package whittle.ui.arms;

import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import whittle.model.Activation;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.Rules;
import whittle.model.settings.Budgets;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.control.Fold;
import whittle.ui.core.Document;
import whittle.ui.core.Session;
import whittle.ui.core.SettingFields;

/** The sidebar's settings: β, K or the budget, and any rules in sight, and the rest folded away. */
final class ProblemSettings {
    private static final Project DEFAULTS = Project.of(0, 1, List.of());
    private static final List<Setting<?>> FOLDED =
            List.of(Settings.ACTIVATION, Settings.ACCURACY, Settings.MAX_BELIEFS, Settings.METHOD, Settings.PROJECTION);

    final VBox root;
    private final Document document;
    private final Field accuracy;
    private final Fold more;
    private final GridPane inSight;
    private final GridPane tuning;
    private final CheckBox budgeted;
    private final BooleanProperty hasRules = new SimpleBooleanProperty();

    ProblemSettings(Session session) {
        document = session.document();
        SettingFields fields = new SettingFields(session);
        inSight = Controls.form(
                fields.field(Settings.DISCOUNT), fields.field(Settings.ACTIVE_ARMS), fields.field(Settings.BUDGET));
        // K and the budget share a row, and one of them shows.
        inSight.getChildren().subList(4, 6).forEach(node -> GridPane.setRowIndex(node, 1));
        budgeted = Controls.named(
                Controls.check(
                        "A budget in place of K",
                        "Limit what an epoch's actions cost together. An arm with further actions needs this.",
                        on -> document.edit(
                                on ? "Use a budget" : "Use K", on ? Budgets::withBudget : Budgets::withActiveArms)),
                "budgeted");
        // These explain their own faults, since the end of the sidebar may be out of sight.
        SettingFields ruleFields = new SettingFields(session);
        GridPane limits = Controls.form(
                ruleFields.rule(Settings.LEAST_REST, 0), ruleFields.rule(Settings.MOST_REST, Rules.NO_LIMIT));
        VBox rules = new VBox(limits, ruleFields.complaints());
        accuracy = fields.field(Settings.ACCURACY);
        tuning = Controls.form(
                fields.choice(Settings.ACTIVATION, Activation.class),
                accuracy,
                fields.field(Settings.MAX_BELIEFS),
                fields.choice(Settings.METHOD, IndexMethod.class),
                fields.choice(Settings.PROJECTION, Projection.class));
        VBox folded = Controls.column(
                budgeted,
                tuning,
                Controls.row(
                        preset("Default", "The true arm's indices, at up to 2,000 beliefs.", IndexSettings.DEFAULT),
                        preset(
                                "As published",
                                "The paper's approximation: nearest, T = 6, ε = 0.001, and no limit on the beliefs.",
                                IndexSettings.AS_PUBLISHED)));
        more = Controls.named(
                new Fold("More", "Rules of rest, a budget, at most K, and how the indices are computed.", folded),
                "more-settings");
        more.getChildren()
                .add(1, Controls.shownWhen(rules, folded.visibleProperty().or(hasRules)));
        root = Controls.styled(
                new VBox(Controls.styled(new Label("PROBLEM"), "section"), inSight, more, fields.complaints()),
                "tight");
        document.onChange(fields::follow);
        document.onChange(ruleFields::follow);
        document.onChange(this::follow);
    }

    private void follow() {
        Project project = document.project();
        boolean hasBudget = project.budget().isPresent();
        inSight.getChildren().subList(2, 4).forEach(node -> Controls.show(node, !hasBudget));
        inSight.getChildren().subList(4, 6).forEach(node -> Controls.show(node, hasBudget));
        budgeted.setSelected(hasBudget);
        budgeted.setDisable(hasBudget && Budgets.isNeeded(project));
        // A budget leaves no choice here, and the choices speak of K.
        tuning.getChildren().subList(0, 2).forEach(node -> Controls.show(node, !hasBudget || !project.allowsFewer()));
        hasRules.set(project.rules().any());
        // The field stays enabled while its value is invalid, so that it can be corrected under any method.
        accuracy.setDisable(!project.index().withAccuracy(1).asksForTrueArm()
                && Settings.ACCURACY.problem(project).isEmpty());
        more.mark(mark(project));
        if (FOLDED.stream().anyMatch(setting -> setting.problem(project).isPresent())
                || (!hasBudget && Settings.BUDGET.problem(project).isPresent())) {
            more.open();
        }
    }

    /** Which of the folded settings are not their defaults. */
    static String mark(Project project) {
        List<Setting<?>> changed = FOLDED.stream()
                .filter(setting ->
                        Settings.isSet(setting, project) && !setting.of(project).equals(setting.of(DEFAULTS)))
                .toList();
        if (changed.equals(List.of(Settings.ACTIVATION))) {
            return "at most K";
        }
        if (project.index().equals(IndexSettings.AS_PUBLISHED) && !changed.contains(Settings.ACTIVATION)) {
            return "as published";
        }
        return changed.isEmpty() ? "" : changed.size() + " changed";
    }

    private Button preset(String name, String help, IndexSettings settings) {
        Button button = Controls.growing(Controls.button(
                name, help, () -> document.edit(name + " settings", project -> project.withIndex(settings))));
        button.setMaxWidth(Double.MAX_VALUE);
        return button;
    }
}
