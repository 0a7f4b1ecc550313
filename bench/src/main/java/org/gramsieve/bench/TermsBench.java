package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.AutomatonQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveField;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races queries on the terms of an ordinary field against Lucene's own, which read the whole
 * dictionary. Each part is cut from a word of a random document, so frequent words are drawn often.
 * The terms are indexed in folded form, which spares the peer any work on case.
 */
@Command(name = "bench/run terms")
public final class TermsBench implements Callable<Integer> {
  private static final String FIELD = Peers.FIELD;
  private static final String IDS = "ids";
  private static final int ID_BYTES = 8;

  /** A kind of query, made from a part of so many letters. */
  private record Row(
      String name,
      int letters,
      boolean scoresAlike,
      BiFunction<SieveField, String, Query> ours,
      Function<String, Query> peer) {}

  private static final List<Row> ROWS =
      List.of(
          contains(4),
          contains(6),
          contains(9),
          new Row("near9", 9, false, (field, part) -> field.approximate(part, 1), TermsBench::near),
          new Row(
              "regexp9",
              9,
              true,
              (field, part) -> field.regexp(regexp(part)),
              part -> new RegexpQuery(term(".*" + regexp(part) + ".*"), RegExp.NONE)),
          new Row(
              "start6",
              6,
              true,
              (field, part) -> field.wildcard(anchored(part)).wholeValue(),
              part -> new WildcardQuery(term(anchored(part)))));

  @Mixin private RaceOptions race = new RaceOptions();
  @Mixin private Indexes indexes = new Indexes();

  @Option(names = "--keywords", description = "Index each text as one term, and not by its words.")
  private boolean keywords;

  @Option(names = "--ids", description = "In place of a corpus, this many random ids as keywords.")
  private int ids;

  @Option(names = "--rows", split = ",", description = "The rows to run; by default all.")
  private List<String> rows = ROWS.stream().map(Row::name).toList();

  @Option(names = "--no-disk", description = "Leave out the search with no dictionary on the heap.")
  private boolean noDisk;

  private final DictionaryCache cache = DictionaryCache.of(Long.MAX_VALUE);
  private final SieveField onHeap = field(cache);
  private final SieveField onDisk = field(DictionaryCache.of(0));

  public static void main(String[] args) {
    Launcher.run(new TermsBench(), args);
  }

  private static SieveField field(DictionaryCache cache) {
    return SieveField.builder(FIELD).onTerms().dictionaryCache(cache).build();
  }

  private static Term term(String text) {
    return new Term(FIELD, text);
  }

  private static Row contains(int letters) {
    return new Row(
        "part" + letters,
        letters,
        true,
        SieveField::contains,
        part -> new WildcardQuery(term("*" + part + "*")));
  }

  private static Query near(String part) {
    Automaton any = Automata.makeAnyString();
    Automaton near = new LevenshteinAutomata(part, false).toAutomaton(1);
    return new AutomatonQuery(
        term(part),
        Operations.determinize(Operations.concatenate(List.of(any, near, any)), Integer.MAX_VALUE));
  }

  /** Makes {@code sch[a-z]{1,3}che} of {@code schlauche}. */
  private static String regexp(String part) {
    return part.substring(0, 3) + "[a-z0-9]{1,3}" + part.substring(6);
  }

  /** Makes {@code sc*au*} of {@code schlau}, for which Lucene reads only a range of the terms. */
  private static String anchored(String part) {
    return part.substring(0, 2) + "*" + part.substring(4) + "*";
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = ids > 0 ? randomIds() : Corpus.load(race.corpus);
    race.announce(corpus);
    try (Indexes closed = indexes) {
      IndexSearcher searcher = index(closed, corpus).searcher();
      load(searcher.getIndexReader());
      Table table =
          new Table("query", "for", "hits", "ms", "p99", "on disk", "peer", "ratio", "on disk");
      for (Row row : ROWS) {
        if (rows.contains(row.name())) {
          race(row, corpus, searcher, table);
        }
      }
      table.print("Mean milliseconds; a ratio is the peer's time over ours");
    }
    return 0;
  }

