package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.apache.lucene.util.Bits;
import org.gramsieve.match.word.Places;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.portable.BatchScoring;
import org.jspecify.annotations.Nullable;

/** Scores the documents that hold one word, as a form or as a sequence of several terms. */
final class WordScorer extends FieldScorer implements BatchScoring {
  private final WordPlan plan;
  private final Closeness closeness;
  private final @Nullable SimScorer similarity;
  private final FormPostings forms;

  /** If there is this, it has all forms, and {@link #forms} has none. */
  private final @Nullable SummedPostings summed;

  private final ReadingPostings[] sequences;
  private final PostingsSource source;
  private final boolean prunes;
  private final float maxScore;

  /**
   * For the common forms that have stood alone in a document since there is a lowest score of use.
   */
  private final IdentityHashMap<Form, BlockScores> blockScores = new IdentityHashMap<>();

  /** Made when first asked for, as a word that is the whole query has no use for them. */
  private @Nullable ScoreBounds bounds;

  private boolean boundsMade;

  /** The documents up to this one may reach the lowest score of use, as far as is known. */
  private int competitiveUpTo = -1;

  /** No sequence stands before this document. */
  private int firstSequence;

  private @Nullable Batch batch;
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
    this.source = source;
    this.prunes = prunes;
    this.maxScore = similarity == null ? 0 : maxScore(similarity, plan.bestWorth());
    int flags = similarity == null ? PostingsEnum.NONE : PostingsEnum.FREQS;
    boolean sums = similarity != null && SummedPostings.pays(plan.forms(), source);
    this.summed =
        sums
            ? new SummedPostings(plan.forms(), closeness, source, SummedPostings.MAX_WINDOW)
            : null;
    this.forms = new FormPostings(sums ? List.of() : plan.forms(), flags, source);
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
          minScore > 0 && prunes && target > competitiveUpTo
              ? nextCompetitive(target)
              : nextSequence(
                  target, summed == null ? forms.advance(target) : summed.advance(target));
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

  /**
   * Passes over the documents whose score is known to be too low: by their sum, or by the block of
   * their only form.
   */
  private int nextCompetitive(int target) throws IOException {
    // A sequence adds to the score of the forms, so they must not skip its document.
    int sequenceDoc = nextSequence(target, NO_MORE_DOCS);
    if (summed != null && similarity != null) {
      return summed.firstCompetitive(target, sequenceDoc, similarity, minScore);
    }
    int candidate = forms.advance(target);
    for (Form sole = forms.soleForm();
        candidate < sequenceDoc && sole != null && similarity != null;
        sole = forms.soleForm()) {
      BlockScores blocks = blockScores.get(sole);
      if (blocks == null) {
        blocks = new BlockScores(sole, plan, similarity, source);
        blockScores.put(sole, blocks);
      }
      int limit = Math.min(forms.nextOfOthers(), sequenceDoc);
      int competitive = blocks.firstCompetitive(candidate, limit, minScore);
      if (competitive == candidate) {
        competitiveUpTo = Math.min(limit, blocks.advance(candidate));
        break;
      }
      candidate = forms.advance(competitive);
    }
    return Math.min(candidate, sequenceDoc);
  }

  private @Nullable ScoreBounds bounds() throws IOException {
    if (!boundsMade && prunes && similarity != null) {
      bounds = ScoreBounds.of(plan, similarity, source);
      boundsMade = true;
    }
    return bounds;
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    ScoreBounds known = bounds();
    return known == null ? NO_MORE_DOCS : known.advance(target);
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  private void fillTally() throws IOException {
    tally.clear();
    if (summed != null && summed.advance(doc) == doc) {
      summed.copyTo(tally);
    } else if (forms.advance(doc) == doc) {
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
    Form sole = doc < firstSequence ? forms.soleForm() : null;
    if (sole != null) { // what a tally of one form comes to
      return Tally.closeness(closeness.of(sole.grade()))
          * similarity.score(forms.soleFrequency(), norm());
    }
    fillTally();
    return tally.score(similarity, norm());
  }

  /**
   * Gathers frequencies first, norms next and scores last. Each loop is then short, and the
   * processor can wait for many norms at once.
   */
  @Override
  public int nextBatch(int upTo, @Nullable Bits live, int[] docs, float[] scores)
      throws IOException {
    SimScorer scoring = Objects.requireNonNull(similarity, "no score was asked for");
    Batch batch = this.batch == null ? new Batch() : this.batch;
    this.batch = batch;
    int size = 0;
    while (size == 0 && doc < upTo) {
      while (doc < upTo && size < BATCH_SIZE) {
        Form sole = doc < firstSequence ? forms.soleForm() : null;
        int from = size;
        if (sole != null) {
          size = forms.readSoleRun(Math.min(upTo, firstSequence), docs, batch.frequencies, size);
          Arrays.fill(batch.closenesses, from, size, Tally.closeness(closeness.of(sole.grade())));
        } else {
          fillTally();
          docs[size] = doc;
          batch.frequencies[size] = tally.frequency();
          batch.closenesses[size++] = tally.closeness();
        }
        iterator.advance(docs[size - 1] + 1);
      }
      size = live == null ? size : batch.keepLive(live, docs, size);
    }
    for (int i = 0; i < size; i++) {
      batch.norms[i] = normOf(docs[i]);
    }
    for (int i = 0; i < size; i++) {
      scores[i] = batch.closenesses[i] * scoring.score(batch.frequencies[i], batch.norms[i]);
    }
    return size;
  }

  /** The figures from which the scores of a batch are computed. */
  private static final class Batch {
    final float[] closenesses = new float[BATCH_SIZE];
    final float[] frequencies = new float[BATCH_SIZE];
    final long[] norms = new long[BATCH_SIZE];

    int keepLive(Bits live, int[] docs, int size) {
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (live.get(docs[i])) {
          docs[kept] = docs[i];
          closenesses[kept] = closenesses[i];
          frequencies[kept++] = frequencies[i];
        }
      }
      return kept;
    }
  }

  @Override
  List<WordScore> wordScores() throws IOException {
    fillTally();
    return List.of(new WordScore(tally.closeness(), tally.frequency()));
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    ScoreBounds known = bounds();
    if (known == null || doc == NO_MORE_DOCS) {
      return maxScore;
    }
    known.advance(Math.max(0, doc));
    return Math.min(maxScore, known.maxScore(upTo));
  }
}
