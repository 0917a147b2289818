package whittle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.io.Samples;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.LogReader;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;

class LogReaderTest {
    private static final LogLayout WIDE = LogLayout.LONG.with(LogOption.WIDE);

    /** Each arm's rows, with epochs counted from the log's first. */
    private static String rows(Log log) {
        return log.arms().stream()
                .map(arm -> arm.name() + ":"
                        + IntStream.range(arm.first(), arm.end())
                                .mapToObj(row -> " " + (log.epoch(row) - log.firstEpoch())
                                        + (log.isActive(row) ? "+" : "-")
                                        + (log.observation(row) < 0
                                                ? ""
                                                : log.observations().get(log.observation(row))))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arm,epoch,observation|007,1,a|007,3,b|8,2,b",
                "Export, March|||ID;Week;Outcome;Note|8;2;b;x, y|007;3;b;|007;1;a;",
                "\"\",\"arm\",\"epoch\",\"observation\"|\"1\",\"007\",1.0,\"a\"|\"2\",\"007\",3.0,\"b\"|\"3\",\"8\",2.0,\"b\"",
                "arm\tepoch\tobservation|007\t2026-03-02 09:15\ta|007\t2026-03-16T10:00:00Z\tb|8\t2026/3/9\tb",
                "arm,date,observation|007,02/03/2026,a|007,16/03/2026,b|8,09/03/2026,b",
                "arm,date,observation|007,3/2/26,a|007,3/16/26,b|8,3/9/26,b",
                "arm,date,observation|007,30-Nov-2025,a|007,\"Jan 31, 2026\",b|8,31.12.2025,b",
                "arm,epoch,observation|007,202552,a|007,202602,b|8,202601,b",
                "arm,epoch,observation|007,202511,a|007,202601,b|8,202512,b",
                "arm,epoch,observation|007,2025-W52,a|007,2026-W02,b|8,2026-W01,b"
            })
    void readsLongLogsAsTheyAreKept(String text) {
        assertThat(rows(Logs.read(text.replace('|', '\n')))).isEqualTo("007: 0+a 2+b; 8: 1+b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,t1,t2,t3|007,a,,b|8,NA,b,",
                "age,id,wave 3,wave 1,wave 2|50,007,b,a,|60,8,,,b",
                "who,first,second,third|007,a,,b|8,,b,",
                "id,2026-01,2026-02,2026-03|007,a,,b|8,,b,"
            })
    void readsWideLogs(String text) {
        assertThat(rows(Logs.read(text.replace('|', '\n'), WIDE))).isEqualTo("007: 0+a 2+b; 8: 1+b");
    }

    @Test
    void aWideLogMayHaveActionsToo() {
        assertThat(rows(Logs.read("id,obs1,action1,obs2,action2\nx,a,0,b,1", WIDE)))
                .isEqualTo("x: 0-a 1+b");
    }

    @Test
    void binsCutsAndMerges() throws IOException {
        Log log = Logs.read(
                "arm,date,did,score,reward\nx,2026-03-08 18:00,none,\"9,5\",1\nx,2026-03-02,call,3,2\nx,2026-03-09,,5,\nx,2026-03-08 7:00,none,1,",
                LogLayout.LONG
                        .with(LogOption.BIN, "week")
                        .with(LogOption.MERGE)
                        .with(LogOption.CUTS, "5, 9")
                        .with(LogOption.ACTIVE, "call")
                        .with(LogOption.ACTION, "did")
                        .with(LogOption.OBSERVATION, "score"));
        assertThat(rows(log)).isEqualTo("x: 0+9 or more 1-5 to 9");
        assertThat(log.reward(0)).isEqualTo(3);
        assertThat(LogLayout.LONG
                        .suiting(
                                Project.of(0.9, 1, List.of(Logs.SEEN.withStates(log.observations()))),
                                LogCells.parse("", "a,b\n1,2".getBytes(StandardCharsets.UTF_8)))
                        .text(LogOption.CUTS))
                .isEqualTo("5, 9");
    }

