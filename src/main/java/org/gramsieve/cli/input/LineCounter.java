package org.gramsieve.cli.input;

/**
 * Turns rising UTF-16 offsets into lines and columns, in one pass over a text. Both count from 1,
 * columns in code points. A line ends at LF, CRLF or CR.
 */
public final class LineCounter {
  private final String text;
  private int offset;
  private int line = 1;
  private int column = 1;

  public LineCounter(String text) {
    this.text = text;
  }

  public static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  /** Returns {@code line:column} for an offset that is not before the last one. */
  public String position(int target) {
    for (; offset < target; offset++) {
      char c = text.charAt(offset);
      if (isLineEnd(c) && !text.startsWith("\r\n", offset)) {
        line++;
        column = 1;
      } else if (!Character.isLowSurrogate(c)) {
        column++;
      }
    }
    return line + ":" + column;
  }
}
