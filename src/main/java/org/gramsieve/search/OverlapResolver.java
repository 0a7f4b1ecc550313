package org.gramsieve.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * Chooses, of the occurrences of keywords in one value, some that do not overlap in the original.
 * They are taken by rank, each unless it overlaps one that has been taken.
 *
 * <p>Exact occurrences rank first, from left to right. A huge value can have millions, so they are
 * found and settled a chunk of text at a time.
 */
final class OverlapResolver {
  static final int CHUNK_BYTES = 1 << 16;

  private static final Comparator<TextOccurrence> CLOSEST_LEFTMOST =
      Comparator.comparingLong(TextOccurrence::cost).thenComparingInt(TextOccurrence::start);
  private static final Comparator<TextOccurrence> LONGEST =
      CLOSEST_LEFTMOST.thenComparingInt(o -> -o.end()).thenComparingInt(TextOccurrence::place);
  private static final Comparator<TextOccurrence> FIRST =
      CLOSEST_LEFTMOST
          .thenComparingInt(TextOccurrence::place)
          .thenComparingInt(TextOccurrence::end);

  private final KeywordsQuery query;
  private final int value;
  private final FoldedText text;
  private final Checkpoint checkpoint;
  private final TextMatcher matcher;
  private final boolean allowsEdits;
  private final Comparator<TextOccurrence> rank;
  private final BinaryOperator<TextOccurrence> better;

  /**
   * The exact occurrences that are not settled yet. Whatever displaces one covers its start, and so
   * displaces all that start with it: only the best of those need be kept.
   */
  private final TreeMap<Integer, TextOccurrence> exactByStart = new TreeMap<>();

  private final List<TextOccurrence> inexact = new ArrayList<>();

  /** Where the last exact occurrence that was taken ends. */
  private int exactEnd;

  /** The offsets of the original that taken occurrences cover; kept only if edits are allowed. */
  private final BitSet covered = new BitSet();

  /** Starts on a value, for a query whose rule is {@code LONGEST} or {@code FIRST}. */
  OverlapResolver(KeywordsQuery query, int value, FoldedText text, Checkpoint checkpoint) {
    this.query = query;
    this.value = value;
    this.text = text;
    this.checkpoint = checkpoint;
    this.matcher = query.matcher(checkpoint);
    this.allowsEdits = query.allowsEdits();
    this.rank = query.getOverlap() == Overlap.LONGEST ? LONGEST : FIRST;
    this.better = BinaryOperator.minBy(rank);
  }

  /** Hands over the chosen occurrences by rank, for as long as the receiver returns true. */
  void resolve(Predicate<TextOccurrence> receiver) {
    long step = Math.max(CHUNK_BYTES, (long) Utf8.MAX_BYTES * matcher.reach());
    boolean isOneChunk = text.length() <= step;
    for (long from = 0; from < text.length(); from += step) {
      int to = (int) Math.min(text.length(), from + step);
      findExact((int) from, to, isOneChunk);
      // The next chunk may start inside a character, such as "ß", in which this one ends.
      int unsettled = to == text.length() ? Integer.MAX_VALUE : text.startOffset(to);
      Map<Integer, TextOccurrence> settled = exactByStart.headMap(unsettled);
      if (!take(settled.values(), receiver)) {
        return;
      }
      settled.clear();
    }
    if (!isOneChunk && allowsEdits) {
      // Which inexact occurrences there are depends on their neighbours, so no chunk would do.
      matcher.find(Slice.of(text.bytes(), text.length()), checkpoint, this::addIfInexact);
    }
    inexact.sort(
        (a, b) -> {
          checkpoint.spend(8);
          return rank.compare(a, b);
        });
    take(inexact, receiver);
  }

  /** Finds the exact occurrences that start in these bytes, and maybe the inexact ones too. */
  private void findExact(int from, int to, boolean alsoInexact) {
    byte[] bytes = text.bytes();
    // One step more passes the code point that the chunk starts in.
    int start = Utf8.back(bytes, Utf8.back(bytes, from, 1, 0), matcher.reach(), 0);
    int end = Utf8.forward(bytes, to, matcher.reach(), text.length());
    matcher.find(
        new Slice().set(bytes, start, end, start > 0, end < text.length()),
        checkpoint,
        (startByte, endByte, cost, place) -> {
          if (cost == 0 && startByte >= from && startByte < to) {
            TextOccurrence found = occurrence(startByte, endByte, cost, place);
            exactByStart.merge(found.start(), found, better);
          } else if (alsoInexact) {
            addIfInexact(startByte, endByte, cost, place);
          }
        });
  }

  private void addIfInexact(int startByte, int endByte, long cost, int place) {
    if (cost > 0) {
      inexact.add(occurrence(startByte, endByte, cost, place));
    }
  }

  private TextOccurrence occurrence(int startByte, int endByte, long cost, int place) {
    checkpoint.spend(64);
    return new TextOccurrence(query, value, text, startByte, endByte, cost, place);
  }

  private boolean take(Iterable<TextOccurrence> ranked, Predicate<TextOccurrence> receiver) {
    for (TextOccurrence candidate : ranked) {
      checkpoint.spend(32);
      if (candidate.cost() == 0 ? candidate.start() >= exactEnd : isFree(candidate)) {
        exactEnd = candidate.cost() == 0 ? end(candidate) : exactEnd;
        if (allowsEdits) {
          covered.set(candidate.start(), end(candidate));
        }
        if (!receiver.test(candidate)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isFree(TextOccurrence candidate) {
    return !covered.get(candidate.start())
        && covered.get(candidate.start(), end(candidate)).isEmpty();
  }

  /** Text that an analyzer made up has no width in the original, but still takes up its place. */
  static int end(TextOccurrence occurrence) {
    return Math.max(occurrence.end(), occurrence.start() + 1);
  }
}
