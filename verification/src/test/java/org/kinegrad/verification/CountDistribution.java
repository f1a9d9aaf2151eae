package org.kinegrad.verification;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The master equation of one count, with rates that read the time and jumps of random size, solved
 * by the classical Runge–Kutta method. It shares no code with the product.
 */
final class CountDistribution {
  private static final int SIZE = 64;
  private static final double STEP = 0.005;

  /**
   * A reaction: its rate by count and time, and for each count the distribution that it leads to.
   */
  record Jump(DoubleBinaryOperator rate, double[][] targets) {
    Jump(DoubleBinaryOperator rate, IntFunction<double[]> target) {
      this(rate, IntStream.range(0, SIZE).mapToObj(target).toArray(double[][]::new));
    }

    Jump(DoubleBinaryOperator rate, int change) {
      this(rate, x -> exactly(Math.max(0, x + change)));
    }
  }

  private double[] now;
  private double time;
  private double integral;
  private DoubleBinaryOperator output = (x, t) -> x;

  CountDistribution(double[] start) {
    now = start;
  }

  /** Reports a function of the count and the time, rather than the count. */
  CountDistribution of(DoubleBinaryOperator function) {
    output = function;
    return this;
  }

  double mean() {
    return mean(now, time);
  }

  double average() {
    return integral / time;
  }

  /** Applies an event. */
  CountDistribution then(IntFunction<double[]> target) {
    double[] next = new double[SIZE];
    for (int x = 0; x < SIZE; x++) {
      next = plus(next, now[x], target.apply(x));
    }
    now = next;
    return this;
  }

  CountDistribution until(double end, Jump... jumps) {
    int steps = (int) Math.ceil((end - time) / STEP - 0.25);
    double h = (end - time) / steps;
    for (int step = 0; step < steps; step++) {
      double[] next = now;
      double[] stage = now;
      double[] offsets = {0, h / 2, h / 2, h, 0};
      for (int i = 0; i < 4; i++) {
        double weight = i % 3 == 0 ? h / 6 : h / 3;
        double[] flow = flow(stage, time + offsets[i], jumps);
        integral += weight * mean(stage, time + offsets[i]);
        next = plus(next, weight, flow);
        stage = plus(now, offsets[i + 1], flow);
      }
      now = next;
      time += h;
    }
    time = end;
    return this;
  }

  static double[] exactly(int count) {
    return table(k -> k == count ? 1 : 0);
  }

  static double[] poisson(double mean) {
    return table(k -> Math.exp(k * Math.log(mean) - mean - logFactorial(k)));
  }

  static double[] geometric(double mean) {
    return table(k -> Math.pow(mean / (1 + mean), k) / (1 + mean));
  }

  static double[] binomial(int n, double p) {
    return table(
        k ->
            k > n
                ? 0
                : Math.exp(logFactorial(n) - logFactorial(k) - logFactorial(n - k))
                    * Math.pow(p, k)
                    * Math.pow(1 - p, n - k));
  }

  static double[] shifted(double[] distribution, int by) {
    return table(k -> k < by ? 0 : distribution[k - by]);
  }

  private static double logFactorial(int n) {
    return IntStream.rangeClosed(2, n).mapToDouble(Math::log).sum();
  }

  /** What lies beyond the largest count is put there. */
  private static double[] table(IntToDoubleFunction probability) {
    double[] table = IntStream.range(0, SIZE).mapToDouble(probability).toArray();
    table[SIZE - 1] += 1 - Arrays.stream(table).sum();
    return table;
  }

  private double mean(double[] distribution, double at) {
    double sum = 0;
    for (int x = 0; x < SIZE; x++) {
      sum += distribution[x] * output.applyAsDouble(x, at);
    }
    return sum;
  }

  private static double[] flow(double[] distribution, double at, Jump[] jumps) {
    double[] flow = new double[SIZE];
    for (Jump jump : jumps) {
      for (int x = 0; x < SIZE; x++) {
        double out = distribution[x] * jump.rate().applyAsDouble(x, at);
        double[] target = jump.targets()[x];
        flow[x] -= out;
        for (int y = 0; y < SIZE; y++) {
          flow[y] += out * target[y];
        }
      }
    }
    return flow;
  }

  private static double[] plus(double[] a, double weight, double[] b) {
    double[] sum = a.clone();
    for (int x = 0; x < SIZE; x++) {
      sum[x] += weight * b[x];
    }
    return sum;
  }
}
