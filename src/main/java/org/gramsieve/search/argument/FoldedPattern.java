package org.gramsieve.search.argument;

import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/** A pattern that has been checked, as the user wrote it and as its field folds it. */
@Internal
public record FoldedPattern(String original, FoldedText folded, int[] codePoints) {
  /** The most UTF-16 units of a pattern, and the most code points once it is folded. */
  public static final int MAX_LENGTH = 1_000_000;

  private static final String IF_TOO_LONG = "search for a part of it, or for shared passages";

  /** What compiling and searching take for each code point, at most. */
  private static final int BYTES_FOR_A_CODE_POINT = 64;

  /** The tables of a short pattern. */
  private static final int FIXED_BYTES = 16_384;

  /** The table of a pattern's pieces grows by this for each of its bytes, up to a limit. */
  private static final int TABLE_BYTES_FOR_A_BYTE = 512;

  private static final int MAX_TABLE_BYTES = 1 << 18;

  public static FoldedPattern of(FieldFormat format, String pattern) {
    check(pattern);
    FoldedText folded = format.folding().foldPattern(pattern);
    if (folded.length() == 0) {
      throw new IllegalArgumentException(
          "the pattern "
              + Wording.quote(pattern)
              + " is empty once folded; give at least one character that the field keeps");
    }
    checkLength(Utf8.count(folded.bytes(), 0, folded.length()), MAX_LENGTH, IF_TOO_LONG);
    return new FoldedPattern(pattern, folded, Utf8.decode(folded.bytes(), 0, folded.length()));
  }

  /** Returns a pattern of any kind of query, unless it is empty or too long. */
  public static String checked(@Nullable String pattern, int limit, String ifTooLong) {
    if (pattern == null || pattern.isEmpty()) {
      throw new IllegalArgumentException("the pattern is empty; give at least one character");
    }
    checkLength(pattern.length(), limit, ifTooLong);
    return pattern;
  }

  public static void check(@Nullable String pattern) {
    checked(pattern, MAX_LENGTH, IF_TOO_LONG);
  }

  private static void checkLength(int length, int limit, String remedy) {
    if (length > limit) {
      throw new IllegalArgumentException(
          "the pattern has " + length + " characters, and the limit is " + limit + "; " + remedy);
    }
  }

  /** Describes the pattern and its options, for {@code toString}. */
  public String describe(String kind, String options, Span span) {
    return kind + "(" + Wording.quote(original) + options + Wording.option(span) + ")";
  }

  /** Returns about how much memory a query for this pattern holds once it is compiled. */
  public long ramBytesUsed() {
    return FIXED_BYTES
        + Math.min(MAX_TABLE_BYTES, (long) TABLE_BYTES_FOR_A_BYTE * folded.length())
        + (long) BYTES_FOR_A_CODE_POINT * codePoints.length;
  }
}
