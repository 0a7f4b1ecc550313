package org.gramsieve.search.words;

import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.word.Places;
import org.jspecify.annotations.Nullable;

/**
 * One way in which documents of a segment hold words of a search box: a reading in one field, by
 * those of its forms that have one {@linkplain Levels level}. So a search can drop the ways with
 * typos once closer ones have filled its list.
 */
abstract class Way {
  /** The level of a word that a document lacks. */
  static final int ABSENT = Integer.MAX_VALUE;

  /** The closest that it can be. Only a reading of several slots can also be less close. */
  final int level;

  /** An upper bound on its documents. */
  final long cost;

  /** How many positions it takes. */
  final int length;

  private final Places places = new Places();
  private int placesDoc = -1;

  Way(int level, long cost, int length) {
    this.level = level;
    this.cost = cost;
    this.length = length;
  }

  /** Says over about how many documents it will lead before a score is asked for. */
  void expect(long documents) {}

  /**
   * Returns the first document at or after the target that may hold it. Targets must not fall.
   *
   * @param minProminence below which it may pass over a document
   * @param screen if given, it may pass over the documents that are not in it, now and from now on
   */
  abstract int advance(int target, int minProminence, @Nullable FixedBitSet screen)
      throws IOException;

  /** Returns the closest level that a document has of it. Documents must not fall. */
  int levelIn(int doc) throws IOException {
    Places found = placesIn(doc);
    int closest = ABSENT;
    for (int place = 0; place < found.size(); place++) {
      closest = Math.min(closest, found.grade(place));
    }
    return closest;
  }

  /** Returns its prominence in a document that has it, if that is at hand, and else -1. */
  int prominenceIn(int doc) {
    return -1;
  }

  /** Returns where it starts in a document, in order and with levels. Documents must not fall. */
  final Places placesIn(int doc) throws IOException {
    if (placesDoc != doc) {
      placesDoc = doc;
      places.clear();
      addPlaces(doc, places);
      places.sort();
    }
    return places;
  }

  abstract void addPlaces(int doc, Places found) throws IOException;
}
