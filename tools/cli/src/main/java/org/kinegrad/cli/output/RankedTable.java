package org.kinegrad.cli.output;

import java.util.ArrayList;
import java.util.List;
import org.kinegrad.Bound;
import org.kinegrad.Derivative;
import org.kinegrad.Estimate;

/**
 * The table of first derivatives, ranked within each output.
 *
 * @param bounds those of a screening, in the order of the derivatives; otherwise none
 * @param steps whether to give the step of each finite difference
 */
record RankedTable(Question question, Ranking ranking, List<Bound> bounds, boolean steps) {
  private static final int LEAST_PARAMETERS = 3;
  private static final int MOST_OUTPUTS = 30;

  /** How much of each kind is shown. The times that are left out are the earlier ones. */
  private record Extent(int times, int outputs, int parameters) {}

  /** What a title adds if the table has no column for the time. */
  static String when(Ranking ranking) {
    return ranking.times() == 1 ? " at time " + Digits.plain(ranking.end()) : "";
  }

  Table table(boolean allRows) {
    Extent all = new Extent(ranking.times(), ranking.outputs().size(), ranking.parameters());
    Extent shown = allRows ? all : leading(all);
    Table table = headings();
    for (int time = all.times() - shown.times(); time < all.times(); time++) {
      for (int output = 0; output < shown.outputs(); output++) {
        Scaling scaling = ranking.scaling(time, output);
        for (int place : ranking.places(time, output).subList(0, shown.parameters())) {
          table.add(row(place, scaling));
          explain(ranking.derivatives().get(place).estimate(), scaling, table);
        }
      }
    }
    return shown.equals(all) ? table : table.note(omission(shown, all));
  }

  /** A user who asks for a fine grid of a few derivatives wants to see all its times. */
  private static Extent leading(Extent all) {
    int perTime = all.outputs() * all.parameters();
    if ((long) perTime * all.times() <= Table.LONG || perTime <= Table.LONG / 4) {
      return all;
    }
    int outputs = Math.min(all.outputs(), MOST_OUTPUTS);
    int times = all.times() * outputs * LEAST_PARAMETERS <= Table.LONG ? all.times() : 1;
    int parameters = Math.max(LEAST_PARAMETERS, Table.LONG / (times * outputs));
    return new Extent(times, outputs, Math.min(all.parameters(), parameters));
  }

  private Table headings() {
    List<String> headings = new ArrayList<>(List.of("of", "wrt", "estimate", "± 95%"));
    headings.addAll(
        bounds.isEmpty()
            ? List.of("scaled", "samples", "method")
            : List.of("bound", "scaled", "scaled bound"));
    String alignment = bounds.isEmpty() ? "llrlrrl" : "llrlrrr";
    if (ranking.times() > 1) {
      headings.add(0, "time");
      alignment = "r" + alignment;
    }
    Table table = new Table(alignment, headings);
    table.note("scaled: the % by which the result changes when the parameter rises by 1%.");
    return bounds.isEmpty()
        ? table
        : table.note(
            "bound: the most that the derivative can be. A small bound rules a parameter out; a"
                + " large one does not show that it matters.");
  }

  private List<String> row(int place, Scaling scaling) {
    Derivative d = ranking.derivatives().get(place);
    Estimate estimate = d.estimate();
    double factor = question.toLogarithm(d.wrt()) * scaling.factor();
    String scaled = scaling.isKnown() ? Digits.value(Scaling.times(estimate, factor)) : "-";
    List<String> row = new ArrayList<>();
    if (ranking.times() > 1) {
      row.add(Digits.plain(d.time()));
    }
    row.add(d.of().name());
    row.add(question.variable(d.wrt().name()));
    row.add(Digits.value(estimate));
    row.add(halfWidth(estimate));
    if (bounds.isEmpty()) {
      row.addAll(List.of(scaled, Long.toString(estimate.samples()), Derivatives.method(d, steps)));
    } else {
      double bound = bounds.get(place).value();
      String scaledBound =
          scaling.isKnown() ? Digits.significant(Math.abs(bound * factor), 2) : "-";
      row.addAll(List.of(Digits.significant(bound, 2), scaled, scaledBound));
    }
    return row;
  }

  /** A half-width, marked if its interval includes zero. */
  static String halfWidth(Estimate estimate) {
    return "± " + Digits.halfWidth(estimate) + (Ranking.includesZero(estimate) ? " ~0" : "");
  }

  static void explainMark(Estimate estimate, Table table) {
    if (Ranking.includesZero(estimate)) {
      table.note("~0: the interval includes zero, so even the sign is not known.");
    }
  }

  private static void explain(Estimate estimate, Scaling scaling, Table table) {
    explainMark(estimate, table);
    if (!scaling.isKnown()) {
      table.note("-: not scaled, because the mean is unknown or cannot be told from zero.");
    }
  }

  private static String omission(Extent shown, Extent all) {
    List<String> parts = new ArrayList<>();
    if (shown.parameters() < all.parameters()) {
      parts.add("the leading " + shown.parameters() + " of " + all.parameters() + " parameters");
    }
    if (shown.outputs() < all.outputs()) {
      parts.add("the first " + shown.outputs() + " of " + all.outputs() + " outputs");
    }
    if (shown.times() < all.times()) {
      parts.add("the last of " + all.times() + " times");
    }
    return "Shown: " + String.join(", ", parts) + ". " + Table.HOW_TO_GET_ALL;
  }
}
