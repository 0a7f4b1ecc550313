package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.search.WordQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races the top ten of a search box for each keystroke of two words, with all words required. One
 * pair in three has a typo. The peer is what {@code match_bool_prefix} makes: a {@code FuzzyQuery}
 * for the finished word, and a {@code PrefixQuery} for the other, which it neither ranks nor allows
 * a typo.
 */
@Command(name = "bench/run keystrokes")
public final class KeystrokesBench implements Callable<Integer> {
  private static final int PAIRS_PER_TYPO = 3;
  private static final String POPULARITY = "popularity";

  private static final List<Row> ROWS =
      List.of(
          new Row("first word, letter 1", 0, 1, 1),
          new Row("first word, letter 2", 0, 2, 2),
          new Row("first word, letter 3", 0, 3, 3),
          new Row("first word, letters 4 and 5", 0, 4, 5),
          new Row("first word, letters 6 on", 0, 6, Integer.MAX_VALUE),
          new Row("second word, letters 1 to 3", 1, 1, 3),
          new Row("second word, letters 4 on", 1, 4, Integer.MAX_VALUE));

  /** The rows that are also given together, as ranges of the above. */
  private static final List<Part> PARTS =
      List.of(
          new Part("first three letters", 0, 3),
          new Part("rest of the first word", 3, 5),
          new Part("second word", 5, 7));

  @Mixin private RaceOptions race = new RaceOptions();
  @Mixin private Indexes indexes = new Indexes();

  @Option(
      names = "--popularity",
      description = "Give each document a random popularity, by which the peer breaks its ties.")
  private boolean popularity;

  @Option(names = "--on-disk", description = "Keep nothing in the dictionary cache.")
  private boolean onDisk;

  private final DictionaryCache cache = DictionaryCache.of(Long.MAX_VALUE);
  private final WordField field = WordField.of(FIELD, WordsBench.ANALYZER).dictionaryCache(cache);

  /** What has been typed so far. */
  private record Keystroke(TypedWords finished, String unfinished) {}

  private record Row(String name, int word, int fewestLetters, int mostLetters) {
    boolean has(Keystroke typed) {
      int letters = typed.unfinished().length();
      return typed.finished().words().size() == word
          && letters >= fewestLetters
          && letters <= mostLetters;
    }
  }

  private record Part(String name, int fromRow, int toRow) {}

