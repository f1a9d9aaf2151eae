package org.kinegrad.spark;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitJarIT {
  @Test
  void holdsNothingThatSparkCouldHave() throws IOException {
    try (JarFile jar = new JarFile(Cluster.SUBMIT_JAR.toFile())) {
      List<String> foreign =
          jar.stream()
              .filter(entry -> !entry.isDirectory())
              .map(JarEntry::getName)
              .filter(name -> !name.matches("(META-INF/services/)?org[./](kinegrad|sbml)[./].*"))
              .filter(
                  name -> !name.matches("META-INF/(MANIFEST.MF|LICENSE.*|NOTICE.*|licenses/.*)"))
              .toList();
      assertThat(foreign).isEmpty();
      assertThat(jar.getEntry("META-INF/licenses/kinegrad-cli/THIRD-PARTY.txt")).isNotNull();
      assertThat(jar.getEntry("META-INF/licenses/kinegrad-cli/LGPL-2.1.txt")).isNotNull();
    }
  }

  /** The importer, the parser, the generator and javac all meet relocated libraries here. */
  @Test
  void compilesAnSbmlModel(@TempDir Path directory) throws Exception {
    String line = "simulate decay.xml --until 1 --paths";
    List<String> command =
        Child.java(
            List.of("-cp", Cluster.SUBMIT_JAR.toString(), "org.kinegrad.cli.Kinegrad"),
            Run.arguments(line));
    try (Child child = new Child(directory, "kinegrad", command, Map.of("KINEGRAD_CACHE", "off"))) {
      Run run = child.await();
      assertWithMessage(run.err()).that(run).isEqualTo(Run.onThreads(line));
      assertThat(run.status()).isEqualTo(0);
    }
  }
}
