package org.gramsieve.search;

import java.io.IOException;
import java.util.IdentityHashMap;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gramsieve.index.StoredText;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.plan.Candidates;
import org.gramsieve.search.plan.SegmentSearch;
import org.gramsieve.search.portable.PortableScorer;
import org.jspecify.annotations.Nullable;

/**
 * Checks a segment's candidates against their text. When the collector asks for better scores, it
 * narrows the matcher, which for an approximate one lowers k, and plans again.
 */
final class SieveScorer extends PortableScorer {
  /** The most narrower plans to make just to pass over parts of documents that have matched. */
  private static final int MAX_STAGES = 8;

  private final SieveQuery query;
  private final StoredText text;
  private final Checkpoint checkpoint;
  private final boolean needsScore;
  private final boolean scoresFromOccurrences;
  private final float boost;
  private final long leadCost;
  private final Stage widest;
  private final IdentityHashMap<TextMatcher, Stage> stages = new IdentityHashMap<>();
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;

  /** The stage that picks the candidates, or null once no score is good enough. */
  private @Nullable Stage stage;

  private float minScore;
  private float narrowedFor;
  private int doc = -1;
  private float score;

  SieveScorer(
      Weight weight,
      SieveQuery query,
      SegmentSearch search,
      StoredText text,
      ScoreMode mode,
      float boost,
      long leadCost,
      Checkpoint checkpoint)
      throws IOException {
    super(weight);
    this.query = query;
    this.text = text;
    this.checkpoint = checkpoint;
    this.scoresFromOccurrences = query.scoresFromOccurrences(mode.needsScores());
    this.needsScore = mode.needsScores() && !scoresFromOccurrences;
    this.boost = boost;
    this.leadCost = leadCost;
    this.widest = new Stage(search);
    this.stage = widest;
    stages.put(search.matcher(), widest);
    this.twoPhase = new Verification(new Approximation());
    this.iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  /** A matcher at work in this segment. */
  private final class Stage {
    final SegmentSearch search;
    final Candidates candidates;
    final TextMatcher.Checker checker;
    final int spread;
    final boolean candidatesMatch;

    /** The last score that {@link #toBeat} was asked about, and the answer. */
    private float beaten = -1;

    private @Nullable Stage beating;

    Stage(SegmentSearch search) throws IOException {
      this.search = search;
      this.candidates = search.open(leadCost);
      this.checker = search.matcher().checker(needsScore, checkpoint);
      this.spread = search.spread();
      this.candidatesMatch = search.candidatesMatch(leadCost);
    }

    /**
     * Returns the stage that looks for a better score in the same document, if there can be one.
     */
    @Nullable Stage toBeat(float found) throws IOException {
      if (found != beaten) {
        TextMatcher better = widest.search.matcher().narrowedTo(other -> other > found);
        beaten = found;
        beating =
            better == null || stages.size() < MAX_STAGES || stages.containsKey(better)
                ? stageOf(better)
                : this;
      }
      return beating;
    }
  }

  private @Nullable Stage stageOf(@Nullable TextMatcher matcher) throws IOException {
    if (matcher != null && !stages.containsKey(matcher)) {
      stages.put(matcher, new Stage(widest.search.with(matcher)));
    }
    return matcher == null ? null : stages.get(matcher);
  }

  private final class Approximation extends DocIdSetIterator {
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
      if (minScore > narrowedFor) {
        narrowedFor = minScore;
        if (stages.size() >= MAX_STAGES) {
          // Each can hold a mask for every document, and wider ones are of no more use.
          stages.clear();
        }
        stage =
            stageOf(widest.search.matcher().narrowedTo(other -> boost * (float) other >= minScore));
      }
      doc = stage == null ? NO_MORE_DOCS : stage.candidates.advanceTo(target);
      return doc;
    }

    @Override
    public long cost() {
      return widest.search.candidateCount();
    }
  }

  private final class Verification extends TwoPhaseIterator {
    Verification(DocIdSetIterator approximation) {
      super(approximation);
    }

    @Override
    public boolean matches() throws IOException {
      score = stage == null ? 0 : stage.candidatesMatch ? 1 : check(stage);
      if (score > 0 && scoresFromOccurrences) {
        score = query.score(query.occurrences(text.values(doc), checkpoint));
      }
      return score > 0;
    }

    @Override
    public float matchCost() {
      return widest.search.matchCost();
    }
  }

  /** Reads the candidate parts; after a match, only those that could hold a closer one. */
  @SuppressWarnings("ReferenceEquality") // there is one stage for each matcher
  private float check(Stage current) throws IOException {
    float best = 0;
    current.checker.reset();
    for (int parts = current.candidates.parts(); parts != 0; ) {
      parts = text.checkNext(doc, parts, current.spread, current.checker);
      if (needsScore && parts != 0 && current.checker.score() > best) {
        best = current.checker.score();
        Stage next = current.toBeat(best);
        if (next == null || next.candidates.advanceTo(doc) > doc) {
          return best;
        }
        if (next != current) {
          parts &= next.candidates.parts();
          current = next;
          current.checker.reset();
        }
      }
    }
    return Math.max(best, current.checker.score());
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
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() {
    return boost * score;
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost * widest.search.matcher().maxScore();
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    this.minScore = minScore;
  }
}
