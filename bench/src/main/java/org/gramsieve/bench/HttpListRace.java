package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.gramsieve.bench.Server.Index;

/** Races a stored list against the same list in each request. */
final class HttpListRace {
  private static final int ENTRIES = 50_000;

  /** Few, so that the time is that of the list and not of the search. */
  private static final int DOCUMENTS = 200;

  private static final Index TEXTS = new Index("tagged", 1, Map.of("type", "sieve"));

  private HttpListRace() {}

  static void run(Server server, Corpus corpus, double seconds) throws IOException {
    server.load(TEXTS, corpus.first(DOCUMENTS));
    List<Object> entries = entries(corpus);
    server.send("DELETE", "/race-lists?ignore_unavailable=true", "");
    server.send("PUT", "/race-lists", Server.json(Map.of("mappings", Map.of("enabled", false))));
    server.send("PUT", "/race-lists/_doc/all?refresh", Server.json(Map.of("entries", entries)));
    Map<String, ?> stored = Map.of("index", "race-lists", "id", "all", "path", "entries");
    Table table = new Table("Edits", "Hits", "Stored", "In the request", "Ratio");
    for (int edits : List.of(0, 1)) {
      List<Timings.Task<Integer>> tasks =
          List.of(count(server, stored, edits), count(server, entries, edits));
      for (Timings.Task<Integer> task : tasks) {
        Timings.warmUp(seconds, List.of(0), task);
      }
      List<Timings> times = Timings.race(seconds, List.of(0), tasks);
      times.get(0).requireSameResults(times.get(1));
      double ours = times.get(0).median();
      table.row(
          edits,
          times.get(0).meanResult(),
          ours,
          times.get(1).median(),
          times.get(1).median() / ours);
    }
    table.print(
        "A list of "
            + ENTRIES
            + " entries on "
            + DOCUMENTS
            + " documents: median milliseconds at the client");
  }

  /** The request is written once, so the client's own work is not timed. */
  private static Timings.Task<Integer> count(Server server, Object list, int edits) {
    Map<String, ?> options = Map.of("keywords", list, "max_edits", edits, "whole_words", true);
    String request =
        Server.json(Map.of("size", 0, "query", Map.of("sieve", Map.of("body", options))));
    return unused ->
        server
            .send("POST", TEXTS.path("/_search?request_cache=false"), request)
            .at("/hits/total/value")
            .asLong();
  }

  /** Returns pairs of neighbouring words of the corpus, each with an id. */
  private static List<Object> entries(Corpus corpus) {
    Random random = new Random(1);
    Set<String> texts = new LinkedHashSet<>();
    while (texts.size() < ENTRIES) {
      String[] words =
          corpus.texts().get(random.nextInt(corpus.texts().size())).split("\\P{L}+", -1);
      int first = random.nextInt(words.length);
      if (first + 1 < words.length && words[first].length() > 2 && words[first + 1].length() > 2) {
        texts.add(words[first] + " " + words[first + 1]);
      }
    }
    List<Object> entries = new ArrayList<>();
    texts.forEach(text -> entries.add(Map.of("text", text, "id", "e" + entries.size())));
    return entries;
  }
}
