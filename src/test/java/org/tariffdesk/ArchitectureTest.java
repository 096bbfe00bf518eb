package org.tariffdesk;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> RULEBOOK =
            List.of("tariff", "tabular", "table", "workbook", "rulebook", "analysis", "question");
    private static final List<String> TOPICS = List.of(
            "calendar",
            "eligibility",
            "switching",
            "retail",
            "metering",
            "urdb",
            "billing",
            "ratemaking",
            "procurement",
            "engine",
            "declaring",
            "scenario",
            "impact",
            "pack",
            "parquet",
            "population",
            "simulation",
            "exhibit");
    private static final List<String> SERVICES = List.of(
            "store",
            "access",
            "governance",
            "filings",
            "runs",
            "suppliers",
            "accounts",
            "receivables",
            "edi",
            "web",
            "api",
            "server",
            "cli");
    private static final List<String> ENGINE =
            Stream.concat(RULEBOOK.stream(), TOPICS.stream()).toList();
    private static final List<String> LAYERS =
            Stream.concat(ENGINE.stream(), SERVICES.stream()).toList();

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.tariffdesk");

    @Test
    void everyPackageHasItsPlaceInTheList() {
        noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(SOURCE);
    }

    @Test
    void dependenciesPointUpTheListOnly() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                    .allowEmptyShould(true)
                    .check(SOURCE);
        }
        slices().matching("org.tariffdesk.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void theEngineHasNoSpringNoDatabaseAndNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(ENGINE))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "java.sql..", "javax.sql..", "jakarta..")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now", ZoneId.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Clock.class)
                .check(SOURCE);
    }

    @Test
    void nothingIsHeldAsFloatingPoint() {
        for (Class<?> type : List.of(double.class, float.class, Double.class, Float.class, double[].class)) {
            noFields().should().haveRawType(type).check(SOURCE);
        }
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "org.tariffdesk." + name + "..").toArray(String[]::new);
    }
}
