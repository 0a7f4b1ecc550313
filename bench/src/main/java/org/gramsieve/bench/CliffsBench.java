package org.gramsieve.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.SieveField;
import org.gramsieve.bench.QueryCutter.Sample;
import org.gramsieve.bench.QueryShape.Unit;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times searches that could easily be far slower than a similar one, beside that one. */
@Command(name = "bench/run cliffs")
public final class CliffsBench implements Callable<Integer> {
  private static final SieveField FIELD = SieveField.of(Peers.FIELD);
  private static final int NAMES = 1_000_000;
  private static final int NAMES_PER_OWNER = 12;
  private static final int PARTITIONS = 8;

  private enum Case {
    NOISY,
    FILTER,
    DENSE,
    HUGE
  }

  @Mixin private final Indexes indexes = new Indexes();

  @Option(names = "--cases", split = ",", description = "Any of noisy, filter, dense and huge.")
  private List<Case> cases = List.of(Case.values());

  @Option(names = "--names", description = "A JSON Lines file of names, for filter and dense.")
  private @Nullable String names;

  @Option(names = "--seconds", description = "Seconds to warm up, and to time, each figure.")
  private double seconds = 1;

  private final Table table = new Table("search", "ms", "beside", "ms", "ratio");

  public static void main(String[] args) {
    Launcher.run(new CliffsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    if (names == null && (cases.contains(Case.FILTER) || cases.contains(Case.DENSE))) {
      System.err.println("filter and dense need --names FILE; or give --cases noisy,huge");
      return 2;
    }
    try (indexes) {
      Corpus europarl = Corpus.load(Corpus.EUROPARL);
      if (cases.contains(Case.NOISY)) {
        noisyPatterns(europarl);
      }
      if (names != null) {
        Corpus corpus = Corpus.load(names).first(NAMES);
        IndexSearcher searcher = ownedNames(corpus);
        if (cases.contains(Case.FILTER)) {
          sparseFilter(corpus, searcher);
        }
        if (cases.contains(Case.DENSE)) {
          denseHits(searcher);
        }
      }
      table.print("Mean times; of the top ten, unless a row says otherwise");
      if (cases.contains(Case.HUGE)) {
        hugeNeighbour(europarl);
      }
    }
    return 0;
  }

  private <T> void compare(
      List<T> inputs, String name, Timings.Task<T> task, String otherName, Timings.Task<T> other)
      throws IOException {
    Timings.warmUp(seconds, inputs, task);
    Timings.warmUp(seconds, inputs, other);
    List<Timings> both = Timings.race(seconds, inputs, List.of(task, other));
    double own = both.get(0).mean();
    table.row(name, own, otherName, both.get(1).mean(), own / both.get(1).mean());
  }

  private static <T> Timings.Task<T> topTen(IndexSearcher searcher, Function<T, Query> query) {
    return input -> searcher.search(query.apply(input), 10).scoreDocs.length;
  }

  /** The short pattern is the start of the long one. Replacing letters keeps the lengths. */
  private void noisyPatterns(Corpus corpus) throws IOException {
    IndexSearcher searcher = Peers.sieveIndex(indexes, corpus, "gramsieve", FIELD).searcher();
    QueryCutter cutter = new QueryCutter(corpus, indexes::isLive);
    for (QueryShape shape : QueryShape.parse(List.of("exact65k20", "exact200k50"))) {
      compare(
          cutter.cut(shape, Metric.HAMMING, 8, 1).stream().map(Sample::pattern).toList(),
          shape.length() + " characters, k=" + shape.edits(),
          topTen(searcher, pattern -> shape.query(FIELD, pattern)),
          "64 characters, k=20",
          topTen(
              searcher, p -> FIELD.approximate(p.substring(0, p.offsetByCodePoints(0, 64)), 20)));
    }
    for (QueryShape shape : QueryShape.parse(List.of("exact30k6", "exact200k40"))) {
      compare(
          cutter.cut(shape, Metric.HAMMING, 8, 1).stream().map(Sample::pattern).toList(),
          "a keyword of " + shape.length() + " characters, k=" + shape.edits(),
          topTen(searcher, pattern -> FIELD.keywords(List.of(pattern)).maxEdits(shape.edits())),
          "approximate",
          topTen(searcher, pattern -> shape.query(FIELD, pattern)));
    }
  }

  private IndexSearcher ownedNames(Corpus corpus) throws IOException {
    Random random = new Random(1);
    int owners = corpus.texts().size() / NAMES_PER_OWNER + 1;
    return indexes
        .open(
            "owned",
            corpus,
            new SimpleAnalyzer(),
            (doc, text) -> {
              FIELD.addTo(doc, text);
              doc.add(new TextField("words", text, Field.Store.NO));
              doc.add(new StringField("owner", "u" + random.nextInt(owners), Field.Store.NO));
            })
        .searcher();
  }

  private void sparseFilter(Corpus corpus, IndexSearcher searcher) throws IOException {
    Function<Sample, Query> either =
        name ->
            new BooleanQuery.Builder()
                .add(FIELD.approximate(name.pattern(), 3), Occur.SHOULD)
                .add(new TermQuery(new Term("words", "smith")), Occur.SHOULD)
                .build();
    Function<Sample, Query> filtered =
        name ->
            new BooleanQuery.Builder()
                .add(either.apply(name), Occur.MUST)
                .add(new TermQuery(new Term("owner", "u7")), Occur.FILTER)
                .build();
    compare(
        new QueryCutter(corpus, indexes::isLive)
            .cut(new QueryShape(Unit.WHOLE, 0, 3), Metric.EDIT, 20, 1),
        "a name at k=3 or a word, under a filter",
        topTen(searcher, filtered),
        "without the filter",
        topTen(searcher, either));
  }

  private void denseHits(IndexSearcher searcher) throws IOException {
    for (String pattern : List.of("e", "an", "q")) {
      compare(
          Collections.nCopies(10, pattern),
          "contains(\"" + pattern + "\")",
          topTen(searcher, FIELD::contains),
          "regexp(\"[a-z]\")",
          topTen(searcher, unused -> FIELD.regexp("[a-z]")));
    }
    compare(
        List.of("e", "an", "q"),
        "counting those in " + PARTITIONS + " partitions",
        pattern -> countInPartitions(searcher, FIELD.contains(pattern), PARTITIONS),
        "in one",
        pattern -> countInPartitions(searcher, FIELD.contains(pattern), 1));
  }

  /** Gives each partition of a segment a scorer of its own, as Lucene 10 does. */
  private static long countInPartitions(IndexSearcher searcher, Query query, int partitions)
      throws IOException {
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    long count = 0;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      int size = leaf.reader().maxDoc() / partitions + 1;
      for (int from = 0; from < leaf.reader().maxDoc(); from += size) {
        TwoPhaseIterator hits = weight.scorer(leaf).twoPhaseIterator();
        for (int doc = hits.approximation().advance(from);
            doc < from + size;
            doc = hits.approximation().nextDoc()) {
          count += hits.matches() ? 1 : 0;
        }
      }
    }
    return count;
  }

