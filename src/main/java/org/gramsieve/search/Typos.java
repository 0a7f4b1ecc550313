package org.gramsieve.search;

import java.util.Collection;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.lucene.util.Accountable;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.TypoRules;
import org.gramsieve.match.word.TypoRules.MinLengths;
import org.gramsieve.match.word.WordSet;
import org.jspecify.annotations.Nullable;

/**
 * Rules that say which typos count. It is immutable and thread-safe: a rule returns new rules, and
 * replaces what was set for it before.
 *
 * <pre>{@code
 * Typos rules = Typos.rules().minLengths(5, 9).exactStart(1).exactWords(List.of("Sonos"));
 * WordQuery query = title.match("sonos speeker").typos(rules);
 * }</pre>
 *
 * <p>Keep rules with long lists of words, and give them to each query. The lists are copied when
 * they are set, and analysed when a field's analyzer first meets them.
 */
public final class Typos implements Accountable {
  private static final Typos NONE = new Typos(TypoRules.NONE);

  private final TypoRules data;

  /**
   * Use {@link #rules}.
   *
   * @hidden
   */
  @Internal
  public Typos(TypoRules data) {
    this.data = data;
  }

  /** Returns the rules that change nothing. */
  public static Typos rules() {
    return NONE;
  }

  /**
   * Returns rules under which a word gets one edit from one length in code points, two from
   * another, and never more. A query's {@code maxEdits} still caps them, and one letter always
   * stays.
   *
   * @throws IllegalArgumentException if a length is negative, or the second is below the first
   */
  public Typos minLengths(int oneEdit, int twoEdits) {
    if (oneEdit < 0 || twoEdits < oneEdit) {
      throw new IllegalArgumentException(
          "the lengths for one edit and for two must be at least 0 and in that order, as 5 and 9"
              + (" are, not " + oneEdit + " and " + twoEdits));
    }
    return new Typos(
        new TypoRules(
            new MinLengths(oneEdit, twoEdits), exactStart(), data.exactWords(), data.knownWords()));
  }

  /** Returns rules that allow no edit in or before this many first code points of a word. */
  public Typos exactStart(int codePoints) {
    if (codePoints < 0) {
      throw new IllegalArgumentException(
          "the length of the exact start must be at least 0, not " + codePoints);
    }
    return new Typos(
        new TypoRules(data.minLengths(), codePoints, data.exactWords(), data.knownWords()));
  }

  /** Returns rules under which these words get no edits when they are typed, in any case. */
  public Typos exactWords(Collection<String> words) {
    WordSet exact = WordSet.of("exact words", words);
    return new Typos(new TypoRules(data.minLengths(), exactStart(), exact, data.knownWords()));
  }

  /**
   * Returns rules under which text that is made of these words alone, in any case, matches only
   * exactly. With a dictionary here, {@code cable} finds {@code cabel} and no longer {@code table}.
   */
  public Typos knownWords(Collection<String> words) {
    WordSet known = WordSet.of("known words", words);
    return new Typos(new TypoRules(data.minLengths(), exactStart(), data.exactWords(), known));
  }

  /** Returns the length from which a word gets one edit, if {@link #minLengths} is set. */
  public OptionalInt minLengthForOneEdit() {
    MinLengths lengths = data.minLengths();
    return lengths == null ? OptionalInt.empty() : OptionalInt.of(lengths.oneEdit());
  }

  /** Returns the length from which a word gets two edits, if {@link #minLengths} is set. */
  public OptionalInt minLengthForTwoEdits() {
    MinLengths lengths = data.minLengths();
    return lengths == null ? OptionalInt.empty() : OptionalInt.of(lengths.twoEdits());
  }

  /** Returns how many first code points of a word are exact. */
  public int exactStart() {
    return data.exactStart();
  }

  /** Returns the words that get no edits. Other rules that are given this set share it. */
  public Set<String> exactWords() {
    return data.exactWords();
  }

  /** Returns the words that are never typos. Other rules that are given this set share it. */
  public Set<String> knownWords() {
    return data.knownWords();
  }

  /**
   * Returns the data of some rules, or refuses null.
   *
   * @hidden
   */
  @Internal
  public static TypoRules dataOf(@Nullable Typos rules) {
    if (rules == null) {
      throw new IllegalArgumentException("the typo rules are null; start from Typos.rules()");
    }
    return rules.data;
  }

  @Override
  public long ramBytesUsed() {
    return 64 + data.ramBytesUsed();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Typos that && data.equals(that.data);
  }

  @Override
  public int hashCode() {
    return data.hashCode();
  }

  @Override
  public String toString() {
    return "Typos(" + data.toString().replaceFirst("^, ", "") + ")";
  }
}
