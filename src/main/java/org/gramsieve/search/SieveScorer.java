package org.gramsieve.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gramsieve.index.SegmentText;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.plan.ScanOrFilter;
import org.gramsieve.search.plan.SegmentSearch;
import org.gramsieve.search.portable.PortableScorer;
import org.jspecify.annotations.Nullable;

/**
 * Checks a segment's candidates against their text.
 *
 * <p>Once only better scores are of interest, a <em>narrower</em> matcher will do: for an
 * approximate query, one with a lower k, which has far fewer candidates. That happens when the
 * collector has its top hits, and within a long document after its first match. Each matcher, with
 * its candidates, is a {@link Stage}.
 */
final class SieveScorer extends PortableScorer {
  /** The most stages to keep. Each takes time to plan, and holds a window of candidates. */
  private static final int MAX_STAGES = 8;

  private final SieveQuery query;
  private final SegmentText text;
  private final Checkpoint checkpoint;

  /** Whether the checker's score is the document's, so that it must look for the best match. */
  private final boolean needsScore;

  private final boolean scoresFromOccurrences;

  /** The score at which further occurrences cannot matter. */
  private final float enoughScore;

  private final float boost;
  private final long leadCost;

  /** The stage of the query's own matcher. */
  private final Stage widest;

  private final IdentityHashMap<TextMatcher, Stage> stages = new IdentityHashMap<>();
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;

  /** The stage that picks the candidates, or null once no score is good enough. */
  private @Nullable Stage stage;

  private float minScore;

  /** The {@link #minScore} for which {@link #stage} was chosen. */
  private float narrowedFor;

  private int doc = -1;
  private int scoredDoc = -1;
  private float score;

  SieveScorer(
      Weight weight,
      SieveQuery query,
      SegmentSearch search,
      SegmentText text,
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
    this.enoughScore = mode.needsScores() ? search.matcher().maxScore() : Float.MIN_VALUE;
    this.boost = boost;
    this.leadCost = leadCost;
    this.widest = new Stage(search);
    this.stage = widest;
    stages.put(search.matcher(), widest);
    this.twoPhase = new Verification(new Approximation());
    this.iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  /** Returns the most documents that stepping through a search's candidates visits. */
  static long cost(SegmentSearch search) {
    try {
      return search.maxCandidates();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A matcher, with its candidates in this segment. */
  private final class Stage {
    final SegmentSearch search;
    final ScanOrFilter candidates;
    final TextMatcher.Checker checker;
    final int spread;

    /** The last score that {@link #toBeat} was asked about, and the answer. */
    private float beaten = -1;

    private @Nullable Stage beating;

    Stage(SegmentSearch search) throws IOException {
      this.search = search;
      this.candidates = search.open(leadCost, text);
      this.checker = search.matcher().checker(needsScore, checkpoint);
      this.spread = search.spread();
    }

    /**
     * Returns the stage with which to look for a higher score than this, or null if there is none.
     * With no room for another stage, this one goes on.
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
      // Some of Lucene's disjunctions promise few calls, and then run on to the next match.
      if (stage != null) {
        stage.candidates.stopFollowing();
      }
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      if (minScore > narrowedFor) {
        narrowedFor = minScore;
        if (stages.size() >= MAX_STAGES) {
          // Make room. A stage that is needed again will be planned again.
          stages.clear();
        }
        stage =
            stageOf(widest.search.matcher().narrowedTo(other -> boost * (float) other >= minScore));
      }
      doc = stage == null ? NO_MORE_DOCS : nextCandidate(stage, target);
      return doc;
    }

    /**
     * Of a trial scan, only matches are handed on. Lucene expects a search for the top hits to have
     * no candidates that a complete search lacks.
     */
    private int nextCandidate(Stage current, int target) throws IOException {
      doc = current.candidates.advanceTo(target);
      while (doc != NO_MORE_DOCS && current.candidates.isOnTrial() && !verify()) {
        doc = current.candidates.advanceTo(doc + 1);
      }
      return doc;
    }

    @Override
    public long cost() {
      return SieveScorer.cost(widest.search);
    }
  }

  private final class Verification extends TwoPhaseIterator {
    Verification(DocIdSetIterator approximation) {
      super(approximation);
    }

    @Override
    public boolean matches() throws IOException {
      return verify();
    }

    @Override
    public float matchCost() {
      return widest.search.matchCost();
    }
  }

  /** Returns whether the current candidate matches, and works out its score if that is new. */
  private boolean verify() throws IOException {
    if (scoredDoc != doc) {
      scoredDoc = doc;
      Stage current = Objects.requireNonNull(stage, "there is no current candidate");
      score = current.candidates.isMatch() ? 1 : check(current);
      if (score > 0 && scoresFromOccurrences) {
        score = query.scoreValues(text.values(doc), enoughScore, checkpoint);
      }
      if (score > 0) {
        current.candidates.countHit();
      }
    }
    return score > 0;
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
