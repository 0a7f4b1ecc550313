package org.gramsieve.solr;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.jspecify.annotations.Nullable;

/**
 * The sieve fields on which a request has clauses. They are noted while its queries are parsed,
 * since function and join queries hide their clauses from a visitor.
 */
final class UsedFields {
  private final Set<SchemaField> fields = new LinkedHashSet<>();

  private UsedFields() {}

  static void note(@Nullable QParser parser, SchemaField field) {
    if (parser != null) {
      of(parser.getReq()).fields.add(field);
    }
  }

  static boolean any(SolrQueryRequest request) {
    return !of(request).fields.isEmpty();
  }

  /** Returns the fields noted so far, and starts afresh. One update may hold many deletes. */
  static Set<SchemaField> take(SolrQueryRequest request) {
    Set<SchemaField> fields = of(request).fields;
    request.getContext().remove(UsedFields.class);
    return fields;
  }

  private static UsedFields of(SolrQueryRequest request) {
    return (UsedFields)
        request.getContext().computeIfAbsent(UsedFields.class, key -> new UsedFields());
  }
}
