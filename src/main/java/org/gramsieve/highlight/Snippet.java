package org.gramsieve.highlight;

import java.util.List;

/**
 * A short stretch of one value around its matches.
 *
 * <pre>{@code
 * for (Snippet snippet : highlighter.snippets(query, text)) {
 *   System.out.println((snippet.start() > 0 ? "… " : "") + snippet.text());
 * }
 * }</pre>
 *
 * @param value which of the values it is cut from, counting from 0
 * @param start the UTF-16 offset in that value at which it starts
 * @param end the offset before which it ends
 * @param text the stretch, encoded and with its tags
 * @param marks the marks in it, in order; their offsets too count from the start of the value
 */
public record Snippet(int value, int start, int end, String text, List<Mark> marks) {
  /** Returns the distance of the closest match in this snippet. */
  public double distance() {
    return marks.stream().mapToDouble(Mark::distance).min().orElseThrow();
  }
}
