package org.kinegrad.cli.output;

import java.util.ArrayList;
import java.util.List;

/** Breaks text into lines at spaces only, so that no word, flag or number is split. */
public final class Lines {
  /** The width that help and tables keep to. */
  public static final int SCREEN = 80;

  private Lines() {}

  /** One line as several, of which all but the first are indented. */
  public static String wrap(String line, int width, int indent) {
    List<String> lines = new ArrayList<>();
    String rest = width(line) > width ? line.stripTrailing() : line;
    while (width(rest) > width) {
      int end = rest.lastIndexOf(' ', rest.offsetByCodePoints(0, width));
      if (end <= indent || rest.substring(0, end).isBlank()) {
        end = rest.indexOf(' ', rest.offsetByCodePoints(0, Math.max(width, indent + 1) - 1) + 1);
      }
      if (end < 0) {
        break;
      }
      lines.add(rest.substring(0, end).stripTrailing());
      rest = " ".repeat(indent) + rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return String.join("\n", lines);
  }

  /** A paragraph that may hold a user's text, with its line end. */
  static String paragraph(String text) {
    return wrap(Names.printable(text), SCREEN, 0) + "\n";
  }

  static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
