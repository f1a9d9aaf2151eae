package org.kinegrad.delta;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.kinegrad.Output;
import org.kinegrad.Statistic;

/** The expression of a {@link Statistic}. */
public sealed interface Formula extends Serializable {
  /** Its parts that have no operands, in order. */
  default Stream<Formula> leaves() {
    return this instanceof Apply apply
        ? apply.operands().stream().flatMap(Formula::leaves)
        : Stream.of(this);
  }

  /** The outputs that it reads, each once. */
  default Stream<Output> arguments() {
    return leaves()
        .flatMap(
            leaf ->
                leaf instanceof Covariance both
                    ? Stream.of(both.first(), both.second())
                    : leaf instanceof Mean mean ? Stream.of(mean.of()) : Stream.empty())
        .distinct();
  }

  /** A number. */
  record Literal(double value) implements Formula {}

  /** The value of a parameter. */
  record ParameterValue(String name) implements Formula {}

  /** The reported time. */
  record Time() implements Formula {}

  /** The mean of an output. */
  record Mean(Output of) implements Formula {}

  /** The covariance of two outputs, which is a variance if they are the same. */
  record Covariance(Output first, Output second) implements Formula {}

  /** An operation on other formulas. */
  record Apply(Statistic.Operation operation, List<Formula> operands) implements Formula {}
}