    @Test
    void numbersAreInOrderOfSize() {
        assertThat(Logs.read("arm,epoch,observation\nx,1,10\nx,2,9.0\nx,3,-1\nx,4,9")
                        .observations())
                .containsExactly("-1", "9", "10");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "x,1,1,a|x,2,1,a|x,1,0,b # line 4: arm \"x\" has two rows for epoch 1: this one and line 2",
                "x,1,1,a|x,2,2,a # line 3: the action \"2\" is unknown",
                "x,1,,a|x,2,1,a # line 2: the action is empty",
                "x,03/03/2026,1,a|x,03/04/2026,1,a # line 3: the date \"03/04/2026\" is ambiguous",
                "x,13/03/2026,1,a|x,03/14/2026,1,a # line 3: the epoch \"03/14/2026\" is not a date",
                "x,2026-02-30,1,a # line 2: the epoch \"2026-02-30\" is not",
                "x,2026-03-02,1,a|x,2026-03-11,1,a # do not show how long an epoch is",
                "x,1,1,a|x,2.5,1,a # line 3: the epoch \"2.5\" is not a whole number",
                "x,1,1,a|x,20000,1,a # line 3: arm \"x\" has no row in the more than 10000 epochs",
                "x,1,1,a|,2,1,a # line 3: the arm is empty",
                "x,1,1,a|x,2,1,a|x,3,1,0,5 # line 4: it has more cells"
            })
    void aBadLogNamesItsLineAndCause(String text, String message) {
        assertThatThrownBy(() -> Logs.read("arm,epoch,action,observation\n" + text.replace('|', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsAWorkbooksDatesAndPaddedNumbers(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("log.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", null)) {
            book.newWorksheet("Cover").value(0, 0, "Nothing here");
            Worksheet sheet = book.newWorksheet("Calls");
            List<String> headings = List.of("arm", "epoch", "action", "observation");
            IntStream.range(0, 4).forEach(j -> sheet.value(0, j, headings.get(j)));
            for (int row = 1; row <= 2; row++) {
                sheet.value(row, 0, 7);
                sheet.style(row, 0).format("000").set();
                sheet.value(row, 1, LocalDate.of(2026, 3, 2).plusWeeks(2L * row));
                sheet.style(row, 1).format("dd/mm/yyyy").set();
                sheet.value(row, 2, row == 1);
                sheet.value(row, 3, row);
            }
        }
        assertThat(rows(LogReader.read(LogCells.read(file, "Calls", Progress.NONE), LogLayout.LONG, Progress.NONE)))
                .isEqualTo("007: 0+1 2-2");
        assertThatThrownBy(() -> LogCells.read(file, "Visits", Progress.NONE))
                .hasMessageContaining("\"Cover\", \"Calls\"");
    }

    @Test
    void damageIsReadOrClearlyRefused() {
        byte[] log =
                "arm,date,action,observation,reward,group\nx,2026-03-02,1,a,0.5,g\nx,2026-03-09,0,b,1,g\ny,2026-03-02,1,b,2,h\ny,2026-03-09,1,a,2,h\n"
                        .getBytes(StandardCharsets.UTF_8);
        assertThat(Samples.refusedMutants(log, 1000, bytes -> {
                    Fit fit = new Fit(
                            Logs.read(new String(bytes, StandardCharsets.UTF_8)),
                            new FitSettings(0, null, null, null, List.of(), null, 1, 1),
                            Progress.NONE);
                    assertThat(Validator.problems(FittedProject.of(fit))).isEmpty();
                }))
                .isBetween(100, 950);
    }

    @Test
    void anEmptyActionIsPassiveBesideNamedOnesButLeavesTheLastEpochOpen() {
        Log log = Logs.read(
                "arm,epoch,action,observation\nx,1,,a\nx,2,call,a\nx,3,,b",
                LogLayout.LONG.with(LogOption.ACTIVE, "call, visit"));
        assertThat(IntStream.range(0, 3).mapToObj(log::action)).containsExactly(Log.REST, 1, Log.OPEN);
    }

    @Test
    void aPointBetweenSemicolonsMayGroupThousands() {
        assertThatThrownBy(() -> Logs.read("arm;epoch;observation;reward\nx;1;a;950\nx;2;b;1.200"))
                .hasMessageContainingAll("line 3", "ambiguous");
        assertThat(Logs.read("arm;epoch;observation;reward\nx;1;a;0,5\nx;2;b;1.200")
                        .reward(1))
                .isEqualTo(1200);
    }

    @Test
    void aMistypedYearIsPointedOut() {
        assertThat(Logs.read(
                                "arm,date,observation\nx,2025-03-03,a\nx,2052-03-11,a\nx,2025-03-17,b\nx,2025-03-24,b",
                                LogLayout.LONG.with(LogOption.BIN, "week"))
                        .source()
                        .notes()
                        .get(0))
                .startsWith("Check line 3");
    }

    @Test
    void slipsInNamesAndObservationsArePointedOutByTheirLines() {
        String rows = IntStream.range(0, 40)
                .mapToObj(t -> "P1," + t + (t % 2 == 0 ? ",yes" : ",no"))
                .collect(Collectors.joining("\n"));
        Log log = Logs.read("arm,epoch,observation\np1,0,yse\nP2,0,Yes\nP2,1,?\n" + rows, LogLayout.LONG);
        assertThat(log.observations()).containsExactlyInAnyOrder("no", "yes", "Yes", "yse");
        assertThat(log.source().notes().stream().filter(Log.Source::isDoubt))
                .satisfiesExactly(
                        note -> assertThat(note).startsWith("Check line 2: the arm \"p1\" differs from \"P1\""),
                        note -> assertThat(note)
                                .startsWith("Check line 3: the observation \"Yes\" differs from \"yes\""),
                        note -> assertThat(note).startsWith("Check line 2: the observation \"yse\" stands only there"));
        assertThat(Logs.read("arm,epoch,observation\n" + rows, LogLayout.LONG)
                        .source()
                        .notes())
                .noneMatch(Log.Source::isDoubt);
    }
}
