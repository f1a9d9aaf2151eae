package org.kinegrad.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the published jars hold. */
class ArtifactsIT {
  @Test
  void theProcessorBringsNoForeignPackage() throws IOException {
    List<String> classes = entries(Installed.file("processor", ".jar"), ".class");

    assertThat(classes).contains("org/kinegrad/relocated/javapoet/JavaFile.class");
    assertThat(classes.stream().filter(name -> !name.startsWith("org/kinegrad/")).toList())
        .isEmpty();
    assertThat(Files.readString(Installed.file("processor", ".pom")))
        .doesNotContainMatch("<artifactId>(javapoet|antlr4-runtime|kinegrad-dsl-grammar)<");
  }

  @ParameterizedTest
  @CsvSource({"runtime, org.ejml:ejml-core", "processor, org.antlr:antlr4-runtime"})
  void aJarNamesWhatItBundles(String module, String library) throws IOException {
    String folder = "META-INF/licenses/kinegrad-" + module;
    try (ZipFile jar = new ZipFile(Installed.file(module, ".jar").toFile())) {
      assertThat(text(jar, folder + "/THIRD-PARTY.txt")).contains(library);
      assertThat(text(jar, folder + "/THIRD-PARTY.txt")).doesNotContain("commons-rng");
      assertThat(text(jar, folder + "/Apache-2.0.txt")).contains("Version 2.0");
    }
  }

  @Test
  void gradleIsToldAboutTheRegisteredProcessor() throws IOException {
    try (ZipFile jar = new ZipFile(Installed.file("processor", ".jar").toFile())) {
      assertThat(text(jar, "META-INF/gradle/incremental.annotation.processors"))
          .isEqualTo(
              text(jar, "META-INF/services/javax.annotation.processing.Processor")
                  + ",aggregating");
    }
  }

  @Test
  void theRuntimeExportsOnlyTheApiAndTheKernel() {
    ModuleDescriptor module =
        ModuleFinder.of(Installed.file("runtime", ".jar")).find("org.kinegrad").get().descriptor();

    assertThat(module.exports().stream().map(ModuleDescriptor.Exports::source).toList())
        .containsExactly("org.kinegrad", "org.kinegrad.kernel");
  }

  @ParameterizedTest
  @ValueSource(strings = {"runtime", "processor", "dsl-grammar", "tools/import"})
  void thereAreSourcesAndTheJavadocOfOnePackage(String module) throws IOException {
    String stem =
        "../%s/target/kinegrad-%s-%s"
            .formatted(module, Path.of(module).getFileName(), Installed.VERSION);

    assertThat(entries(Path.of(stem + "-sources.jar"), ".java")).isNotEmpty();
    assertThat(entries(Path.of(stem + "-javadoc.jar"), "package-summary.html")).hasSize(1);
  }

  private static List<String> entries(Path jar, String ending) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(ending)).toList();
    }
  }

  private static String text(ZipFile jar, String name) throws IOException {
    return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8)
        .strip();
  }
}
