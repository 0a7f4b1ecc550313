package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Decides which fields of a {@code highlight} request the plugin's highlighter takes over. */
public final class MarkedFields {
  /** Others, such as the semantic highlighter, do not mark what a query matches. */
  private static final Set<String> USUAL_HIGHLIGHTERS =
      Set.of("unified", "plain", "fvh", SieveMapping.NAME);

  private MarkedFields() {}

  /**
   * Returns the names to give to the plugin's highlighter in place of one entry of the request, or
   * none if the entry is left to the engine. The engines skip a sieve field that only a pattern
   * names, so these are spelt out after the pattern.
   *
   * @param pattern the name of the entry, which may hold {@code *}
   * @param type the highlighter that it asks for
   */
  public static List<String> of(String pattern, @Nullable String type, Query query, Shard shard) {
    if (type != null && !USUAL_HIGHLIGHTERS.contains(type)) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    for (String name : shard.fieldsMatching(pattern)) {
      MappedField field = shard.field(name);
      if (field != null && field.sieve() != null) {
        names.add(name);
      }
    }
    if (!names.contains(pattern)
        && (!names.isEmpty() || Leaves.hasOurs(query) || Leaves.percolates(query))) {
      names.add(0, pattern);
    }
    return names;
  }
}
