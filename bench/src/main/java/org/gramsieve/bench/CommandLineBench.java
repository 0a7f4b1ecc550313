package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;
import org.gramsieve.search.SieveQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Races {@code bin/gramsieve search --lines} against {@code ugrep -Z} on a log, and times the
 * start. Each figure is the processor time of a whole process, with its launcher and its JVM.
 */
@Command(name = "bench/run command-line")
public final class CommandLineBench implements Callable<Integer> {
  @Option(names = "--launcher", description = "The script to time.")
  private Path launcher = Path.of("bin/gramsieve");

  @Option(
      names = "--earlier",
      description = "The launchers of other checkouts, to time their start.")
  private List<Path> earlier = new ArrayList<>();

  @Option(names = "--megabytes", description = "The size of the log, which is made up.")
  private int megabytes = 109;

  @Option(names = "--patterns", split = ",", description = "What to count the lines of.")
  private List<String> patterns =
      List.of(
          "connection timeout", "paymnet declined", "permission", "timeout", "quarterly report");

  @Option(names = "-k", description = "The edits.")
  private int k = 2;

  @Option(names = "--rounds", description = "Runs of each command; the median counts.")
  private int rounds = 3;

  @Option(names = "--seed", description = "Picks the log's lines.")
  private long seed = 1;

  public static void main(String[] args) {
    Launcher.run(new CommandLineBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("gramsieve-bench");
    try {
      timeStarts(Files.writeString(folder.resolve("small.txt"), "a small file\n"));
      race(MadeUpLog.write(folder.resolve("app.log"), megabytes, seed));
    } finally {
      IOUtils.rm(folder);
    }
    return 0;
  }

  private void timeStarts(Path file) throws IOException, InterruptedException {
    List<List<String>> commands = new ArrayList<>();
    for (Path script : Stream.concat(Stream.of(launcher), earlier.stream()).toList()) {
      commands.add(List.of(script.toString(), "search", "-k1", "smell", file.toString()));
      run(commands.get(commands.size() - 1)); // which may build the jar, and the archive of classes
    }
    Table table = new Table("launcher", "seconds", "by the clock");
    List<ProcessRun> runs = takeTurns(commands, 3 * rounds);
    for (int i = 0; i < runs.size(); i++) {
      table.row(commands.get(i).get(0), runs.get(i).seconds(), runs.get(i).elapsed());
    }
    table.print("A search of one small file");
  }

  private void race(Path log) throws IOException, InterruptedException {
    Table table =
        new Table(
            "pattern",
            "lines",
            "seconds",
            "ugrep -i's lines",
            "ugrep -i over ours",
            "ugrep's lines",
            "ugrep over ours");
    for (String pattern : patterns) {
      List<ProcessRun> runs =
          takeTurns(
              List.of(
                  List.of(
                      launcher.toString(),
                      "search",
                      "--lines",
                      "-c",
                      "-k" + k,
                      pattern,
                      log.toString()),
                  List.of("ugrep", "-Fic", "-Z" + k, pattern, log.toString()),
                  List.of("ugrep", "-Fc", "-Z" + k, pattern, log.toString())),
              rounds);
      ProcessRun ours = runs.get(0);
      // ugrep allows no edit of the pattern's first character, so it may find fewer lines.
      long expected = countByLibrary(log, pattern);
      if (Long.parseLong(ours.output()) != expected
          || Long.parseLong(runs.get(1).output()) > expected) {
        throw new IllegalStateException(pattern + " is on " + expected + " lines, but: " + runs);
      }
      table.row(
          pattern,
          ours.output(),
          ours.seconds(),
          runs.get(1).output(),
          runs.get(1).seconds() / ours.seconds(),
          runs.get(2).output(),
          runs.get(2).seconds() / ours.seconds());
    }
    table.print("Counting the lines of a log of " + megabytes + " MB at k=" + k + ", in -Xmx128m");
  }

  private long countByLibrary(Path log, String pattern) throws IOException {
    SieveQuery query = SieveField.of(Peers.FIELD).approximate(pattern, k);
    try (Stream<String> lines = Files.lines(log)) {
      return lines.filter(line -> !query.find(line).isEmpty()).count();
    }
  }

  /** Returns each command's run with the median time. */
  private static List<ProcessRun> takeTurns(List<List<String>> commands, int rounds)
      throws IOException, InterruptedException {
    ProcessRun[][] runs = new ProcessRun[commands.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < commands.size(); i++) {
        runs[i][round] = run(commands.get(i));
      }
    }
    List<ProcessRun> medians = new ArrayList<>();
    for (ProcessRun[] all : runs) {
      Arrays.sort(all, Comparator.comparingDouble(ProcessRun::seconds));
      medians.add(all[rounds / 2]);
    }
    return medians;
  }

  private static ProcessRun run(List<String> command) throws IOException, InterruptedException {
    return ProcessRun.of(command, "-Xmx128m");
  }
}
