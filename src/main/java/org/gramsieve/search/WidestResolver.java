package org.gramsieve.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/**
 * Chooses the occurrences in one value under {@link Overlap#WIDEST}. They are taken by rank, each
 * unless it overlaps one that has been taken.
 *
 * <p>Nested keywords can have far more occurrences than the text has characters. So only the best
 * so many are kept and settled, and the text is searched again for those that still fit in a gap.
 */
final class WidestResolver {
  /** The fewest occurrences that one pass keeps. A long text gets one for each eight bytes. */
  static final int MIN_KEPT = 1 << 12;

  private static final Comparator<TextOccurrence> RANK =
      Comparator.<TextOccurrence>comparingInt(o -> o.start() - o.end())
          .thenComparingLong(TextOccurrence::cost)
          .thenComparingInt(TextOccurrence::start)
          .thenComparingInt(TextOccurrence::place);

  private final KeywordsQuery query;
  private final int value;
  private final FoldedText text;
  private final Checkpoint checkpoint;
  private final int maxKept;
  private final List<TextOccurrence> kept = new ArrayList<>();

  /** The offsets of the original that taken occurrences cover. */
  private final BitSet covered = new BitSet();

  /** Whether this pass has dropped some. Then it wants none that ranks after the last one kept. */
  private boolean hasDropped;

  WidestResolver(KeywordsQuery query, int value, FoldedText text, Checkpoint checkpoint) {
    this.query = query;
    this.value = value;
    this.text = text;
    this.checkpoint = checkpoint;
    this.maxKept = Math.max(MIN_KEPT, text.length() / 8);
  }

  /** Hands over the chosen occurrences by rank, for as long as the receiver returns true. */
  void resolve(Predicate<TextOccurrence> receiver) {
    do {
      hasDropped = false;
      kept.clear();
      query.matcher(checkpoint).find(Slice.of(text.bytes(), text.length()), checkpoint, this::add);
      keepBest();
      for (TextOccurrence candidate : kept) {
        if (isFree(candidate)) {
          covered.set(candidate.start(), OverlapResolver.end(candidate));
          if (!receiver.test(candidate)) {
            return;
          }
        }
      }
    } while (hasDropped);
  }

  private void add(int startByte, int endByte, long cost, int place) {
    checkpoint.spend(64);
    TextOccurrence found = new TextOccurrence(query, value, text, startByte, endByte, cost, place);
    if (isFree(found) && (!hasDropped || RANK.compare(found, kept.get(maxKept - 1)) < 0)) {
      kept.add(found);
      if (kept.size() == 2L * maxKept) {
        keepBest();
      }
    }
  }

  private void keepBest() {
    kept.sort(
        (a, b) -> {
          checkpoint.spend(8);
          return RANK.compare(a, b);
        });
    if (kept.size() > maxKept) {
      kept.subList(maxKept, kept.size()).clear();
      hasDropped = true;
    }
  }

  /** All that were taken are at least as wide, so one that overlaps covers an end of this. */
  private boolean isFree(TextOccurrence candidate) {
    return !covered.get(candidate.start()) && !covered.get(OverlapResolver.end(candidate) - 1);
  }
}
