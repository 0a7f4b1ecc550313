package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.gramsieve.bench.Server.Index;

/**
 * Races the plugin's word queries against the engine's own with {@code fuzziness: AUTO}, on the
 * same text field and for the top ten. Both allow the same edits in a finished word.
 */
final class HttpWordRace {
  static final Index WORDS = new Index("words", 1, Map.of("type", "text"));
  private static final Pattern WORD = Pattern.compile("[a-z]{4,}");

  /** Words of one document, of which one may be mistyped. */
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

  void race(int queryCount, double seconds) throws IOException {
    HttpDuel duel = new HttpDuel(server, WORDS, seconds, "Query");
    List<Row> rows =
        List.of(new Row(1, false), new Row(2, false), new Row(3, false), new Row(2, true));
    for (Row row : rows) {
      List<Typed> queries = queries(row.words, queryCount, 1);
      for (Typed typed : queries) {
        check(row, typed);
      }
      duel.row(
          (row.all ? "all of " : "any of ") + row.words, queries, row::ours, row::builtIn, false);
    }
    duel.print("Words with a typo");
  }

  /**
   * Races each keystroke of two words, one pair in three with a typo, against {@code
   * match_bool_prefix}. That does less: it neither ranks the last word nor allows it a typo.
   */
  void raceKeystrokes(int pairCount, double seconds) throws IOException {
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Typed pair : queries(2, pairCount, 3)) {
      for (int end = 1; end <= pair.text.length(); end++) {
        String text = pair.text.substring(0, end);
        String row =
            end <= 3
                ? "first three letters"
                : text.contains(" ") ? "second word" : "rest of the first word";
        if (!text.endsWith(" ")) {
          // A fuzzy peer may take one typed word for a typo of the other, which the box does not.
          requireNoLoss(searchBox(text), boolPrefix(text, "0"));
          rows.computeIfAbsent(row, absent -> new ArrayList<>()).add(text);
        }
      }
    }
    HttpDuel duel = new HttpDuel(server, WORDS, seconds, "Keystrokes");
    for (Map.Entry<String, List<String>> row : rows.entrySet()) {
      duel.row(
          row.getKey(),
          row.getValue(),
          HttpWordRace::searchBox,
          text -> boolPrefix(text, "AUTO"),
          false);
    }
    duel.print("The top ten at each keystroke, with all words required");
  }

  private static Object searchBox(String text) {
    return Map.of("sieve", Map.of("body", Map.of("search_box", text, "all_words", true)));
  }

  private static Object boolPrefix(String text, String fuzziness) {
    Map<String, ?> options = Map.of("query", text, "fuzziness", fuzziness, "operator", "and");
    return Map.of("match_bool_prefix", Map.of("body", options));
  }

  /** Ours has no cap on a word's forms, so it may find more, but never less. */
  private void check(Row row, Typed typed) throws IOException {
    Object source = Map.of("term", Map.of("number", typed.document));
    Object wanted = Map.of("bool", Map.of("should", List.of(source, row.builtIn(typed))));
    requireNoLoss(row.ours(typed), wanted);
  }

  private void requireNoLoss(Object ours, Object wanted) throws IOException {
    if (server.countDifference(WORDS, wanted, ours) > 0) {
      throw new IllegalStateException(ours + " misses a document");
    }
  }

  /** Returns runs of this many words. Every so many of them have a typo. */
  private List<Typed> queries(int count, int queryCount, int typoEvery) {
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
        if (queries.size() % typoEvery == 0) {
          typed.set(wrong, new String(letters));
        }
        queries.add(new Typed(String.join(" ", typed), document));
      }
    }
    return queries;
  }
}
