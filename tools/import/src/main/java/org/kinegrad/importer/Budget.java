package org.kinegrad.importer;

/**
 * Counts a file's size as it is read, so that one which is too large is refused before it fills the
 * heap.
 */
final class Budget {
  private static final int MOST_TERMS = 5_000_000;

  // Generous estimates of what each thing takes up until the parser has checked the text.
  private static final int BYTES_PER_CHARACTER = 3;
  private static final int BYTES_PER_TERM = 200;
  private static final int BYTES_PER_ITEM = 200;
  private static final int BYTES_PER_COMPONENT = 1000;
  private static final int BYTES_PER_LINE = 1800;

  private final Findings findings;
  private final long heap;
  private long terms;
  private long bytes;

  /** A budget for a text, in the heap of this JVM. */
  Budget(String text, Findings findings) {
    this.findings = findings;
    heap = Runtime.getRuntime().maxMemory();
    bytes = (long) BYTES_PER_CHARACTER * text.length();
  }

  /** Counts the operations and operands of a formula. */
  void terms(int count, Origin origin) {
    terms += count;
    if (terms > MOST_TERMS) {
      throw findings.fatal(
          origin, "the model's formulas expand to more than " + MOST_TERMS + " terms");
    }
    spend((long) BYTES_PER_TERM * count, origin);
  }

  /** Counts elements and attributes of XML, or the members of a list. */
  void items(int count, Origin origin) {
    spend((long) BYTES_PER_ITEM * count, origin);
  }

  /** Counts text that is kept, in a buffer that may be twice as long and two bytes wide. */
  void characters(int count, Origin origin) {
    spend(2L * BYTES_PER_CHARACTER * count, origin);
  }

  /** Counts an element of SBML that JSBML holds too. */
  void component(Origin origin) {
    spend(BYTES_PER_COMPONENT, origin);
  }

  /** Counts a species, a reaction or the like of a {@code .net} file. */
  void line(Origin origin) {
    spend(BYTES_PER_LINE, origin);
  }

  private void spend(long more, Origin origin) {
    bytes += more;
    if (bytes > heap) {
      throw findings.fatal(
          origin.named(""),
          "the model is too large to import in %s MB of memory; give Java more with -Xmx"
              .formatted(heap >> 20));
    }
  }
}
