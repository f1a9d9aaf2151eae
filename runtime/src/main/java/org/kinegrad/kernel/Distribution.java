package org.kinegrad.kernel;

/** The distributions of a model's draws, under the names that its table uses. */
public enum Distribution {
  POISSON,
  BINOMIAL,
  GEOMETRIC,
  UNIFORM,
  NORMAL
}
