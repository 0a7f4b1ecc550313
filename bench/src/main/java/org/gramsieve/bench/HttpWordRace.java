package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.gramsieve.bench.Server.Index;
import org.gramsieve.bench.Server.QueryPhases;

/**
 * Races the plugin's {@code match} against the engine's own with {@code fuzziness: AUTO}, on the
 * same text field and for the top ten. Both allow the same edits in a word.
 */
final class HttpWordRace {
  private static final Index WORDS = new Index("words", 1, Map.of("type", "text"));
  private static final Pattern WORD = Pattern.compile("[a-z]{4,}");

  /** The contestants take turns this often, so that a slow spell of the machine falls on both. */
  private static final int ROUNDS = 2;

  /** Words of one document, one of them mistyped. */
  private record Typed(String text, int document) {}

  private record Row(int words, boolean all) {
    Object ours(Typed typed) {
      return Map.of("sieve", Map.of("body", Map.of("match", typed.text, "all_words", all)));
    }

    Object builtIn(Typed typed) {
      String operator = all ? "and" : "or";
      return Map.of(
          "match",
          Map.of("body", Map.of("query", typed.text, "fuzziness", "AUTO", "operator", operator)));
    }
  }

  private final Server server;
  private final Corpus corpus;

  HttpWordRace(Server server, Corpus corpus) {
    this.server = server;
    this.corpus = corpus;
  }

  void index() throws IOException {
    server.load(WORDS, corpus);
    server.merge(WORDS);
  }

  void race(int queryCount, double seconds) throws IOException {
    Table table =
        new Table("Query", "Query phase", "built-in", "Ratio", "Request", "built-in", "Ratio");
    List<Row> rows =
        List.of(new Row(1, false), new Row(2, false), new Row(3, false), new Row(2, true));
    for (Row row : rows) {
      List<Typed> queries = queries(row.words, queryCount);
      List<List<Object>> contestants =
          List.of(
              queries.stream().map(row::ours).toList(),
              queries.stream().map(row::builtIn).toList());
      for (Typed typed : queries) {
        check(row, typed);
      }
      double[] inPhase = new double[2];
      double[] atClient = new double[2];
      for (List<Object> contestant : contestants) {
        Timings.warmUp(seconds, contestant, this::topTen);
      }
      for (int turn = 0; turn < 2 * ROUNDS; turn++) {
        QueryPhases before = server.queryPhases(WORDS);
        atClient[turn % 2] += meanMillis(contestants.get(turn % 2), seconds / ROUNDS) / ROUNDS;
        inPhase[turn % 2] += server.queryPhases(WORDS).meanMillisSince(before) / ROUNDS;
      }
      table.row(
          (row.all ? "all of " : "any of ") + row.words,
          inPhase[0],
          inPhase[1],
          inPhase[1] / inPhase[0],
          atClient[0],
          atClient[1],
          atClient[1] / atClient[0]);
    }
    table.print("Words with a typo: mean milliseconds in the query phase, and at the client");
  }

  /** Runs all queries, again and again for this long. */
  private double meanMillis(List<Object> queries, double seconds) throws IOException {
    long start = System.nanoTime();
    int done = 0;
    do {
      for (Object query : queries) {
        topTen(query);
      }
      done += queries.size();
    } while (Timings.secondsSince(start) < seconds);
    return 1000 * Timings.secondsSince(start) / done;
  }

  private long topTen(Object query) throws IOException {
    Map<String, ?> request =
        Map.of("query", query, "track_total_hits", false, "stored_fields", "_none_");
    return server.search(WORDS, request).at("/hits/hits").size();
  }

  /** Ours has no cap on a word's forms, so it may find more, but never less. */
  private void check(Row row, Typed typed) throws IOException {
    Object source = Map.of("term", Map.of("number", typed.document));
    Object wanted = Map.of("bool", Map.of("should", List.of(source, row.builtIn(typed))));
    if (topTen(Map.of("bool", Map.of("filter", wanted, "must_not", row.ours(typed)))) > 0) {
      throw new IllegalStateException("the word query misses a document for " + typed);
    }
  }

  private List<Typed> queries(int count, int queryCount) {
    Random random = new Random(count);
    List<Typed> queries = new ArrayList<>();
    while (queries.size() < queryCount) {
      int document = random.nextInt(corpus.texts().size());
      String text = corpus.texts().get(document).toLowerCase(Locale.ROOT);
      List<String> words =
          Pattern.compile("\\s+").splitAsStream(text).filter(WORD.asMatchPredicate()).toList();
      if (words.size() >= count) {
        int first = random.nextInt(words.size() - count + 1);
        List<String> typed = new ArrayList<>(words.subList(first, first + count));
        int wrong = random.nextInt(count);
        char[] letters = typed.get(wrong).toCharArray();
        int at = random.nextInt(letters.length);
        letters[at] = (char) ('a' + (letters[at] - 'a' + 1 + random.nextInt(25)) % 26);
        typed.set(wrong, new String(letters));
        queries.add(new Typed(String.join(" ", typed), document));
      }
    }
    return queries;
  }
}
