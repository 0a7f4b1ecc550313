package org.gramsieve.plugin;

import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;

/**
 * A field of any type.
 *
 * @param name its own name, which is never an alias
 * @param type the name of its type in the mapping
 * @param forValues cuts its values into terms
 * @param sieve set for a sieve field
 * @param text set for an indexed text field
 */
public record MappedField(
    String name,
    String type,
    Analyzer forValues,
    @Nullable SieveMapping sieve,
    @Nullable Text text) {
  /** How a text field cuts its queries into words. */
  public record Text(Analyzer forQueries, Analyzer forPhrases, boolean hasPositions) {}

  /** Says whether a type is one of those whose terms are the words of an analyzer. */
  public static boolean isText(String type) {
    return type.equals("text") || type.equals("match_only_text");
  }
}
