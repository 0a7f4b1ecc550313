package org.gramsieve.match.word;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * A term that a query asks for, with the edits that it is allowed. The terms of a text that are
 * within those edits are its <em>forms</em>.
 *
 * @param budget the most edits
 * @param prefix whether a form may go on after the part that is within the budget
 * @param baseGrade what is added to the {@linkplain Grades grade} of each form
 */
@Internal
public record Spelling(BytesRef term, int budget, boolean prefix, int baseGrade) {
  private static final int CODE_POINTS_PER_EDIT = 3;
  private static final int MAX_HASHED_BYTES = 32;

  /** Returns the spelling of a word that was typed. */
  static Spelling typed(BytesRef term, int maxEdits, boolean prefix) {
    int[] codePoints = decode(term);
    boolean exact = !isText(term) || Arrays.stream(codePoints).anyMatch(Unicode::isDigit);
    int budget = exact ? 0 : Math.min(maxEdits, codePoints.length / CODE_POINTS_PER_EDIT);
    return new Spelling(term, budget, prefix, 0);
  }

  /** Returns a spelling whose only form is the term itself. */
  static Spelling exact(BytesRef term, int baseGrade) {
    return new Spelling(term, 0, false, baseGrade);
  }

  /** Returns whether the term itself is the only form. */
  public boolean isExact() {
    return budget == 0 && !prefix;
  }

  public int[] codePoints() {
    return decode(term);
  }

  /** Returns the highest grade that a form can have. */
  int maxGrade() {
    return baseGrade + Grades.of(budget, prefix);
  }

  /** Returns whether a term is UTF-8. Others, such as collation keys, have no letters to edit. */
  public static boolean isText(BytesRef term) {
    if (Utf8.isAscii(term.bytes, term.offset, term.offset + term.length)) {
      return true;
    }
    int[] codePoints = decode(term);
    return term.bytesEquals(new BytesRef(Utf8.encode(codePoints, 0, codePoints.length)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spelling that
        && budget == that.budget
        && prefix == that.prefix
        && baseGrade == that.baseGrade
        && term.bytesEquals(that.term);
  }

  /** Hashes only the term's length and start, or a long word's splits would take quadratic time. */
  @Override
  public int hashCode() {
    int hashed = Math.min(term.length, MAX_HASHED_BYTES);
    return StringHelper.murmurhash3_x86_32(term.bytes, term.offset, hashed, term.length)
        + baseGrade;
  }

  private static int[] decode(BytesRef term) {
    return Utf8.decode(term.bytes, term.offset, term.offset + term.length);
  }
}
