package org.gramsieve.search;

import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** The occurrences inside the tokens of a document, as Lucene's matches. */
final class TermMatches implements MatchesIterator {
  /** The position of a token, and the offsets of an occurrence in it. */
  record Place(int position, int start, int end) implements Comparable<Place> {
    private static final Comparator<Place> ORDER =
        Comparator.comparingInt(Place::position)
            .thenComparingInt(Place::start)
            .thenComparingInt(Place::end);

    @Override
    public int compareTo(Place other) {
      return ORDER.compare(this, other);
    }
  }

  private final Query query;
  private final List<Place> places;
  private int index = -1;

  TermMatches(Query query, List<Place> places) {
    this.query = query;
    this.places = places;
  }

  @Override
  public boolean next() {
    return ++index < places.size();
  }

  @Override
  public int startPosition() {
    return places.get(index).position();
  }

  @Override
  public int endPosition() {
    return startPosition();
  }

  @Override
  public int startOffset() {
    return places.get(index).start();
  }

  @Override
  public int endOffset() {
    return places.get(index).end();
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
