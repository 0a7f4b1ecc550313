package org.gramsieve.opensearch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/**
 * Hands all values of a sieve field to the library at once, when a document has been parsed.
 *
 * <p>A field's mapper sees them one by one, from arrays, {@code copy_to} and {@code
 * include_in_parent}, and cannot tell which is the last. Only a metadata mapper is told of the end
 * of a document. This one's own terms name the sieve fields in which a document has an empty value.
 */
final class ValuePackingMapper extends MetadataFieldMapper {
  static final String NAME = "_sieve";
  static final TypeParser PARSER = new FixedTypeParser(context -> new ValuePackingMapper());

  /** Stands in a document for one value, until the document ends. */
  static final class Value extends Field {
    private final SieveFieldType owner;

    Value(SieveFieldType owner, String text) {
      super(owner.name(), text, StoredField.TYPE);
      this.owner = owner;
    }
  }

  private ValuePackingMapper() {
    super(new Unsearchable());
  }

  @Override
  public void postParse(ParseContext context) {
    for (ParseContext.Document document : context) {
      Map<SieveFieldType, List<String>> values = new LinkedHashMap<>();
      for (IndexableField field : document) {
        if (field instanceof Value value) {
          values.computeIfAbsent(value.owner, type -> new ArrayList<>()).add(value.stringValue());
        }
      }
      if (!values.isEmpty()) {
        document.getFields().removeIf(Value.class::isInstance);
        values.forEach((type, texts) -> type.addTo(document, texts));
      }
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
