package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.word.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A word of a phrase: the documents that hold it under any reading, and what the current one has of
 * it. Its <em>plain</em> reading takes one position for this word alone. Few documents have
 * another.
 */
final class PhraseWord {
  final Closeness closeness;
  final @Nullable SimScorer similarity;

  /** An upper bound on the documents that hold it. */
  final long cost;

  /** How many positions after the phrase's start it stands, if all words are plain and no slop. */
  final long offset;

  final Tally tally = new Tally();
  ReadingPostings[] readings = {};
  @Nullable FormPostings plain;
  int bestWorth;
  int hitCount;

  private ReadingPostings[] others = {};

  /** The next document with a reading that is not plain. */
  private int nextOther = -1;

  PhraseWord(Closeness closeness, @Nullable SimScorer similarity, long cost, long offset) {
    this.closeness = closeness;
    this.similarity = similarity;
    this.cost = cost;
    this.offset = offset;
  }

  /** Adds a reading that covers this word, with the lowest grade that it can have. */
  void add(ReadingPostings postings, int minGrade) {
    Reading reading = postings.reading;
    readings = with(readings, postings);
    bestWorth = Math.max(bestWorth, closeness.of(minGrade));
    if (reading.length() == 1 && reading.endWord() == reading.firstWord() + 1) {
      plain = postings.rarestSlot();
    } else {
      others = with(others, postings);
    }
  }

  private static ReadingPostings[] with(ReadingPostings[] some, ReadingPostings more) {
    ReadingPostings[] all = Arrays.copyOf(some, some.length + 1);
    all[some.length] = more;
    return all;
  }

  /** Goes to the first document at or after the target that may hold the word. */
  int advance(int target) throws IOException {
    if (nextOther < target) {
      nextOther = NO_MORE_DOCS;
      for (ReadingPostings other : others) {
        nextOther = Math.min(nextOther, other.advance(target));
      }
    }
    return plain == null ? nextOther : Math.min(plain.advance(target), nextOther);
  }

  /** Returns whether the current document has the plain reading alone. */
  boolean isPlainIn(int doc) {
    return nextOther > doc;
  }

  /** Returns an upper bound on its hits in the current document, for which no position is read. */
  long maxFrequency(int doc) throws IOException {
    long sum = plain != null && plain.advance(doc) == doc ? plain.frequency() : 0;
    for (int i = 0; nextOther == doc && i < others.length; i++) {
      sum += others[i].advance(doc) == doc ? others[i].rarestSlot().frequency() : 0;
    }
    return sum;
  }

  void clearHits() {
    tally.clear();
    hitCount = 0;
  }

  /** Counts a hit of this grade in an exact phrase. */
  void addHit(int grade) {
    int worth = closeness.of(grade);
    tally.add(worth, worth);
    hitCount++;
  }

  void addHits(Tally more, int count) {
    tally.add(more);
    hitCount += count;
  }
}
