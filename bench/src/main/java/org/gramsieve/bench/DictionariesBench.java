package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;
import static org.gramsieve.bench.WordsBench.ANALYZER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.gramsieve.search.dictionary.PieceIndex;
import org.gramsieve.search.words.FieldSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races the top ten for one mistyped word against {@code FuzzyQuery} where the dictionary cache has
 * the most to do: under steady refreshes, on a cold reader, and on a huge dictionary.
 */
@Command(name = "bench/run dictionaries")
public final class DictionariesBench implements Callable<Integer> {
  private static final int SEGMENTS = 20;
  private static final int MAX_REFRESHED_CHARACTERS = 20_000_000;
  private static final int REFRESHES = 40;
  private static final int QUERIES_PER_REFRESH = 10;
  private static final int COLD_READERS = 9;
  private static final int WORDS_PER_DOCUMENT = 100;

  /** Each letter about as often as English has it. */
  private static final String LETTERS =
      "eeeeeeeeeeeetttttttttaaaaaaaaoooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddllllcccuuummwwffggyyppbvkjxqz";

  @Mixin private RaceOptions race = new RaceOptions();
  @Mixin private Indexes indexes = new Indexes();

  @Option(names = "--terms", description = "How many words to make up for the huge dictionary.")
  private int madeUpTerms = 10_000_000;

  /** A cache's store, which unlike the cache tells whether a dictionary is loaded. */
  private final DictionaryStore store =
      new DictionaryStore(Long.MAX_VALUE, bytes -> true, bytes -> {});

  public static void main(String[] args) {
    Launcher.run(new DictionariesBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(race.corpus);
    race.announce(corpus);
    Table loaded =
        new Table("dictionary", "terms", "heap, MB", "load, s", "ms", "on disk", "peer", "ratio");
    Table cold =
        new Table(
            "dictionary", "first, ms", "peer", "queries until loaded", "their mean, ms", "slowest");
    try (Indexes closed = indexes) {
      for (Corpus each : List.of(corpus, madeUp())) {
        Indexes.Index index = WordsBench.index(closed, each);
        List<TypedWords> queries = cut(each, race.seed);
        raceLoaded(each, index.searcher(), queries, loaded);
        raceCold(each.name(), index.reader().directory(), queries, cold);
      }
    }
    loaded.print("A loaded dictionary; a ratio is the peer's mean time over ours");
    cold.print("A reader that has just been opened");
    raceRefreshed(
        corpus.first(
            (int)
                Math.min(
                    corpus.texts().size(),
                    (long) MAX_REFRESHED_CHARACTERS
                        * corpus.texts().size()
                        / corpus.characters())));
    return 0;
  }

  private List<TypedWords> cut(Corpus corpus, long seed) {
    return TypedWords.cut(corpus, ANALYZER, 1, race.queries, new Random(seed));
  }

  /** Returns words of 8 to 14 random letters, nearly all of which differ. */
  private Corpus madeUp() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> texts = new ArrayList<>();
    while (texts.size() < madeUpTerms / WORDS_PER_DOCUMENT) {
      StringBuilder text = new StringBuilder();
      for (int word = 0; word < WORDS_PER_DOCUMENT; word++) {
        for (int left = random.nextInt(8, 15); left > 0; left--) {
          text.append(LETTERS.charAt(random.nextInt(LETTERS.length())));
        }
        text.append(' ');
      }
      texts.add(text.toString());
    }
    return new Corpus("made-up", texts);
  }

  private Query query(TypedWords typed) {
    return new WordQuery(List.of(new FieldSpec(FIELD, ANALYZER, 1, store)), typed.text());
  }

  private Timings.Task<TypedWords> ours(IndexSearcher searcher) {
    return typed -> searcher.search(query(typed), 10).scoreDocs.length;
  }

  private static Timings.Task<TypedWords> peer(IndexSearcher searcher) {
    return typed -> searcher.search(typed.fuzzyTerms(Occur.SHOULD, true), 10).scoreDocs.length;
  }

