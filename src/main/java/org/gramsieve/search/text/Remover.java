package org.gramsieve.search.text;

import java.util.BitSet;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.KeywordMatcher;
import org.gramsieve.match.keyword.KeywordStack;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/**
 * Deletes keywords from a text until none is left.
 *
 * <p>A pass pushes the folded text on a {@link KeywordStack}, a character of the original at a
 * time. When a keyword ends, its characters are popped, and the search goes on from the state
 * before them. White space that meets at the cut is joined as folding would join it. A deletion can
 * change how its neighbours fold in rarer ways, as when it makes a tag or a stop word, so the
 * result is folded and searched again until a pass deletes nothing. That is nearly always the
 * second.
 */
@Internal
public final class Remover {
  /** Keeps the time linear in those rarer cases. */
  private static final int MAX_PASSES = 64;

  private final String original;
  private final Folding folding;
  private final FoldedText folded;
  private final Slice source;
  private final KeywordStack kept;

  /** For each kept byte, the offset at which its character starts in the original. */
  private final int[] startOffsets;

  /** The kept bytes before which the original has white space that the folded text lacks. */
  private final FixedBitSet afterDroppedSpace;

  /** The start and the end of each deleted stretch of the original, in order. */
  private final IntsRefBuilder deleted = new IntsRefBuilder();

  /** The next byte of the source. */
  private int at;

  /** The offset up to which the original has been read. */
  private int readOffset;

  /** Whether white space has been dropped since the last kept byte. */
  private boolean droppedSpace;

  private Remover(String original, Folding folding, KeywordMatcher keywords) {
    this.original = original;
    this.folding = folding;
    this.folded = folding.foldValue(original);
    this.source = Slice.of(folded.bytes(), folded.length());
    this.kept = keywords.stack(folded.length());
    this.startOffsets = new int[folded.length()];
    this.afterDroppedSpace = new FixedBitSet(folded.length());
  }

  /** Returns the text without these keywords, which allow no edits. */
  public static String removeAll(String text, Folding folding, KeywordMatcher keywords) {
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      String rest = new Remover(text, folding, keywords).run();
      if (rest.length() == text.length()) {
        return text;
      }
      text = rest;
    }
    throw new IllegalArgumentException(
        "deletions keep changing how the text around them folds, for more than the limit of "
            + MAX_PASSES
            + " passes; use replace, or a field with the default folding");
  }

  private String run() {
    boolean atCut = false;
    while (at < source.to) {
      boolean afterBreak = atCut && joinAtCut();
      atCut = at < source.to && pushCharacter(afterBreak);
    }
    BitSet markup = folding.markupOf(original);
    StringBuilder rest = new StringBuilder();
    int from = 0;
    for (int i = 0; i < deleted.length(); i += 2) {
      int start = deleted.intAt(i);
      rest.append(original, from, start);
      from = deleted.intAt(i + 1);
      markup.get(start, from).stream().forEach(at -> rest.append(original.charAt(start + at)));
    }
    return rest.append(original, from, original.length()).toString();
  }

  /** Pushes all bytes of the next character, and returns whether that led to a deletion. */
  private boolean pushCharacter(boolean afterBreak) {
    int start = folded.startOffset(at);
    readUpTo(start);
    int matchStart = Integer.MAX_VALUE;
    do {
      startOffsets[kept.size()] = start;
      if (droppedSpace) {
        afterDroppedSpace.set(kept.size());
      } else {
        afterDroppedSpace.clear(kept.size());
      }
      kept.push(source.bytes[at++], afterBreak);
      droppedSpace = false;
      afterBreak = false;
      readOffset = Math.max(readOffset, folded.endOffset(at));
      int length = kept.longestAtEnd(source, at);
      matchStart = length > 0 ? Math.min(matchStart, kept.size() - length) : matchStart;
    } while (at < source.to && folded.startOffset(at) < readOffset);
    if (matchStart == Integer.MAX_VALUE) {
      return false;
    }
    deleteFrom(matchStart);
    return true;
  }

  /** Deletes the kept text from the character that holds this byte. */
  private void deleteFrom(int startByte) {
    int start = startOffsets[startByte];
    while (startByte > 0 && startOffsets[startByte - 1] == start) {
      startByte--;
    }
    kept.truncate(startByte);
    droppedSpace = afterDroppedSpace.get(startByte);
    while (deleted.length() > 0 && deleted.intAt(deleted.length() - 2) >= start) {
      deleted.setLength(deleted.length() - 2);
    }
    deleted.append(start);
    deleted.append(readOffset);
  }

  /**
   * Leaves at most one space at a cut. Returns true if white space that folding had dropped may now
   * count, so that this pass must not match across the cut.
   */
  private boolean joinAtCut() {
    boolean spaceBefore = kept.size() > 0 && kept.bytes()[kept.size() - 1] == ' ';
    int leftEnd = kept.size() - (spaceBefore ? 1 : 0);
    int right = at + (source.bytes[at] == ' ' ? 1 : 0);
    boolean spaceCounts = leftEnd > 0 && right < source.to && keepsSpace(leftEnd, right);
    if (spaceBefore && !spaceCounts) {
      kept.truncate(leftEnd);
      droppedSpace = true;
    }
    if (spaceBefore || !spaceCounts) {
      at = right;
    }
    if (spaceBefore || at < right || !spaceCounts) {
      return false;
    }
    readUpTo(folded.startOffset(at));
    return droppedSpace;
  }

  /** Returns whether folding keeps a space between a kept code point and one of the source. */
  private boolean keepsSpace(int leftEnd, int rightStart) {
    int left = Utf8.codePointAt(kept.bytes(), Utf8.back(kept.bytes(), leftEnd, 1, 0), leftEnd);
    int right = Utf8.codePointAt(source.bytes, rightStart, source.to);
    if (!Unicode.isUnspaced(left) || !Unicode.isUnspaced(right)) {
      return folding.keepsWordBoundaries();
    }
    FoldedText spaced =
        folding.foldValue(Character.toString(left) + " " + Character.toString(right));
    return spaced.length() != Utf8.length(left) + Utf8.length(right);
  }

  /** Passes over characters of the original that are not pushed. */
  private void readUpTo(int offset) {
    for (; readOffset < offset; readOffset++) {
      droppedSpace |= Unicode.isSpace(original.charAt(readOffset));
    }
  }
}
