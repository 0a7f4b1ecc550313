package org.gramsieve.differential;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.SieveQuery;

/** Lists every way in which the parts of a query can stand in a value, by trying all choices. */
public final class NearOracle {
  /** Thrown if there are too many choices to try. */
  public static final class GaveUp extends RuntimeException {}

  /** An occurrence of a simple query, among the code points of folded text. */
  public record Place(SieveQuery part, int start, int end, long cost, int keyword) {}

  private record Way(int start, int end, List<Place> places) {}

  private final Function<SieveQuery, List<Place>> occurrences;
  private int stepsLeft = 200_000;

  private NearOracle(Function<SieveQuery, List<Place>> occurrences) {
    this.occurrences = occurrences;
  }

  /** Returns those of the simple queries' occurrences that belong to a match. */
  public static Set<Place> members(AllQuery query, Function<SieveQuery, List<Place>> occurrences) {
    Set<Place> members = new HashSet<>();
    new NearOracle(occurrences).ways(query).forEach(way -> members.addAll(way.places));
    return members;
  }

  private List<Way> ways(SieveQuery query) {
    if (!(query instanceof AllQuery all)) {
      return occurrences.apply(query).stream()
          .map(place -> new Way(place.start, place.end, List.of(place)))
          .toList();
    }
    List<Way> found = new ArrayList<>();
    extend(all, null, all.getParts().stream().map(this::ways).toList(), found);
    return found;
  }

  private void extend(AllQuery query, Way soFar, List<List<Way>> left, List<Way> found) {
    if (left.isEmpty()) {
      found.add(soFar);
    }
    for (int part = 0; part < left.size() && (part == 0 || !query.isInOrder()); part++) {
      List<List<Way>> others = new ArrayList<>(left);
      for (Way next : others.remove(part)) {
        if (--stepsLeft < 0) {
          throw new GaveUp();
        }
        if (soFar == null) {
          extend(query, next, others, found);
        } else if (next.start >= soFar.end && next.start - soFar.end <= query.getWithin()) {
          List<Place> both = new ArrayList<>(soFar.places);
          both.addAll(next.places);
          extend(query, new Way(soFar.start, next.end, both), others, found);
        }
      }
    }
  }
}