  private static IndexSearcher searcher(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Does this many steps of loading in each segment, and returns whether all are loaded. */
  private boolean load(IndexReader reader, int steps) throws IOException {
    boolean all = true;
    for (LeafReaderContext segment : reader.leaves()) {
      all &= store.get(segment.reader(), FIELD, PieceIndex.KIND, steps, /* wait= */ true) != null;
    }
    return all;
  }

  private void raceLoaded(
      Corpus corpus, IndexSearcher searcher, List<TypedWords> queries, Table table)
      throws IOException {
    List<TypedWords> others = cut(corpus, race.seed + 1);
    store.setMaxBytes(0);
    Timings.warmUp(race.warmUp, others, ours(searcher));
    Timings onDisk = Timings.measure(race.seconds, queries, ours(searcher));
    store.setMaxBytes(Long.MAX_VALUE);
    long start = System.nanoTime();
    if (!load(searcher.getIndexReader(), Integer.MAX_VALUE)) {
      throw new IllegalStateException("the dictionary of " + corpus.name() + " is too large");
    }
    double seconds = Timings.secondsSince(start);
    for (TypedWords typed : queries) {
      TypedWords.requireNoLoss(searcher, query(typed), typed.fuzzyTerms(Occur.SHOULD, false));
    }
    Timings.warmUp(race.warmUp, others, ours(searcher));
    Timings.warmUp(race.warmUp, others, peer(searcher));
    List<Timings> times =
        Timings.race(race.seconds, queries, List.of(ours(searcher), peer(searcher)));
    times.get(0).requireSameResults(onDisk);
    long terms = 0;
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      terms += Terms.getTerms(segment.reader(), FIELD).size();
    }
    table.row(
        corpus.name(),
        terms,
        store.usedBytes() / 1e6,
        seconds,
        times.get(0).mean(),
        onDisk.mean(),
        times.get(1).mean(),
        times.get(1).mean() / times.get(0).mean());
    store.clear();
  }

  private void raceCold(String name, Directory directory, List<TypedWords> queries, Table table)
      throws IOException {
    DoubleSummaryStatistics first = new DoubleSummaryStatistics();
    DoubleSummaryStatistics peersFirst = new DoubleSummaryStatistics();
    for (int i = 0; i < 2 * COLD_READERS; i++) {
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        TypedWords typed = queries.get(i / 2 % queries.size());
        boolean isOurs = i % 2 == i / 2 % 2;
        (isOurs ? first : peersFirst)
            .accept(millis(isOurs ? ours(searcher(reader)) : peer(searcher(reader)), typed));
      }
    }
    DoubleSummaryStatistics loading = new DoubleSummaryStatistics();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      do {
        loading.accept(
            millis(
                ours(searcher(reader)), queries.get((int) (loading.getCount() % queries.size()))));
      } while (!load(reader, 0));
    }
    table.row(
        name,
        first.getAverage(),
        peersFirst.getAverage(),
        loading.getCount(),
        loading.getAverage(),
        loading.getMax());
  }

  private static double millis(Timings.Task<TypedWords> task, TypedWords typed) throws IOException {
    return Timings.measure(0, List.of(typed), task).mean();
  }

  /** Each refresh replaces one document in 200. The new segments merge, and the old ones stay. */
  private void raceRefreshed(Corpus corpus) throws IOException {
    int docs = corpus.texts().size();
    LogDocMergePolicy smallOnly = new LogDocMergePolicy();
    smallOnly.setMaxMergeDocs(Math.max(1, docs / SEGMENTS / 2));
    IndexWriterConfig config =
        new IndexWriterConfig(ANALYZER)
            .setMergePolicy(smallOnly)
            .setMergeScheduler(new SerialMergeScheduler())
            .setMaxBufferedDocs(Math.max(2, (docs + SEGMENTS - 1) / SEGMENTS))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    Random random = new Random(race.seed);
    List<TypedWords> queries =
        TypedWords.cut(corpus, ANALYZER, 1, REFRESHES * QUERIES_PER_REFRESH, random);
    Timings ours = new Timings(new double[queries.size()], new long[0]);
    Timings peer = new Timings(new double[queries.size()], new long[0]);
    double segments = 0;
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < docs; doc++) {
        put(writer, corpus, doc);
      }
      try (ReaderManager readers = new ReaderManager(writer)) {
        for (int i = 0; i < queries.size(); i++) {
          for (int left = i % QUERIES_PER_REFRESH == 0 ? docs / 200 : 0; left > 0; left--) {
            put(writer, corpus, random.nextInt(docs));
          }
          readers.maybeRefreshBlocking();
          DirectoryReader reader = readers.acquire();
          try {
            IndexSearcher searcher = searcher(reader);
            TypedWords typed = queries.get(i);
            ours.millis()[i] = millis(ours(searcher), typed);
            peer.millis()[i] = millis(peer(searcher), typed);
            segments += reader.leaves().size();
          } finally {
            readers.release(reader);
          }
        }
      }
    }
    new Table("characters", "mean segments", "ms", "p99", "peer", "p99", "ratio")
        .row(
            corpus.characters(),
            segments / queries.size(),
            ours.mean(),
            ours.p99(),
            peer.mean(),
            peer.p99(),
            peer.mean() / ours.mean())
        .print("A refresh every " + QUERIES_PER_REFRESH + " queries, from an empty cache");
  }

  private static void put(IndexWriter writer, Corpus corpus, int doc) throws IOException {
    Term id = new Term("id", Integer.toString(doc));
    writer.updateDocument(
        id,
        List.of(
            new StringField(id.field(), id.text(), Field.Store.NO),
            new TextField(FIELD, corpus.texts().get(doc), Field.Store.NO)));
  }
}
