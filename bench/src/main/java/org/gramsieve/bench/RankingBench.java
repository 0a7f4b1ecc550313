package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Ranks judged queries with word queries and with Lucene's usual set-ups, and gives nDCG@10 with
 * gains of 0 or 1.
 */
@Command(name = "bench/run ranking")
public final class RankingBench implements Callable<Integer> {
  private static final int DEPTH = 10;
  private static final List<String> TASKS =
      List.of("clean", "typos", "scanned", "names", "addresses");

  @Parameters(
      description =
          "A folder with TASK.queries.tsv (a query, a tab, and the right ids) for clean, typos, scanned, names and"
              + " addresses, and TASK.docs.tsv (an id, a tab and a text) or else abstracts.docs.tsv.")
  private Path folder = Path.of("");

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
        new Table(Stream.concat(Stream.of("set-up"), TASKS.stream()).toArray(String[]::new));
    for (SetUp setUp :
        List.of(
            new SetUp("Plain BM25", standard, RankingBench::terms),
            new SetUp("BM25 on trigrams", trigrams, RankingBench::terms),
            new SetUp("FuzzyQuery", standard, RankingBench::fuzzyTerms),
            new SetUp("Word query", standard, RankingBench::match),
            new SetUp("Word query, SieveAnalyzer", new SieveAnalyzer(), RankingBench::match),
            new SetUp("Plain BM25, EnglishAnalyzer", english, RankingBench::terms),
            new SetUp("FuzzyQuery, EnglishAnalyzer", english, RankingBench::fuzzyTerms),
            new SetUp("Word query, EnglishAnalyzer", english, RankingBench::match))) {
      List<Object> row = new ArrayList<>(List.of(setUp.name()));
      for (String task : TASKS) {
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
        .map(line -> line.split("\t", 2))
        .toList();
  }

  private double rank(String task, SetUp setUp) throws IOException {
    String own = task + ".docs.tsv";
    List<String[]> documents = rows(Files.exists(folder.resolve(own)) ? own : "abstracts.docs.tsv");
    List<String[]> queries = rows(task + ".queries.tsv");
    try (Directory directory = new ByteBuffersDirectory()) {
      // They fit one segment, in which a document's number is its row.
      try (IndexWriter writer =
          new IndexWriter(
              directory, new IndexWriterConfig(setUp.analyzer()).setRAMBufferSizeMB(1024))) {
        for (String[] document : documents) {
          writer.addDocument(List.of(new TextField(FIELD, document[1], Field.Store.NO)));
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
