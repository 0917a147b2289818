package whittle.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.FeedbackKind;
import whittle.model.LearningSettings;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Estimate;
import whittle.simulation.PolicyResult;

/** The built-in learners, the oracle and regret. */
class LearningTest {
    private static final List<String> MODEL_BASED = List.of("thompson", "posterior-mean", "optimistic");
    private static final LearningSettings POOLED = LearningSettings.DEFAULT.withShare(LearningSettings.Share.ENTRY);
    private static final LearningSettings.Unknown WITH_E = LearningSettings.Unknown.TRANSITIONS_AND_OBSERVATION;

    private static final Arm HELPED = observed(".45 .55; .15 .85", ".9 .1; .3 .7", "0 1");
    private static final Arm UNHELPED = observed(".5 .5; .1 .9", ".6 .4; .15 .85", "0 1");
    private static final Arm THREE = observed(".3 .5 .2; .1 .3 .6; .1 .1 .8", ".8 .1 .1; .4 .5 .1; .2 .3 .5", "0 .5 1");
    private static final Arm CHANNEL = Arm.hidden(
            Instances.matrix(".85 .15; .2 .8"), Instances.matrix(".9 .1; .15 .85"), Instances.matrix("0 0; 0 1"));

    private static Arm observed(String active, String passive, String reward) {
        return Arm.observed(
                Instances.matrix(active),
                Instances.matrix(passive),
                Instances.matrix(reward),
                Instances.matrix(reward));
    }

    private static Estimate regret(Comparison race, String policy) {
        return race.regret(race.result(policy).orElseThrow()).orElseThrow();
    }

    private static void assertLearns(Project project, String policy, double tolerance) {
        LearningRun run = LearningRun.of(
                project, PolicyCatalogue.STANDARD.get(project, policy), 1, 0, new Solver(), Progress.NONE);
        for (List<LearningRun.Quantity> quantities : List.of(run.estimates(), run.indices())) {
            assertThat(quantities)
                    .isNotEmpty()
                    .allSatisfy(quantity -> assertThat(
                                    quantity.learned().get(run.epochs().size() - 1))
                            .as(policy + ", " + quantity.name())
                            .isCloseTo(quantity.truth(), within(tolerance)));
        }
    }

    @Test
    void withEnoughDataTheEstimatesAndIndicesAreTheTrueOnes() {
        for (String policy : MODEL_BASED) {
            for (Arm arm : List.of(HELPED, THREE)) {
                // With this budget every state is met under both actions.
                Project project = Races.racing(Races.project(1, 300_000, arm.withCopies(4)), policy)
                        .withActiveArms(2)
                        .withLearning(POOLED);
                assertLearns(project, policy, 0.05);
            }
        }
    }

    @Test
    void soTheyAreForHiddenArmsWithTwoChainsOrAnUnknownSensor() {
        // Resting makes it good and acting uses it up, so it rests and acts in both states, and every row is seen.
        Arm treated = CHANNEL.with(Part.TRANSITION, Instances.matrix(".9 .1; .4 .6"))
                .with(Part.PASSIVE_TRANSITION, Instances.matrix(".5 .5; .1 .9"));
        for (String policy : List.of("thompson", "posterior-mean")) {
            assertLearns(
                    Races.racing(Races.project(1, 8000, treated.withCopies(3)), policy)
                            .withActiveArms(2)
                            .withLearning(POOLED),
                    policy,
                    0.08);
            assertLearns(
                    Races.racing(
                                    Races.project(
                                            1,
                                            4000,
                                            CHANNEL.withFeedback(FeedbackKind.OBSERVATION_AND_REWARD)
                                                    .withCopies(3)),
                                    policy)
                            .withActiveArms(2)
                            .withLearning(POOLED.withUnknown(WITH_E)),
                    policy,
                    0.08);
        }
    }

