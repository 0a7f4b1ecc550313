package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * The entries of a list as words of one vocabulary. Each word of an entry has a <em>slot</em>. The
 * first slot is the entry's <em>anchor</em>: its word that the fewest entries have, or the first
 * such. Every match has the anchor, so an entry is looked at only where that stands. Immutable.
 */
final class EntryWords {
  static final int NONE = -1;

  final WordTable vocabulary = new WordTable();

  /** The places in the list of the entries that were cut into words. */
  final int[] places;

  /** Those of the others: they have no words, or are in a script without spaces. */
  final int[] uncut;

  /** For each word, the largest budget that an entry gives it. */
  final long[] wordBudgets;

  private final int[] firstSlots;
  private int[] slotWords = new int[0];
  private long[] slotBudgets = new long[0];
  private final int[] wordLengths;
  private final int[] firstAnchored;
  private final int[] nextAnchored;

  EntryWords(KeywordList list, KeywordOptions options, KeywordRules rules, Checkpoint checkpoint) {
    int[] distinct = list.keywords.distinct(checkpoint);
    IntsRefBuilder cut = new IntsRefBuilder();
    IntsRefBuilder others = new IntsRefBuilder();
    firstSlots = new int[distinct.length + 1];
    for (int place : distinct) {
      checkpoint.spend(64L * list.keywords.length(place));
      Slice entry = list.slice(place);
      if (countWords(entry, rules) == 0) {
        others.append(place);
      } else {
        int first = firstSlots[cut.length()];
        cut.append(place);
        firstSlots[cut.length()] = addSlots(first, entry, list.maxCost(place, options), rules);
      }
    }
    places = Arrays.copyOf(cut.ints(), cut.length());
    uncut = Arrays.copyOf(others.ints(), others.length());
    ByteStrings words = vocabulary.needles();
    wordLengths = new int[words.size()];
    Arrays.setAll(wordLengths, w -> Utf8.count(words.bytes, words.starts[w], words.ends[w]));
    wordBudgets = new long[words.size()];
    for (int slot = 0; slot < firstSlots[places.length]; slot++) {
      wordBudgets[slotWords[slot]] = Math.max(wordBudgets[slotWords[slot]], slotBudgets[slot]);
    }
    firstAnchored = new int[words.size()];
    nextAnchored = new int[places.length];
    chooseAnchors();
  }

  /** Returns 0 for an entry that is more than words and separators. */
  static int countWords(Slice entry, KeywordRules rules) {
    WordCutter words = new WordCutter(entry, rules);
    int count = 0;
    while (words.next() && words.followsOn) {
      count++;
    }
    return words.followsOn ? count : 0;
  }

  private int addSlots(int slot, Slice entry, long maxCost, KeywordRules rules) {
    boolean isExact = rules.exactWords().contains(entry.bytes, entry.from, entry.to);
    for (WordCutter words = new WordCutter(entry, rules); words.next(); slot++) {
      slotWords = ArrayUtil.grow(slotWords, slot + 1);
      slotBudgets = ArrayUtil.grow(slotBudgets, slot + 1);
      slotWords[slot] = vocabulary.add(entry.bytes, words.start, words.end);
      slotBudgets[slot] = isExact ? 0 : rules.budget(maxCost, entry.bytes, words.start, words.end);
    }
    return slot;
  }

  private void chooseAnchors() {
    int[] holders = new int[vocabulary.size()];
    int[] lastHolder = new int[vocabulary.size()];
    Arrays.fill(lastHolder, NONE);
    for (int entry = 0; entry < places.length; entry++) {
      for (int slot = 0; slot < size(entry); slot++) {
        holders[word(entry, slot)] += lastHolder[word(entry, slot)] == entry ? 0 : 1;
        lastHolder[word(entry, slot)] = entry;
      }
    }
    Arrays.fill(firstAnchored, NONE);
    for (int entry = 0; entry < places.length; entry++) {
      int first = firstSlots[entry];
      for (int slot = first + 1; slot < firstSlots[entry + 1]; slot++) {
        if (holders[slotWords[slot]] < holders[slotWords[first]]) {
          swap(first, slot);
        }
      }
      nextAnchored[entry] = firstAnchored[slotWords[first]];
      firstAnchored[slotWords[first]] = entry;
    }
  }

  private void swap(int a, int b) {
    int word = slotWords[a];
    long budget = slotBudgets[a];
    slotWords[a] = slotWords[b];
    slotBudgets[a] = slotBudgets[b];
    slotWords[b] = word;
    slotBudgets[b] = budget;
  }

  /** Returns the number of an entry's words. */
  int size(int entry) {
    return firstSlots[entry + 1] - firstSlots[entry];
  }

  /** Returns the fewest words of a match. */
  int fewest(int entry, int missingWords) {
    return Math.max(Math.min(2, size(entry)), size(entry) - missingWords);
  }

  int word(int entry, int slot) {
    return slotWords[firstSlots[entry] + slot];
  }

  long budget(int entry, int slot) {
    return slotBudgets[firstSlots[entry] + slot];
  }

  /** Returns what it costs to lack a word: an edit for each of its code points. */
  long costOfLacking(int entry, int slot) {
    return wordLengths[word(entry, slot)] * EditCosts.ONE;
  }

  /** Returns an entry that has this word as its anchor, or {@link #NONE}. */
  int firstAnchoredOn(int word) {
    return firstAnchored[word];
  }

  /** Returns the next entry with the same anchor, or {@link #NONE}. */
  int nextAnchored(int entry) {
    return nextAnchored[entry];
  }

  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + vocabulary.ramBytesUsed()
        + RamUsageEstimator.sizeOf(places)
        + RamUsageEstimator.sizeOf(uncut)
        + RamUsageEstimator.sizeOf(wordBudgets)
        + RamUsageEstimator.sizeOf(firstSlots)
        + RamUsageEstimator.sizeOf(slotWords)
        + RamUsageEstimator.sizeOf(slotBudgets)
        + RamUsageEstimator.sizeOf(wordLengths)
        + RamUsageEstimator.sizeOf(firstAnchored)
        + RamUsageEstimator.sizeOf(nextAnchored);
  }
}
