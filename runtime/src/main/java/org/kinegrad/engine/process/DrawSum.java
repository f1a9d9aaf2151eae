package org.kinegrad.engine.process;

import org.kinegrad.model.TypicalDraws;

/**
 * A sum over the occasions of a draw, times the draw's effect on a count: of its values less their
 * means, or of the derivatives of those means. The first is a martingale, and the second is its
 * covariation with the score.
 *
 * @param slope the place of the parameter among those that the draw scores, or -1 for the values
 * @param target the place of that parameter among those wanted, or -1
 * @param place where a sample keeps the sum
 */
public record DrawSum(TypicalDraws.Effect effect, int slope, int target, int place) {
  public int species() {
    return effect.species();
  }
}
