package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Criterion;
import org.gramsieve.cli.hits.Patterns;
import org.gramsieve.cli.hits.Words;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.match.Metric;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;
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
  private static final Map<String, String> FLAGS =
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
      names = {"-w", "--whole-words"},
      description = "Match whole words only.")
  boolean wholeWords;

  @Option(
      names = {"-x", "--whole-value"},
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

  /** Takes the next argument as it is, where picocli would refuse one that names an option. */
  static final class NextArgument implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      if (args.isEmpty()) {
        throw new ParameterException(command.commandLine(), "-e needs a pattern after it");
      }
      List<String> patterns = option.getValue();
      patterns.add(args.pop());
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

  /** Says what is searched for, in a few words. */
  String title() {
    String what = String.join(" or ", patterns);
    if (passageFile != null) {
      what = "Passages of " + passageFile;
    } else if (!lists.files.isEmpty()) {
      what = "Keywords of " + lists.names() + (patterns.isEmpty() ? "" : ", or " + what);
    }
    return k == null ? what : what + ", k = " + k;
  }

  /** Returns what to look for, after {@link #takePattern}. */
  Criterion criterion(FieldSettings settings, WholeFiles files, Terminal terminal)
      throws IOException {
    Map<String, Object> options = options(files);
    if (words.isAsked()) {
      return words(options, settings, terminal);
    }
    SieveField field = settings.field();
    List<SieveQuery> queries = new ArrayList<>();
    int minimum = 1;
    boolean plain = !(wildcard || substituted || regexp || perlRegexp);
    if (exactDigits && k == null && typos.minLengths == null && plain && passageFile == null) {
      throw new Failure("--exact-digits keeps edits away from digits, so it needs -k");
    }
    if (!plain) {
      patterns.addAll(lists.patterns(files));
      minimum = minimumOfPatterns(options);
    } else if (!lists.files.isEmpty() || patternsAreKeywords()) {
      queries.add(keywords(options, field, files, terminal));
      if (patternsAreKeywords() || patterns.isEmpty()) {
        return new Patterns(queries, minimum);
      }
    }
    if (typos.minLengths != null && k != null) {
      throw new Failure("-k and --min-lengths both say how many edits PATTERN gets; leave one out");
    }
    if (patterns.isEmpty()) {
      queries.add(request(options, plain ? null : "").query(field));
    }
    for (String pattern : new LinkedHashSet<>(patterns)) {
      noteHabits(pattern, terminal);
      queries.add(request(options, pattern).query(field));
    }
    return new Patterns(queries, minimum);
  }

  /** Whether plain patterns join the list, and are not each sought by itself. */
  private boolean patternsAreKeywords() {
    boolean several = patterns.size() > 1 || !lists.files.isEmpty();
    return !patterns.isEmpty() && (lists.needsList() || (several && lists.comparesKeywords()));
  }

  /** Returns the edits that -k allows. A request has one option for that and for the lengths. */
  private static int cap(String given) {
    Map<String, Object> alone = Map.of("match", "", "max_edits", given);
    return SieveRequest.of(alone, FLAGS).query(List.of(WordField.of("any"))).maxEdits();
  }

  /** Several expressions are no keyword list, so their minimum is taken out of the request. */
  private int minimumOfPatterns(Map<String, Object> options) {
    int count = new LinkedHashSet<>(patterns).size();
    Integer minimum = lists.minimum;
    if (minimum == null || count < 2) {
      return 1;
    } else if (minimum < 1 || minimum > count) {
      throw new Failure(
          "--min-keywords must be from 1 to the number of patterns, "
              + count
              + ", but is "
              + minimum);
    }
    options.remove("minimum_matches");
    return minimum;
  }

  private Words words(Map<String, Object> options, FieldSettings settings, Terminal terminal) {
    if (!lists.files.isEmpty()) {
      throw new Failure("give one of -f and " + words.flag() + ", not both");
    } else if (patterns.size() > 1) {
      throw new Failure(words.flag() + " takes one PATTERN; put all its words into that one");
    }
    String text = String.join("", patterns);
    WordQuery query = request(options, text).query(List.of(settings.words()));
    if (typos.minLengths != null && k != null) {
      query = query.maxEdits(cap(k));
    }
    if (!query.hasWords()) {
      terminal.note(
          "PATTERN has no words, so nothing matches; without "
              + words.flag()
              + " any text is found");
    } else if (words.match) {
      PatternNotes.onWords(text, terminal);
    }
    return new Words(query, settings.analyzer());
  }

  /** Returns the options of the request, but for the pattern and the keywords. */
  private Map<String, Object> options(WholeFiles files) throws IOException {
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
  private SieveRequest request(Map<String, Object> others, @Nullable String pattern) {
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

  private void noteHabits(String pattern, Terminal terminal) {
    if (perlRegexp) {
      PatternNotes.onPerlSyntax(pattern, terminal);
    } else if (regexp) {
      PatternNotes.onLuceneSyntax(pattern, terminal);
    } else if (!fixedStrings && !wildcard && !substituted) {
      PatternNotes.onPlainText(pattern, terminal);
    }
  }

  static void putIfGiven(Map<String, Object> options, String name, @Nullable Object value) {
    if (value != null) {
      options.put(name, value);
    }
  }

  /** Compiles the list at once, so that a lack of memory is not blamed on the first document. */
  private SieveQuery keywords(
      Map<String, Object> options, SieveField field, WholeFiles files, Terminal terminal)
      throws IOException {
    try {
      KeywordsQuery query = (KeywordsQuery) keywordRequest(options, files).query(field);
      if (typos.minLengths != null && k != null) {
        query = query.maxEdits(cap(k));
      }
      query.compiledRamBytes(Cancellation.NEVER);
      List<String> exact = query.tooShortForAnEdit();
      if (!exact.isEmpty() && typos.minLengths == null) {
        terminal.note(
            ("-k gives no " + (edits.costs == null ? "edits" : "edits but cheap ones") + " to ")
                + (Printable.count(exact.size(), "keyword") + " of under five characters, such as ")
                + Wording.quote(exact.get(0)));
      }
      return query;
    } catch (OutOfMemoryError e) {
      throw new Failure(Failure.heapTooSmall("the keyword list " + lists.names()), e);
    }
  }

  private SieveRequest keywordRequest(Map<String, Object> others, WholeFiles files)
      throws IOException {
    List<Keyword> keywords = lists.keywords(files);
    if (patternsAreKeywords()) {
      patterns.forEach(pattern -> keywords.add(Keyword.of(pattern)));
    }
    Map<String, Object> options = new HashMap<>(others);
    options.put("keywords", keywords);
    return request(options, null);
  }
}
