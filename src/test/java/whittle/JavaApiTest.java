package whittle;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API, as docs/architecture.md lists it. */
class JavaApiTest {
    /** The classes of the API as a release compiled them. */
    private static Path released(String version) {
        return Path.of("src", "test", "resources", "whittle", "api-" + version + ".jar");
    }

    /** What the signatures of 1.0.0 let out, and so must go on letting out. Nothing may join them. */
    private static final Set<String> RELEASED_LEAKS = Set.of(
            "BeliefSpace.dynamics",
            "BeliefSpace.of",
            "BeliefSpace.projector",
            "ArmSolution.pointBased",
            "PolicyResult.batches",
            "PolicyResult.<init>");

    private static List<String> breaks(Path before, Path after) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(before.toFile(), "before"), new JApiCmpArchive(after.toFile(), "after"))) {
            List<JApiCompatibilityChange> changes = new ArrayList<>(type.getCompatibilityChanges());
            Stream.of(type.getMethods(), type.getConstructors())
                    .flatMap(List::stream)
                    .filter(member ->
                            isPublic(member.getAccessModifier()) || member.getChangeStatus() == JApiChangeStatus.NEW)
                    .forEach(member -> note(type, member.getName(), member.getCompatibilityChanges(), breaks));
            type.getFields().stream()
                    .filter(field -> isPublic(field.getAccessModifier()))
                    .forEach(field -> note(type, field.getName(), field.getCompatibilityChanges(), breaks));
            type.getInterfaces().forEach(parent -> changes.addAll(parent.getCompatibilityChanges()));
            note(type, "class", changes, breaks);
        }
        return breaks;
    }

    private static boolean isPublic(JApiModifier<AccessModifier> access) {
        return access.getOldModifier().filter(AccessModifier.PUBLIC::equals).isPresent();
    }

    private static void note(
            JApiClass type, String member, List<JApiCompatibilityChange> changes, List<String> breaks) {
        changes.stream()
                .filter(change -> isPublic(type.getAccessModifier())
                        && !(change.isBinaryCompatible() && change.isSourceCompatible()))
                .forEach(change -> breaks.add(type.getFullyQualifiedName() + " " + member + ": " + change.getType()));
    }

    @Test
    void programsForTheReleasedApiStillCompileAndRun(@TempDir Path folder) {
        Path current = folder.resolve("current.jar");
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "-c0f", current.toString(), "-C", "target/classes", "whittle"))
                .isZero();
        assertThat(breaks(released("1.0.0"), current)).isEmpty();
        assertThat(breaks(released("1.1.0"), current)).isEmpty();
        // The other way round, all that has been added is a break, which shows that breaks are seen.
        assertThat(breaks(current, released("1.0.0"))).anyMatch(change -> change.contains("withTruth"));
    }

    private static Predicate<JavaClass> documented() throws IOException {
        String page = Files.readString(Path.of("docs", "architecture.md"));
        List<String> patterns = new ArrayList<>();
        for (String row : page.substring(page.indexOf("### The Java API"))
                .lines()
                .dropWhile(line -> !line.startsWith("| `"))
                .takeWhile(line -> line.startsWith("|"))
                .toList()) {
            String[] cells = row.replaceAll("[` ]", "").split("\\|", -1);
            patterns.add("whittle\\.(" + cells[1].replace(',', '|') + ")\\.("
                    + cells[2].replace("All", "\\w+").replace(',', '|') + ")(\\$\\w+)*");
        }
        Pattern api = Pattern.compile(String.join("|", patterns));
        return type -> api.matcher(type.getName()).matches();
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(JavaApiTest::isVisible).orElse(true);
    }

    @Test
    void noFurtherInternalTypeLeaks() throws IOException {
        Predicate<JavaClass> api = documented();
        Set<String> leaks = new TreeSet<>();
        for (JavaClass type : new ClassFileImporter().importPath("target/classes")) {
            Predicate<JavaClass> internal =
                    used -> !used.getName().startsWith("java.") && !used.isPrimitive() && !api.test(used);
            if (api.test(type) && isVisible(type)) {
                type.getMembers().stream()
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                && member.getAllInvolvedRawTypes().stream().anyMatch(internal))
                        .forEach(member -> leaks.add(type.getSimpleName() + "." + member.getName()));
                type.getAllRawInterfaces().stream()
                        .filter(internal)
                        .forEach(parent -> leaks.add(type.getSimpleName() + " is " + parent.getName()));
            }
        }
        assertThat(leaks).containsExactlyInAnyOrderElementsOf(RELEASED_LEAKS);
    }
}
