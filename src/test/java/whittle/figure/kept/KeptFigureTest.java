package whittle.figure.kept;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.figure.Charts;
import whittle.figure.FigureKind;
import whittle.figure.FigureMaker;
import whittle.figure.StudyCharts;
import whittle.figure.chart.ChartFigure;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Origin;
import whittle.figure.page.PageChoices;
import whittle.io.ProjectFile;
import whittle.io.results.Item;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.Arm;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.settings.FigureOption;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.Comparison;
import whittle.study.Solver;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.KeptStudy;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyParameter;

class KeptFigureTest {
    private static final FigureMaker MAKER = FigureMaker.of(new Solver(), PolicyCatalogue.STANDARD, false);
    private static final PageChoices PLAIN = new PageChoices(Map.of());
    private static final Project PROJECT = project();

    @TempDir
    private Path folder;

    private static Project project() {
        Project read = ProjectFile.read(Path.of("assets/examples/trusted-sensor.rmab"));
        Arm third = ProjectFile.read(Path.of("assets/examples/paper-two-states.rmab"))
                .arms()
                .get(0)
                .withName("Third")
                .withCopies(1);
        return read.withArms(List.of(read.arms().get(0), read.arms().get(1), third))
                .withSimulation(read.simulation().withRuns(20).withHorizon(15));
    }

    private static KeptFigure kept(Origin origin) {
        return KeptFigure.of(MAKER.make(origin, Progress.NONE), PLAIN);
    }

