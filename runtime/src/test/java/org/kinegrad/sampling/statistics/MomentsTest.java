package org.kinegrad.sampling.statistics;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Range;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MomentsTest {
  private static final int COUNT = 200;

  @Property(tries = 200, seed = "1")
  void mergedBlocksGiveTheTwoPassValues(@ForAll long seed, @ForAll boolean centered) {
    Random random = new Random(seed);
    double[] samples = new double[3 * COUNT];
    for (int i = 0; i < samples.length; i += 3) {
      samples[i + 1] = random.nextGaussian();
      samples[i] = 50 + samples[i + 1] + 2 * random.nextGaussian();
      samples[i + 2] = random.nextDouble();
    }
    double[] f = column(samples, 0);
    double[] w = column(samples, 1);
    double[] g = column(samples, 2);
    double meanF = centered ? mean(f) : 0;
    double meanW = centered ? mean(w) : 0;
    double[] terms =
        IntStream.range(0, COUNT)
            .mapToDouble(i -> (f[i] - meanF) * (w[i] - meanW) + g[i])
            .toArray();
    double centering = centered ? covariance(f, f) * covariance(w, w) / (COUNT - 1) : 0;
    SampleStatistics summary = merged(layout(centered), samples, random);

    assertThat(summary.count()).isEqualTo(COUNT);
    assertThat(summary.mean())
        .isWithin(1e-11)
        .of(centered ? covariance(f, w) + mean(g) : mean(terms));
    assertThat(summary.variance()).isWithin(1e-9).of(covariance(terms, terms) + centering);
    assertThat(summary.covariance()).isWithin(1e-12).of(covariance(f, w));
    assertThat(summary.outputMean()).isWithin(1e-12).of(mean(f));
    assertThat(summary.outputSd()).isWithin(1e-12).of(Math.sqrt(covariance(f, f)));
  }

  @Test
  void aHugeMeanDoesNotSwallowTheVariance() {
    Random random = new Random(2);
    double[] small = random.ints(COUNT, 0, 10).asDoubleStream().toArray();
    double[] large = Arrays.stream(small).map(v -> v + 1e12).toArray();

    assertThat(merged(SampleLayout.means(1, 1), large, random).variance())
        .isWithin(1e-3)
        .of(covariance(small, small));
  }

  @Test
  void equalSamplesKeepTheirValueAndHaveNoVariance() {
    double[] samples = new double[COUNT];
    Arrays.fill(samples, 0.1);
    SampleStatistics summary = merged(SampleLayout.means(1, 1), samples, new Random(3));

    assertThat(summary.mean()).isEqualTo(0.1);
    assertThat(summary.variance()).isEqualTo(0);
    assertThat(summary.allEqual()).isTrue();
  }

  @Test
  void aRareValueWidensTheIntervalAndSetsTheJump() {
    double[] samples = new double[COUNT];
    samples[17] = 100;
    SampleStatistics summary = merged(SampleLayout.means(1, 1), samples, new Random(4));

    assertThat(summary.halfWidth()).isGreaterThan(4 * summary.standardError());
    assertThat(summary.jump()).isIn(Range.closed(75.0, 100.0));
  }

  @Test
  void aWeightWhoseMeanIsFarFromZeroIsLopsided() {
    double[] samples = new double[3 * COUNT];
    Arrays.setAll(samples, i -> i % 2 == 0 ? 1 : -1);

    assertThat(merged(layout(true), samples, new Random(5)).weightOffCenter()).isFalse();
    assertThat(
            merged(layout(true), Arrays.stream(samples).map(v -> v - 1).toArray(), new Random(5))
                .weightOffCenter())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1, 12.7062", "4, 2.7764", "5, 2.5706", "10, 2.2281", "30, 2.0423", "1e9, 1.9600"})
  void quantilesAreStudents(double degrees, double quantile) {
    assertThat(SampleStatistics.quantile(degrees)).isWithin(5e-4).of(quantile);
  }

  private static SampleLayout layout(boolean centered) {
    return new SampleLayout(1, 3, new int[] {0}, new int[] {1}, new int[] {2}, centered);
  }

  private static SampleStatistics merged(SampleLayout layout, double[] samples, Random random) {
    Moments all = new Moments(layout, samples, 0, 1 + random.nextInt(20));
    while (all.count() < COUNT) {
      int done = (int) all.count();
      all.merge(new Moments(layout, samples, done, Math.min(COUNT - done, 1 + random.nextInt(40))));
    }
    return all.summary(0);
  }

  private static double[] column(double[] samples, int column) {
    return IntStream.range(0, COUNT).mapToDouble(i -> samples[3 * i + column]).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = mean(a);
    double meanB = mean(b);
    return IntStream.range(0, COUNT).mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB)).sum()
        / (COUNT - 1);
  }
}
