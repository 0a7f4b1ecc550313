package org.gramsieve.cli.hits;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.util.IOSupplier;

/**
 * Counts the matching documents and keeps the best: by score, then by file and line, so that the
 * order owes nothing to the order in which they were found.
 */
public final class Ranking {
  private record Rank(float score, String fileKey, long line) implements Comparable<Rank> {
    private static final Comparator<Rank> BEST_FIRST =
        Comparator.comparingDouble((Rank rank) -> -rank.score)
            .thenComparing(Rank::fileKey)
            .thenComparingLong(Rank::line);

    @Override
    public int compareTo(Rank other) {
      return BEST_FIRST.compare(this, other);
    }
  }

  private record Entry(Rank rank, IOSupplier<Hit> loader) {}

  private static final Comparator<Entry> BEST_FIRST = Comparator.comparing(Entry::rank);

  private final int limit;
  private final PriorityQueue<Entry> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
  private long total;

  /** Keeps {@code limit} documents; with 0 it only counts. */
  public Ranking(int limit) {
    this.limit = limit;
  }

  boolean onlyCounts() {
    return limit == 0;
  }

  void count(long documents) {
    total += documents;
  }

  /** Whether a document with this score may be kept, depending on its place. */
  boolean mayKeep(float score) {
    return worstFirst.size() < limit || (limit > 0 && score >= worstFirst.element().rank.score);
  }

  /** Whether a document is among the best so far. */
  boolean keeps(float score, String fileKey, long line) {
    return worstFirst.size() < limit
        || (limit > 0 && new Rank(score, fileKey, line).compareTo(worstFirst.element().rank) < 0);
  }

  /** Adds a document that it {@link #keeps}. */
  void add(float score, String fileKey, long line, IOSupplier<Hit> loader) {
    worstFirst.add(new Entry(new Rank(score, fileKey, line), loader));
    if (worstFirst.size() > limit) {
      worstFirst.remove();
    }
  }

  public long total() {
    return total;
  }

  /** Returns the ways to load the best, in order, so that only one text is held at a time. */
  public List<IOSupplier<Hit>> best() {
    return worstFirst.stream().sorted(BEST_FIRST).map(Entry::loader).toList();
  }
}
