package org.kinegrad.importer;

/**
 * Counts a file's size as it is read, so that one which is too large is refused before it fills the
 * heap.
 */
final class Budget {
  private static final int MOST_TERMS = 5_000_000;

  // What each thing takes until the parser has checked the text, measured on the largest files
  // that a heap of 512 MB can import.
  private static final int BYTES_PER_CHARACTER = 3;
  private static final int BYTES_PER_TERM = 200;
  private static final int BYTES_PER_ITEM = 150;
  private static final int BYTES_PER_DECLARATION = 2000;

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

  /** Counts elements of XML, or the members of a list. */
  void items(int count, Origin origin) {
    spend((long) BYTES_PER_ITEM * count, origin);
  }

  /** Counts a species, a reaction or the like. */
  void declaration(Origin origin) {
    spend(BYTES_PER_DECLARATION, origin);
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
