package org.kinegrad.cli.command;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.kinegrad.cli.compile.ModelCache;
import org.kinegrad.cli.output.Lines;
import org.kinegrad.cli.output.Names;

/**
 * What a command runs in.
 *
 * @param out receives the results
 * @param err receives everything else
 * @param terminalColumns the width of {@code err}, or zero if it is not a terminal
 * @param backends where samples are drawn; null for local threads
 */
public record Surroundings(
    PrintWriter out,
    PrintWriter err,
    int terminalColumns,
    ModelCache cache,
    @Nullable BackendFactory backends) {
  private static final int INDENT = 2;

  /** Writes a message of some kind, such as a notice, after the results written so far. */
  void tell(String kind, String message) {
    out.flush();
    String line = kind + ": " + Names.printable(message);
    // A terminal would break the line inside a word, but a log or a program wants it whole.
    err.print((terminalColumns > INDENT ? Lines.wrap(line, terminalColumns, INDENT) : line) + "\n");
    err.flush();
  }
}
