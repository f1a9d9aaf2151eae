package org.kinegrad.engine.process;

/**
 * A sum over the bursts of one product: of their sizes less their means, or of the derivatives of
 * their means. The first is a martingale, and the second its covariation with the score.
 *
 * @param slope the place of the parameter among those that the draw scores, or -1 for the sizes
 * @param target the place of that parameter among those wanted, or -1
 * @param place where a sample keeps the sum
 */
public record BurstSum(int reaction, int species, int draw, int slope, int target, int place) {}
