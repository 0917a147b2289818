package whittle;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import whittle.index.Bracket;
import whittle.index.IndexResult;
import whittle.index.StepIndices;
import whittle.index.Switch;
import whittle.index.UpperBound;
import whittle.index.Witness;

class LayeringTest {
    private static final List<List<String>> TOP_DOWN = List.of(
            List.of("ui", "cli"),
            List.of("figure"),
            List.of("io"),
            List.of("fit"),
            List.of("study"),
            List.of("policy"),
            List.of("simulation"),
            List.of("plugin"),
            List.of("index"),
            List.of("belief"),
            List.of("numeric"),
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

    /** Released classes cannot move, which forces two cycles between a package and those inside it. */
    @Test
    void packagesFormNoCycleThatTheReleasedApiDoesNotForce() {
        slices().matching("whittle.(**)")
                .should()
                .beFreeOfCycles()
                // ArmSolution calls the solvers, and they return these records.
                .ignoreDependency(
                        resideInAPackage("whittle.index.*.."),
                        belongToAnyOf(
                                IndexResult.class,
                                StepIndices.class,
                                Witness.class,
                                Switch.class,
                                Bracket.class,
                                UpperBound.class))
                // A Project and its validation need formulas and the table of settings, and both describe a Project.
                .ignoreDependency(
                        nameMatching("whittle\\.model\\.(Project|Variables|(Policy)?Validator)(\\$.*)?"),
                        resideInAnyPackage("whittle.model.formula", "whittle.model.settings"))
                .check(SOURCE);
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
