package org.gramsieve.search.words;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.search.DoubleValuesSource;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.TypoRules;
import org.jspecify.annotations.Nullable;

/**
 * The options of a word query. Each is checked as it is set, and two that contradict each other are
 * refused. Setting one changes a copy, so an instance never changes once it has been returned.
 */
@Internal
public final class WordOptions {
  private final boolean searchBox;
  private boolean resembles;
  private double minScore;
  private int maxEdits;
  private boolean prefix;
  private boolean infix;
  private boolean allWords;
  private int minimumMatches = 1;
  private @Nullable MinimumShouldMatch minimumShouldMatch;
  private @Nullable Proximity proximity;
  private TypoRules typos = TypoRules.NONE;
  private int typosIfFewerThan;
  private @Nullable DoubleValuesSource popularity;
  private @Nullable Object costTable;
  private @Nullable EditCosts costs;
  private boolean summedStatistics;

  private WordOptions(boolean searchBox) {
    this.searchBox = searchBox;
  }

  /** Returns the options of {@code match}. */
  public static WordOptions anyWord(int maxEdits) {
    return new WordOptions(false).withMaxEdits(maxEdits);
  }

  /** Returns the options of {@code searchBox}. */
  public static WordOptions searchBox(int maxEdits) {
    return new WordOptions(true).withMaxEdits(maxEdits).with(copy -> copy.prefix = true);
  }

  /** Returns the options of {@code resembles}. */
  public static WordOptions resembles(int maxEdits, double least) {
    refuseIf(!(least >= 0 && least <= 1), "the lowest score must be from 0 to 1, not " + least);
    return anyWord(maxEdits)
        .with(
            copy -> {
              copy.resembles = true;
              copy.minScore = Math.abs(least);
            });
  }

  private WordOptions with(Consumer<WordOptions> change) {
    WordOptions copy = new WordOptions(searchBox);
    copy.resembles = resembles;
    copy.minScore = minScore;
    copy.maxEdits = maxEdits;
    copy.prefix = prefix;
    copy.infix = infix;
    copy.allWords = allWords;
    copy.minimumMatches = minimumMatches;
    copy.minimumShouldMatch = minimumShouldMatch;
    copy.proximity = proximity;
    copy.typos = typos;
    copy.typosIfFewerThan = typosIfFewerThan;
    copy.popularity = popularity;
    copy.costTable = costTable;
    copy.costs = costs;
    copy.summedStatistics = summedStatistics;
    change.accept(copy);
    return copy;
  }

  private List<@Nullable Object> identity() {
    return Arrays.<@Nullable Object>asList(
        searchBox,
        resembles,
        minScore,
        maxEdits,
        prefix,
        infix,
        allWords,
        minimumMatches,
        minimumShouldMatch,
        proximity,
        typos,
        typosIfFewerThan,
        popularity,
        costTable,
        summedStatistics);
  }

  private static void refuseIf(boolean wrong, String why) {
    if (wrong) {
      throw new IllegalArgumentException(why);
    }
  }

  private static void checkAtLeast(int least, int number, String what) {
    if (number < least) {
      throw new IllegalArgumentException(what + " must be at least " + least + ", not " + number);
    }
  }

  private static void refuseMinimumIf(boolean wrong, boolean phrase) {
    if (wrong) {
      throw new IllegalArgumentException(
          "a minimum of matches does not go with "
              + (phrase ? "phrase or near, which need all words" : "all words")
              + "; leave one of them out");
    }
  }

  private void refuseForNames(String option) {
    if (resembles) {
      throw new IllegalArgumentException(
          option
              + " does not go with resembles, which takes typo rules, the most edits and costs; leave it out");
    }
  }

  private boolean hasMinimum() {
    return minimumMatches > 1 || minimumShouldMatch != null;
  }

  private static void refuseTwoMinimumsIf(boolean wrong) {
    refuseIf(wrong, "minimum matches and minimum should match are two minimums; give one of them");
  }

  public WordOptions withMaxEdits(int edits) {
    checkAtLeast(0, edits, "the most edits");
    return with(copy -> copy.maxEdits = edits);
  }

  public WordOptions withPrefix() {
    refuseForNames("prefix");
    refuseIf(
        searchBox,
        "the last word of a search box is unfinished unless white space ends the text; leave"
            + " prefix out");
    return with(copy -> copy.prefix = true);
  }

  public WordOptions withInfix() {
    refuseForNames("infix");
    return with(copy -> copy.infix = true);
  }

  public WordOptions withAllWords() {
    refuseForNames("all words");
    refuseMinimumIf(hasMinimum(), proximity != null);
    return with(copy -> copy.allWords = true);
  }

  /** Returns these options with no rule for how many words are needed, or where. */
  public WordOptions withAnyWord() {
    return with(
        copy -> {
          copy.minScore = 0;
          copy.allWords = false;
          copy.minimumMatches = 1;
          copy.minimumShouldMatch = null;
          copy.proximity = null;
        });
  }

  public WordOptions withMinimumMatches(int count) {
    refuseForNames("a minimum of matches");
    refuseMinimumIf(allWords, proximity != null);
    refuseTwoMinimumsIf(minimumShouldMatch != null);
    checkAtLeast(1, count, "the minimum of matches");
    return with(copy -> copy.minimumMatches = count);
  }

