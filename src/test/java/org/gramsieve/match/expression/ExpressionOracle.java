package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;

/**
 * Runs Lucene's own automaton for an expression on every substring. It knows nothing of folding, so
 * give it text and expressions that are folded already.
 */
public final class ExpressionOracle {
  private static final int MAX_WORK = Operations.DEFAULT_DETERMINIZE_WORK_LIMIT;

  private final CharacterRunAutomaton automaton;
  private final boolean wholeValue;

  private ExpressionOracle(Automaton automaton, boolean wholeValue) {
    this.automaton =
        new CharacterRunAutomaton(
            Operations.removeDeadStates(Operations.determinize(automaton, MAX_WORK)));
    this.wholeValue = wholeValue;
  }

  public static ExpressionOracle regexp(String regexp, boolean wholeValue) {
    return new ExpressionOracle(new RegExp(regexp, RegExp.NONE).toAutomaton(), wholeValue);
  }

  /** Takes a pattern without escapes. */
  public static ExpressionOracle wildcard(String pattern, boolean wholeValue) {
    String used = wholeValue ? pattern : pattern.replaceAll("^\\*+|\\*+$", "");
    return new ExpressionOracle(new WildcardQuery(new Term("", used)).getAutomaton(), wholeValue);
  }

  public boolean matchesEmpty() {
    return automaton.isAccept(0);
  }

  /** Returns the start and end, in UTF-16 units, of each leftmost and longest match. */
  public List<List<Integer>> find(String text) {
    List<List<Integer>> found = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int longest = start;
      for (int state = 0, end = start; state >= 0 && end < text.length(); ) {
        int codePoint = text.codePointAt(end);
        state = automaton.step(state, codePoint);
        end += Character.charCount(codePoint);
        longest = state >= 0 && automaton.isAccept(state) ? end : longest;
      }
      if (wholeValue) {
        return longest == text.length() ? List.of(List.of(0, longest)) : List.of();
      }
      if (longest > start) {
        found.add(List.of(start, longest));
      }
      start = Math.max(longest, text.offsetByCodePoints(start, 1));
    }
    return found;
  }

  /** Returns a random regular expression whose literals are cut from a sample, not empty. */
  public static String randomRegexp(Random random, String sample, int depth) {
    StringBuilder regexp = new StringBuilder();
    for (int items = 1 + random.nextInt(depth + 2); items > 0; items--) {
      regexp.append(
          switch (random.nextInt(depth == 0 ? 7 : 10)) {
            case 0 -> ".";
            case 1 -> (random.nextInt(3) == 0 ? "[^" : "[") + cut(random, sample, 3) + "]";
            case 2 -> pick(random, ".*", ".+", "\\w", "\\W", "\\D", "\\S", "[a-c]", "[^\\W]");
            case 7 -> "(" + randomRegexp(random, sample, depth - 1) + ")";
            case 8, 9 ->
                "("
                    + randomRegexp(random, sample, depth - 1)
                    + "|"
                    + (random.nextInt(9) == 0 ? "()" : randomRegexp(random, sample, depth - 1))
                    + ")";
            default -> cut(random, sample, 6);
          });
      if (random.nextInt(3) == 0) {
        regexp.append(pick(random, "?", "*", "+", "+", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"));
      }
    }
    return regexp.toString();
  }

  /** Returns a random wildcard pattern whose literals are cut from a sample, not empty. */
  public static String randomWildcard(Random random, String sample) {
    StringBuilder pattern = new StringBuilder();
    for (int items = 1 + random.nextInt(6); items > 0; items--) {
      pattern.append(random.nextBoolean() ? cut(random, sample, 6) : pick(random, "*", "*", "?"));
    }
    return pattern.toString();
  }

  static String cut(Random random, String sample, int most) {
    int[] all = sample.codePoints().toArray();
    int start = random.nextInt(all.length);
    return new String(all, start, 1 + random.nextInt(Math.min(most, all.length - start)));
  }

  private static String pick(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }
}
