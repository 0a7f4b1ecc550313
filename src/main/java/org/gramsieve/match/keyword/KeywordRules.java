package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.verify.StretchRule;
import org.jspecify.annotations.Nullable;

/**
 * A list's typo rules and further word characters, folded as its keywords are.
 *
 * @param editsForLength the edits for a keyword of so many code points; null for one in five
 * @param joiners the sorted code points that belong to a word where one or two of them stand
 *     between word characters. So {@code xn--a.com} is one word, which a full stop after it ends.
 */
@Internal
public record KeywordRules(
    @Nullable IntUnaryOperator editsForLength,
    @Override int exactStart,
    CaselessWords exactWords,
    CaselessWords knownWords,
    int[] joiners)
    implements StretchRule {
  public static final KeywordRules NONE =
      new KeywordRules(null, 0, new CaselessWords(), new CaselessWords(), new int[0]);

  private static final int MAX_JOINERS_IN_A_ROW = 2;

  /** Returns the budget of a keyword, or of one of its words, that may cost this much at most. */
  long budget(long maxCost, byte[] text, int from, int to) {
    return maxCost == 0 || exactWords.contains(text, from, to)
        ? 0
        : Math.min(maxCost, budgetForLength(Utf8.count(text, from, to)));
  }

  long budgetForLength(int codePoints) {
    return editsForLength == null
        ? codePoints * (EditCosts.ONE / KeywordOptions.CODE_POINTS_PER_EDIT)
        : editsForLength.applyAsInt(codePoints) * EditCosts.ONE;
  }

  /** Returns how many code points these rules may read on each side of a match and its edges. */
  int margin() {
    return Math.max(hasJoiners() ? MAX_JOINERS_IN_A_ROW : 0, knownWords.margin());
  }

  boolean hasJoiners() {
    return joiners.length > 0;
  }

  @Override
  public boolean isEdge(Slice text, int at) {
    if (!hasJoiners()) {
      return true;
    }
    int start = at;
    int end = at;
    int count = 0;
    for (; count <= MAX_JOINERS_IN_A_ROW && end < text.to && isJoiner(text, end); count++) {
      end = Utf8.forward(text.bytes, end, 1, text.to);
    }
    for (;
        count <= MAX_JOINERS_IN_A_ROW && start > text.from && isJoiner(text, before(text, start));
        count++) {
      start = before(text, start);
    }
    return count > MAX_JOINERS_IN_A_ROW
        || !(start == text.from ? text.cutBefore : isWordCharacter(text, before(text, start)))
        || !(end == text.to ? text.cutAfter : isWordCharacter(text, end));
  }

  private static int before(Slice text, int at) {
    return Utf8.back(text.bytes, at, 1, text.from);
  }

  private boolean isJoiner(Slice text, int at) {
    return Arrays.binarySearch(joiners, Utf8.codePointAt(text.bytes, at, text.to)) >= 0;
  }

  static boolean isWordCharacter(Slice text, int at) {
    return Unicode.isWordCharacter(Utf8.codePointAt(text.bytes, at, text.to));
  }

  @Override
  public boolean knowsWords() {
    return !knownWords.isEmpty();
  }

  @Override
  public boolean mayBeTypo(Slice text, int startByte, int endByte) {
    return !knowsWords() || knownWords.lacksAWordAt(text, startByte, endByte);
  }
}
