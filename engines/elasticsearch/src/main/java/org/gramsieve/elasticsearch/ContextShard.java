package org.gramsieve.elasticsearch;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Setting.Property;
import org.elasticsearch.index.fielddata.IndexNumericFieldData;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.indices.breaker.CircuitBreakerService;
import org.elasticsearch.search.MultiValueMode;
import org.gramsieve.plugin.Breaker;
import org.gramsieve.plugin.Limit;
import org.gramsieve.plugin.MappedField;
import org.gramsieve.plugin.Shard;
import org.jspecify.annotations.Nullable;

/** Shows the common code a shard of Elasticsearch. */
record ContextShard(SearchExecutionContext context) implements Shard {
  private static final Map<Limit, Setting<Integer>> LIMITS = new EnumMap<>(Limit.class);

  /** Set when the node starts. Early releases of 8.19 have no way from a context to it. */
  static volatile @Nullable CircuitBreakerService breakers;

  static {
    for (Limit limit : Limit.values()) {
      LIMITS.put(
          limit,
          Setting.intSetting(
              limit.key(), limit.defaultValue(), 0, Property.IndexScope, Property.Dynamic));
    }
  }

  static List<Setting<?>> settings() {
    return List.copyOf(LIMITS.values());
  }

  @Override
  public int limit(Limit limit) {
    return Objects.requireNonNull(LIMITS.get(limit)).get(context.getIndexSettings().getSettings());
  }

  @Override
  public @Nullable IndexSearcher searcher() {
    return context.searcher();
  }

  @Override
  public Breaker breaker() {
    return requestBreaker();
  }

  static Breaker requestBreaker() {
    CircuitBreaker breaker = Objects.requireNonNull(breakers).getBreaker(CircuitBreaker.REQUEST);
    return bytes -> {
      breaker.addEstimateBytesAndMaybeBreak(bytes, Breaker.LABEL);
      return () -> breaker.addWithoutBreaking(-bytes);
    };
  }

  @Override
  public boolean allowsExpensiveQueries() {
    return context.allowExpensiveQueries();
  }

  @Override
  public Collection<String> fieldsMatching(String pattern) {
    return context.getMatchingFieldNames(pattern);
  }

  @Override
  public @Nullable MappedField field(String name) {
    MappedFieldType type = context.getFieldType(name);
    return type == null ? null : describe(type);
  }

  @Override
  public @Nullable Function<LeafReaderContext, DoubleValues> numbers(String name) {
    MappedFieldType type = context.getFieldType(name);
    return type.hasDocValues()
            && context.getForField(type, MappedFieldType.FielddataOperation.SEARCH)
                instanceof IndexNumericFieldData data
        ? segment -> MultiValueMode.MAX.select(data.load(segment).getDoubleValues())
        : null;
  }

  MappedField describe(MappedFieldType type) {
    MappedField.Text text = null;
    if (MappedField.isText(type.typeName()) && PortableFieldType.hasTerms(type)) {
      text =
          new MappedField.Text(
              type.getTextSearchInfo().searchAnalyzer(),
              type.getTextSearchInfo().searchQuoteAnalyzer(),
              type.getTextSearchInfo().hasPositions());
    }
    return new MappedField(
        type.name(),
        type.typeName(),
        PortableFieldType.hasTerms(type),
        context.getMappingLookup().indexAnalyzer(type.name(), unindexed -> Lucene.KEYWORD_ANALYZER),
        type instanceof SieveFieldType sieve ? sieve.mapping() : null,
        text);
  }
}
