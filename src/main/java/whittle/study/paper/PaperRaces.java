package whittle.study.paper;

import static whittle.study.paper.PaperSettings.FIVE_POLICIES;
import static whittle.study.paper.PaperSettings.MANY_ARMS;
import static whittle.study.paper.PaperSettings.NEAREST;
import static whittle.study.paper.PaperSettings.QUICK;
import static whittle.study.paper.PaperSettings.SIX_ARMS;
import static whittle.study.paper.PaperSettings.TWO_POLICIES;
import static whittle.study.paper.PaperSettings.template;

import java.util.List;
import java.util.Map;
import whittle.model.IndexSettings;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.family.Gallery;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Measure;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomExperiment;
import whittle.study.custom.CustomStudy;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.GeneratorSettings;

/** Defines the paper's comparisons of policies, each as a {@link CustomStudy}. */
final class PaperRaces {
    private PaperRaces() {}

    static Experiment table1(boolean quick) {
        return of(
                template(quick ? QUICK : MANY_ARMS, TWO_POLICIES, quick ? 200 : 10_000, 200),
                GeneratorSettings.DEFAULT.withPclOnly(true),
                Axis.of(StudyParameter.STATES, 3, 4, 5, 6),
                quick ? Axis.of(StudyParameter.ARMS, 6, 12) : Axis.of(StudyParameter.ARMS, 30, 40, 50));
    }

    static Experiment discounts(boolean quick) {
        return of(
                template(quick ? QUICK : IndexSettings.DEFAULT, FIVE_POLICIES, quick ? 30 : 500, 100),
                SIX_ARMS,
                Axis.of(StudyParameter.DISCOUNT, 0.7, 0.8, 0.9, 0.9999));
    }

    static Experiment optimal(boolean quick) {
        Project project = template(IndexSettings.DEFAULT, TWO_POLICIES, 500, quick ? 5 : 7);
        return new CustomExperiment(
                CustomStudy.of(
                                project.withSimulation(project.simulation()
                                        .withPolicyNames(List.of("optimal", "whittle", "myopic", "horizon-index"))),
                                List.of())
                        .withGenerator(GeneratorSettings.DEFAULT.withArms(4).withStates(2), 4)
                        .withBaseline(PolicyKind.OPTIMAL)
                        .withMeasure(Measure.DISCOUNTED),
                PolicyCatalogue.STANDARD);
    }

    /** Not the paper's: Gast, Gaujal and Yan's counter-example, at ever more arms. */
    static Experiment population(boolean quick) {
        Project project = Gallery.named("cycling").project(Map.of());
        project = project.withSimulation(project.simulation()
                .withRuns(quick ? 8 : 20)
                .withHorizon(quick ? 200 : 1000)
                .withPolicyNames(List.of("whittle", "ftva", "id")));
        return new CustomExperiment(
                CustomStudy.of(
                        project,
                        List.of(
                                quick
                                        ? Axis.of(StudyParameter.POPULATION, 10, 100, 1000)
                                        : Axis.of(StudyParameter.POPULATION, 10, 30, 100, 300, 1000, 3000, 10_000))),
                PolicyCatalogue.STANDARD);
    }

    static Experiment large(boolean quick) {
        return of(
                template(quick ? QUICK : MANY_ARMS, TWO_POLICIES, quick ? 100 : 1000, 200),
                GeneratorSettings.DEFAULT.withArms(quick ? 15 : 100),
                Axis.of(StudyParameter.STATES, 6, 7, 8, 9));
    }

    static Experiment rewardAgainstDepth(boolean quick) {
        return of(
                template(quick ? NEAREST.withMaxBeliefs(500) : NEAREST, TWO_POLICIES, quick ? 300 : 1000, 200),
                SIX_ARMS,
                quick
                        ? Axis.of(StudyParameter.DEPTH, 1, 2, 4, 6, 8)
                        : Axis.of(StudyParameter.DEPTH, 1, 2, 4, 6, 8, 10, 20));
    }

    private static Experiment of(Project template, GeneratorSettings generator, Axis... axes) {
        return new CustomExperiment(
                CustomStudy.of(template, List.of(axes)).withGenerator(generator, 1), PolicyCatalogue.STANDARD);
    }
}
