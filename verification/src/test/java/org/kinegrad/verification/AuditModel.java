package org.kinegrad.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.kinegrad.verification.MasterEquation.Formula;

/** A small model under construction, both as text and as the terms of its master equation. */
final class AuditModel {
  /** Hands over each state that a state leads to, with a rate or a probability. */
  interface Transition {
    void from(int[] x, double[] p, ObjDoubleConsumer<int[]> to);
  }

  /** A reaction whose rate is multiplied by a function of the time. */
  record Reaction(Transition rates, DoubleUnaryOperator modulation) {}

  record Event(double time, Transition probabilities) {}

  static final DoubleUnaryOperator STEADY = time -> 1;

  final StringBuilder text = new StringBuilder();
  final List<String> species = new ArrayList<>();
  final List<Integer> initial = new ArrayList<>();
  final List<String> parameters = new ArrayList<>();
  final List<Double> values = new ArrayList<>();
  final List<Reaction> reactions = new ArrayList<>();

  /** In the order of their times; those at time zero make the initial state. */
  final List<Event> events = new ArrayList<>();

  /** The species that the questions are about. */
  int output;

  double until;

  int species(String name, int count) {
    return species(name, count, Integer.toString(count));
  }

  int species(String name, int count, String formula) {
    line("species " + name + " = " + formula);
    species.add(name);
    initial.add(count);
    return species.size() - 1;
  }

  int parameter(String name, double value) {
    line("parameter " + name + " = " + value);
    parameters.add(name);
    values.add(value);
    return values.size() - 1;
  }

  void line(String statement) {
    text.append(statement).append('\n');
  }

  /** A reaction with changes given as pairs of a species and a number of molecules. */
  void reaction(String statement, Formula rate, int... changes) {
    reaction(statement, STEADY, (x, p, to) -> to.accept(moved(x, changes), rate.at(x, p)));
  }

  void reaction(String statement, DoubleUnaryOperator modulation, Transition rates) {
    line(statement);
    reactions.add(new Reaction(rates, modulation));
  }

  static int[] moved(int[] x, int... changes) {
    int[] next = x.clone();
    for (int i = 0; i < changes.length; i += 2) {
      next[changes[i]] += changes[i + 1];
    }
    return next;
  }
}
