package org.gramsieve.plugin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveRequest;
import org.gramsieve.queries.SloppyPhraseQuery;
import org.gramsieve.search.SieveWildcardQuery;

/**
 * Turns an engine's own queries on a sieve field into the library's. Term-level queries mean the
 * whole value, and full-text queries any piece of it.
 */
public final class BuiltInQueries {
  private final SieveMapping mapping;
  private final Shard shard;

  public BuiltInQueries(SieveMapping mapping, Shard shard) {
    this.mapping = mapping;
    this.shard = shard;
  }

  /** Returns the text of a value as the engines pass it. */
  private static String textOf(Object value) {
    return value instanceof BytesRef bytes ? bytes.utf8ToString() : value.toString();
  }

  public Query exists() {
    return new FieldExistsQuery(mapping.name());
  }

  public Query term(Object value) {
    String text = textOf(value);
    return isFullText(text) ? piece(text) : wholeValue(text);
  }

  /**
   * Says whether a text is looked for inside a value. It lacks the analyzer's mark if the query has
   * an analyzer of its own, and after {@code *}, {@code ~} or {@code /} in a query string.
   */
  private static boolean isFullText(String text) {
    return QueryTextAnalyzer.isToken(text) || Caller.parser() != null;
  }

  public Query termInAnyCase(Object value) {
    return wholeWildcard(SieveWildcardQuery.escape(textOf(value)), true);
  }

  public Query terms(Collection<?> values) {
    List<String> texts =
        values.stream().map(BuiltInQueries::textOf).filter(text -> !text.isEmpty()).toList();
    Query others = texts.isEmpty() ? new MatchNoDocsQuery() : wholeValue("keywords", texts);
    return texts.size() < values.size() ? orEmptyValue(others) : others;
  }

  public Query prefix(String value, boolean anyCase) {
    if (isFullText(value)) {
      return piece(value);
    }
    shard.checkExpensive("prefix");
    return wholeWildcard(SieveWildcardQuery.escape(value) + "*", anyCase);
  }

  public Query wildcard(String pattern, boolean anyCase) {
    shard.checkExpensive("wildcard");
    return wholeWildcard(pattern, anyCase);
  }

  /** Returns the query for a wildcard pattern in {@code query_string}. */
  public Query wildcardInside(String pattern) {
    shard.checkExpensive("wildcard");
    return isStars(pattern) ? exists() : query(Map.of("wildcard", pattern));
  }

  /**
   * Returns the query for a regular expression.
   *
   * @param operators the flags of Lucene's {@code RegExp} that say which optional operators are on
   */
  public Query regexp(String value, int operators, boolean anyCase) {
    if (isFullText(value)) {
      return regexpInside(value, operators);
    }
    shard.checkExpensive("regexp");
    return wholeRegexp(PatternSyntax.regexp(value, operators, anyCase && !mapping.foldsCase()));
  }

  Query regexpInside(String value, int operators) {
    shard.checkExpensive("regexp");
    return query(Map.of("regexp", PatternSyntax.regexp(value, operators, false)));
  }

  /**
   * Returns the query for a text within some edits.
   *
   * @param fuzziness gives the edits that a text is allowed
   * @param prefixLength how many characters at the start no edit may touch
   */
  public Query fuzzy(
      Object value, ToIntFunction<String> fuzziness, int prefixLength, boolean swaps) {
    shard.checkExpensive("fuzzy");
    String text = QueryTextAnalyzer.withoutMark(textOf(value));
    int edits = fuzziness.applyAsInt(text);
    return isFullText(textOf(value))
        ? nearPiece(text, edits, prefixLength, swaps)
        : nearValue(text, edits, prefixLength, swaps);
  }

  private Query nearPiece(String text, int edits, int fixed, boolean swaps) {
    if (mapping.keepsNothingOf(text)) {
      return piece(text);
    }
    int[] folded = mapping.field().foldPattern(text).codePoints().toArray();
    // With as many edits as characters, every value would match.
    int allowed = Math.min(edits, folded.length - 1);
    if (allowed <= 0 || fixed >= folded.length) {
      return piece(text);
    }
    ShardQuery near = near(text, allowed, swaps, false);
    return fixed <= 0
        ? near
        : new FixedPrefixQuery(
            near, mapping.field(), new FixedPrefix(folded, fixed, allowed, swaps));
  }

