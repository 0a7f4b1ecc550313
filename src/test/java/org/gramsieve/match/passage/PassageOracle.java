package org.gramsieve.match.passage;

import java.util.ArrayList;
import java.util.List;

/** Finds shared passages by asking, of stretch after stretch, whether the text holds it. */
public final class PassageOracle {
  private PassageOracle() {}

  /**
   * Returns the start and end in the value, in UTF-16 units, of each passage. Nothing is folded.
   */
  public static List<List<Integer>> find(String text, int minLength, String value) {
    List<List<Integer>> found = new ArrayList<>();
    for (int start = 0; start < value.length(); start = value.offsetByCodePoints(start, 1)) {
      int end = start;
      while (end < value.length()
          && text.contains(value.substring(start, value.offsetByCodePoints(end, 1)))) {
        end = value.offsetByCodePoints(end, 1);
      }
      boolean inside =
          start > 0 && text.contains(value.substring(value.offsetByCodePoints(start, -1), end));
      if (!inside && value.codePointCount(start, end) >= minLength) {
        found.add(List.of(start, end));
      }
    }
    return found;
  }
}
