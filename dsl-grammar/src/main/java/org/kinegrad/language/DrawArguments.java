package org.kinegrad.language;

import java.util.List;
import org.kinegrad.network.Distribution;

/** Checks those arguments of a draw that are constant. The run checks the others. */
final class DrawArguments {
  private DrawArguments() {}

  /** What is wrong with an argument, or an empty text. */
  static String fault(Distribution distribution, List<Expansion> arguments, int index) {
    if (!arguments.get(index).isConstant()) {
      return "";
    }
    double value = arguments.get(index).value();
    if (!Double.isFinite(value)) {
      return Message.NOT_FINITE.with(value);
    }
    return switch (distribution) {
      case POISSON, GEOMETRIC ->
          value < 0 ? Message.NEGATIVE_MEAN.with(distribution.word(), value) : "";
      case BINOMIAL -> {
        if (index == 0) {
          yield ValueChecker.isCount(value) ? "" : Message.BAD_TRIALS.with(value);
        }
        yield value >= 0 && value <= 1 ? "" : Message.BAD_PROBABILITY.with(value);
      }
      case UNIFORM ->
          index == 1 && arguments.get(0).isConstant() && value < arguments.get(0).value()
              ? Message.REVERSED_ENDS.with(value, arguments.get(0).value())
              : "";
      case NORMAL -> index == 1 && value < 0 ? Message.NEGATIVE_DEVIATION.with(value) : "";
    };
  }
}