    @Test
    void regretGrowsMoreSlowlyThanTimeUnlessNothingIsLearned() {
        Project project = Races.project(200, 4000, HELPED.withCopies(2), UNHELPED.withCopies(2));
        Comparison race =
                Races.run(Races.racing(project, "oracle", "random", "thompson", "posterior-mean", "optimistic"));
        PolicyResult oracle = Regret.oracle(race).orElseThrow();
        for (PolicyResult result : race.policies().subList(1, 5)) {
            Regret curve = Regret.overTime(oracle, result);
            int last = curve.epochs().size() - 1;
            int early = last / 4;
            double slowing = (curve.mean().get(last) / curve.epochs().get(last))
                    / (curve.mean().get(early) / curve.epochs().get(early));
            boolean learns = MODEL_BASED.contains(result.id().key());

            assertThat(slowing).as(result.id().key()).isBetween(learns ? 0 : 0.9, learns ? 0.6 : 1.1);
            Estimate total = race.regret(result).orElseThrow();
            assertThat(curve.mean().get(last)).isCloseTo(total.mean(), within(1e-6));
            assertThat(curve.margin().get(last)).isCloseTo(total.margin(), within(1e-6));
            assertThat(total.mean())
                    .isCloseTo(
                            4000
                                    * (oracle.averageReward().mean()
                                            - result.averageReward().mean()),
                            within(1e-6));
        }
    }

    @Test
    void theOracleIsWhittleOfTheTrueWorld() {
        Arm wrong = CHANNEL.withTruth(Part.TRANSITION, Instances.matrix(".3 .7; .6 .4"));
        Project project = Races.project(
                50, 30, wrong.withCopies(2), CHANNEL, UNHELPED.withTruth(Part.TRANSITION, HELPED.get(Part.TRANSITION)));

        Comparison race = Races.run(Races.racing(project, "oracle", "whittle"));

        assertThat(Races.curve(race, "oracle"))
                .isEqualTo(Races.curve(Races.run(Races.racing(project.asTrue(), "whittle")), "whittle"));
        assertThat(regret(race, "whittle").low()).isPositive();
        assertThat(regret(race, "oracle").mean()).isZero();
    }

    @Test
    void withoutTrustALearnerTakesNothingFromTheArmsOwnMatrices() {
        Project honest =
                Races.racing(Races.project(20, 40, CHANNEL.withCopies(2), HELPED), "thompson", "posterior-mean");
        Project misled = honest.withArms(List.of(
                CHANNEL.with(Part.TRANSITION, Instances.matrix("0 1; 0 1"))
                        .withTruth(Part.TRANSITION, CHANNEL.get(Part.TRANSITION))
                        .withCopies(2),
                UNHELPED.withTruth(Part.TRANSITION, HELPED.get(Part.TRANSITION))
                        .withTruth(Part.PASSIVE_TRANSITION, HELPED.get(Part.PASSIVE_TRANSITION))));

        Comparison one = Races.run(honest);
        Comparison other = new Race(misled, new Solver(), 3, false).run(Progress.NONE);

        honest.simulation()
                .policyNames()
                .forEach(name -> assertThat(Races.curve(other, name)).isEqualTo(Races.curve(one, name)));
    }

    @Test
    void trustInARightModelRemovesTheRegretAndDataOutweighsTrustInAWrongOne() {
        Project project = Races.racing(
                Races.project(100, 200, HELPED, UNHELPED, THREE), "oracle", "thompson", "posterior-mean", "optimistic");
        Comparison trusting = Races.run(project.withLearning(LearningSettings.DEFAULT.withTrust(1e9)));
        MODEL_BASED.forEach(
                policy -> assertThat(regret(trusting, policy).mean()).isZero());

        Arm misfitted = UNHELPED.withTruth(Part.TRANSITION, HELPED.get(Part.TRANSITION))
                .withTruth(Part.PASSIVE_TRANSITION, HELPED.get(Part.PASSIVE_TRANSITION));
        Project wrong = Races.racing(Races.project(1, 50_000, misfitted.withCopies(4)), "posterior-mean")
                .withActiveArms(2)
                .withLearning(POOLED.withTrust(18));
        Values first = LearningRun.of(
                        wrong, PolicyCatalogue.STANDARD.get(wrong, "posterior-mean"), 1, 0, new Solver(), Progress.NONE)
                .estimates()
                .get(1)
                .learned();
        assertThat(first.get(0)).isCloseTo((1 + 18 * 0.9) / 20, within(1e-12));
        assertLearns(wrong, "posterior-mean", 0.05);
    }

