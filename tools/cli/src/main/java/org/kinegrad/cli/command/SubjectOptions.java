package org.kinegrad.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kinegrad.Output;
import org.kinegrad.RefusedException;
import org.kinegrad.cli.compile.ModelCompiler;
import org.kinegrad.cli.compile.ModelCompiler.Loaded;
import org.kinegrad.cli.output.Format;
import picocli.CommandLine.Option;

/** The options of every command that compiles its model. */
final class SubjectOptions {
  @Option(
      names = "--of",
      order = 10,
      paramLabel = "EXPR",
      description =
          "A species, observable or expression, which may use mean, var, sd and cov; repeatable."
              + " Default: the observables, else the species.")
  List<String> outputs = new ArrayList<>();

  @Option(
      names = "--set",
      order = 20,
      paramLabel = "NAME=VALUE",
      description = "Another value for a parameter or an initial count; repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--format",
      order = 70,
      paramLabel = "FORMAT",
      converter = Choice.Formats.class,
      completionCandidates = Choice.Formats.class,
      description =
          "One of ${COMPLETION-CANDIDATES}. Default: table, or as the extension of --output says.")
  @Nullable Format format;

  /** The format that was asked for, by name or by the extension of the file written to. */
  Format format(@Nullable Path output) {
    if (format != null) {
      return format;
    }
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    return name.endsWith(".csv") ? Format.CSV : name.endsWith(".json") ? Format.JSON : Format.TABLE;
  }

  /** The model with its outputs compiled in and its values set. */
  Loaded load(Invocation invocation) {
    Loaded loaded =
        new ModelCompiler(invocation.surroundings().cache()).load(invocation.file(), texts());
    invocation.notices(loaded.compiled().notices());
    return new Loaded(Assignments.apply(assignments, loaded), loaded.compiled());
  }

  /** The outputs that were asked for; none for the model's own. */
  List<Output> outputs(Loaded loaded) {
    return texts().stream().map(loaded::output).toList();
  }

  private List<String> texts() {
    if (outputs.stream().anyMatch(String::isBlank)) {
      throw new RefusedException("--of needs a species, an observable or an expression");
    }
    return outputs.stream().flatMap(SubjectOptions::split).distinct().toList();
  }

  /** Names with commas between them are a list; any other comma belongs to an expression. */
  private static Stream<String> split(String text) {
    List<String> parts = Stream.of(text.split(",", -1)).map(String::strip).toList();
    boolean list = parts.size() > 1 && parts.stream().allMatch(ModelCompiler::isName);
    return list ? parts.stream() : Stream.of(text);
  }
}
