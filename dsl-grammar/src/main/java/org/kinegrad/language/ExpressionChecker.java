package org.kinegrad.language;

import java.util.Set;

/** Expands the expressions of one text and checks that each reads only what its place allows. */
final class ExpressionChecker {
  private final Scope scope;
  private final Problems problems;
  private final Budget work;
  private final Budget size;
  private final Expander expander;

  ExpressionChecker(Scope scope, Problems problems) {
    this(scope, problems, new Budget(), new Budget());
  }

  private ExpressionChecker(Scope scope, Problems problems, Budget work, Budget size) {
    this.scope = scope;
    this.problems = problems;
    this.work = work;
    this.size = size;
    this.expander = new Expander(scope, problems, work, null);
  }

  /** A checker for another text in the same model. */
  ExpressionChecker reportingTo(Problems other) {
    return new ExpressionChecker(scope, other, work, size);
  }

  /** Gives every constant, let, observable and function its meaning. */
  void expandDefinitions() {
    for (Symbol symbol : DefinitionOrder.of(scope, problems)) {
      Syntax value = symbol.declaration.value();
      if (symbol.kind() == Kind.CONSTANT) {
        symbol.meaning = check(value, Place.CONSTANT);
      } else if (symbol.kind() == Kind.OBSERVABLE) {
        symbol.meaning = check(value, Place.FUNCTION_OF_STATE);
      } else {
        symbol.meaning = new Expander(scope, problems, work, symbol).expand(value);
      }
    }
  }

  /** The expansion, which is broken after an error. */
  Expansion check(Syntax syntax, Place place) {
    Expansion result = expander.expand(syntax);
    if (result.reads(place.forbidden & Expansion.DRAW)) {
      refuseDraw(syntax);
      return Expansion.BROKEN;
    } else if (result.reads(place.forbidden)) {
      refuse(syntax, result.firstLeaf(place.forbidden), place);
      return Expansion.BROKEN;
    } else if (result.isConstant() && !Double.isFinite(result.value())) {
      problems.add(syntax.offset(), Message.NOT_FINITE.with(result.value()));
      return Expansion.BROKEN;
    }
    size.spend(result.size, syntax.offset(), problems);
    return result;
  }

  /** Points at the first draw, or at the name that brings it in, and says whether there is one. */
  private boolean refuseDraw(Syntax syntax) {
    Symbol used = null;
    if (syntax instanceof Syntax.Call call) {
      if (scope.distribution(call) != null) {
        problems.add(
            call.offset(), Message.MISPLACED_DRAW.with(Message.A_DRAW.with(call.function())));
        return true;
      }
      used = scope.find(call.function());
    } else if (syntax instanceof Syntax.Name name) {
      used = scope.find(name.text());
    }
    if (used != null && used.meaning.reads(Expansion.DRAW)) {
      problems.add(
          syntax.offset(), Message.MISPLACED_DRAW.with(Message.A_DRAW_THROUGH.with(used.name())));
      return true;
    }
    for (Syntax operand : syntax.operands()) {
      if (refuseDraw(operand)) {
        return true;
      }
    }
    return false;
  }

  /** Points at the name that brings the forbidden leaf in. */
  private void refuse(Syntax syntax, Expansion leaf, Place place) {
    for (Scope.Use use : scope.uses(syntax, Set.of())) {
      Symbol used = use.symbol();
      if (used.meaning.reads(leaf.reads)) {
        problems.add(use.offset(), place.refusal.with(describe(used, leaf.reads)));
        return;
      }
    }
    problems.add(
        Math.max(syntax.offset(), timeOffset(syntax)),
        place.refusal.with(Message.READS_TIME.with()));
  }

  private String describe(Symbol used, int kind) {
    if (!used.kind().isExpanded()) {
      return Message.READS.with(used.kind(), used.name());
    }
    Expansion leaf = used.meaning.firstLeaf(kind);
    for (Symbol symbol : scope.all()) {
      if (symbol.meaning.equals(leaf) && !symbol.kind().isExpanded()) {
        return Message.READS_THROUGH.with(symbol.kind(), symbol.name(), used.name());
      }
    }
    return Message.READS_TIME_THROUGH.with(used.name());
  }

  /** Where {@code time} is first written, or -1. */
  private int timeOffset(Syntax syntax) {
    if (syntax instanceof Syntax.Name name
        && name.text().equalsIgnoreCase("time")
        && scope.find(name.text()) == null) {
      return name.offset();
    }
    for (Syntax operand : syntax.operands()) {
      int offset = timeOffset(operand);
      if (offset >= 0) {
        return offset;
      }
    }
    return -1;
  }
}
