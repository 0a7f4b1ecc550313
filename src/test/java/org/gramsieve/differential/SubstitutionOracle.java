package org.gramsieve.differential;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;

/** Tries to build a one-to-one renaming at every start. */
final class SubstitutionOracle {
  private SubstitutionOracle() {}

  static List<Integer> starts(int[] pattern, int[] text, Span span) {
    return IntStream.rangeClosed(0, text.length - pattern.length)
        .filter(start -> isEdge(text, start, span) && isEdge(text, start + pattern.length, span))
        .filter(start -> renames(pattern, text, start))
        .boxed()
        .toList();
  }

  private static boolean isEdge(int[] text, int at, Span span) {
    return span == Span.ANY
        || at == 0
        || at == text.length
        || (span == Span.WORDS
            && !(Unicode.isWordCharacter(text[at - 1]) && Unicode.isWordCharacter(text[at])));
  }

  private static boolean renames(int[] pattern, int[] text, int start) {
    Map<Integer, Integer> forth = new HashMap<>();
    Map<Integer, Integer> back = new HashMap<>();
    for (int i = 0; i < pattern.length; i++) {
      int from = text[start + i];
      int to = pattern[i];
      if (forth.computeIfAbsent(from, key -> to) != to
          || back.computeIfAbsent(to, key -> from) != from) {
        return false;
      }
    }
    return true;
  }
}
