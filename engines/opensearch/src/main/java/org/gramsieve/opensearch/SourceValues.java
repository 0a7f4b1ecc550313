package org.gramsieve.opensearch;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SourceLookup;

/**
 * Reads a field's values from {@code _source}. OpenSearch's own fetcher returns nothing for the
 * target of a {@code copy_to} as soon as one of the fields that feed it is absent.
 */
final class SourceValues {
  private final List<String> paths;

  SourceValues(String field, QueryShardContext context) {
    paths = context.sourcePath(field).stream().sorted().toList();
  }

  List<String> of(SourceLookup source) {
    List<String> values = new ArrayList<>();
    for (String path : paths) {
      flatten(source.extractValue(path, null), values);
    }
    return values;
  }

  private static void flatten(@Nullable Object value, List<String> values) {
    if (value instanceof List<?> list) {
      list.forEach(item -> flatten(item, values));
    } else if (value != null) {
      values.add(value.toString());
    }
  }
}
