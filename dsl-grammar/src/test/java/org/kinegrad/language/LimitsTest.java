package org.kinegrad.language;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.kinegrad.language.Models.DECLARATIONS;
import static org.kinegrad.language.Models.errors;
import static org.kinegrad.language.Models.expression;
import static org.kinegrad.language.Models.read;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;

class LimitsTest {
  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Runs on half the usual stack, since a caller such as javac has used some of it. */
  private static <T> T onSmallStack(Callable<T> job) throws Exception {
    FutureTask<T> task = new FutureTask<>(job);
    new Thread(null, task, "small stack", 512 << 10).start();
    return task.get();
  }

  @ParameterizedTest
  @CsvSource({
    "(, )",
    "abs(, )",
    "-(, )",
    "exp(-, )",
    "k - g * (, )",
    "A^, ''",
    "-, ''",
    "'not ', ''"
  })
  void nestingStopsAtTheLimit(String open, String close) throws Exception {
    IntFunction<String> nested = n -> open.repeat(n) + "A" + close.repeat(n);
    int allowed = open.equals("exp(-") ? Limits.NESTING - 1 : Limits.NESTING;
    assertThat(onSmallStack(() -> Models.depth(expression(nested.apply(allowed)))))
        .isAtMost(Limits.EXPANDED_DEPTH);
    for (int levels : new int[] {allowed + 1, 20_000}) {
      List<String> errors =
          onSmallStack(() -> errors(DECLARATIONS + "let u = " + nested.apply(levels)));
      assertThat(errors).hasSize(1);
      assertThat(errors.get(0)).endsWith("nested more than 200 levels deep");
    }
  }

  @Test
  void aTowerOfBracketedPowersIsNesting() {
    assertThat(errors(DECLARATIONS + "let u = " + "(A)^".repeat(20_000) + "A").get(0))
        .contains("nested");
  }

  @ParameterizedTest
  @CsvSource({"+ v, 10005", "- v, -9995", "* v, 5", "/ v, 5", "* k / k, 5", "and v, 1", "or v, 1"})
  void aLongChainIsFlat(String link, double value) throws Exception {
    Expr chain = onSmallStack(() -> expression("A" + (" " + link).repeat(10_000)));
    assertThat(Models.depth(chain)).isLessThan(40);
    assertThat(Models.value(chain)).isEqualTo(value);
  }

  @Test
  void aLongChainOfDefinitionsNeedsNoStack() throws Exception {
    String text =
        lines(20_000, i -> "constant c" + (i - 1) + " = c" + i + " + 1")
            + lines(20_000, i -> "function f" + (i - 1) + "(x) = f" + i + "(x)")
            + "constant c20000 = 0; function f20000(x) = x; species A = f0(c0)";
    assertThat(onSmallStack(() -> read(text)).species().get(0).value()).isEqualTo(20_000.0);
  }

  @Test
  void aLongCycleIsOneShortError() throws Exception {
    String text = lines(20_000, i -> "let u" + i + " = u" + (i % 20_000 + 1)) + "species A = u1";
    assertThat(onSmallStack(() -> errors(text)))
        .containsExactly(
            "20000:14 circular definition: u1 -> u2 -> u3 -> u4 -> u5 -> u6 -> u7 -> u8 -> ... -> u1");
  }

  @Test
  void expandedDepthIsLimited() throws Exception {
    String lets = "let u0 = A\n" + lines(5000, i -> "let u" + i + " = sin(u" + (i - 1) + ")");
    String functions =
        "function f0(x) = x\n"
            + lines(5000, i -> "function f" + i + "(x) = f" + (i - 1) + "(sin(x))");
    for (String text : List.of(lets, functions)) {
      List<String> errors = onSmallStack(() -> errors(DECLARATIONS + text));
      assertThat(errors).hasSize(1);
      assertThat(errors.get(0)).matches("613:.* nested more than 610 operations deep");
    }
  }

  @Test
  void anExpansionBombIsRefused() {
    String lets =
        "let u0 = A\n" + lines(100, i -> "let u" + i + " = u" + (i - 1) + " * u" + (i - 1));
    String functions =
        "function f0(x) = x + x\n"
            + lines(100, i -> "function f" + i + "(x) = f" + (i - 1) + "(f" + (i - 1) + "(x))");
    for (String text : List.of(lets, functions)) {
      List<String> errors = errors(DECLARATIONS + text);
      assertThat(errors).hasSize(1);
      assertThat(errors.get(0)).contains("expansion exceeds the size limit of 500000");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"A -> B @= wide", "A -> B @ f(1)"})
  void manyUsesOfALargeDefinitionAreRefused(String use) {
    String text =
        "let wide = A"
            + " + A".repeat(10_000)
            + "\nfunction f(x) = x"
            + " + x".repeat(10_000)
            + "\n";
    List<String> errors = errors(DECLARATIONS + text + (use + "\n").repeat(1000));
    assertThat(errors).hasSize(1);
    assertThat(errors.get(0)).contains("the model is too large: its expansion exceeds");
  }

  @Test
  void sixtyThousandReactionsAreWithinTheLimits() {
    int n = 60_000;
    Network network =
        read(
            lines(n, i -> "parameter k" + i + " = 1.5e-3; species S" + i + " = " + i)
                + lines(
                    n, i -> "S" + i + " -> 2 S" + (i % n + 1) + " @= hill(S" + i + ", k" + i + ")")
                + "function hill(x, K) = x^2 / (K^2 + x^2)");
    assertThat(network.reactions()).hasSize(n);
    assertThat(network.reactions().get(n - 1).text()).isEqualTo("S60000 -> 2 S1");
  }

  @Test
  void anEndlessStatementIsRefused() {
    assertThat(errors("let u = " + "1+\n".repeat(Limits.STATEMENT_TOKENS / 2)))
        .containsExactly(
            "1:1 this statement is too large: the limit is 1000000 names, numbers and symbols");
  }

  /** Parsing these statements would end at the limit on errors, long before that on tokens. */
  @Test
  void tokensAreCountedBeforeAnythingIsParsed() {
    assertThat(errors(("(".repeat(1000) + "A\n").repeat(10_000)))
        .containsExactly(
            "9991:11 the model is too large: the limit is 10000000 names, numbers and symbols");
  }

  @Test
  void aFileAboveTheLimitIsRefused(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("big.crn");
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(Limits.FILE_BYTES + 1L);
    }
    assertThat(assertThrows(ModelException.class, () -> ModelSource.read(path)))
        .hasMessageThat()
        .isEqualTo(path + ":1:1: error: the file is too large: the limit is 64 MB");
  }
}
