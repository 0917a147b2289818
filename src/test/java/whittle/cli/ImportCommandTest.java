package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.GermanLocale;
import whittle.io.ProjectFile;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

@ExtendWith(GermanLocale.class)
class ImportCommandTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void makesAProjectFromAFileForEachRole() throws IOException {
        Path output = folder.resolve("out.rmab");
        Shell shell = Shell.run(
                "import",
                "--transition",
                file("work.m", "A = [.8 .2; .3 .7]; B = [1 0; 0 1]") + ":A",
                "--observation",
                file("x.csv", "0,9;0,1\n0,25;0,75\n"),
                "--reward",
                file("P.txt", "0 0\n0 1.5\n"),
                "--copies=3",
                "--active-arms=2",
                "--discount=0.5",
                "--output=" + output);
        assertThat(shell).isEqualTo(new Shell(0, "", ""));
        Project project = ProjectFile.read(output);
        assertThat(project.armCount()).isEqualTo(3);
        assertThat(project.activeArms()).isEqualTo(2);
        assertThat(project.discount()).isEqualTo(0.5);
        assertThat(project.arms().get(0).get(Part.TRANSITION).row(1)).containsExactly(0.3, 0.7);
        assertThat(project.arms().get(0).get(Part.OBSERVATION).row(1)).containsExactly(0.25, 0.75);
        assertThat(project.arms().get(0).get(Part.REWARD)).isEqualTo(Matrix.of(2, 2, (i, j) -> 1.5 * i * j));
    }

    @Test
    void reportsItsDefaultsOnStandardError() throws IOException {
        Shell shell = Shell.run("import", "--transition", file("a.csv", "0.8,0.2\n0.3,0.7\n"));
        assertThat(shell.json().at("/arms/0/observation").toString()).isEqualTo("[[1,0],[0,1]]");
        assertThat(shell.err()).contains("No observation matrix", "No reward");
    }

    @Test
    void namesTheFlagThatMendsASlip() throws IOException {
        Path columns = file("a.csv", "0.8,0.3\n0.2,0.7\n");
        Shell refused = Shell.run("import", columns);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("add --transpose");
        assertThat(Shell.run("import", columns, "--transpose")
                        .json()
                        .at("/arms/0/transition/0")
                        .toString())
                .isEqualTo("[0.8,0.2]");
    }

    @Test
    void refusesNoInputAndOverwritingAnInput() throws IOException {
        assertThat(Shell.run("import").err()).contains("--transition");
        Path input = file("a.csv", "1");
        assertThat(Shell.run("import", input, "--output", input).status()).isEqualTo(2);
        assertThat(input).hasContent("1");
    }
}
