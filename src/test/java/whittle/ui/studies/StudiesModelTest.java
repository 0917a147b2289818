package whittle.ui.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.io.study.SavedStudies;
import whittle.io.study.StudyKind;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.settings.NumberParameter;
import whittle.study.custom.Axis;
import whittle.study.custom.KeptStudy;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Studies;
import whittle.study.experiment.StudyParameter;
import whittle.study.paper.BuiltInStudy;
import whittle.ui.core.Kept;
import whittle.ui.core.KeptItems;
import whittle.ui.core.Session;
import whittle.ui.core.Sessions;

class StudiesModelTest {
    private static final Path FIXTURES = Path.of("src", "test", "resources", "whittle", "io", "study");

    @TempDir
    Path folder;

    private Sessions window;
    private Session session;
    private StudiesModel model;

    @BeforeEach
    void openAWindow() {
        open("home");
    }

    private void open(String home) {
        window = new Sessions(Studies.channels(), folder.resolve(home));
        session = window.session;
        KeptRenames.followIn(session.kept(), session.document());
        model = new StudiesModel(session);
        window.finish();
    }

    private void type(String values) {
        model.edit(draft -> draft.first = draft.first.map(axis -> axis.withValues(values)));
        window.finish();
    }

    private Kept<KeptStudy> run(StudyRuns.Mode mode) {
        model.run(mode);
        window.finish();
        List<Kept<KeptStudy>> all = session.kept().of(StudyKind.STUDY);
        return all.get(all.size() - 1);
    }

    private Kept<KeptStudy> run(String values) {
        type(values);
        return run(StudyRuns.Mode.RUN);
    }

    private void edit(UnaryOperator<Project> change) {
        session.document().edit("Edit", change);
        window.finish();
    }

    private String charted() {
        window.finish();
        return model.findings().map(found -> found.charts().get(0).xLabel()).orElse("");
    }

    @Test
    void theFormOffersTheFirstVariableAlongItsSlider() {
        assertThat(model.draft().first).contains(new AxisDraft(Axis.ofVariable("miss", List.of()), "0:0.05:0.5"));
        assertThat(model.plan()).startsWith("11 points.");
        model.study(new NumberParameter("rate", "rate", "", 2, 1, 2, 0.01));
        assertThat(model.draft().first).contains(new AxisDraft(Axis.ofVariable("rate", List.of()), "1:0.1:2"));
    }

    @Test
    void theChartAlwaysBelongsToTheForm() {
        Kept<KeptStudy> miss = run("0 0.2");
        assertThat(miss.name()).isEqualTo("Study: miss");
        model.edit(draft -> draft.first = Optional.of(new AxisDraft(Axis.of(StudyParameter.NOISE), "0.5")));
        assertThat(charted()).isEmpty();
        run(StudyRuns.Mode.RUN);
        assertThat(charted()).isEqualTo("Noise");
        model.open(miss);
        assertThat(charted()).isEqualTo("miss");
        assertThat(model.draft().first.orElseThrow().values()).isEqualTo("0 0.2");
        type("0 0.3");
        assertThat(charted()).isEmpty();
        type("0, 0.2");
        assertThat(charted()).isEqualTo("miss");
    }

    @Test
    void onlyWhatAStudyUsesPutsItOutOfDate() {
        Kept<KeptStudy> race = run("0 0.2");
        model.edit(draft -> {
            draft.output = StudyDraft.Output.INDEX;
            draft.chooseArm(session.project(), 1);
        });
        Kept<KeptStudy> index = run(StudyRuns.Mode.RUN);
        edit(project -> project.withVariable("miss", 0.4).withVariable(Variable.of("unused", 1)));
        assertThat(race.isOutOfDate(session.project())).isFalse();
        edit(project -> project.withSimulation(project.simulation().withRuns(5)));
        assertThat(race.isOutOfDate(session.project())).isTrue();
        assertThat(index.isOutOfDate(session.project())).isFalse();
        // At the first value, 0, no cell shows this change.
        edit(project -> project.withVariable("rate", 1));
        assertThat(model.isOutOfDate()).isTrue();

        session.kept().rename(index, "Figure 2");
        Kept<KeptStudy> updated = run(StudyRuns.Mode.UPDATE);
        assertThat(session.kept().all()).containsExactly(race, updated);
        assertThat(updated.name()).isEqualTo("Figure 2");
        assertThat(model.isOutOfDate()).isFalse();
    }

    @Test
    void aRenamedVariableIsFollowedThroughUndo() {
        Kept<KeptStudy> kept = run("0 0.2");
        session.kept().markSaved(session.kept().snapshot());
        edit(project -> project.withRenamedVariable("miss", "loss"));
        assertThat(List.of(kept.name(), charted())).containsExactly("Study: loss", "loss");
        assertThat(kept.value().settings()).noneMatch(line -> line.contains("miss"));
        assertThat(model.problems()).isEmpty();
        assertThat(model.isOutOfDate()).isFalse();
        assertThat(run(StudyRuns.Mode.RUN)).isSameAs(kept);
        session.document().undo();
        assertThat(List.of(kept.name(), charted())).containsExactly("Study: miss", "miss");
        assertThat(session.document().modified().get()).isFalse();
    }

