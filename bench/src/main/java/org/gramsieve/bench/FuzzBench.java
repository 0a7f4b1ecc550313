package org.gramsieve.bench;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Jazzer on one of the targets in the package {@code fuzz}. */
@Command(name = "bench/run fuzz")
public final class FuzzBench implements Callable<Integer> {
  private enum Target {
    FORMAT("StoredFormatFuzzer"),
    COSTS("CostTableFuzzer"),
    EXPRESSIONS("ExpressionFuzzer"),
    FOLDING("FoldingFuzzer");

    private final String className;

    Target(String className) {
      this.className = className;
    }
  }

  @Parameters(description = "One of format, costs, expressions and folding.")
  private Target target;

  @Option(names = "--seconds", description = "How long to run.")
  private int seconds = 600;

  @Option(names = "--folder", description = "Where inputs are kept between runs, and findings.")
  private Path folder = Path.of("target", "fuzz");

  @Option(names = "--replay", paramLabel = "FILE", description = "Run only this input.")
  private @Nullable Path replay;

  public static void main(String[] args) {
    Launcher.run(new FuzzBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path own = folder.resolve(target.name().toLowerCase(Locale.ROOT));
    Path inputs = Files.createDirectories(own.resolve("inputs"));
    // Jazzer ends the process, with a code other than 0 if it has found something.
    Jazzer.main(
        new String[] {
          "--target_class=org.gramsieve.bench.fuzz." + target.className,
          "--instrumentation_includes=org.gramsieve.**",
          "--custom_hook_includes=org.gramsieve.**",
          "--reproducer_path=" + own,
          "-artifact_prefix=" + own + "/",
          "-max_total_time=" + seconds,
          "-max_len=512",
          "-timeout=30",
          "-print_final_stats=1",
          (replay == null ? inputs : replay).toString()
        });
    return 0;
  }
}
