package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.bench.Timings.Task;
import org.gramsieve.match.text.Vectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times both versions of the default folding beside {@code String.indexOf}, and weighs the stored
 * offsets.
 */
@Command(name = "folding", description = "Speed of folding, and size of the stored offsets.")
public final class FoldingBench implements Callable<Integer> {
  private static final Folding FOLDING = new StandardFolding(false, false);
  private static final Folding VERSION_2 = StandardFolding.version2(false, false);
  private static final int BATCH = 100;

  @Parameters(paramLabel = "CORPUS", description = "europarl, or JSON Lines files")
  private List<String> corpora = List.of(Corpus.EUROPARL);

  @Option(names = "--documents", description = "most documents of each corpus")
  private int documents = 20_000;

  @Option(names = "--seconds", description = "time for each measurement")
  private double seconds = 1;

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Launcher.run(new FoldingBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Table table =
        new Table(
            "corpus",
            "indexOf",
            "fold",
            "fold and store",
            "fold / indexOf",
            "offsets, %",
            "version 2",
            "2 / 1");
    for (String name : corpora) {
      Corpus corpus = Corpus.load(name).first(documents);
      List<List<String>> batches = new ArrayList<>();
      for (int at = 0; at < corpus.texts().size(); at += BATCH) {
        batches.add(corpus.texts().subList(at, Math.min(at + BATCH, corpus.texts().size())));
      }
      List<Task<List<String>>> tasks =
          List.of(
              each(text -> text.indexOf("quarterly report is late")),
              each(text -> FOLDING.foldValue(text).length()),
              each(FoldingBench::storedBytes),
              each(text -> VERSION_2.foldValue(text).length()));
      for (Task<List<String>> task : tasks) {
        Timings.warmUp(seconds / 2, batches, task);
      }
      List<Timings> times = Timings.race(seconds, batches, tasks);
      double thousands = corpus.characters() / 1e3 / batches.size();
      table.row(
          corpus.name(),
          thousands / times.get(0).mean(),
          thousands / times.get(1).mean(),
          thousands / times.get(2).mean(),
          times.get(0).mean() / times.get(1).mean(),
          100 * times.get(2).meanResult() / times.get(1).meanResult(),
          thousands / times.get(3).mean(),
          times.get(1).mean() / times.get(3).mean());
    }
    table.print(
        "Million characters a second, and offsets as a share of the folded bytes ("
            + Vectors.describe()
            + ")");
    return 0;
  }

  private static long storedBytes(String text) throws IOException {
    FoldedText folded = FOLDING.foldValue(text);
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    folded.writeOffsets(out);
    return out.size();
  }

  /** Reading the clock would cost as much as a short text, so a batch is timed as one. */
  private static Task<List<String>> each(Task<String> task) {
    return batch -> {
      long sum = 0;
      for (String text : batch) {
        sum += task.run(text);
      }
      return sum;
    };
  }
}
