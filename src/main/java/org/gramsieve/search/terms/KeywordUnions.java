package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.KeywordTally;

/** Serves a short list, with a union of terms for each keyword at each of its distances. */
@Internal
public final class KeywordUnions extends KeywordDocs {
  /** With more keywords, their unions may take more memory than {@link KeywordSums} ever does. */
  public static final int MAX_KEYWORDS = 32;

  private final Hit[] hits;
  private final DocIdSetIterator[] unions;
  private final long cost;

  /** Reads all terms, each of which holds a keyword. */
  public KeywordUnions(
      MatchingTerms terms, Function<String, List<Hit>> hitsOfTerm, int minimum, int maxDoc)
      throws IOException {
    super(minimum);
    Map<Hit, TermUnion> byHit = new HashMap<>();
    while (terms.next() > 0) {
      for (Hit hit : hitsOfTerm.apply(terms.term())) {
        byHit.computeIfAbsent(hit, absent -> terms.newUnion(maxDoc, false)).addCurrent();
      }
    }
    hits = new Hit[byHit.size()];
    unions = new DocIdSetIterator[hits.length];
    int count = 0;
    for (Map.Entry<Hit, TermUnion> one : byHit.entrySet()) {
      hits[count] = one.getKey();
      unions[count++] = one.getValue().iterators().get(0);
    }
    cost = Math.min(maxDoc, byHit.values().stream().mapToLong(TermUnion::cost).sum());
  }

  @Override
  int tallyFrom(int target, KeywordTally tally) throws IOException {
    int first = NO_MORE_DOCS;
    for (DocIdSetIterator union : unions) {
      first = Math.min(first, union.docID() < target ? union.advance(target) : union.docID());
    }
    for (int i = 0; i < unions.length && first != NO_MORE_DOCS; i++) {
      if (unions[i].docID() == first) {
        tally.add(hits[i].keyword(), hits[i].score());
      }
    }
    return first;
  }

  @Override
  public long cost() {
    return cost;
  }
}
