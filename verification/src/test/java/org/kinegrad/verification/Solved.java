package org.kinegrad.verification;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kinegrad.Functional;
import org.kinegrad.Model;
import org.kinegrad.Output;
import org.kinegrad.engine.process.JointProcess;

/** Small models, each written once in the language and once as a master equation. */
enum Solved {
  /** It dies out, and two reactions share a parameter. */
  ABSORBING(
      """
      parameter b = 0.5, d = 0.6
      species A = 3, B = 0
      A -> 2 A @ b
      A -> 0 @ d
      A -> B @ d
      B -> 0 @ 1
      observable extinct = A == 0
      observable flux = d^2 * A * (1 + b * B)
      """,
      new MasterEquation(
          new int[] {3, 0},
          new int[] {32, 18},
          new MasterEquation.Channel((x, p) -> p[0] * x[0], 1, 0),
          new MasterEquation.Channel((x, p) -> p[1] * x[0], -1, 0),
          new MasterEquation.Channel((x, p) -> p[1] * x[0], -1, 1),
          new MasterEquation.Channel((x, p) -> x[1], 0, -1)),
      Map.of(
          "A",
          (x, p) -> x[0],
          "B",
          (x, p) -> x[1],
          "extinct",
          (x, p) -> x[0] == 0 ? 1 : 0,
          "flux",
          (x, p) -> p[1] * p[1] * x[0] * (1 + p[0] * x[1]))),

  /** A rate that rises and falls with the count; no reaction can switch another off. */
  NON_MONOTONE(
      """
      parameter v = 8, K = 3, d = 0.8
      species A = 0
      0 -> A @= 1 + v * A * exp(-A / K) / K
      A -> 0 @ d
      observable square = A^2
      observable bound = v * A / (K + A)
      """,
      new MasterEquation(
          new int[] {0},
          new int[] {30},
          new MasterEquation.Channel((x, p) -> 1 + p[0] * x[0] * Math.exp(-x[0] / p[1]) / p[1], 1),
          new MasterEquation.Channel((x, p) -> p[2] * x[0], -1)),
      Map.of(
          "A",
          (x, p) -> x[0],
          "square",
          (x, p) -> x[0] * x[0],
          "bound",
          (x, p) -> p[0] * x[0] / (p[1] + x[0]))),

  /** A constant rate that only its guard stops, beside saturating and second-order ones. */
  GUARDED(
      """
      parameter k = 3, g = 1.5, K = 1, c = 0.4
      species A = 1, B = 0
      0 -> A @ k
      2 A -> B @= g
      A -> 0 @= 2 * A / (K + A)
      A + B -> A @ c
      observable total = A + 2 * B
      """,
      new MasterEquation(
          new int[] {1, 0},
          new int[] {24, 12},
          new MasterEquation.Channel((x, p) -> p[0], 1, 0),
          new MasterEquation.Channel((x, p) -> p[1], -2, 1),
          new MasterEquation.Channel((x, p) -> 2 * x[0] / (p[2] + x[0]), -1, 0),
          new MasterEquation.Channel((x, p) -> p[3] * x[0] * x[1], 0, -1)),
      Map.of("A", (x, p) -> x[0], "B", (x, p) -> x[1], "total", (x, p) -> x[0] + 2 * x[1])),

  /** A rate that is equal in different states, where its slopes differ (Wolf, condition 3.20). */
  TIED(
      """
      parameter k1 = 1, k2 = 1, r = 1
      species A = 2, B = 0, C = 0
      A -> B @ r
      A -> B @ 1
      B -> A @ 1.5
      0 -> C @= k1 * A + k2 * B
      """,
      new MasterEquation(
          new int[] {2, 0},
          new int[] {3, 28},
          new MasterEquation.Channel((x, p) -> p[2] * x[0], -1, 0),
          new MasterEquation.Channel((x, p) -> x[0], -1, 0),
          new MasterEquation.Channel((x, p) -> 1.5 * (2 - x[0]), 1, 0),
          new MasterEquation.Channel((x, p) -> p[0] * x[0] + p[1] * (2 - x[0]), 0, 1)),
      Map.of("A", (x, p) -> x[0], "C", (x, p) -> x[1])),

  /** Hill terms that start at a count of zero, one of them through an infinity. */
  HILL(
      """
      parameter v = 5, K = 1.5, n = 2.5
      species A = 0, B = 0
      0 -> A @= v / (1 + (K / B)^n)
      0 -> B @= 4 / (1 + (A / K)^n)
      A -> 0 @ 1
      B -> 0 @ 1
      """,
      new MasterEquation(
          new int[] {0, 0},
          new int[] {20, 20},
          new MasterEquation.Channel((x, p) -> p[0] * (1 - repression(x[1], p)), 1, 0),
          new MasterEquation.Channel((x, p) -> 4 * repression(x[0], p), 0, 1),
          new MasterEquation.Channel((x, p) -> x[0], -1, 0),
          new MasterEquation.Channel((x, p) -> x[1], 0, -1)),
      Map.of("A", (x, p) -> x[0], "B", (x, p) -> x[1]));

  final String text;
  final MasterEquation equation;
  private final Map<String, MasterEquation.Formula> outputs;
  private final Map<String, MasterEquation.Span> spans = new HashMap<>();

  Solved(String text, MasterEquation equation, Map<String, MasterEquation.Formula> outputs) {
    this.text = text;
    this.equation = equation;
    this.outputs = outputs;
  }

  Model model() {
    return Compiled.model(text);
  }

  /** The same model with so many bystanding reactions that it counts as a large network. */
  Model large() {
    return Compiled.model(text + bystanders());
  }

  /** Reactions that change nothing that matters; some of them read the species A. */
  static String bystanders() {
    return IntStream.range(0, JointProcess.LARGE)
        .mapToObj(i -> (i % 8 == 0 ? "A -> A + Z @ " : "0 -> Z @ ") + 0.002 * (1 + i % 7))
        .collect(Collectors.joining("\n", "species Z = 0\n", "\n"));
  }

  List<Output> outputs() {
    return outputs.keySet().stream().sorted().map(model()::output).toList();
  }

  MasterEquation.Formula formula(Output output) {
    return outputs.get(output.name());
  }

  /** The expectation of an output, as a function of the parameters. */
  ToDoubleFunction<double[]> mean(Output output, Functional functional, double from, double time) {
    return mean(formula(output), functional, from, time);
  }

  ToDoubleFunction<double[]> mean(
      MasterEquation.Formula formula, Functional functional, double from, double time) {
    return p -> {
      if (functional == Functional.FINAL || (functional == Functional.AVERAGE && time == 0)) {
        return equation.sum(span(p, time).end(), formula, p);
      }
      double integral =
          equation.sum(span(p, time).occupancy(), formula, p)
              - equation.sum(span(p, from).occupancy(), formula, p);
      return functional == Functional.INTEGRAL ? integral : integral / (time - from);
    };
  }

  MasterEquation.Span span(double[] p, double time) {
    return spans.computeIfAbsent(
        Arrays.toString(p) + time, key -> equation.evolve(equation.initial(), p, time));
  }

  private static double repression(int count, double[] p) {
    return 1 / (1 + Math.pow(count / p[1], p[2]));
  }
}
