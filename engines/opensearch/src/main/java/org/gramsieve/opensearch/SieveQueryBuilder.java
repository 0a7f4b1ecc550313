package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveRequest;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.search.Queries;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;

/**
 * The {@code sieve} query. Its options travel between nodes as the map that the user sent, so a new
 * option changes no wire format, and an older node refuses it by name.
 */
final class SieveQueryBuilder extends AbstractQueryBuilder<SieveQueryBuilder> {
  static final String NAME = "sieve";

  private final String field;

  /** Sorted, because the request cache compares the bytes that a request is written as. */
  private final Map<String, Object> options;

  private @Nullable SieveRequest request;

  private SieveQueryBuilder(String field, Map<String, Object> options) {
    this.field = field;
    this.options = new TreeMap<>(options);
  }

  /** Leaves the options unchecked: an exception here would count as a fault of the transport. */
  SieveQueryBuilder(StreamInput in) throws IOException {
    super(in);
    field = in.readString();
    options = new TreeMap<>(in.readMap(StreamInput::readString, StreamInput::readGenericValue));
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(field);
    out.writeMap(options, StreamOutput::writeString, StreamOutput::writeGenericValue);
  }

  static SieveQueryBuilder parse(XContentParser parser) throws IOException {
    Map<String, Object> fields = parser.map();
    try {
      if (fields.size() != 1) {
        throw new IllegalArgumentException(
            "name one field, with the options inside it, but found " + fields.keySet());
      }
      Map.Entry<String, Object> only = fields.entrySet().iterator().next();
      return of(only.getKey(), only.getValue());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[{}] {}", e, NAME, e.getMessage());
    }
  }

  private static SieveQueryBuilder of(String field, @Nullable Object body) {
    Map<String, Object> options = new TreeMap<>();
    if (body instanceof Map<?, ?>) {
      options.putAll(XContentMapValues.nodeMapValue(body, field));
    } else {
      options.put("query", body);
    }
    Object boost = options.remove(BOOST_FIELD.getPreferredName());
    Object name = options.remove(NAME_FIELD.getPreferredName());
    SieveQueryBuilder builder = new SieveQueryBuilder(field, options);
    builder.request(); // Refuses bad options once, before any shard sees them.
    try {
      builder.boost(XContentMapValues.nodeFloatValue(boost, DEFAULT_BOOST));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("boost must be a number, but is " + boost, e);
    }
    return builder.queryName(Objects.toString(name, null));
  }

  private SieveRequest request() {
    SieveRequest parsed = request;
    if (parsed == null) {
      parsed = SieveRequest.of(options);
      request = parsed;
    }
    return parsed;
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.startObject(NAME).startObject(field);
    for (Map.Entry<String, Object> option : options.entrySet()) {
      json.field(option.getKey(), option.getValue());
    }
    printBoostAndQueryName(json);
    json.endObject().endObject();
  }

  @Override
  protected Query doToQuery(QueryShardContext context) {
    MappedFieldType type = context.fieldMapper(field);
    if (type == null) {
      return Queries.newUnmappedFieldQuery(field);
    }
    if (type instanceof SieveFieldType sieve) {
      return sieve.query(request(), context);
    }
    throw new QueryShardException(
        context,
        "[{}] needs a field of type [{}], but [{}] is of type [{}]; add a multi-field of that type",
        NAME,
        SieveFieldType.NAME,
        field,
        type.typeName());
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }

  @Override
  protected boolean doEquals(SieveQueryBuilder other) {
    return field.equals(other.field) && options.equals(other.options);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(field, options);
  }
}
