package org.kinegrad;

import static com.google.common.truth.Truth.assertThat;

import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistogramTest {
  private static Histogram of(double... values) {
    return Histogram.of(1, new Species("X"), values);
  }

  @Test
  void smallCountsEachHaveABin() {
    Histogram histogram = of(3, 5, 5, 6);
    assertThat(histogram.start()).isEqualTo(3);
    assertThat(histogram.width()).isEqualTo(1);
    assertThat(histogram.counts()).containsExactly(1L, 0L, 2L, 1L).inOrder();
  }

  @Test
  void evenlySpreadCountsShowNoTeeth() {
    Histogram histogram = of(IntStream.range(100, 1100).asDoubleStream().toArray());
    assertThat(Set.copyOf(histogram.counts())).containsExactly(50L);
  }

  @Test
  void everyValueIsCountedAtAnyScale() {
    assertThat(of(0.25, 0.25).counts()).containsExactly(2L);
    assertThat(of(-1e308, 1e308, 0).samples()).isEqualTo(3);
    assertThat(of(0.3, 0.1 + 0.2).samples()).isEqualTo(2);
    assertThat(of(-0.75, 0.05, 0.15).counts())
        .containsExactly(1L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 1L, 1L)
        .inOrder();
  }
}
