package org.gramsieve.cli.input;

import static org.gramsieve.cli.input.LineCounter.isLineEnd;

import java.io.IOException;
import java.io.Reader;

/**
 * Reads one line at a time as a stream of its own, so that a long line is never copied whole. A
 * line ends at LF, CRLF or CR.
 */
final class LineReader extends Reader {
  private static final char DOS_END_OF_FILE = 0x1A;

  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int limit;
  private long line = 1;
  private boolean insideLine;

  LineReader(Reader in) {
    this.in = in;
  }

  /** Moves to the start of the next line that is not blank, and returns false if none is left. */
  boolean nextLine() throws IOException {
    boolean afterReturn = false;
    for (; hasMore(); position++) {
      char c = buffer[position];
      if (isLineEnd(c)) {
        line += c == '\n' && afterReturn ? 0 : 1;
        insideLine = false;
      } else if (!insideLine && !isBlank(c)) {
        insideLine = true;
        return true;
      }
      afterReturn = c == '\r';
    }
    return false;
  }

  /** Returns the number of the current line, from 1. */
  long line() {
    return line;
  }

  /**
   * Whether a character shows nothing. Joined files have byte-order marks in their middle, and
   * rotated logs zeros at their start.
   */
  static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || "\0\u00AD\u200B\u2060\uFEFF".indexOf(c) >= 0
        || c == DOS_END_OF_FILE;
  }

  /** Drops the {@link #isBlank} characters at both ends of a text. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!hasMore() || isLineEnd(buffer[position])) {
      return -1;
    }
    int start = position;
    int end = Math.min(limit, start + length);
    while (position < end && !isLineEnd(buffer[position])) {
      position++;
    }
    System.arraycopy(buffer, start, target, offset, position - start);
    return position - start;
  }

  /** Leaves the underlying reader open, for the next line. */
  @Override
  public void close() {}

  private boolean hasMore() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return position < limit;
  }
}
