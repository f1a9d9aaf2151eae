package org.kinegrad;

/**
 * The expectation of an output.
 *
 * @param sd the standard deviation of the output between paths; NaN for a {@link Statistic} that is
 *     more than one mean
 */
public record Mean(double time, Output of, Estimate estimate, double sd) {}
