package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.word.Hits;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.QueryWords;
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
  private final PhraseWord[] words;

  /** The same, but for repeats that read the same postings. */
  private final PhraseWord[] rarestFirst;

  // For each group of alike readings: its postings, and its hits in the current document.
  private final ReadingPostings[] postings;
  private final List<Hits> hits;

  /**
   * Finds an exact phrase of distinct plain words, with no need of the matcher. Its slots are
   * rarest first.
   */
  private final @Nullable PositionJoin plainPhrase;

  private final Proximity.Matcher matcher;
  private final long reach;
  private final boolean needsScores;
  private final float maxScore;
  private final float matchCost;
  private final Places anchors = new Places();
  private final Tally marked = new Tally();
  private int talliedDoc = -1;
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
    words = new PhraseWord[field.words().words().size()];
    long offset = -1;
    for (int i = 0; i < words.length; i++) {
      QueryWords.Word word = field.words().words().get(i);
      offset += i == 0 ? 1 : 1 + word.gap();
      words[i] =
          new PhraseWord(
              field.clauses().get(word.distinct()).closeness(),
              needsScores ? similarities.get(word.distinct()) : null,
              plan.costs()[i],
              offset);
    }
    hits = Hits.of(field.words(), plan.readings());
    postings = new ReadingPostings[hits.size()];
    for (int i = 0; i < postings.length; i++) {
      postings[i] = new ReadingPostings(hits.get(i).reading(), plan.segment(), source);
      int grade = plan.segment().minGrade(hits.get(i).reading());
      for (Reading reading : hits.get(i).readings()) {
        for (int word = reading.firstWord(); word < reading.endWord(); word++) {
          words[word].add(postings[i], grade);
        }
      }
    }
    Set<Set<ReadingPostings>> seen = new HashSet<>();
    rarestFirst =
        Arrays.stream(words)
            .filter(word -> seen.add(Set.copyOf(Arrays.asList(word.readings))))
            .sorted(Comparator.comparingLong(word -> word.cost))
            .toArray(PhraseWord[]::new);
    boolean hasRepeats = field.words().distinctCount() < words.length;
    plainPhrase = hasRepeats ? null : plainPhrase(plan.proximity(), rarestFirst, source);
    matcher = plan.proximity().matcher(field.words(), hits, source.checkpoint());
    reach = plan.proximity().reach(field.words());
    maxScore = bound(Float.MAX_VALUE, 1);
    matchCost = plan.matchCost();
    twoPhase = new Verification();
    iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  private static @Nullable PositionJoin plainPhrase(
      Proximity proximity, PhraseWord[] words, PostingsSource source) {
    List<PositionJoin.Slot> slots = new ArrayList<>();
    for (PhraseWord word : words) {
      if (word.plain != null) {
        slots.add(new PositionJoin.Slot(word.plain, word.offset));
      }
    }
    return proximity.ordered() && proximity.slop() == 0 && slots.size() == words.length
        ? new PositionJoin(slots, source.checkpoint())
        : null;
  }

  /** Returns the most that a document can score if no word counts more often than this. */
  private float bound(float frequency, long norm) {
    double sum = 0;
    for (PhraseWord word : words) {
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
      if (minScore > 0 && bound((float) maxFrequency(), norm()) < minScore) {
        return false;
      }
      if (plainPhrase != null && areAllPlain()) {
        talliedDoc = doc;
        return matchPlainly(plainPhrase);
      }
      return readHits() && matcher.matches();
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
    for (PhraseWord word : rarestFirst) {
      least = Math.min(least, word.maxFrequency(doc));
    }
    return least;
  }

  private boolean areAllPlain() {
    for (PhraseWord word : words) {
      if (!word.isPlainIn(doc)) {
        return false;
      }
    }
    return true;
  }

  /** Looks for the first phrase and, if a score is wanted, counts the hits of all. */
  private boolean matchPlainly(PositionJoin phrase) throws IOException {
    phrase.open();
    long start = phrase.advance(0);
    boolean found = start != FormPositions.END;
    if (found && needsScores) {
      clearHits();
      for (; start != FormPositions.END; start = phrase.advance(start + 1)) {
        for (int i = 0; i < rarestFirst.length; i++) {
          rarestFirst[i].addHit(phrase.grade(i));
        }
      }
    }
    return found;
  }

  private void clearHits() {
    for (PhraseWord word : words) {
      word.clearHits();
    }
  }

  /** Reads the hits within reach of the rarest word's, and returns whether each word has one. */
  private boolean readHits() throws IOException {
    anchors.clear();
    for (int i = 0; i < rarestFirst.length; i++) {
      int count = 0;
      for (ReadingPostings reading : rarestFirst[i].readings) {
        if (reading.advance(doc) == doc) {
          Places starts = reading.starts(i == 0 ? null : anchors, reach);
          count += starts.size();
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
    for (int i = 0; i < postings.length; i++) {
      if (postings[i].advance(doc) == doc) {
        hits.get(i).set(postings[i].starts(anchors, reach));
      } else {
        hits.get(i).clear();
      }
    }
    return true;
  }

  /** Fills the words' tallies, and returns the hits of the word with the fewest. */
  private int fillTallies() {
    if (talliedDoc != doc) {
      talliedDoc = doc;
      clearHits();
      matcher.mark(this::tally);
    }
    int fewest = Integer.MAX_VALUE;
    for (PhraseWord word : words) {
      fewest = Math.min(fewest, word.hitCount);
    }
    return fewest;
  }

  /** Counts the hits in phrases once, and adds them to the words of each of their readings. */
  private void tally(Hits found, List<Reading> readings) {
    Reading first = readings.get(0);
    for (int i = 0; i < first.endWord() - first.firstWord(); i++) {
      Closeness closeness = words[first.firstWord() + i].closeness;
      int count = 0;
      marked.clear();
      for (int hit = 0; hit < found.starts().size(); hit++) {
        int slop = found.slop(hit);
        if (slop != Hits.APART) {
          int worth = closeness.of(found.starts().grade(hit));
          marked.add(worth, slop == 0 ? worth : (worth + slop) / (1 + slop));
          count++;
        }
      }
      for (Reading reading : readings) {
        words[reading.firstWord() + i].addHits(marked, count);
      }
    }
  }

  @Override
  public float score() throws IOException {
    if (!needsScores) {
      return 0;
    }
    int fewest = fillTallies();
    long norm = norm();
    double sum = 0;
    for (PhraseWord word : words) {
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
