package org.kinegrad.cli.command;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --of} with mean, var, sd and cov. At time 50, S is Poisson with mean b / d = 10. */
class StatisticOptionTest extends CommandFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var(S)                        | 10",
        "VAR( S )/Mean(S)              | 1",
        "sd(twice)^2 - b               | 30",
        "cov(max(S, 0), (S + 1) * 3)   | 30",
        "ln(mean(S + time)) * time / 50| 4.0943",
        "mean(S > 10)                  | 0.41696"
      })
  void valuesAreRightAlsoFromTheCache(String output, double truth) {
    String line = "simulate MODEL --until 50 --samples 4000 --seed 1 --format json --of";
    List<JsonObject> results = run(line, output).results();

    assertThat(results).hasSize(1);
    assertThat(text(results.get(0), "of")).isEqualTo(output);
    assertEstimates(results.get(0), "mean", truth);
    assertThat(run(line, output).results()).isEqualTo(results);
  }

  @Test
  void derivativesFollowTheMomentsAndTheParametersAroundThem() {
    List<JsonObject> results =
        run("sensitivity MODEL --until 9 --of S --of b*var(S) --wrt b --seed 1 --format json")
            .results();

    assertEstimates(results.get(0), "estimate", 1);
    assertEstimates(results.get(1), "estimate", 20);
  }

  @Test
  void aFunctionOfTheModelWins() throws IOException {
    useModel("own.crn", "function var(x) = 7 * x\nspecies S = 3, sd = 0\n0 -> sd @ 1");
    List<JsonObject> results =
        run("simulate MODEL --until 4 --of var(S) --of sd(var(sd)) --seed 1 --format json")
            .results();

    assertThat(number(results.get(0), "mean")).isEqualTo(21);
    assertEstimates(results.get(1), "mean", 14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var(S) / S       | cannot also read the species 'S' on one path",
        "var(S) + twice   | (through 'twice')",
        "mean(var(S))     | not inside one another",
        "var(S) > 3       | only inside them",
        "cov(S)           | 'cov' takes 2 arguments, not 1",
        "var(Z)           | unknown name 'Z'",
        "var(poisson(2))  | poisson"
      })
  void mistakesAreNamed(String output, String message) {
    run("simulate MODEL --until 1 --of", output).failedWith(2, message);
  }

  @Test
  void aReportShowsTheStatisticAndTheHistogramOfItsArgument() throws IOException {
    Path page = directory.resolve("noise.html");
    run("simulate MODEL --until 2 --of var(S)/mean(S) --seed 1 --report", page).succeeded();

    String html = Files.readString(page);
    assertThat(html).contains("{\"title\":\"var(S)/mean(S)\",\"line\":[{");
    assertThat(html).contains("{\"title\":\"S\",\"start\":");
    assertThat(html).doesNotContain("for these figures failed");
  }
}
