package org.gramsieve.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.KeywordFile;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.search.Typos;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which words may have typos, and where. */
final class TypoOptions {
  /** What messages call each of them in a request. */
  static final Map<String, String> FLAGS =
      Map.of(
          "prefix_length", "--prefix-length",
          "exact_words", "--exact-words",
          "known_words", "--known-words");

  @Option(
      names = "--min-lengths",
      paramLabel = "A,B",
      description = "Allow one edit from A characters and two from B, as with 5,9.")
  @Nullable String minLengths;

  @Option(
      names = "--prefix-length",
      paramLabel = "N",
      description = "Allow no edit in the first N characters of a word.")
  @Nullable Integer prefixLength;

  @Option(
      names = "--exact-words",
      paramLabel = "FILE",
      description = "A list of words that get no edits when they are typed, such as brands.")
  @Nullable String exactWords;

  @Option(
      names = "--known-words",
      paramLabel = "FILE",
      description = "A list of words that are never taken for a typo, such as a dictionary.")
  @Nullable String knownWords;

  /** Adds those that were given to the options of a request. The lengths take the place of -k. */
  void addTo(Map<String, Object> options, WholeFiles files) throws IOException {
    if (minLengths != null) {
      String[] lengths = minLengths.split(",", -1);
      if (!minLengths.matches("\\d{1,9},\\d{1,9}")
          || Integer.parseInt(lengths[0]) > Integer.parseInt(lengths[1])) {
        throw new Failure(
            "--min-lengths takes two lengths, the lower first, such as 5,9, not " + minLengths);
      }
      options.put("max_edits", "AUTO:" + minLengths);
    }
    QueryOptions.putIfGiven(options, "prefix_length", prefixLength);
    QueryOptions.putIfGiven(options, "exact_words", read(exactWords, files));
    QueryOptions.putIfGiven(options, "known_words", read(knownWords, files));
  }

  /** Returns the rules by themselves, for a command that makes its own queries on this field. */
  Typos rules(WordField field, WholeFiles files) throws IOException {
    Map<String, Object> options = new HashMap<>(Map.of("match", ""));
    addTo(options, files);
    return SieveRequest.of(options, FLAGS).query(List.of(field)).typos();
  }

  private static @Nullable List<String> read(@Nullable String name, WholeFiles files)
      throws IOException {
    return name == null ? null : KeywordFile.read(files, name, null);
  }
}
