package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BitUtil;
import org.gramsieve.cli.console.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Steps through all lines of a text, empty ones too, in a buffer that grows only to hold the
 * longest. A line ends at LF, CRLF or CR, and is handed on without waiting for what follows it. It
 * stays in UTF-8 unless its text is asked for.
 */
public final class TextLines implements DocumentView {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = ONES << 7;

  private final InputStream in;
  private final LineDecoder decoder;
  private final LineScreen screen;
  private byte[] buffer;
  private int limit;
  private int nextStart;
  private boolean afterReturn;

  /** What the screen returned last, which holds for all lines up to that place. */
  private int nextPassing = -1;

  // Of the current line.
  private long line;
  private int start;
  private int end;
  private boolean isAscii;
  private boolean passedScreen;
  private @Nullable String text;

  TextLines(InputStream utf8, int bufferBytes, LineDecoder decoder, LineScreen screen) {
    this.in = utf8;
    this.buffer = new byte[bufferBytes];
    this.decoder = decoder;
    this.screen = screen;
  }

  /** Moves to the next line, and returns false if none is left. */
  boolean next() throws IOException {
    start = nextStart;
    if (start == limit && !fill()) {
      return false;
    }
    if (afterReturn && buffer[start] == '\n' && ++start == limit && !fill()) {
      return false;
    }
    findEnd();
    if (nextPassing < start) {
      nextPassing = screen.next(buffer, start, limit);
    }
    passedScreen = nextPassing < end || !isAscii;
    afterReturn = end < limit && buffer[end] == '\r';
    nextStart = Math.min(limit, end + 1);
    text = null;
    line++;
    return true;
  }

  /** Returns the number of the current line, from 1. */
  @Override
  public long line() {
    return line;
  }

  @Override
  public TextDocument document() {
    return new TextDocument(line, null, List.of(text()));
  }

  public String text() {
    if (text == null) {
      text =
          isAscii
              ? new String(buffer, start, end - start, ISO_8859_1)
              : decoder.decode(buffer, start, end, line);
    }
    return text;
  }

  /** Must be called before {@link #ending}. */
  Verbatim verbatim() {
    return isAscii ? new Verbatim(text(), text()) : Verbatim.of(text(), buffer, start, end);
  }

  /**
   * Returns what ends the line, which is nothing at the end of the text. After a CR it may wait.
   */
  String ending() throws IOException {
    if (!afterReturn) {
      return end < limit ? "\n" : "";
    }
    if (nextStart == limit) {
      int length = end - start;
      fill();
      end = start + length;
      nextStart = end + 1;
    }
    return nextStart < limit && buffer[nextStart] == '\n' ? "\r\n" : "\r";
  }

  /** Whether the line may match. An empty one never does, and any that is not ASCII may. */
  public boolean passedScreen() {
    return passedScreen;
  }

  public boolean isAscii() {
    return isAscii;
  }

  /** Returns the array that holds the line, from {@link #start} to {@link #end}. */
  public byte[] buffer() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  private void findEnd() throws IOException {
    isAscii = true;
    for (int at = start; ; ) {
      at = nextUnusual(buffer, at, limit, isAscii ? HIGH_BITS : 0);
      if (at == limit) {
        int length = at - start;
        boolean more = fill();
        at = start + length;
        if (!more) {
          end = at;
          return;
        }
      } else if (buffer[at] == '\n' || buffer[at] == '\r') {
        end = at;
        return;
      } else {
        isAscii &= buffer[at++] >= 0;
      }
    }
  }

  /** Skips bytes that are above CR and have none of these bits, and may stop earlier. */
  private static int nextUnusual(byte[] bytes, int from, int to, long bits) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) BitUtil.VH_LE_LONG.get(bytes, at);
      // A byte up to CR borrows, which may flag the bytes above it, but the lowest flag is true.
      long flags = ((word - ('\r' + 1) * ONES) & ~word & HIGH_BITS) | (word & bits);
      if (flags != 0) {
        return at + (Long.numberOfTrailingZeros(flags) >>> 3);
      }
    }
    return at;
  }

  /** Moves the current line to the front, reads on, and returns false at the end of the text. */
  private boolean fill() throws IOException {
    nextPassing = -1;
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, limit - start);
      limit -= start;
      start = 0;
    } else if (limit > TextInput.MAX_CHARS) {
      throw new IOException(
          ("line " + (line + 1) + " has more than ")
              + (Printable.count(TextInput.MAX_CHARS, "byte") + "; split it"));
    } else if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, (int) Math.min(2L * limit, TextInput.MAX_CHARS + 1L));
    }
    int count = in.read(buffer, limit, buffer.length - limit);
    limit += Math.max(0, count);
    return count >= 0;
  }
}
