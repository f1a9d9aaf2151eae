package org.kinegrad.spark;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kinegrad.RefusedException;

class SettingsTest {
  private final SparkConf conf = new SparkConf(false);

  @Test
  void readsItsProperties() {
    assertThat(Settings.of(conf)).isEqualTo(new Settings(null, null));
    conf.set("spark.kinegrad.partitions", "12").set("spark.kinegrad.batchDuration", "2s");
    assertThat(Settings.of(conf)).isEqualTo(new Settings(12, Duration.ofSeconds(2)));
  }

  @ParameterizedTest
  @CsvSource({
    "partitions, 0",
    "partitions, many",
    "partitions, 99999999999",
    "batchDuration, 2",
    "batchDuration, -1s",
    "batchDuration, 0.5s",
    "partition, 3"
  })
  void mistakeNamesTheProperty(String key, String value) {
    conf.set("spark.kinegrad." + key, value);
    assertThat(assertThrows(RefusedException.class, () -> Settings.of(conf)))
        .hasMessageThat()
        .contains("spark.kinegrad." + key);
  }

  @Test
  void executorsGetTheLaneOptionsBeforeTheUsersOwn() {
    String key = "spark.executor.defaultJavaOptions";
    String options = SparkBackend.tuneExecutors(conf.set(key, "-Dmine=1")).get(key);
    assertThat(options).contains("dontinline,*_Lanes::*");
    assertThat(options).containsMatch("IgnoreUnrecognizedVMOptions .*UseAVX=3 -XX:-PrintWarnings");
    assertThat(options).doesNotContain("GC");
    assertThat(options).endsWith(" -Dmine=1");
  }
}
