package org.kinegrad.verification;

import static com.google.common.truth.Truth.assertWithMessage;

import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.kinegrad.Method;

/** The default method on random networks that are drawn to fool it. */
class AuditTest {
  /**
   * A run that the clock stops is not judged, so a slow machine only makes this test weaker. With
   * about 100 intervals that each hold 95%, fewer than 85% has a probability of 1e-4.
   */
  @Test
  void aFewQuestions() {
    Audit audit = new Audit(Method.AUTO, Duration.ofMillis(500));
    for (int seed = 0; seed < 10; seed++) {
      audit.ask(seed);
    }

    assertWithMessage("%s", audit).that(audit.intervals).isGreaterThan(0);
    assertWithMessage("%s", audit).that(audit.held).isAtLeast(audit.intervals * 85 / 100);
    assertWithMessage("%s", audit.findings).that(audit.worst).isAtMost(6);
  }

  /** Also takes {@code audit.first}, the first model's number, and {@code audit.method}. */
  @Test
  @EnabledIfSystemProperty(named = "audit", matches = "\\d+")
  void manyQuestions() {
    Method method =
        Method.valueOf(System.getProperty("audit.method", "auto").toUpperCase(Locale.ROOT));
    Audit audit = new Audit(method, Duration.ofSeconds(10));
    for (long seed = Long.getLong("audit.first", 0);
        audit.questions < Integer.getInteger("audit");
        seed++) {
      audit.ask(seed);
    }
    audit.findings.forEach(System.out::println);
    System.out.println(audit);

    assertWithMessage("%s", audit).that(audit.held).isAtLeast(audit.intervals * 93 / 100);
    assertWithMessage("%s", audit).that(audit.worst).isAtMost(6);
    assertWithMessage("%s", audit).that(audit.converged).isAtLeast(audit.questions * 95 / 100);
  }
}
