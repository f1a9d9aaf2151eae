package org.kinegrad.examples;

import org.kinegrad.ReactionNetwork;

/** Compiles each file of {@code models}: {@code Rho} gives {@link RhoModel}, and so on. */
interface Models {
  @ReactionNetwork(file = "models/birth-death.crn")
  interface BirthDeath {}

  @ReactionNetwork(file = "models/bursting-gene.crn")
  interface BurstingGene {}

  @ReactionNetwork(file = "models/circadian-clock.crn")
  interface CircadianClock {}

  @ReactionNetwork(file = "models/dimerization.crn")
  interface Dimerization {}

  @ReactionNetwork(file = "models/dosing.crn")
  interface Dosing {}

  @ReactionNetwork(file = "models/egfr.crn")
  interface Egfr {}

  @ReactionNetwork(file = "models/gene-expression.crn")
  interface GeneExpression {}

  @ReactionNetwork(file = "models/linear-growth.crn")
  interface LinearGrowth {}

  @ReactionNetwork(file = "models/logistic.crn")
  interface Logistic {}

  @ReactionNetwork(file = "models/p53.crn")
  interface P53 {}

  @ReactionNetwork(file = "models/quadratic-decay.crn")
  interface QuadraticDecay {}

  @ReactionNetwork(file = "models/rho.crn")
  interface Rho {}

  @ReactionNetwork(file = "models/switch.crn")
  interface Switch {}

  @ReactionNetwork(file = "models/toggle-switch.crn")
  interface ToggleSwitch {}
}
