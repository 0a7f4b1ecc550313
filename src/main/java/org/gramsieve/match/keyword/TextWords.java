package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.verify.WindowChecker;
import org.jspecify.annotations.Nullable;

/**
 * The words of one text, and the words of a vocabulary that each may stand for. Each distinct
 * <em>spelling</em> is looked up once, however often the text repeats it. It serves one thread.
 */
final class TextWords {
  private static final int NONE = -1;

  private final WordTable vocabulary;
  private final KeywordRules rules;
  private final @Nullable NearWords near;
  private final Checkpoint checkpoint;
  private final WordTable spellings = new WordTable();

  // For each position in the text.
  private int[] starts = new int[0];
  private int[] spellingAt = new int[0];
  private int[] earlierAlike = new int[0];
  private final BitSet breaks = new BitSet();
  private int size;

  /** For each spelling, its last position. */
  private int[] lastAlike = new int[0];

  /** The cost of each hit, by its spelling and its word. */
  private final PairCosts costs = new PairCosts();

  TextWords(
      WordTable vocabulary,
      @Nullable NearKeywords near,
      KeywordRules rules,
      Checkpoint checkpoint) {
    this.vocabulary = vocabulary;
    this.near = near == null ? null : new NearWords(near, checkpoint);
    this.rules = rules;
    this.checkpoint = checkpoint;
  }

  void read(Slice text) {
    cut(text);
    costs.clear();
    byte[] bytes = spellings.text().bytes;
    for (int spelling = 0; spelling < spellings.size(); spelling++) {
      checkpoint.spend(64);
      int word = vocabulary.find(bytes, spellings.start(spelling), spellings.end(spelling));
      if (word != WordTable.ABSENT) {
        costs.add(word, spelling, 0);
      }
    }
    if (near != null) {
      near.find(spellings, costs);
    }
    costs.sort();
  }

  private void cut(Slice text) {
    spellings.clear();
    breaks.clear();
    WordCutter words = new WordCutter(text, rules);
    for (size = 0; words.next(); size++) {
      checkpoint.spend(32L + words.end - words.start);
      int known = spellings.size();
      int spelling = spellings.add(text.bytes, words.start, words.end);
      starts = ArrayUtil.grow(starts, size + 1);
      spellingAt = ArrayUtil.grow(spellingAt, size + 1);
      earlierAlike = ArrayUtil.grow(earlierAlike, size + 1);
      lastAlike = ArrayUtil.grow(lastAlike, spelling + 1);
      starts[size] = words.start;
      spellingAt[size] = spelling;
      earlierAlike[size] = spelling == known ? NONE : lastAlike[spelling];
      lastAlike[spelling] = size;
      breaks.set(size, !words.followsOn);
    }
    breaks.set(size, !words.followsOn);
  }

  /** Returns the number of positions. */
  int size() {
    return size;
  }

  int startByte(int position) {
    return starts[position];
  }

  int endByte(int position) {
    int spelling = spellingAt[position];
    return starts[position] + spellings.end(spelling) - spellings.start(spelling);
  }

  /** Returns whether only separators stand just before a position, which may be the size. */
  boolean followsOn(int position) {
    return !breaks.get(position);
  }

  /** Returns what it costs to read a word at a position, or {@link WindowChecker#NO_MATCH}. */
  long cost(int word, int position) {
    return costs.get(word, spellingAt[position]);
  }

  /** Returns the first word after this one that the text may have, or a negative number. */
  int wordAfter(int word) {
    int pair = costs.firstOf(word + 1);
    return pair < costs.size() ? costs.word(pair) : NONE;
  }

  /** Lists, in order, the positions at which a word may stand. */
  void positionsOf(int word, IntsRefBuilder positions) {
    positions.clear();
    for (int pair = costs.firstOf(word); pair < costs.size() && costs.word(pair) == word; pair++) {
      for (int at = lastAlike[costs.spelling(pair)]; at != NONE; at = earlierAlike[at]) {
        positions.append(at);
      }
    }
    checkpoint.spend(16L * positions.length());
    Arrays.sort(positions.ints(), 0, positions.length());
  }
}
