package whittle.ui.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.fit.Logs;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.study.Forecast;
import whittle.ui.control.Headline;
import whittle.ui.core.Kept;
import whittle.ui.core.Sessions;

class SimulationModelsTest {
    private Sessions window;

    @BeforeEach
    void open(@TempDir Path home) {
        Project project = Project.of(0.9, 1, List.of(Logs.SEEN.withCopies(3)));
        window = new Sessions(
                project.withSimulation(project.simulation()
                        .withPolicies(List.of(PolicyKind.MYOPIC))
                        .withRuns(4)
                        .withHorizon(2)),
                home);
    }

    @Test
    void takingTheOfferStartsTheRaceAgainWithFewerRuns() {
        SimulationModel model = new SimulationModel(window.session);
        model.run();
        model.forecast.set(Optional.of(new Forecast(600, PolicyId.of(PolicyKind.MYOPIC), 2, "")));
        model.takeFewerRuns();
        window.finish();
        assertThat(model.forecast.get()).isEmpty();
        assertThat(model.results().orElseThrow().complete()).isTrue();
        assertThat(model.results().orElseThrow().policies().get(0).runs()).isEqualTo(2);
        window.session.document().undo();
        assertThat(window.session.project().simulation().parameters()).isEmpty();
    }

    private String headline(String... policies) {
        window.session
                .document()
                .edit(
                        "",
                        project -> project.withSimulation(project.simulation()
                                .withPolicyNames(List.of(policies))
                                .withRuns(200)
                                .withHorizon(50)));
        SimulationModel model = new SimulationModel(window.session);
        RaceDisplay display = new RaceDisplay(window.session, model);
        model.run();
        assertThat(display.headline().text()).isEqualTo("Racing…");
        window.finish();
        assertThat(display.table().rows()).hasSize(policies.length + 1);
        assertThat(Double.parseDouble(display.table().rows().get(0).get(2)))
                .isCloseTo(model.results().orElseThrow().bound(Measure.AVERAGE).orElseThrow(), withinPercentage(1e-3));
        return display.headline().text();
    }

    @Test
    void theHeadlineClaimsOnlyWhatTheIntervalsShow() {
        Arm sticky = Instances.twoState().withCopies(3);
        window.session.document().edit("", project -> project.withArms(List.of(sticky)));
        assertThat(headline("myopic", "random")).matches("Random earns [0-9.]+% less than Myopic.*");
        assertThat(headline("random", "whittle")).matches("Whittle earns [0-9.]+% more than Random.*");
        assertThat(headline("myopic", "qmdp")).startsWith("QMDP earns the same as Myopic");
        // Neither looks at the beliefs, so on like arms they have one expected reward.
        assertThat(headline("random", "round-robin")).contains("cannot be told apart from Random");
    }

    @Test
    void theWholeOfALongMessageIsAmongTheReasons() {
        Finding finding = Finding.of("One fault. Its cure.\nAnother fault.", Headline.Tone.BAD);
        assertThat(finding.text()).isEqualTo("One fault.");
        assertThat(finding.reasons()).containsExactly("One fault. Its cure.", "Another fault.");
    }

    private StepModel episode() {
        StepModel model = new StepModel(window.session);
        model.enter();
        window.finish();
        return model;
    }

    @Test
    void anEpisodeIsPlayedToItsHorizonAndRecordsAnOverride() {
        StepModel model = episode();
        int other = (model.chosen.keySet().iterator().next() + 1) % 3;
        model.choose(other, 1);
        assertThat(model.chosen.keySet()).containsExactly(other);
        for (int epoch = 1; epoch <= 2; epoch++) {
            assertThat(model.status()).startsWith("Epoch " + epoch + " of 2");
            model.step();
            window.finish();
        }
        assertThat(model.history().get(0)).startsWith("Epoch 2: ");
        assertThat(model.history().get(1)).startsWith("Epoch 1 (your choice): ");
        assertThat(model.status()).startsWith("Finished");
        assertThat(model.canStep()).isFalse();
    }

    @Test
    void anEpochNeedsTheBudgetAndAnEditOutdatesTheEpisode() {
        StepModel model = episode();
        assertThat(model.canStep()).isTrue();
        model.choose(model.chosen.keySet().iterator().next(), 0);
        assertThat(model.canStep()).isFalse();
        window.session.document().edit("", project -> project.withActiveArms(2));
        assertThat(model.status()).endsWith("Tick exactly 1. The project has changed: start over to follow it.");
        model.enter();
        window.finish();
        assertThat(model.chosen).hasSize(2);
        assertThatThrownBy(() -> model.setRun(0)).hasMessageContaining("numbered from 1");
    }

    @Test
    void aRefusalGoesWithTheProjectThatCausedItAndTheRulesAreMarked() {
        window.session.document().edit("", project -> project.withRules(new Rules(0, 1)));
        StepModel model = episode();
        assertThat(model.failure.get()).contains("cannot be kept");
        window.session.document().edit("", project -> project.withRules(new Rules(1, Rules.NO_LIMIT)));
        assertThat(model.failure.get()).isEmpty();
        assertThat(model.status()).startsWith("The project has changed");
        model.restart();
        window.finish();
        int first = model.chosen.keySet().iterator().next();
        model.step();
        window.finish();
        assertThat(model.rested(first)).isEqualTo("(must rest) 0");
        assertThat(model.rested((first + 1) % 3)).isEqualTo("1");
    }

    @Test
    void ofManyArmsTheSuggestedComeFirst() {
        window.session
                .document()
                .edit(
                        "",
                        project -> project.withArms(
                                List.of(Logs.SEEN.withCopies(7), Logs.SEEN.with(Part.REWARD, Matrix.vector(9, 9, 9)))));
        StepModel model = episode();
        assertThat(model.chosen.keySet()).containsExactly(7);
        assertThat(model.rows()).hasSize(8).startsWith(7);
    }

    @Test
    void aKeptRaceGoesStaleWithTheModelButNotWithItsName() {
        SimulationModel model = new SimulationModel(window.session);
        model.run();
        assertThat(window.session.kept().snapshot()).isEmpty();
        window.finish();
        Kept<Comparison> race = model.races().get(0);
        assertThat(model.results().orElseThrow().policies()).singleElement().matches(result -> result.runs() == 4);
        window.session.document().edit("", project -> project.withName("Renamed"));
        assertThat(race.isOutOfDate(window.session.project())).isFalse();
        window.session.document().edit("", project -> project.withDiscount(0.5));
        assertThat(race.isOutOfDate(window.session.project())).isTrue();
        model.restore(race);
        assertThat(window.session.project().discount()).isEqualTo(0.9);
    }

    @Test
    void aRaceThatFailsIsExplainedAndNotKept() {
        window.session.document().edit("", project -> project.withDiscount(2));
        SimulationModel model = new SimulationModel(window.session);
        model.run();
        window.finish();
        assertThat(model.failure.get()).containsIgnoringCase("discount");
        assertThat(model.races()).isEmpty();
    }
}
