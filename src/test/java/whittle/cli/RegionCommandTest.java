package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Project;

class RegionCommandTest {
    /** Resting freezes it, and acting moves it for good from a state that pays 3 to one that pays 1. */
    private static final Arm FROZEN =
            Arm.observed(Instances.matrix("0 1; 0 1"), Matrix.identity(2), Matrix.vector(3, 1), Matrix.vector(0, 0));

    @TempDir
    private Path folder;

    private Path project(Arm arm, double discount) throws IOException {
        Path file = folder.resolve("p.rmab");
        ProjectFile.write(Project.of(discount, 1, List.of(arm.withCopies(2))), file);
        return file;
    }

    private static JsonNode region(Path file, String method) throws IOException {
        Shell run = Shell.run("index", file, "--region", "--json", "--method", method, "--max-beliefs", 30);
        return new ObjectMapper().readTree(run.out()).at("/arms/0/region");
    }

    @Test
    void theCornersAreTheSameUnderEveryMethod() throws IOException {
        Path hidden = project(Instances.twoState(), 0.9);
        JsonNode greedy = region(hidden, "greedy");
        assertThat(greedy.size()).isGreaterThan(3);
        assertThat(List.of(region(hidden, "sweep"), region(hidden, "auto"))).containsOnly(greedy);

        double[][] corners = new ObjectMapper().convertValue(region(project(FROZEN, 0.5), "sweep"), double[][].class);
        assertThat(corners).hasNumberOfRows(3);
        assertThat(corners[1]).containsExactly(new double[] {1, 3}, within(1e-12));
        assertThat(corners[2]).containsExactly(new double[] {2, 4}, within(1e-12));
    }

    @Test
    void theFigureHasTheOptimalAndTheMyopicPoint() throws IOException {
        Path data = folder.resolve("region.csv");
        Shell.run("figure", project(FROZEN, 0.5), "--kind", "region", "--subsidy", 2, "--output", data);
        assertThat(Files.readAllLines(data)).contains("Optimal,1,3", "Myopic,1,3", "Boundary,2,4");
    }

    @Test
    void aMultichainAverageIsRefusedButDoesNotStopAReport() throws IOException {
        Path file = project(FROZEN, 1);
        Shell refused = Shell.run("index", file, "--region");
        assertThat(refused.status()).isNotZero();
        assertThat(refused.err()).contains("Arm 1", "multichain");
        Shell report = Shell.run(
                "report", file, "--output", folder.resolve("report"), "--runs", 10, "--horizon", 10, "--format", "csv");
        assertThat(report.status()).as(report.err()).isZero();
        assertThat(report.err()).contains("the achievable region is left out");
    }
}
