package org.kinegrad.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.importer.Formula.Name;
import org.kinegrad.network.Operator;

/**
 * The rate of a reaction in a {@code .net} file, with the propensity that BioNetGen's stochastic
 * simulator gives it.
 *
 * @param name {@code Sat}, {@code MM}, {@code Hill}, or {@code Ele} for mass action
 * @param constants the rate constant, with any factor in front of the law, then the law's others
 */
record NetRateLaw(String name, List<Formula> constants) {
  private static final String ELEMENTARY = "Ele";
  private static final Pattern NAMED =
      Pattern.compile("(?:^|(?<star>\\*) ?)(?<name>Ele|Sat|MM|Hill|Arrhenius) (?=[\\p{L}\\w.])");
  private static final int MOST_CONSTANTS = 100;

  /** Reads a rate, given the parser of an expression. */
  static NetRateLaw parse(String text, Function<String, Formula> parser) {
    Matcher named = NAMED.matcher(text);
    if (!named.find()) {
      return new NetRateLaw(ELEMENTARY, List.of(parser.apply(text)));
    }
    String name = named.group("name");
    if (name.equals("Arrhenius")) {
      throw new Refusal("the rate law Arrhenius is not supported; write it as a function");
    }
    List<Formula> constants = new ArrayList<>();
    for (String constant : text.substring(named.end()).split(" ", MOST_CONSTANTS)) {
      constants.add(parser.apply(constant));
    }
    if (named.group("star") != null) {
      constants.set(0, parser.apply(text.substring(0, named.start())).times(constants.get(0)));
    }
    return new NetRateLaw(name, constants);
  }

  /** What multiplies the reactants under mass action, or null for any other law. */
  @Nullable Formula massAction() {
    return name.equals(ELEMENTARY) && constants.size() == 1 ? constants.get(0) : null;
  }

  /** The whole propensity, given the reactants in the order of the file. */
  Formula propensity(List<String> reactants) {
    List<Formula> factors = available(reactants);
    int count = constants.size();
    switch (name) {
      case "Sat" -> {
        require(count <= reactants.size() + 1, "a rate and at most one constant for each reactant");
        for (int i = 1; i < count; i++) {
          Formula saturation = constants.get(i).plus(new Name(reactants.get(i - 1)));
          factors.set(i - 1, factors.get(i - 1).over(saturation));
        }
        // With its rate alone, Sat is of order zero.
        factors = count == 1 ? new ArrayList<>() : factors;
      }
      case "Hill" -> {
        require(count == 3 && !reactants.isEmpty(), "three constants and a reactant");
        Formula bound = Formula.of(Operator.POWER, factors.get(0), constants.get(2));
        Formula half = Formula.of(Operator.POWER, constants.get(1), constants.get(2));
        factors.set(0, bound.over(half.plus(bound)));
      }
      case "MM" -> {
        require(count == 2 && reactants.size() == 2, "two constants, a substrate and an enzyme");
        Formula enzyme = new Name(reactants.get(1));
        Formula free = freeSubstrate(factors.get(0), enzyme, constants.get(1));
        factors = new ArrayList<>(List.of(enzyme, free.over(constants.get(1).plus(free))));
      }
      default -> require(count == 1, "one constant");
    }
    factors.add(0, constants.get(0));
    return Formula.product(factors);
  }

  /** The count of each reactant, less the molecules of it that came before. */
  private static List<Formula> available(List<String> reactants) {
    Map<String, Integer> seen = new HashMap<>();
    List<Formula> counts = new ArrayList<>();
    for (String name : reactants) {
      int used = seen.merge(name, 1, Integer::sum) - 1;
      counts.add(used == 0 ? new Name(name) : new Name(name).minus(new Literal(used)));
    }
    return counts;
  }

  /** The root S of S + E S / (Km + S) = total: the substrate that the enzyme has not bound. */
  private static Formula freeSubstrate(Formula total, Formula enzyme, Formula km) {
    Formula excess = total.minus(km).minus(enzyme);
    Formula square = Formula.of(Operator.POWER, excess, new Literal(2));
    Formula root = Formula.of(Operator.SQRT, square.plus(new Literal(4).times(total).times(km)));
    return excess.plus(root).over(new Literal(2));
  }

  private void require(boolean holds, String what) {
    if (!holds) {
      throw new Refusal("the rate law " + name + " takes " + what);
    }
  }
}
