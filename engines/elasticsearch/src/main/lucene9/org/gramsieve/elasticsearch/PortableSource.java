package org.gramsieve.elasticsearch;

import java.util.Map;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.SourceToParse;

/** Reads the source of a new document in Elasticsearch 8. */
final class PortableSource {
  private PortableSource() {}

  static Map<String, Object> mapOf(SourceToParse source) {
    return XContentHelper.convertToMap(source.source(), false, source.getXContentType()).v2();
  }
}
