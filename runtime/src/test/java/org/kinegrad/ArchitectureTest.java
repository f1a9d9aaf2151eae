package org.kinegrad;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.kinegrad");

  /** The pattern leaves out the API package, whose records every layer may name. */
  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("org.kinegrad.(*)..").should().beFreeOfCycles().check(RUNTIME);
    slices().matching("org.kinegrad.(*).(*)").should().beFreeOfCycles().check(RUNTIME);
  }

  @Test
  void theOnlyLibrariesAreCommonsRngAndTheBundledEjml() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.kinegrad..",
            "java..",
            "jdk.incubator.vector",
            "org.apache.commons.rng..",
            "org.ejml..",
            "org.jspecify.annotations")
        .check(RUNTIME);
  }
}
