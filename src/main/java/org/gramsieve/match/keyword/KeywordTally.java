package org.gramsieve.match.keyword;

import java.util.function.IntConsumer;
import org.gramsieve.match.Internal;

/**
 * The keywords found in one document, each with the score of its best occurrence.
 *
 * <p>A keyword's score is a float of at most 1, and seldom far less. A double has 29 more bits, and
 * adds millions of those without rounding, so the sum does not depend on the order of the finds.
 */
@Internal
public final class KeywordTally {
  private final SparseLongMap scoreBits = new SparseLongMap();
  private final int minimum;
  private final boolean needsScore;
  private final int keywordCount;
  private IntConsumer listener = keyword -> {};
  private double sum;

  /**
   * Creates an empty tally.
   *
   * @param minimum how many keywords make a match
   * @param keywordCount how many there are to find
   */
  public KeywordTally(int minimum, boolean needsScore, int keywordCount) {
    this.minimum = minimum;
    this.needsScore = needsScore;
    this.keywordCount = keywordCount;
  }

  /** Returns a tally that wants each keyword, and reports it at its first occurrence. */
  static KeywordTally reportingTo(IntConsumer listener, int keywordCount) {
    KeywordTally tally = new KeywordTally(keywordCount, false, keywordCount);
    tally.listener = listener;
    return tally;
  }

  boolean needsScore() {
    return needsScore;
  }

  public void clear() {
    scoreBits.clear();
    sum = 0;
  }

  /** Enters an occurrence, and returns whether it is the keyword's first. */
  public boolean add(int keyword, float score) {
    int entry = scoreBits.find(keyword);
    if (entry == SparseLongMap.ABSENT) {
      scoreBits.add(keyword, Float.floatToRawIntBits(score));
      sum += score;
      listener.accept(keyword);
      return true;
    }
    if (score > scoreOf(entry)) {
      sum += (double) score - scoreOf(entry);
      scoreBits.setValue(entry, Float.floatToRawIntBits(score));
    }
    return false;
  }

  /** Returns whether no further occurrence of this keyword can change the outcome. */
  boolean isFinal(int keyword) {
    int entry = scoreBits.find(keyword);
    return entry != SparseLongMap.ABSENT && (!needsScore || scoreOf(entry) == 1);
  }

  /** Returns whether no further occurrence at all can change the outcome. */
  boolean isFinal() {
    return minimum > keywordCount || (needsScore ? sum == keywordCount : isMatch());
  }

  /** Returns the sum of the scores, or 0 if too few keywords were found. */
  public float score() {
    return isMatch() ? (float) sum : 0;
  }

  private boolean isMatch() {
    return scoreBits.size() >= minimum;
  }

  private float scoreOf(int entry) {
    return Float.intBitsToFloat((int) scoreBits.value(entry));
  }
}
