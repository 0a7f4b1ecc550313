package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times {@code bin/gramsieve link} on two tables of names, as a whole process. Half of the left
 * table's rows are damaged copies of rows on the right, and the others are further names of the
 * corpus, so it also counts how often the best link is the right one.
 */
@Command(name = "bench/run link")
public final class LinkBench implements Callable<Integer> {
  @Option(
      names = "--corpus",
      required = true,
      description = "JSON Lines, with a name as each body.")
  private String corpus = "";

  @Option(names = "--launcher", description = "The script to time.")
  private Path launcher = Path.of("bin/gramsieve");

  @Option(names = "--rows", description = "The rows of each table.")
  private int rows = 100_000;

  @Option(names = "--min-scores", split = ",", description = "The least scores to try.")
  private List<String> minScores = List.of("0.7");

  @Option(names = "--seed", description = "Picks the rows and their damage.")
  private long seed = 1;

  public static void main(String[] args) {
    Launcher.run(new LinkBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Random random = new Random(seed);
    List<String> names = new ArrayList<>(Corpus.load(corpus).texts().stream().distinct().toList());
    Collections.shuffle(names, random);
    int copies = rows / 2;
    if (names.size() < 2 * rows - copies) {
      throw new IllegalArgumentException(corpus + " has too few names; give fewer --rows");
    }
    List<String> left = new ArrayList<>();
    names.subList(0, copies).forEach(name -> left.add(damage(name, random)));
    left.addAll(names.subList(rows, 2 * rows - copies));
    Path folder = Files.createTempDirectory("gramsieve-bench");
    try {
      Path leftFile = write(folder.resolve("left.csv"), left);
      Path rightFile = write(folder.resolve("right.csv"), names.subList(0, rows));
      ProcessRun.of(List.of(launcher.toString(), "--version"), ""); // which may build the jar
      Table table =
          new Table(
              "least score",
              "seconds",
              "processor seconds",
              "copies linked to their row, %",
              "other rows linked, %");
      for (String least : minScores) {
        long start = System.nanoTime();
        ProcessRun run =
            ProcessRun.of(
                List.of(
                    launcher.toString(),
                    "link",
                    "--text-key=name",
                    "--min-score=" + least,
                    leftFile.toString(),
                    rightFile.toString()),
                "-Xmx256m");
        double seconds = (System.nanoTime() - start) / 1e9;
        int[] best = bestLinks(run.lines());
        long right = IntStream.range(0, copies).filter(row -> best[row] == row).count();
        long others = IntStream.range(copies, rows).filter(row -> best[row] >= 0).count();
        table.row(
            least,
            seconds,
            run.seconds(),
            100.0 * right / copies,
            100.0 * others / (rows - copies));
      }
      table.print("Linking " + rows + " rows to as many, in -Xmx256m");
    } finally {
      IOUtils.rm(folder);
    }
    return 0;
  }

  /** Replaces, drops or doubles one letter, and half of the time puts the last word first. */
  private static String damage(String name, Random random) {
    int at = random.nextInt(name.length());
    String letter = name.substring(at, at + 1);
    List<String> edits = List.of(Character.toString('a' + random.nextInt(26)), "", letter + letter);
    String typed = name.substring(0, at) + edits.get(random.nextInt(3)) + name.substring(at + 1);
    int space = typed.lastIndexOf(' ');
    return space < 0 || random.nextBoolean()
        ? typed
        : typed.substring(space + 1) + ", " + typed.substring(0, space);
  }

  private static Path write(Path file, List<String> names) throws IOException {
    List<String> lines = new ArrayList<>(List.of("id,name"));
    for (int row = 0; row < names.size(); row++) {
      lines.add(row + ",\"" + names.get(row).replace("\"", "\"\"") + "\"");
    }
    return Files.write(file, lines);
  }

  /** Returns the first link of each row on the left, or -1. */
  private int[] bestLinks(List<String> csv) {
    int[] best = new int[rows];
    Arrays.fill(best, -1);
    for (String line : csv.subList(1, csv.size())) {
      String[] cells = line.split(",", 3);
      int row = Integer.parseInt(cells[0]);
      best[row] = best[row] < 0 ? Integer.parseInt(cells[1]) : best[row];
    }
    return best;
  }
}
