package org.kinegrad.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.kinegrad.RunSummary;

/** The answers for the values of a scan, one after another, with a column for the value. */
public final class ScanAnswer extends Answer {
  private final Scan scan;
  private final List<Answer> parts;
  private final RunSummary summary;
  private final String column;

  /** The answers for the first values of a scan; it may have been stopped before the others. */
  public ScanAnswer(Scan scan, List<Answer> parts) {
    super(parts.get(0).question());
    this.scan = scan;
    this.parts = parts;
    summary = scan.summary(parts.stream().map(Answer::summary).toList());
    column = scan.column(parts.get(0).results().names());
  }

  /** What was scanned. */
  public Scan scan() {
    return scan;
  }

  /** The answer for each value. */
  public List<Answer> parts() {
    return parts;
  }

  @Override
  public RunSummary summary() {
    return summary;
  }

  @Override
  Rows<?> results() {
    return joined(Answer::results);
  }

  @Override
  Rows<?> csv() {
    return joined(Answer::csv);
  }

  @Override
  void moreFields(Json json) throws IOException {
    json.field("scan", column);
  }

  @Override
  Map<String, Rows<?>> moreArrays() {
    Map<String, Rows<?>> arrays = new LinkedHashMap<>();
    for (String name : parts.get(0).moreArrays().keySet()) {
      arrays.put(name, joined(part -> part.moreArrays().getOrDefault(name, part.results())));
    }
    return arrays;
  }

  @Override
  String subject() {
    return parts.get(0).subject() + ", for each " + scan.name();
  }

  @Override
  List<Table> tables(boolean allRows) {
    List<String> labels = scan.values().stream().map(Digits::plain).toList();
    List<Table> tables = parts.stream().map(part -> part.tables(allRows).get(0)).toList();
    return List.of(Table.stack(scan.name(), labels, tables));
  }

  /** Answers that have several tables each cannot share one, and follow one another. */
  @Override
  void writeTables(boolean allRows, PrintWriter out) {
    if (parts.get(0) instanceof SimulationAnswer || parts.get(0) instanceof SensitivityAnswer) {
      super.writeTables(allRows, out);
      return;
    }
    for (int i = 0; i < parts.size(); i++) {
      out.print(Lines.paragraph((i > 0 ? "\n" : "") + "== " + scan.label(i) + " ==") + "\n");
      parts.get(i).writeTables(allRows, out);
    }
  }

  private Rows<?> joined(Function<Answer, Rows<?>> rows) {
    return Rows.joined(column, scan.values(), parts.stream().<Rows<?>>map(rows).toList());
  }
}
