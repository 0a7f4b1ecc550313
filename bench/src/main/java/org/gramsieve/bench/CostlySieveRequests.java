package org.gramsieve.bench;

import static org.gramsieve.bench.CostlyRequests.pick;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.bench.CostlyRequests.Call;
import org.gramsieve.bench.CostlyRequests.Request;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.SieveQuery;

/**
 * Makes up requests on a sieve field that have many parts with dense hits, or are ranked by
 * relevance. They are within the default limits, and a number gives each.
 */
final class CostlySieveRequests {
  private static final List<Call> CALLS = List.of(Call.TOP, Call.COUNT, Call.EXPLAIN);
  private static final List<Integer> PARTS = List.of(1, 2, 2, 3, 5, 8, 8, AllQuery.MAX_PARTS);
  private static final List<Integer> DISTANCES = List.of(0, 1, 10, 80, 5000, Integer.MAX_VALUE);
  private static final List<String> LETTERS = List.of("etaoinsrld".split(""));

  /** What the parts of a request are made of. */
  private enum Source {
    LETTERS,
    CLASSES,
    GREEDY,
    WORDS,
    PHRASES,
    LISTS
  }

  private final SieveField field;
  private final List<String> passages;
  private final long seed;

  /**
   * @param passages words of the corpus in their order
   */
  CostlySieveRequests(SieveField field, List<String> passages, long seed) {
    this.field = field;
    this.passages = passages;
    this.seed = seed;
  }

  Request get(int number) {
    Random random = new Random(new SplittableRandom(31 * seed + number).nextLong());
    Source source = pick(random, List.of(Source.values()));
    Call call = pick(random, CALLS);
    // A request that is refused is made again with fewer parts, so that many are at a limit.
    for (int parts = pick(random, PARTS); ; parts = Math.max(1, parts - 1 - parts / 8)) {
      Map<String, Object> options = request(random, source, 0, parts);
      if (parts == 1 || random.nextBoolean()) {
        options.put("rank", "relevance");
      }
      try {
        SieveRequest request = SieveRequest.of(options);
        request.check(RequestLimits.DEFAULT);
        SieveQuery query = request.query(field);
        options.keySet().retainAll(List.of("within", "in_order", "rank"));
        return new Request(
            number, call, query, "", 0, parts + " parts, " + source + ", " + options);
      } catch (IllegalArgumentException refusal) {
        if (parts == 1) {
          throw refusal;
        }
      }
    }
  }

  private Map<String, Object> request(Random random, Source source, int first, int parts) {
    if (parts == 1) {
      return new HashMap<>(part(random, source, first));
    }
    List<Map<String, Object>> all = new ArrayList<>();
    for (int done = 0, size; done < parts; done += size) {
      size = random.nextInt(20) == 0 ? 1 + random.nextInt(Math.min(parts - 1, parts - done)) : 1;
      all.add(request(random, source, first + done, size));
    }
    boolean inOrder = random.nextInt(parts > 8 ? 2 : 5) == 0;
    return new HashMap<>(
        Map.of("all", all, "within", pick(random, DISTANCES), "in_order", inOrder));
  }

  private Map<String, Object> part(Random random, Source source, int number) {
    String letter = LETTERS.get(number % LETTERS.size());
    return switch (source) {
      case LETTERS -> Map.of("query", letter);
      case CLASSES -> Map.of("regexp", "[^" + (char) ('一' + number) + "]");
      case GREEDY -> Map.of("regexp", letter + pick(random, List.of(".*", "[a-z]*", ".{0,9}")));
      case WORDS -> withEdits(random, words(random, 1));
      case PHRASES -> withEdits(random, words(random, 2 + random.nextInt(6)));
      case LISTS ->
          Map.of(
              "keywords",
              Stream.generate(() -> words(random, 1))
                  .limit(pick(random, List.of(10, 1500)))
                  .toList(),
              "max_edits",
              random.nextInt(2),
              "overlap",
              pick(random, List.of("all", "all", "longest")));
    };
  }

  private static Map<String, Object> withEdits(Random random, String text) {
    int most = Math.min(RequestLimits.DEFAULT.maxEdits(), text.length() / 2);
    return Map.of("query", text, "max_edits", random.nextInt(1 + most));
  }

  private String words(Random random, int count) {
    int start = random.nextInt(passages.size() - count);
    return String.join(" ", passages.subList(start, start + count));
  }
}
