package org.gramsieve.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/**
 * Native Hyperscan, in a process of its own that does its own timing. A Java binding would add the
 * cost of a call to each text and each match, and the one on Maven Central lacks AVX-512.
 */
final class Hyperscan implements Closeable {
  private static final Path SOURCE =
      Path.of(System.getProperty("bench.folder", "bench"), "src/main/c/hyperscan.c");

  private final Path folder = Files.createTempDirectory("hyperscan");
  private final Path program = folder.resolve("hyperscan");

  /** Compiles the program that calls the library. */
  Hyperscan() throws IOException, InterruptedException {
    try {
      List<String> command =
          List.of("cc", "-O2", "-o", program.toString(), SOURCE.toString(), "-lhs");
      if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed");
      }
    } catch (IOException e) {
      close();
      throw new IOException(
          "this race needs a C compiler and Hyperscan; on Debian, install gcc and libhyperscan-dev",
          e);
    }
  }

  /** Takes the texts for all later searches. */
  void load(List<String> texts) throws IOException {
    write("texts", texts);
  }

  /**
   * Starts a search that ignores case. With no edits it counts the occurrences of all the patterns,
   * and otherwise the texts that match.
   */
  Search search(List<String> patterns, int edits) throws IOException {
    write("patterns", edits == 0 ? patterns : patterns.stream().map(Hyperscan::quote).toList());
    String clock = Clock.PROCESSOR_TIME ? "processor" : "wall";
    return new Search(
        new ProcessBuilder(program.toString(), "texts", "patterns", String.valueOf(edits), clock)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start());
  }

  private static String quote(String pattern) {
    return pattern.replaceAll("\\p{Punct}", "\\\\$0");
  }

  private void write(String name, List<String> strings) throws IOException {
    List<String> withoutZeros = strings.stream().map(s -> s.replace('\0', '\1')).toList();
    Files.write(folder.resolve(name), (String.join("\0", withoutZeros) + "\0").getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    IOUtils.rm(folder);
  }

  /** Compiled patterns, ready to scan. */
  static final class Search implements Closeable {
    private final Process process;
    private final BufferedReader answers;

    private Search(Process process) {
      this.process = process;
      this.answers = process.inputReader(UTF_8);
    }

    /** Scans all texts once. */
    Timings round() throws IOException {
      process.getOutputStream().write('\n');
      process.getOutputStream().flush();
      String answer = answers.readLine();
      if (answer == null) {
        throw new IOException("Hyperscan has stopped; its message stands above");
      }
      String[] numbers = answer.split(" ", 2);
      return new Timings(
          new double[] {Long.parseLong(numbers[1]) / 1e6}, new long[] {Long.parseLong(numbers[0])});
    }

    @Override
    public void close() {
      process.destroy();
    }
  }
}
