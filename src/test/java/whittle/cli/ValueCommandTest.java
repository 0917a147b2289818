package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueCommandTest {
    private static final String CHANNELS = "assets/examples/paper-three-states.rmab";

    @TempDir
    private Path folder;

    @Test
    void aSubsidyAboveEveryRewardIsTakenForEver() throws IOException {
        Path beliefs = Files.writeString(folder.resolve("beliefs.csv"), "\uFEFF0.3,0.7,0\r\n\r\n1, 0, 0\r\n");

        Shell shell =
                Shell.run("value", CHANNELS, "--subsidy", 50, "--discount", 0.5, "--depth", 1, "--at-file", beliefs);

        assertThat(shell.out())
                .containsPattern("value at 0.3,0.7,0: 100(\\.0+)?, passive")
                .containsPattern("value at 1, 0, 0: 100(\\.0+)?, passive")
                .doesNotContain("active");
    }

    @Test
    void aBadBeliefIsNamedByItsLine() throws IOException {
        Path beliefs = Files.writeString(folder.resolve("beliefs.csv"), "0.3,0.7,0\n\n0.3,0.8,0\n");

        Shell shell = Shell.run("index", CHANNELS, "--at-file", beliefs);

        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains("beliefs.csv, line 3", "sum to 1");
    }
}
