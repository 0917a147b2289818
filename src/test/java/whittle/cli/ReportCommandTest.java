package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.figure.report.ReportFolder;
import whittle.fit.Logs;
import whittle.io.ProjectFile;
import whittle.model.Project;

class ReportCommandTest {
    @TempDir
    private Path folder;

    @Test
    void theScriptRemakesEveryFile() throws IOException {
        Path project = folder.resolve("p.rmab");
        ProjectFile.write(Project.of(0.9, 1, List.of(Logs.TREATED.withCopies(2), Logs.SEEN)), project);
        Path report = folder.resolve("report");
        Shell made = Shell.run(
                "report",
                project,
                "--output",
                report,
                "--runs",
                30,
                "--horizon",
                20,
                "--max-beliefs",
                50,
                "--format",
                "svg,csv");
        assertThat(made.status()).as(made.err()).isZero();
        List<String> lines = Files.readAllLines(report.resolve("remake.sh")).stream()
                .filter(line -> line.startsWith("\"$WHITTLE\" "))
                .toList();
        assertThat(report.toFile().list())
                .hasSize(lines.size() + 2)
                .contains(
                        "gain.svg",
                        "timeline.svg",
                        "arm-1-value.svg",
                        "arm-2-policy-graph.svg",
                        "arm-1-region.svg",
                        "race.tex");
        for (String line : lines) {
            String[] words = line.substring(line.indexOf(' ') + 1).split(" ", -1);
            Path first = report.resolve(words[words.length - 1]);
            Path again = folder.resolve(words[words.length - 1]);
            words[1] = report.resolve(words[1]).toString();
            words[words.length - 1] = again.toString();
            assertThat(Shell.run((Object[]) words).status()).as(line).isZero();
            // The race's table has its times.
            if (!line.contains(" simulate ")) {
                assertThat(again).as(line).hasSameBinaryContentAs(first);
            }
        }
        List<String> row = List.of(Files.readAllLines(report.resolve("race.csv")).stream()
                .filter(line -> line.startsWith("Whittle,"))
                .findFirst()
                .orElseThrow()
                .split(",", -1));
        assertThat(row.stream().skip(1).map(Double::valueOf).toList())
                .hasSize(18)
                .startsWith(30.0);
        assertThat(Shell.run("report", project, "--output", folder).err()).contains("holds other files");
    }

    private Shell report(int arms, Object... flags) throws IOException {
        Path project = folder.resolve("p.rmab");
        ProjectFile.write(Project.of(0.9, 1, Collections.nCopies(arms, Logs.SEEN.withCopies(2))), project);
        return Shell.run(Stream.concat(
                        Stream.of("report", project, "--output", folder.resolve("report"), "--runs=5", "--horizon=5"),
                        Stream.of(flags))
                .toArray());
    }

    @Test
    void aReportRemovesTheOlderFiguresAndKeepsTheUsersFiles() throws IOException {
        Path report = folder.resolve("report");
        assertThat(report(2, "--format=csv").status()).isZero();
        assertThat(report.resolve("arm-2-value.csv")).exists();
        List<String> mine = List.of("notes.txt", "arm-2-value.png", "arm-9-value.csv", "mine.csv", "gain.svg");
        for (String name : mine) {
            Files.writeString(report.resolve(name), "mine");
        }
        Files.writeString(
                report.resolve("remake.sh"),
                "\"$WHITTLE\" export project.rmab --output mine.csv\n",
                StandardOpenOption.APPEND);
        assertThat(report(1, "--format=svg").err()).contains("gain.svg is not from the last report");
        Shell smaller = report(1, "--format=csv");
        assertThat(report.toFile().list())
                .doesNotContain("arm-2-value.csv")
                .containsExactlyInAnyOrderElementsOf(Stream.of(
                                smaller.out()
                                        .lines()
                                        .map(line -> Path.of(line).getFileName().toString()),
                                Stream.of("project.rmab", "remake.sh"),
                                mine.stream())
                        .flatMap(names -> names)
                        .toList());
        mine.forEach(name -> assertThat(report.resolve(name)).hasContent("mine"));
    }

