package whittle.io.importing.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import whittle.fit.Log;
import whittle.fit.Logs;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;

/**
 * Writes random histories in every layout. With the layout's flags they must come back as they were, and so they must
 * for advice from the reading that was kept. Without its flags they must come back too, or be refused or warned of.
 */
class LogLayoutPropertyTest {
    private static final int SEEDS = 8;
    private static final Map<Integer, String> SIGNS = Map.of(Log.REST, "-", 1, "+", Log.OPEN, "?");
    private static final LocalDate MONDAY = LocalDate.of(2024, 11, 4);

    /** One epoch of one arm. */
    private record Cell(int arm, int t, int state, boolean active) {
        int action() {
            return active ? 1 : 0;
        }
    }

    /** Random histories, and the files that a layout makes of them. */
    private static final class Sheet {
        final Random random;
        final int epochs;
        int arms;
        final List<Cell> cells = new ArrayList<>();
        final List<String> lines = new ArrayList<>();
        final List<String> second = new ArrayList<>();
        final List<String> expected = new ArrayList<>();
        String flags = "";
        String extension = "csv";
        /** Whether nothing in the file itself could tell that its flags are needed. */
        boolean untellable;

        Sheet(long seed) {
            random = new Random(seed);
            arms = 6 + random.nextInt(4);
            epochs = 24 + random.nextInt(10);
        }

        Sheet draw(boolean acts) {
            for (int arm = 0; arm < arms; arm++) {
                for (int t = 0; t < epochs; t++) {
                    cells.add(new Cell(arm, t, random.nextInt(3), !acts || random.nextBoolean()));
                }
            }
            return expect(cell -> cell.state + (cell.active ? "+" : "-"));
        }

        Sheet expect(Function<Cell, String> entry) {
            expected.clear();
            IntStream.range(0, arms)
                    .forEach(arm -> expected.add(IntStream.range(0, epochs)
                            .mapToObj(t -> entry.apply(at(arm, t)))
                            .collect(Collectors.joining(" "))));
            return this;
        }

        Cell at(int arm, int t) {
            return cells.get(arm * epochs + t);
        }

        /** A cell may give several lines, or none. Each line begins with the arm, and they are shuffled. */
        Sheet rows(String headings, Function<Cell, String> row) {
            cells.forEach(cell -> row.apply(cell).lines().forEach(line -> lines.add("A" + cell.arm + "," + line)));
            Collections.shuffle(lines, random);
            lines.add(0, "id," + headings);
            return this;
        }

        Sheet table(
                String corner,
                int width,
                IntFunction<String> heading,
                int height,
                IntFunction<String> name,
                Function<int[], Object> cell) {
            lines.add(corner + IntStream.range(0, width).mapToObj(heading).collect(Collectors.joining(",")));
            IntStream.range(0, height)
                    .forEach(i -> lines.add(name.apply(i)
                            + IntStream.range(0, width)
                                    .mapToObj(j -> cell.apply(new int[] {i, j}).toString())
                                    .collect(Collectors.joining(","))));
            return this;
        }

        Sheet flags(String typed) {
            flags = typed;
            return this;
        }

        void untellable() {
            untellable = true;
        }

        String any(String... texts) {
            return texts[random.nextInt(texts.length)];
        }
    }

    private static Named<Consumer<Sheet>> layout(String name, Consumer<Sheet> writer) {
        return Named.of(name, writer);
    }

    private static Named<Consumer<Sheet>> timed(String flags, Function<Cell, Object> time) {
        return layout(
                time.apply(new Cell(0, 1, 0, true)) + " " + flags,
                sheet -> sheet.draw(true)
                        .rows("time,state,action", cell -> time.apply(cell) + "," + cell.state + "," + cell.action())
                        .flags(flags));
    }

    private static Named<Consumer<Sheet>> headed(IntFunction<String> heading) {
        return layout(
                "wide, as " + heading.apply(0),
                sheet -> sheet.draw(false)
                        .table(
                                "id,",
                                sheet.epochs,
                                heading,
                                sheet.arms,
                                arm -> "A" + arm + ",",
                                at -> sheet.at(at[0], at[1]).state)
                        .flags("wide"));
    }

