package org.gramsieve.cli.hits;

import java.util.List;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.search.Occurrence;

/**
 * A document to show.
 *
 * @param fileName the name of the file it came from
 * @param occurrences in order of value, start and end; none under {@code -v}
 */
public record Hit(
    String fileName, TextDocument document, float score, List<Occurrence> occurrences) {
  /** The score of a hit that has none. */
  static final float NO_SCORE = Float.NaN;

  static Hit of(Criterion criterion, String fileName, TextDocument document, float score) {
    return new Hit(fileName, document, score, criterion.find(document.values()));
  }

  public boolean hasScore() {
    return !Float.isNaN(score);
  }

  public String id() {
    return document.id(fileName);
  }

  /** Whether the first occurrence has white space before it, and nothing else. */
  public boolean startsAfterIndent() {
    if (occurrences.isEmpty()) {
      return false;
    }
    Occurrence first = occurrences.get(0);
    return first.start() > 0
        && valueOf(first).chars().limit(first.start()).allMatch(Character::isWhitespace);
  }

  /** Returns the whole value that an occurrence stands in. */
  public String valueOf(Occurrence occurrence) {
    return document.values().get(occurrence.value());
  }
}
