package whittle.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.file.AtomicFile;
import whittle.io.file.Fingerprint;
import whittle.model.Project;

class SavingTest {
    @TempDir
    Path folder;

    private Path file;
    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void writeOldFile() throws IOException {
        file = Files.writeString(folder.resolve("a.rmab"), "old");
    }

    @Test
    void aFullDiskLeavesTheOldFileAndNothingElse() {
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("the disk is full", "unchanged");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.rmab");
    }

    @Test
    void refusesAReadOnlyFileAndAMissingFolder() {
        assertThat(file.toFile().setReadOnly()).isTrue();
        assertThatThrownBy(() -> AtomicFile.write(file, out -> out.write(1))).hasMessageContaining("read-only");
        assertThat(file).hasContent("old");
        assertThatThrownBy(() -> AtomicFile.write(folder.resolve("no/a"), out -> out.write(1)))
                .hasMessageContaining("folder does not exist");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void refusesAReadOnlyFolder() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
        assumeFalse(Files.isWritable(folder), "an administrator can write anywhere");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> out.write(1))).hasMessageContaining("read-only");
        assertThat(file).hasContent("old");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsALinkAndThePermissions() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a.rmab"));
        AtomicFile.write(link, out -> out.write('x'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void theFingerprintFollowsContentOnly() throws IOException {
        Fingerprint before = Fingerprint.of(file);
        assertThat(Fingerprint.of(Files.writeString(file, "old"))).isEqualTo(before);
        assertThat(Fingerprint.of(Files.writeString(file, "odd"))).isNotEqualTo(before);
        assertThat(Fingerprint.of(folder.resolve("none"))).isEqualTo(Fingerprint.ABSENT);
    }

    /** Keeps a draft, and then stops half-way through a save until it is killed. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] arguments) throws IOException {
            Path file = Path.of(arguments[0]);
            try (RecoveryStore store = new RecoveryStore(file.resolveSibling("drafts"))) {
                store.save(Samples.unfinished(new Random(5)), file, Fingerprint.of(file));
                AtomicFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    out.flush();
                    System.out.println("saving");
                    out.write(System.in.read());
                });
            }
        }
    }

    @Test
    void aKillInTheMiddleOfSavingLosesNeitherTheFileNorTheEdits() throws Exception {
        Process victim = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Victim.class.getName(),
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (RecoveryStore store = new RecoveryStore(folder.resolve("drafts"))) {
            assertThat(victim.inputReader(UTF_8).readLine()).isEqualTo("saving");
            assertThat(store.abandoned(warnings::add)).isEmpty();
            victim.toHandle().destroyForcibly();
            victim.waitFor();
            assertThat(file).hasContent("old");
            RecoveryStore.Draft draft = store.abandoned(warnings::add).get(0);
            assertThat(draft.project()).isEqualTo(Samples.unfinished(new Random(5)));
            assertThat(draft.original()).contains(file);
            assertThat(draft.base()).isEqualTo(Fingerprint.of(file));
            store.discard(draft);
            assertThat(folder.resolve("drafts")).isEmptyDirectory();
        } finally {
            victim.destroyForcibly();
        }
    }

    @Test
    void aDraftIsOfferedToOneWindowOnly() throws IOException {
        Project project = Samples.everyKey();
        Path drafts = folder.resolve("drafts");
        try (RecoveryStore second = new RecoveryStore(drafts);
                RecoveryStore third = new RecoveryStore(drafts)) {
            try (RecoveryStore first = new RecoveryStore(drafts)) {
                first.save(project.withName("earlier"), file, Fingerprint.of(file));
                first.clear();
                first.save(project, null, Fingerprint.ABSENT);
                assertThat(second.abandoned(warnings::add)).isEmpty();
            }
            Files.writeString(drafts.resolve("damaged.rmab"), "{");
            assertThat(second.abandoned(warnings::add)).singleElement().satisfies(draft -> {
                assertThat(draft.project()).isEqualTo(project);
                assertThat(draft.original()).isEmpty();
            });
            assertThat(third.abandoned(warnings::add)).isEmpty();
            assertThat(warnings).singleElement().asString().contains("damaged.rmab");
        }
    }
}
