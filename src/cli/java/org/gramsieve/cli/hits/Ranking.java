package org.gramsieve.cli.hits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Printable;

/**
 * Counts the matching documents and keeps the best: by score, then by file and line, so that the
 * order owes nothing to the order in which they were found.
 */
public final class Ranking {
  /** The better one is the smaller. */
  private record Rank(float score, String fileKey, long line) implements Comparable<Rank> {
    @Override
    public int compareTo(Rank other) {
      int order = Float.compare(other.score, score);
      order = order != 0 ? order : fileKey.compareTo(other.fileKey);
      return order != 0 ? order : Long.compare(line, other.line);
    }
  }

  /** A hit takes some 130 bytes here, and the search needs room besides. */
  private static final long MAX_KEPT = Runtime.getRuntime().maxMemory() / 200;

  private final int limit;
  private final boolean onePerFile;
  private final TreeMap<Rank, IOSupplier<Hit>> kept = new TreeMap<>();
  private final Map<String, Rank> bestOfFile = new HashMap<>();
  private long total;

  /**
   * Keeps {@code limit} documents; with 0 it only counts.
   *
   * @param onePerFile whether to keep no document but the best of its file
   */
  public Ranking(int limit, boolean onePerFile) {
    this.limit = limit;
    this.onePerFile = onePerFile;
  }

  boolean onlyCounts() {
    return limit == 0;
  }

  void count(long documents) {
    total += documents;
  }

  /** Whether a document with this score may be kept, depending on its place. */
  boolean mayKeep(float score) {
    return kept.size() < limit || (limit > 0 && score >= kept.lastKey().score);
  }

  /** Whether a document is among the best so far. */
  boolean keeps(float score, String fileKey, long line) {
    if (!mayKeep(score)) {
      return false;
    }
    Rank rank = new Rank(score, fileKey, line);
    Rank rival = bestOfFile.get(fileKey);
    return (rival == null || rank.compareTo(rival) < 0)
        && (kept.size() < limit || rank.compareTo(kept.lastKey()) < 0);
  }

  /** Adds a document that it {@link #keeps}. */
  void add(float score, String fileKey, long line, IOSupplier<Hit> loader) {
    Rank rank = new Rank(score, fileKey, line);
    Rank displaced = onePerFile ? bestOfFile.put(fileKey, rank) : null;
    if (displaced != null) {
      kept.remove(displaced);
    }
    kept.put(rank, loader);
    if (kept.size() > limit) {
      kept.pollLastEntry();
    } else if (kept.size() > MAX_KEPT) {
      throw new Failure(
          Failure.heapTooSmall("ranking more than " + Printable.count(MAX_KEPT, "hit"))
              + ", or take them unranked with --stream");
    }
  }

  public long total() {
    return total;
  }

  /** Returns the ways to load the best, in order, so that only one text is held at a time. */
  public List<IOSupplier<Hit>> best() {
    return new ArrayList<>(kept.values());
  }
}
