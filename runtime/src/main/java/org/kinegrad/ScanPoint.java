package org.kinegrad;

/**
 * The answer for one value of a {@link Model#scan}.
 *
 * @param <R> the type of the answer
 */
public record ScanPoint<R>(double value, R result) {}
