package org.kinegrad.language;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds how a file was saved. */
final class Encodings {
  private static final int LONGEST_DECLARATION = 200;
  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml\\s[^>]*\\bencoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

  private Encodings() {}

  static String decode(String fileName, byte[] bytes) {
    Charset marked = marked(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    Charset charset = marked == null ? StandardCharsets.UTF_8 : marked;
    boolean valid = !charset.newDecoder().decode(in, out, true).isError();
    String text =
        valid || marked != null
            ? out.flip().toString()
            : new String(bytes, Charset.forName("windows-1252"));
    // Editors save as UTF-8 under a stale declaration, and other bytes are seldom UTF-8 by chance.
    boolean surelyUtf8 = valid && text.length() < bytes.length;
    String declared = marked == null && !surelyUtf8 ? asDeclared(bytes) : null;
    if (declared != null) {
      text = declared;
    }
    if (text.startsWith("\uFEFF")) {
      text = text.substring(1);
    }
    if (isBinary(text, valid)) {
      throw new ModelException(new Diagnostic(fileName, 1, 1, Message.BINARY.with(), ""));
    }
    if (!valid && marked != null) {
      throw new Problems(new ModelSource(fileName, text))
          .fatal(text.length(), Message.BAD_ENCODING.with(marked));
    }
    return text;
  }

  /** The text of an XML file in the encoding that it declares, or null if it is not in that one. */
  private static @Nullable String asDeclared(byte[] bytes) {
    int length = Math.min(bytes.length, LONGEST_DECLARATION);
    Matcher declaration =
        XML_DECLARATION.matcher(new String(bytes, 0, length, StandardCharsets.ISO_8859_1));
    if (!declaration.lookingAt() || !Charset.isSupported(declaration.group(1))) {
      return null;
    }
    Charset charset = Charset.forName(declaration.group(1));
    if (charset.equals(StandardCharsets.UTF_8)) {
      return null;
    }
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith(declaration.group()) ? text : null;
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  private static @Nullable Charset marked(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return StandardCharsets.UTF_8;
    } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, 0xFF, 0xFE) || startsWithWideAscii(bytes, 0)) {
      return StandardCharsets.UTF_16LE;
    } else if (startsWith(bytes, 0xFE, 0xFF) || startsWithWideAscii(bytes, 1)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 without a mark: two ASCII characters, each beside a zero byte. */
  private static boolean startsWithWideAscii(byte[] bytes, int low) {
    return bytes.length >= 4
        && bytes[low] >= '\t'
        && bytes[low + 2] >= '\t'
        && bytes[1 - low] == 0
        && bytes[3 - low] == 0;
  }

  /** Any bytes decode as Windows-1252, so there a control character is evidence enough. */
  private static boolean isBinary(String text, boolean validUnicode) {
    if (validUnicode) {
      return text.indexOf(0) >= 0;
    }
    return text.chars().anyMatch(c -> c < ' ' && !Character.isWhitespace(c) && c != 0x1A);
  }
}