    private static String written(LocalDate date, String pattern) {
        return date.format(DateTimeFormatter.ofPattern(pattern, Locale.US));
    }

    private static long unix(LocalDateTime time) {
        return time.toEpochSecond(ZoneOffset.UTC);
    }

    private static Stream<Named<Consumer<Sheet>>> times() {
        LocalDateTime start = MONDAY.atStartOfDay();
        return Stream.of(
                timed("", cell -> cell.t - 5),
                timed("", cell -> MONDAY.plusDays(cell.t)),
                timed("", cell -> written(MONDAY.plusWeeks(cell.t), "dd/MM/yyyy")),
                timed("", cell -> written(MONDAY.plusWeeks(2L * cell.t), "ddMMMyyyy")),
                timed(
                        "",
                        cell -> MONDAY.plusWeeks(cell.t)
                                .format(DateTimeFormatter.ISO_WEEK_DATE)
                                .substring(0, 8)),
                timed(
                        "",
                        cell -> MONDAY.plusWeeks(cell.t).minusDays(1) + "/"
                                + MONDAY.plusWeeks(cell.t).plusDays(5)),
                timed("", cell -> written(MONDAY.plusMonths(cell.t), "MMM-yy")),
                timed("", cell -> written(MONDAY.plusMonths(cell.t), "MM/yyyy")),
                timed("", cell -> written(MONDAY.plusMonths(3L * cell.t), "yyyy'Q'Q")),
                timed("", cell -> written(MONDAY.plusMonths(3L * cell.t), "QQQ yyyy")),
                timed(
                        "",
                        cell -> LocalDate.of(2019, 4, 1).plusMonths(3L * cell.t).minusDays(1)),
                timed("", cell -> MONDAY.plusYears(cell.t)),
                timed("", cell -> 2019 + cell.t / 4.0),
                timed("", cell -> String.format(Locale.ROOT, "%.2f", 2019 + cell.t / 12.0)),
                timed("", cell -> start.plusHours(cell.t)),
                timed("", cell -> start.plusHours(cell.t).format(DateTimeFormatter.ofPattern("yyyyMMddHH"))),
                timed(
                        "",
                        cell -> start.plusHours(cell.t)
                                .atOffset(ZoneOffset.UTC)
                                .withOffsetSameInstant(ZoneOffset.ofHours(cell.t < 9 ? 2 : 1))),
                timed("", cell -> unix(start.plusDays(cell.t))),
                timed("bin=hour", cell -> 1000 * unix(start.plusHours(cell.t).plusMinutes(7L * cell.arm))),
                timed("bin=week", cell -> unix(start.plusWeeks(cell.t).plusDays(cell.state * 3L)) + "000000123"),
                timed("bin=fortnight", cell -> MONDAY.plusDays(14L * cell.t + (cell.t == 0 ? 0 : 6L * cell.state))),
                timed("bin=quarter", cell -> LocalDate.of(2020, 1, 9 + cell.arm).plusMonths(3L * cell.t + cell.state)),
                timed("bin=month", cell -> String.format(Locale.ROOT, "%.3f", 2019 + cell.t / 12.0)),
                timed("bin=year", cell -> 1990 + cell.t + 0.01 * cell.arm + 0.43 * cell.state),
                timed("bin=10", cell -> 10 * cell.t),
                timed("bin=2.5", cell -> 2.5 * cell.t + 0.013 * cell.arm + cell.state),
                timed(
                        "bin=event",
                        cell -> start.plusSeconds(cell.arm)
                                .plusNanos(10_000_000L * cell.t)
                                .atOffset(ZoneOffset.UTC)
                                .withOffsetSameInstant(ZoneOffset.ofHours(6 * cell.state - 11))),
                headed(t -> "wave" + t),
                headed(t -> written(LocalDate.of(1998, 7, 1).plusMonths(t), "MMM.yy")),
                headed(t -> written(MONDAY.plusMonths(t), "'status_'MMMyy")),
                headed(t -> written(MONDAY.plusMonths(t), "'X'yyyy.MM")),
                headed(t -> written(MONDAY.plusWeeks(t), "'X'yyyy.MM.dd")),
                headed(t -> written(MONDAY.plusMonths(3L * t), "yyyy-QQQ")));
    }

