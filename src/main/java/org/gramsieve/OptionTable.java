package org.gramsieve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SharedPassageQuery;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveRegexpQuery;
import org.gramsieve.search.SieveWildcardQuery;
import org.gramsieve.search.StoredList;
import org.gramsieve.search.SubstitutedQuery;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;

/**
 * All that a {@link SieveRequest} can ask for, with a row for each kind of query and for each
 * option. Options are applied in this order. {@link OptionRules} says which do not go together, and
 * a test holds docs/options.md to this table.
 */
final class OptionTable {
  static final List<Kind<?>> KINDS = new ArrayList<>();
  static final List<Option<?>> OPTIONS = new ArrayList<>();

  static final Kind<ApproximateQuery> QUERY =
      sieve("query", OptionTable::approximate).then(OptionTable::exactIfNoEdits);
  static final Kind<KeywordsQuery> KEYWORDS = sieve("keywords", OptionTable::keywords).ofList();
  static final Kind<SieveWildcardQuery> WILDCARD =
      sieve("wildcard", (given, field) -> field.wildcard(given.text())).expensive();
  static final Kind<SieveRegexpQuery> REGEXP = sieve("regexp", OptionTable::regexp).expensive();
  static final Kind<SharedPassageQuery> PASSAGE = sieve("passage", OptionTable::passage);
  static final Kind<SubstitutedQuery> SUBSTITUTED =
      sieve("substituted", (given, field) -> field.substituted(given.text())).expensive();
  static final Kind<AllQuery> ALL =
      add(new Kind<>("all", false, (given, target) -> given.parts().query(target)));
  static final Kind<WordQuery> MATCH = words("match", WordField::match);
  static final Kind<WordQuery> SEARCH_BOX = words("search_box", WordField::searchBox).expensive();
  static final Kind<WordQuery> RESEMBLES =
      add(new Kind<>("resembles", true, OptionTable::resembles)).expensive();

  private static final List<Kind<WordQuery>> WORDS = List.of(MATCH, SEARCH_BOX);
  private static final List<Kind<WordQuery>> WITH_TYPOS = List.of(MATCH, SEARCH_BOX, RESEMBLES);

