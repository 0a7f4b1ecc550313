package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;
import org.gramsieve.search.portable.PortableScorer;
import org.gramsieve.search.portable.UnscoredSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a document the score of its best term. There are only a few scores, one for each distance,
 * so the terms of each share a union: a <em>level</em>.
 */
@Internal
public final class BestTermScorer extends PortableScorer {
  /** The iterators of the levels, from the highest score down. */
  private final DocIdSetIterator[] levels;

  private final float[] scores;
  private final DocIdSetIterator iterator;

  /** How many of those score high enough for the collector. */
  private int wanted;

  private int doc = -1;
  private float score;

  private BestTermScorer(Weight weight, SortedMap<Float, TermUnion> unions, float boost, long cost)
      throws IOException {
    super(weight);
    List<DocIdSetIterator> all = new ArrayList<>();
    float[] theirScores = new float[0];
    for (Map.Entry<Float, TermUnion> level : unions.entrySet()) {
      all.addAll(level.getValue().iterators());
      theirScores = Arrays.copyOf(theirScores, all.size());
      Arrays.fill(theirScores, wanted, all.size(), boost * level.getKey());
      wanted = all.size();
    }
    levels = all.toArray(DocIdSetIterator[]::new);
    scores = theirScores;
    iterator = new Levels(cost);
  }

  /** Reads all matching terms, and returns null if there are none. */
  public static @Nullable ScorerSupplier supplier(
      Weight weight, MatchingTerms terms, int maxDoc, ScoreMode mode, float boost)
      throws IOException {
    SortedMap<Float, TermUnion> unions = new TreeMap<>(Comparator.reverseOrder());
    TermUnion union = null;
    for (float score = terms.next(), last = 0; score > 0; last = score, score = terms.next()) {
      if (union == null || (mode.needsScores() && score != last)) {
        union =
            unions.computeIfAbsent(score, absent -> terms.newUnion(maxDoc, !mode.isExhaustive()));
      }
      union.addCurrent();
    }
    if (union == null) {
      return null;
    }
    long cost = Math.min(maxDoc, unions.values().stream().mapToLong(TermUnion::cost).sum());
    TermUnion only = union;
    if (mode == ScoreMode.COMPLETE_NO_SCORES) {
      return new UnscoredSupplier(weight, mode, maxDoc) {
        @Override
        public DocIdSetIterator iterator(long leadCost) throws IOException {
          return only.iterators().get(0);
        }

        @Override
        public long cost() {
          return cost;
        }
      };
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return new BestTermScorer(weight, unions, boost, cost);
      }

      @Override
      public long cost() {
        return cost;
      }
    };
  }

  private final class Levels extends DocIdSetIterator {
    private final long cost;

    Levels(long cost) {
      this.cost = cost;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      doc = NO_MORE_DOCS;
      for (int level = 0; level < wanted && doc > target; level++) {
        DocIdSetIterator docs = levels[level];
        int next = docs.docID() < target ? docs.advance(target) : docs.docID();
        if (next < doc) {
          doc = next;
          score = scores[level];
        }
      }
      return doc;
    }

    @Override
    public long cost() {
      return cost;
    }
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public float score() {
    return score;
  }

  @Override
  public float getMaxScore(int upTo) {
    return scores[0];
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    while (wanted > 0 && scores[wanted - 1] < minScore) {
      wanted--;
    }
  }
}
