package whittle.ui.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.fit.EntryEstimates;
import whittle.fit.Fit;
import whittle.fit.FitSettings;
import whittle.fit.FittedProject;
import whittle.fit.Logs;
import whittle.fit.advice.Advice;
import whittle.io.importing.log.LogOption;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.ui.core.Sessions;

class LogModelsTest {
    private Sessions window;
    private LogModel log;
    private Path file;

    @BeforeEach
    void open(@TempDir Path home) throws IOException {
        window = new Sessions(Project.of(0.9, 2, List.of(Logs.SEEN.withCopies(8))), home);
        log = new LogModel(window.session, false);
        file = Files.writeString(home.resolve("log.csv"), Logs.simulate(Logs.SEEN, 8, 30, 0.4, 1));
    }

    private void read() {
        log.open(file, "");
        window.finish();
    }

    @Test
    void aLogIsReadAgainOnlyWhenItsFileHasChanged() throws IOException {
        read();
        assertThat(log.refresh()).isFalse();
        Files.writeString(file, Logs.simulate(Logs.SEEN, 5, 30, 0.4, 1));
        Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
        assertThat(log.refresh()).isTrue();
        window.finish();
        assertThat(log.log.get().orElseThrow().arms()).hasSize(5);
    }

    @Test
    void aLogForAdviceIsReadAsTheProjectKeeps() throws IOException {
        Files.writeString(file, "id,t,score\na,1,3\na,2,40\n");
        log = new LogModel(window.session, true);
        read();
        assertThat(log.fault.get()).contains("hold the observation");
        window.session
                .document()
                .edit("", project -> project.withReading(Map.of("observation", "score", "cuts", "30")));
        window.finish();
        assertThat(log.log.get().orElseThrow().observations()).containsExactly("below 30", "30 or more");
    }

    @Test
    void adviceStartsAfreshWithAnotherProject() {
        log = new LogModel(window.session, true);
        AdviceModel model = new AdviceModel(window.session, log);
        read();
        model.setRest(2);
        window.session.document().replace(Project.of(0.8, 1, List.of(Logs.SEEN.withCopies(3))), false);
        window.finish();
        assertThat(log.log.get()).isEmpty();
        assertThat(model.rules().leastRest()).isZero();
    }

    @Test
    void aStateNamedAsAbsorbingSurvivesTheMerge() throws IOException {
        Files.writeString(file, "arm,epoch,observation\na,1,ill\na,2,well\na,3,ill\nb,1,well\nb,2,gone\nb,2,ill\n");
        FitModel model = new FitModel(window.session, log);
        read();
        log.change(layout -> layout.with(LogOption.MERGE));
        window.finish();
        assertThat(log.log.get().orElseThrow().observations()).doesNotContain("gone");
        model.change(form -> form.absorbing = "gone");
        window.finish();
        assertThat(log.log.get().orElseThrow().observations()).contains("gone");
        assertThat(model.form.absorbing).isEqualTo("gone");
    }

    @Test
    void aMissingFileIsNamed() throws IOException {
        Files.delete(file);
        read();
        assertThat(log.log.get()).isEmpty();
        assertThat(log.fault.get()).contains("log.csv");
    }

    @Test
    void aFitWaitsToBeLookedAtAndOutlastsAChangeOfDiscount() {
        FitModel model = new FitModel(window.session, log);
        read();
        assertThat(model.fitted.get()).isEmpty();
        model.setRunning(true);
        window.finish();
        Fit fit = model.fitted.get().orElseThrow().fit();
        assertThat(model.evidence.get().orElseThrow().resamples()).isEqualTo(EntryEstimates.RESAMPLES);
        model.changeProject(form -> form.discount = 0.5);
        assertThat(model.fitted.get().orElseThrow().fit()).isSameAs(fit);
        assertThat(model.fitted.get().orElseThrow().project().discount()).isEqualTo(0.5);
        model.change(form -> form.prior = 2.0);
        assertThat(model.fitted.get()).isEmpty();
    }

    @Test
    void adviceFollowsItsRulesWithoutIndexingAgain() {
        AdviceModel model = new AdviceModel(window.session, log);
        model.setRunning(true);
        read();
        Advice before = model.advice.get().orElseThrow();
        assertThat(activated(before)).hasSize(2);
        model.setExcluded(activated(before));
        model.setBudget(3);
        window.finish();
        Advice after = model.advice.get().orElseThrow();
        assertThat(activated(after)).hasSize(3).doesNotContainAnyElementsOf(activated(before));
        assertThat(after.current()).isSameAs(before.current());
        window.session.document().edit("", project -> project.withActiveArms(1));
        assertThat(model.budget()).isEqualTo(1);
    }

    @Test
    void theChancesFollowTheListAndOutlastAChangeOfRule() {
        read();
        Fit fit = new Fit(
                log.log.get().orElseThrow(),
                new FitSettings(0, null, null, null, List.of(), null, 1, 1),
                Progress.NONE);
        window.session.document().edit("", project -> FittedProject.of(fit));
        AdviceModel model = new AdviceModel(window.session, log);
        model.setRunning(true);
        window.finish();
        model.setBudget(5);
        window.finish();
        assertThat(model.advice.get().orElseThrow().ranking().stream()
                        .mapToDouble(choice -> choice.chance().orElseThrow())
                        .sum())
                .isBetween(4.999, 5.001);
    }

    private static List<String> activated(Advice advice) {
        return advice.ranking().stream()
                .filter(Advice.Choice::activate)
                .map(choice -> choice.arm().name())
                .toList();
    }
}