    @Test
    void aStoppedStudyTravelsInTheResultsFileAndGoesOnFromItsPoints() throws IOException {
        model.edit(draft -> draft.output = StudyDraft.Output.BOTH);
        session.kept().onChange(() -> {
            if (!session.kept().snapshot().isEmpty()) {
                session.kept().stopAll();
            }
        });
        PointResult first = run("0:0.3:0.6").value().results().get(0);
        Path file = folder.resolve("p.rmab");
        StoredResults saved = StoredResults.of(
                session.project(), session.solver(), session.kept().snapshot());
        ResultsFile.write(saved, file);

        open("another machine");
        session.kept().replace(ResultsFile.read(file, KeptItems.KINDS).items());
        assertThat(session.kept().snapshot()).isEqualTo(saved.items());
        assertThat(charted()).isEqualTo("miss");
        assertThat(model.draft().output).isEqualTo(StudyDraft.Output.BOTH);
        assertThat(model.findings().orElseThrow().headline()).isEqualTo("1 of 3 points finished");
        // It holds a measured time, so a point that was computed again would differ.
        assertThat(run(StudyRuns.Mode.RUN).value().results()).hasSize(3).startsWith(first);
        assertThat(session.kept().all()).hasSize(1);
        assertThat(model.findings().orElseThrow().remarks().get(0))
                .startsWith("At miss = 0.6: No result. arm 2 \"Channel B\"");
    }

    @Test
    void aProblemBlamesItsOwnField() {
        type("all");
        assertThat(model.problems()).extracting(Problem::key).containsExactly("Values");
        type("0.1");
        for (String spots : List.of("all", "0.2 0.2", "3", "")) {
            model.edit(draft -> {
                draft.output = StudyDraft.Output.INDEX;
                draft.spots = spots;
            });
            window.finish();
            assertThat(model.problems()).as(spots).extracting(Problem::key).containsExactly("At");
        }
        model.run(StudyRuns.Mode.RUN);
        window.finish();
        assertThat(session.kept().all()).isEmpty();
    }

    @Test
    void aStudyFileWithoutArmsKeepsTheOpenOnesAndIsKeptWhole() throws IOException {
        Project before = session.project();
        model.openFile(FIXTURES.resolve("format-1.json"));
        window.finish();
        assertThat(session.project().arms()).isEqualTo(before.arms());
        assertThat(session.project().simulation().runs()).isEqualTo(40);
        Kept<KeptStudy> kept = run(StudyRuns.Mode.RUN);
        assertThat(kept.name()).isEqualTo("Stickiness, by arms");
        assertThat(model.isOutOfDate()).isFalse();
        assertThat(StudyKind.STUDY.restore(StudyKind.STUDY.save(kept.value()))).isEqualTo(kept.value());
    }

    @Test
    void theChosenBaselineHoldsWhileItIsRaced() {
        model.edit(draft -> draft.baseline.choose("whittle"));
        assertThat(model.definition().orElseThrow().baseline()).isEqualTo("whittle");
        edit(project -> project.withSimulation(project.simulation().withPolicyNames(List.of("random", "myopic"))));
        assertThat(model.definition().orElseThrow().baseline()).isEqualTo("myopic");
    }

    @Test
    void aStudyInTheSettingsFolderOfRelease11OpensUnderAReadableName() throws IOException {
        Path studies = Files.createDirectories(folder.resolve("home").resolve("studies"));
        Path fixture = FIXTURES.resolve("release-1.1");
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, studies.resolve(fixture.relativize(file)));
            }
        }
        List<SavedStudies.Entry> listed = new ArrayList<>();
        model.listStored(listed::addAll);
        window.finish();
        assertThat(listed).extracting(SavedStudies.Entry::title).containsExactly("Study: Observation E[2, 1] of arm 1");
        model.show(new Exhibit.Stored(listed.get(0).folder()));
        assertThat(charted()).isEqualTo("Observation E[2, 1] of arm 1");
        assertThat(model.findings().orElseThrow().headline()).isEqualTo("3 of 3 points finished, 1 with no result");
        assertThat(model.canRun()).isFalse();
        model.closeExhibit();
        assertThat(charted()).isEmpty();
    }

    @Test
    void anExperimentOfThePaperCountsAsRunningButLeavesTheProjectAlone() {
        model.show(new Exhibit.Paper(BuiltInStudy.GROWTH, true));
        model.run(StudyRuns.Mode.RUN);
        assertThat(session.kept().running()).hasSize(1);
        assertThat(charted()).isEqualTo("Depth T");
        assertThat(model.findings().orElseThrow().headline()).isEqualTo("54 of 54 points finished");
        assertThat(session.kept().all()).isEmpty();
        assertThat(session.document().modified().get()).isFalse();
    }
}
