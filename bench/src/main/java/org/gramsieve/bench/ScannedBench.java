package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.verify.WindowChecker;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.FoldedCosts;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Races a cost table against plain edits on abstracts with scanning errors: quotations from the
 * clean abstracts at each budget, and a list of names. What the table finds is checked against the
 * weighted edit-distance table over all of the text, with no filter or screen before it.
 */
@Command(name = "bench/run scanned")
public final class ScannedBench implements Callable<Integer> {
  private static final SieveField FIELD = SieveField.of(Peers.FIELD);

  /** One name in so many is two words of the abstracts, so that the list finds something. */
  private static final int NAMES_PER_PHRASE = 100;

  /** Those phrases are from this many first abstracts, on which the list is checked. */
  private static final int ABSTRACTS_WITH_PHRASES = 20;

  @Mixin private final Indexes indexes = new Indexes();

  @Parameters(description = "A folder with {scanned,abstracts,names}.docs.tsv: an id, a tab, text.")
  private Path folder = Path.of("");

  @Option(names = "--costs", description = "The name of a built-in cost table, or a file.")
  private String costs = "ocr";

  @Option(names = "--searches", split = ",", description = "Any of index, find and list.")
  private List<String> searches = List.of("index", "find", "list");

  @Option(names = "--budgets", split = ",", description = "The budgets for quotations.")
  private List<Integer> budgets = List.of(1, 2, 3, 4, 5, 6);

  @Option(names = "--length", description = "The characters of a quotation.")
  private int length = 50;

  @Option(names = "--queries", description = "How many quotations there are.")
  private int queries = 100;

  @Option(names = "--checked", description = "How many of them are checked, at each budget.")
  private int checked = 5;

  @Option(names = "--names", description = "How many names the list has.")
  private int names = 50_000;

  @Option(names = "--list-budgets", split = ",", description = "The budgets for the list.")
  private List<Double> listBudgets = List.of(0.5, 1.0);

  @Option(names = "--seed", description = "Picks the quotations and the names.")
  private long seed = 1;

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one round at least.")
  private double seconds = 1;

  private Corpus scanned = new Corpus("", List.of());
  private List<String> clean = List.of();
  private CostTable table = CostTable.builder().build();

