package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;
import whittle.io.ProjectFile;
import whittle.io.RecoveryStore;
import whittle.io.results.Item;
import whittle.io.results.RaceKind;
import whittle.io.results.ResultsFile;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.ui.core.Examples;
import whittle.ui.core.Kept;

/**
 * Kills a window at random moments while it edits and saves. After each kill the project and its results must open, and
 * the file or a recovery copy must hold every edit, and every renaming of a kept race, that was two seconds old. The arguments are the kills and a seed.
 */
public final class KillCheck {
    private static final long GRACE_MILLIS = 2000;

    private KillCheck() {}

    public static void main(String[] arguments) throws Exception {
        int kills = Integer.parseInt(arguments[0]);
        Random random = new Random(Long.parseLong(arguments[1]));
        long oldestLost = 0;
        int inDraft = 0;
        int midWrite = 0;
        for (int kill = 1; kill <= kills; kill++) {
            Path folder = Files.createTempDirectory("whittle-kill");
            Path file = folder.resolve("p.rmab");
            ProjectFile.write(project(0), file);
            NavigableMap<Integer, Long> edits = new TreeMap<>();
            long killed = editAndKill(file, random, edits);
            Project newest = ProjectFile.read(file);
            int newestItem = keptNumber(file);
            try (RecoveryStore store = new RecoveryStore(folder.resolve("home").resolve("recovery"))) {
                for (RecoveryStore.Draft draft : store.abandoned(warning -> {
                    throw new AssertionError(warning);
                })) {
                    inDraft += number(draft.project()) > number(newest) ? 1 : 0;
                    newest = number(draft.project()) > number(newest) ? draft.project() : newest;
                    newestItem = Math.max(newestItem, keptNumber(draft.file()));
                }
            }
            assertThat(newest).as("kill %d, in %s", kill, folder).isEqualTo(project(number(newest)));
            long lost = edits.tailMap(Math.min(number(newest), newestItem), false).values().stream()
                    .mapToLong(made -> killed - made)
                    .max()
                    .orElse(0);
            assertThat(lost)
                    .as("kill %d, in %s: the age in ms of the oldest edit lost", kill, folder)
                    .isLessThanOrEqualTo(GRACE_MILLIS);
            oldestLost = Math.max(oldestLost, lost);
            try (Stream<Path> left = Files.walk(folder)) {
                List<Path> all = left.sorted(Comparator.reverseOrder()).toList();
                midWrite += all.stream().anyMatch(path -> path.toString().endsWith(".tmp")) ? 1 : 0;
                for (Path path : all) {
                    Files.delete(path);
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%d kills, %d of them within a write. No file was damaged. The newest edits were in a recovery copy %d times, and the oldest edit lost was %d ms old.%n",
                kills,
                midWrite,
                inDraft,
                oldestLost);
    }

    /** Large enough that writing it takes a while. An edit's number is its name, and a variable that every reward reads. */
    private static Project project(int edit) {
        int n = 200;
        Matrix moves = Matrix.of(n, n, (i, j) -> 1.0 + (i * 31 + j * 17) % 23).normalised();
        return Project.of(
                        0.9,
                        1,
                        List.of(Arm.observed(
                                        moves,
                                        moves,
                                        Matrix.vector(new double[n])
                                                .withFormulas((row, j) -> Optional.of("edit + " + j)),
                                        Matrix.vector(new double[n]))
                                .withCopies(2)))
                .withVariable(Variable.of("edit", edit))
                .withName(String.valueOf(edit));
    }

    /** The one kept race is renamed with each edit. It is 0 until that race has been written. */
    private static int keptNumber(Path projectFile) {
        List<Item<Comparison>> races = ResultsFile.read(projectFile).of(RaceKind.RACE);
        assertThat(races).hasSizeLessThan(2).allMatch(race -> race.value().complete());
        return races.isEmpty() ? 0 : Integer.parseInt(races.get(0).name());
    }

    private static int number(Project project) {
        return Integer.parseInt(project.name());
    }

    /** Returns the time of the kill, and fills in those of the edits. */
    private static long editAndKill(Path file, Random random, Map<Integer, Long> edits) throws Exception {
        Path report = file.resolveSibling("edits.txt");
        List<String> command =
                new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                file.toString(),
                String.valueOf(random.nextLong())));
        Process window = new ProcessBuilder(command)
                .redirectOutput(report.toFile())
                .redirectError(file.resolveSibling("errors.txt").toFile())
                .start();
        long killed;
        try {
            WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> Files.size(report) > 0 || !window.isAlive());
            Thread.sleep(GRACE_MILLIS + random.nextInt(2500));
            assertThat(window.isAlive()).as("the window of %s runs", file).isTrue();
        } finally {
            killed = System.currentTimeMillis();
            window.destroyForcibly().waitFor();
        }
        Files.readAllLines(report).stream()
                .map(line -> line.split(" ", -1))
                .filter(words -> words.length == 3)
                .forEach(words -> edits.put(Integer.valueOf(words[0]), Long.valueOf(words[1])));
        return killed;
    }

    /** Edits many times a second, and saves at a pace of its own: from never to after most edits. */
    static final class Victim extends WindowFixture {
        public static void main(String[] arguments) throws Exception {
            Path file = Path.of(arguments[0]);
            Random random = new Random(Long.parseLong(arguments[1]));
            Victim window = new Victim();
            window.folder = file.getParent();
            FxToolkit.registerPrimaryStage();
            window.open(Optional.of(file));
            window.await(() -> window.session().project().name().equals("0"));
            Comparison race = new Race(Examples.blank(), new Solver()).run(Progress.NONE);
            Kept<Comparison> kept = onFx(() -> window.session().kept().add(RaceKind.RACE, "0", race));
            double saving = List.of(0.0, 0.03, 0.2, 0.8).get(random.nextInt(4));
            for (int edit = 1; ; edit++) {
                Project next = KillCheck.project(edit);
                boolean save = random.nextDouble() < saving;
                String line = onFx(() -> {
                    window.session().document().edit("Edit", before -> next);
                    window.session().kept().rename(kept, next.name());
                    if (save) {
                        window.workbench.files.save(false);
                    }
                    return next.name() + " " + System.currentTimeMillis() + " .";
                });
                System.out.println(line);
                Thread.sleep(random.nextInt(150));
            }
        }
    }
}
