package whittle.ui.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import whittle.figure.Palette;
import whittle.model.PolicyKind;
import whittle.model.SimulationSettings;
import whittle.ui.core.Controls;
import whittle.ui.core.Field;
import whittle.ui.core.Session;
import whittle.ui.core.SettingFields;

/** The Run button, the simulation settings and the choice of policies. */
final class RaceControls {
    private static final Map<PolicyKind, String> RULES = Map.of(
            PolicyKind.WHITTLE, "The K arms with the largest Whittle indices.",
            PolicyKind.MYOPIC, "The K arms that promise most in this epoch alone.",
            PolicyKind.ROLLOUT, "Tries each choice by simulating myopic play after it. Slow.",
            PolicyKind.QMDP, "Values the future as if every state were seen from the next epoch on.",
            PolicyKind.FIB, "The fast informed bound: values the future as if states were seen one epoch late.",
            PolicyKind.OPTIMAL, "Exact dynamic programming. Only for a few arms and a short horizon.",
            PolicyKind.RANDOM, "Any K arms, as a floor.",
            PolicyKind.ROUND_ROBIN, "The arms in turn, as a floor.");

    final VBox root;
    private final Session session;
    private final SettingFields fields;

    RaceControls(Session session, SimulationModel model, Node modes) {
        this.session = session;
        fields = new SettingFields(session);
        Button run = Controls.named(
                Controls.runButton(
                        "Race the chosen policies. Stopping keeps the runs finished so far.",
                        model.running(),
                        model::run,
                        model::stop),
                "run");
        Field seed = fields.add(
                "simulation.seed",
                Field.seed(
                        "The same seed gives the same digits.",
                        value -> edit("Seed", settings -> settings.withSeed(value))),
                project -> String.valueOf(project.simulation().seed()));
        Field precision = fields.number(
                "simulation.precision",
                "Stop at ±",
                "Stop a policy early once the 95% interval of its average reward is this narrow on each side. 0 is off.",
                project -> project.simulation().precision(),
                (project, value) -> project.withSimulation(project.simulation().withPrecision(value)));
        FlowPane numbers = Controls.styled(
                Controls.flow(
                        run,
                        labelled(whole(
                                "runs",
                                "Runs",
                                "How many independent episodes to average.",
                                SimulationSettings::runs,
                                SimulationSettings::withRuns)),
                        labelled(whole(
                                "horizon",
                                "Horizon",
                                "The epochs in each episode.",
                                SimulationSettings::horizon,
                                SimulationSettings::withHorizon)),
                        labelled(seed),
                        labelled(precision)),
                "wide");

        FlowPane policies = Controls.flow();
        Arrays.stream(PolicyKind.values()).map(this::toggle).forEach(policies.getChildren()::add);
        Field samples = whole(
                "rolloutSamples",
                "Rollout samples",
                "The futures on which rollout values each choice.",
                SimulationSettings::rolloutSamples,
                (settings, value) -> settings.withRollout(value, settings.rolloutDepth()));
        Field depth = whole(
                "rolloutDepth",
                "Rollout depth",
                "The epochs in each of those futures.",
                SimulationSettings::rolloutDepth,
                (settings, value) -> settings.withRollout(settings.rolloutSamples(), value));
        List.of(samples, depth).forEach(field -> field.setPrefColumnCount(2));
        HBox rollout = Controls.styled(
                Controls.row(Controls.labelled("Rollout samples", samples), Controls.labelled("depth", depth)),
                "beside-policies");
        policies.getChildren().add(rollout);
        session.document()
                .onChange(() -> Controls.show(
                        rollout, session.project().simulation().policies().contains(PolicyKind.ROLLOUT)));
        Label failure = Controls.named(Controls.complaint(), "race-failure");
        failure.textProperty().bind(model.failure);
        session.document().onChange(() -> model.failure.set(""));
        root = Controls.column(Controls.row(Controls.growing(numbers), modes), policies, fields.complaints(), failure);
    }

    private static Node labelled(Field field) {
        field.setPrefColumnCount(4);
        return Controls.labelled(field.getAccessibleText(), field);
    }

    private Field whole(
            String key,
            String name,
            String help,
            ToIntFunction<SimulationSettings> get,
            BiFunction<SimulationSettings, Integer, SimulationSettings> set) {
        return fields.whole(
                "simulation." + key,
                name,
                help,
                project -> get.applyAsInt(project.simulation()),
                (project, value) -> project.withSimulation(set.apply(project.simulation(), value)));
    }

    private ToggleButton toggle(PolicyKind kind) {
        Region swatch = Controls.styled(new Region(), "swatch");
        swatch.styleProperty()
                .bind(session.dark()
                        .map(dark -> Controls.background(session.palette().series(Palette.slot(kind)))));
        ToggleButton toggle =
                Controls.explained(new ToggleButton(kind.label(), swatch), kind.label(), RULES.getOrDefault(kind, ""));
        toggle.setOnAction(event -> edit(
                "Policies",
                settings -> settings.withPolicies(Arrays.stream(PolicyKind.values())
                        .filter(other -> other == kind
                                ? toggle.isSelected()
                                : settings.policies().contains(other))
                        .toList())));
        session.document()
                .onChange(() -> toggle.setSelected(
                        session.project().simulation().policies().contains(kind)));
        return Controls.named(Controls.styled(toggle, "policy"), "policy-" + kind.key());
    }

    private void edit(String name, UnaryOperator<SimulationSettings> change) {
        session.document().edit(name, project -> project.withSimulation(change.apply(project.simulation())));
    }
}
