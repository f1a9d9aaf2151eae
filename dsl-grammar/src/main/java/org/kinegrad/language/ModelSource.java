package org.kinegrad.language;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The text of a model.
 *
 * @param fileName what diagnostics call it
 */
public record ModelSource(String fileName, String text) {
  /**
   * Reads and decodes a file.
   *
   * @throws ModelException if it is larger than 64 MB or is not text
   */
  public static ModelSource read(Path path) throws IOException {
    requireSize(path.toString(), Files.size(path));
    // A pipe has no size, so the read is bounded as well.
    try (InputStream in = Files.newInputStream(path)) {
      return decode(path.toString(), in.readNBytes(Limits.FILE_BYTES + 1));
    }
  }

  /**
   * Decodes by the byte-order mark; without one, as UTF-8 if it is valid, and else in the encoding
   * that an XML file declares or as Windows-1252.
   *
   * @throws ModelException if the bytes are more than 64 MB or are not text
   */
  public static ModelSource decode(String fileName, byte[] bytes) {
    requireSize(fileName, bytes.length);
    return new ModelSource(fileName, Encodings.decode(fileName, bytes));
  }

  static void requireSize(String fileName, long size) {
    if (size > Limits.FILE_BYTES) {
      throw new ModelException(
          new Diagnostic(fileName, 1, 1, Message.FILE_TOO_LARGE.with(Limits.FILE_MEGABYTES), ""));
    }
  }
}