    @Test
    void aReportThatFailsLeavesTheOlderOneWhole() throws IOException {
        Path report = folder.resolve("report");
        assertThat(report(2, "--format=csv").status()).isZero();
        String[] before = report.toFile().list();
        assertThat(report(1, "--format=csv", "--policies=whittle,absent").status())
                .isEqualTo(2);
        assertThat(report.toFile().list()).containsExactlyInAnyOrder(before);
        assertThat(ProjectFile.read(report.resolve("project.rmab"), warning -> {})
                        .arms())
                .hasSize(2);
    }

    @Test
    void aReportThatIsGivenUpLeavesNoNewFolder() throws IOException {
        for (Path target : List.of(folder.resolve("report"), folder)) {
            try (ReportFolder begun = ReportFolder.claim(target, warning -> {})) {
                Files.writeString(begun.newDraft().resolve("race.csv"), "begun");
            }
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSecondReportAtOnceIsRefused() throws IOException {
        try (ReportFolder first = ReportFolder.claim(folder.resolve("report"), warning -> {})) {
            Path begun = Files.writeString(first.newDraft().resolve("race.csv"), "begun");
            assertThat(report(1, "--format=csv").err()).contains("Another report is being written");
            assertThat(begun).hasContent("begun");
        }
        assertThat(report(1, "--format=csv").status()).isZero();
    }

    @Test
    void anSvgIsWellFormedWhateverTheNames() throws Exception {
        Path project = folder.resolve("p.rmab");
        ProjectFile.write(
                Project.of(0.9, 1, List.of(Logs.SEEN.withCopies(2).withName("a\uFFFEb\uFFFF"), Logs.SEEN)), project);
        Path figure = folder.resolve("f.svg");
        for (String kind : List.of("index", "activations", "timeline")) {
            assertThat(Shell.run("figure", project, "--kind", kind, "--output", figure)
                            .status())
                    .isZero();
            assertThat(DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .parse(figure.toFile())
                            .getDocumentElement()
                            .getTextContent())
                    .as(kind)
                    .contains("a b");
        }
    }

    @Test
    void aChoiceThatCannotApplyIsRefused() throws IOException {
        Path project = folder.resolve("p.rmab");
        ProjectFile.write(Project.of(0.9, 1, List.of(Logs.SEEN.withCopies(2))), project);
        Map.of(
                        "timeline --legend=right",
                        "does not apply",
                        "reward --series=Whitle->W",
                        "Whittle",
                        "reward --y-range=2..1",
                        "first end",
                        "reward --y-range=99..",
                        "leaves out all",
                        "reward --x-scale=log --x-range=0..9",
                        "above 0",
                        "gain --policies=whittle",
                        "two policies")
                .forEach((flags, reason) -> {
                    Shell refused = Shell.run(Stream.concat(
                                    Stream.of(
                                            "figure",
                                            project,
                                            "--runs=5",
                                            "--output",
                                            folder.resolve("f.svg"),
                                            "--kind"),
                                    Arrays.stream(flags.split(" ", -1)))
                            .toArray());
                    assertThat(refused.status()).as(flags).isEqualTo(2);
                    assertThat(refused.err()).contains(reason);
                });
    }

    @Test
    void thePointsBesideALatexFigureAreTheReportsOwn() {
        Path report = folder.resolve("report");
        for (String format : List.of("tex", "tex", "csv")) {
            Shell made = Shell.run(
                    "report",
                    "src/test/resources/whittle/cli/hostile-names.rmab",
                    "--arm",
                    1,
                    "--runs",
                    4,
                    "--format",
                    format,
                    "--output",
                    report);
            assertThat(made.status()).as(made.err()).isZero();
            assertThat(Files.exists(report.resolve("arm-1-simplex-points.pdf"))).isEqualTo(format.equals("tex"));
        }
    }
}
