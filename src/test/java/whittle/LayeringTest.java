package whittle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final List<List<String>> TOP_DOWN = List.of(
            List.of("ui", "cli"),
            List.of("io", "figure"),
            List.of("fit"),
            List.of("study"),
            List.of("simulation", "policy"),
            List.of("plugin"),
            List.of("index"),
            List.of("belief"),
            List.of("model"));
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("whittle");

    @Test
    void noPackageImportsFromAbove() {
        for (int layer = 1; layer < TOP_DOWN.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(layer, layer + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(0, layer)))
                    .allowEmptyShould(true)
                    .check(SOURCE);
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("whittle.(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void onlyTheWindowKnowsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("whittle.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "org.controlsfx..")
                .check(SOURCE);
    }

    private static String[] packages(List<List<String>> layers) {
        return layers.stream()
                .flatMap(List::stream)
                .map(name -> "whittle." + name + "..")
                .toArray(String[]::new);
    }
}
