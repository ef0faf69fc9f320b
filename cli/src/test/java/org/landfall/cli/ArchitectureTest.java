package org.landfall.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.util.Set;

@AnalyzeClasses(packages = "org.landfall", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule DEPENDENCIES_RUN_ONE_WAY = layeredArchitecture()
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
            .mayNotAccessAnyLayer();

    @ArchTest
    static final ArchRule PACKAGES_HAVE_NO_CYCLES =
            slices().matching("org.landfall.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule THE_MODEL_HAS_NO_KAFKA_AVRO_OR_FILES = classes()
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
                    "org.jspecify..");

    @ArchTest
    static final ArchRule THE_MODEL_HAS_NO_CLOCK = noClasses()
            .that()
            .resideInAPackage("org.landfall.model..")
            .should()
            .callMethodWhere(DescribedPredicate.describe(
                    "reads the clock",
                    call -> Set.of("now", "currentTimeMillis", "nanoTime").contains(call.getName())));
}
