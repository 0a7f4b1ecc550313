package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.SieveClause;
import org.gramsieve.plugin.SieveMapping;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The {@code sieve} query: reads, sends and prints a {@link SieveClause}. */
final class SieveQueryBuilder extends AbstractQueryBuilder<SieveQueryBuilder> {
  private final SieveClause clause;

  private SieveQueryBuilder(SieveClause clause) {
    this.clause = clause;
  }

  SieveQueryBuilder(StreamInput in) throws IOException {
    super(in);
    clause =
        new SieveClause(
            in.readString(), in.readMap(StreamInput::readString, StreamInput::readGenericValue));
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(clause.field());
    out.writeMap(clause.options(), StreamOutput::writeString, StreamOutput::writeGenericValue);
  }

  static SieveQueryBuilder parse(XContentParser parser) throws IOException {
    Map<String, Object> body = parser.map();
    try {
      SieveClause.Parsed parsed = SieveClause.parse(body);
      return new SieveQueryBuilder(parsed.clause())
          .boost(parsed.boost())
          .queryName(parsed.queryName());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(
          parser.getTokenLocation(), "[{}] {}", e, SieveMapping.NAME, e.getMessage());
    }
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.field(SieveMapping.NAME, clause.print(boost, queryName));
  }

  @Override
  protected Query doToQuery(QueryShardContext context) {
    return clause.toQuery(new ContextShard(context));
  }

  @Override
  public String getWriteableName() {
    return SieveMapping.NAME;
  }

  @Override
  protected boolean doEquals(SieveQueryBuilder other) {
    return clause.equals(other.clause);
  }

  @Override
  protected int doHashCode() {
    return clause.hashCode();
  }
}
