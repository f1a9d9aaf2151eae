package org.kinegrad.kernel;

import static com.google.common.truth.Truth.assertThat;

import java.util.HashSet;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockTest {
  @Property(tries = 50, seed = "1")
  void theStreamIsThatOfCommonsRng(@ForAll long key) {
    Clock clock = new Clock();
    clock.seed(key);
    XoShiRo256PlusPlus reference = new XoShiRo256PlusPlus(clock.s0, clock.s1, clock.s2, clock.s3);

    for (int i = 0; i < 200; i++) {
      assertThat(clock.next()).isEqualTo(reference.nextLong());
    }
  }

  @Test
  void neighbouringSeedsAndSamplesShareNoKey() {
    Set<Long> keys = new HashSet<>();
    for (int seed = 0; seed < 200; seed++) {
      for (int number = -4; number < 196; number++) {
        keys.add(Clock.key(seed, number));
      }
    }

    assertThat(keys.size()).isEqualTo(200 * 200);
  }

  @Property(tries = 100, seed = "2")
  void aStopDoesNotMoveTheNextEvent(@ForAll long key) {
    Clock clock = new Clock();
    clock.seed(key);
    double event = clock.wait / 3;
    clock.stop = event / 4;

    assertThat(clock.tick(3)).isFalse();
    clock.hold(clock.stop, 3 * clock.stop);
    clock.stop = 2 * event;
    assertThat(clock.tick(3)).isTrue();
    assertThat(clock.time).isWithin(1e-14 * event).of(event);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN, Double.POSITIVE_INFINITY})
  void nothingFiresWithoutAValidPositiveTotal(double total) {
    Clock clock = new Clock();
    clock.seed(1);
    clock.stop = 1e300;

    assertThat(clock.tick(total)).isFalse();
  }
}
