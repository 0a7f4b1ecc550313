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
 */
public final class Snippet {
  private final int value;
  private final int start;
  private final int end;
  private final String text;
  private final List<Mark> marks;

  Snippet(int value, int start, int end, String text, List<Mark> marks) {
    this.value = value;
    this.start = start;
    this.end = end;
    this.text = text;
    this.marks = List.copyOf(marks);
  }

  /** Returns which of the values this is cut from, counting from 0. */
  public int value() {
    return value;
  }

  /** Returns the UTF-16 offset in the value at which this starts. */
  public int start() {
    return start;
  }

  /** Returns the UTF-16 offset in the value before which this ends. */
  public int end() {
    return end;
  }

  /** Returns the stretch, encoded and with its tags. */
  public String text() {
    return text;
  }

  /** Returns the marks in order. Their offsets too count from the start of the value. */
  public List<Mark> marks() {
    return marks;
  }

  /** Returns the distance of the closest match in this snippet. */
  public double distance() {
    return marks.stream().mapToDouble(Mark::distance).min().orElseThrow();
  }

  @Override
  public String toString() {
    return "Snippet[value=" + value + ", start=" + start + ", end=" + end + ", text=" + text + "]";
  }
}
