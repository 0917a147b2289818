package whittle.io.importing.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.fit.Log;
import whittle.fit.Logs;
import whittle.model.Progress;
import whittle.model.Project;

/** Logs that could be taken for something else must be refused or warned of, and plain ones must not. */
class LogMisreadingTest {
    private static LogCells cells(String text) throws IOException {
        return LogCells.parse("log.csv", text.replace('|', '\n').getBytes(StandardCharsets.ISO_8859_1));
    }

    private static Log read(String text, String typed) throws IOException {
        return LogReader.read(cells(text), Logs.layout(typed), Progress.NONE);
    }

    private static String doubts(Log log) {
        return log.source().notes().stream().filter(Log.Source::isDoubt).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "id,t,state|a,2025-W52,0|a,2025-W53,1 # `` # 2025 has no week 53",
                "id,t,state|a,202552,0|a,202553,1|a,202601,1 # `` # 2025 has no week 53",
                "id,t,state|a,Mar-03,0|a,Mar-10,1|a,Apr-07,1 # `` # \"Mar-03\" is not",
                "id,t,state|a,1,0|a,2,1 # bin=week # must be a number too (with --bin)",
                "t,ch1,ch2|0,1,0|1,0,0 # `` # each column an arm, read it so (with --arms-in-columns)",
                "t,ch1,ch2|0,1,0|1,0,0 # wide # (with --arms-in-columns)",
                "who,t,state|a,1,0|b,2,1 # `` # no column is known to hold the arm",
                "id,State,t,result|a,IL,1,x|a,WI,2,y # `` # like the address of an arm",
                "id,t,state,next|a,1,0,1|a,2,0,0 # `` # line 3: its state is not the next state",
                "id,t,state,n|a,1,0,2|a,2,1,3 # weight=n # An arm has one frequency",
                "y1,y2,n|0,1,-2 # wide # is not a number from 0 up",
                "id,t,state|a,1,x|a,1,y # merge-by=sum # has no sum",
                "id,t,state|a,1,1|a,3,2 # fill=ok cuts=2 # fill with one",
                "<stata_dta><header> # `` # a Stata file, which cannot be read. Convert it to CSV in Python, after import pandas: pandas.read_stata(\"log.csv\")",
                "$FL2@(x) # `` # an SPSS file",
                "RDX3|X| # `` # an R workspace",
                "PAR1\u0015x # `` # a Parquet file"
            })
    void isRefused(String text, String typed, String message) {
        assertThatThrownBy(() -> read(text, typed)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "y|1|2|-9|3|99 # `` # \"-9\", \"99\" looks like a code",
                "y|12|45|-9|999 # cuts=30 # \"-9\", \"999\" looks like a code for a missing value, but is cut",
                "y|1|2|3|9 # `` # \"9\" looks like a code",
                "y|1|2|refused # `` # \"refused\" looks like a code",
                "y|low|high|unknown # `` # \"unknown\" looks like a code",
                "y|low|high|* # `` # \"*\": it is taken to mean that nothing was seen",
                "id,t,y,reward|a,1,0,2|a,2,1,-999 # `` # the reward \"-999\"",
                "id,t,y,count|a,1,0,2|a,2,1,2 # `` # choose it (with --weight)",
                "id,t,y,cost|a,1,0,2|a,2,1,3 # reward=cost # more is better",
                "id,t,y|a,1,0|a,1,1|a,2,0 # merge # the order of the file",
                "id,t,y|a,2000,0|a,2002,1|a,2004,0 # `` # steps of 2",
                "y|0|1||1 # `` # line 4: it is blank",
                "t,a,b,note|1,0,1,ok|2,1,1,ok # arms-in-columns # \"note\": it counts as an arm",
                "id,t,y,died|a,1,0,0|a,2,1,1 # `` # \"died\": it is not used, but seems to say that an arm has left",
                "id,t,y,z|a,1,0,0|a,2,1,1|b,1,0,0|b,3,1,0 # `` # \"z\": it is not used, but seems to say",
                "id,t,y,visit|a,1,0,1|a,2,1,0 # `` # \"visit\": it is not used, and every row counts as active",
                "id,t,y|103,1,0|103.0,2,1 # `` # line 3: the arms \"103.0\" and \"103\" are kept apart",
                "id,t,y,action|a,1,0,call|a,2,1,calls|a,3,1,none # active=call # passive actions are \"calls\", \"none\"",
                "id,t1,t2|a,0,1|Total,0,1 # wide # line 3: \"Total\" counts as an arm",
                "id,t-1,t-2|a,0,1 # wide # backwards in time"
            })
    void isWarnedOf(String text, String typed, String message) throws IOException {
        assertThat(doubts(read(text, typed))).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "y|-1|0|1 # `` # -1 0 1",
                "id,t,y,action|a,1,0,call|a,2,1,no call # active=call # 0 1",
                "id,t,y,male|a,1,0,1|a,2,1,1|b,1,0,0 # `` # 0 1",
                "y|6|7|8|9|10 # `` # 6 7 8 9 10",
                "y|1|2|99 # missing= # 1 2 99",
                "y|*|o|* # `` # * o",
                "weather|light rain|dry|dry|dry|light rain # `` # dry light rain",
                "Export||state|0|1 # `` # 0 1",
                "id,date,y|a,45719,0|a,45726,1 # `` # 0 1",
                "0,1,1,0 # `` # 0 1",
                "id,t,y|a,1,0.7|a,1,0.1|a,2,0.2 # merge-by=sum # 0.2 0.8",
                "id,epoch,y|a,2020-W52,0|a,2020-W53,1|a,2021-W01,0 # `` # 0 1"
            })
    void isReadWithoutDoubt(String text, String typed, String labels) throws IOException {
        Log log = read(text, typed);
        assertThat(doubts(log)).isEmpty();
        assertThat(String.join(" ", log.observations())).isEqualTo(labels);
    }

    @Test
    void aCancelledActionIsWarnedOfUntilItsColumnIsChosen(@TempDir Path folder) throws IOException {
        Path actions = Files.writeString(folder.resolve("visits.csv"), "id,t,status\na,1,done\na,2,cancelled\n");
        LogCells cells = cells("id,t,y|a,1,0|a,2,1");
        LogLayout layout = LogLayout.LONG.with(LogOption.ACTIONS, actions.toString());
        assertThat(doubts(LogReader.read(cells, layout, Progress.NONE)))
                .contains("visits.csv, line 3: it says \"cancelled\"");
        Log log = LogReader.read(
                cells, layout.with(LogOption.ACTION, "status").with(LogOption.ACTIVE, "done"), Progress.NONE);
        assertThat(doubts(log)).isEmpty();
        assertThat(log.action(1)).isEqualTo(Log.REST);
    }

    @Test
    void aBlankLineInASequenceIsAnEpochInWhichNothingWasSeen() throws IOException {
        Log log = read("y|0|1||1", "");
        assertThat(IntStream.range(0, log.size()).map(log::observation)).containsExactly(0, 1, Log.UNSEEN, 1);
    }

    private static Log forAdvice(String text, Map<String, String> reading) throws IOException {
        Project project = Project.of(0.9, 1, List.of(Logs.SEEN)).withReading(reading);
        return LogReader.read(cells(text), LogLayout.LONG.suiting(project, cells(text)), Progress.NONE);
    }

    @Test
    void aKeptReadingGivesWayToALogOfAnotherShape() throws IOException {
        Log log = forAdvice("arm,epoch,observation|a,1,0|a,2,1", Map.of("wide", "true", "arm", "who", "bin", "week"));
        assertThat(log.size()).isEqualTo(2);
        assertThat(doubts(forAdvice("arm,epoch,observation|a,1,0", Map.of("action", "sent"))))
                .contains("\"sent\", which this log lacks");
    }

    @Test
    void forAdviceEveryArmsLastEventIsTheLatest() throws IOException {
        Log log = forAdvice("arm,epoch,observation|a,1,0|a,5,1|a,6,1|b,2,0", Map.of("bin", "event"));
        assertThat(log.arms()).allMatch(arm -> log.epoch(arm.end() - 1) == log.lastEpoch());
    }

    @Test
    void anActionThatComesFirstIsAdvisedForTheEpochAfterTheLast() throws IOException {
        assertThat(read("id,t,action,y|a,1,1,0|a,2,0,1", "action-first").nextEpochName())
                .isEqualTo("epoch 3");
    }

    @Test
    void aPreviewOffersOnlyWhatTheLogCallsFor() throws IOException {
        String text = "id,t,action,y|a,1,1,0|b,1,1,0|a,1,0,1|a,2,0,1";
        LogPreview refused = LogPreview.of(cells(text), LogLayout.LONG, Progress.NONE);
        assertThat(refused.fault()).contains("two rows").doesNotContain("--");
        assertThat(refused.needed())
                .contains(LogOption.MERGE_BY)
                .doesNotContain(LogOption.DATES, LogOption.CUTS, LogOption.WEIGHT);
        assertThat(LogPreview.of(cells(text), Logs.layout("merge-by=max"), Progress.NONE)
                        .samples()
                        .get(0)
                        .origins())
                .containsExactly(new LogPreview.Origin(0, 1), new LogPreview.Origin(2, 1), new LogPreview.Origin(3, 2));
    }
}
