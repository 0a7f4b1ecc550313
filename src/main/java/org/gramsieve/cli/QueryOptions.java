package org.gramsieve.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Stack;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveRegexpQuery;
import org.gramsieve.search.SieveWildcardQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say what to find. It translates them; the library checks their values. */
final class QueryOptions {
  private static final int DEFAULT_MIN_LENGTH = 40;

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
    refuseWhatDoesNotApply();
    SieveQuery query = translate(field, argument, files);
    // The library refuses some queries only at their first use, which must precede all other work.
    query.find("");
    return query;
  }

  private SieveQuery translate(SieveField field, String argument, WholeFiles files) {
    if (passageFile != null) {
      return field.sharedPassage(
          files.text(passageFile), Objects.requireNonNullElse(minLength, DEFAULT_MIN_LENGTH));
    }
    if (!keywordFiles.isEmpty()) {
      return keywords(field, files);
    }
    String pattern = Objects.requireNonNullElse(explicitPattern, argument);
    if (wildcard) {
      SieveWildcardQuery query = field.wildcard(pattern);
      return wholeValue ? query.wholeValue() : query;
    }
    if (regexp) {
      SieveRegexpQuery query = field.regexp(pattern);
      return wholeValue ? query.wholeValue() : query;
    }
    if (k == null) {
      ContainsQuery query = field.contains(pattern);
      return wholeValue ? query.wholeValue() : wholeWords ? query.wholeWords() : query;
    }
    CostTable table = edits.table(files);
    ApproximateQuery query =
        table == null
            ? field.approximate(pattern, wholeEdits()).metric(edits.metric)
            : field
                .approximate(pattern, 0)
                .metric(edits.metric)
                .costs(table, budget().doubleValue());
    return wholeValue ? query.wholeValue() : wholeWords ? query.wholeWords() : query;
  }

  private SieveQuery keywords(SieveField field, WholeFiles files) {
    List<String> keywords = new ArrayList<>();
    keywordFiles.forEach(name -> keywords.addAll(files.entries(name)));
    if (keywords.isEmpty()) {
      throw new Failure(String.join(", ", keywordFiles) + ": no keywords; write one on each line");
    }
    KeywordsQuery query = field.keywords(keywords).metric(edits.metric);
    CostTable table = edits.table(files);
    query =
        table == null ? query.maxEdits(wholeEdits()) : query.costs(table, budget().doubleValue());
    if (overlap != null) {
      query = query.overlap(overlap);
    }
    if (minKeywords != null) {
      query = query.minimumMatches(minKeywords);
    }
    return wholeValue ? query.wholeValue() : wholeWords ? query.wholeWords() : query;
  }

  private BigDecimal budget() {
    try {
      return k == null ? BigDecimal.ZERO : new BigDecimal(k);
    } catch (NumberFormatException e) {
      throw new Failure("-k takes a number such as 2 or 0.5, not \"" + k + "\"", e);
    }
  }

  private int wholeEdits() {
    try {
      return budget().intValueExact();
    } catch (ArithmeticException e) {
      throw new Failure(
          "-k "
              + k
              + " is no count of edits; give a small whole number, or a fraction with --costs",
          e);
    }
  }

  /** An option that would have no effect is an error, since its user expects one. */
  private void refuseWhatDoesNotApply() {
    List<String> kinds = new ArrayList<>();
    addIf(kinds, !keywordFiles.isEmpty(), "-f");
    addIf(kinds, passageFile != null, "--passage");
    addIf(kinds, explicitPattern != null && !kinds.isEmpty(), "-e");
    addIf(kinds, wildcard, "--wildcard");
    addIf(kinds, regexp, "--regexp");
    refuseIf(kinds.size() > 1, String.join(" and ", kinds) + " exclude each other; choose one");
    if (wildcard || regexp || passageFile != null) {
      List<String> extra = new ArrayList<>();
      addIf(extra, budget().signum() != 0, "-k");
      addIf(extra, edits.metric != Metric.EDIT, "--metric");
      addIf(extra, edits.costs != null, "--costs");
      addIf(extra, wholeWords, "-w");
      addIf(extra, wholeValue && passageFile != null, "-x");
      refuseIf(
          !extra.isEmpty(), kinds.get(0) + " does not work with " + String.join(" or ", extra));
    }
    refuseIf(overlap != null && keywordFiles.isEmpty(), "--overlap needs a keyword list; add -f");
    refuseIf(
        minKeywords != null && keywordFiles.isEmpty(),
        "--min-keywords needs a keyword list; add -f");
    refuseIf(minLength != null && passageFile == null, "--min-length needs a text; add --passage");
    refuseIf(edits.costs != null && k == null, "--costs needs a budget; add -k, such as -k 0.5");
  }

  private static void addIf(List<String> options, boolean given, String option) {
    if (given) {
      options.add(option);
    }
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new Failure(message);
    }
  }
}
