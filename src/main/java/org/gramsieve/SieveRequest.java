package org.gramsieve;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveRegexpQuery;
import org.gramsieve.search.SieveWildcardQuery;
import org.gramsieve.search.SubstitutedQuery;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/**
 * A query given as named options, for servers and other programs that get their queries as data. It
 * is immutable, and never reads a file.
 *
 * <pre>{@code
 * SieveRequest request = SieveRequest.of(Map.of("query", "quarterly report", "max_edits", 3));
 * request.check(RequestLimits.DEFAULT);
 * SieveQuery query = request.query(SieveField.of("body"));
 * }</pre>
 *
 * <p>A request has exactly one of the first seven options, which says what to find. An option that
 * is unknown, or does not go with that one, is refused.
 *
 * <table class="striped">
 *   <caption>Options</caption>
 *   <tr><th>Name<th>Goes with<th>Value
 *   <tr><td>{@code query}<td><td>A text, for {@link SieveField#contains} or {@link SieveField#approximate}
 *   <tr><td>{@code keywords}<td><td>A list of texts, or one text, for {@link SieveField#keywords}
 *   <tr><td>{@code wildcard}<td><td>A pattern for {@link SieveField#wildcard}
 *   <tr><td>{@code regexp}<td><td>An expression for {@link SieveField#regexp}
 *   <tr><td>{@code passage}<td><td>A text for {@link SieveField#sharedPassage}
 *   <tr><td>{@code substituted}<td><td>A text for {@link SieveField#substituted}
 *   <tr><td>{@code match}<td><td>A text for {@link WordField#match(List, String)}; see {@link #isMatch}
 *   <tr><td>{@code all_words}, {@code prefix}<td>{@code match}<td>A boolean
 *   <tr><td>{@code phrase}, {@code near}<td>{@code match}<td>The most other words among those of the text
 *   <tr><td>{@code min_length}<td>{@code passage}<td>The fewest characters in a passage; required
 *   <tr><td>{@code syntax}<td>{@code regexp}<td>A {@link RegexpSyntax}, or its name in lower case
 *   <tr><td>{@code max_edits}<td>{@code query}, {@code keywords}, {@code match}<td>The most edits, by default 0, or 2 for {@code match}; with {@code costs}, a budget that may be a fraction
 *   <tr><td>{@code metric}<td>{@code max_edits}<td>A {@link Metric}, or its name in lower case
 *   <tr><td>{@code costs}<td>{@code max_edits}<td>A cost table; see below
 *   <tr><td>{@code exact_digits}<td>{@code query}, {@code keywords}<td>A boolean: no edit touches a digit
 *   <tr><td>{@code whole_words}<td>All but {@code passage} and {@code match}<td>A boolean
 *   <tr><td>{@code whole_value}<td>All but {@code passage} and {@code match}<td>A boolean
 *   <tr><td>{@code overlap}<td>{@code keywords}<td>An {@link Overlap}, or its name in lower case
 *   <tr><td>{@code minimum_matches}<td>{@code keywords}, {@code match}<td>How many distinct keywords or words a document needs
 * </table>
 *
 * <p>Numbers and booleans may be given as strings, but a text may not be given as a number. {@code
 * costs} is a {@link CostTable}, the {@linkplain CostTable#named name} of one, its {@linkplain
 * CostTable#parse text} or a list of its lines, or a list of rows that are each a list of two
 * strings and a cost.
 *
 * <p>The three steps of the example cost more and more, so a server can refuse a request early.
 * Each throws an {@link IllegalArgumentException} whose message is meant for the request's author.
 */
public final class SieveRequest {
  static final String MAX_EDITS = "max_edits";
  private static final String METRIC = "metric";
  private static final String COSTS = "costs";
  private static final String EXACT_DIGITS = "exact_digits";
  private static final String WHOLE_WORDS = "whole_words";
  private static final String WHOLE_VALUE = "whole_value";
  private static final String OVERLAP = "overlap";
  static final String MINIMUM_MATCHES = "minimum_matches";
  private static final String SYNTAX = "syntax";
  private static final String MIN_LENGTH = "min_length";

  private enum Kind {
    QUERY,
    KEYWORDS,
    WILDCARD,
    REGEXP,
    PASSAGE,
    SUBSTITUTED,
    MATCH;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    List<String> options() {
      return switch (this) {
        case QUERY -> List.of(MAX_EDITS, METRIC, COSTS, EXACT_DIGITS, WHOLE_WORDS, WHOLE_VALUE);
        case KEYWORDS ->
            List.of(
                MAX_EDITS,
                METRIC,
                COSTS,
                EXACT_DIGITS,
                WHOLE_WORDS,
                WHOLE_VALUE,
                OVERLAP,
                MINIMUM_MATCHES);
        case REGEXP -> List.of(SYNTAX, WHOLE_WORDS, WHOLE_VALUE);
        case PASSAGE -> List.of(MIN_LENGTH);
        case MATCH -> WordRequest.OPTIONS;
        case WILDCARD, SUBSTITUTED -> List.of(WHOLE_WORDS, WHOLE_VALUE);
      };
    }
  }

