package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.KeywordTally;

/**
 * Serves a list of any length, in bounded memory.
 *
 * <p>It lists a pair of a document and a hit for each posting of each matching term, and sorts the
 * pairs. If there are too many, it keeps those of a window of documents, and finds the terms again
 * for the next window.
 */
@Internal
public final class KeywordSums extends KeywordDocs {
  /** The most pairs that are held at once, unless one document has more: 16 MB. */
  public static final int MAX_PAIRS = 1 << 21;

  private final IOSupplier<MatchingTerms> search;
  private final Function<String, List<Hit>> hitsOfTerm;
  private final int maxDoc;
  private final int maxPairs;
  private final long cost;

  private final List<Hit> hits = new ArrayList<>();
  private final Map<Hit, Integer> hitNumbers = new HashMap<>();

  /** Each has a document in its upper half, and the number of a hit in the lower. */
  private long[] pairs = new long[0];

  private int size;
  private int next;
  private int windowStart;
  private int windowEnd;

  /**
   * Reads the first window.
   *
   * @param search starts on the terms that hold any keyword
   * @param minimum how many keywords a document needs
   */
  public KeywordSums(
      IOSupplier<MatchingTerms> search,
      Function<String, List<Hit>> hitsOfTerm,
      int minimum,
      int maxDoc,
      int maxPairs)
      throws IOException {
    super(minimum);
    this.search = search;
    this.hitsOfTerm = hitsOfTerm;
    this.maxDoc = maxDoc;
    this.maxPairs = maxPairs;
    read(0, maxDoc);
    this.cost = windowEnd == maxDoc ? Math.min(maxDoc, size) : maxDoc;
  }

  private void read(int from, long width) throws IOException {
    windowStart = from;
    windowEnd = (int) Math.min(maxDoc, from + width);
    size = 0;
    next = 0;
    MatchingTerms terms = search.get();
    while (terms.next() > 0) {
      DocIdSetIterator docs = terms.docs();
      if (docs.advance(from) < windowEnd) {
        int[] own = hitsOfTerm.apply(terms.term()).stream().mapToInt(this::numberOf).toArray();
        for (; docs.docID() < windowEnd; docs.nextDoc()) {
          terms.judge.checkpoint.spend(8L * own.length);
          add(docs.docID(), own);
        }
      }
    }
    Arrays.sort(pairs, 0, size);
  }

  private int numberOf(Hit hit) {
    Integer known = hitNumbers.putIfAbsent(hit, hits.size());
    if (known != null) {
      return known;
    }
    hits.add(hit);
    return hits.size() - 1;
  }

  private void add(int document, int[] own) {
    pairs = ArrayUtil.grow(pairs, size + own.length);
    for (int hit : own) {
      pairs[size++] = (long) document << Integer.SIZE | hit;
    }
    while (size > maxPairs && windowEnd - windowStart > 1) {
      windowEnd = (windowStart + windowEnd) >>> 1;
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (docOf(i) < windowEnd) {
          pairs[kept++] = pairs[i];
        }
      }
      size = kept;
    }
  }

  private int docOf(int pair) {
    return (int) (pairs[pair] >>> Integer.SIZE);
  }

  @Override
  int tallyFrom(int target, KeywordTally tally) throws IOException {
    while (true) {
      while (next < size && docOf(next) < target) {
        next++;
      }
      if (next < size) {
        int doc = docOf(next);
        for (; next < size && docOf(next) == doc; next++) {
          Hit hit = hits.get((int) pairs[next]);
          tally.add(hit.keyword(), hit.score());
        }
        return doc;
      }
      if (Math.max(target, windowEnd) >= maxDoc) {
        return NO_MORE_DOCS;
      }
      read(Math.max(target, windowEnd), 2L * (windowEnd - windowStart));
    }
  }

  @Override
  public long cost() {
    return cost;
  }
}
