package org.gramsieve.differential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * A real query, and what it should find by the slow and obvious oracles.
 *
 * @param about all that it takes to make the query again
 * @param oracle gives the matches in one value
 */
public record OracleQuery(
    SieveQuery query,
    String about,
    Function<OracleValue, List<Match>> oracle,
    Overlap overlap,
    int minimumMatches) {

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

  /** What a document should give; no occurrences and a score of 0 if it does not match. */
  public record Expected(List<Found> found, float score) {}

  OracleQuery(SieveQuery query, String about, Function<OracleValue, List<Match>> oracle) {
    this(query, about, oracle, Overlap.ALL, 1);
  }

  public Expected expect(List<OracleValue> document) {
    List<Found> found = new ArrayList<>();
    Map<Integer, Double> bestOfEach = new HashMap<>();
    for (int value = 0; value < document.size(); value++) {
      for (Match m : settled(document.get(value))) {
        found.add(new Found(value, m.start, m.end, EditCosts.edits(m.cost)));
        bestOfEach.merge(m.place, m.score, Math::max);
      }
    }
    if (bestOfEach.size() < minimumMatches) {
      return new Expected(List.of(), 0);
    }
    DoubleSummaryStatistics scores =
        bestOfEach.values().stream().mapToDouble(score -> score).summaryStatistics();
    return new Expected(
        found, (float) (query instanceof KeywordsQuery ? scores.getSum() : scores.getMax()));
  }

  /** Returns the matches with offsets into the original, each once, and with overlaps settled. */
  private List<Match> settled(OracleValue value) {
    Map<Match, Double> scores = new HashMap<>();
    for (Match m : value.length() == 0 ? List.<Match>of() : oracle.apply(value)) {
      int start = value.origins().get(m.start).start();
      int end = value.origins().get(m.end - 1).end();
      scores.merge(new Match(start, end, m.cost, m.place, 0), m.score, Math::max);
    }
    List<Match> ranked = new ArrayList<>();
    scores.forEach((m, score) -> ranked.add(new Match(m.start, m.end, m.cost, m.place, score)));
    ranked.sort(
        Comparator.<Match>comparingInt(m -> overlap == Overlap.WIDEST ? m.start - m.end : 0)
            .thenComparingLong(Match::cost)
            .thenComparingInt(Match::start)
            .thenComparingInt(m -> overlap == Overlap.LONGEST ? -m.end : 0)
            .thenComparingInt(Match::place)
            .thenComparingInt(Match::end));
    List<Match> kept = new ArrayList<>();
    for (Match m : ranked) {
      if (overlap == Overlap.ALL
          || kept.stream().allMatch(other -> m.end <= other.start || other.end <= m.start)) {
        kept.add(m);
      }
    }
    kept.sort(
        Comparator.comparingInt(Match::start)
            .thenComparingInt(Match::end)
            .thenComparingLong(Match::cost)
            .thenComparingInt(Match::place));
    return kept;
  }
}
