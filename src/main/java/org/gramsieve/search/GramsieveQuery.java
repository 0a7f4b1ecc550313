package org.gramsieve.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * Any query of this library: a {@link SieveQuery} or a {@link WordQuery}. It searches an index like
 * any other query, says where it matches in plain strings, and can be stopped from outside. It is
 * immutable and thread-safe.
 *
 * <pre>{@code
 * for (GramsieveQuery leaf : GramsieveQuery.leavesOf(query)) {
 *   if (leaf.fields().contains("title")) {
 *     marks.addAll(leaf.find("title", titles, Cancellation.NEVER));
 *   }
 * }
 * }</pre>
 */
public abstract class GramsieveQuery extends Query implements Accountable {
  GramsieveQuery() {}

  /**
   * Returns the distinct queries of this library in a tree of queries, on any field, but for those
   * in {@code MUST_NOT} clauses. It looks inside block joins. These are the ones whose occurrences
   * a highlighter marks.
   */
  public static List<? extends GramsieveQuery> leavesOf(Query tree) {
    return QueryLeaves.of(tree, GramsieveQuery.class);
  }

  /** Returns the names of the fields that this searches. */
  public abstract List<String> fields();

  /** As {@link #find(List)}. */
  public List<Occurrence> find(String... values) {
    return find(Arrays.asList(values));
  }

  /**
   * Returns the occurrences in a document with these values, in order of value, start and end;
   * nothing unless it matches.
   *
   * @throws IllegalStateException if the query has several fields
   */
  public List<Occurrence> find(List<String> values) {
    List<String> fields = fields();
    if (fields.size() > 1) {
      throw new IllegalStateException(
          ("the query has the fields " + fields)
              + "; say which one has these values, with find(field, values, cancellation)");
    }
    return find(fields.get(0), values, Cancellation.NEVER);
  }

  /**
   * As {@link #find(List)}, for the values of one of the fields, and for a search that may have to
   * be stopped.
   *
   * @throws IllegalArgumentException if the query does not search the field
   */
  public abstract List<Occurrence> find(
      String field, List<String> values, Cancellation cancellation);

  /**
   * As {@link #find(String, List, Cancellation)}, for a server that knows which analyzer cut the
   * values into terms. The values of a sieve field are not cut, so its queries have no use for it.
   */
  public abstract List<Occurrence> find(
      String field, List<String> values, Analyzer indexAnalyzer, Cancellation cancellation);

  /**
   * Returns the text with each occurrence replaced by the string that a function gives for it.
   * Occurrences that overlap are merged first: the function gets one that covers them all, with the
   * pattern, distance and alignment of the closest, or on a tie the longest. What it gives is not
   * searched again.
   *
   * <pre>{@code
   * body.approximate("Northwind", 1).replace("paid Norhwind", found -> "***"); // "paid ***"
   * }</pre>
   *
   * @throws IllegalStateException if the query has several fields
   */
  public String replace(String text, Function<? super Occurrence, String> replacement) {
    List<Occurrence> found = find(Collections.singletonList(text));
    return Replacer.replace(text, markupOf(text), found, replacement);
  }

  /**
   * Returns this query for a server that adds up the statistics of its shards. A query whose score
   * uses no statistics returns itself.
   */
  public GramsieveQuery summedStatistics() {
    return this;
  }

  /**
   * Returns this query with all that depends on an index decided, so that {@code find} marks only
   * what a search of that index matches. Most queries have nothing to decide, and return
   * themselves.
   */
  public GramsieveQuery decideTypos(IndexSearcher searcher) throws IOException {
    return this;
  }

  /**
   * Creates a weight that a cancellation stops, in place of the searcher's timeout. A search engine
   * calls this from a {@link GramsieveQueryWrapper}.
   */
  public abstract Weight createWeight(
      IndexSearcher searcher, ScoreMode scoreMode, float boost, Cancellation cancellation)
      throws IOException;

  /** Returns a bound on the heap that the query holds. Each kind knows its own. */
  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.QUERY_DEFAULT_RAM_BYTES_USED;
  }

  /**
   * Returns the heap that the query holds once it is ready to search, which is at most {@link
   * #ramBytesUsed}. A query for which that is only a rough bound is compiled first.
   */
  public long compiledRamBytes(Cancellation cancellation) {
    return ramBytesUsed();
  }

  /** Returns the offsets of a text that {@link #replace} must keep, such as those of HTML tags. */
  BitSet markupOf(String text) {
    return new BitSet();
  }

  /** Returns the place of a field among {@link #fields}, or refuses it. */
  final int indexOfField(String field) {
    int index = fields().indexOf(field);
    if (index < 0) {
      throw new IllegalArgumentException(
          "the query does not search field \"" + field + "\"; name one of " + fields());
    }
    return index;
  }
}
