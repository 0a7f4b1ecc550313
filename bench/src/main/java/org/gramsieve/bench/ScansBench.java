package org.gramsieve.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gramsieve.Box;
import org.gramsieve.SieveField;
import org.gramsieve.VisibleText;
import org.gramsieve.bench.ScannedWords.Word;
import org.gramsieve.bench.Timings.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Indexes files of hOCR and ALTO, and checks that each run of three words is found with exactly the
 * boxes that {@link ScannedWords} has read for it. It also times the two readers.
 */
@Command(name = "scans", description = "The boxes of real hOCR and ALTO, and the speed of reading.")
public final class ScansBench implements Callable<Integer> {
  private static final SieveField PAGE = SieveField.builder("page").ocr().build();
  private static final int RUN = 3;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "hOCR or ALTO, in UTF-8")
  private List<Path> files = List.of();

  @Option(names = "--seconds", description = "time for each measurement")
  private double seconds = 1;

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Launcher.run(new ScansBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Table table = new Table("file", "runs", "with their boxes", "M characters/s", "time / StAX");
    int allRuns = 0;
    int allRight = 0;
    for (Path path : files) {
      String file = Files.readString(path);
      String xml = ScannedWords.wellFormed(file);
      List<Word> words = ScannedWords.of(xml);
      int runs = Math.max(0, words.size() - RUN + 1);
      int right = rightRuns(file, words);
      List<Task<String>> tasks =
          List.of(own -> PAGE.visibleText(own).text().length(), own -> ScannedWords.of(xml).size());
      for (Task<String> task : tasks) {
        Timings.warmUp(seconds / 2, List.of(file), task);
      }
      List<Timings> times = Timings.race(seconds, List.of(file), tasks);
      double own = times.get(0).mean();
      table.row(
          path.getFileName(), runs, right, file.length() / 1e3 / own, own / times.get(1).mean());
      allRuns += runs;
      allRight += right;
    }
    table.row("all", allRuns, allRight, "", "").print("Runs of three words, and reading");
    return allRight == allRuns ? 0 : 1;
  }

  private static int rightRuns(String file, List<Word> words) throws IOException {
    VisibleText seen = PAGE.visibleText(file);
    int right = 0;
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Document document = new Document();
      PAGE.addTo(document, file);
      writer.addDocument(document);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        for (int from = 0; from + RUN <= words.size(); from++) {
          List<Word> run = words.subList(from, from + RUN);
          Query query = PAGE.contains(run.stream().map(Word::text).collect(joining(" ")));
          List<Box> boxes = run.stream().flatMap(word -> word.boxes().stream()).toList();
          if (searcher.count(query) == 1 && hasMatchWith(boxes, query, searcher, seen)) {
            right++;
          } else {
            System.out.println("not found with its boxes: " + run);
          }
        }
      }
    }
    return right;
  }

  private static boolean hasMatchWith(
      List<Box> boxes, Query query, IndexSearcher searcher, VisibleText seen) throws IOException {
    Matches matches =
        searcher
            .createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1)
            .matches(searcher.getLeafContexts().get(0), 0);
    for (MatchesIterator each = matches.getMatches(PAGE.name()); each.next(); ) {
      if (seen.boxes(each.startOffset(), each.endOffset()).equals(boxes)) {
        return true;
      }
    }
    return false;
  }
}
