package org.gramsieve.cli.input;

import static org.gramsieve.cli.input.LineCounter.isLineEnd;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.cli.console.Printable;

/**
 * Steps through all lines of a text, empty ones too, in a buffer that grows only to hold the
 * longest. A line ends at LF, CRLF or CR, and is handed on without waiting for what follows it.
 */
public final class TextLines implements DocumentView {
  private static final int BUFFER_CHARS = 1 << 14;

  private final Reader in;
  private final LineScreen screen;
  private char[] buffer = new char[BUFFER_CHARS];
  private int limit;
  private int start;
  private int end;
  private int nextStart;
  private long line;
  private boolean afterReturn;
  private boolean passedScreen;

  TextLines(Reader in, LineScreen screen) {
    this.in = in;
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
    end = screen.nextStop(buffer, start, limit);
    // A line that runs past the buffer passes unseen, which is rare and never wrong.
    passedScreen = end == limit || !isLineEnd(buffer[end]);
    if (passedScreen) {
      findEnd();
    }
    afterReturn = end < limit && buffer[end] == '\r';
    nextStart = Math.min(limit, end + 1);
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
    return new String(buffer, start, end - start);
  }

  /**
   * Returns what ends the line, which is nothing at the end of the text. After a CR it may wait.
   */
  public String ending() throws IOException {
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

  /** Whether the line may match. An empty one never does. */
  public boolean passedScreen() {
    return passedScreen;
  }

  /** Returns the array that holds the line, from {@link #start} to {@link #end}. */
  public char[] buffer() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  private void findEnd() throws IOException {
    for (boolean more = true; more; ) {
      end = lineEnd(buffer, end, limit);
      int length = end - start;
      more = end == limit && fill();
      end = start + length;
    }
  }

  private static int lineEnd(char[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text[at] <= '\r' && isLineEnd(text[at])) {
        return at;
      }
    }
    return to;
  }

  /** Moves the current line to the front, reads on, and returns false at the end of the text. */
  private boolean fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, limit - start);
      limit -= start;
      start = 0;
    } else if (limit > TextInput.MAX_CHARS) {
      throw new IOException(
          ("line " + (line + 1) + " has more than ")
              + (Printable.count(TextInput.MAX_CHARS, "character") + "; split it"));
    } else if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, (int) Math.min(2L * limit, TextInput.MAX_CHARS + 1L));
    }
    int count = in.read(buffer, limit, buffer.length - limit);
    limit += Math.max(0, count);
    return count >= 0;
  }
}