  private static final List<String> KINDS = Arrays.stream(Kind.values()).map(Kind::key).toList();
  private static final List<String> OPTIONS =
      Arrays.stream(Kind.values()).flatMap(kind -> kind.options().stream()).distinct().toList();
  private static final List<String> NAMES =
      Stream.concat(KINDS.stream(), OPTIONS.stream()).toList();

  private final Kind kind;
  private final List<String> texts;
  private final @Nullable CostTable costs;
  private final double maxEdits;
  private final Metric metric;
  private final boolean exactDigits;
  private final boolean wholeWords;
  private final boolean wholeValue;
  private final RegexpSyntax syntax;
  private final Overlap overlap;
  private final int minimumMatches;
  private final int minLength;
  private final WordRequest words;
  private final String matchLabel;

  private SieveRequest(NamedValues given) {
    kind = kindOf(given);
    texts = kind == Kind.KEYWORDS ? given.strings(kind.key()) : List.of(given.string(kind.key()));
    costs = given.has(COSTS) ? given.costs(COSTS) : null;
    maxEdits =
        given.has(MAX_EDITS)
            ? given.number(MAX_EDITS)
            : kind == Kind.MATCH ? WordQuery.DEFAULT_MAX_EDITS : 0;
    if (costs == null && maxEdits != Math.rint(maxEdits)) {
      throw new IllegalArgumentException(
          (given.label(MAX_EDITS) + " may be a fraction only together with " + given.label(COSTS))
              + (", but is " + Wording.number(maxEdits)));
    }
    metric = given.has(METRIC) ? given.choice(METRIC, Metric.class) : Metric.EDIT;
    // Whoever says how edits count expects some, and would take an exact search for the answer.
    if (!given.has(MAX_EDITS) && (costs != null || metric != Metric.EDIT)) {
      throw new IllegalArgumentException(
          (given.label(costs != null ? COSTS : METRIC) + " has no effect unless edits are allowed")
              + ("; add " + given.label(MAX_EDITS)));
    }
    exactDigits = given.flag(EXACT_DIGITS);
    wholeWords = given.flag(WHOLE_WORDS);
    wholeValue = given.flag(WHOLE_VALUE);
    syntax = given.has(SYNTAX) ? given.choice(SYNTAX, RegexpSyntax.class) : RegexpSyntax.LUCENE;
    overlap = given.has(OVERLAP) ? given.choice(OVERLAP, Overlap.class) : Overlap.ALL;
    minimumMatches = given.has(MINIMUM_MATCHES) ? given.integer(MINIMUM_MATCHES) : 1;
    if (kind == Kind.PASSAGE && !given.has(MIN_LENGTH)) {
      throw new IllegalArgumentException(
          given.label(kind.key())
              + " needs "
              + given.label(MIN_LENGTH)
              + ", the length of the shortest stretch to find");
    }
    minLength = kind == Kind.PASSAGE ? given.integer(MIN_LENGTH) : 0;
    words = WordRequest.of(given);
    matchLabel = given.label(Kind.MATCH.key());
  }

  /**
   * Reads a request. This is cheap: nothing is folded or compiled before {@link #query}.
   *
   * @throws IllegalArgumentException for an unknown name, a value of the wrong type, or an option
   *     that does not apply to the kind of query
   */
  public static SieveRequest of(Map<String, ?> options) {
    return of(options, Map.of());
  }

  /**
   * As {@link #of(Map)}, for a program whose users know the options by other names.
   *
   * @param labels what messages call an option, by its name here; others keep their names
   */
  public static SieveRequest of(Map<String, ?> options, Map<String, String> labels) {
    return new SieveRequest(
        new NamedValues(options, "option", NAMES, name -> labels.getOrDefault(name, name)));
  }

  /**
   * Starts a field with any of the settings {@code gram_size}, {@code case_sensitive}, {@code
   * ignore_accents}, {@code folding_version}, {@code ignore_separators} and {@code html}, which
   * stand for the methods of {@link SieveField.Builder}.
   *
   * <pre>{@code
   * SieveField reads = SieveRequest.field("reads", Map.of("gram_size", 10)).build();
   * }</pre>
   *
   * @throws IllegalArgumentException for an unknown name or a bad value
   */
  public static SieveField.Builder field(String name, Map<String, ?> settings) {
    NamedValues given =
        new NamedValues(
            settings,
            "setting",
            List.of(
                "gram_size",
                "case_sensitive",
                "ignore_accents",
                "folding_version",
                "ignore_separators",
                "html"),
            UnaryOperator.identity());
    SieveField.Builder field = SieveField.builder(name);
    if (given.has("gram_size")) {
      field.gramSize(given.integer("gram_size"));
    }
    if (given.flag("case_sensitive")) {
      field.caseSensitive();
    }
    if (given.flag("ignore_accents")) {
      field.ignoreAccents();
    }
    if (given.has("folding_version")) {
      field.foldingVersion(given.integer("folding_version"));
    }
    if (given.flag("ignore_separators")) {
      field.ignoreSeparators();
    }
    if (given.flag("html")) {
      field.html();
    }
    return field;
  }

