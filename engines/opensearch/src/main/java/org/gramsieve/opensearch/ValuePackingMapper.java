package org.gramsieve.opensearch;

import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.PendingValue;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/** Packs the pending values of a document. Only a metadata mapper is told when one has ended. */
final class ValuePackingMapper extends MetadataFieldMapper {
  static final String NAME = PendingValue.METADATA_FIELD;
  static final TypeParser PARSER = new FixedTypeParser(context -> new ValuePackingMapper());

  private ValuePackingMapper() {
    super(new Unsearchable());
  }

  @Override
  public void postParse(ParseContext context) {
    context.forEach(document -> PendingValue.pack(document.getFields()));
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
