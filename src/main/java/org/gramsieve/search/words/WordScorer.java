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
  private final boolean prunes;
  private final Tally tally = new Tally();
  private final DocIdSetIterator iterator = new Documents();

  /**
   * Creates a scorer.
   *
   * @param similarity null if no score is wanted
   * @param prunes whether it will be told the lowest score that is of use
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
    this.prunes = prunes;
    int flags = similarity == null ? PostingsEnum.NONE : PostingsEnum.FREQS;
    this.forms = new FormPostings(plan.forms(), flags, prunes ? similarity : null, source);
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
      doc =
          prunes && minScore > 0
              ? nextCompetitive(target)
              : nextSequence(target, forms.advance(target));
      return doc;
    }

    @Override
    public long cost() {
      return plan.cost();
    }
  }

  /** Returns the first document before the limit that holds a sequence, or else the limit. */
  private int nextSequence(int target, int limit) throws IOException {
    for (int i = 0; i < sequences.length && limit > target; i++) {
      limit = sequences[i].nextMatch(target, limit);
    }
    return limit;
  }

  private int nextCompetitive(int target) throws IOException {
    // A sequence adds to the score of the forms, so they must not skip its document.
    int sequenceDoc = nextSequence(target, NO_MORE_DOCS);
    for (int candidate = forms.advance(target); candidate < sequenceDoc; ) {
      int competitive = forms.skipUncompetitive(minScore, closeness, sequenceDoc);
      if (competitive == candidate) {
        return candidate;
      }
      candidate = forms.advance(competitive);
    }
    return sequenceDoc;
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
    for (int i = 0; i < sequences.length; i++) {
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
  public float getMaxScore(int upTo) {
    return similarity == null ? 0 : maxScore(similarity, plan.bestWorth());
  }
}
