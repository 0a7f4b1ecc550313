package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** Decodes single lines of UTF-8 as a {@link DecodingReader} does blocks. */
final class LineDecoder {
  private final FileNotes notes;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private boolean hasBadBytes;
  private boolean warned;

  /** If the file {@code hasBadBytes}, a line that is UTF-8 may be so by accident. */
  LineDecoder(boolean hasBadBytes, FileNotes notes) {
    this.hasBadBytes = hasBadBytes;
    this.notes = notes;
  }

  String decode(byte[] line, int from, int to, long number) {
    String text = new String(line, from, to - from, UTF_8);
    if (!hasBadBytes && text.indexOf('\uFFFD') < 0) {
      return text;
    }
    ByteBuffer bytes = ByteBuffer.wrap(line, from, to - from).slice();
    CharBuffer chars = CharBuffer.allocate(to - from);
    if (decoder.reset().decode(bytes, chars, true).isError()) {
      if (!warned) {
        notes.warn(number, DecodingReader.badByte(bytes, UTF_8));
      }
      warned = true;
      hasBadBytes = true;
    }
    if (hasBadBytes) {
      MixedUtf8.mend(decoder, bytes, chars, true);
    }
    return chars.flip().toString();
  }
}
