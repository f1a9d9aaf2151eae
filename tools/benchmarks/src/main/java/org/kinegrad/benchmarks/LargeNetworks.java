package org.kinegrad.benchmarks;

import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Writes networks of any size in which monomers bind reversibly. Counts and rate constants spread
 * over two orders of magnitude, and a few monomers take part in many reactions, as in networks that
 * rules generate.
 */
final class LargeNetworks {
  /** The observable of each network. */
  static final String OUTPUT = "bound";

  private static final int CONSTANTS = 10;

  private LargeNetworks() {}

  /** The {@code .crn} text for an even number of reactions, which is always the same. */
  static String text(int reactions) {
    SplittableRandom random = new SplittableRandom(reactions);
    int monomers = Math.max(4, reactions / 20);
    StringBuilder text = new StringBuilder("network Bindings\n");
    for (int i = 0; i < CONSTANTS; i++) {
      text.append("parameter on" + i + " = " + 1e-4 * spread(random));
      text.append(", off" + i + " = " + 0.1 * spread(random) + "\n");
    }
    for (int m = 0; m < monomers; m++) {
      text.append("species M" + m + " = " + Math.round(10 * spread(random)) + "\n");
    }
    StringJoiner bound = new StringJoiner(" + ", "observable " + OUTPUT + " = ", "\n");
    for (int c = 0; c < reactions / 2; c++) {
      int hub = (int) (monomers * StrictMath.pow(random.nextDouble(), 2));
      text.append("species C" + c + " = 0\n");
      text.append("M" + hub + " + M" + random.nextInt(monomers) + " <-> C" + c);
      text.append(" @ on" + random.nextInt(CONSTANTS) + ", off" + random.nextInt(CONSTANTS) + "\n");
      bound.add("C" + c);
    }
    return text.append(bound).toString();
  }

  private static double spread(SplittableRandom random) {
    return StrictMath.pow(100, random.nextDouble());
  }
}