  public static void main(String[] args) {
    Launcher.run(new ScannedBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    scanned = new Corpus("scanned", texts("scanned"));
    clean = texts("abstracts").stream().filter(text -> text.length() > length).toList();
    table =
        CostTable.names().contains(costs) ? CostTable.named(costs) : CostTable.read(Path.of(costs));
    System.out.printf("%s; %d quotations of %d, seed %d%n", scanned, queries, length, seed);
    if (searches.contains("index")) {
      try (indexes) {
        IndexSearcher searcher = Peers.sieveIndex(indexes, scanned, "gramsieve", FIELD).searcher();
        raceQuotations("a count through the index", searcher::count, /* countsDocuments= */ true);
      }
    }
    if (searches.contains("find")) {
      raceQuotations("find in all abstracts", this::findInAll, /* countsDocuments= */ false);
    }
    if (searches.contains("list")) {
      raceLists();
    }
    return 0;
  }

  private List<String> texts(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name + ".docs.tsv")).stream()
        .map(line -> line.split("\t", -1)[1])
        .toList();
  }

  private long findInAll(SieveQuery query) {
    return scanned.texts().stream().mapToLong(text -> query.find(text).size()).sum();
  }

  private void raceQuotations(
      String title, Timings.Task<SieveQuery> search, boolean countsDocuments) throws IOException {
    Table results = new Table("budget", "plain", "hits", costs, "hits", "ratio", "of medians");
    List<String> quotations = quotations(seed);
    Function<Integer, List<Timings.Task<String>>> tasks =
        k ->
            List.of(
                text -> search.run(FIELD.approximate(text, k)),
                text -> search.run(FIELD.approximate(text, k).costs(table)));
    for (int k : budgets) {
      for (Timings.Task<String> task : tasks.apply(k)) {
        Timings.warmUp(seconds, quotations(~seed), task);
      }
    }
    for (int k : budgets) {
      List<Timings> timings = Timings.race(seconds, quotations, tasks.apply(k));
      Timings plain = timings.get(0);
      Timings weighted = timings.get(1);
      for (int q = 0; q < Math.min(checked, queries); q++) {
        FuzzyPattern pattern = pattern(quotations.get(q), k);
        long expected =
            scanned.texts().stream()
                .mapToLong(text -> unscreened(pattern, text))
                .map(found -> countsDocuments ? Math.min(1, found) : found)
                .sum();
        requireSame(quotations.get(q), expected, weighted.results()[q]);
      }
      results.row(
          k,
          plain.mean(),
          plain.meanResult(),
          weighted.mean(),
          weighted.meanResult(),
          weighted.mean() / plain.mean(),
          weighted.median() / plain.median());
    }
    results.print("Mean milliseconds for " + title);
  }

  private List<String> quotations(long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> clean.get(random.nextInt(clean.size())))
        .limit(queries)
        .map(text -> text.substring(random.nextInt(text.length() - length)).substring(0, length))
        .toList();
  }

  private void raceLists() throws IOException {
    Table results = new Table("budget", "plain k", "MB/s", "hits", costs, "hits", "ratio");
    List<String> list = names();
    for (double budget : listBudgets) {
      int k = (int) Math.ceil(budget);
      KeywordsQuery plain = FIELD.keywords(list).overlap(Overlap.ALL).maxEdits(k);
      KeywordsQuery weighted = plain.costs(table, budget);
      Timings.warmUp(
          2 * seconds,
          scanned.texts(),
          text -> (long) plain.find(text).size() + weighted.find(text).size());
      List<Timings> timings =
          Timings.race(
              seconds,
              List.of(scanned),
              List.of(all -> findInAll(plain), all -> findInAll(weighted)));
      checkPhrases(list, weighted, budget);
      results.row(
          budget,
          k,
          scanned.characters() / 1e3 / timings.get(0).mean(),
          timings.get(0).results()[0],
          scanned.characters() / 1e3 / timings.get(1).mean(),
          timings.get(1).results()[0],
          timings.get(1).mean() / timings.get(0).mean());
    }
    results.print("A list of " + list.size() + " names, by find; the ratio is of times");
  }

  /** Returns given names and surnames in new pairs, with a phrase of the abstracts now and then. */
  private List<String> names() throws IOException {
    List<String[]> people =
        texts("names").stream().map(n -> n.split(" ", -1)).filter(n -> n.length == 2).toList();
    Random random = new Random(seed);
    List<String> list = new ArrayList<>();
    while (list.size() < names) {
      boolean isPhrase = list.size() % NAMES_PER_PHRASE == 0;
      String[] words =
          isPhrase
              ? clean.get(random.nextInt(ABSTRACTS_WITH_PHRASES)).split(" ", -1)
              : new String[] {
                people.get(random.nextInt(people.size()))[0],
                people.get(random.nextInt(people.size()))[1]
              };
      int first = random.nextInt(words.length - 1);
      if (!isPhrase || Math.min(words[first].length(), words[first + 1].length()) >= 5) {
        list.add(words[first] + " " + words[first + 1]);
      }
    }
    return list;
  }

  private void checkPhrases(List<String> list, KeywordsQuery query, double budget) {
    String text = String.join(" ", scanned.first(ABSTRACTS_WITH_PHRASES).texts());
    List<String> found = query.find(text).stream().map(hit -> hit.pattern()).toList();
    for (int i = 0; i < list.size(); i += NAMES_PER_PHRASE) {
      String phrase = list.get(i);
      requireSame(
          phrase,
          unscreened(pattern(phrase, budget), text),
          found.stream().filter(phrase::equals).count());
    }
  }

  private FuzzyPattern pattern(String text, double budget) {
    FoldedText folded = QueryCutter.FOLDING.foldPattern(text);
    return new FuzzyPattern(
        Utf8.decode(folded.bytes(), 0, folded.length()),
        EditCosts.cost(budget),
        FoldedCosts.of(table, Metric.EDIT, QueryCutter.FOLDING));
  }

  /** Counts the occurrences, with all of a text as one window. */
  private static long unscreened(FuzzyPattern pattern, String text) {
    FoldedText folded = QueryCutter.FOLDING.foldValue(text);
    Slice all = Slice.of(folded.bytes(), folded.length());
    long[] count = new long[1];
    new WindowChecker(Span.ANY, Checkpoint.never())
        .occurrences(pattern, all, all.from, all.to, 0, (start, end, cost, place) -> count[0]++);
    return count[0];
  }

  private static void requireSame(String pattern, long expected, long actual) {
    if (expected != actual) {
      throw new IllegalStateException(
          "\"" + pattern + "\" has " + expected + " hits, but " + actual + " were found");
    }
  }
}
