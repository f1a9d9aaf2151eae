package org.kinegrad.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folders that each keep what worked with one release. */
final class Releases {
  static final String ALL = "org.kinegrad.compatibility.Releases#all";

  private Releases() {}

  static List<Path> all() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test"))) {
      return folders
          .filter(folder -> folder.getFileName().toString().startsWith("release-"))
          .sorted()
          .toList();
    }
  }
}
