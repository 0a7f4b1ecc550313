package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.monitor.MatchingQueries;
import org.apache.lucene.monitor.Monitor;
import org.apache.lucene.monitor.MonitorQuery;
import org.apache.lucene.monitor.Presearcher;
import org.apache.lucene.monitor.QueryMatch;
import org.apache.lucene.monitor.TermFilteredPresearcher;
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
 * under Lucene's presearcher. An alert is two or three neighbouring words of the corpus.
 */
@Command(name = "bench/run alerts")
public final class AlertsBench implements Callable<Integer> {
  private static final int PAGE_LENGTH = 6000;

  /** Alerts are mostly names, so no word of one is shorter. */
  private static final int MIN_WORD_LENGTH = 4;

  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  private String corpus = Corpus.EUROPARL;

  @Option(names = "--alerts", description = "How many alerts there are.")
  private int alerts = 5000;

  @Option(names = "--pages", description = "How many pages are timed, after as many to warm up.")
  private int pages = 50;

  private final List<String> texts = new ArrayList<>();
  private final List<String> phrases = new ArrayList<>();

  /** What the timed pages took, and each hit as its page and alert. */
  private record Run(double millis, double alertsRun, Set<String> hits) {}

  public static void main(String[] args) {
    Launcher.run(new AlertsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    cut(Corpus.load(corpus).texts());
    SieveField sieve = SieveField.of(FIELD);
    BiConsumer<Document, String> asText =
        (document, text) -> document.add(new TextField(FIELD, text, Field.Store.NO));
    Run exact =
        run(
            new TermFilteredPresearcher(),
            phrase -> new PhraseQuery(FIELD, phrase.split(" ", -1)),
            asText);
    Run words =
        run(new SievePresearcher(), phrase -> WordField.of(FIELD).match(phrase).phrase(0), asText);
    Run near = run(new SievePresearcher(), phrase -> sieve.approximate(phrase, 2), sieve::addTo);
    if (!words.hits().containsAll(exact.hits())) {
      throw new IllegalStateException("the word phrases miss a hit of the exact ones");
    }
    Table table = new Table("alerts", "ms a page", "ratio", "alerts run a page", "hits");
    List<String> names = List.of("PhraseQuery", "word phrases", "approximate, k=2");
    List<Run> runs = List.of(exact, words, near);
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      table.row(
          names.get(i),
          run.millis(),
          exact.millis() / run.millis(),
          run.alertsRun(),
          run.hits().size());
    }
    table.print(alerts + " alerts; a ratio is the time of the exact phrases over the row's");
    return 0;
  }

  private void cut(List<String> all) {
    Random random = new Random(1);
    while (texts.size() < 2 * pages) {
      StringBuilder page = new StringBuilder();
      for (int doc = random.nextInt(all.size()); page.length() < PAGE_LENGTH; doc++) {
        page.append(all.get(doc % all.size())).append('\n');
      }
      texts.add(page.substring(0, PAGE_LENGTH));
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

  private Run run(
      Presearcher presearcher, Function<String, Query> query, BiConsumer<Document, String> filler)
      throws IOException {
    try (Monitor monitor = new Monitor(WordsBench.ANALYZER, presearcher)) {
      monitor.register(
          IntStream.range(0, alerts)
              .mapToObj(id -> new MonitorQuery(Integer.toString(id), query.apply(phrases.get(id))))
              .toList());
      Set<String> hits = new HashSet<>();
      long alertsRun = 0;
      long nanos = 0;
      for (int page = 0; page < texts.size(); page++) {
        long start = Clock.threadNanos();
        Document document = new Document();
        filler.accept(document, texts.get(page));
        MatchingQueries<QueryMatch> found = monitor.match(document, QueryMatch.SIMPLE_MATCHER);
        if (!found.getErrors().isEmpty()) {
          throw new IllegalStateException("alerts failed: " + found.getErrors());
        }
        if (page >= pages) {
          nanos += Clock.threadNanos() - start;
          alertsRun += found.getQueriesRun();
          for (QueryMatch match : found.getMatches()) {
            hits.add(page + " " + match.getQueryId());
          }
        }
      }
      return new Run(nanos / 1e6 / pages, (double) alertsRun / pages, hits);
    }
  }
}
