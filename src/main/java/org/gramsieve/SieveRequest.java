package org.gramsieve;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;

/**
 * A query given as named options, for servers and other programs that get their queries as data. It
 * is immutable, and never reads a file.
 *
 * <pre>{@code
 * SieveRequest request = SieveRequest.of(Map.of("query", "quarterly report", "max_edits", 3));
 * request.check(SieveRequest.Limits.DEFAULT);
 * SieveQuery query = request.query(SieveField.of("body"));
 * }</pre>
 *
 * <p>A request has exactly one of these, and may have the options after it:
 *
 * <ul>
 *   <li>{@code query}: {@code max_edits}, {@code metric}, {@code costs}, {@code whole_words},
 *       {@code whole_value}
 *   <li>{@code keywords}, a list: the same, and {@code overlap}, {@code minimum_matches}
 *   <li>{@code wildcard} or {@code regexp}: {@code whole_value}
 *   <li>{@code passage}: {@code min_length}, which it needs
 * </ul>
 *
 * <p>Numbers and booleans may be given as strings, and a {@link Metric} or an {@link Overlap} is
 * named in lower case. {@code costs} is the {@linkplain CostTable#named name} of a table, its
 * {@linkplain CostTable#parse text} or a list of its lines, or a list of rows that are each a list
 * of two strings and a cost. With it, {@code max_edits} is a budget and may be a fraction.
 */
public final class SieveRequest {
  private static final String MAX_EDITS = "max_edits";
  private static final String METRIC = "metric";
  private static final String COSTS = "costs";
  private static final String WHOLE_WORDS = "whole_words";
  private static final String WHOLE_VALUE = "whole_value";
  private static final String OVERLAP = "overlap";
  private static final String MINIMUM_MATCHES = "minimum_matches";
  private static final String MIN_LENGTH = "min_length";