  private Corpus randomIds() {
    Random random = new Random(race.seed);
    byte[] id = new byte[ID_BYTES];
    List<String> texts = new ArrayList<>();
    while (texts.size() < ids) {
      random.nextBytes(id);
      texts.add(HexFormat.of().formatHex(id));
    }
    return new Corpus(IDS, texts);
  }

  private Indexes.Index index(Indexes open, Corpus corpus) throws IOException {
    if (!keywords && ids == 0) {
      return WordsBench.index(open, corpus);
    }
    return open.open(
        "keywords",
        corpus,
        WordsBench.ANALYZER,
        (document, text) ->
            document.add(new StringField(FIELD, onHeap.fold(text), Field.Store.NO)));
  }

  private void load(IndexReader reader) throws IOException {
    long start = Clock.threadNanos();
    onHeap.load(reader);
    double seconds = (Clock.threadNanos() - start) / 1e9;
    long count = 0;
    double bytes = 0;
    for (LeafReaderContext segment : reader.leaves()) {
      TermsEnum terms = Terms.getTerms(segment.reader(), FIELD).iterator();
      for (BytesRef term = terms.next(); term != null; term = terms.next(), count++) {
        bytes += term.length;
      }
    }
    long heap = cache.ramBytesUsed();
    new Table("terms", "their MB", "heap, MB", "for each byte", "load, s")
        .row(count, bytes / 1e6, heap / 1e6, heap / bytes, seconds)
        .print("The dictionary");
  }

  private void race(Row row, Corpus corpus, IndexSearcher searcher, Table table)
      throws IOException {
    Random random = new Random(race.seed);
    List<String> timed = parts(corpus, row.letters(), random);
    List<String> others = parts(corpus, row.letters(), random);
    List<Function<String, Query>> makers =
        Stream.<Function<String, Query>>of(
                row.peer(),
                part -> row.ours().apply(onHeap, part),
                part -> row.ours().apply(onDisk, part))
            .limit(noDisk ? 2 : 3)
            .toList();
    for (boolean count : new boolean[] {true, false}) {
      List<Timings.Task<String>> tasks = new ArrayList<>();
      for (Function<String, Query> maker : makers) {
        Timings.Task<String> task =
            count
                ? part -> searcher.count(maker.apply(part))
                : part -> topTen(searcher, maker.apply(part), row.scoresAlike());
        Timings.warmUp(race.warmUp, others, task);
        tasks.add(task);
      }
      List<Timings> times = Timings.race(race.seconds, timed, tasks);
      times.forEach(times.get(0)::requireSameResults);
      double peer = times.get(0).mean();
      Timings heap = times.get(1);
      double disk = noDisk ? Double.NaN : times.get(2).mean();
      table.row(
          row.name(),
          count ? "count" : "top ten",
          count ? heap.meanResult() : Double.NaN,
          heap.mean(),
          heap.p99(),
          disk,
          peer,
          peer / heap.mean(),
          peer / disk);
    }
  }

  /** Returns a hash of the hits, or their number where only one contestant ranks them. */
  private static long topTen(IndexSearcher searcher, Query query, boolean scoresAlike)
      throws IOException {
    long hash = 0;
    for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
      hash = 31 * hash + 1 + (scoresAlike ? hit.doc : 0);
    }
    return hash;
  }

  private List<String> parts(Corpus corpus, int letters, Random random) {
    Pattern longEnough = Pattern.compile((ids > 0 ? "[a-z0-9]{" : "[a-z]{") + letters + ",}");
    List<String> parts = new ArrayList<>();
    for (int tries = 0; parts.size() < race.queries; tries++) {
      if (tries > 10_000L * race.queries) {
        throw new IllegalArgumentException("too few words have " + letters + " letters of ASCII");
      }
      String text = onHeap.fold(corpus.texts().get(random.nextInt(corpus.texts().size())));
      List<String> words = longEnough.matcher(text).results().map(MatchResult::group).toList();
      if (!words.isEmpty()) {
        String word = words.get(random.nextInt(words.size()));
        int start = random.nextInt(word.length() - letters + 1);
        parts.add(word.substring(start, start + letters));
      }
    }
    return parts;
  }
}