  static final Option<Integer> MIN_LENGTH = integer("min_length").readBy(PASSAGE);
  static final Option<Double> MIN_SCORE =
      option("min_score", NamedValues::number).readBy(RESEMBLES);
  static final Option<RegexpSyntax> SYNTAX = choice("syntax", RegexpSyntax.class).readBy(REGEXP);
  static final Option<MaxEdits> MAX_EDITS =
      option("max_edits", MaxEdits::read)
          .readBy(QUERY)
          .on(KEYWORDS, OptionTable::keywordEdits)
          .on(WITH_TYPOS, OptionTable::wordEdits);
  static final Option<Metric> METRIC =
      choice("metric", Metric.class)
          .on(QUERY, ApproximateQuery::metric)
          .on(KEYWORDS, KeywordsQuery::metric);
  static final Option<CostTable> COSTS =
      option("costs", NamedValues::costs)
          .readBy(QUERY)
          .inContext(
              List.of(KEYWORDS),
              (query, table, all, target) -> query.costs(table, editsOf(all).most()))
          .on(List.of(SEARCH_BOX, RESEMBLES), WordQuery::costs);
  static final Option<Boolean> EXACT_DIGITS =
      flag("exact_digits")
          .calls(QUERY, ApproximateQuery::exactDigits)
          .calls(KEYWORDS, KeywordsQuery::exactDigits);
  static final Option<Boolean> WHOLE_VALUE =
      flag("whole_value")
          .calls(QUERY, ApproximateQuery::wholeValue)
          .calls(KEYWORDS, KeywordsQuery::wholeValue)
          .calls(WILDCARD, SieveWildcardQuery::wholeValue)
          .calls(REGEXP, SieveRegexpQuery::wholeValue)
          .calls(SUBSTITUTED, SubstitutedQuery::wholeValue);
  static final Option<Boolean> WHOLE_WORDS =
      flag("whole_words")
          .calls(QUERY, ApproximateQuery::wholeWords)
          .calls(KEYWORDS, KeywordsQuery::wholeWords)
          .calls(WILDCARD, SieveWildcardQuery::wholeWords)
          .calls(REGEXP, SieveRegexpQuery::wholeWords)
          .calls(SUBSTITUTED, SubstitutedQuery::wholeWords);
  static final Option<Overlap> OVERLAP =
      choice("overlap", Overlap.class).on(KEYWORDS, KeywordsQuery::overlap);
  static final Option<String> WORD_CHARACTERS =
      option("word_characters", NamedValues::string).on(KEYWORDS, KeywordsQuery::wordCharacters);
  static final Option<Boolean> ANY_ORDER =
      flag("any_order").calls(KEYWORDS, KeywordsQuery::anyOrder);
  static final Option<Integer> MISSING_WORDS =
      integer("missing_words").on(KEYWORDS, KeywordsQuery::missingWords);
  static final Option<String> LIST_NAME =
      option("list_name", NamedValues::string).on(KEYWORDS, KeywordsQuery::named);
  static final Option<Integer> WITHIN = integer("within").on(ALL, AllQuery::within);
  static final Option<Boolean> IN_ORDER = flag("in_order").calls(ALL, AllQuery::inOrder);
  static final Option<Rank> RANK =
      choice("rank", Rank.class)
          .readBy(QUERY, KEYWORDS, WILDCARD, REGEXP, PASSAGE, SUBSTITUTED, ALL);
  static final Option<Boolean> ALL_WORDS = flag("all_words").calls(WORDS, WordQuery::allWords);
  static final Option<Integer> MINIMUM_MATCHES =
      integer("minimum_matches")
          .on(KEYWORDS, KeywordsQuery::minimumMatches)
          .on(WORDS, WordQuery::minimumMatches);
  static final Option<String> MINIMUM_SHOULD_MATCH =
      option("minimum_should_match", NamedValues::stringOrInteger)
          .on(WORDS, WordQuery::minimumShouldMatch);
  static final Option<Integer> PHRASE = integer("phrase").on(MATCH, WordQuery::phrase);
  static final Option<Integer> NEAR = integer("near").on(MATCH, WordQuery::near);
  static final Option<Boolean> PREFIX = flag("prefix").calls(MATCH, WordQuery::prefix);
  static final Option<Boolean> INFIX = flag("infix").calls(WORDS, WordQuery::infix);
  static final Option<Integer> PREFIX_LENGTH =
      typoRule(integer("prefix_length"), Typos::exactStart);
  static final Option<Collection<String>> EXACT_WORDS =
      typoRule(option("exact_words", NamedValues::words), Typos::exactWords);
  static final Option<Collection<String>> KNOWN_WORDS =
      typoRule(option("known_words", NamedValues::words), Typos::knownWords);
  static final Option<Integer> TYPOS_IF_FEWER_THAN =
      integer("typos_if_fewer_than").on(WORDS, WordQuery::typosIfFewerThan);
  static final Option<String> POPULARITY =
      option("popularity", NamedValues::fieldName)
          .inContext(
              List.of(SEARCH_BOX),
              (query, name, all, target) -> query.popularity(target.numbers().apply(name)));

  static final List<String> NAMES =
      Stream.concat(KINDS.stream().map(Kind::name), OPTIONS.stream().map(Option::name)).toList();

  /** The options that make up a {@link Typos}. */
  static final List<String> TYPO_RULES =
      List.of(MAX_EDITS.name(), PREFIX_LENGTH.name(), EXACT_WORDS.name(), KNOWN_WORDS.name());

  private OptionTable() {}

  /** Returns the names of some kinds. */
  static List<String> kindsThat(Predicate<Kind<?>> test) {
    return KINDS.stream().filter(test).map(Kind::name).toList();
  }