  /** Puts documents of 1 kB, 200 kB and 100 MB in one segment. */
  private void hugeNeighbour(Corpus europarl) throws IOException {
    String english = europarl.english().replace(". ", ".  ");
    List<String> texts = new ArrayList<>();
    texts.add(english.substring(0, 1_000) + " smallest");
    texts.add(english.substring(0, 200_000).replace(" and ", " zqxj zqxk "));
    texts.add(english.repeat(100_000_000 / english.length() + 1).substring(0, 100_000_000));
    IndexSearcher searcher =
        Peers.sieveIndex(indexes, new Corpus("huge", texts), "gramsieve", FIELD).searcher();
    LeafReaderContext leaf = searcher.getLeafContexts().get(0);
    Weight small = FIELD.contains("smallest").createWeight(searcher, ScoreMode.COMPLETE, 1);
    Query keywords = FIELD.keywords(List.of("the", "of", "and", "an")).overlap(Overlap.LONGEST);
    Table memory = new Table("search", "MB allocated", "ms");
    allocation(
        memory,
        "a clause that reads all of the 200 kB",
        () -> searcher.count(FIELD.contains("zqxj zqxj")));
    allocation(memory, "Weight.matches on the 1 kB", () -> small.matches(leaf, 0));
    allocation(memory, "keywords, LONGEST, on all", () -> searcher.search(keywords, 10));
    memory.print("Beside a value of 100 MB");
  }

  private void allocation(Table memory, String name, IOSupplier<?> search) throws IOException {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // Until it is compiled, the Vector API allocates for every operation.
    Timings.warmUp(seconds, List.of(search), run -> run.get().hashCode());
    long bytes = thread.getCurrentThreadAllocatedBytes();
    long start = Clock.threadNanos();
    Timings.sink = search.get().hashCode();
    double millis = (Clock.threadNanos() - start) / 1e6;
    memory.row(name, (thread.getCurrentThreadAllocatedBytes() - bytes) / 1e6, millis);
  }
}
