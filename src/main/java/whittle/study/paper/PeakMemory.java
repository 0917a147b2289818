package whittle.study.paper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.numeric.VectorModule;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.SettingLines;

/** The experiment that measures each policy's peak memory. A process's peak never falls, so each gets a new one. */
record PeakMemory(boolean quick) implements Experiment {
    private static final String POLICY = "policy";
    private static final Column RESIDENT = Column.measured("residentMegabytes", "Peak resident set (MB)");
    private static final Column HEAP = Column.measured("heapMegabytes", "Peak heap (MB)");
    // A heap that starts small grows with the need; by default its size would follow the machine's memory.
    private static final List<String> JAVA_OPTIONS = List.of("-XX:+UseSerialGC", "-Xms8m");

    static Project template(boolean quick) {
        return PaperSettings.template(
                quick ? PaperSettings.QUICK : IndexSettings.DEFAULT,
                PaperSettings.FIVE_POLICIES,
                quick ? 20 : 500,
                100);
    }

    @Override
    public List<String> settings() {
        List<String> lines = new ArrayList<>(SettingLines.of(PaperSettings.SIX_ARMS, template(quick), dimensions()));
        lines.add("memory: each policy in a new process, with " + String.join(" ", JAVA_OPTIONS));
        return lines;
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of(Dimension.named(POLICY, "Policy", names()));
    }

    private static List<String> names() {
        return PaperSettings.FIVE_POLICIES.stream().map(PolicyKind::label).toList();
    }

    @Override
    public List<Column> columns() {
        return List.of(RESIDENT, HEAP);
    }

    @Override
    public List<Plot> plots() {
        return List.of(new Plot(
                POLICY, "Peak memory (MB)", false, List.of(new Plot.Line(RESIDENT, null), new Plot.Line(HEAP, null))));
    }

    @Override
    public void run(Point point, PointValues findings, Progress progress) {
        PolicyKind policy = PaperSettings.FIVE_POLICIES.get(
                names().indexOf(point.get(POLICY).toString()));
        String output = outputOf(command(policy), "Measuring " + policy.label(), progress);
        String[] peaks = output.lines()
                .filter(line -> line.startsWith(MemoryProbe.PEAKS))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the measuring process gave no result: " + output))
                .split(" ", -1);
        findings.put(HEAP, Long.parseLong(peaks[1]) / 1e6);
        long resident = Long.parseLong(peaks[2]);
        if (resident > 0) {
            findings.put(RESIDENT, resident / 1e6);
        } else {
            findings.note("The resident set is measured only on Linux.");
        }
    }

    private List<String> command(PolicyKind policy) {
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        Path java = Stream.of("java", "java.exe")
                .map(bin::resolve)
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("This study starts Java anew for each policy, and " + bin
                        + " has no java. Run it from a checkout."));
        List<String> command = new ArrayList<>(List.of(java.toString()));
        command.addAll(JAVA_OPTIONS);
        if (VectorModule.AVAILABLE) {
            command.add("--add-modules=" + VectorModule.NAME);
        }
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                MemoryProbe.class.getName(),
                policy.name(),
                String.valueOf(quick)));
        return command;
    }

    // Through a file, since a pipe that nobody reads could fill up and block the process.
    private static String outputOf(List<String> command, String activity, Progress progress) {
        try {
            Path log = Files.createTempFile("whittle-memory", ".log");
            try {
                await(
                        new ProcessBuilder(command)
                                .redirectErrorStream(true)
                                .redirectOutput(log.toFile())
                                .start(),
                        activity,
                        progress);
                return Files.readString(log, StandardCharsets.ISO_8859_1);
            } finally {
                log.toFile().delete();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void await(Process process, String activity, Progress progress) {
        try {
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                progress.step(0, activity);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            process.destroyForcibly();
        }
    }
}
