package org.gramsieve.cli.input;

/**
 * Turns rising UTF-16 offsets into lines and columns, in one pass over a text. Both count from 1,
 * columns in code points. A line ends at LF, CRLF or CR.
 */
public final class LineCounter {
  private final String text;
  private int offset;
  private long line;
  private int column = 1;

  public LineCounter(String text) {
    this(text, 1);
  }

  /** Starts on a text that begins on this line of its file. */
  public LineCounter(String text, long firstLine) {
    this.text = text;
    this.line = firstLine;
  }

  public static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  /** Counts the line ends in a stretch of text, but no more than {@code enough}. */
  public static int lineEnds(String text, int from, int to, int enough) {
    int count = 0;
    for (int at = from; at < to && count < enough; at++) {
      count += isLineEnd(text.charAt(at)) && !text.startsWith("\r\n", at) ? 1 : 0;
    }
    return count;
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
