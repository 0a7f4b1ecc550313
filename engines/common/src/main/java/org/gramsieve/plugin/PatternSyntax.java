package org.gramsieve.plugin;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.RegExp;

/**
 * Rewrites the patterns of the engines' term-level queries in the syntax that the library reads,
 * which has no optional operators and no switch for case.
 */
final class PatternSyntax {
  /** The flag of the operator {@code ~} in Lucene 9, and the one that replaced it in Lucene 10. */
  private static final int COMPLEMENT = 0x2 | 0x10000;

  private PatternSyntax() {}

  /** Returns a regular expression that matches what the wildcard pattern does, in any case. */
  static String wildcardInAnyCase(String wildcard) {
    StringBuilder out = new StringBuilder();
    int[] in = wildcard.codePoints().toArray();
    for (int i = 0; i < in.length; i++) {
      switch (in[i]) {
        case '*' -> out.append(".*");
        case '?' -> out.append('.');
        case '\\' -> appendLiteral(out, i + 1 < in.length ? in[++i] : '\\', true);
        default -> appendLiteral(out, in[i], true);
      }
    }
    return out.toString();
  }

  /**
   * Returns the same expression without optional operators. One that is malformed stays so.
   *
   * @param operators the flags of {@link RegExp} that say which optional operators are on
   * @throws IllegalArgumentException if it uses one that has no plain equivalent
   */
  static String regexp(String regexp, int operators, boolean anyCase) {
    StringBuilder out = new StringBuilder();
    int i = 0;
    while (i < regexp.length()) {
      int c = regexp.codePointAt(i);
      int end = i + Character.charCount(c);
      if (c == '\\' && end < regexp.length()) {
        end = regexp.offsetByCodePoints(end, 1);
        out.append(regexp, i, end);
      } else if (c == '"' && regexp.indexOf('"', end) >= 0) {
        end = regexp.indexOf('"', end) + 1;
        out.append('(');
        regexp.substring(i + 1, end - 1).codePoints().forEach(q -> appendLiteral(out, q, anyCase));
        out.append(')');
      } else if (c == '[') {
        end = appendClass(out, regexp, i, anyCase);
      } else if (c == '@' && (operators & RegExp.ANYSTRING) != 0) {
        out.append("(.*)");
      } else if (isOptionalOperator(c, operators)) {
        throw new IllegalArgumentException(
            "a sieve field does not support the operator "
                + Character.toString(c)
                + " in a regexp; to search for the character, escape it or set [flags] to NONE");
      } else if (Character.isLetter(c)) {
        appendLiteral(out, c, anyCase);
      } else {
        out.appendCodePoint(c);
      }
      i = end;
    }
    return out.toString();
  }

  /** Says whether an expression that the library has accepted matches the empty text. */
  static boolean matchesEmptyText(String regexp) {
    Automaton automaton = new RegExp(regexp, RegExp.NONE).toAutomaton();
    return automaton.getNumStates() > 0 && automaton.isAccept(0);
  }

  /**
   * Returns an expression for all texts within some edits of a stretch of code points. The edits
   * are shared out between its two halves in every way, which keeps the expression short.
   *
   * @param swaps whether a swap of neighbours is one edit
   */
  static String near(int[] text, int from, int to, int edits, boolean swaps) {
    if (edits == 0) {
      StringBuilder literal = new StringBuilder();
      Arrays.stream(text, from, to).forEach(c -> appendLiteral(literal, c, false));
      return literal.toString();
    }
    StringJoiner any = new StringJoiner("|", "(", ")");
    if (to - from <= 1) {
      any.add(".{0," + edits + "}");
      for (int before = 0; from < to && before <= edits; before++) {
        any.add(".".repeat(before) + near(text, from, to, 0, swaps) + ".".repeat(edits - before));
      }
      return any.toString();
    }
    int middle = (from + to) >>> 1;
    for (int left = 0; left <= edits; left++) {
      any.add(near(text, from, middle, left, swaps) + near(text, middle, to, edits - left, swaps));
      if (swaps && left < edits) {
        any.add(
            near(text, from, middle - 1, left, swaps)
                + near(new int[] {text[middle], text[middle - 1]}, 0, 2, 0, swaps)
                + near(text, middle + 1, to, edits - 1 - left, swaps));
      }
    }
    return any.toString();
  }

  private static boolean isOptionalOperator(int c, int operators) {
    int flags =
        switch (c) {
          case '&' -> RegExp.INTERSECTION;
          case '#' -> RegExp.EMPTY;
          case '<' -> RegExp.INTERVAL | RegExp.AUTOMATON;
          case '~' -> COMPLEMENT;
          default -> 0;
        };
    return (operators & flags) != 0;
  }

  /** Copies the class that opens at {@code start}. As in Lucene, its ranges keep their case. */
  private static int appendClass(StringBuilder out, String regexp, int start, boolean anyCase) {
    int first = regexp.startsWith("[^", start) ? start + 2 : start + 1;
    out.append(regexp, start, first);
    int i = first;
    while (i < regexp.length() && (i == first || regexp.charAt(i) != ']')) {
      int end = endOfCharacter(regexp, i);
      if (regexp.startsWith("-", end)) {
        end = endOfCharacter(regexp, end + 1);
      } else if (anyCase) {
        otherCases(regexp.codePointAt(i)).forEach(out::appendCodePoint);
      }
      out.append(regexp, i, end);
      i = end;
    }
    return i;
  }

  private static int endOfCharacter(String regexp, int start) {
    int i = regexp.startsWith("\\", start) ? start + 1 : start;
    return i < regexp.length() ? regexp.offsetByCodePoints(i, 1) : regexp.length();
  }

  private static void appendLiteral(StringBuilder out, int c, boolean anyCase) {
    if (anyCase && otherCases(c).findAny().isPresent()) {
      out.append('[').appendCodePoint(c);
      otherCases(c).forEach(out::appendCodePoint);
      out.append(']');
    } else {
      out.append(c < 0x80 && !Character.isLetterOrDigit(c) ? "\\" : "").appendCodePoint(c);
    }
  }

  private static IntStream otherCases(int c) {
    return IntStream.of(Character.toLowerCase(c), Character.toUpperCase(c)).filter(o -> o != c);
  }
}
