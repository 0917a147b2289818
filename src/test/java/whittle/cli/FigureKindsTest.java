package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.figure.FigureKind;
import whittle.model.Keyed;

/** A new {@link FigureKind} must reach the usage and the report. */
class FigureKindsTest {
    @Test
    void theUsageNamesEveryKind() {
        String kinds = Keyed.keys(FigureKind.class);
        assertThat(Shell.run("figure", "--help").out().replaceAll("\\s+", " ")).contains(kinds);
    }

    @Test
    void aReportDrawsEveryKind(@TempDir Path folder) {
        Shell report = Shell.run(
                "report",
                "assets/examples/mixed-channels.rmab",
                "--policies=whittle,myopic,oracle,thompson",
                "--runs=4",
                "--horizon=5",
                "--arm=1",
                "--format=csv",
                "--output",
                folder);
        assertThat(report.status()).as(report.err()).isZero();
        for (FigureKind kind : FigureKind.values()) {
            assertThat(report.out()).contains(kind.key() + ".csv");
        }
    }
}
