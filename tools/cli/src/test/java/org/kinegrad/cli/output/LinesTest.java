package org.kinegrad.cli.output;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

class LinesTest {
  @Test
  void breaksOnlyAtSpaces() {
    assertThat(Lines.wrap("a .crn file, T/1000 or --max-time", 12, 2))
        .isEqualTo("a .crn file,\n  T/1000 or\n  --max-time");
  }

  @Test
  void aLongWordStaysWhole() {
    assertThat(Lines.wrap("see a/very/long/path/name now", 8, 2))
        .isEqualTo("see\n  a/very/long/path/name\n  now");
    assertThat(Lines.wrap("    unbreakable", 8, 4)).isEqualTo("    unbreakable");
  }
}
