package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gramsieve.SieveField;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.StoredList;
import org.gramsieve.search.Typos;
import org.gramsieve.search.ValueChecker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures what the options of a list cost: known words, against the same list without them; any
 * order, against a list that spells out every order; and a stored list, against a new one.
 */
@Command(name = "bench/run lists")
public final class ListsBench implements Callable<Integer> {
  private static final SieveField FIELD = SieveField.of(Peers.FIELD);
  private static final SieveField CASED = SieveField.builder(Peers.FIELD).caseSensitive().build();
  private static final Pattern NAME = Pattern.compile("[A-Z][a-z]{3,}");
  private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  private String corpus = Corpus.EUROPARL;

  @Option(names = "--documents", description = "Use only this many documents.")
  private int documents = 2_000;

  @Option(
      names = "--words",
      required = true,
      description = "A word list. Capitalised words make names, and the others are known.")
  private Path words = Path.of("");

  @Option(names = "--places", description = "How many entries of one word a list has, at most.")
  private int places = 50_000;

  @Option(names = "--names", description = "How many names of two or three words a list has.")
  private int names = 20_000;

  @Option(names = "--seed", description = "Picks the names.")
  private long seed = 1;

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one round at least.")
  private double seconds = 3;

  private final Table table =
      new Table("job", "peer", "ms", "peer, ms", "ratio", "found", "peer found");

  public static void main(String[] args) {
    Launcher.run(new ListsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus loaded = Corpus.load(corpus).first(documents);
    List<String> all = Files.readAllLines(words);
    List<String> capitalised =
        new ArrayList<>(all.stream().filter(NAME.asMatchPredicate()).toList());
    Random random = new Random(seed);
    Collections.shuffle(capitalised, random);
    List<Keyword> entries = capitalised.stream().limit(places).map(Keyword::of).toList();
    List<String> known = all.stream().filter(word -> word.matches("\\p{Ll}+")).toList();
    knownWords(entries, known, loaded.texts());
    anyOrder(capitalised, loaded.texts(), random);
    stored(entries, loaded.texts().get(0));
    table.print(
        (loaded + "; " + entries.size() + " places, " + known.size() + " known words, ")
            + (names + " names; a ratio is the peer's time over ours"));
    return 0;
  }

  /** The two differ in what they find, which is the point of known words. */
  private void knownWords(List<Keyword> entries, List<String> known, List<String> texts)
      throws IOException {
    KeywordsQuery plain = CASED.entries(entries).wholeWords().maxEdits(1);
    KeywordsQuery knowing = plain.typos(Typos.rules().knownWords(known));
    race(
        "known words, find",
        "without them",
        false,
        n -> KeywordsBench.count(knowing, texts),
        n -> KeywordsBench.count(plain, texts));
    race(
        "known words, scores",
        "without them",
        false,
        n -> matching(knowing, texts),
        n -> matching(plain, texts));
  }

  /** Scores each text as a search of an index does, and counts those that match. */
  private static long matching(KeywordsQuery query, List<String> texts) {
    ValueChecker checker = new ValueChecker(query, true);
    return texts.stream()
        .map(checker.folding()::foldValue)
        .filter(text -> checker.score(text.bytes(), text.length()) > 0)
        .count();
  }

  /**
   * Each text gets a shuffled name, and single spaces for separators, since the peer knows no
   * others. With edits the two differ: the peer has one budget for the whole name.
   */
  private void anyOrder(List<String> parts, List<String> originals, Random random)
      throws IOException {
    List<List<String>> people =
        Stream.generate(() -> pick(parts, 2 + random.nextInt(2), random))
            .limit(names)
            .distinct()
            .toList();
    List<Keyword> listed = new ArrayList<>();
    List<Keyword> spelt = new ArrayList<>();
    for (List<String> person : people) {
      String name = String.join(" ", person);
      listed.add(Keyword.of(name).id(name));
      orders(person).forEach(order -> spelt.add(Keyword.of(order).id(name)));
    }
    List<String> texts = new ArrayList<>();
    for (String text : originals) {
      String name = pick(orders(pick(people, 1, random).get(0)), 1, random).get(0);
      texts.add(name + " " + NO_WORD.matcher(text).replaceAll(" "));
    }
    for (int k : new int[] {0, 2}) {
      KeywordsQuery ours = FIELD.entries(listed).anyOrder().maxEdits(k);
      KeywordsQuery peer = FIELD.entries(spelt).wholeWords().maxEdits(k);
      race(
          "any order, k=" + k, "every order", k == 0, n -> ids(ours, texts), n -> ids(peer, texts));
      if (k > 0) {
        KeywordsQuery lacking = ours.missingWords(1);
        race("a missing word too", "none", false, n -> ids(lacking, texts), n -> ids(ours, texts));
      }
    }
  }

  private static <T> List<T> pick(List<T> all, int count, Random random) {
    return random.ints(0, all.size()).distinct().limit(count).mapToObj(all::get).toList();
  }

  private static List<String> orders(List<String> words) {
    if (words.size() == 1) {
      return words;
    }
    List<String> orders = new ArrayList<>();
    for (String first : words) {
      List<String> rest = new ArrayList<>(words);
      rest.remove(first);
      orders(rest).forEach(order -> orders.add(first + " " + order));
    }
    return orders;
  }

  /** Adds up the distinct ids of each text. */
  private static long ids(KeywordsQuery query, List<String> texts) {
    return texts.stream()
        .flatMap(text -> query.find(text).stream().flatMap(one -> one.ids().stream()).distinct())
        .count();
  }

  private void stored(List<Keyword> entries, String text) throws IOException {
    StoredList stored = StoredList.of(entries);
    race(
        "a stored list, one text",
        "a new list",
        true,
        n -> FIELD.entries(stored).wholeWords().maxEdits(1).find(text).size(),
        n -> FIELD.entries(entries).wholeWords().maxEdits(1).find(text).size());
  }

  private void race(
      String job,
      String peerName,
      boolean same,
      Timings.Task<Integer> ours,
      Timings.Task<Integer> peer)
      throws IOException {
    Timings.warmUp(seconds / 4, List.of(0), ours);
    Timings.warmUp(seconds / 4, List.of(0), peer);
    List<Timings> times = Timings.race(seconds, List.of(0), List.of(ours, peer));
    Timings first = times.get(0);
    Timings second = times.get(1);
    if (same) {
      first.requireSameResults(second);
    }
    table.row(
        job,
        peerName,
        first.mean(),
        second.mean(),
        second.mean() / first.mean(),
        first.results()[0],
        second.results()[0]);
  }
}
