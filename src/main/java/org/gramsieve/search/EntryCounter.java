package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.ScoreMode;
import org.gramsieve.match.keyword.KeywordList;
import org.jspecify.annotations.Nullable;

/**
 * Counts the documents and the occurrences of each entry of a list, among the hits of any query. It
 * counts what the list's {@code find} reports. It is immutable, and may serve many searches.
 *
 * <pre>{@code
 * for (EntryCounter.Count count : searcher.search(query, new EntryCounter(places))) {
 *   System.out.println(count.entry().id() + " " + count.documents());
 * }
 * }</pre>
 *
 * <p>The result has the entries that were found: those in the most documents first, and then in the
 * list's order. On the terms of a field without frequencies, a document has each term once.
 */
public final class EntryCounter implements CollectorManager<Collector, List<EntryCounter.Count>> {
  /** How often an entry was found. */
  public static final class Count {
    private final Keyword entry;
    private final long documents;
    private final long occurrences;

    Count(Keyword entry, long documents, long occurrences) {
      this.entry = entry;
      this.documents = documents;
      this.occurrences = occurrences;
    }

    /** Returns the entry as it was given. */
    public Keyword entry() {
      return entry;
    }

    /** Returns the number of hits that have it. */
    public long documents() {
      return documents;
    }

    /** Returns the number of its occurrences in all of those. */
    public long occurrences() {
      return occurrences;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Count that
          && entry.equals(that.entry)
          && documents == that.documents
          && occurrences == that.occurrences;
    }

    @Override
    public int hashCode() {
      return Objects.hash(entry, documents, occurrences);
    }

    @Override
    public String toString() {
      return entry + ": " + documents + " documents, " + occurrences + " occurrences";
    }
  }

  private final KeywordsQuery list;
  private final Cancellation cancellation;

  /** Counts the entries of this list, under all of its options. */
  public EntryCounter(KeywordsQuery list) {
    this(list, Cancellation.NEVER);
  }

  /** As {@link #EntryCounter(KeywordsQuery)}, for a search that may have to be stopped. */
  public EntryCounter(KeywordsQuery list, Cancellation cancellation) {
    if (list == null || cancellation == null) {
      throw new IllegalArgumentException("the list or the cancellation is null; give one");
    }
    list.checkComplete();
    this.list = list;
    this.cancellation = cancellation;
  }

  @Override
  public Collector newCollector() {
    return new Counting();
  }

  @Override
  public List<Count> reduce(Collection<Collector> collectors) {
    Map<Integer, Count> counts = new TreeMap<>();
    for (Collector collector : collectors) {
      ((Counting) collector).sums.forEach((place, sum) -> add(place, sum, counts));
    }
    List<Count> ranked = new ArrayList<>(counts.values());
    ranked.sort(Comparator.comparingLong(Count::documents).reversed());
    return List.copyOf(ranked);
  }

  /** A keyword's sum counts for each entry that folds to it. */
  private void add(int first, SegmentCounter.Sum sum, Map<Integer, Count> counts) {
    KeywordList folded = list.keywords().folded();
    for (int place = first; place != KeywordList.NONE; place = folded.nextAlike(place)) {
      counts.merge(
          place,
          new Count(list.source().entry(place), sum.documents, sum.occurrences),
          (a, b) -> new Count(a.entry, a.documents + b.documents, a.occurrences + b.occurrences));
    }
  }

  private final class Counting implements Collector {
    final Map<Integer, SegmentCounter.Sum> sums = new HashMap<>();

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }

    @Override
    public LeafCollector getLeafCollector(LeafReaderContext segment) {
      return SegmentCounter.of(list, segment, sums, cancellation);
    }
  }
}
