package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Indexes a log with {@code bin/gramsieve}, and then appends a line and searches, again and again.
 * Each figure is that of a whole process, with its launcher and its JVM.
 */
@Command(name = "bench/run log-index")
public final class LogIndexBench implements Callable<Integer> {
  private static final String PATTERN = "payment declined for order";

  @Option(names = "--launcher", description = "The script to time.")
  private Path launcher = Path.of("bin/gramsieve");

  @Option(names = "--megabytes", description = "The size of the log, which is made up.")
  private int megabytes = 100;

  @Option(names = "--indexes", split = ",", description = "Of default and lean.")
  private List<String> indexes = List.of("default", "lean");

  @Option(names = "--rounds", description = "Lines to append, each with a search.")
  private int rounds = 11;

  @Option(names = "--seed", description = "Picks the log's lines.")
  private long seed = 1;

  public static void main(String[] args) {
    Launcher.run(new LogIndexBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("gramsieve-bench");
    try {
      Path log = MadeUpLog.write(folder.resolve("app.log"), megabytes, seed);
      Table table =
          new Table(
              "index",
              "size over the log's",
              "build",
              "search",
              "append and search",
              "the slowest of those",
              "scan");
      run("--version"); // which may build the jar, and the archive of classes
      for (String kind : indexes) {
        measure(kind, folder.resolve(kind), log, table);
      }
      table.print("A log of " + megabytes + " MB, in seconds by the clock");
    } finally {
      IOUtils.rm(folder);
    }
    return 0;
  }

  private void measure(String kind, Path index, Path log, Table table)
      throws IOException, InterruptedException {
    String where = "--index=" + index;
    ProcessRun build =
        kind.equals("default")
            ? run("index", where, "--lines", log.toString())
            : run("index", where, "--lines", "--" + kind, log.toString());
    double size = (double) bytes(index) / Files.size(log);
    double[] appends = new double[rounds];
    double[] searches = new double[rounds];
    double[] scans = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      Files.writeString(log, "ERROR " + PATTERN + " " + round + "\n", StandardOpenOption.APPEND);
      ProcessRun append = run("search", where, "-c", "-k1", PATTERN, log.toString());
      ProcessRun search = run("search", where, "-c", "-k1", PATTERN);
      ProcessRun scan = run("search", "--lines", "-c", "-k1", PATTERN, log.toString());
      if (!append.lines().equals(scan.lines()) || !search.lines().equals(scan.lines())) {
        throw new IllegalStateException("the counts differ: " + List.of(append, search, scan));
      }
      appends[round] = append.elapsed();
      searches[round] = search.elapsed();
      scans[round] = scan.elapsed();
    }
    double slowest = Arrays.stream(appends).max().orElseThrow();
    table.row(
        kind, size, build.elapsed(), median(searches), median(appends), slowest, median(scans));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static long bytes(Path index) throws IOException {
    try (Stream<Path> files = Files.list(index)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private ProcessRun run(String... arguments) throws IOException, InterruptedException {
    return ProcessRun.of(
        Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments)).toList(), "");
  }
}
