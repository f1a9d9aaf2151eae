package org.kinegrad.cli.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kinegrad.RunSummary;
import org.kinegrad.RunSummary.Ending;

/** The values of one name for which a question is repeated, in the order given. */
public record Scan(String name, List<Double> values) {
  /** One of the values, such as {@code k = 2}. */
  public String label(int index) {
    return name + " = " + Digits.plain(values.get(index));
  }

  /** The name of its column, which must not be that of another. */
  String column(List<String> others) {
    String column = name;
    while (others.contains(column) || column.equals("converged")) {
      column = "scan_" + column;
    }
    return column;
  }

  /** The runs for the first values, at least one, as one run. */
  public RunSummary summary(List<RunSummary> runs) {
    List<String> notices = new ArrayList<>();
    for (String notice : runs.stream().flatMap(run -> run.notices().stream()).distinct().toList()) {
      List<Integer> where =
          IntStream.range(0, runs.size())
              .filter(i -> runs.get(i).notices().contains(notice))
              .boxed()
              .toList();
      notices.add(where.size() == values.size() ? notice : "with " + labels(where) + ": " + notice);
    }
    List<Integer> unfinished =
        IntStream.range(0, values.size())
            .filter(i -> i >= runs.size() || !runs.get(i).converged())
            .boxed()
            .toList();
    if (!unfinished.isEmpty()) {
      notices.add("the scan is unfinished for " + labels(unfinished));
    }
    return new RunSummary(
        runs.get(0).model(),
        runs.get(0).seed(),
        runs.size() < values.size() || runs.get(runs.size() - 1).ending() == Ending.CANCELLED
            ? Ending.CANCELLED
            : runs.stream().map(RunSummary::ending).max(Comparator.naturalOrder()).orElseThrow(),
        runs.stream().mapToLong(RunSummary::events).sum(),
        runs.stream().mapToDouble(RunSummary::work).sum(),
        runs.stream().mapToDouble(RunSummary::seconds).sum(),
        notices);
  }

  private String labels(List<Integer> indices) {
    return indices.stream()
        .map(i -> Digits.plain(values.get(i)))
        .collect(Collectors.joining(", ", name + " = ", ""));
  }
}
