package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Matches the entries of a list whose words stand together in any order. The words of all entries
 * are one list of keywords, {@link TextWords} says where they stand, and an {@link AnyOrderSearch}
 * puts them together. An entry that cannot be cut into words is left to a {@link KeywordMatcher}.
 */
@Internal
public final class AnyOrderMatcher implements ListMatcher {
  /** The most words of an entry. */
  public static final int MAX_WORDS = Long.SIZE;

  /** The time to cut a byte of text into words and look them up. See {@code bench/run lists}. */
  private static final double NANOS_PER_BYTE = 15;

  private final KeywordList list;
  private final KeywordOptions options;
  private final KeywordRules rules;
  private final int missingWords;
  private final EntryWords entries;
  private final ByteStrings words;
  private final @Nullable NearKeywords near;
  private final KeywordMatcher uncut;

  /** Compiles a list, none of whose entries has more than {@link #MAX_WORDS} words. */
  public AnyOrderMatcher(
      KeywordList list,
      KeywordOptions options,
      KeywordRules rules,
      int missingWords,
      Checkpoint checkpoint) {
    this.list = list;
    this.options = options;
    this.rules = rules;
    this.missingWords = missingWords;
    this.entries = new EntryWords(list, options, rules, checkpoint);
    this.words = entries.vocabulary.needles();
    int[] all = IntStream.range(0, words.size()).toArray();
    this.near =
        NearKeywords.of(
            words, all, entries.wordBudgets, options, rules, new IntsRefBuilder(), checkpoint);
    this.uncut = new KeywordMatcher(list, entries.uncut, options, rules, checkpoint);
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + entries.ramBytesUsed()
        + 2 * RamUsageEstimator.sizeOf(words.starts)
        + (near == null ? 0 : near.ramBytesUsed())
        + uncut.ramBytesUsed();
  }

  @Override
  public Requirement requirement() {
    int cut = entries.places.length;
    return new Requirement.AnyOf(
        new LazyRequirements(
            count(), index -> index < cut ? requirement(index) : uncut.requirement(index - cut)));
  }

  /** A match has all words; or, if it may lack some, the anchor and one more. */
  private Requirement requirement(int entry) {
    List<Requirement> all = new ArrayList<>();
    for (int slot = 0; slot < entries.size(entry); slot++) {
      int[] word = words.codePoints(entries.word(entry, slot));
      all.add(options.requirement(word, entries.budget(entry, slot)));
    }
    if (entries.fewest(entry, missingWords) < all.size()) {
      all = List.of(all.get(0), new Requirement.AnyOf(all.subList(1, all.size())));
    }
    return all.size() == 1 ? all.get(0) : new Requirement.AllOf(all);
  }

  private int count() {
    return entries.places.length + entries.uncut.length;
  }

  /** Any number of separators may stand between two words. */
  @Override
  public int reach() {
    return UNBOUNDED;
  }

  @Override
  public double nanosPerByte() {
    return NANOS_PER_BYTE + (near == null ? 0 : near.nanosPerByte()) + uncut.nanosPerByte();
  }

  @Override
  public float maxScore() {
    return count();
  }

  @Override
  public void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    search(checkpoint).find(value, true, sink);
    uncut.find(value, checkpoint, sink);
  }

  /** Pairs the words of an occurrence with those of its entry; none if that keeps its order. */
  public WordPairs pairs(int place, Slice occurrence) {
    int entry = 0;
    while (entry < entries.places.length && entries.places[entry] != place) {
      entry++;
    }
    List<WordPairs.Pair> pairs = new ArrayList<>();
    if (entry < entries.places.length) {
      TextWords text = new TextWords(entries.vocabulary, near, rules, Checkpoint.never());
      text.read(occurrence);
      int[] positions = search(text, Checkpoint.never()).positionsOfSlots(entry);
      Slice keyword = list.slice(place);
      BitSet used = new BitSet();
      for (WordCutter cut = new WordCutter(keyword, rules); cut.next(); ) {
        int word = entries.vocabulary.find(keyword.bytes, cut.start, cut.end);
        int slot = 0;
        while (used.get(slot) || entries.word(entry, slot) != word) {
          slot++;
        }
        used.set(slot);
        int at = positions[slot];
        pairs.add(
            new WordPairs.Pair(
                cut.start - keyword.from,
                cut.end - keyword.from,
                at < 0 ? occurrence.to : text.startByte(at),
                at < 0 ? occurrence.to : text.endByte(at)));
      }
    }
    pairs.sort(Comparator.comparingInt(WordPairs.Pair::textStart));
    return new WordPairs(pairs, options.costs());
  }

  private AnyOrderSearch search(Checkpoint checkpoint) {
    return search(new TextWords(entries.vocabulary, near, rules, checkpoint), checkpoint);
  }

  private AnyOrderSearch search(TextWords text, Checkpoint checkpoint) {
    return new AnyOrderSearch(entries, text, missingWords, options.span(), checkpoint);
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    return checker(new KeywordTally(options.minimumMatches(), needsScore, count()), checkpoint);
  }

  @Override
  public Checker screen(Checkpoint checkpoint) {
    return checker(new KeywordTally(1, false, count()), checkpoint);
  }

  private Checker checker(KeywordTally tally, Checkpoint checkpoint) {
    AnyOrderSearch search = search(checkpoint);
    Checker others = uncut.checker(tally, checkpoint);
    HitSink counter =
        (start, end, cost, place) -> tally.add(place, EditCosts.score(list.length(place), cost));
    return new Checker() {
      @Override
      public void reset() {
        others.reset();
      }

      @Override
      public boolean check(Slice text) {
        search.find(text, false, counter);
        return others.check(text);
      }

      @Override
      public float score() {
        return tally.score();
      }
    };
  }
}
