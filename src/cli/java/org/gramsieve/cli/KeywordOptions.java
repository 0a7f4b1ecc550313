package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.KeywordFile;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.match.Overlap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a search for the entries of a list. */
final class KeywordOptions {
  /** What messages call each of them in a request. */
  static final Map<String, String> FLAGS =
      Map.of("keywords", "-f", "overlap", "--overlap", "minimum_matches", "--min-keywords");

  @Option(
      names = {"-f", "--keywords"},
      paramLabel = "FILE",
      description =
          "Find the keywords in FILE, in place of PATTERN: one a line, a column of a table, or a"
              + " JSON array. With -k, a keyword gets at most one edit for every five characters."
              + " With -E, each is an expression.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "The column of a keyword list, by its name or from 1. The default is the first.")
  @Nullable String column;

  @Option(
      names = "--overlap",
      paramLabel = "RULE",
      description = "Which overlapping keywords to keep: all (the default), longest or first.")
  @Nullable Overlap overlap;

  @Option(
      names = "--min-keywords",
      paramLabel = "N",
      description = "Match only documents with at least N different keywords, patterns or words.")
  @Nullable Integer minimum;

  /** Adds those that were given, but for the lists themselves, to the options of a request. */
  void addTo(Map<String, Object> options) {
    if (column != null && files.isEmpty()) {
      throw new Failure(
          "--column chooses the column of a keyword list, so it needs -f; for the documents'"
              + " column, use --text-key");
    }
    QueryOptions.putIfGiven(options, "overlap", overlap);
    QueryOptions.putIfGiven(options, "minimum_matches", minimum);
  }

  /** Whether an option weighs one keyword against the others, so that all must be in one list. */
  boolean comparesKeywords() {
    return overlap != null || minimum != null;
  }

  String names() {
    return String.join(", ", files);
  }

  /** Returns the entries of all lists, which are plain text or else patterns such as wildcards. */
  List<String> read(WholeFiles source, boolean plain) throws IOException {
    List<String> entries = new ArrayList<>();
    for (String name : files) {
      entries.addAll(
          plain
              ? KeywordFile.read(source, name, column)
              : KeywordFile.readPatterns(source, name, column));
    }
    if (entries.isEmpty() && !files.isEmpty()) {
      throw new Failure(
          (names() + ": no keywords")
              + (column == null ? "; write one on each line" : " in the column " + column));
    }
    return entries;
  }
}
