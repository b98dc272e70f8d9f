package dev.salvo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.salvo.backend.Backends;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use those before it. */
    private static final List<String> LAYERS = List.of(
            "system",
            "parameter",
            "template",
            "staging",
            "task",
            "process",
            "plan",
            "output",
            "config",
            "history",
            "backend",
            "batch",
            "run",
            "report",
            "cli",
            "dialect",
            "schedule",
            "shell");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.salvo");

    @Test
    void dependenciesPointOneWay() {
        List<String> backwards = CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.salvo"))
                .filter(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
                .map(use -> use.getDescription())
                .toList();
        assertThat(backwards).isEmpty();
    }

    @Test
    void theSubPackagesOfALayerFormNoCycle() {
        slices().matching("dev.salvo.(*).(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    private static int layer(JavaClass type) {
        String[] names = type.getPackageName().split("\\.", -1);
        if (names.length == 2) {
            return LAYERS.size();
        }
        assertThat(LAYERS).contains(names[2]);
        return LAYERS.indexOf(names[2]);
    }

    @Test
    void noPackageHasMoreThan26Files() {
        assertThat(topLevelTypes().collect(groupingBy(JavaClass::getPackageName, counting())))
                .isNotEmpty()
                .allSatisfy((name, types) -> assertThat(types + 1)
                        .as("files in %s, with its package-info", name)
                        .isLessThanOrEqualTo(26));
    }

    @Test
    void noTwoTopLevelTypesShareAName() {
        assertThat(topLevelTypes().map(JavaClass::getSimpleName)).isNotEmpty().doesNotHaveDuplicates();
    }

    private static Stream<JavaClass> topLevelTypes() {
        return CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    @Test
    void onlyTheRegistryNamesABackEnd() {
        for (String backEnd : List.of("..backend.local..", "..backend.slurm..")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(backEnd)
                    .and()
                    .doNotBelongToAnyOf(Backends.class)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(backEnd)
                    .check(CLASSES);
        }
    }

    @Test
    void shellQuotingAndFiltersKnowNoTemplateSyntax() {
        noClasses()
                .that()
                .resideInAnyPackage("..template.shell", "..template.filter")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.salvo.template")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("..template.shell")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..template.filter")
                .check(CLASSES);
    }

    @Test
    void theCoreKnowsNoSpring() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..salvo.system..",
                        "..salvo.parameter..",
                        "..salvo.template..",
                        "..salvo.staging..",
                        "..salvo.task..",
                        "..salvo.process..",
                        "..salvo.plan..",
                        "..salvo.output..",
                        "..salvo.backend..",
                        "..salvo.run..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CLASSES);
    }

    @Test
    void onlyTheOsPackageMakesNativeCallsOrStartsProcesses() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..salvo.process.os..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("com\\.sun\\.jna\\..*|java\\.lang\\.ProcessBuilder")
                .check(CLASSES);
    }

    @Test
    void nothingPrintsPastTheCaller() {
        noClasses()
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(Throwable.class, "printStackTrace")
                .check(CLASSES);
    }
}
