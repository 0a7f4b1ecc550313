package org.gramsieve.bench;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;

/** One way to search a corpus. Each call starts from the pattern, so making a query is timed. */
interface Contestant {
  String name();

  long count(String pattern) throws IOException;

  /** Finds the best ten documents, and returns how many there are. */
  long topTen(String pattern) throws IOException;

  /** Returns all matching documents. This is for checks, and not timed. */
  BitSet docs(String pattern) throws IOException;

  /** Throws unless two contestants find the same documents for each pattern. */
  static void requireSameDocs(List<Contestant> two, List<String> patterns) throws IOException {
    for (String pattern : patterns) {
      if (!two.get(0).docs(pattern).equals(two.get(1).docs(pattern))) {
        throw new IllegalStateException("the contestants disagree on " + pattern);
      }
    }
  }

  /** A kind of Lucene query on its index. */
  record Indexed(String name, IndexSearcher searcher, Function<String, Query> query)
      implements Contestant {
    @Override
    public long count(String pattern) throws IOException {
      return searcher.count(query.apply(pattern));
    }

    @Override
    public long topTen(String pattern) throws IOException {
      return searcher.search(query.apply(pattern), 10).scoreDocs.length;
    }

    @Override
    public BitSet docs(String pattern) throws IOException {
      Query rewritten = searcher.rewrite(query.apply(pattern));
      Weight weight = searcher.createWeight(rewritten, ScoreMode.COMPLETE_NO_SCORES, 1);
      BitSet docs = new BitSet();
      for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
        Scorer scorer = weight.scorer(leaf);
        DocIdSetIterator hits = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
        Bits live = leaf.reader().getLiveDocs();
        while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          docs.set(leaf.docBase + hits.docID(), live == null || live.get(hits.docID()));
        }
      }
      return docs;
    }
  }
}
