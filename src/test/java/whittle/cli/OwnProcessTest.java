package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Launcher;
import whittle.fit.Logs;
import whittle.io.ProjectFile;
import whittle.model.Project;
import whittle.numeric.VectorModule;

/** What depends on the class path, the standard streams or the temporary folder, and so needs a JVM of its own. */
class OwnProcessTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CHATTY = """
            import java.util.ServiceLoader;
            import whittle.plugin.*;

            public class Chatty implements PolicyProvider {
                public interface Word {}
                public static class Hello implements Word {}

                static String say(String when) {
                    ServiceLoader.load(Word.class).findFirst().orElseThrow();
                    System.out.println("chatter " + when);
                    return when;
                }

                public Chatty() { say("made"); }
                public String key() { return say("chatty"); }
                public String label() { return "Chatty"; }
                public String description() { return "Prints."; }
                public Policy prepare(Setup setup) {
                    say("prepared");
                    return setup.ranking((known, arm) -> say("ranked").length());
                }
            }
            """;

    @TempDir
    private Path folder;

    private Path project;

    @BeforeEach
    void writeProject() throws IOException {
        project = folder.resolve("p.rmab");
        ProjectFile.write(Project.of(0.9, 1, List.of(Logs.SEEN.withCopies(2))), project);
    }

    private Shell run(List<String> options, Object... arguments) throws Exception {
        List<String> words = new ArrayList<>(List.of(JAVA));
        words.addAll(options);
        words.add(Launcher.class.getName());
        Stream.of(arguments).map(String::valueOf).forEach(words::add);
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder process =
                new ProcessBuilder(words).redirectOutput(out.toFile()).redirectError(err.toFile());
        process.environment().put("WHITTLE_HOME", folder.resolve("home").toString());
        return new Shell(process.start().waitFor(), Files.readString(out), Files.readString(err));
    }

    private Path chattyJar() throws IOException {
        Path classes = folder.resolve("classes");
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve("whittle.plugin.PolicyProvider"), "Chatty");
        Files.writeString(services.resolve("Chatty$Word"), "Chatty$Hello");
        Path source = Files.writeString(folder.resolve("Chatty.java"), CHATTY);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                CLASS_PATH,
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();
        Path jar = folder.resolve("chatty.jar");
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."))
                .isZero();
        return jar;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPluginFindsItsServicesAndSpoilsNothing(boolean aheadOnClassPath) throws Exception {
        Path jar = chattyJar();
        Shell race = run(
                List.of("-cp", (aheadOnClassPath ? jar + File.pathSeparator : "") + CLASS_PATH),
                "simulate",
                project,
                "--plugin",
                jar,
                "--policies=myopic,chatty",
                "--runs=4",
                "--horizon=3",
                "--json");
        assertThat(race.json().toString()).contains("myopic", "chatty");
        assertThat(race.out()).doesNotContain("chatter");
        assertThat(race.err()).contains("chatter made", "chatter prepared", "chatter ranked");
    }

    /** The option stands for the entry in the jar's manifest. */
    @Test
    void theVectorApiIsLoadedWithoutAWarning() throws Exception {
        Path probe = Files.writeString(folder.resolve("Probe.java"), """
                public class Probe {
                    public static void main(String[] arguments) throws Exception {
                        System.out.print(%s.AVAILABLE + " " + Class.forName("jdk.incubator.vector.DoubleVector").getSimpleName());
                    }
                }
                """.formatted(VectorModule.class.getName()));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", CLASS_PATH, probe.toString()))
                .isZero();
        Process process = new ProcessBuilder(
                        JAVA,
                        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                        "-cp",
                        folder + File.pathSeparator + CLASS_PATH,
                        "Probe")
                .redirectErrorStream(true)
                .start();
        assertThat(process.getInputStream())
                .asString(StandardCharsets.UTF_8)
                .endsWith("true DoubleVector")
                .doesNotContain("incubator");
    }

    @Test
    void aFontThatCannotBeUnpackedIsExplained() throws Exception {
        Path absent = folder.resolve("absent");
        Path figure = folder.resolve("index.svg");
        Shell drawn = run(
                List.of("-cp", CLASS_PATH, "-Djava.io.tmpdir=" + absent),
                "figure",
                project,
                "--kind=index",
                "--output",
                figure);
        assertThat(drawn.status()).isEqualTo(1);
        assertThat(drawn.err())
                .contains("font could not be unpacked into " + absent)
                .doesNotContain("Exception");
        assertThat(figure).doesNotExist();
    }
}
