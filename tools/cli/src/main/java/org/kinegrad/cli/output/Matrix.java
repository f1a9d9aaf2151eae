package org.kinegrad.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kinegrad.Estimate;

/** A symmetric matrix of estimates, printed whole. */
final class Matrix {
  private final Set<String> names = new LinkedHashSet<>();
  private final Map<List<String>, Estimate> entries = new HashMap<>();

  void put(String row, String column, Estimate estimate) {
    names.add(row);
    names.add(column);
    entries.put(List.of(row, column), estimate);
    entries.put(List.of(column, row), estimate);
  }

  /** The table, if it fits the screen. */
  Optional<Table> square() {
    if (names.size() > Lines.SCREEN / 4) {
      return Optional.empty();
    }
    List<String> headings = new ArrayList<>(names);
    headings.add(0, "");
    Table table = new Table("l" + "r".repeat(names.size()), headings);
    for (String row : names) {
      List<String> cells = new ArrayList<>(List.of(row));
      for (String column : names) {
        Estimate estimate = entries.get(List.of(row, column));
        cells.add(estimate == null ? "" : Digits.interval(estimate));
      }
      table.add(cells);
    }
    return Optional.of(table).filter(Table::fitsScreen);
  }
}
