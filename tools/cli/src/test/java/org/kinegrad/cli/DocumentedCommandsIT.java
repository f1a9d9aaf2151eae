package org.kinegrad.cli;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each {@code ./kinegrad} line in the {@code sh} fences of the README and the docs, in order.
 * They run in a mirror of the project's root, so the files that they write stay out of it. A {@code
 * text output} fence must be what the command before it prints.
 */
@DisabledOnOs(OS.WINDOWS)
class DocumentedCommandsIT {
  private static final Pattern COMMAND = Pattern.compile("(\\w+=\\S* +)*\\./kinegrad( .*)?");

  @TempDir static Path mirror;

  private record Example(String command, List<String> output) {}

  @AfterAll
  static void removeLinks() throws IOException {
    for (Path entry : list(mirror)) {
      if (Files.isSymbolicLink(entry)) {
        Files.delete(entry);
      }
    }
  }

  @TestFactory
  List<DynamicTest> everyCommandSucceeds() throws Exception {
    for (Path entry : list(Shell.PROJECT)) {
      if (Files.isDirectory(entry)) {
        Files.createSymbolicLink(mirror.resolve(entry.getFileName()), entry);
      }
    }
    Files.createSymbolicLink(
        mirror.resolve("kinegrad"), Shell.distribution().resolve("bin/kinegrad"));
    List<Path> pages = new ArrayList<>(list(Shell.PROJECT.resolve("docs")));
    pages.add(0, Shell.PROJECT.resolve("README.md"));
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages) {
      if (page.toString().endsWith(".md") && Files.exists(page)) {
        for (Example example : examples(Files.readString(page))) {
          tests.add(dynamicTest(page.getFileName() + ": " + example.command(), () -> run(example)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @Test
  void findsContinuedLinesAndSkipsOtherFences() {
    String page =
        """
        ```sh
        mvn verify
        A=b ./kinegrad one \\
            --more
        ```
        ```sh slow
        ./kinegrad two
        ```
        ./kinegrad three
        ```text output
         indented
        ```
        """;

    assertThat(examples(page))
        .containsExactly(new Example("A=b ./kinegrad one --more", List.of(" indented")));
  }

  @Test
  void theTutorialShowsTheModelThatItRuns() throws IOException {
    assertThat(Files.readString(Shell.PROJECT.resolve("docs/tutorial.md")))
        .contains(Files.readString(Shell.PROJECT.resolve("docs/models/repressor.crn")));
  }

  /** With pipefail, so that a pipe cannot hide a failure. */
  private static void run(Example example) throws Exception {
    String script = "exec bash -o pipefail <<'END'\n" + example.command() + "\nEND";
    String printed = new Shell(mirror).run(script).succeeded().out();
    if (!example.output().isEmpty()) {
      assertThat(printed.lines().toList()).isEqualTo(example.output());
    }
  }

  private static List<Example> examples(String page) {
    List<Example> examples = new ArrayList<>();
    String fence = "";
    for (String line : page.replaceAll(" *\\\\\\R *", " ").lines().toList()) {
      if (line.strip().startsWith("```")) {
        fence = line.strip();
      } else if (fence.equals("```sh") && COMMAND.matcher(line.strip()).matches()) {
        examples.add(new Example(line.strip(), new ArrayList<>()));
      } else if (fence.equals("```text output")) {
        examples.get(examples.size() - 1).output().add(line);
      }
    }
    return examples;
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    }
  }
}
