package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.monitor.MatchingQueries;
import org.apache.lucene.monitor.Monitor;
import org.apache.lucene.monitor.MonitorQuery;
import org.apache.lucene.monitor.Presearcher;
import org.apache.lucene.monitor.QueryMatch;
import org.apache.lucene.monitor.TermFilteredPresearcher;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.match.word.Token;
import org.gramsieve.monitor.SievePresearcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Races alerts with typos, under {@link SievePresearcher}, against the same phrases as exact alerts
 * under Lucene's presearcher. An alert is two or three neighbouring words of the corpus: a phrase
 * of words, or a pattern with two edits.
 */
@Command(name = "bench/run alerts")
public final class AlertsBench implements Callable<Integer> {
  private static final int PAGE_LENGTH = 6000;

  /** The rows take turns, so that a slow spell of the machine falls on all. */
  private static final int PAGES_A_TURN = 50;

  /** Alerts are mostly names, so no word of one is shorter. */
  private static final int MIN_WORD_LENGTH = 4;

  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  private String corpus = Corpus.EUROPARL;

  @Option(names = "--alerts", description = "How many alerts there are.")
  private int alerts = 5000;

  @Option(
      names = "--pages",
      description = "How many pages are timed. The warm-up repeats as many others.")
  private int pages = 1000;

  @Option(names = "--checked", description = "On how many pages all alerts are run, as a check.")
  private int checked = 2;

  @Option(names = "--rows", split = ",", description = "Of words and approximate.")
  private List<String> rows = List.of("words", "approximate");

  @Option(names = "--warm-up", description = "How many pages each row gets before it is timed.")
  private int warmUp = 10_000;

  private final List<String> texts = new ArrayList<>();
  private final List<String> phrases = new ArrayList<>();

  /** A kind of alert, with its monitor. */
  private record Row(
      String name,
      Monitor monitor,
      Function<String, Query> query,
      BiConsumer<Document, String> filler) {
    Document document(String text) {
      Document document = new Document();
      filler.accept(document, text);
      return document;
    }

    MatchingQueries<QueryMatch> match(String text) throws IOException {
      MatchingQueries<QueryMatch> found = monitor.match(document(text), QueryMatch.SIMPLE_MATCHER);
      if (!found.getErrors().isEmpty()) {
        throw new IllegalStateException("alerts failed: " + found.getErrors());
      }
      return found;
    }
  }

  public static void main(String[] args) {
    Launcher.run(new AlertsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    cut(Corpus.load(corpus).texts());
    List<Row> all = new ArrayList<>(List.of(row("PhraseQuery")));
    for (String name : rows) {
      all.add(row(name));
    }
    for (Row row : all) {
      for (int page = 0; page < warmUp; page++) {
        Timings.sink = row.match(texts.get(pages + page % pages)).getMatchCount();
      }
    }
    // No timed page has been seen before, since the presearcher remembers words.
    long[] nanos = new long[all.size()];
    double[] run = new double[all.size()];
    double[] hits = new double[all.size()];
    for (int first = 0; first < pages; first += PAGES_A_TURN) {
      for (int i = 0; i < all.size(); i++) {
        long start = Clock.threadNanos();
        for (String text : texts.subList(first, Math.min(pages, first + PAGES_A_TURN))) {
          MatchingQueries<QueryMatch> found = all.get(i).match(text);
          run[i] += found.getQueriesRun();
          hits[i] += found.getMatchCount();
        }
        nanos[i] += Clock.threadNanos() - start;
      }
    }
    Table table = new Table("alerts", "ms a page", "ratio", "alerts run a page", "hits a page");
    for (int i = 0; i < all.size(); i++) {
      Row row = all.get(i);
      check(row, texts.subList(0, checked));
      row.monitor().close();
      table.row(
          row.name(),
          nanos[i] / 1e6 / pages,
          (double) nanos[0] / nanos[i],
          run[i] / pages,
          hits[i] / pages);
    }
    table.print(alerts + " alerts; a ratio is the time of the exact phrases over the row's");
    return 0;
  }

  private Row row(String name) throws IOException {
    SieveField sieve = SieveField.of(FIELD);
    WordField words = WordField.of(FIELD);
    Function<String, Query> query =
        switch (name) {
          case "PhraseQuery" -> phrase -> new PhraseQuery(FIELD, phrase.split(" ", -1));
          case "words" -> phrase -> words.match(phrase).phrase(0);
          case "approximate" -> phrase -> sieve.approximate(phrase, 2);
          default -> throw new IllegalArgumentException("no row is named " + name);
        };
    Presearcher presearcher =
        name.equals("PhraseQuery") ? new TermFilteredPresearcher() : new SievePresearcher();
    Monitor monitor = new Monitor(WordsBench.ANALYZER, presearcher);
    monitor.register(
        IntStream.range(0, alerts)
            .mapToObj(id -> new MonitorQuery(Integer.toString(id), query.apply(phrases.get(id))))
            .toList());
    return new Row(
        name,
        monitor,
        query,
        name.equals("approximate")
            ? sieve::addTextTo
            : (document, text) -> document.add(new TextField(FIELD, text, Field.Store.NO)));
  }

  /** The monitor must report just the alerts that match when each is run. */
  private void check(Row row, List<String> some) throws IOException {
    for (String text : some) {
      MatchingQueries<QueryMatch> found = row.match(text);
      IndexSearcher page =
          MemoryIndex.fromDocument(row.document(text), WordsBench.ANALYZER).createSearcher();
      for (int id = 0; id < alerts; id++) {
        Query alert = row.query().apply(phrases.get(id));
        if ((page.count(alert) > 0) != (found.matches(Integer.toString(id)) != null)) {
          throw new IllegalStateException("the monitor is wrong about " + alert);
        }
      }
    }
  }

  private void cut(List<String> all) {
    Random random = new Random(1);
    StringBuilder page = new StringBuilder();
    for (int doc = 0; texts.size() < 2 * pages; doc++) {
      if (doc == all.size()) {
        throw new IllegalArgumentException(corpus + " is too short; give fewer --pages");
      }
      if (page.append(all.get(doc)).append('\n').length() >= PAGE_LENGTH) {
        texts.add(page.substring(0, PAGE_LENGTH));
        page.setLength(0);
      }
    }
    while (phrases.size() < alerts) {
      String text = all.get(random.nextInt(all.size()));
      List<Token> tokens = Token.analyze(WordsBench.ANALYZER, FIELD, List.of(text), term -> true);
      int count = 2 + phrases.size() % 2;
      List<String> words =
          tokens.stream()
              .skip(random.nextInt(tokens.size() + 1))
              .limit(count)
              .map(token -> token.term().utf8ToString())
              .filter(word -> word.length() >= MIN_WORD_LENGTH)
              .toList();
      if (words.size() == count) {
        phrases.add(String.join(" ", words));
      }
    }
  }
}
