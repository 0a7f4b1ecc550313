package org.gramsieve.elasticsearch;

import java.util.function.Supplier;
import org.elasticsearch.ingest.Processor;
import org.gramsieve.plugin.Breaker;

/** Makes the ingest processor in Elasticsearch 8. */
final class PortableProcessor {
  private PortableProcessor() {}

  static Processor.Factory factory(Processor.Parameters node, Supplier<Breaker> breaker) {
    return (all, tag, description, definition) ->
        new SieveProcessor(node, breaker, tag, description, definition);
  }
}