  private Query nearValue(String text, int edits, int prefixLength, boolean swaps) {
    int[] folded = mapping.fold(text).codePoints().toArray();
    int fixed = Math.max(0, Math.min(prefixLength, folded.length));
    String prefix = PatternSyntax.near(folded, 0, fixed, 0, swaps);
    if (edits >= folded.length) { // The library refuses so many edits.
      return wholeRegexp(prefix + PatternSyntax.near(folded, fixed, folded.length, edits, swaps));
    }
    Query near = near(text, edits, swaps, true);
    return fixed == 0 ? near : filtered(near, wholeValue("regexp", prefix + ".*"));
  }

  private ShardQuery near(String text, int edits, boolean swaps, boolean whole) {
    String metric = swaps ? "swap" : "edit";
    return query(Map.of("query", text, "max_edits", edits, "metric", metric, "whole_value", whole));
  }

  /** Returns the query for a phrase, and for one whose last word is a prefix. */
  public Query phrase(TokenStream tokens, int slop) throws IOException {
    List<String> spaced = QueryTextAnalyzer.phraseOf(tokens, mapping.name());
    Query exact = piece(String.join("", spaced));
    List<Query> words = new ArrayList<>();
    for (String word : slop > 0 ? spaced : List.<String>of()) {
      if (!mapping.keepsNothingOf(word.strip())) {
        words.add(piece(word.strip()));
      }
    }
    if (words.size() < 2) {
      return exact;
    }
    if (!mapping.hasWords()) {
      throw new IllegalArgumentException(
          "the sieve field [" + mapping.name() + "] ignores separators, so it takes no [slop]");
    }
    Query everyWord = new ShardQuery(mapping.field().regexp("\\S+"), shard);
    Query everyValue = new ShardQuery(mapping.field().regexp(".+"), shard);
    return new DisjunctionMaxQuery(
        List.of(exact, new SloppyPhraseQuery(words, slop, everyWord, everyValue)), 0);
  }

  /** Builds a query of the library, within the limits of the index. */
  ShardQuery query(SieveRequest request) {
    checkIndexed();
    request.check(Limit.onQueries(shard));
    return new ShardQuery(request.query(mapping.field()), shard).unlessTooExpensive(shard);
  }

  private ShardQuery query(Map<String, ?> options) {
    return query(SieveRequest.of(options));
  }

  Query piece(String token) {
    String text = QueryTextAnalyzer.withoutMark(token);
    return mapping.keepsNothingOf(text) ? new MatchNoDocsQuery() : query(Map.of("query", text));
  }

  private Query wholeValue(String text) {
    return text.isEmpty() ? orEmptyValue(new MatchNoDocsQuery()) : wholeValue("query", text);
  }

  private Query wholeValue(String kind, Object pattern) {
    return new ConstantScoreQuery(query(Map.of(kind, pattern, "whole_value", true)));
  }

  private Query wholeWildcard(String pattern, boolean anyCase) {
    checkIndexed();
    if (pattern.isEmpty()) {
      return wholeValue(pattern);
    }
    if (isStars(pattern)) {
      return exists();
    }
    return anyCase && !mapping.foldsCase()
        ? wholeValue("regexp", PatternSyntax.wildcardInAnyCase(pattern))
        : wholeValue("wildcard", pattern);
  }

  private Query wholeRegexp(String regexp) {
    if (regexp.isEmpty()) {
      return wholeValue(regexp);
    }
    Query others = wholeValue("regexp", regexp);
    return PatternSyntax.matchesEmptyText(regexp) ? orEmptyValue(others) : others;
  }

  private static boolean isStars(String pattern) {
    return pattern.chars().allMatch(c -> c == '*');
  }

  private Query orEmptyValue(Query others) {
    checkIndexed();
    return new ConstantScoreQuery(
        new BooleanQuery.Builder()
            .add(others, Occur.SHOULD)
            .add(new TermQuery(PendingValue.emptyValueIn(mapping)), Occur.SHOULD)
            .build());
  }

  /** The filter is negated twice, since highlighters leave negated clauses alone. */
  private static Query filtered(Query query, Query filter) {
    return without(query, without(new MatchAllDocsQuery(), filter));
  }

  private static Query without(Query wanted, Query unwanted) {
    return new BooleanQuery.Builder().add(wanted, Occur.MUST).add(unwanted, Occur.MUST_NOT).build();
  }

  private void checkIndexed() {
    if (!mapping.isIndexed()) {
      throw new IllegalArgumentException(
          "Cannot search on field [" + mapping.name() + "] since it is not indexed.");
    }
  }
}
