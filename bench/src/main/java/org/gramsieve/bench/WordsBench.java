package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.WordQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races word queries against Lucene's fuzzy terms and fuzzy phrases, on one index and with the same
 * edits a word. For a count, the peer runs with its cap on forms and without, and the faster
 * counts.
 *
 * <p>No query is timed twice. One that is repeated finds its terms and postings in the processor's
 * caches, which helps the side that does little else, and which a user's queries seldom do.
 */
@Command(name = "bench/run words")
public final class WordsBench implements Callable<Integer> {
  static final Analyzer ANALYZER = new SieveAnalyzer();

  @Mixin private RaceOptions race = new RaceOptions();
  @Mixin private Indexes indexes = new Indexes();

  @Option(
      names = "--rows",
      split = ",",
      description = "Each is any, all or phrase, and a number of words.")
  private List<String> rows = List.of("any1", "any2", "any4", "all2", "all4", "phrase2", "phrase4");

  @Option(names = "--on-disk", description = "Keep no dictionary on the heap.")
  private boolean onDisk;

  @Option(names = "--alone", description = "Neither check nor time the peer, as for a profile.")
  private boolean alone;

  @Option(names = "--repeat", description = "Time the same queries again and again, as a contrast.")
  private boolean repeat;

  private final DictionaryCache cache = DictionaryCache.of(Long.MAX_VALUE);
  private final WordField field = WordField.of(FIELD).dictionaryCache(cache);

  public static void main(String[] args) {
    Launcher.run(new WordsBench(), args);
  }

  static Indexes.Index index(Indexes indexes, Corpus corpus) throws IOException {
    return indexes.open(
        "words",
        corpus,
        ANALYZER,
        (document, text) -> document.add(new TextField(FIELD, text, Field.Store.NO)));
  }

  /**
   * A row's queries for the check and the warm-up, and the tasks that run them: ours first, and
   * then the peer's.
   */
  private record Row(
      String name,
      int length,
      List<TypedWords> others,
      List<Timings.Task<TypedWords>> top,
      List<Timings.Task<TypedWords>> count) {}

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(race.corpus);
    race.announce(corpus);
    try (Indexes closed = indexes) {
      IndexSearcher searcher = index(closed, corpus).searcher();
      cache.setMaxBytes(onDisk ? 0 : Long.MAX_VALUE);
      cache.load(searcher.getIndexReader(), FIELD);
      Random random = new Random(race.seed);
      List<Row> all = new ArrayList<>();
      for (String name : rows) {
        int length = Integer.parseInt(name.replaceAll("\\D", ""));
        List<TypedWords> cut = TypedWords.cut(corpus, ANALYZER, length, race.queries, random);
        if (cut.size() == race.queries) {
          all.add(row(name, length, cut, searcher));
        }
      }
      for (Row row : all) {
        for (List<Timings.Task<TypedWords>> tasks : List.of(row.top(), row.count())) {
          for (Timings.Task<TypedWords> task : tasks) {
            Timings.warmUp(race.warmUp, row.others(), task);
          }
        }
      }
      Table table =
          new Table(
              "row",
              "top ten, ms",
              "peer",
              "ratio",
              "count, ms",
              "peer",
              "ratio",
              "hits",
              "peer's hits");
      for (Row row : all) {
        Supplier<List<TypedWords>> fresh =
            () -> TypedWords.cut(corpus, ANALYZER, row.length(), race.queries, random);
        List<Timings> top = time(fresh, row.top());
        List<Timings> count = time(fresh, row.count());
        table.row(
            row.name(),
            top.get(0).mean(),
            fastestPeer(top),
            fastestPeer(top) / top.get(0).mean(),
            count.get(0).mean(),
            fastestPeer(count),
            fastestPeer(count) / count.get(0).mean(),
            count.get(0).meanResult(),
            count.get(count.size() - 1).meanResult());
      }
      table.print(
          "Word queries, with "
              + cache.ramBytesUsed() / 1_000_000
              + " MB on the heap; a ratio is the peer's mean time over ours");
    }
    return 0;
  }

  /** The tasks take turns on each set of new queries, until the seconds are spent. */
  private List<Timings> time(Supplier<List<TypedWords>> fresh, List<Timings.Task<TypedWords>> tasks)
      throws IOException {
    if (repeat) {
      return Timings.race(race.seconds, fresh.get(), tasks);
    }
    List<List<Timings>> rounds = new ArrayList<>();
    long start = System.nanoTime();
    do {
      rounds.add(Timings.race(0, fresh.get(), tasks));
    } while (Timings.secondsSince(start) < race.seconds * tasks.size());
    return IntStream.range(0, tasks.size())
        .mapToObj(
            task ->
                new Timings(
                    rounds.stream()
                        .flatMapToDouble(one -> Arrays.stream(one.get(task).millis()))
                        .toArray(),
                    rounds.stream()
                        .flatMapToLong(one -> Arrays.stream(one.get(task).results()))
                        .toArray()))
        .toList();
  }

  private static double fastestPeer(List<Timings> timings) {
    return timings.stream().skip(1).mapToDouble(Timings::mean).min().orElse(Double.NaN);
  }

  private Row row(String name, int length, List<TypedWords> cut, IndexSearcher searcher)
      throws IOException {
    String kind = name.replaceAll("\\d", "");
    Occur occur = kind.equals("any") ? Occur.SHOULD : Occur.MUST;
    Function<TypedWords, WordQuery> ours =
        switch (kind) {
          case "any" -> typed -> field.match(typed.text());
          case "all" -> typed -> field.match(typed.text()).allWords();
          case "phrase" -> typed -> field.match(typed.text()).phrase(0);
          default -> throw new IllegalArgumentException("no row is named " + name);
        };
    List<Function<TypedWords, Query>> peers =
        kind.equals("phrase")
            ? List.of(TypedWords::fuzzyPhrase)
            : List.of(
                typed -> typed.fuzzyTerms(occur, true), typed -> typed.fuzzyTerms(occur, false));
    List<Timings.Task<TypedWords>> top = new ArrayList<>();
    List<Timings.Task<TypedWords>> count = new ArrayList<>();
    top.add(typed -> searcher.search(ours.apply(typed), 10).scoreDocs.length);
    count.add(typed -> searcher.count(ours.apply(typed)));
    if (!alone) {
      top.add(typed -> searcher.search(peers.get(0).apply(typed), 10).scoreDocs.length);
      peers.forEach(peer -> count.add(typed -> searcher.count(peer.apply(typed))));
      for (TypedWords typed : cut) {
        check(searcher, ours.apply(typed), peers.get(peers.size() - 1).apply(typed), typed);
      }
    }
    return new Row(name, length, cut, top, count);
  }

  /** Ours must find its source and all that the peer does. */
  private void check(IndexSearcher searcher, Query ours, Query peer, TypedWords typed)
      throws IOException {
    TypedWords.requireNoLoss(searcher, ours, peer);
    if (indexes.isLive(typed.source()) && !searcher.explain(ours, typed.source()).isMatch()) {
      throw new IllegalStateException(ours + " misses a document");
    }
  }
}
