package org.gramsieve.elasticsearch;

import java.io.IOException;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.query.AbstractQueryBuilder;

/** The base of a query builder in Elasticsearch 8. */
abstract class PortableQueryBuilder<B extends PortableQueryBuilder<B>>
    extends AbstractQueryBuilder<B> {
  PortableQueryBuilder() {}

  PortableQueryBuilder(StreamInput in) throws IOException {
    super(in);
  }

  /** Any node that has the plugin can read the query. */
  @Override
  public final TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.zero();
  }
}
