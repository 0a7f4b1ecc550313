package org.gramsieve.bench;

import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.util.Version;
import picocli.CommandLine;

/** Starts a benchmark whose options are declared with picocli. */
final class Launcher {
  /** Held, since the logging framework forgets the level of a logger that nobody holds. */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  private Launcher() {}

  /** Parses the options, runs the benchmark, and exits with its code. */
  static void run(Callable<Integer> benchmark, String[] args) {
    LUCENE_LOG.setLevel(Level.SEVERE);
    CommandLine command = new CommandLine(benchmark).setCaseInsensitiveEnumValuesAllowed(true);
    command.getCommandSpec().mixinStandardHelpOptions(true).usageMessage().showDefaultValues(true);
    command.setExecutionStrategy(
        parsed -> {
          System.out.printf(
              "Lucene %s, JDK %d, %d cores, heap of %d MB, %s time%n",
              Version.LATEST,
              Runtime.version().feature(),
              Runtime.getRuntime().availableProcessors(),
              Runtime.getRuntime().maxMemory() >> 20,
              Clock.PROCESSOR_TIME ? "processor" : "wall");
          return new CommandLine.RunLast().execute(parsed);
        });
    System.exit(command.execute(args));
  }
}
