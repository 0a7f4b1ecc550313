package org.gramsieve.queries;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.search.Recheck;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code body:"annual report"~2}. Each word of the phrase is found as a piece of text, and
 * has the position of the text's word in which it starts. The slop is Lucene's: how far the words
 * may be moved from their places in the phrase. A document scores 1 / (1 + the slop that it needs).
 */
public final class SloppyPhraseQuery extends Query {
  /** Further than any slop reaches, so that no phrase spans two values. */
  private static final long VALUE_GAP = 1L << 33;

  private final List<Query> words;
  private final int slop;
  private final Query everyWord;
  private final Query everyValue;

  /**
   * @param everyWord a query whose matches are the words of a text
   * @param everyValue one whose matches are its values
   */
  public SloppyPhraseQuery(List<Query> words, int slop, Query everyWord, Query everyValue) {
    this.words = words;
    this.slop = slop;
    this.everyWord = everyWord;
    this.everyValue = everyValue;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    List<Weight> required = new ArrayList<>();
    for (Query word : words) {
      required.add(word.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1));
    }
    Weight ofWords = everyWord.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    Weight ofValues = everyValue.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    return Recheck.weight(
        this,
        required,
        boost,
        segment ->
            doc -> {
              List<List<Integer>> found = new ArrayList<>();
              for (Weight word : required) {
                found.add(starts(word, segment, doc));
              }
              return score(found, starts(ofWords, segment, doc), starts(ofValues, segment, doc));
            });
  }

  /** Scores a document, given the offsets at which each word of the phrase is found. */
  private float score(
      List<List<Integer>> found, List<Integer> wordStarts, List<Integer> valueStarts) {
    // Words that are found in the same places, as a repeated one is, share an array.
    Map<List<Integer>, long[]> positions = new HashMap<>();
    for (List<Integer> starts : found) {
      positions.put(
          starts,
          starts.stream()
              .mapToLong(at -> rank(wordStarts, at) + VALUE_GAP * rank(valueStarts, at))
              .toArray());
    }
    long needed = leastSlop(found.stream().map(positions::get).toList());
    return needed <= slop ? 1f / (1 + needed) : 0;
  }

  private static List<Integer> starts(Weight weight, LeafReaderContext segment, int doc)
      throws IOException {
    List<Integer> starts = new ArrayList<>();
    Matches matches = weight.matches(segment, doc);
    if (matches != null) {
      for (String field : matches) {
        for (MatchesIterator match = matches.getMatches(field); match.next(); ) {
          starts.add(match.startOffset());
        }
      }
    }
    return starts;
  }

  /** Returns how many of the sorted starts are at or before an offset. */
  private static int rank(List<Integer> starts, int offset) {
    int found = Collections.binarySearch(starts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /**
   * A word's shift is its position less its place in the phrase, and the slop is the spread of the
   * shifts. For each lowest shift in turn, every word takes its first free position from there on.
   */
  private static long leastSlop(List<long[]> positions) {
    long[] shifts =
        IntStream.range(0, positions.size())
            .boxed()
            .flatMapToLong(place -> Arrays.stream(positions.get(place)).map(at -> at - place))
            .sorted()
            .toArray();
    int[] earlierRepeat = new int[positions.size()];
    Arrays.setAll(earlierRepeat, i -> positions.subList(0, i).lastIndexOf(positions.get(i)));
    int[] taken = new int[positions.size()];
    long least = Long.MAX_VALUE;
    for (long lowest : shifts) {
      long highest = lowest;
      for (int place = 0; place < taken.length; place++) {
        long[] at = positions.get(place);
        if (earlierRepeat[place] >= 0) {
          taken[place] = Math.max(taken[place], taken[earlierRepeat[place]] + 1);
        }
        while (taken[place] < at.length && at[taken[place]] - place < lowest) {
          taken[place]++;
        }
        if (taken[place] >= at.length) {
          return least;
        }
        highest = Math.max(highest, at[taken[place]] - place);
      }
      least = Math.min(least, highest - lowest);
    }
    return least;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    QueryVisitor required = visitor.getSubVisitor(Occur.MUST, this);
    words.forEach(word -> word.visit(required));
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return words.stream()
        .map(word -> word.toString(defaultField))
        .collect(Collectors.joining(" ", "phrase(", ")~" + slop));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SloppyPhraseQuery that && words.equals(that.words) && slop == that.slop;
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), words, slop);
  }
}
