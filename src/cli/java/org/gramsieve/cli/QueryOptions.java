package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.gramsieve.SieveRequest;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.match.Metric;
import org.gramsieve.search.RegexpSyntax;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say what to find. They become a {@link SieveRequest}, which checks them. */
final class QueryOptions {
  static final int DEFAULT_MIN_LENGTH = 40;
  static final String MIN_LENGTH_HELP =
      "The fewest characters in a passage: " + DEFAULT_MIN_LENGTH + " by default.";

  /** What messages call each option of a request. */
  static final Map<String, String> FLAGS =
      Map.ofEntries(
          Map.entry("query", "PATTERN"),
          Map.entry("wildcard", "--wildcard"),
          Map.entry("substituted", "--substituted"),
          Map.entry("passage", "--passage"),
          Map.entry("min_length", "--min-length"),
          Map.entry("max_edits", "-k"),
          Map.entry("metric", "--metric"),
          Map.entry("costs", "--costs"),
          Map.entry("exact_digits", "--exact-digits"),
          Map.entry("whole_words", "-w"),
          Map.entry("whole_value", "-x"));

  @Option(
      names = "-k",
      paramLabel = "N",
      description = "Allow N edits. With --costs, N is a budget and may be a fraction.")
  @Nullable String k;

  @Option(
      names = {"-w", "--whole-words", "--word-regexp"},
      description = "Match whole words only.")
  boolean wholeWords;

  @Option(
      names = {"-x", "--whole-value", "--line-regexp"},
      description = "Match a whole file, line, cell or JSON value only.")
  boolean wholeValue;

  @Option(
      names = "-e",
      paramLabel = "PATTERN",
      parameterConsumer = NextArgument.class,
      description = "The pattern, even if it starts with -. Repeat it to find any of several.")
  List<String> patterns = new ArrayList<>();

  @Option(
      names = {"-F", "--fixed-strings"},
      hidden = true)
  boolean fixedStrings;

  @Mixin ListOptions lists = new ListOptions();
  @Mixin NearOptions near = new NearOptions();
  @Mixin MatchOptions words = new MatchOptions();
  @Mixin TypoOptions typos = new TypoOptions();
  @Mixin EditOptions edits = new EditOptions();

  @Option(names = "--exact-digits", description = "With -k, let no edit touch a digit.")
  boolean exactDigits;

  @Option(names = "--wildcard", description = "In PATTERN, * is any text and ? any character.")
  boolean wildcard;

  @Option(
      names = {"-E", "-P", "--extended-regexp", "--perl-regexp"},
      description = "PATTERN is a regular expression, as in grep -E, Perl or Java.")
  boolean perlRegexp;

  @Option(names = "--regexp", description = "PATTERN is a regular expression, in Lucene's syntax.")
  boolean regexp;

  @Option(
      names = "--substituted",
      description = "Find PATTERN with its characters exchanged one for one, as by ROT13.")
  boolean substituted;

  @Option(
      names = "--passage",
      paramLabel = "FILE",
      description = "Find passages shared with FILE, in place of PATTERN.")
  @Nullable String passageFile;

  @Option(names = "--min-length", paramLabel = "N", description = MIN_LENGTH_HELP)
  @Nullable Integer minLength;

  /** For each {@code -e}, how many {@code -f} stand before it in the command. */
  final List<Integer> listsBefore = new ArrayList<>();

  /** Takes the next argument as it is, where picocli would refuse one that names an option. */
  static final class NextArgument implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      if (args.isEmpty()) {
        throw new ParameterException(command.commandLine(), "-e needs a pattern after it");
      }
      QueryOptions given = owner(option);
      given.patterns.add(args.pop());
      given.listsBefore.add(given.lists.files.size());
    }

    private static QueryOptions owner(ArgSpec option) {
      try {
        return option.scope().get();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** Takes the pattern from the arguments if no option gives one, and returns the other ones. */
  List<String> takePattern(List<String> arguments) {
    if (!patterns.isEmpty() || !lists.files.isEmpty() || passageFile != null) {
      return arguments;
    }
    if (arguments.isEmpty()) {
      throw new Failure("give a PATTERN, -f FILE or --passage FILE (see gramsieve search --help)");
    }
    patterns.add(arguments.get(0));
    return arguments.subList(1, arguments.size());
  }

  /** Whether each pattern is plain text. */
  boolean isPlain() {
    return !(wildcard || substituted || regexp || perlRegexp);
  }

  /** Says what is searched for, in a few words. */
  String title() {
    String joint = near.isAsked() ? "and " : "or ";
    String what = String.join(" " + joint, patterns);
    if (passageFile != null) {
      what = "Passages of " + passageFile;
    } else if (!lists.files.isEmpty()) {
      what = "Keywords of " + lists.names() + (patterns.isEmpty() ? "" : ", " + joint + what);
    }
    return k == null ? what : what + ", k = " + k;
  }

  /** Returns the options of the request, but for the pattern and the keywords. */
  Map<String, Object> options(WholeFiles files) throws IOException {
    Map<String, Object> options = new HashMap<>();
    if (passageFile != null) {
      options.put("passage", files.text(passageFile));
      options.put("min_length", DEFAULT_MIN_LENGTH);
    }
    words.addTo(options);
    lists.addTo(options);
    // Spelling out the defaults, -k 0 and --metric edit, is harmless. Only words have another k.
    boolean plainEdits = edits.metric == Metric.EDIT && edits.costs == null && !words.isAsked();
    putIfGiven(options, "max_edits", plainEdits && "0".equals(k) ? null : k);
    typos.addTo(options, files);
    putIfGiven(options, "metric", edits.metric == Metric.EDIT ? null : edits.metric);
    putIfGiven(options, "costs", edits.table(files));
    putIfGiven(options, "whole_words", wholeWords ? Boolean.TRUE : null);
    putIfGiven(options, "whole_value", wholeValue ? Boolean.TRUE : null);
    putIfGiven(options, "exact_digits", exactDigits ? Boolean.TRUE : null);
    putIfGiven(options, "syntax", perlRegexp ? RegexpSyntax.PERL : null);
    putIfGiven(options, "min_length", minLength);
    return options;
  }

  /** Adds a pattern under each name that a flag asks for. The request refuses more than one. */
  SieveRequest request(Map<String, Object> others, @Nullable String pattern) {
    Map<String, Object> options = new HashMap<>(others);
    putIfGiven(options, "wildcard", wildcard ? pattern : null);
    putIfGiven(options, "substituted", substituted ? pattern : null);
    putIfGiven(options, "regexp", regexp || perlRegexp ? pattern : null);
    putIfGiven(options, "match", words.match ? pattern : null);
    putIfGiven(options, "search_box", words.searchBox ? pattern : null);
    boolean isPlainText = options.size() == others.size();
    if (fixedStrings && !isPlainText) {
      throw new Failure("-F says that PATTERN is plain text, and another option that it is not");
    }
    putIfGiven(options, "query", isPlainText ? pattern : null);
    Map<String, String> flags = new HashMap<>(FLAGS);
    flags.putAll(MatchOptions.FLAGS);
    flags.putAll(ListOptions.FLAGS);
    flags.putAll(TypoOptions.FLAGS);
    flags.put("max_edits", typos.minLengths == null ? "-k" : "--min-lengths");
    flags.put("regexp", perlRegexp ? "-E" : "--regexp");
    return SieveRequest.of(options, flags);
  }

  static void putIfGiven(Map<String, Object> options, String name, @Nullable Object value) {
    if (value != null) {
      options.put(name, value);
    }
  }
}
