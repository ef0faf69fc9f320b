package org.landfall.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static JavaClasses code;

    @BeforeAll
    static void readTheCode() {
        code = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.landfall");
    }

    @Test
    void dependenciesRunOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("cli")
                .definedBy("org.landfall.cli..")
                .layer("app")
                .definedBy("org.landfall.app..")
                .layer("reports")
                .definedBy("org.landfall.reports..")
                .layer("embedded")
                .definedBy("org.landfall.embedded..")
                .layer("connectors")
                .definedBy("org.landfall.connectors..")
                .layer("schemas")
                .definedBy("org.landfall.schemas..")
                .layer("model")
                .definedBy("org.landfall.model..")
                .layer("testing")
                .definedBy("org.landfall.testing..")
                .whereLayer("testing")
                .mayOnlyAccessLayers("embedded")
                .whereLayer("testing")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("app")
                .mayOnlyAccessLayers("reports", "schemas", "model")
                .whereLayer("reports")
                .mayOnlyAccessLayers("schemas", "model")
                .whereLayer("embedded")
                .mayNotAccessAnyLayer()
                .whereLayer("connectors")
                .mayOnlyAccessLayers("schemas", "model")
                .whereLayer("schemas")
                .mayOnlyAccessLayers("model")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .check(code);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.landfall.(**)").should().beFreeOfCycles().check(code);
    }

    @Test
    void theModelHasNoKafkaAvroOrFiles() {
        classes()
                .that()
                .resideInAPackage("org.landfall.model..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.landfall.model..",
                        "java.lang..",
                        "java.util..",
                        "java.time..",
                        "java.math",
                        "org.hipparchus..",
                        "org.apache.commons.rng..",
                        "org.jspecify..")
                .check(code);
    }

    @Test
    void theModelHasNoClock() {
        noClasses()
                .that()
                .resideInAPackage("org.landfall.model..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "reads the clock",
                        call -> Set.of("now", "currentTimeMillis", "nanoTime").contains(call.getName())))
                .check(code);
    }
}
