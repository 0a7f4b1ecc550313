package org.gramsieve.differential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.gramsieve.differential.NearOracle.Place;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SharedPassageQuery;
import org.gramsieve.search.SieveQuery;

/**
 * A real query, and what it should find by the slow and obvious oracles.
 *
 * @param about all that it takes to make the query again
 * @param oracle gives the matches in one value
 * @param parts the simple queries inside it, in place of an oracle of its own
 */
public record OracleQuery(
    SieveQuery query,
    String about,
    Function<OracleValue, List<Match>> oracle,
    Overlap overlap,
    int minimumMatches,
    Map<SieveQuery, OracleQuery> parts) {

  /**
   * A match among the code points of folded text.
   *
   * @param place which keyword it is of, or where its passage first stands; otherwise 0
   */
  public record Match(int start, int end, long cost, int place, double score) {}

  /** What an {@link Occurrence} says of its place and its distance. */
  public record Found(int value, int start, int end, double distance) {
    public static Found of(Occurrence o) {
      return new Found(o.value(), o.start(), o.end(), o.distance());
    }
  }

  /**
   * What a document should give; no occurrences and a score of 0 if it does not match.
   *
   * @param closeness that of each occurrence, by which relevance counts it; null if not known
   */
  public record Expected(List<Found> found, float score, List<Double> closeness) {}

  OracleQuery(SieveQuery query, String about, Function<OracleValue, List<Match>> oracle) {
    this(query, about, oracle, Overlap.ALL, 1, Map.of());
  }

  /** Returns the oracle of a query that has these simple ones as its parts. */
  static OracleQuery of(AllQuery query, List<OracleQuery> simple) {
    Map<SieveQuery, OracleQuery> parts = new HashMap<>();
    simple.forEach(one -> parts.put(one.query, one));
    String about = query + " of " + simple.stream().map(OracleQuery::about).toList();
    return new OracleQuery(query, about, null, Overlap.ALL, 1, parts);
  }

  public Expected expect(List<OracleValue> document) {
    if (query instanceof AllQuery all) {
      return expectAll(all, document);
    }
    List<Found> found = new ArrayList<>();
    List<Double> closeness = new ArrayList<>();
    Map<Integer, Double> bestOfEach = new HashMap<>();
    for (int value = 0; value < document.size(); value++) {
      List<Match> matches = folded(document.get(value));
      matches.forEach(m -> closeness.add(closeness(m)));
      for (Match m : inOriginal(matches, document.get(value))) {
        found.add(new Found(value, m.start, m.end, EditCosts.edits(m.cost)));
        bestOfEach.merge(m.place, m.score, Math::max);
      }
    }
    if (bestOfEach.size() < minimumMatches) {
      return new Expected(List.of(), 0, List.of());
    }
    DoubleSummaryStatistics scores =
        bestOfEach.values().stream().mapToDouble(score -> score).summaryStatistics();
    float score = (float) (query instanceof KeywordsQuery ? scores.getSum() : scores.getMax());
    return new Expected(found, found.isEmpty() ? 0 : score, closeness);
  }

  private double closeness(Match m) {
    return query instanceof SharedPassageQuery ? m.score : 1 / (1 + EditCosts.edits(m.cost));
  }

  private Expected expectAll(AllQuery all, List<OracleValue> document) {
    List<Found> found = new ArrayList<>();
    List<Double> closeness = new ArrayList<>();
    Map<SieveQuery, Double> bestOfEach = new HashMap<>();
    for (int number = 0; number < document.size(); number++) {
      OracleValue value = document.get(number);
      Map<SieveQuery, Map<Place, Match>> places = new HashMap<>();
      parts.forEach((part, oracle) -> places.put(part, oracle.asPart(value)));
      Set<Place> members = NearOracle.members(all, part -> List.copyOf(places.get(part).keySet()));
      if (members.isEmpty() && mayGiveWay(places)) {
        // AllQueryTest judges what is found then. Here an index must agree with it.
        List<Occurrence> own = all.find(document.stream().map(OracleValue::original).toList());
        if (own.stream().map(Occurrence::value).toList().contains(number)) {
          return new Expected(own.stream().map(Found::of).toList(), all.score(own), null);
        }
      }
      for (SieveQuery part : parts.keySet()) {
        Map<Place, Match> own = new HashMap<>(places.get(part));
        own.keySet().retainAll(members);
        own.values().forEach(m -> closeness.add(parts.get(part).closeness(m)));
        for (Match m : inOriginal(List.copyOf(own.values()), value)) {
          found.add(new Found(number, m.start, m.end, EditCosts.edits(m.cost)));
          bestOfEach.merge(part, m.score, Math::max);
        }
      }
    }
    found.sort(
        Comparator.comparingInt(Found::value)
            .thenComparingInt(Found::start)
            .thenComparingInt(Found::end)
            .thenComparingDouble(Found::distance));
    return new Expected(
        found, (float) bestOfEach.values().stream().mapToDouble(score -> score).sum(), closeness);
  }

  private Map<Place, Match> asPart(OracleValue value) {
    Map<Place, Match> places = new HashMap<>();
    folded(value).forEach(m -> places.put(new Place(query, m.start, m.end, m.cost, m.place), m));
    long keywords = places.keySet().stream().map(Place::keyword).distinct().count();
    return keywords < minimumMatches ? Map.of() : places;
  }

  /** Returns whether all parts have occurrences, and those of two of them overlap. */
  private static boolean mayGiveWay(Map<SieveQuery, Map<Place, Match>> places) {
    List<Place> all = places.values().stream().flatMap(own -> own.keySet().stream()).toList();
    return places.values().stream().noneMatch(Map::isEmpty)
        && all.stream().anyMatch(a -> all.stream().anyMatch(b -> areRivals(a, b)));
  }

  private static boolean areRivals(Place a, Place b) {
    return a.start() < b.end() && b.start() < a.end() && !a.part().equals(b.part());
  }

  /** Returns the matches in the folded text that are left once overlaps are settled. */
  private List<Match> folded(OracleValue value) {
    List<Match> matches = value.length() == 0 ? List.of() : oracle.apply(value);
    if (overlap == Overlap.ALL) {
      return matches;
    }
    Comparator<Match> rank =
        Comparator.<Match>comparingInt(m -> overlap == Overlap.WIDEST ? m.start - m.end : 0)
            .thenComparingLong(Match::cost)
            .thenComparingInt(Match::start)
            .thenComparingInt(m -> overlap == Overlap.LONGEST ? -m.end : 0)
            .thenComparingInt(Match::place)
            .thenComparingInt(Match::end);
    List<Match> ranked = new ArrayList<>(matches);
    ranked.sort(Comparator.comparing(m -> inOriginal(m, value), rank));
    List<Match> kept = new ArrayList<>();
    for (Match m : ranked) {
      Match own = inOriginal(m, value);
      if (kept.stream()
          .map(other -> inOriginal(other, value))
          .allMatch(other -> own.end <= other.start || other.end <= own.start)) {
        kept.add(m);
      }
    }
    return kept;
  }

  private static Match inOriginal(Match m, OracleValue value) {
    int start = value.origins().get(m.start).start();
    return new Match(start, value.origins().get(m.end - 1).end(), m.cost, m.place, m.score);
  }

  /** Returns matches with offsets into the original, each once and in order. */
  private static List<Match> inOriginal(List<Match> matches, OracleValue value) {
    Map<Match, Match> distinct =
        new TreeMap<>(
            Comparator.comparingInt(Match::start)
                .thenComparingInt(Match::end)
                .thenComparingLong(Match::cost)
                .thenComparingInt(Match::place));
    for (Match folded : matches) {
      Match m = inOriginal(folded, value);
      distinct.merge(m, m, (a, b) -> a.score >= b.score ? a : b);
    }
    return List.copyOf(distinct.values());
  }
}
