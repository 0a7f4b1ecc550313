package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.PendingValue;
import org.gramsieve.plugin.RawTermRepair;
import org.gramsieve.plugin.StoredQueries;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.XContentFactory;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.SourceToParse;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.WrapperQueryBuilder;
import org.opensearch.search.lookup.SearchLookup;

/**
 * Packs the pending values of a document. Only a metadata mapper is told when one has ended, so
 * this also checks its {@link StoredQueries}.
 */
final class ValuePackingMapper extends MetadataFieldMapper {
  static final String NAME = PendingValue.METADATA_FIELD;
  static final TypeParser PARSER =
      new FixedTypeParser(context -> new ValuePackingMapper(context.queryShardContextSupplier()));

  private final Supplier<QueryShardContext> shards;

  private ValuePackingMapper(Supplier<QueryShardContext> shards) {
    super(new Unsearchable());
    this.shards = shards;
  }

  @Override
  public void postParse(ParseContext context) throws IOException {
    StoredQueries stored = new StoredQueries();
    for (ParseContext.Document document : context) {
      PendingValue.pack(document.getFields());
      stored.addFrom(document.getFields());
    }
    if (stored.needCheck(path -> typeOf(context.mapperService().fieldType(path)))) {
      check(stored, context.sourceToParse());
    }
  }

  private static @Nullable String typeOf(@Nullable MappedFieldType field) {
    return field == null ? null : field.typeName();
  }

  private void check(StoredQueries stored, SourceToParse document) throws IOException {
    QueryShardContext shard = shards.get();
    RawTermRepair repair = new RawTermRepair(new ContextShard(shard));
    if (!repair.mayBeNeeded()) {
      return;
    }
    Map<String, Object> source =
        XContentHelper.convertToMap(document.source(), false, document.getMediaType()).v2();
    Map<String, Object> all = stored.asOne(path -> XContentMapValues.extractValue(path, source));
    BytesReference json = BytesReference.bytes(XContentFactory.jsonBuilder().map(all));
    if (Suspects.in(new WrapperQueryBuilder(json).rewrite(shard)).stream()
        .anyMatch(query -> repair.isNeeded(() -> shard.toQuery(query).query()))) {
      throw StoredQueries.refusal();
    }
  }

  @Override
  protected String contentType() {
    return NAME;
  }

  private static final class Unsearchable extends MappedFieldType {
    Unsearchable() {
      super(NAME, false, false, false, TextSearchInfo.NONE, Map.of());
    }

    @Override
    public String typeName() {
      return NAME;
    }

    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext context, SearchLookup lookup, @Nullable String format) {
      return source -> List.of();
    }

    @Override
    public Query termQuery(Object value, @Nullable QueryShardContext context) {
      throw new IllegalArgumentException("[" + NAME + "] is internal; search a sieve field");
    }
  }
}