    @Test
    void steppingThroughARunEarnsWhatTheRaceDid() {
        for (String policy : List.of("thompson", "q-learning")) {
            Project project = Races.racing(Races.project(1, 60, HELPED.withCopies(2), THREE), policy);
            Walkthrough walk = new Walkthrough(
                    project, PolicyCatalogue.STANDARD.get(project, policy), 0, new Solver(), Progress.NONE);
            Walkthrough.Position position = walk.begin(Progress.NONE);
            while (!position.finished()) {
                position = walk.play(position, position.suggestion(), Progress.NONE);
            }
            assertThat(position.turns().stream()
                            .mapToDouble(Walkthrough.Turn::reward)
                            .toArray())
                    .containsExactly(
                            Races.curve(Races.run(project), policy).mean().toArray(), within(1e-12));
        }
    }

    @Test
    void whatALearnerCannotDoIsRefusedWithTheReason() {
        Project hidden = Races.project(2, 5, HELPED, CHANNEL.withName("Radio"));
        for (String policy : List.of("optimistic", "q-learning")) {
            assertThatThrownBy(() -> Races.run(Races.racing(hidden, policy)))
                    .hasMessageContainingAll(policy, "observed", "Radio", "hidden");
        }
        assertThatThrownBy(() -> Races.run(Races.racing(hidden, "thompson").withLearning(POOLED.withUnknown(WITH_E))))
                .hasMessageContaining("cannot learn which state of Radio pays");
        assertThatThrownBy(() -> Races.run(Races.racing(hidden, "thompson").withLearning(POOLED.withTrust(-1))))
                .hasMessageContaining("learning.trust");
    }

    @Test
    void anOwnPolicyCalledOracleIsNotToldToRaceTheOracleToo() {
        Project project = Races.racing(Races.project(2, 2, HELPED.withCopies(2)), "thompson");
        assertThat(Races.run(project).notes()).anyMatch(note -> note.contains("race oracle too"));
        assertThat(Races.run(project.withRacedPolicy(CustomPolicy.ofFormula("oracle", "myopic")))
                        .notes())
                .anyMatch(note -> note.contains("rename yours"))
                .noneMatch(note -> note.contains("race oracle too"));
    }

    @Test
    void aRaceIsNamedAfterItsLearningInWords() {
        Project project = Races.racing(Races.project(2, 2, HELPED.withCopies(2)), "thompson");
        assertThat(Difference.between(project.withLearning(POOLED), project))
                .containsExactly(
                        new Difference("counts pooled over copies", "counts pooled over copies, against by each arm"));
    }

    @Test
    void anOwnPolicyOrAPluginKeepsALearnersName() {
        Project project = Races.racing(Races.project(10, 10, CHANNEL.withCopies(2), HELPED), "myopic");
        for (String name : List.of("oracle", "thompson", "q-learning")) {
            Project own = project.withRacedPolicy(CustomPolicy.ofFormula(name, "myopic"));
            Spy plugin = new Spy(name, setup -> setup.ranking((known, arm) -> known.myopic(arm)));
            for (Comparison race : List.of(Races.run(own), Races.run(Races.racing(project, name), plugin))) {
                assertThat(Races.curve(race, name)).isEqualTo(Races.curve(race, "myopic"));
                assertThat(race.regret(race.policies().get(0))).isEmpty();
                assertThat(new Summary(race, "myopic").header()).doesNotContain("Regret");
            }
            assertThat(ProjectFile.oldestFormat(own)).isEqualTo(2);
        }
    }

    @Test
    void onlyAProjectThatUsesLearningIsOfFormat3() {
        Project plain = Races.racing(Races.project(10, 10, HELPED), "whittle");
        Project set = plain.withLearning(POOLED.withTrust(2.5).withUnknown(WITH_E));

        assertThat(ProjectFile.toText(plain)).contains("\"formatVersion\": 1").doesNotContain("learning");
        assertThat(ProjectFile.oldestFormat(Races.racing(plain, "oracle"))).isEqualTo(3);
        assertThat(ProjectFile.oldestFormat(set)).isEqualTo(3);
        assertThat(ProjectFile.parse(ProjectFile.toText(set).getBytes(UTF_8), "test"))
                .isEqualTo(set);
    }
}
