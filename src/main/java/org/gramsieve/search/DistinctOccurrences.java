package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Puts occurrences in order, and keeps one of those that a query found at the same offsets. That
 * happens inside a character that folds to several, as "s" stands twice in "ß", and in tokens that
 * overlap.
 */
final class DistinctOccurrences {
  private static final Comparator<TextOccurrence> ORDER =
      (a, b) ->
          a.value() != b.value()
              ? Integer.compare(a.value(), b.value())
              : TextOccurrence.ORDER.compare(a, b);

  private final List<TextOccurrence> found = new ArrayList<>();

  void add(TextOccurrence occurrence) {
    found.add(occurrence);
  }

  /** Returns them. Nothing may be added afterwards. */
  List<TextOccurrence> inOrder() {
    found.sort(ORDER);
    int kept = 0;
    for (int i = 0; i < found.size(); i++) {
      if (!isAmongFirst(kept, found.get(i))) {
        found.set(kept++, found.get(i));
      }
    }
    return found.subList(0, kept);
  }

  /** Each part of an {@link AllQuery} keeps its own occurrence. */
  @SuppressWarnings("ReferenceEquality") // equal parts are one instance
  private boolean isAmongFirst(int count, TextOccurrence next) {
    for (int i = count - 1; i >= 0 && ORDER.compare(found.get(i), next) == 0; i--) {
      if (found.get(i).query() == next.query()) {
        return true;
      }
    }
    return false;
  }
}
