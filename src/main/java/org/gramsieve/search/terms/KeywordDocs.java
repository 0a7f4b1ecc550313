package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.KeywordTally;

/** The documents whose terms hold enough keywords of a list, each with the tally of those. */
@Internal
public abstract class KeywordDocs extends DocIdSetIterator {
  /** A keyword in a term, by its place in the list, and the score of that occurrence. */
  @Internal
  public record Hit(int keyword, float score) {}

  private final KeywordTally tally;
  private int doc = -1;

  /** Creates an iterator of the documents that have at least so many keywords. */
  KeywordDocs(int minimum) {
    tally = new KeywordTally(minimum, true, Integer.MAX_VALUE);
  }

  /** Returns the first document from a target on that has a hit, and enters its hits. */
  abstract int tallyFrom(int target, KeywordTally tally) throws IOException;

  /** Returns the sum of the scores of the current document's keywords. */
  public final float score() {
    return tally.score();
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public final int advance(int target) throws IOException {
    for (int from = target; ; from = doc + 1) {
      tally.clear();
      doc = tallyFrom(from, tally);
      if (doc == NO_MORE_DOCS || tally.score() > 0) {
        return doc;
      }
    }
  }
}
