package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.search.SieveWildcardQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.BytesRefs;
import org.opensearch.common.unit.Fuzziness;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/**
 * Turns OpenSearch's queries on a sieve field into the library's. Term-level queries mean the whole
 * value; those whose text bears the {@link FullTextMarker} mean any piece of it.
 */
final class SieveFieldType extends MappedFieldType {
  static final String NAME = "sieve";

  private static final NamedAnalyzer MARKER =
      new NamedAnalyzer(NAME, AnalyzerScope.GLOBAL, new FullTextMarker());
  private static final TextSearchInfo SEARCH_INFO =
      new TextSearchInfo(TextField.TYPE_NOT_STORED, null, MARKER, MARKER);

  private final SieveField field;
  private final boolean foldsCase;
  private final RunningSearches searches;

  /**
   * Marks a document with an empty value, which no query of the library matches. The term is in a
   * mapped field, since OpenSearch logs a warning whenever it writes the terms of any other.
   */
  private final Term emptyValue;

  SieveFieldType(
      SieveField field,
      boolean foldsCase,
      boolean stored,
      Map<String, String> meta,
      RunningSearches searches) {
    super(field.name(), true, stored, false, SEARCH_INFO, meta);
    this.field = field;
    this.foldsCase = foldsCase;
    this.searches = searches;
    this.emptyValue = new Term(ValuePackingMapper.NAME, field.name());
  }

  /** Adds all values that a document has in this field. */
  void addTo(ParseContext.Document document, List<String> values) {
    document.addAll(field.fields(values));
    if (values.contains("")) {
      document.add(new StringField(emptyValue.field(), emptyValue.text(), Field.Store.NO));
    }
  }

  /** Builds a query within the limits of the index. */
  Query query(SieveRequest request, QueryShardContext context) {
    request.check(SieveSettings.limits(context.getIndexSettings()));
    return new ShardQuery(request.query(field), searches);
  }

  private Query query(Map<String, ?> options, QueryShardContext context) {
    return query(SieveRequest.of(options), context);
  }

  private Query inside(String kind, String text, QueryShardContext context) {
    return query(Map.of(kind, FullTextMarker.unmark(text)), context);
  }

  private Query wholeValue(String kind, Object pattern, QueryShardContext context) {
    return new ConstantScoreQuery(query(Map.of(kind, pattern, "whole_value", true), context));
  }

  @Override
  public String typeName() {
    return NAME;
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, @Nullable SearchLookup lookup, @Nullable String format) {
    if (format != null) {
      throw new IllegalArgumentException("the sieve field [" + name() + "] takes no format");
    }
    SourceValues values = new SourceValues(name(), context);
    return source -> List.copyOf(values.of(source));
  }

  @Override
  public Query existsQuery(QueryShardContext context) {
    return new FieldExistsQuery(name());
  }

  @Override
  public Query termQuery(Object value, QueryShardContext context) {
    String text = BytesRefs.toString(value);
    if (FullTextMarker.isMarked(text)) {
      return inside("query", text, context);
    }
    return text.isEmpty()
        ? new ConstantScoreQuery(new TermQuery(emptyValue))
        : wholeValue("query", text, context);
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, QueryShardContext context) {
    return wildcardQuery(SieveWildcardQuery.escape(BytesRefs.toString(value)), null, true, context);
  }

  @Override
  public Query termsQuery(List<?> values, QueryShardContext context) {
    List<String> texts =
        values.stream().map(BytesRefs::toString).filter(text -> !text.isEmpty()).toList();
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    if (!texts.isEmpty()) {
      any.add(wholeValue("keywords", texts, context), Occur.SHOULD);
    }
    if (texts.size() < values.size()) {
      any.add(new TermQuery(emptyValue), Occur.SHOULD);
    }
    return new ConstantScoreQuery(any.build());
  }

  @Override
  public Query prefixQuery(
      String value, @Nullable RewriteMethod method, boolean anyCase, QueryShardContext context) {
    return FullTextMarker.isMarked(value)
        ? inside("query", value, context)
        : wildcardQuery(SieveWildcardQuery.escape(value) + "*", method, anyCase, context);
  }

  @Override
  public Query wildcardQuery(
      String value, @Nullable RewriteMethod method, boolean anyCase, QueryShardContext context) {
    if (value.isEmpty()) {
      return termQuery(value, context);
    }
    if (value.chars().allMatch(c -> c == '*')) {
      return existsQuery(context);
    }
    return anyCase && !foldsCase
        ? wholeValue("regexp", PatternSyntax.wildcardInAnyCase(value), context)
        : wholeValue("wildcard", value, context);
  }

  /** Only {@code query_string} calls this. */
  @Override
  public Query normalizedWildcardQuery(
      String value, @Nullable RewriteMethod method, QueryShardContext context) {
    return inside("wildcard", value, context);
  }

  @Override
  public Query regexpQuery(
      String value,
      int operators,
      int matchFlags,
      int maxDeterminizedStates,
      @Nullable RewriteMethod method,
      QueryShardContext context) {
    boolean anyCase = matchFlags != 0 && !foldsCase;
    String regexp = PatternSyntax.regexp(FullTextMarker.unmark(value), operators, anyCase);
    return FullTextMarker.isMarked(value)
        ? inside("regexp", regexp, context)
        : wholeValue("regexp", regexp, context);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      @Nullable RewriteMethod method,
      QueryShardContext context) {
    return fuzzyQuery(value, fuzziness, prefixLength, maxExpansions, transpositions, context);
  }

  /** OpenSearch 2 calls this form too; OpenSearch 3 lacks it. */
  @SuppressWarnings({"MissingOverride", "UnusedVariable"})
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      QueryShardContext context) {
    String given = BytesRefs.toString(value);
    String text = FullTextMarker.unmark(given);
    boolean whole = !FullTextMarker.isMarked(given);
    Query near =
        query(
            Map.of(
                "query",
                text,
                "max_edits",
                fuzziness.asDistance(text),
                "metric",
                transpositions ? "swap" : "edit",
                "whole_value",
                whole),
            context);
    if (prefixLength <= 0) {
      return near;
    }
    if (!whole) {
      throw new IllegalArgumentException(
          "a full-text query on the sieve field [" + name() + "] takes no prefix length");
    }
    int length = Math.min(prefixLength, text.codePointCount(0, text.length()));
    Query prefix =
        prefixQuery(text.substring(0, text.offsetByCodePoints(0, length)), null, context);
    return new BooleanQuery.Builder().add(near, Occur.MUST).add(prefix, Occur.FILTER).build();
  }

  @Override
  public Query phrasePrefixQuery(
      TokenStream tokens, int slop, int maxExpansions, QueryShardContext context)
      throws IOException {
    CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
    tokens.reset();
    if (!tokens.incrementToken() || !FullTextMarker.isMarked(term.toString())) {
      throw new IllegalArgumentException(
          "a phrase query on the sieve field [" + name() + "] takes no [analyzer]");
    }
    return inside("query", term.toString(), context);
  }
}
