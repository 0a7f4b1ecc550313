package org.gramsieve.search.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Rarity;
import org.jspecify.annotations.Nullable;

/**
 * Rules out most ASCII terms before they are folded, by the rarest few letters that a match holds.
 * That makes a walk over the terms on disk as fast as that of Lucene's automata. It reads eight
 * bytes at a time, and sets in each the bit that tells the cases of a letter apart.
 */
final class TermScreen {
  private static final int MAX_NEEDLE_LENGTH = 3;

  /** With more needles, folding the term and checking it is as fast. */
  private static final int MAX_NEEDLES = 6;

  private static final long ONES = 0x0101010101010101L;
  private static final long CASE_BITS = 0x20 * ONES;
  private static final long HIGH_BITS = ONES << 7;

  /** For each byte of each needle, that byte eight times, and all bits if the needle has it. */
  private final long[] needles;

  private TermScreen(List<int[]> found) {
    needles = new long[2 * MAX_NEEDLE_LENGTH * found.size()];
    for (int needle = 0; needle < found.size(); needle++) {
      for (int i = 0; i < found.get(needle).length; i++) {
        int at = 2 * (MAX_NEEDLE_LENGTH * needle + i);
        needles[at] = (found.get(needle)[i] * ONES) | CASE_BITS;
        needles[at + 1] = -1L;
      }
    }
  }

  /**
   * Returns a screen, or null if the requirement gives none.
   *
   * @param dropsSeparators whether letters that are neighbours once folded may stand apart
   */
  static @Nullable TermScreen of(Requirement requirement, boolean dropsSeparators) {
    List<int[]> needles = needlesOf(requirement, dropsSeparators ? 1 : MAX_NEEDLE_LENGTH);
    return needles == null ? null : new TermScreen(needles);
  }

  /** Returns needles of which each matching ASCII term holds one, or null. */
  private static @Nullable List<int[]> needlesOf(Requirement requirement, int length) {
    if (requirement instanceof Requirement.Literal literal) {
      return needlesOf(literal.codePoints(), length);
    }
    if (requirement instanceof Requirement.AllOf all) {
      return all.all().stream()
          .map(part -> needlesOf(part, length))
          .filter(Objects::nonNull)
          .min(
              Comparator.comparingDouble(
                  some -> some.stream().mapToDouble(TermScreen::share).sum()))
          .orElse(null);
    }
    List<Requirement> any = requirement instanceof Requirement.AnyOf some ? some.any() : List.of();
    if (requirement instanceof Requirement.Near near && near.pattern().maxEdits() < MAX_NEEDLES) {
      int[] codePoints = near.pattern().codePoints();
      any = new ArrayList<>();
      for (Pieces.Piece piece : new Pieces(near.pattern()).rarest(codePoints, length)) {
        any.add(
            new Requirement.Literal(Arrays.copyOfRange(codePoints, piece.start(), piece.end())));
      }
    }
    if (any.isEmpty() || any.size() > MAX_NEEDLES) {
      return null;
    }
    List<int[]> needles = new ArrayList<>();
    for (Requirement alternative : any) {
      List<int[]> own = needlesOf(alternative, length);
      if (own == null || needles.size() + own.size() > MAX_NEEDLES) {
        return null;
      }
      needles.addAll(own);
    }
    return needles;
  }

  /** A space stands for any run of white space, so no needle has one. */
  private static @Nullable List<int[]> needlesOf(int[] literal, int length) {
    int[] best = null;
    for (int start = 0; start < literal.length; start++) {
      if (literal[start] >= 0x80) {
        return List.of();
      }
      int end = start;
      while (end < Math.min(literal.length, start + length) && literal[end] != ' ') {
        end++;
      }
      int[] needle = Arrays.copyOfRange(literal, start, end);
      if (end > start && (best == null || share(needle) < share(best))) {
        best = needle;
      }
    }
    return best == null ? null : List.of(best);
  }

  private static double share(int[] needle) {
    double share = 1;
    for (int codePoint : needle) {
      share *= Rarity.share(codePoint);
    }
    return share;
  }

  /** Bytes of the array around the term may be read too, which can only let more terms pass. */
  boolean mayMatch(BytesRef term) {
    int lastWord = term.bytes.length - Long.BYTES;
    if (lastWord < 0) {
      return true;
    }
    long found = 0;
    for (int at = term.offset; ; at += Long.BYTES - (MAX_NEEDLE_LENGTH - 1)) {
      long word = (long) BitUtil.VH_LE_LONG.get(term.bytes, Math.min(at, lastWord)) | CASE_BITS;
      found |= word;
      for (int i = 0; i < needles.length; i += 2 * MAX_NEEDLE_LENGTH) {
        long unlike =
            (word ^ needles[i])
                | (((word >>> 8) ^ needles[i + 2]) & needles[i + 3])
                | (((word >>> 16) ^ needles[i + 4]) & needles[i + 5]);
        // A byte of zero is a place where the needle starts, and only that borrows.
        found |= (unlike - ONES) & ~unlike;
      }
      if (at + Long.BYTES >= term.offset + term.length) {
        return (found & HIGH_BITS) != 0;
      }
    }
  }
}