  public WordOptions withMinimumShouldMatch(String minimum) {
    refuseForNames("a minimum of matches");
    refuseMinimumIf(allWords, proximity != null);
    refuseTwoMinimumsIf(minimumMatches > 1);
    return with(copy -> copy.minimumShouldMatch = MinimumShouldMatch.parse(minimum));
  }

  public WordOptions withProximity(int slop, boolean ordered) {
    refuseForNames(ordered ? "phrase" : "near");
    refuseIf(
        searchBox,
        "phrase and near do not go with a search box; put the words in quotes, or use match");
    if (slop < 0 || slop > Proximity.MAX_SLOP) {
      throw new IllegalArgumentException(
          "the number of other words in a phrase must be from 0 to "
              + Proximity.MAX_SLOP
              + ", not "
              + slop);
    }
    refuseIf(
        proximity != null && proximity.ordered() != ordered,
        "phrase keeps the order of the words and near does not; leave one of them out");
    refuseMinimumIf(hasMinimum(), /* phrase= */ true);
    return withAllWords().with(copy -> copy.proximity = new Proximity(slop, ordered));
  }

  public WordOptions withTypos(TypoRules rules) {
    return with(copy -> copy.typos = rules);
  }

  public WordOptions withTyposIfFewerThan(int documents) {
    refuseForNames("typos if fewer than");
    checkAtLeast(1, documents, "the number of documents below which a word gets typos");
    return with(copy -> copy.typosIfFewerThan = documents);
  }

  /** Returns these options for a query that knows which of its words are common. */
  public WordOptions withTyposDecided() {
    return with(copy -> copy.typosIfFewerThan = 0);
  }

  public WordOptions withPopularity(DoubleValuesSource values) {
    refuseIf(values == null, "the popularity is null; give a source of values, or leave it out");
    refuseIf(
        !searchBox,
        "popularity goes only with a search box; use one, or put match in a function score query");
    return with(copy -> copy.popularity = values);
  }

  /** Sets the costs, and the table that they were folded from, which stands for them in equals. */
  public WordOptions withCosts(Object table, EditCosts folded) {
    refuseIf(
        !searchBox && !resembles,
        "costs do not go with match; use a search box, or leave them out");
    return with(
        copy -> {
          copy.costTable = table;
          copy.costs = folded;
        });
  }

  public WordOptions withSummedStatistics() {
    return with(copy -> copy.summedStatistics = true);
  }

  public boolean searchBox() {
    return searchBox;
  }

  public boolean resembles() {
    return resembles;
  }

  /** Returns the lowest score of {@code resembles}. */
  public double minScore() {
    return minScore;
  }

  public int maxEdits() {
    return maxEdits;
  }

  /** Returns whether the last word may be unfinished. */
  public boolean prefix() {
    return prefix;
  }

  public boolean infix() {
    return infix;
  }

  /** Returns whether a document needs all words, which a proximity implies. */
  public boolean allWords() {
    return allWords;
  }

  public int minimumMatches() {
    return minimumMatches;
  }

  public @Nullable String minimumShouldMatch() {
    return minimumShouldMatch == null ? null : minimumShouldMatch.text();
  }

  /** Returns how the words must stand together, or null if they need not. */
  public @Nullable Proximity proximity() {
    return proximity;
  }

  /** Returns the rules for the fields that have none of their own. */
  public TypoRules typos() {
    return typos;
  }

  /** Returns the number of documents from which a word gets no edits, or 0 if there is none. */
  public int typosIfFewerThan() {
    return typosIfFewerThan;
  }

  public @Nullable DoubleValuesSource popularity() {
    return popularity;
  }

  public @Nullable Object costTable() {
    return costTable;
  }

  /** Returns the costs of edits with swaps, whose rules are folded to lower case, or null. */
  public @Nullable EditCosts costs() {
    return costs;
  }

  /** Returns whether the searcher adds up what each shard tells it of a term. */
  public boolean summedStatistics() {
    return summedStatistics;
  }

  /** Returns how many distinct words a document needs, of a query that has this many. */
  public int needed(int distinctWords) {
    return allWords
        ? distinctWords
        : minimumShouldMatch != null ? minimumShouldMatch.of(distinctWords) : minimumMatches;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WordOptions that && identity().equals(that.identity());
  }

  @Override
  public int hashCode() {
    return identity().hashCode();
  }

  /** Returns the options as they follow the text in a query's description. */
  @Override
  public String toString() {
    Object minimum = minimumShouldMatch == null ? minimumMatches : minimumShouldMatch.text();
    String words =
        proximity != null
            ? (proximity.ordered() ? ", phrase " : ", near ") + proximity.slop()
            : allWords ? ", all words" : hasMinimum() ? ", at least " + minimum : "";
    return (resembles ? ", at least " + minScore : "")
        + (", k=" + maxEdits + words)
        + (prefix && !searchBox ? ", prefix" : "")
        + (infix ? ", infix" : "")
        + typos
        + (typosIfFewerThan == 0 ? "" : ", typos if fewer than " + typosIfFewerThan)
        + (costTable == null ? "" : ", " + costTable)
        + (popularity == null ? "" : ", popularity " + popularity);
  }
}
