package org.kinegrad;

import java.util.List;

/**
 * One change of a path: a reaction has fired. A path's start, its end and each change by one of the
 * model's events are reported in the same way, so that a path can be drawn from these alone.
 *
 * @param sample the path's number, from 0
 * @param reaction as in {@link Model#reactions()}, or {@link #START}, {@link #EVENT} or {@link
 *     #END}
 * @param values the value of each output afterwards, and after any event that the firing set off
 */
public record Firing(
    long sample, double time, String reaction, List<Output> outputs, List<Double> values) {
  /** The first entry of a path. */
  public static final String START = "(start)";

  /** A change by one of the model's events, at a time of its own. */
  public static final String EVENT = "(event)";

  /** The last entry of a path, at the end time. */
  public static final String END = "(end)";
}
