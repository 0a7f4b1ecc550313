package org.gramsieve.elasticsearch;

import java.util.Map;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.MetadataFieldMapper;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.gramsieve.plugin.PendingValue;
import org.jspecify.annotations.Nullable;

/** Packs the pending values of a document. Only a metadata mapper is told when one has ended. */
final class ValuePackingMapper extends MetadataFieldMapper {
  static final String NAME = PendingValue.METADATA_FIELD;
  static final TypeParser PARSER = new FixedTypeParser(context -> new ValuePackingMapper());

  private ValuePackingMapper() {
    super(new Unsearchable());
  }

  @Override
  public void postParse(DocumentParserContext context) {
    PendingValue.pack(context.rootDoc().getFields());
    context.nonRootDocuments().forEach(document -> PendingValue.pack(document.getFields()));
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
