package org.gramsieve.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a search by words. */
final class MatchOptions {
  /** What messages call each of them in a request. */
  static final Map<String, String> FLAGS =
      Map.of(
          "match", "--match",
          "search_box", "--search-box",
          "minimum_should_match", "--minimum-should-match",
          "infix", "--infix",
          "typos_if_fewer_than", "--typos-if-fewer-than",
          "all_words", "--all-words",
          "phrase", "--phrase",
          "near", "--near",
          "prefix", "--prefix");

  @Option(
      names = "--match",
      description =
          "Find any of the words of PATTERN, with typos, and rank as a search engine does. A word"
              + " gets one edit for every three letters, up to -k, which is 2 by default.")
  boolean match;

  @Option(
      names = "--search-box",
      description =
          "The same for titles and names as people type them, the closest first. The last word may"
              + " be unfinished, \"quoted words\" stand together, and -word excludes.")
  boolean searchBox;

  @Option(names = "--all-words", description = "With either: a document needs all words.")
  boolean allWords;

  @Option(
      names = "--minimum-should-match",
      paramLabel = "M",
      description = "With either: it needs a share of them, such as 75%%, or with -1 all but one.")
  @Nullable String minimumShouldMatch;

  @Option(
      names = "--infix",
      description = "With either: a word may also stand inside a longer one.")
  boolean infix;

  @Option(
      names = "--typos-if-fewer-than",
      paramLabel = "N",
      description =
          "With either: a word gets edits only if fewer than N documents hold it as typed.")
  @Nullable Integer typosIfFewerThan;

  @Option(
      names = "--phrase",
      paramLabel = "N",
      description = "With --match: all words in their order, with at most N others among them.")
  @Nullable Integer phrase;

  @Option(names = "--near", paramLabel = "N", description = "The same, in any order.")
  @Nullable Integer near;

  @Option(names = "--prefix", description = "With --match: the last word may be unfinished.")
  boolean prefix;

  /** Whether the search is by words. */
  boolean isAsked() {
    return match || searchBox;
  }

  /** Returns the flag that asks for it. */
  String flag() {
    return match ? "--match" : "--search-box";
  }

  void check(FoldingOptions folding) {
    if (isAsked()) {
      folding.checkForWords(flag());
    }
  }

  /** Adds those that were given, but for the two kinds of search, to the options of a request. */
  void addTo(Map<String, Object> options) {
    QueryOptions.putIfGiven(options, "all_words", allWords ? Boolean.TRUE : null);
    QueryOptions.putIfGiven(options, "minimum_should_match", minimumShouldMatch);
    QueryOptions.putIfGiven(options, "infix", infix ? Boolean.TRUE : null);
    QueryOptions.putIfGiven(options, "typos_if_fewer_than", typosIfFewerThan);
    QueryOptions.putIfGiven(options, "phrase", phrase);
    QueryOptions.putIfGiven(options, "near", near);
    QueryOptions.putIfGiven(options, "prefix", prefix ? Boolean.TRUE : null);
  }
}