    private static int[] pixels(Figure figure, PageChoices choices) {
        BufferedImage image = choices.page(figure).render(figure, 80);
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private List<Item<FigureItem>> reopened(List<Item<?>> items) throws IOException {
        ResultsFile.write(new StoredResults(Map.of(), items), folder.resolve("p.rmab"));
        return ResultsFile.read(folder.resolve("p.rmab"), List.of(FigureItemKind.FIGURE))
                .of(FigureItemKind.FIGURE);
    }

    @Test
    void everyKindIsTheSamePictureAfterReopening() throws IOException {
        PageChoices choices = PLAIN.with(FigureOption.TITLE, "Mine").with(FigureOption.GREYSCALE, "true");
        for (FigureKind kind : FigureKind.values()) {
            Project project = kind.isOfLearning()
                    ? PROJECT.withSimulation(PROJECT.simulation().withPolicyNames(List.of("oracle", "thompson")))
                    : PROJECT;
            Origin origin = new Origin(project, kind.key())
                    .withArms(kind.isOfOneArm() ? List.of(1) : List.of())
                    .with(Origin.Flag.BELIEF, 2)
                    .with(Origin.Flag.RUN, 3)
                    .with(Origin.Flag.CAMERA, List.of(1.5, 0.1, 0, 0, 0));
            Figure shown = MAKER.make(origin, Progress.NONE);
            KeptFigure kept = KeptFigure.of(shown, choices);

            FigureItem again = reopened(List.of(new Item<>(FigureItemKind.FIGURE, "One", kept)))
                    .get(0)
                    .value();

            assertThat(again).as(kind.key()).isEqualTo(kept);
            assertThat(Arrays.equals(
                            pixels(again.figure(MAKER, Progress.NONE), again.choices()), pixels(shown, choices)))
                    .as(kind.key())
                    .isTrue();
            assertThat(again.isOutOfDate(project.withName("Other")))
                    .as(kind.key())
                    .isFalse();
            assertThat(again.isOutOfDate(project.withDiscount(0.5)))
                    .as(kind.key())
                    .isTrue();
        }
    }

    @Test
    void anUpdateIsThePresentFigureWithTheSameChoices() {
        Origin origin = new Origin(PROJECT, "gain")
                .with(Origin.Flag.BASELINE, "whittle")
                .with(Origin.Flag.MEASURE, "discounted");
        KeptFigure old = kept(origin).withChoices(PLAIN.with(FigureOption.LEGEND, "inside"));
        Project present = PROJECT.withDiscount(0.5);

        KeptFigure fresh = FigureUpdate.of(old, present, MAKER, Progress.NONE);

        assertThat(fresh.chart())
                .contains((ChartFigure) MAKER.make(origin.withProject(present), Progress.NONE))
                .isNotEqualTo(old.chart());
        assertThat(fresh.choices()).isEqualTo(old.choices());
        assertThat(fresh.isOutOfDate(present)).isFalse();
    }

    @Test
    void aFigureFollowsItsArmAndNeverTakesAnother() {
        List<Arm> arms = PROJECT.arms();
        KeptFigure second = kept(new Origin(PROJECT, "simplex").withArms(List.of(1)));
        Project moved = PROJECT.withArms(List.of(arms.get(1), arms.get(2)));
        Project renamed = PROJECT.withArm(1, arms.get(1).withName("New"));
        Project without = PROJECT.withArms(List.of(arms.get(0), arms.get(2)));

        assertThat(second.isOutOfDate(moved)).isFalse();
        assertThat(second.isOutOfDate(renamed)).isFalse();
        assertThat(FigureUpdate.of(second, moved.withDiscount(0.5), MAKER, Progress.NONE)
                        .origin()
                        .arms())
                .containsExactly(0);
        assertThat(second.isOutOfDate(without)).isTrue();
        assertThatThrownBy(() -> FigureUpdate.of(second, without, MAKER, Progress.NONE))
                .hasMessageContaining("no longer has");
    }

    @Test
    void panelsFollowTheirFiguresAndOutliveThem() throws IOException {
        KeptFigure first = kept(new Origin(PROJECT, "reward"));
        KeptFigure second = kept(new Origin(PROJECT.withDiscount(0.5), "simplex"));
        KeptPanels panels = KeptPanels.of(List.of(new KeptPanels.Part("A", first), new KeptPanels.Part("B", second)));
        KeptPanels.Part changed =
                new KeptPanels.Part("Renamed", first.withChoices(PLAIN.with(FigureOption.HIDE, "Myopic")));

        KeptPanels followed = panels.following(List.of(changed));

        assertThat(followed.parts()).containsExactly(changed, panels.parts().get(1));
        assertThat(followed.figure(MAKER, Progress.NONE).seriesNames())
                .contains("Whittle")
                .doesNotContain("Myopic");
        assertThat(reopened(List.of(new Item<>(FigureItemKind.FIGURE, "Both", followed)))
                        .get(0)
                        .value())
                .isEqualTo(followed);
    }

    private static KeptStudy studied(Project project) {
        CustomStudy definition = CustomStudy.of(
                        project, List.of(Axis.of(StudyParameter.DISCOUNT).withValues(List.of(0.5, 0.6))))
                .withBound(false);
        Study study = definition.study();
        return KeptStudy.of(definition, study, PolicyCatalogue.STANDARD)
                .withResults(List.of(study.compute(0, Progress.NONE), study.compute(1, Progress.NONE)));
    }

    private static ChartFigure chart(KeptStudy kept) {
        Study study = kept.study("");
        return StudyCharts.of(study, study.charts(kept.results()).get(0)).from(Origin.of(kept));
    }

    @Test
    void theChartOfAStudyIsOutOfDateWithItsStudyAndIsUpdatedFromIt() throws IOException {
        KeptStudy study = studied(PROJECT);
        KeptFigure kept = (KeptFigure) reopened(
                        List.of(new Item<>(FigureItemKind.FIGURE, "Sweep", KeptFigure.of(chart(study), PLAIN))))
                .get(0)
                .value();
        Project present = PROJECT.withSimulation(PROJECT.simulation().withHorizon(5));

        assertThat(kept.isOutOfDate(PROJECT.withDiscount(0.3)))
                .as("the study sets the discount itself")
                .isFalse();
        assertThat(kept.isOutOfDate(present)).isTrue();
        assertThatThrownBy(() -> FigureUpdate.ofStudy(kept, present, List.of(study)))
                .hasMessageContaining("update that study");
        KeptStudy again = studied(present);
        assertThat(FigureUpdate.ofStudy(kept, present, List.of(again, study))
                        .chart()
                        .orElseThrow()
                        .series())
                .isEqualTo(chart(again).series())
                .isNotEqualTo(chart(study).series());
    }

    @Test
    void figuresOfOneKindAreNamedByWhatDiffers() {
        KeptFigure one = kept(new Origin(PROJECT.withActiveArms(1), "reward"));
        KeptFigure two = kept(new Origin(PROJECT.withActiveArms(2), "reward"));
        assertThat(one.suggestedName(List.of(one))).isEqualTo("Reward");
        assertThat(two.suggestedName(List.of(one, two))).isEqualTo("Reward, K = 2");
        assertThat(FigureUpdate.renamed("Reward, K = 2", two, one)).isEqualTo("Reward, K = 1");
    }

    @Test
    void aNameNeverKeepsAValueThatTheFigureHasLost() {
        KeptFigure old = kept(new Origin(PROJECT.withVariables(List.of(Variable.of("miss", 0.1))), "activations"));
        KeptFigure fresh = kept(new Origin(PROJECT.withVariables(List.of(Variable.of("miss", 0.3))), "activations"));

        assertThat(FigureUpdate.renamed(old.suggestedName(List.of()), old, fresh))
                .isEqualTo("Share of activations, miss = 0.3");
        assertThat(FigureUpdate.renamed("miss=0.1, not dismiss = 0.1 or miss = 0.15", old, fresh))
                .isEqualTo("miss=0.3, not dismiss = 0.1 or miss = 0.15");
    }

    @Test
    void theChartOfAnUnfinishedRaceCanBeBroughtUpToDate() {
        Comparison race = MAKER.races().apply(PROJECT, Progress.NONE);
        KeptFigure early = KeptFigure.of(
                Charts.activations(new Comparison(PROJECT, race.policies().subList(0, 1), null, List.of(), false)),
                PLAIN);

        assertThat(early.isOutOfDate(PROJECT)).isTrue();
        assertThat(FigureUpdate.of(early, PROJECT, MAKER, Progress.NONE).isOutOfDate(PROJECT))
                .isFalse();
    }
}
