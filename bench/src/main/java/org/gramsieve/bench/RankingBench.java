package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.WordQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Ranks judged queries with word queries and with Lucene's usual set-ups, and gives nDCG@10 with
 * gains of 0 or 1.
 */
@Command(name = "bench/run ranking")
public final class RankingBench implements Callable<Integer> {
  private static final int DEPTH = 10;
  private static final int MAX_WORDS_OF_A_NAME = 64;
  private static final List<String> TASKS =
      List.of("clean", "typos", "scanned", "names", "addresses", "books", "products", "aliases");

  private static final String POPULARITY = "popularity";

  /** The tasks whose documents are in a file of another name. */
  private static final Map<String, String> DOCUMENTS =
      Map.of("clean", "abstracts", "typos", "abstracts", "aliases", "sanctions");

  @Parameters(
      description =
          "A folder with TASK.queries.tsv (a query, a tab, and the right ids), and the documents (an"
              + " id, a text and perhaps a popularity): TASK.docs.tsv, abstracts.docs.tsv for clean and typos,"
              + " or sanctions.docs.tsv for aliases.")
  private Path folder = Path.of("");

  @Option(names = "--tasks", split = ",", description = "Which to run; by default all.")
  private List<String> tasks = TASKS;

  private record SetUp(String name, Analyzer analyzer, BiFunction<Analyzer, String, Query> query) {}

  public static void main(String[] args) {
    Launcher.run(new RankingBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    IndexSearcher.setMaxClauseCount(Integer.MAX_VALUE); // a long query of fuzzy terms needs it
    Analyzer standard = new StandardAnalyzer();
    Analyzer english = new EnglishAnalyzer();
    Analyzer trigrams =
        CustomAnalyzer.builder()
            .withTokenizer("nGram", "minGramSize", "3", "maxGramSize", "3")
            .addTokenFilter("lowercase")
            .build();
    Table table =
        new Table(Stream.concat(Stream.of("set-up"), tasks.stream()).toArray(String[]::new));
    for (SetUp setUp :
        List.of(
            new SetUp("Plain BM25", standard, RankingBench::terms),
            new SetUp("BM25 on trigrams", trigrams, RankingBench::terms),
            new SetUp("FuzzyQuery", standard, RankingBench::fuzzyTerms),
            new SetUp("Word query", standard, RankingBench::match),
            new SetUp("Search box", standard, RankingBench::searchBox),
            new SetUp("Search box, popularity", standard, RankingBench::popularSearchBox),
            new SetUp(
                "Search box, popularity, SieveAnalyzer",
                new SieveAnalyzer(),
                RankingBench::popularSearchBox),
            new SetUp("Whole names", standard, RankingBench::resembles),
            new SetUp("Word query, SieveAnalyzer", new SieveAnalyzer(), RankingBench::match),
            new SetUp("Plain BM25, EnglishAnalyzer", english, RankingBench::terms),
            new SetUp("FuzzyQuery, EnglishAnalyzer", english, RankingBench::fuzzyTerms),
            new SetUp("Word query, EnglishAnalyzer", english, RankingBench::match))) {
      List<Object> row = new ArrayList<>(List.of(setUp.name()));
      for (String task : tasks) {
        row.add(String.format(Locale.ROOT, "%.4f", rank(task, setUp)));
      }
      table.row(row.toArray());
    }
    table.print("nDCG@10, with StandardAnalyzer unless another is named");
    return 0;
  }

  private static Query match(Analyzer analyzer, String text) {
    return WordField.of(FIELD, analyzer).match(text);
  }

  private static WordQuery searchBox(Analyzer analyzer, String text) {
    return WordField.of(FIELD, analyzer).searchBox(text);
  }

  private static Query popularSearchBox(Analyzer analyzer, String text) {
    return searchBox(analyzer, text).popularity(DoubleValuesSource.fromLongField(POPULARITY));
  }

  /** Finds nothing for a query that is too long for a name. */
  private static Query resembles(Analyzer analyzer, String text) {
    boolean isName = TypedWords.wordsOf(analyzer, text).size() <= MAX_WORDS_OF_A_NAME;
    return isName
        ? WordField.of(FIELD, analyzer).resembles(text, 0)
        : new MatchNoDocsQuery("too long");
  }

  private static Query fuzzyTerms(Analyzer analyzer, String text) {
    return new TypedWords(TypedWords.wordsOf(analyzer, text), 0).fuzzyTerms(Occur.SHOULD, true);
  }

  private static Query terms(Analyzer analyzer, String text) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    TypedWords.wordsOf(analyzer, text)
        .forEach(word -> any.add(new TermQuery(new Term(FIELD, word)), Occur.SHOULD));
    return any.build();
  }

  private List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .map(line -> line.split("\t", 3))
        .toList();
  }

  private double rank(String task, SetUp setUp) throws IOException {
    List<String[]> documents = rows(DOCUMENTS.getOrDefault(task, task) + ".docs.tsv");
    List<String[]> queries = rows(task + ".queries.tsv");
    try (Directory directory = new ByteBuffersDirectory()) {
      // They fit one segment, in which a document's number is its row.
      try (IndexWriter writer =
          new IndexWriter(
              directory, new IndexWriterConfig(setUp.analyzer()).setRAMBufferSizeMB(1024))) {
        for (String[] document : documents) {
          long popularity = document.length > 2 ? Long.parseLong(document[2]) : 0;
          writer.addDocument(
              List.of(
                  new TextField(FIELD, document[1], Field.Store.NO),
                  new NumericDocValuesField(POPULARITY, popularity)));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        double sum = 0;
        for (String[] query : queries) {
          Set<String> right = Set.copyOf(List.of(query[1].split(" ", -1)));
          ScoreDoc[] top =
              searcher.search(setUp.query().apply(setUp.analyzer(), query[0]), DEPTH).scoreDocs;
          double gain = 0;
          double ideal = 0;
          for (int rank = 0; rank < DEPTH; rank++) {
            double discount = 1 / Math.log(rank + 2);
            gain +=
                rank < top.length && right.contains(documents.get(top[rank].doc)[0]) ? discount : 0;
            ideal += rank < right.size() ? discount : 0;
          }
          sum += gain / ideal;
        }
        return sum / queries.size();
      }
    }
  }
}
