package org.gramsieve.match.word;

import org.gramsieve.match.Internal;

/** The UTF-16 units {@code [start, end)} of a query's text. */
@Internal
public record Stretch(int start, int end) {
  boolean holds(Stretch other) {
    return start <= other.start && other.end <= end;
  }

  /** Returns this part of a text, as far as the text has it. */
  public String of(String text) {
    int to = Math.min(text.length(), end);
    return text.substring(Math.min(to, start), to);
  }
}
