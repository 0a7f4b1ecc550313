package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.gramsieve.SieveField;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.SieveQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times {@code all} beside a Boolean query of its parts, which does not ask where they stand. Then
 * times the top ten by relevance, with pruning and without.
 */
@Command(name = "bench/run near")
public final class NearBench implements Callable<Integer> {
  private static final SieveField FIELD = SieveField.of(Peers.FIELD);
  private static final Pattern WORD = Pattern.compile("(?<!\\p{L})\\p{L}{7,10}(?!\\p{L})");
  private static final int PHRASE = 14;
  private static final int WITHIN = 80;
  private static final int MAX_TRIES = 1_000_000;

  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Option(names = "--edits", split = ",", description = "The edits of each row.")
  private List<Integer> edits = List.of(0, 1, 2);

  /** Two phrases that stand near each other in a random document, and a word of it. */
  private record Sample(String first, String second, String word) {}

  public static void main(String[] args) {
    Launcher.run(new NearBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(options.corpus);
    options.announce(corpus);
    try (indexes) {
      IndexSearcher searcher = Peers.sieveIndex(indexes, corpus, "gramsieve", FIELD).searcher();
      Table near = new Table("edits", "all, within 80", "Boolean", "ratio", "hits", "its hits");
      Table ranked =
          new Table("edits", "pruned", "complete", "ratio", "top ten by closeness", "hits");
      for (int k : edits) {
        List<Timings> both =
            race(
                corpus,
                List.of(s -> searcher.count(all(s, k)), s -> searcher.count(conjunction(s, k))));
        Timings own = both.get(0);
        Timings other = both.get(1);
        near.row(
            k,
            own.mean(),
            other.mean(),
            own.mean() / other.mean(),
            own.meanResult(),
            other.meanResult());
        addRanking(ranked, corpus, searcher, k);
      }
      near.print("Mean milliseconds to count the hits of two phrases of 14 characters");
      ranked.print("Mean milliseconds for the top ten by relevance, of a word of 7 to 10 letters");
    }
    return 0;
  }

  private void addRanking(Table table, Corpus corpus, IndexSearcher searcher, int k)
      throws IOException {
    TopScoreDocCollectorManager everyHit = new TopScoreDocCollectorManager(10, Integer.MAX_VALUE);
    List<Timings> times =
        race(
            corpus,
            List.of(
                s -> digest(searcher.search(query(s.word, k).byRelevance(), 10)),
                s -> digest(searcher.search(query(s.word, k).byRelevance(), everyHit)),
                s -> digest(searcher.search(query(s.word, k), 10))));
    times.get(0).requireSameResults(times.get(1));
    double hits = 0;
    for (Sample sample : cut(corpus, options.seed)) {
      hits += searcher.count(query(sample.word, k));
    }
    double pruned = times.get(0).mean();
    double complete = times.get(1).mean();
    table.row(k, pruned, complete, complete / pruned, times.get(2).mean(), hits / options.queries);
  }

  private List<Timings> race(Corpus corpus, List<Timings.Task<Sample>> tasks) throws IOException {
    for (Timings.Task<Sample> task : tasks) {
      Timings.warmUp(options.warmUp, cut(corpus, ~options.seed), task);
    }
    return Timings.race(options.seconds, cut(corpus, options.seed), tasks);
  }

  private static long digest(TopDocs top) {
    long digest = 0;
    for (ScoreDoc hit : top.scoreDocs) {
      digest = 31 * (31 * digest + hit.doc) + Float.floatToIntBits(hit.score);
    }
    return digest;
  }

  private static SieveQuery query(String text, int k) {
    return k == 0 ? FIELD.contains(text) : FIELD.approximate(text, k);
  }

  private static AllQuery all(Sample sample, int k) {
    return FIELD.all(query(sample.first, k), query(sample.second, k)).within(WITHIN);
  }

  private static Query conjunction(Sample sample, int k) {
    return new BooleanQuery.Builder()
        .add(query(sample.first, k), Occur.MUST)
        .add(query(sample.second, k), Occur.MUST)
        .build();
  }

  private List<Sample> cut(Corpus corpus, long seed) {
    Random random = new Random(seed);
    List<Sample> samples = new ArrayList<>();
    for (int tries = 0; samples.size() < options.queries; tries++) {
      if (tries > MAX_TRIES) {
        throw new IllegalArgumentException(corpus.name() + " has too few long texts");
      }
      String text = QueryCutter.fold(corpus.texts().get(random.nextInt(corpus.texts().size())));
      int[] characters = text.codePoints().toArray();
      int first = random.nextInt(characters.length + 1);
      int second = first + PHRASE + random.nextInt(WITHIN);
      Matcher word = WORD.matcher(text);
      if (second + PHRASE <= characters.length && word.find(first)) {
        samples.add(
            new Sample(
                new String(characters, first, PHRASE),
                new String(characters, second, PHRASE),
                word.group()));
      }
    }
    return samples;
  }
}