  /** Returns the edits that a request allows, by default those of its kind. */
  static MaxEdits editsOf(OptionValues given) {
    return given.get(
        MAX_EDITS, MaxEdits.of(given.kind().searchesWords() ? WordQuery.DEFAULT_MAX_EDITS : 0));
  }

  private static ApproximateQuery approximate(OptionValues given, SieveField field) {
    MaxEdits asked = editsOf(given);
    double edits =
        asked.isAuto() ? asked.forPattern(field.foldPattern(given.text())) : asked.most();
    ApproximateQuery query = field.approximate(given.text(), (int) edits);
    return given.has(COSTS) ? query.costs(given.get(COSTS), edits) : query;
  }

  private static SieveQuery exactIfNoEdits(ApproximateQuery query, Target target) {
    if (query.getMaxEdits() > 0 || query.getCosts() != null) {
      return query;
    }
    ContainsQuery exact = target.field().contains(query.getPattern());
    return query.isWholeValue()
        ? exact.wholeValue()
        : query.isWholeWords() ? exact.wholeWords() : exact;
  }

  private static KeywordsQuery keywords(OptionValues given, SieveField field) {
    StoredList entries = given.entries();
    return entries == null ? field.keywords(given.texts()) : field.entries(entries);
  }

  private static SieveRegexpQuery regexp(OptionValues given, SieveField field) {
    return field.regexp(given.text(), given.get(SYNTAX, RegexpSyntax.LUCENE));
  }

  private static SharedPassageQuery passage(OptionValues given, SieveField field) {
    return field.sharedPassage(given.text(), given.get(MIN_LENGTH));
  }

  private static WordQuery resembles(OptionValues given, Target target) {
    if (target.wordFields().size() != 1) {
      throw new IllegalArgumentException(
          "a whole name is compared with one field, not with "
              + target.wordFields()
              + "; name just one");
    }
    return target.wordFields().get(0).resembles(given.text(), given.get(MIN_SCORE, 0.0));
  }

  private static KeywordsQuery keywordEdits(KeywordsQuery query, MaxEdits edits) {
    return query.maxEdits((int) edits.most()).typos(edits.addLengthsTo(query.getTypos()));
  }

  private static WordQuery wordEdits(WordQuery query, MaxEdits edits) {
    return query.maxEdits((int) edits.most()).typos(edits.addLengthsTo(query.typos()));
  }

  /** Lets all kinds that have typo rules take an option, which adds to those rules. */
  private static <T> Option<T> typoRule(Option<T> option, BiFunction<Typos, T, Typos> rule) {
    return option
        .on(KEYWORDS, (query, value) -> query.typos(rule.apply(query.getTypos(), value)))
        .on(WITH_TYPOS, (query, value) -> query.typos(rule.apply(query.typos(), value)));
  }

  private static <Q extends SieveQuery> Kind<Q> sieve(
      String name, BiFunction<OptionValues, SieveField, Q> start) {
    return add(new Kind<>(name, false, (given, target) -> start.apply(given, target.field())));
  }

  private static Kind<WordQuery> words(
      String name, BiFunction<List<WordField>, String, WordQuery> start) {
    return add(
        new Kind<>(name, true, (given, target) -> start.apply(target.wordFields(), given.text())));
  }

  private static <Q extends GramsieveQuery> Kind<Q> add(Kind<Q> kind) {
    KINDS.add(kind);
    return kind;
  }

  private static <T> Option<T> option(String name, BiFunction<NamedValues, String, T> reader) {
    Option<T> option = new Option<>(name, reader);
    OPTIONS.add(option);
    return option;
  }

  private static Option<Boolean> flag(String name) {
    return option(name, NamedValues::flag);
  }

  private static Option<Integer> integer(String name) {
    return option(name, NamedValues::integer);
  }

  private static <E extends Enum<E>> Option<E> choice(String name, Class<E> type) {
    return option(name, (given, key) -> given.choice(key, type));
  }
}