  private static Kind kindOf(NamedValues given) {
    List<String> kinds = given.present(KINDS);
    if (kinds.size() != 1) {
      throw new IllegalArgumentException(
          "give exactly one of "
              + given.labels(KINDS, ", ")
              + (kinds.isEmpty() ? "" : ", not " + given.labels(kinds, " and ")));
    }
    Kind kind = Kind.values()[KINDS.indexOf(kinds.get(0))];
    for (String option : given.present(OPTIONS)) {
      if (!kind.options().contains(option)) {
        List<String> takers =
            Arrays.stream(Kind.values())
                .filter(other -> other.options().contains(option))
                .map(Kind::key)
                .toList();
        throw new IllegalArgumentException(
            (given.label(option) + " does not apply to " + given.label(kind.key()))
                + ("; leave it out, or use it with " + given.labels(takers, " or ")));
      }
    }
    return kind;
  }

  /**
   * Refuses a request that asks for more than its server allows.
   *
   * @throws IllegalArgumentException naming the limit
   */
  public void check(RequestLimits limits) {
    limits.check(
        (long) Math.ceil(maxEdits),
        kind == Kind.KEYWORDS ? texts.size() : 0,
        texts.stream().mapToLong(String::length).sum());
  }

  /**
   * Builds the query for a field. Every fault is reported here, and none at its first use.
   *
   * @throws IllegalArgumentException as the methods of {@link SieveField} and of the query do
   */
  public SieveQuery query(SieveField field) {
    return switch (kind) {
      case QUERY -> isExact() ? contains(field) : approximate(field);
      case KEYWORDS -> keywords(field);
      case WILDCARD -> complete(wildcard(field));
      case REGEXP -> complete(regexp(field));
      case PASSAGE -> field.sharedPassage(text(), minLength);
      case SUBSTITUTED -> substituted(field);
      case MATCH ->
          throw new IllegalArgumentException(
              matchLabel
                  + " searches the words of text fields, but \""
                  + field.name()
                  + "\" is a sieve field; name a text field");
    };
  }

  /**
   * Returns whether this asks for a word query, which takes text fields in place of a sieve field.
   */
  public boolean isMatch() {
    return kind == Kind.MATCH;
  }

  /**
   * Builds the word query for one or more text fields.
   *
   * @throws IllegalArgumentException unless this {@link #isMatch}, and as the methods of {@link
   *     WordField} and of the query do
   */
  public WordQuery query(List<WordField> fields) {
    if (!isMatch()) {
      throw new IllegalArgumentException(
          "only "
              + matchLabel
              + " can search the text fields "
              + fields
              + "; use it, or name a sieve field");
    }
    return words.applyTo(WordField.match(fields, text()).maxEdits((int) maxEdits));
  }

  private static SieveQuery complete(SieveQuery expression) {
    expression.checkComplete();
    return expression;
  }

  private String text() {
    return texts.get(0);
  }

  private boolean isExact() {
    return maxEdits == 0 && costs == null;
  }

  private SieveQuery contains(SieveField field) {
    ContainsQuery query = field.contains(text());
    query = wholeWords ? query.wholeWords() : query;
    return wholeValue ? query.wholeValue() : query;
  }

  private SieveQuery wildcard(SieveField field) {
    SieveWildcardQuery query = field.wildcard(text());
    query = wholeValue ? query.wholeValue() : query;
    return wholeWords ? query.wholeWords() : query;
  }

  private SieveQuery regexp(SieveField field) {
    SieveRegexpQuery query = field.regexp(text(), syntax);
    query = wholeValue ? query.wholeValue() : query;
    return wholeWords ? query.wholeWords() : query;
  }

  private SieveQuery substituted(SieveField field) {
    SubstitutedQuery query = field.substituted(text());
    query = wholeWords ? query.wholeWords() : query;
    return wholeValue ? query.wholeValue() : query;
  }

  private SieveQuery approximate(SieveField field) {
    ApproximateQuery query = field.approximate(text(), (int) maxEdits).metric(metric);
    query = costs == null ? query : query.costs(costs, maxEdits);
    query = exactDigits ? query.exactDigits() : query;
    query = wholeWords ? query.wholeWords() : query;
    return wholeValue ? query.wholeValue() : query;
  }

  private SieveQuery keywords(SieveField field) {
    KeywordsQuery query = field.keywords(texts).maxEdits((int) maxEdits).metric(metric);
    query = costs == null ? query : query.costs(costs, maxEdits);
    query = exactDigits ? query.exactDigits() : query;
    query = wholeWords ? query.wholeWords() : query;
    query = wholeValue ? query.wholeValue() : query;
    return query.overlap(overlap).minimumMatches(minimumMatches);
  }
}
