package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.word.Places;
import org.jspecify.annotations.Nullable;

/** Scores the documents that hold one word, as a form or as a sequence of several terms. */
final class WordScorer extends FieldScorer {
  private final WordPlan plan;
  private final Closeness closeness;
  private final @Nullable SimScorer similarity;
  private final FormPostings forms;
  private final ReadingPostings[] sequences;
  private final @Nullable ScoreBounds bounds;
  private final float maxScore;

  /** The documents up to this one may reach the lowest score of use, as far as is known. */
  private int competitiveUpTo = -1;

  /** No sequence stands before this document. */
  private int firstSequence;

  private final Tally tally = new Tally();
  private final DocIdSetIterator iterator = new Documents();

  /**
   * Creates a scorer.
   *
   * @param similarity null if no score is wanted
   * @param prunes whether only the best scores are of use
   */
  WordScorer(
      Weight weight,
      WordPlan plan,
      PostingsSource source,
      @Nullable SimScorer similarity,
      @Nullable NumericDocValues norms,
      boolean prunes)
      throws IOException {
    super(weight, norms);
    this.plan = plan;
    this.closeness = plan.closeness();
    this.similarity = similarity;
    this.bounds = prunes && similarity != null ? ScoreBounds.of(plan, similarity, source) : null;
    this.maxScore = similarity == null ? 0 : maxScore(similarity, plan.bestWorth());
    int flags = similarity == null ? PostingsEnum.NONE : PostingsEnum.FREQS;
    this.forms = new FormPostings(plan.forms(), flags, source);
    this.sequences = new ReadingPostings[plan.sequences().size()];
    for (int i = 0; i < sequences.length; i++) {
      sequences[i] = new ReadingPostings(plan.sequences().get(i).reading(), plan.segment(), source);
    }
  }

  private final class Documents extends DocIdSetIterator {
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
      int first = minScore > 0 && target > competitiveUpTo ? firstCompetitive(target) : target;
      doc = nextSequence(first, forms.advance(first));
      return doc;
    }

    @Override
    public long cost() {
      return plan.cost();
    }
  }

  /** Returns the first document before the limit that holds a sequence, or else the limit. */
  private int nextSequence(int target, int limit) throws IOException {
    if (firstSequence <= limit) {
      firstSequence = NO_MORE_DOCS;
      for (ReadingPostings sequence : sequences) {
        limit = sequence.nextMatch(target, limit);
        firstSequence = Math.min(firstSequence, sequence.advance(target));
      }
    }
    return limit;
  }

  /** Passes over the ranges of documents in which none can reach the lowest score of use. */
  private int firstCompetitive(int target) throws IOException {
    while (target != NO_MORE_DOCS) {
      competitiveUpTo = advanceShallow(target);
      if (getMaxScore(competitiveUpTo) >= minScore) {
        break;
      }
      target = competitiveUpTo == NO_MORE_DOCS ? NO_MORE_DOCS : competitiveUpTo + 1;
    }
    return target;
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    return bounds == null ? NO_MORE_DOCS : bounds.advance(target);
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  private void fillTally() throws IOException {
    tally.clear();
    if (forms.advance(doc) == doc) {
      forms.tally(closeness, tally);
    }
    for (int i = 0; firstSequence <= doc && i < sequences.length; i++) {
      if (sequences[i].advance(doc) == doc) {
        Places starts = sequences[i].starts(null, 0);
        for (int start = 0; start < starts.size(); start++) {
          int worth = closeness.of(starts.grade(start));
          tally.add(worth, Math.max(0, worth - plan.sequences().get(i).countedWorth()));
        }
      }
    }
  }

  @Override
  public float score() throws IOException {
    if (similarity == null) {
      return 0;
    }
    fillTally();
    return tally.score(similarity, norm());
  }

  @Override
  List<WordScore> wordScores() throws IOException {
    fillTally();
    return List.of(new WordScore(tally.closeness(), tally.frequency()));
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    if (bounds == null || doc == NO_MORE_DOCS) {
      return maxScore;
    }
    bounds.advance(Math.max(0, doc));
    return Math.min(maxScore, bounds.maxScore(upTo));
  }
}