    private static Stream<Named<Consumer<Sheet>>> shapes() {
        return Stream.of(
                layout(
                        "gzip",
                        sheet -> sheet.draw(false).rows("t,state", cell -> cell.t + "," + cell.state).extension =
                                "csv.gz"),
                layout("merged cells on a second sheet", sheet -> {
                    sheet.draw(false).flags("sheet=Log").extension = "xlsx";
                    sheet.lines.add("id,t,state");
                    sheet.cells.forEach(cell -> sheet.lines.add("A" + cell.arm + "," + cell.t + "," + cell.state));
                }),
                layout("known missing codes", sheet -> missing(sheet, ".a", ".z", "\\N", "*", "%", "NA")),
                layout("named missing codes", sheet -> missing(sheet.flags("missing=-9,99"), "-9", "99", "-9.0")),
                layout(
                        "arms in columns",
                        sheet -> sheet.draw(false)
                                .table(
                                        "t,",
                                        sheet.arms,
                                        arm -> "channel" + arm,
                                        sheet.epochs,
                                        t -> t + ",",
                                        at -> sheet.at(at[1], at[0]).state)
                                .flags("arms-in-columns")),
                layout(
                        "arms in columns, newest first",
                        sheet -> sheet.draw(false)
                                .table(
                                        "",
                                        sheet.arms,
                                        arm -> "ch" + arm,
                                        sheet.epochs,
                                        t -> "",
                                        at -> sheet.at(at[1], sheet.epochs - 1 - at[0]).state)
                                .flags("arms-in-columns newest-first")),
                layout(
                        "wide, newest first",
                        sheet -> sheet.draw(false)
                                .table(
                                        "id,",
                                        sheet.epochs,
                                        t -> "lag" + t,
                                        sheet.arms,
                                        arm -> arm + ",",
                                        at -> sheet.at(at[0], sheet.epochs - 1 - at[1]).state)
                                .flags("wide newest-first")),
                layout("frequencies", sheet -> {
                    sheet.draw(false)
                            .table(
                                    "cases,",
                                    sheet.epochs,
                                    t -> "y" + t,
                                    sheet.arms,
                                    arm -> (arm + 2) + ",",
                                    at -> sheet.at(at[0], at[1]).state)
                            .flags("wide weight=cases");
                    IntStream.range(0, sheet.arms)
                            .forEach(arm -> sheet.expected.set(arm, (arm + 2.0) + " times " + sheet.expected.get(arm)));
                }),
                layout("one bare sequence", sheet -> {
                    sheet.arms = 1;
                    sheet.draw(false).cells.forEach(cell -> sheet.lines.add(String.valueOf(cell.state)));
                }),
                layout(
                        "next states",
                        sheet -> sheet.draw(true)
                                .expect(cell ->
                                        cell.state + (cell.t == sheet.epochs - 1 ? "?" : cell.active ? "+" : "-"))
                                .rows(
                                        "t,state,action,next_state",
                                        cell -> cell.t == sheet.epochs - 1
                                                ? ""
                                                : cell.t + "," + cell.state + "," + cell.action() + ","
                                                        + sheet.at(cell.arm, cell.t + 1).state)),
                layout("from and to", sheet -> {
                    sheet.draw(false).expected.clear();
                    sheet.lines.add("from,to,n");
                    sheet.cells.forEach(cell -> {
                        int to = sheet.random.nextInt(3);
                        sheet.lines.add(cell.state + "," + to + "," + (cell.t + 2));
                        sheet.expected.add((cell.t + 2.0) + " times " + cell.state + "+ " + to + "?");
                    });
                }),
                layout(
                        "a place called State",
                        sheet -> sheet.draw(false)
                                .rows(
                                        "State,t,result",
                                        cell -> (cell.arm % 2 == 0 ? "IL," : "WI,") + cell.t + "," + cell.state)
                                .flags("observation=result")),
                layout(
                        "costs",
                        sheet -> sheet.draw(true)
                                .expect(cell -> cell.state + (cell.active ? "+" : "-") + "$" + (-1.0 - cell.t))
                                .rows(
                                        "t,state,action,cost",
                                        cell -> cell.t + "," + cell.state + "," + cell.action() + "," + (cell.t + 1))),
                layout(
                        "only changes",
                        sheet -> sheet.draw(false)
                                .rows(
                                        "t,state",
                                        cell -> cell.t > 0
                                                        && cell.state == sheet.at(cell.arm, cell.t - 1).state
                                                        && !isLast(sheet, cell)
                                                ? ""
                                                : cell.t + "," + cell.state)
                                .flags("fill=last")),
                layout(
                        "only faults",
                        sheet -> sheet.draw(false)
                                .rows(
                                        "t,state",
                                        cell -> cell.t > 0 && cell.state == 0 && !isLast(sheet, cell)
                                                ? ""
                                                : cell.t + "," + cell.state)
                                .flags("fill=0")
                                .untellable()),
                layout(
                        "action first",
                        sheet -> sheet.draw(true)
                                .expect(cell ->
                                        cell.state + (cell.t == sheet.epochs - 1 ? "?" : cell.active ? "+" : "-"))
                                .rows(
                                        "t,action,state",
                                        cell -> cell.t + ","
                                                + (cell.t == 0
                                                        ? sheet.any("0", "1", "")
                                                        : sheet.at(cell.arm, cell.t - 1)
                                                                .action())
                                                + "," + cell.state)
                                .flags("action-first")
                                .untellable()),
                layout("two tables", sheet -> {
                    sheet.draw(true)
                            .rows("date,state", cell -> MONDAY.plusWeeks(cell.t) + "," + cell.state)
                            .untellable();
                    sheet.second.add("visited on,who");
                    sheet.cells.stream()
                            .filter(Cell::active)
                            .forEach(cell -> sheet.second.add(
                                    MONDAY.plusDays(7L * cell.t + sheet.random.nextInt(7)) + ",A" + cell.arm));
                }),
                merged("first", state -> List.of(state, 2, 0)),
                merged("last", state -> List.of(0, 2, state)),
                merged("min", state -> List.of(2, state, 7)),
                merged("max", state -> List.of(0, state, 0)),
                merged("sum", state -> List.of(5, state, -5)),
                merged("mean", state -> List.of(0, 3 * state, 0)),
                layout(
                        "any call of 30 seconds in the week",
                        sheet -> sheet.draw(false)
                                .expect(cell -> cell.state > 0 ? "30 or more+" : "below 30+")
                                .rows(
                                        "date,outcome",
                                        cell -> MONDAY.plusWeeks(cell.t) + "," + 30 * cell.state + "\n"
                                                + MONDAY.plusDays(7L * cell.t + 3) + ",29")
                                .flags("bin=week merge-by=max cuts=30")));
    }

