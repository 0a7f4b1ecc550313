package org.gramsieve.cli;

import java.util.Map;
import org.gramsieve.cli.console.Failure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a search by words. */
final class MatchOptions {
  /** What messages call each of them in a request. */
  static final Map<String, String> FLAGS =
      Map.of(
          "match", "--match",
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

  @Option(names = "--all-words", description = "With --match: a document needs all words.")
  boolean allWords;

  @Option(
      names = "--phrase",
      paramLabel = "N",
      description = "With --match: all words in their order, with at most N others among them.")
  @Nullable Integer phrase;

  @Option(names = "--near", paramLabel = "N", description = "The same, in any order.")
  @Nullable Integer near;

  @Option(names = "--prefix", description = "With --match: the last word may be unfinished.")
  boolean prefix;

  /** Refuses the ways of comparing text that words do not have. */
  void check(FoldingOptions folding) {
    if (match && (folding.ignoreSeparators || (folding.version != null && folding.version == 1))) {
      throw new Failure(
          "--match cuts text into words at separators, and folds it by version 2; leave out "
              + (folding.ignoreSeparators ? "--ignore-separators" : "--folding-version"));
    }
  }

  /** Adds those that were given, but for {@code --match} itself, to the options of a request. */
  void addTo(Map<String, Object> options) {
    QueryOptions.putIfGiven(options, "all_words", allWords ? Boolean.TRUE : null);
    QueryOptions.putIfGiven(options, "phrase", phrase);
    QueryOptions.putIfGiven(options, "near", near);
    QueryOptions.putIfGiven(options, "prefix", prefix ? Boolean.TRUE : null);
  }
}
