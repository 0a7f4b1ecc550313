package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.unit.Fuzziness;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.BlockSourceReader;
import org.elasticsearch.index.mapper.TextFieldMapper;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.lookup.Source;
import org.gramsieve.plugin.BuiltInQueries;
import org.gramsieve.plugin.SieveMapping;
import org.jspecify.annotations.Nullable;

/** Hands Elasticsearch's queries on a sieve field to {@link BuiltInQueries}. */
final class SieveFieldType extends PortableFieldType {
  private final SieveMapping mapping;

  SieveFieldType(SieveMapping mapping, boolean stored, Map<String, String> meta) {
    super(
        mapping.name(),
        mapping.isIndexed(),
        stored,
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

  private BuiltInQueries queries(SearchExecutionContext context) {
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

  /** In {@code top_hits} Elasticsearch's own would run first, and refuse a long value. */
  @Override
  public String getDefaultHighlighter() {
    return SieveMapping.NAME;
  }

  @Override
  public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
    checkNoFormat(format);
    return fetcher(context.isSourceEnabled() ? context.sourcePath(name()) : Set.of());
  }

  /** ES|QL takes this for a text field, and would read nothing but nulls without a loader. */
  @Override
  public BlockLoader blockLoader(BlockLoaderContext context) {
    return new BlockSourceReader.BytesRefsBlockLoader(
        fetcher(context.sourcePaths(name())), BlockSourceReader.lookupMatchingAll());
  }

  private ValueFetcher fetcher(Set<String> paths) {
    return new ValueFetcher() {
      @Override
      public List<Object> fetchValues(Source source, int doc, List<Object> ignored) {
        return mapping.valuesIn(paths, source::extractValue);
      }

      @Override
      public StoredFieldsSpec storedFieldsSpec() {
        return StoredFieldsSpec.NEEDS_SOURCE;
      }
    };
  }

  @Override
  public Query existsQuery(SearchExecutionContext context) {
    return queries(context).exists();
  }

  @Override
  public Query termQuery(Object value, SearchExecutionContext context) {
    return queries(context).term(value);
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, SearchExecutionContext context) {
    return queries(context).termInAnyCase(value);
  }

  @Override
  public Query termsQuery(Collection<?> values, SearchExecutionContext context) {
    return queries(context).terms(values);
  }

  @Override
  public Query prefixQuery(
      String value,
      @Nullable RewriteMethod method,
      boolean anyCase,
      SearchExecutionContext context) {
    return queries(context).prefix(value, anyCase);
  }

  @Override
  public Query wildcardQuery(
      String value,
      @Nullable RewriteMethod method,
      boolean anyCase,
      SearchExecutionContext context) {
    return queries(context).wildcard(value, anyCase);
  }

  /** Only {@code query_string} calls this. */
  @Override
  public Query normalizedWildcardQuery(
      String value, @Nullable RewriteMethod method, SearchExecutionContext context) {
    return queries(context).wildcardInside(value);
  }

  @Override
  public Query regexpQuery(
      String value,
      int operators,
      int matchFlags,
      int maxDeterminizedStates,
      @Nullable RewriteMethod method,
      SearchExecutionContext context) {
    return queries(context).regexp(value, operators, matchFlags != 0);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      SearchExecutionContext context,
      @Nullable RewriteMethod method) {
    return queries(context).fuzzy(value, fuzziness::asDistance, prefixLength, transpositions);
  }

  @Override
  public Query phraseQuery(
      TokenStream tokens, int slop, boolean gaps, SearchExecutionContext context)
      throws IOException {
    return queries(context).phrase(tokens, slop);
  }

  @Override
  public Query phrasePrefixQuery(
      TokenStream tokens, int slop, int maxExpansions, SearchExecutionContext context)
      throws IOException {
    return queries(context).phrase(tokens, slop);
  }
}
