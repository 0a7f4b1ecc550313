package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.KeywordFile;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.Keyword;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a search for the entries of a list. */
final class ListOptions {
  /** What messages call each of them in a request. */
  static final Map<String, String> FLAGS =
      Map.of(
          "keywords",
          "-f",
          "overlap",
          "--overlap",
          "minimum_matches",
          "--min-keywords",
          "any_order",
          "--any-order",
          "missing_words",
          "--missing-words",
          "word_characters",
          "--word-characters");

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
      names = "--id-column",
      paramLabel = "NAME",
      description = "The column with each keyword's id, which is then printed with its matches.")
  @Nullable String idColumn;

  @Option(names = "--any-order", description = "The words of a keyword may stand in any order.")
  boolean anyOrder;

  @Option(
      names = "--missing-words",
      paramLabel = "N",
      description = "With --any-order: N of them may be missing if two remain, but not the rarest.")
  @Nullable Integer missingWords;

  @Option(
      names = "--word-characters",
      paramLabel = "CHARS",
      description = "Match whole words, to which CHARS belong too, as .-@ do in addresses.")
  @Nullable String wordCharacters;

  @Option(
      names = "--overlap",
      paramLabel = "RULE",
      description =
          "Which overlapping keywords to keep: all (the default), longest, first or widest.")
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
    if (idColumn != null && files.isEmpty()) {
      throw new Failure(
          "--id-column chooses the ids of a keyword list, so it needs -f; for the documents' ids,"
              + " use --id-key");
    }
    QueryOptions.putIfGiven(options, "any_order", anyOrder ? Boolean.TRUE : null);
    QueryOptions.putIfGiven(options, "missing_words", missingWords);
    QueryOptions.putIfGiven(options, "word_characters", wordCharacters);
    QueryOptions.putIfGiven(options, "overlap", overlap);
    QueryOptions.putIfGiven(options, "minimum_matches", minimum);
  }

  /** Whether an option weighs one keyword against the others, so that all must be in one list. */
  boolean comparesKeywords() {
    return overlap != null || minimum != null;
  }

  /**
   * Whether an option is one that only a list has, so that even one pattern is taken for a list.
   */
  boolean needsList() {
    return anyOrder || missingWords != null || wordCharacters != null;
  }

  String names() {
    return String.join(", ", files);
  }

  /** Returns the entries of these of the lists. */
  List<Keyword> keywords(List<String> names, WholeFiles source) throws IOException {
    List<Keyword> entries = new ArrayList<>();
    for (String name : names) {
      if (idColumn == null) {
        KeywordFile.read(source, name, column).forEach(text -> entries.add(Keyword.of(text)));
      } else {
        entries.addAll(KeywordFile.readEntries(source, name, column, idColumn));
      }
    }
    return checked(entries, names);
  }

  /** Returns the entries of all lists, as expressions or wildcards. */
  List<String> patterns(WholeFiles source) throws IOException {
    if (idColumn != null) {
      throw new Failure("--id-column needs keywords that are plain text; leave it out");
    }
    List<String> entries = new ArrayList<>();
    for (String name : files) {
      entries.addAll(KeywordFile.readPatterns(source, name, column));
    }
    return checked(entries, files);
  }

  private <T> List<T> checked(List<T> entries, List<String> names) {
    if (entries.isEmpty() && !names.isEmpty()) {
      throw new Failure(
          (String.join(", ", names) + ": no keywords")
              + (column == null ? "; write one on each line" : " in the column " + column));
    }
    return entries;
  }
}
