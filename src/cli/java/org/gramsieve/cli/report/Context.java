package org.gramsieve.cli.report;

import static org.gramsieve.cli.input.LineCounter.isLineEnd;

/** Cuts out what stands beside a place on its line. A cut falls between words where it can. */
public final class Context {
  private static final String CUT = "…";
  private static final int MAX_WORD_LENGTH = 15;

  private Context() {}

  /** Whether the line that holds an offset has at most this many characters. */
  static boolean lineFits(String text, int offset, int length) {
    int start = offset;
    while (start > 0 && offset - start <= length && !isLineEnd(text.charAt(start - 1))) {
      start--;
    }
    int end = offset;
    while (end < text.length() && end - start <= length && !isLineEnd(text.charAt(end))) {
      end++;
    }
    return end - start <= length;
  }

  /** Returns at most {@code width} characters before an offset, and a sign if there are more. */
  public static String before(String text, int offset, int width) {
    int start = offset;
    while (start > 0 && !isLineEnd(text.charAt(start - 1))) {
      if (offset - start == width) {
        for (int i = start; i < Math.min(offset, start + MAX_WORD_LENGTH); i++) {
          if (text.charAt(i - 1) == ' ') {
            return CUT + text.substring(i, offset);
          }
        }
        start += Character.isLowSurrogate(text.charAt(start)) ? 1 : 0;
        return CUT + text.substring(start, offset);
      }
      start--;
    }
    return text.substring(start, offset);
  }

  /** Returns at most {@code width} characters from an offset, and a sign if there are more. */
  public static String after(String text, int offset, int width) {
    int end = offset;
    while (end < text.length() && !isLineEnd(text.charAt(end))) {
      if (end - offset == width) {
        for (int i = end; i > Math.max(offset, end - MAX_WORD_LENGTH); i--) {
          if (text.charAt(i) == ' ') {
            return text.substring(offset, i) + CUT;
          }
        }
        end -= Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
        return text.substring(offset, end) + CUT;
      }
      end++;
    }
    return text.substring(offset, end);
  }
}
