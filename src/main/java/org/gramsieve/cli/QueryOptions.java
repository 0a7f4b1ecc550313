package org.gramsieve.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say what to find. They become a {@link SieveRequest}, which checks them. */
final class QueryOptions {
  private static final int DEFAULT_MIN_LENGTH = 40;

  /** What messages call each option of a request. */
  private static final Map<String, String> FLAGS =
      Map.ofEntries(
          Map.entry("query", "PATTERN"),
          Map.entry("keywords", "-f"),
          Map.entry("wildcard", "--wildcard"),
          Map.entry("regexp", "--regexp"),
          Map.entry("passage", "--passage"),
          Map.entry("min_length", "--min-length"),
          Map.entry("max_edits", "-k"),
          Map.entry("metric", "--metric"),
          Map.entry("costs", "--costs"),
          Map.entry("whole_words", "-w"),
          Map.entry("whole_value", "-x"),
          Map.entry("overlap", "--overlap"),
          Map.entry("minimum_matches", "--min-keywords"));

  @Option(
      names = "-k",
      paramLabel = "N",
      description = "Allow N edits. With --costs, N is a budget and may be a fraction.")
  @Nullable String k;

  @Option(
      names = {"-w", "--whole-words"},
      description = "Match whole words only.")
  boolean wholeWords;

  @Option(
      names = {"-x", "--whole-value"},
      description = "Match a whole file or JSON value only.")
  boolean wholeValue;

  @Option(
      names = "-e",
      paramLabel = "PATTERN",
      parameterConsumer = NextArgument.class,
      description = "The pattern, even if it starts with -.")
  @Nullable String explicitPattern;

  @Option(
      names = {"-f", "--keywords"},
      paramLabel = "FILE",
      description =
          "Find the keywords in FILE, one a line, in place of PATTERN. With -k, a keyword gets at"
              + " most one edit for every five characters.")
  List<String> keywordFiles = new ArrayList<>();

  @Option(
      names = "--overlap",
      paramLabel = "RULE",
      description = "Which overlapping keywords to keep: all (the default), longest or first.")
  @Nullable Overlap overlap;

  @Option(
      names = "--min-keywords",
      paramLabel = "N",
      description = "Match only documents with at least N different keywords.")
  @Nullable Integer minKeywords;

  @Mixin EditOptions edits = new EditOptions();

  @Option(names = "--wildcard", description = "In PATTERN, * is any text and ? any character.")
  boolean wildcard;

  @Option(names = "--regexp", description = "PATTERN is a regular expression, in Lucene's syntax.")
  boolean regexp;

  @Option(
      names = "--passage",
      paramLabel = "FILE",
      description = "Find passages shared with FILE, in place of PATTERN.")
  @Nullable String passageFile;

  @Option(
      names = "--min-length",
      paramLabel = "N",
      description = "The fewest characters in a passage: " + DEFAULT_MIN_LENGTH + " by default.")
  @Nullable Integer minLength;

  /** Takes the next argument as it is, where picocli would refuse one that names an option. */
  static final class NextArgument implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      if (args.isEmpty() || option.getValue() != null) {
        throw new Failure("-e takes one pattern; put several into a file and name it with -f");
      }
      option.setValue(args.pop());
    }
  }

  /** Whether the first argument that is no option is the pattern. */
  boolean needsPatternArgument() {
    return explicitPattern == null && keywordFiles.isEmpty() && passageFile == null;
  }

  /** Says what is searched for, in a few words. */
  String title(String argument) {
    String what = Objects.requireNonNullElse(explicitPattern, argument);
    if (passageFile != null) {
      what = "Passages of " + passageFile;
    } else if (!keywordFiles.isEmpty()) {
      what = "Keywords of " + String.join(", ", keywordFiles);
    }
    return k == null ? what : what + ", k = " + k;
  }

  /** Makes the query. The argument counts only if {@link #needsPatternArgument}. */
  SieveQuery query(SieveField field, String argument, WholeFiles files) {
    Map<String, Object> options = new HashMap<>();
    String pattern = Objects.requireNonNullElse(explicitPattern, argument);
    if (wildcard) {
      options.put("wildcard", pattern);
    }
    if (regexp) {
      options.put("regexp", pattern);
    }
    if (!wildcard && !regexp && (explicitPattern != null || needsPatternArgument())) {
      options.put("query", pattern);
    }
    if (!keywordFiles.isEmpty()) {
      options.put("keywords", keywords(files));
    }
    if (passageFile != null) {
      options.put("passage", files.text(passageFile));
      options.put("min_length", DEFAULT_MIN_LENGTH);
    }
    // Spelling out the defaults, -k 0 and --metric edit, is harmless with any kind of query.
    boolean plainEdits = edits.metric == Metric.EDIT && edits.costs == null;
    putIfGiven(options, "max_edits", plainEdits && "0".equals(k) ? null : k);
    putIfGiven(options, "metric", edits.metric == Metric.EDIT ? null : edits.metric);
    putIfGiven(options, "costs", edits.table(files));
    putIfGiven(options, "whole_words", wholeWords ? Boolean.TRUE : null);
    putIfGiven(options, "whole_value", wholeValue ? Boolean.TRUE : null);
    putIfGiven(options, "overlap", overlap);
    putIfGiven(options, "minimum_matches", minKeywords);
    putIfGiven(options, "min_length", minLength);
    return SieveRequest.of(options, FLAGS).query(field);
  }

  private static void putIfGiven(Map<String, Object> options, String name, @Nullable Object value) {
    if (value != null) {
      options.put(name, value);
    }
  }

  private List<String> keywords(WholeFiles files) {
    List<String> keywords = new ArrayList<>();
    keywordFiles.forEach(name -> keywords.addAll(files.entries(name)));
    if (keywords.isEmpty()) {
      throw new Failure(String.join(", ", keywordFiles) + ": no keywords; write one on each line");
    }
    return keywords;
  }
}
