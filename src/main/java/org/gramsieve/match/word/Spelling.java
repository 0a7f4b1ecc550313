package org.gramsieve.match.word;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * A term that a query asks for, with the edits that it is allowed. The terms of a text that are
 * within those edits are its <em>forms</em>, and {@link FormChecker} says which they are.
 *
 * @param budget the most edits
 * @param prefix whether a form may go on after the part that is within the budget
 * @param baseGrade what is added to the {@linkplain Grades grade} of each form
 * @param inside whether the forms are the longer terms that hold this one; it then has no edits,
 *     and is no prefix
 * @param lastUpTo 0, or for a prefix without edits, the highest code point that may stand in place
 *     of its last. A Hangul syllable that is being composed can become any of such a range.
 * @param limits which terms within the budget are no forms
 */
@Internal
public record Spelling(
    BytesRef term,
    int budget,
    boolean prefix,
    int baseGrade,
    boolean inside,
    int lastUpTo,
    Limits limits) {
  private static final int MAX_HASHED_BYTES = 32;

  /**
   * What keeps a term from being a form with edits, those of the base grade included.
   *
   * @param exactStart how many first code points it must share with the spelling, which has as many
   * @param otherWords the few other words of the query that would be such forms
   * @param knownWords a dictionary, which may be empty
   */
  @Internal
  public record Limits(int exactStart, List<BytesRef> otherWords, WordSet.Terms knownWords) {
    public static final Limits NONE = new Limits(0, List.of(), WordSet.Terms.NONE);
  }

  /** Creates a spelling of which each term within the budget is a form. */
  public Spelling(BytesRef term, int budget, boolean prefix, int baseGrade) {
    this(term, budget, prefix, baseGrade, false, 0, Limits.NONE);
  }

  /** Returns a spelling whose only form is the term itself. */
  public static Spelling exact(BytesRef term, int baseGrade) {
    return new Spelling(term, 0, false, baseGrade);
  }

  /** Returns a spelling whose forms are the longer terms that hold this one. */
  public static Spelling inside(BytesRef term) {
    return new Spelling(term, 0, false, 0, true, 0, Limits.NONE);
  }

  /** Returns a spelling whose forms start with these code points, or with a higher last one. */
  static Spelling range(int[] lowest, int lastUpTo) {
    return new Spelling(encode(lowest), 0, true, 0, false, lastUpTo, Limits.NONE);
  }

  Spelling with(Limits other) {
    return new Spelling(term, budget, prefix, baseGrade, inside, lastUpTo, other);
  }

  /** Returns whether the term itself is the only form. Such a spelling has no limits. */
  public boolean isExact() {
    return budget == 0 && !prefix && !inside;
  }

  public int[] codePoints() {
    return decode(term);
  }

  /**
   * Returns the highest start that a form of a prefix without edits can have. So its forms lie in
   * order from {@link #term} to the last term that starts with this.
   */
  public BytesRef highestStart() {
    if (lastUpTo == 0) {
      return term;
    }
    int[] highest = codePoints();
    highest[highest.length - 1] = lastUpTo;
    return encode(highest);
  }

  /** Returns the highest grade that a form can have. */
  int maxGrade() {
    return baseGrade + (inside ? Grades.INSIDE : Grades.of(budget, prefix));
  }

  /** Returns whether a term is UTF-8. Others, such as collation keys, have no letters to edit. */
  public static boolean isText(BytesRef term) {
    return Utf8.isAscii(term.bytes, term.offset, term.offset + term.length)
        || term.bytesEquals(encode(decode(term)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spelling that
        && budget == that.budget
        && prefix == that.prefix
        && baseGrade == that.baseGrade
        && inside == that.inside
        && lastUpTo == that.lastUpTo
        && term.bytesEquals(that.term)
        && limits.equals(that.limits);
  }

  /** Hashes only the term's length and start, or a long word's splits would take quadratic time. */
  @Override
  public int hashCode() {
    int hashed = Math.min(term.length, MAX_HASHED_BYTES);
    return StringHelper.murmurhash3_x86_32(term.bytes, term.offset, hashed, term.length)
        + baseGrade;
  }

  static int[] decode(BytesRef term) {
    return Utf8.decode(term.bytes, term.offset, term.offset + term.length);
  }

  static BytesRef encode(int[] codePoints) {
    return new BytesRef(Utf8.encode(codePoints, 0, codePoints.length));
  }

  static BytesRef concat(BytesRef first, BytesRef second) {
    byte[] both =
        Arrays.copyOfRange(first.bytes, first.offset, first.offset + first.length + second.length);
    System.arraycopy(second.bytes, second.offset, both, first.length, second.length);
    return new BytesRef(both);
  }

  /** Returns the number of code points. */
  static int length(BytesRef term) {
    return Utf8.count(term.bytes, term.offset, term.offset + term.length);
  }
}
