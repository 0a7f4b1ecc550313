package org.gramsieve.search.words;

import java.io.IOException;
import org.gramsieve.match.word.Places;

/**
 * One way in which documents of a segment hold words of a search box: a reading in one field, by
 * those of its forms that have one {@linkplain Levels level}. So a search can drop the ways with
 * typos once closer ones have filled its list.
 */
abstract class Way {
  /** The closest that it can be. Only a reading of several slots can also be less close. */
  final int level;

  /** An upper bound on its documents. */
  final long cost;

  /** How many positions it takes. */
  final int length;

  /** The last document that {@link #advance} went to. */
  int doc = -1;

  /** Whether {@link #advance} may have passed over documents for their low prominence. */
  boolean isPartial;

  private final Places places = new Places();
  private int placesDoc = -1;
  private int placesLevel;

  Way(int level, long cost, int length) {
    this.level = level;
    this.cost = cost;
    this.length = length;
  }

  /**
   * Goes to the first document at or after the target that may hold it. Targets must not fall.
   *
   * @param minProminence below which it may pass over a document; it must not fall either
   */
  final int advance(int target, int minProminence) throws IOException {
    if (doc < target) {
      doc = next(target, minProminence);
    }
    return doc;
  }

  abstract int next(int target, int minProminence) throws IOException;

  /** Returns where it starts in a document, in order and with levels. Documents must not fall. */
  final Places placesIn(int document) throws IOException {
    if (placesDoc != document) {
      placesDoc = document;
      places.clear();
      if (doc <= document || isPartial) {
        addPlaces(document, places);
        places.sort();
      }
      placesLevel = BoxRanker.ABSENT;
      for (int place = 0; place < places.size(); place++) {
        placesLevel = Math.min(placesLevel, places.grade(place));
      }
    }
    return places;
  }

  /** Returns the closest level that a document has of it, or {@link BoxRanker#ABSENT}. */
  final int levelIn(int document) throws IOException {
    placesIn(document);
    return placesLevel;
  }

  abstract void addPlaces(int document, Places found) throws IOException;
}
