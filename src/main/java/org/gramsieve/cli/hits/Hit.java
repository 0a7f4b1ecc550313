package org.gramsieve.cli.hits;

import java.util.List;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * A matching document, ready to be shown.
 *
 * @param fileName the name of the file it came from
 * @param occurrences in order of value, start and end
 */
public record Hit(
    String fileName, TextDocument document, float score, List<Occurrence> occurrences) {
  static Hit of(SieveQuery query, String fileName, TextDocument document, float score) {
    return new Hit(fileName, document, score, query.find(document.values()));
  }

  public String id() {
    return document.id(fileName);
  }

  /** Returns the whole value that an occurrence stands in. */
  public String valueOf(Occurrence occurrence) {
    return document.values().get(occurrence.value());
  }
}