    /** Only the first arm has a row that marks the end of the log. */
    private static boolean isLast(Sheet sheet, Cell cell) {
        return cell.arm == 0 && cell.t == sheet.epochs - 1;
    }

    private static void missing(Sheet sheet, String... codes) {
        sheet.draw(false)
                .expect(cell -> cell.t % 5 == 2 ? "+" : cell.state + "+")
                .rows("t,state", cell -> cell.t + "," + (cell.t % 5 == 2 ? sheet.any(codes) : cell.state));
    }

    /** Three rows a day, which only a separate column of times orders. */
    private static Named<Consumer<Sheet>> merged(String rule, IntFunction<List<Integer>> shown) {
        List<String> clocks = List.of("9:15 AM", "12:00:00.25", "12:00:00.3");
        return layout(
                "merged by " + rule,
                sheet -> sheet.draw(false)
                        .rows(
                                "date,time,state",
                                cell -> IntStream.range(0, 3)
                                        .mapToObj(k -> MONDAY.plusDays(cell.t) + "," + clocks.get(k) + ","
                                                + shown.apply(cell.state).get(k))
                                        .collect(Collectors.joining("\n")))
                        .flags("bin=day merge-by=" + rule));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"times", "shapes"})
    void historiesComeBack(Consumer<Sheet> writer, @TempDir Path folder) throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Sheet sheet = new Sheet(seed);
            writer.accept(sheet);
            Path file = write(sheet, folder);
            LogLayout layout = Logs.layout(sheet.flags);
            if (!sheet.second.isEmpty()) {
                layout = layout.with(
                        LogOption.ACTIONS, folder.resolve("visits.csv").toString());
            }
            Log log = LogReader.read(layout.open(file, Map.of(), Progress.NONE), layout, Progress.NONE);
            assertThat(histories(log)).as("seed " + seed).isEqualTo(sheet.expected);

            if (log.arms().size() == sheet.arms) {
                Project project =
                        Project.of(0.9, 1, List.of()).withReading(log.source().reading());
                LogCells cells = LogLayout.LONG.open(file, project.reading(), Progress.NONE);
                assertThat(histories(LogReader.read(cells, LogLayout.LONG.suiting(project, cells), Progress.NONE)))
                        .as("for advice, seed " + seed)
                        .isEqualTo(sheet.expected);
            }
            if (!sheet.untellable) {
                assertNotMisread(file, sheet, seed);
            }
        }
    }

    private static void assertNotMisread(Path file, Sheet sheet, int seed) {
        try {
            Log log = LogReader.read(LogCells.read(file, "", Progress.NONE), LogLayout.LONG, Progress.NONE);
            if (log.source().notes().stream().noneMatch(Log.Source::isDoubt)) {
                assertThat(histories(log)).as("without flags, seed " + seed).isEqualTo(sheet.expected);
            }
        } catch (InvalidInputException refused) {
            assertThat(refused).hasMessageContaining("(with --");
        }
    }

    private static Path write(Sheet sheet, Path folder) throws IOException {
        Files.write(folder.resolve("visits.csv"), sheet.second);
        Path file = folder.resolve("log." + sheet.extension);
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out = sheet.extension.endsWith("gz") ? new GZIPOutputStream(plain) : plain) {
            if (sheet.extension.equals("xlsx")) {
                writeWorkbook(sheet, out);
            } else {
                out.write(String.join("\n", sheet.lines).getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    /** With a cover, a merged title, and each arm's name merged over its rows. */
    private static void writeWorkbook(Sheet sheet, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "test", null);
        book.newWorksheet("Cover").value(0, 0, "A study");
        Worksheet log = book.newWorksheet("Log");
        log.value(0, 0, "All visits");
        log.range(0, 0, 0, 2).merge();
        for (int i = 0; i < sheet.lines.size(); i++) {
            String[] cells = sheet.lines.get(i).split(",", -1);
            for (int j = i == 0 || cells[1].equals("0") ? 0 : 1; j < cells.length; j++) {
                log.value(i + 1, j, cells[j]);
            }
            if (cells[1].equals("0")) {
                log.range(i + 1, 0, i + sheet.epochs, 0).merge();
            }
        }
        book.finish();
    }

    /** An epoch with no row shows as a dot. */
    private static List<String> histories(Log log) {
        return log.arms().stream()
                .map(arm -> (arm.weight() == 1 ? "" : arm.weight() + " times ")
                        + IntStream.range(arm.first(), arm.end())
                                .mapToObj(row -> ". "
                                                .repeat(
                                                        row == arm.first()
                                                                ? 0
                                                                : (int) (log.epoch(row) - log.epoch(row - 1) - 1))
                                        + (log.observation(row) == Log.UNSEEN
                                                ? ""
                                                : log.observations().get(log.observation(row)))
                                        + SIGNS.get(log.action(row))
                                        + (Double.isNaN(log.reward(row)) ? "" : "$" + log.reward(row)))
                                .collect(Collectors.joining(" ")))
                .toList();
    }
}
