package org.gramsieve.solr;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a core or a request uses the plugin. The fields that a request searches with it are
 * noted while its queries are parsed, since function and join queries hide their clauses from a
 * visitor.
 */
final class UsedFields {
  /** A managed schema can gain a field while its core runs. It is then another object. */
  private static final Map<IndexSchema, Boolean> HAS_SIEVE_FIELD =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Set<SchemaField> fields = new LinkedHashSet<>();
  private long bytes;

  private UsedFields() {}

  /** Says whether the schema of a request has a sieve field, by name or by pattern. */
  static boolean inSchema(SolrQueryRequest request) {
    return HAS_SIEVE_FIELD.computeIfAbsent(
        request.getSchema(),
        schema ->
            Stream.concat(
                    schema.getFields().values().stream(),
                    Stream.of(schema.getDynamicFieldPrototypes()))
                .anyMatch(field -> field.getType() instanceof SieveFieldType));
  }

  static void note(@Nullable QParser parser, SchemaField field) {
    if (parser != null) {
      of(parser.getReq()).fields.add(field);
    }
  }

  /**
   * Refuses a request whose word queries or stored lists could exhaust the heap. Solr has no
   * circuit breaker for them.
   */
  static void reserve(SolrQueryRequest request, long bytes) {
    UsedFields used = of(request);
    used.bytes += bytes;
    if (used.bytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new IllegalArgumentException(
          ("the queries of this request would take "
                  + (used.bytes >> 20)
                  + " MB, over half the heap")
              + "; shorten the text or the list, or search fewer fields");
    }
  }

  static void reserveToCompile(SolrQueryRequest request, GramsieveQuery query) {
    for (SieveQuery part :
        query instanceof SieveQuery all ? all.simpleQueries() : List.<SieveQuery>of()) {
      if (part instanceof KeywordsQuery list && !list.isCompiled()) {
        reserve(request, list.ramBytesUsed());
      }
    }
  }

  private static UsedFields of(SolrQueryRequest request) {
    return (UsedFields)
        request.getContext().computeIfAbsent(UsedFields.class, key -> new UsedFields());
  }

  static boolean any(SolrQueryRequest request) {
    return request.getContext().containsKey(UsedFields.class);
  }

  /** Returns the fields noted so far, and starts afresh. One update may hold many deletes. */
  static Set<SchemaField> take(SolrQueryRequest request) {
    return request.getContext().remove(UsedFields.class) instanceof UsedFields used
        ? used.fields
        : Set.of();
  }
}
