package org.kinegrad.compatibility;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.kinegrad.cli.command.Commands;
import org.kinegrad.cli.command.Surroundings;
import org.kinegrad.cli.compile.ModelCache;

/** Command lines and model files of a release still work, and their output keeps its meaning. */
class ReleasedCommandsTest {
  @TempDir static Path scratch;

  static List<Arguments> lines() throws IOException {
    List<Arguments> lines = new ArrayList<>();
    for (Path release : Releases.all()) {
      Files.readAllLines(release.resolve("commands.txt")).stream()
          .filter(line -> !line.startsWith("#"))
          .forEach(line -> lines.add(Arguments.of(line, release)));
    }
    return lines;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("lines")
  void stillWorks(String line, Path release) throws IOException {
    String expected = line.split(" ", 2)[0];
    List<String> words =
        Stream.of(line.split(" "))
            .skip(1)
            .map(word -> word.startsWith("models/") ? release.resolve(word).toString() : word)
            .map(word -> word.replace("TEMP", scratch.toString()))
            .toList();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    ModelCache cache = ModelCache.of(Map.of("KINEGRAD_CACHE", scratch.resolve("cache").toString()));
    int exit =
        Commands.run(
            words, new Surroundings(new PrintWriter(out), new PrintWriter(err), 0, cache, null));

    boolean recorded = expected.contains(".");
    assertWithMessage("%s\n%s", line, err)
        .that(exit)
        .isEqualTo(recorded ? 0 : Integer.parseInt(expected));
    if (recorded) {
      String released = Files.readString(release.resolve("outputs").resolve(expected));
      if (expected.endsWith(".json")) {
        new JsonAgreement(words)
            .check(
                expected, JsonParser.parseString(released), JsonParser.parseString(out.toString()));
      } else {
        checkCsv(released.lines().toList(), out.toString().lines().toList(), words.get(0));
      }
    }
  }

  /** New columns may follow the old ones, and {@code check} has a row for each new method. */
  private static void checkCsv(List<String> released, List<String> current, String command) {
    assertThat(current.get(0) + ",").startsWith(released.get(0) + ",");
    if (command.equals("check")) {
      assertThat(firstCells(current)).containsAtLeastElementsIn(firstCells(released)).inOrder();
    } else {
      assertThat(firstCells(current)).isEqualTo(firstCells(released));
    }
  }

  private static List<String> firstCells(List<String> lines) {
    return lines.stream().map(line -> line.split(",", 2)[0]).toList();
  }
}
