package org.gramsieve.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gramsieve.bench.Server.Index;
import org.gramsieve.bench.Server.QueryPhases;

/** A table of races between a query of the plugin and a built-in one, on the same index. */
final class HttpDuel {
  /** The contestants take turns this often, so that a slow spell of the machine falls on both. */
  private static final int ROUNDS = 2;

  /**
   * The first row warms up this many times as long, as the server compiles and loads its
   * dictionary.
   */
  private static final int FIRST_WARM_UP = 3;

  private final Server server;
  private final Index index;
  private final double seconds;
  private final Table table;
  private boolean isWarm;

  HttpDuel(Server server, Index index, double seconds, String heading) {
    this.server = server;
    this.index = index;
    this.seconds = seconds;
    table = new Table(heading, "Query phase", "built-in", "Ratio", "Request", "built-in", "Ratio");
  }

  /** Times both queries for each input: for a count of the hits, or else for the top ten. */
  <T> void row(
      String name,
      List<T> inputs,
      Function<T, Object> ours,
      Function<T, Object> builtIn,
      boolean counts)
      throws IOException {
    List<List<Object>> contestants =
        List.of(inputs.stream().map(ours).toList(), inputs.stream().map(builtIn).toList());
    Timings.Task<Object> search = query -> search(query, counts);
    for (List<Object> contestant : contestants) {
      Timings.warmUp(isWarm ? seconds : FIRST_WARM_UP * seconds, contestant, search);
    }
    isWarm = true;
    double[] inPhase = new double[2];
    double[] atClient = new double[2];
    for (int turn = 0; turn < 2 * ROUNDS; turn++) {
      QueryPhases before = server.queryPhases(index);
      atClient[turn % 2] += meanMillis(contestants.get(turn % 2), search) / ROUNDS;
      inPhase[turn % 2] += server.queryPhases(index).meanMillisSince(before) / ROUNDS;
    }
    table.row(
        name,
        inPhase[0],
        inPhase[1],
        inPhase[1] / inPhase[0],
        atClient[0],
        atClient[1],
        atClient[1] / atClient[0]);
  }

  void print(String title) {
    table.print(title + ": mean milliseconds in the query phase, and at the client");
  }

  /** Runs all queries, again and again for the time of one turn. */
  private double meanMillis(List<Object> queries, Timings.Task<Object> search) throws IOException {
    long start = System.nanoTime();
    int done = 0;
    do {
      for (Object query : queries) {
        search.run(query);
      }
      done += queries.size();
    } while (Timings.secondsSince(start) < seconds / ROUNDS);
    return 1000 * Timings.secondsSince(start) / done;
  }

  private long search(Object query, boolean counts) throws IOException {
    Map<String, ?> request =
        Map.of(
            "query",
            query,
            "size",
            counts ? 0 : 10,
            "track_total_hits",
            counts,
            "stored_fields",
            "_none_");
    return server.search(index, request).at("/hits/hits").size();
  }
}
