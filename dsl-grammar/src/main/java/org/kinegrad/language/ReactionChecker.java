package org.kinegrad.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Operator;
import org.kinegrad.network.Reaction;

/** Checks reactions, and splits those that run both ways. */
final class ReactionChecker {
  private final Scope scope;
  private final ExpressionChecker expressions;
  private final Problems problems;
  private final boolean combinations;

  private record Side(List<Reaction.Term> terms, List<Reaction.Burst> bursts, String text) {}

  ReactionChecker(
      Scope scope, ExpressionChecker expressions, Problems problems, boolean combinations) {
    this.scope = scope;
    this.expressions = expressions;
    this.problems = problems;
    this.combinations = combinations;
  }

  List<Reaction> check(List<ModelSyntax.ReactionLine> lines) {
    List<Reaction> reactions = new ArrayList<>();
    for (ModelSyntax.ReactionLine line : lines) {
      Side left = side(line.left(), List.of());
      Side right = side(line.right(), line.bursts());
      reactions.add(direction(line, line.label(), left, right, line.rates().get(0)));
      if (line.rates().size() > 1) {
        String label = line.label().isEmpty() ? "" : line.label().concat(" (reverse)");
        reactions.add(direction(line, label, right, left, line.rates().get(1)));
      }
    }
    return reactions;
  }

  private Reaction direction(
      ModelSyntax.ReactionLine line, String label, Side from, Side to, Syntax written) {
    Expansion rate =
        expressions.check(written, line.massAction() ? Place.MASS_ACTION : Place.FUNCTION_OF_STATE);
    if (rate.isConstant() && rate.value() < 0) {
      problems.add(written.offset(), Message.NEGATIVE_RATE.with(rate.value()));
    }
    double orderings = combinations && line.massAction() ? orderings(from.terms()) : 1;
    if (Double.isInfinite(orderings)) {
      problems.add(line.offset(), Message.TOO_MANY_COMBINATIONS.with());
    } else if (orderings > 1) {
      rate = Expansion.of(Operator.DIVIDE, List.of(rate, Expansion.of(orderings)));
    }
    String text = String.join(" -> ", from.text(), to.text());
    return new Reaction(
        label, text, from.terms(), to.terms(), to.bursts(), line.massAction(), rate.expr);
  }

  /** The product of the factorials of the counts. */
  private static double orderings(List<Reaction.Term> reactants) {
    double product = 1;
    for (Reaction.Term term : reactants) {
      for (int i = 2; i <= term.count() && Double.isFinite(product); i++) {
        product *= i;
      }
    }
    return product;
  }

  private Side side(List<ModelSyntax.Molecules> written, List<ModelSyntax.Burst> drawn) {
    Map<Symbol, Integer> counts = new LinkedHashMap<>();
    for (ModelSyntax.Molecules molecules : written) {
      Symbol species = species(molecules.species());
      if (species != null) {
        long count = (long) molecules.count() + counts.getOrDefault(species, 0);
        if (count > Integer.MAX_VALUE) {
          problems.add(molecules.species().offset(), Message.BAD_COUNT.with(count));
        } else {
          counts.put(species, (int) count);
        }
      }
    }
    List<Reaction.Term> terms = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Map.Entry<Symbol, Integer> entry : counts.entrySet()) {
      int count = entry.getValue();
      text.append(terms.isEmpty() ? "" : " + ");
      if (count > 1) {
        text.append(count).append(' ');
      }
      text.append(entry.getKey().name());
      terms.add(new Reaction.Term(entry.getKey().state(), count));
    }
    List<Reaction.Burst> bursts = new ArrayList<>();
    for (ModelSyntax.Burst burst : drawn) {
      Symbol species = species(burst.species());
      Expr.Draw count = count(burst.count());
      if (species != null && count != null) {
        text.append(text.isEmpty() ? "" : " + ").append(burst.text() + " " + species.name());
        bursts.add(new Reaction.Burst(species.state(), count));
      }
    }
    return new Side(terms, bursts, text.isEmpty() ? "0" : text.toString());
  }

  private Expr.@Nullable Draw count(Syntax.Call call) {
    Expansion count = expressions.check(call, Place.JUMP);
    if (count.expr instanceof Expr.Draw draw && draw.distribution().isCount()) {
      return draw;
    } else if (!count.isBroken()) {
      problems.add(call.offset(), Message.NOT_A_BURST.with(call.function()));
    }
    return null;
  }

  private @Nullable Symbol species(Syntax.Name name) {
    Symbol symbol = scope.find(name.text());
    if (symbol == null) {
      String nearest = Suggestions.nearest(name.text(), scope.names(Kind.SPECIES));
      problems.add(
          name.offset(),
          Message.UNKNOWN_SPECIES.with(name.text())
              + (nearest.isEmpty() ? Message.DECLARE_SPECIES.with(name.text()) : nearest));
    } else if (symbol.kind() == Kind.SPECIES) {
      return symbol;
    } else if (symbol.kind() != Kind.UNKNOWN) {
      problems.add(name.offset(), Message.NOT_A_SPECIES.with(name.text(), symbol.kind()));
    }
    return null;
  }
}
