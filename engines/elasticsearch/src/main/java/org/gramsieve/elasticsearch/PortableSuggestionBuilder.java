package org.gramsieve.elasticsearch;

import java.io.IOException;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.search.suggest.SuggestionBuilder;

/** The base of a suggestion builder in Elasticsearch. */
abstract class PortableSuggestionBuilder<B extends PortableSuggestionBuilder<B>>
    extends SuggestionBuilder<B> {
  PortableSuggestionBuilder(String field) {
    super(field);
  }

  PortableSuggestionBuilder(StreamInput in) throws IOException {
    super(in);
  }

  /** Any node that has the plugin can read the request. */
  @Override
  public final TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.zero();
  }
}