  public static void main(String[] args) {
    Launcher.run(new KeystrokesBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(race.corpus);
    race.announce(corpus);
    Random random = new Random(race.seed);
    List<Keystroke> timed = keystrokes(corpus, random);
    List<Keystroke> others = keystrokes(corpus, random);
    Collections.shuffle(others, random);
    try (Indexes closed = indexes) {
      IndexSearcher searcher = index(closed, corpus).searcher();
      cache.setMaxBytes(onDisk ? 0 : Long.MAX_VALUE);
      long start = Clock.threadNanos();
      cache.loadForSearchBox(searcher.getIndexReader(), FIELD);
      System.out.printf(
          "The cache loaded %d MB in %.1f s%n",
          cache.ramBytesUsed() / 1_000_000, (Clock.threadNanos() - start) / 1e9);
      for (int i = 0; i < timed.size(); i += ROWS.size()) {
        check(searcher, timed.get(i));
      }
      Sort sort =
          new Sort(SortField.FIELD_SCORE, new SortField(POPULARITY, SortField.Type.LONG, true));
      List<Timings.Task<Keystroke>> tasks =
          List.of(
              typed -> searcher.search(ours(typed), 10).scoreDocs.length,
              typed ->
                  (popularity
                          ? searcher.search(peer(typed, true), 10, sort)
                          : searcher.search(peer(typed, true), 10))
                      .scoreDocs
                      .length);
      for (Timings.Task<Keystroke> task : tasks) {
        Timings.warmUp(race.warmUp, others, task);
      }
      report(timed, tasks);
    }
    return 0;
  }

  private Indexes.Index index(Indexes all, Corpus corpus) throws IOException {
    if (!popularity) {
      return WordsBench.index(all, corpus);
    }
    Random random = new Random(1);
    return all.open(
        "words-popularity",
        corpus,
        WordsBench.ANALYZER,
        (document, text) -> {
          document.add(new TextField(FIELD, text, Field.Store.NO));
          // A few documents are very popular, and most hardly at all.
          long sales = (long) Math.pow(1e6, Math.pow(random.nextDouble(), 3));
          document.add(new NumericDocValuesField(POPULARITY, sales));
        });
  }

  /** Throws unless ours has all the peer's hits, and its top ten are those of scoring them all. */
  private void check(IndexSearcher searcher, Keystroke typed) throws IOException {
    Query query = ours(typed);
    // The search box takes no typed word for a typo of another, which the peer does.
    if (typed.finished().words().stream().noneMatch(word -> isNear(word, typed.unfinished()))) {
      TypedWords.requireNoLoss(searcher, query, peer(typed, false));
    }
    TopDocs all = searcher.search(query, new TopScoreDocCollectorManager(10, Integer.MAX_VALUE));
    if (!Arrays.toString(all.scoreDocs)
        .equals(Arrays.toString(searcher.search(query, 10).scoreDocs))) {
      throw new IllegalStateException(query + " prunes one of its best hits");
    }
  }

  private boolean isNear(String word, String other) {
    return !field.match(word).find(other).isEmpty();
  }

  private void report(List<Keystroke> timed, List<Timings.Task<Keystroke>> tasks)
      throws IOException {
    Table table = new Table("keystrokes", "count", "ms", "p99", "peer", "p99", "ratio");
    int[] counts = new int[ROWS.size()];
    double[][] totals = new double[ROWS.size()][2];
    for (int i = 0; i < ROWS.size(); i++) {
      List<Keystroke> row = timed.stream().filter(ROWS.get(i)::has).toList();
      if (!row.isEmpty()) {
        List<Timings> times = Timings.race(race.seconds, row, tasks);
        Timings ours = times.get(0);
        Timings peer = times.get(1);
        table.row(
            ROWS.get(i).name(),
            row.size(),
            ours.mean(),
            ours.p99(),
            peer.mean(),
            peer.p99(),
            peer.mean() / ours.mean());
        counts[i] = row.size();
        totals[i] = new double[] {ours.mean() * row.size(), peer.mean() * row.size()};
      }
    }
    for (Part part : PARTS) {
      int count = 0;
      double ours = 0;
      double peer = 0;
      for (int i = part.fromRow(); i < part.toRow(); i++) {
        count += counts[i];
        ours += totals[i][0];
        peer += totals[i][1];
      }
      table.row(part.name(), count, ours / count, "", peer / count, "", peer / ours);
    }
    table.print("The top ten at each keystroke; a ratio is the peer's mean time over ours");
  }

  private List<Keystroke> keystrokes(Corpus corpus, Random random) {
    List<Keystroke> all = new ArrayList<>();
    for (TypedWords whole :
        TypedWords.cut(corpus, WordsBench.ANALYZER, 2, race.queries, PAIRS_PER_TYPO, random)) {
      for (int word = 0; word < whole.words().size(); word++) {
        TypedWords finished = new TypedWords(whole.words().subList(0, word), whole.source());
        for (int end = 1; end <= whole.words().get(word).length(); end++) {
          all.add(new Keystroke(finished, whole.words().get(word).substring(0, end)));
        }
      }
    }
    return all;
  }

  private Query ours(Keystroke typed) {
    WordQuery query =
        field.searchBox(typed.finished().text() + " " + typed.unfinished()).allWords();
    return popularity ? query.popularity(DoubleValuesSource.fromLongField(POPULARITY)) : query;
  }

  private static Query peer(Keystroke typed, boolean ranked) {
    Query start = new PrefixQuery(new Term(FIELD, typed.unfinished()));
    return typed.finished().words().isEmpty()
        ? start
        : new BooleanQuery.Builder()
            .add(typed.finished().fuzzyTerms(Occur.MUST, ranked), Occur.MUST)
            .add(start, Occur.MUST)
            .build();
  }
}
