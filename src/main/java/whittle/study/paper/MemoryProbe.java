package whittle.study.paper;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.numeric.Parallel;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.study.generator.Generator;

/** The process that {@link PeakMemory} starts. It plays one policy, and prints its own peaks. */
final class MemoryProbe {
    /** Starts the line of results: the peak heap and the peak resident set in bytes, the second 0 if unknown. */
    static final String PEAKS = "peaks ";

    private MemoryProbe() {}

    /** The arguments are the name of a {@link PolicyKind}, and whether the study is quick. */
    public static void main(String[] arguments) throws IOException {
        Project template = PeakMemory.template(Boolean.parseBoolean(arguments[1]));
        template =
                template.withSimulation(template.simulation().withPolicies(List.of(PolicyKind.valueOf(arguments[0]))));
        Solver solver = new Solver();
        Project project = Generator.generate(PaperSettings.SIX_ARMS, template, solver, Progress.NONE)
                .project();
        new Race(project, solver, Parallel.CORES, false).run(Progress.NONE);
        long heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                .sum();
        System.out.println(PEAKS + heap + " " + residentPeak());
    }

    // Only Linux reports the peak resident set.
    private static long residentPeak() throws IOException {
        Path status = Path.of("/proc/self/status");
        if (!Files.isReadable(status)) {
            return 0;
        }
        return Files.readAllLines(status, StandardCharsets.ISO_8859_1).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }
}