  private enum Kind {
    QUERY,
    KEYWORDS,
    WILDCARD,
    REGEXP,
    PASSAGE;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    List<String> options() {
      return switch (this) {
        case QUERY -> List.of(MAX_EDITS, METRIC, COSTS, WHOLE_WORDS, WHOLE_VALUE);
        case KEYWORDS ->
            List.of(MAX_EDITS, METRIC, COSTS, WHOLE_WORDS, WHOLE_VALUE, OVERLAP, MINIMUM_MATCHES);
        case WILDCARD, REGEXP -> List.of(WHOLE_VALUE);
        case PASSAGE -> List.of(MIN_LENGTH);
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
  private final boolean wholeWords;
  private final boolean wholeValue;
  private final Overlap overlap;
  private final int minimumMatches;
  private final int minLength;

  private SieveRequest(NamedValues given) {
    kind = kindOf(given);
    texts = kind == Kind.KEYWORDS ? given.strings(kind.key()) : List.of(given.string(kind.key()));
    costs = given.has(COSTS) ? given.costs(COSTS) : null;
    maxEdits = given.has(MAX_EDITS) ? given.number(MAX_EDITS) : 0;
    if (costs == null && maxEdits != Math.rint(maxEdits)) {
      throw new IllegalArgumentException(
          MAX_EDITS + " may be a fraction only together with " + COSTS + ", but is " + maxEdits);
    }
    metric = given.has(METRIC) ? given.choice(METRIC, Metric.class) : Metric.EDIT;
    wholeWords = given.flag(WHOLE_WORDS);
    wholeValue = given.flag(WHOLE_VALUE);
    overlap = given.has(OVERLAP) ? given.choice(OVERLAP, Overlap.class) : Overlap.ALL;
    minimumMatches = given.has(MINIMUM_MATCHES) ? given.integer(MINIMUM_MATCHES) : 1;
    if (kind == Kind.PASSAGE && !given.has(MIN_LENGTH)) {
      throw new IllegalArgumentException(
          "passage needs " + MIN_LENGTH + ", the length of the shortest stretch to find");
    }
    minLength = kind == Kind.PASSAGE ? given.integer(MIN_LENGTH) : 0;
  }

  /**
   * Reads a request. This is cheap: nothing is folded or compiled before {@link #query}.
   *
   * @throws IllegalArgumentException for an unknown name, a value of the wrong type, or an option
   *     that does not apply to the kind of query
   */
  public static SieveRequest of(Map<String, ?> options) {
    return new SieveRequest(new NamedValues(options, "option", NAMES));
  }

  /**
   * Starts a field with any of the settings {@code gram_size}, {@code case_sensitive} and {@code
   * ignore_accents}.
   *
   * @throws IllegalArgumentException for an unknown name or a bad value
   */
  public static SieveField.Builder field(String name, Map<String, ?> settings) {
    NamedValues given =
        new NamedValues(
            settings, "setting", List.of("gram_size", "case_sensitive", "ignore_accents"));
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
    return field;
  }

  private static Kind kindOf(NamedValues given) {
    List<String> kinds = given.present(KINDS);
    if (kinds.size() != 1) {
      throw new IllegalArgumentException(
          "give exactly one of "
              + String.join(", ", KINDS)
              + (kinds.isEmpty() ? "" : ", not " + String.join(" and ", kinds)));
    }
    Kind kind = Kind.values()[KINDS.indexOf(kinds.get(0))];
    for (String option : given.present(OPTIONS)) {
      if (!kind.options().contains(option)) {
        throw new IllegalArgumentException(
            "%s does not apply to %s, which takes %s"
                .formatted(option, kind.key(), String.join(", ", kind.options())));
      }
    }
    return kind;
  }

  /**
   * Refuses a request that asks for more than its server allows.
   *
   * @throws IllegalArgumentException naming the limit
   */
  public void check(Limits limits) {
    limits.check(MAX_EDITS, "edits", (long) Math.ceil(maxEdits), limits.maxEdits);
    if (kind == Kind.KEYWORDS) {
      limits.check("max_keywords", "keywords", texts.size(), limits.maxKeywords);
    }
    long length = texts.stream().mapToLong(String::length).sum();
    limits.check("max_length", "characters", length, limits.maxLength);
  }

  /**
   * Builds the query for a field.
   *
   * @throws IllegalArgumentException as the methods of {@link SieveField} and of the query do
   */
  public SieveQuery query(SieveField field) {
    return switch (kind) {
      case QUERY -> isExact() ? contains(field) : approximate(field);
      case KEYWORDS -> keywords(field);
      case WILDCARD ->
          wholeValue ? field.wildcard(text()).wholeValue() : complete(field.wildcard(text()));
      case REGEXP ->
          wholeValue ? field.regexp(text()).wholeValue() : complete(field.regexp(text()));
      case PASSAGE -> field.sharedPassage(text(), minLength);
    };
  }

  /** An expression that matches the empty string is refused at its first use, so use it now. */
  private static SieveQuery complete(SieveQuery expression) {
    expression.find("");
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

  private SieveQuery approximate(SieveField field) {
    ApproximateQuery query = field.approximate(text(), (int) maxEdits).metric(metric);
    query = costs == null ? query : query.costs(costs, maxEdits);
    query = wholeWords ? query.wholeWords() : query;
    return wholeValue ? query.wholeValue() : query;
  }

  private SieveQuery keywords(SieveField field) {
    KeywordsQuery query = field.keywords(texts).maxEdits((int) maxEdits).metric(metric);
    query = costs == null ? query : query.costs(costs, maxEdits);
    query = wholeWords ? query.wholeWords() : query;
    query = wholeValue ? query.wholeValue() : query;
    return query.overlap(overlap).minimumMatches(minimumMatches);
  }

  /**
   * What a server allows in one request.
   *
   * @param prefix what stands before a limit's name in the server's settings, for messages
   * @param maxEdits the most edits, or the largest budget
   * @param maxKeywords the most keywords
   * @param maxLength the most UTF-16 units in the pattern, the passage or all keywords together
   */
  public record Limits(String prefix, int maxEdits, int maxKeywords, int maxLength) {
    /** 64 edits, 100,000 keywords and 2,000,000 characters. */
    public static final Limits DEFAULT = new Limits("", 64, 100_000, 2_000_000);

    /**
     * Reads any of {@code max_edits}, {@code max_keywords} and {@code max_length}. The others keep
     * their defaults.
     *
     * @throws IllegalArgumentException for an unknown name or a value of the wrong type
     */
    public static Limits of(Map<String, ?> settings) {
      NamedValues given =
          new NamedValues(settings, "limit", List.of(MAX_EDITS, "max_keywords", "max_length"));
      return new Limits(
          "",
          given.has(MAX_EDITS) ? given.integer(MAX_EDITS) : DEFAULT.maxEdits,
          given.has("max_keywords") ? given.integer("max_keywords") : DEFAULT.maxKeywords,
          given.has("max_length") ? given.integer("max_length") : DEFAULT.maxLength);
    }

    private void check(String name, String unit, long asked, int limit) {
      if (asked > limit) {
        throw new IllegalArgumentException(
            "the request has "
                + asked
                + " "
                + unit
                + ", above the limit of "
                + limit
                + "; ask for fewer, or raise the server's setting "
                + prefix
                + name);
      }
    }
  }
}
