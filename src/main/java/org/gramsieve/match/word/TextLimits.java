package org.gramsieve.match.word;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.gramsieve.match.text.Unicode;

/**
 * Refuses the texts whose readings would take too long or too much heap. People type far less. The
 * limits come from the worst texts on {@code linux}, with 256 MB of heap.
 */
final class TextLimits {
  /** Each long word takes a lookup with edits for each place where it can be split. */
  private static final int MAX_LONG_WORDS = 128;

  /** Each code has a reading, with its own postings, for each choice of its cuts. */
  private static final int MAX_CODES = 32;

  private static final int MIN_CUTS_OF_A_CODE = 3;

  /** Each takes a pass over the positions of its words. */
  private static final int MAX_PHRASES = 32;

  /** The words of a name are paired by their bits in a long. */
  private static final int MAX_WORDS_OF_A_NAME = Long.SIZE;

  /** Each is compared with far more terms than other words are. */
  private static final int MAX_COSTLY_WORDS = 32;

  private static final int MAX_CHEAP_EDITS = 4;

  private TextLimits() {}

  /** Refuses too many words that are sought inside terms, or get many edits. */
  static void checkOptions(List<Token> tokens, boolean infix, int maxEdits, TypoRules rules) {
    if (infix
        && count(tokens, word -> word.length >= ReadingMaker.MIN_INFIX_LENGTH) > MAX_COSTLY_WORDS) {
      throw new IllegalArgumentException(
          "infix takes at most "
              + MAX_COSTLY_WORDS
              + " different words; search for fewer, or leave it out");
    }
    if (maxEdits > MAX_CHEAP_EDITS
        && count(tokens, word -> rules.editsFor(word.length) > MAX_CHEAP_EDITS && hasNoDigit(word))
            > MAX_COSTLY_WORDS) {
      throw new IllegalArgumentException(
          ("at most " + MAX_COSTLY_WORDS + " different words may get more than " + MAX_CHEAP_EDITS)
              + " edits; search for fewer, or allow fewer edits");
    }
  }

  static void checkName(int words) {
    check(words, MAX_WORDS_OF_A_NAME, "words, which is too many for a name");
  }

  static void check(List<Token> tokens, List<Demand> demands) {
    if (tokens.size() > MAX_CODES) {
      check(
          count(tokens, TextLimits::isLong),
          MAX_LONG_WORDS,
          "different words of ten letters or more");
      check(count(tokens, TextLimits::isCode), MAX_CODES, "different codes such as ax200b5");
    }
    long phrases = demands.stream().filter(one -> one.reading().slots().size() > 1).count();
    check(phrases, MAX_PHRASES, "phrases in quotes or after a minus");
  }

  private static long count(List<Token> tokens, Predicate<int[]> kind) {
    return tokens.stream()
        .filter(token -> !token.synonym())
        .map(Token::term)
        .distinct()
        .filter(term -> kind.test(Spelling.decode(term)))
        .count();
  }

  private static boolean isLong(int[] word) {
    return word.length >= Splitter.MIN_MISTYPED_LENGTH && hasNoDigit(word);
  }

  private static boolean hasNoDigit(int[] word) {
    return Arrays.stream(word).noneMatch(Unicode::isDigit);
  }

  private static boolean isCode(int[] word) {
    int cuts = 0;
    for (int at = 1; at < word.length; at++) {
      cuts += Splitter.isCut(word[at - 1], word[at]) ? 1 : 0;
    }
    return cuts >= MIN_CUTS_OF_A_CODE;
  }

  private static void check(long count, int limit, String what) {
    if (count > limit) {
      throw new IllegalArgumentException(
          ("the text has more than " + limit + " " + what)
              + "; search for fewer, or use match for a text of this length");
    }
  }
}
