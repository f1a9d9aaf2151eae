package org.kinegrad.network;

import java.util.List;

/**
 * An output that compares paths: a formula of means, variances and covariances.
 *
 * @param value reads parameters and time, and each of the moments as the state of its index
 */
public record MomentFormula(String name, Expr value, List<Moment> moments) {
  public MomentFormula {
    moments = List.copyOf(moments);
  }

  /** The functions of the language that compare paths. */
  public enum Kind {
    MEAN,
    VAR,
    SD,
    COV
  }

  /** One of those functions, of the species, variables or observables with some names. */
  public record Moment(Kind kind, List<String> arguments) {
    public Moment {
      arguments = List.copyOf(arguments);
    }
  }
}
