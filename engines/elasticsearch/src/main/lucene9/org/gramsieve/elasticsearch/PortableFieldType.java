package org.gramsieve.elasticsearch;

import java.util.Map;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;

/** The base of a field type that cannot sort or aggregate, in Elasticsearch 8. */
abstract class PortableFieldType extends MappedFieldType {
  PortableFieldType(
      String name, boolean indexed, boolean stored, TextSearchInfo info, Map<String, String> meta) {
    super(name, indexed, stored, false, info, meta);
  }

  /** Says whether a field is indexed. One with doc values alone also counts as searchable. */
  static boolean hasTerms(MappedFieldType type) {
    return type.isIndexed();
  }
}
