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

/**
 * Decodes bytes, drops a byte-order mark, and warns of the first bytes that do not fit the
 * encoding. In UTF-8 they are read as {@link MixedUtf8}; in other encodings they become U+FFFD.
 */
final class DecodingReader extends Reader {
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
        MixedUtf8.mend(decoder, bytes, chars, ended);
      } else {
        for (; result.isError(); result = decoder.decode(bytes, chars, ended)) {
          chars.put('\uFFFD');
          bytes.position(bytes.position() + result.length());
        }
      }
    }
    linesBeforeBlock += warned ? 0 : linesDecoded();
    bytes.compact();
    chars.flip();
    if (!started && chars.hasRemaining() && chars.get(0) == '\uFEFF') {
      chars.get();
    }
    started |= chars.limit() > 0;
  }

  private void warnOnce() {
    if (!warned) {
      warned = true;
      notes.warn(linesBeforeBlock + linesDecoded() + 1, badByte(bytes, decoder.charset()));
    }
  }

  /** Says that the next byte does not fit the encoding. */
  static String badByte(ByteBuffer bytes, Charset charset) {
    return String.format(
        Locale.ROOT,
        "byte 0x%02X is not %s, so such bytes are read as %s; name another encoding with"
            + " --encoding",
        bytes.get(bytes.position()),
        charset,
        charset.equals(UTF_8) ? "Windows-1252" : "U+FFFD");
  }

  private int linesDecoded() {
    char[] array = chars.array();
    int lines = 0;
    for (int i = 0, end = chars.position(); i < end; i++) {
      lines += array[i] == '\n' ? 1 : 0;
    }
    return lines;
  }
}
