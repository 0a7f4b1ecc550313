package org.gramsieve;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.DoubleValuesSource;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.StoredList;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;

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
 * <p>A request has exactly one option that says what to find, such as {@code query}, {@code
 * keywords} or {@code match}. An option that is unknown, or does not go with that one, is refused.
 * The manual lists them all, in docs/options.md.
 *
 * <p>Numbers and booleans may be given as strings, but a text may not be given as a number. A
 * choice is a constant of its enum, or the constant's name in lower case. {@code costs} is a {@link
 * CostTable}, the {@linkplain CostTable#named name} of one, its {@linkplain CostTable#parse text}
 * or a list of its lines, or a list of rows that are each a list of two strings and a cost.
 *
 * <p>The three steps of the example cost more and more, so a server can refuse a request early.
 * Each throws an {@link IllegalArgumentException} whose message is meant for the request's author.
 */
public final class SieveRequest {
  /**
   * The {@linkplain #field settings} that go with {@code on_terms}. The index records none of them,
   * so a server may take them with each request.
   */
  public static final List<String> TERM_SETTINGS =
      List.of("case_sensitive", "ignore_accents", "folding_version", "ignore_separators");

  private final OptionValues values;
  private final String kindLabel;
  private final String wordKindLabels;

  private SieveRequest(NamedValues given) {
    values = new OptionValues(given, 0);
    OptionRules.check(values, given);
    kindLabel = given.label(values.kind().name());
    wordKindLabels = given.labels(OptionTable.kindsThat(Kind::searchesWords), " or ");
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
        new NamedValues(
            options, "option", OptionTable.NAMES, name -> labels.getOrDefault(name, name)));
  }

  /**
   * Starts a field with named settings, such as {@code gram_size} and {@code case_sensitive}. They
   * stand for the methods of {@link SieveField.Builder}, and docs/options.md lists them.
   *
   * <pre>{@code
   * SieveField reads = SieveRequest.field("reads", Map.of("gram_size", 10)).build();
   * }</pre>
   *
   * @throws IllegalArgumentException for an unknown name or a bad value
   */
  public static SieveField.Builder field(String name, Map<String, ?> settings) {
    return SettingTable.apply(settings, SieveField.builder(name));
  }

  /**
   * Reads a list as the option {@code keywords} takes it: texts, and objects with a {@code text}
   * and maybe an {@code id} and {@code max_edits}. A server keeps the result, and gives it as that
   * option to later requests, which then share what it has compiled.
   *
   * @throws IllegalArgumentException naming the entry that is wrong
   */
  public static StoredList entries(Object list) {
    return Entries.read("the list", list);
  }

  /**
   * Reads typo rules that come without a query, as those of a suggester do. It takes {@code
   * prefix_length}, {@code exact_words}, {@code known_words}, and {@code max_edits} up to 2.
   *
   * @throws IllegalArgumentException for any other option, a bad value, or lists beyond the limits
   */
  public static Typos typos(Map<String, ?> options, RequestLimits limits) {
    NamedValues given =
        new NamedValues(options, "option", OptionTable.TYPO_RULES, UnaryOperator.identity());
    Map<String, Object> all = new HashMap<>(options);
    all.put(OptionTable.MATCH.name(), "");
    SieveRequest request = of(all);
    request.check(limits);
    WordQuery query = request.query(List.of(WordField.of("any")));
    return switch (query.maxEdits()) {
      case 0 -> query.typos().minLengths(Integer.MAX_VALUE, Integer.MAX_VALUE);
      case 1 -> query.typos().minLengths(MaxEdits.ONE_FROM, Integer.MAX_VALUE);
      case 2 -> query.typos();
      default ->
          throw new IllegalArgumentException(
              given.label(OptionTable.MAX_EDITS.name())
                  + (" must be at most 2 here, but is " + query.maxEdits()));
    };
  }

  /**
   * Refuses a request that asks for more than its server allows. The parts of {@code all} count
   * together, but each may have the most edits.
   *
   * @throws IllegalArgumentException naming the limit
   */
  public void check(RequestLimits limits) {
    double edits = 0;
    long keywords = 0;
    long words = 0;
    long length = 0;
    for (OptionValues one : values.simpleRequests()) {
      Collection<String> exact = one.get(OptionTable.EXACT_WORDS, List.of());
      Collection<String> known = one.get(OptionTable.KNOWN_WORDS, List.of());
      StoredList entries = one.entries();
      edits = Math.max(edits, mostEdits(one));
      keywords +=
          entries != null ? entries.size() : one.kind().takesList() ? one.texts().size() : 0;
      words += (long) exact.size() + known.size();
      length += entries == null ? length(one.texts()) : entries.characters();
      length += length(exact) + length(known);
    }
    limits.check((long) Math.ceil(edits), keywords, words, length);
  }

  private static long length(Collection<String> texts) {
    return texts.stream().mapToLong(String::length).sum();
  }

  /** With no field to fold it, {@code AUTO} goes by the pattern as it was given. */
  private static double mostEdits(OptionValues values) {
    MaxEdits edits = OptionTable.editsOf(values);
    return values.kind() == OptionTable.QUERY
        ? edits.forPattern(values.text())
        : Math.max(edits.most(), values.maxOwnEdits());
  }

  /**
   * Returns whether this asks for a word query, which takes text fields in place of a sieve field.
   */
  public boolean isMatch() {
    return values.kind().searchesWords();
  }

  /**
   * Returns whether this asks for more than exact text: edits, an expression or a part of a word.
   * Search engines can be set to refuse such queries of their own.
   */
  public boolean isExpensive() {
    return values.simpleRequests().stream()
            .anyMatch(one -> one.kind().isExpensive() || mostEdits(one) > 0)
        || values.get(OptionTable.PREFIX, false)
        || values.get(OptionTable.INFIX, false);
  }

  /** Returns whether the text fields must have been indexed with positions. */
  public boolean needsPositions() {
    return values.kind() == OptionTable.RESEMBLES
        || values.has(OptionTable.PHRASE)
        || values.has(OptionTable.NEAR);
  }

  /**
   * Builds the query for a field. Every fault is reported here, and none at its first use.
   *
   * @throws IllegalArgumentException as the methods of {@link SieveField} and of the query do
   */
  public SieveQuery query(SieveField field) {
    if (isMatch()) {
      throw new IllegalArgumentException(
          (kindLabel + " searches the words of text fields, but \"" + field.name() + "\" is ")
              + (field.isOnTerms()
                  ? "searched on its terms; leave out on_terms"
                  : "a sieve field; name a text field"));
    }
    Target target = new Target(field, List.of(), DoubleValuesSource::fromLongField);
    SieveQuery query = (SieveQuery) values.kind().build(values, target);
    query.checkComplete();
    boolean isRanked = values.get(OptionTable.RANK, Rank.CLOSENESS) == Rank.RELEVANCE;
    return isRanked ? query.byRelevance() : query;
  }

  /**
   * Builds the word query for one or more text fields. The option {@code popularity} names a field
   * whose numeric doc values are longs.
   *
   * @throws IllegalArgumentException unless this {@link #isMatch}, and as the methods of {@link
   *     WordField} and of the query do
   */
  public WordQuery query(List<WordField> fields) {
    return query(fields, DoubleValuesSource::fromLongField);
  }

  /**
   * As {@link #query(List)}, for a server that has its own ways to store numbers.
   *
   * @param popularity gives the values of the field that the option {@code popularity} names, or
   *     throws to refuse the name; it is not called without that option
   */
  public WordQuery query(List<WordField> fields, Function<String, DoubleValuesSource> popularity) {
    if (!isMatch()) {
      throw new IllegalArgumentException(
          ("only " + wordKindLabels + " can search the text fields " + fields)
              + "; use it, or name a sieve field");
    }
    return (WordQuery) values.kind().build(values, new Target(null, fields, popularity));
  }
}
