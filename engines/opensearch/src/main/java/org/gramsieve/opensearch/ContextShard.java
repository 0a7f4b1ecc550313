package org.gramsieve.opensearch;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.plugin.Breaker;
import org.gramsieve.plugin.Limit;
import org.gramsieve.plugin.MappedField;
import org.gramsieve.plugin.Shard;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.Lucene;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.indices.breaker.CircuitBreakerService;
import org.opensearch.index.fielddata.IndexNumericFieldData;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.MultiValueMode;

/** Shows the common code a shard of OpenSearch. */
record ContextShard(QueryShardContext context) implements Shard {
  private static final Map<Limit, Setting<Integer>> LIMITS = new EnumMap<>(Limit.class);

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
    return requestBreaker(context.bigArrays().breakerService());
  }

  static Breaker requestBreaker(CircuitBreakerService breakers) {
    CircuitBreaker breaker = breakers.getBreaker(CircuitBreaker.REQUEST);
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
    return context.getMapperService().simpleMatchToFullName(pattern);
  }

  @Override
  public @Nullable MappedField field(String name) {
    MappedFieldType type = context.fieldMapper(name);
    return type == null ? null : describe(type);
  }

  @Override
  public @Nullable Function<LeafReaderContext, DoubleValues> numbers(String name) {
    MappedFieldType type = context.fieldMapper(name);
    return type.hasDocValues() && context.getForField(type) instanceof IndexNumericFieldData data
        ? segment -> MultiValueMode.MAX.select(data.load(segment).getDoubleValues())
        : null;
  }

  MappedField describe(MappedFieldType type) {
    MappedField.Text text = null;
    if (MappedField.isText(type.typeName()) && type.isSearchable()) {
      text =
          new MappedField.Text(
              context.getSearchAnalyzer(type),
              context.getSearchQuoteAnalyzer(type),
              type.getTextSearchInfo().hasPositions());
    }
    return new MappedField(
        type.name(),
        type.typeName(),
        type.isSearchable(),
        Objects.requireNonNullElse(type.indexAnalyzer(), Lucene.KEYWORD_ANALYZER),
        type instanceof SieveFieldType sieve ? sieve.mapping() : null,
        text);
  }
}
