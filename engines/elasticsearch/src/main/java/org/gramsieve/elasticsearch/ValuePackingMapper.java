package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.xcontent.support.XContentMapValues;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MetadataFieldMapper;
import org.elasticsearch.index.mapper.SourceToParse;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.query.WrapperQueryBuilder;
import org.elasticsearch.xcontent.XContentFactory;
import org.gramsieve.plugin.PendingValue;
import org.gramsieve.plugin.RawTermRepair;
import org.gramsieve.plugin.StoredQueries;
import org.jspecify.annotations.Nullable;

/**
 * Packs the pending values of a document. Only a metadata mapper is told when one has ended, so
 * this also checks its {@link StoredQueries}.
 */
final class ValuePackingMapper extends MetadataFieldMapper {
  static final String NAME = PendingValue.METADATA_FIELD;
  static final TypeParser PARSER =
      new FixedTypeParser(context -> new ValuePackingMapper(context.searchExecutionContext()));

  private final Supplier<SearchExecutionContext> shards;

  private ValuePackingMapper(Supplier<SearchExecutionContext> shards) {
    super(new Unsearchable());
    this.shards = shards;
  }

  @Override
  public void postParse(DocumentParserContext context) throws IOException {
    StoredQueries stored = new StoredQueries();
    for (Iterable<LuceneDocument> documents :
        List.of(List.of(context.rootDoc()), context.nonRootDocuments())) {
      for (LuceneDocument document : documents) {
        PendingValue.pack(document.getFields());
        stored.addFrom(document.getFields());
      }
    }
    if (stored.needCheck(path -> typeOf(context.mappingLookup().getFieldType(path)))) {
      check(stored, context.sourceToParse());
    }
  }

  private static @Nullable String typeOf(@Nullable MappedFieldType field) {
    return field == null ? null : field.typeName();
  }

  private void check(StoredQueries stored, SourceToParse document) throws IOException {
    SearchExecutionContext shard = shards.get();
    RawTermRepair repair = new RawTermRepair(new ContextShard(shard));
    if (!repair.mayBeNeeded()) {
      return;
    }
    Map<String, Object> source = PortableSource.mapOf(document);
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

  private static final class Unsearchable extends PortableFieldType {
    Unsearchable() {
      super(NAME, false, false, TextSearchInfo.NONE, Map.of());
    }

    @Override
    public String typeName() {
      return NAME;
    }

    @Override
    public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
      return ValueFetcher.EMPTY;
    }

    @Override
    public Query termQuery(Object value, @Nullable SearchExecutionContext context) {
      throw new IllegalArgumentException("[" + NAME + "] is internal; search a sieve field");
    }
  }
}
