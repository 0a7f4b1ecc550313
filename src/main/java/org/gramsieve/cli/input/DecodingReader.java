package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes, drops a byte-order mark, and warns of the first bytes that do not fit the
 * encoding. In UTF-8 each such byte is read as Windows-1252, which serves a file in that encoding
 * as well as a UTF-8 file with a few broken bytes. In other encodings they become U+FFFD.
 */
final class DecodingReader extends Reader {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String WINDOWS_CHARACTERS = windowsCharacters();

  /** What follows a word in Windows-1252 and has the bits of a UTF-8 continuation byte. */
  private static final String AFTER_A_WORD = "‘’“”«»‹›…–—®™©°²³\u00A0";

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final FileNotes notes;
  private final boolean live;
  private final ByteBuffer bytes;
  private final CharBuffer chars;
  private boolean started;
  private boolean ended;
  private boolean warned;
  private long linesBeforeBlock;
  private @Nullable LongSupplier linesRead;

  /** If {@code live}, it decodes what has arrived, and does not wait for a full block. */
  DecodingReader(InputStream in, Charset charset, int blockBytes, boolean live, FileNotes notes) {
    this.live = live;
    this.in = in;
    this.decoder = charset.newDecoder();
    this.notes = notes;
    this.bytes = ByteBuffer.allocate(blockBytes);
    this.chars = CharBuffer.allocate(blockBytes * (int) Math.ceil(decoder.maxCharsPerByte()));
    chars.flip();
  }

  /** Saves a pass over the text, if the caller counts the line ends in all that it has read. */
  void takeLineCountFrom(LongSupplier count) {
    linesRead = count;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeBlock();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void decodeBlock() throws IOException {
    int count =
        live
            ? in.read(bytes.array(), bytes.position(), bytes.remaining())
            : in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < (live ? 0 : bytes.remaining());
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    if (result.isError()) {
      warnOnce();
      if (decoder.charset().equals(UTF_8)) {
        mendUtf8();
      } else {
        for (; result.isError(); result = decoder.decode(bytes, chars, ended)) {
          chars.put('\uFFFD');
          bytes.position(bytes.position() + result.length());
        }
      }
    }
    linesBeforeBlock += warned || linesRead != null ? 0 : linesDecoded();
    bytes.compact();
    chars.flip();
    if (!started && chars.hasRemaining() && chars.get(0) == '\uFEFF') {
      chars.get();
    }
    started |= chars.limit() > 0;
  }

  /** Decodes the rest of a block, from its first byte that is not UTF-8. */
  private void mendUtf8() {
    boolean holdsUtf8 = holdsCertainUtf8(0);
    CoderResult result;
    do {
      chars.put(WINDOWS_CHARACTERS.charAt(bytes.get() & 0xFF));
      int from = chars.position();
      result = decoder.decode(bytes, chars, ended);
      holdsUtf8 |= holdsCertainUtf8(from);
    } while (result.isError());
    if (!holdsUtf8) {
      chars.clear();
      for (int i = 0; i < bytes.position(); i++) {
        chars.put(WINDOWS_CHARACTERS.charAt(bytes.get(i) & 0xFF));
      }
    }
  }

  /**
   * Whether the characters decoded since {@code from} show that the block is meant as UTF-8. Some
   * do not: the Windows-1252 bytes of a letter and a closing quote, as in {@code Fuß“}, are UTF-8
   * by accident.
   */
  private boolean holdsCertainUtf8(int from) {
    for (int i = from; i < chars.position(); i++) {
      char c = chars.get(i);
      if (c < 0x80) {
        continue;
      }
      boolean latinOrPunctuation = c < 0x180 || (c >= 0x2000 && c < 0x3000);
      if (latinOrPunctuation || !followsWords(c) || (c >= 0x800 && !followsWords(c >> 6))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the continuation byte for the low six bits is a mark that follows a word. */
  private static boolean followsWords(int bits) {
    return AFTER_A_WORD.indexOf(WINDOWS_CHARACTERS.charAt(0x80 | (bits & 0x3F))) >= 0;
  }

  private void warnOnce() {
    if (!warned) {
      warned = true;
      notes.warn(
          (linesRead == null ? linesBeforeBlock : linesRead.getAsLong()) + linesDecoded() + 1,
          String.format(
              Locale.ROOT,
              "byte 0x%02X is not %s, so such bytes are read as %s; name another encoding with"
                  + " --encoding",
              bytes.get(bytes.position()),
              decoder.charset(),
              decoder.charset().equals(UTF_8) ? "Windows-1252" : "U+FFFD"));
    }
  }

  private int linesDecoded() {
    char[] array = chars.array();
    int lines = 0;
    for (int i = 0, end = chars.position(); i < end; i++) {
      lines += array[i] == '\n' ? 1 : 0;
    }
    return lines;
  }

  private static String windowsCharacters() {
    byte[] all = new byte[256];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) i;
    }
    return new String(all, WINDOWS_1252);
  }
}
