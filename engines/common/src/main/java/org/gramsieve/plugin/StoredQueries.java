package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.index.IndexableField;
import org.jspecify.annotations.Nullable;

/**
 * The queries that a new document gives to the percolator. It runs them where {@link RawTermRepair}
 * cannot reach, so those that would need it are refused.
 */
public final class StoredQueries {
  /** How the name of the field ends in which the percolator keeps a query. */
  private static final String SUFFIX = ".query_builder_field";

  private final List<String> paths = new ArrayList<>();

  /** Notes the percolator's fields in a Lucene document. */
  public void addFrom(List<IndexableField> document) {
    for (IndexableField field : document) {
      String name = field.name();
      if (name.endsWith(SUFFIX)) {
        paths.add(name.substring(0, name.length() - SUFFIX.length()));
      }
    }
  }

  /** Says whether there are any. A document that was taken once must be taken again. */
  public boolean needCheck(Function<String, @Nullable String> typeOfField) {
    paths.removeIf(path -> !"percolator".equals(typeOfField.apply(path)));
    return !paths.isEmpty() && Caller.indexesOnPrimary();
  }

  /** Returns one query that holds them all, given what stands at each path of the source. */
  public Map<String, Object> asOne(Function<String, @Nullable Object> source) {
    List<Object> queries = new ArrayList<>();
    paths.stream().distinct().forEach(path -> flatten(source.apply(path), queries));
    return Map.of("bool", Map.of("should", queries));
  }

  private static void flatten(@Nullable Object found, List<Object> queries) {
    if (found instanceof List<?> list) {
      list.forEach(item -> flatten(item, queries));
    } else if (found != null) {
      queries.add(found);
    }
  }

  public static IllegalArgumentException refusal() {
    return new IllegalArgumentException(
        "on a sieve field, a stored query takes no [analyzer] for wildcards, regular expressions"
            + " or synonyms; leave it out, or name other fields");
  }
}
