package org.kinegrad.network;

import java.util.List;
import java.util.Optional;

/**
 * A jump of the state that is not a reaction.
 *
 * @param text how messages name it, such as {@code at 25} or {@code when P2 > 30}
 * @param timed whether {@code trigger} is a time, which reads no species, or a condition
 * @param period for an {@code every}, the time between firings; its trigger is then the first time
 */
public record Event(
    String text, boolean timed, Expr trigger, Optional<Expr> period, List<Assignment> assignments) {
  public Event {
    assignments = List.copyOf(assignments);
  }

  /** A new value for the entry of the state that {@link Expr.State} gives the same index. */
  public record Assignment(int state, Expr value) {}
}
