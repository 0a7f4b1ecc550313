package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.word.Hits;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Scores the documents in which all words stand together. Its candidates are the documents that
 * have every word, and positions are read from the rarest word on.
 *
 * <p>Each word scores as it would alone, but by its hits in phrases only. A hit in a phrase with a
 * slop of s counts 1 / (1 + s), as in Lucene, and no word counts more often than the one with the
 * fewest hits.
 */
final class PhraseScorer extends FieldScorer {
  /** A word of the phrase, and what the current document has of it. */
  private static final class Word {
    final Closeness closeness;
    final @Nullable SimScorer similarity;
    final long cost;
    final Tally tally = new Tally();
    ReadingPostings[] readings = {};
    int bestWorth;
    int hitCount;

    Word(Closeness closeness, @Nullable SimScorer similarity, long cost) {
      this.closeness = closeness;
      this.similarity = similarity;
      this.cost = cost;
    }

    void add(ReadingPostings reading) {
      readings = Arrays.copyOf(readings, readings.length + 1);
      readings[readings.length - 1] = reading;
    }

    int advance(int target) throws IOException {
      int least = NO_MORE_DOCS;
      for (int i = 0; i < readings.length && least > target; i++) {
        least = Math.min(least, readings[i].advance(target));
      }
      return least;
    }
  }

  private final Word[] words;
  private final Word[] rarestFirst;
  private final Proximity.Matcher matcher;
  private final long reach;
  private final boolean needsScores;
  private final float maxScore;
  private final float matchCost;
  private final Hits hits = new Hits();
  private final Places anchors = new Places();
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;

  /**
   * Creates a scorer.
   *
   * @param similarities one for each distinct word, or none if no score is wanted
   */
  PhraseScorer(
      Weight weight,
      PhrasePlan plan,
      PostingsSource source,
      List<SimScorer> similarities,
      @Nullable NumericDocValues norms)
      throws IOException {
    super(weight, norms);
    FieldWords field = plan.field();
    needsScores = !similarities.isEmpty();
    words = new Word[field.words().words().size()];
    for (int i = 0; i < words.length; i++) {
      int distinct = field.words().words().get(i).distinct();
      words[i] =
          new Word(
              field.clauses().get(distinct).closeness(),
              needsScores ? similarities.get(distinct) : null,
              plan.costs()[i]);
    }
    for (Reading reading : plan.readings()) {
      ReadingPostings postings = new ReadingPostings(reading, plan.segment(), source);
      int grade = plan.segment().minGrade(reading);
      for (int i = reading.firstWord(); i < reading.endWord(); i++) {
        words[i].add(postings);
        words[i].bestWorth = Math.max(words[i].bestWorth, words[i].closeness.of(grade));
      }
    }
    rarestFirst = words.clone();
    Arrays.sort(rarestFirst, Comparator.comparingLong(word -> word.cost));
    matcher = plan.proximity().matcher(field.words(), source.checkpoint());
    reach = plan.proximity().reach(field.words());
    maxScore = bound(Float.MAX_VALUE, 1);
    matchCost = plan.matchCost();
    twoPhase = new Verification();
    iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  /** Returns the most that a document can score if no word counts more often than this. */
  private float bound(float frequency, long norm) {
    double sum = 0;
    for (Word word : words) {
      if (word.similarity != null) {
        sum += Tally.closeness(word.bestWorth) * word.similarity.score(frequency, norm);
      }
    }
    return (float) sum;
  }

  private final class Candidates extends DocIdSetIterator {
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
      int candidate = rarestFirst[0].advance(target);
      for (int i = 1; i < rarestFirst.length && candidate != NO_MORE_DOCS; i++) {
        int other = rarestFirst[i].advance(candidate);
        if (other > candidate) {
          candidate = rarestFirst[0].advance(other);
          i = 0;
        }
      }
      doc = candidate;
      return candidate;
    }

    @Override
    public long cost() {
      return rarestFirst[0].cost;
    }
  }

  private final class Verification extends TwoPhaseIterator {
    Verification() {
      super(new Candidates());
    }

    @Override
    public boolean matches() throws IOException {
      return (minScore == 0 || bound((float) maxFrequency(), norm()) >= minScore)
          && readHits()
          && matcher.match(hits, needsScores);
    }

    @Override
    public float matchCost() {
      return matchCost;
    }
  }

  /**
   * Returns an upper bound, for which no position is read, on the hits of the word with the fewest.
   */
  private long maxFrequency() throws IOException {
    long least = Long.MAX_VALUE;
    for (Word word : words) {
      long sum = 0;
      for (ReadingPostings reading : word.readings) {
        sum += reading.advance(doc) == doc ? reading.maxFrequency() : 0;
      }
      least = Math.min(least, sum);
    }
    return least;
  }

  /** Reads the hits within reach of the rarest word's, and returns whether each word has one. */
  private boolean readHits() throws IOException {
    hits.clear();
    anchors.clear();
    for (int i = 0; i < rarestFirst.length; i++) {
      int count = 0;
      for (ReadingPostings reading : rarestFirst[i].readings) {
        if (reading.advance(doc) == doc) {
          boolean isNew = !reading.hasReadStarts();
          Places starts = reading.starts(i == 0 ? null : anchors, reach);
          count += starts.size();
          if (isNew) {
            hits.add(reading.reading, starts);
          }
          for (int start = 0; i == 0 && start < starts.size(); start++) {
            anchors.add(starts.position(start), 0);
          }
        }
      }
      if (count == 0) {
        return false;
      }
      anchors.sort();
    }
    return true;
  }

  /** Fills the words' tallies, and returns the hits of the word with the fewest. */
  private int fillTallies() {
    for (Word word : words) {
      word.tally.clear();
      word.hitCount = 0;
    }
    for (int hit = 0; hit < hits.size(); hit++) {
      Reading reading = hits.reading(hit);
      int slop = hits.slop(hit);
      for (int i = reading.firstWord(); slop != Hits.APART && i < reading.endWord(); i++) {
        int worth = words[i].closeness.of(hits.grade(hit));
        words[i].tally.add(worth, (worth + slop) / (1 + slop));
        words[i].hitCount++;
      }
    }
    int fewest = Integer.MAX_VALUE;
    for (Word word : words) {
      fewest = Math.min(fewest, word.hitCount);
    }
    return fewest;
  }

  @Override
  public float score() throws IOException {
    if (!needsScores) {
      return 0;
    }
    int fewest = fillTallies();
    long norm = norm();
    double sum = 0;
    for (Word word : words) {
      if (word.similarity != null) {
        sum +=
            word.tally.closeness()
                * word.similarity.score(Math.min(fewest, word.tally.frequency()), norm);
      }
    }
    return (float) sum;
  }

  @Override
  List<WordScore> wordScores() {
    int fewest = fillTallies();
    return Arrays.stream(words)
        .map(
            word -> new WordScore(word.tally.closeness(), Math.min(fewest, word.tally.frequency())))
        .toList();
  }

  @Override
  public float getMaxScore(int upTo) {
    return maxScore;
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }
}
