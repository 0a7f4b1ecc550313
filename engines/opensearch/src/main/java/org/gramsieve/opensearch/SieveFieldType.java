package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.BuiltInQueries;
import org.gramsieve.plugin.Caller;
import org.gramsieve.plugin.SieveMapping;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.unit.Fuzziness;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.TextFieldMapper;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/** Hands OpenSearch's queries on a sieve field to {@link BuiltInQueries}. */
final class SieveFieldType extends MappedFieldType {
  private final SieveMapping mapping;

  SieveFieldType(SieveMapping mapping, boolean stored, Map<String, String> meta) {
    super(
        mapping.name(),
        mapping.isIndexed(),
        stored,
        false,
        new TextSearchInfo(
            SieveMapping.searchedAs(),
            null,
            named(mapping.searchAnalyzer(false)),
            named(mapping.searchAnalyzer(true))),
        meta);
    this.mapping = mapping;
  }

  private static NamedAnalyzer named(SieveMapping.Chain chain) {
    return new NamedAnalyzer(chain.name(), AnalyzerScope.INDEX, chain.analyzer());
  }

  SieveMapping mapping() {
    return mapping;
  }

  private BuiltInQueries queries(QueryShardContext context) {
    return new BuiltInQueries(mapping, new ContextShard(context));
  }

  @Override
  public String typeName() {
    return SieveMapping.NAME;
  }

  /** Clients know this type: a string that can be searched, but not sorted or aggregated. */
  @Override
  public String familyTypeName() {
    return TextFieldMapper.CONTENT_TYPE;
  }

  /** OpenSearch's own fetcher returns nothing as soon as one source of a copy_to is absent. */
  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, @Nullable SearchLookup lookup, @Nullable String format) {
    if (format != null) {
      throw new IllegalArgumentException("the sieve field [" + name() + "] takes no format");
    }
    // In top_hits OpenSearch's highlighter runs first, in vain, and would refuse a long value.
    if (lookup == null && Caller.willBeHighlightedAgain()) {
      return source -> List.of();
    }
    Set<String> paths = context.sourcePath(name());
    return source -> mapping.valuesIn(paths, source::extractValue);
  }

  @Override
  public Query existsQuery(QueryShardContext context) {
    return queries(context).exists();
  }

  @Override
  public Query termQuery(Object value, QueryShardContext context) {
    return queries(context).term(value);
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, QueryShardContext context) {
    return queries(context).termInAnyCase(value);
  }

  @Override
  public Query termsQuery(List<?> values, QueryShardContext context) {
    return queries(context).terms(values);
  }

  @Override
  public Query prefixQuery(
      String value, @Nullable RewriteMethod method, boolean anyCase, QueryShardContext context) {
    return queries(context).prefix(value, anyCase);
  }

  @Override
  public Query wildcardQuery(
      String value, @Nullable RewriteMethod method, boolean anyCase, QueryShardContext context) {
    return queries(context).wildcard(value, anyCase);
  }

  /** Only {@code query_string} calls this. */
  @Override
  public Query normalizedWildcardQuery(
      String value, @Nullable RewriteMethod method, QueryShardContext context) {
    return queries(context).wildcardInside(value);
  }

  @Override
  public Query regexpQuery(
      String value,
      int operators,
      int matchFlags,
      int maxDeterminizedStates,
      @Nullable RewriteMethod method,
      QueryShardContext context) {
    return queries(context).regexp(value, operators, matchFlags != 0);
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
    return queries(context).fuzzy(value, fuzziness::asDistance, prefixLength, transpositions);
  }

  @Override
  public Query phraseQuery(TokenStream tokens, int slop, boolean gaps, QueryShardContext context)
      throws IOException {
    return queries(context).phrase(tokens, slop);
  }

  @Override
  public Query phrasePrefixQuery(
      TokenStream tokens, int slop, int maxExpansions, QueryShardContext context)
      throws IOException {
    return queries(context).phrase(tokens, slop);
  }
}
