package org.kinegrad.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.SparkConf;

/**
 * Those of the launcher's JVM options that speed up lanes. The garbage collector and logging are
 * left to the cluster, and Spark adds the vector module by itself.
 */
final class ExecutorOptions {
  /** Spark puts these before {@code spark.executor.extraJavaOptions}. */
  private static final String KEY = "spark.executor.defaultJavaOptions";

  private static final List<String> WANTED =
      List.of(
          "-Djdk.incubator.vector.",
          "-XX:ObjectAlignmentInBytes=",
          "-XX:UseAVX=",
          "-XX:-PrintWarnings",
          "-XX:CompileCommand=");

  /** The driver does not know the executors' processors, and only x86 has the flag for AVX. */
  private static final String LENIENT = "-XX:+IgnoreUnrecognizedVMOptions ";

  private ExecutorOptions() {}

  static SparkConf addTo(SparkConf conf) {
    try (InputStream in =
        requireNonNull(ExecutorOptions.class.getResourceAsStream("jvm.options"))) {
      String options =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> WANTED.stream().anyMatch(line::startsWith))
              .collect(joining(" "));
      return conf.set(KEY, (LENIENT + options + " " + conf.get(KEY, "")).strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
