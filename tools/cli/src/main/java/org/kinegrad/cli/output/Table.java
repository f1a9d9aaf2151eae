package org.kinegrad.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Text in aligned columns, with a caption above and notes below. */
final class Table {
  /** A table of more rows is long, and shows its leading rows unless all are asked for. */
  static final int LONG = 60;

  static final String HOW_TO_GET_ALL = "For every row add --all-rows.";

  /** A last column of text is wrapped only if that leaves it this much room. */
  private static final int LEAST_WRAPPED = 16;

  private final String alignment;
  private final int[] widths;
  private final List<List<String>> pending = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private String caption = "";

  /** A table with a letter for each column: {@code l} or {@code r} for the side it keeps to. */
  Table(String alignment, List<String> headings) {
    this.alignment = alignment;
    widths = new int[alignment.length()];
    add(headings);
  }

  Table(String alignment, String... headings) {
    this(alignment, List.of(headings));
  }

  /** Tables with the same headings as one, with a first column that tells them apart. */
  static Table stack(String heading, List<String> labels, List<Table> tables) {
    Table first = tables.get(0);
    Table all = new Table("r" + first.alignment, prefixed(heading, first.pending.get(0)));
    for (int i = 0; i < tables.size(); i++) {
      String label = labels.get(i);
      tables.get(i).pending.stream().skip(1).forEach(row -> all.add(prefixed(label, row)));
      all.notes.addAll(tables.get(i).notes);
    }
    return all;
  }

  private static List<String> prefixed(String cell, List<String> row) {
    return Stream.concat(Stream.of(cell), row.stream()).toList();
  }

  Table caption(String text) {
    caption = text;
    return this;
  }

  Table note(String text) {
    notes.add(text);
    return this;
  }

  void add(String... cells) {
    add(List.of(cells));
  }

  void add(List<String> cells) {
    List<String> row =
        cells.stream().map(c -> Names.printable(c).replace('\n', ' ').replace('\t', ' ')).toList();
    for (int i = 0; i < row.size(); i++) {
      widths[i] = Math.max(widths[i], Lines.width(row.get(i)));
    }
    pending.add(row);
  }

  boolean fitsScreen() {
    return Arrays.stream(widths).sum() + 2 * (widths.length - 1) <= Lines.SCREEN;
  }

  /** Writes the caption, the rows and the notes. */
  void write(PrintWriter out) {
    if (!caption.isEmpty()) {
      out.print(Lines.paragraph(caption));
    }
    flush(out);
    if (!notes.isEmpty()) {
      out.print('\n');
      notes.forEach(note -> out.print(Lines.paragraph(note)));
    }
  }

  /** Writes the rows added since the last call. Columns never become narrower. */
  void flush(PrintWriter out) {
    int last = widths.length - 1;
    int indent = Arrays.stream(widths, 0, last).sum() + 2 * last;
    boolean wraps = alignment.charAt(last) == 'l' && indent + LEAST_WRAPPED <= Lines.SCREEN;
    for (List<String> row : pending) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String cell = row.get(i);
        String padding = " ".repeat(widths[i] - Lines.width(cell));
        line.append(alignment.charAt(i) == 'r' ? padding + cell : cell + padding).append("  ");
      }
      String text = line.toString().stripTrailing();
      out.print((wraps ? Lines.wrap(text, Lines.SCREEN, indent) : text) + "\n");
    }
    pending.clear();
  }
}
