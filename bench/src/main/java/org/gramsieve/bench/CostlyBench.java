package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.lucene.store.FSDirectory;
import org.gramsieve.match.word.Token;
import org.gramsieve.search.WordQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Searches at random for word queries and suggestions that cost too much, or for such sieve
 * queries. It indexes a corpus, and has a {@link CostlyRun} make the requests in a process with a
 * small heap.
 */
@Command(name = "bench/run costly")
public final class CostlyBench implements Callable<Integer> {
  private static final int PASSAGE_WORDS = 100_000;

  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private Indexes indexes = new Indexes();

  @Mixin(name = "run")
  private CostlyRun.Options options = new CostlyRun.Options();

  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  private String corpus = Corpus.EUROPARL;

  @Option(names = "--heap", description = "The heap of the process that makes the requests.")
  private String heap = "256m";

  public static void main(String[] args) {
    Launcher.run(new CostlyBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path passages = Files.createTempFile("gramsieve-passages", ".txt");
    try (Indexes closed = indexes) {
      Path index = prepare(closed, passages);
      List<String> java = new ArrayList<>();
      java.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      java.addAll(
          ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
              .filter(flag -> !flag.startsWith("-Xm"))
              .toList());
      java.add("-Xmn16m"); // so that no large request ends between two collections
      java.addAll(List.of("-Xmx" + heap, "-cp", System.getProperty("java.class.path")));
      java.addAll(List.of(CostlyRun.class.getName(), index.toString(), passages.toString()));
      Objects.requireNonNull(command.mixins().get("run")).options().stream()
          .flatMap(
              option ->
                  option.originalStringValues().stream()
                      .map(value -> option.longestName() + "=" + value))
          .forEach(java::add);
      return new ProcessBuilder(java).inheritIO().start().waitFor();
    } finally {
      Files.delete(passages);
    }
  }

  /** Writes words from random places of the corpus to a file, and returns the index's folder. */
  private Path prepare(Indexes open, Path passages) throws IOException {
    Corpus texts = Corpus.load(corpus);
    System.out.println(texts);
    Random random = new Random(1);
    List<String> words = new ArrayList<>();
    while (words.size() < PASSAGE_WORDS) {
      String text = texts.texts().get(random.nextInt(texts.texts().size()));
      Token.analyze(WordsBench.ANALYZER, FIELD, List.of(text), term -> true).stream()
          .limit(2 * WordQuery.MAX_WORDS)
          .forEach(token -> words.add(token.term().utf8ToString()));
    }
    Files.write(passages, words);
    Indexes.Index index =
        options.sieve ? Peers.sieveIndex(open, texts, null) : WordsBench.index(open, texts);
    return ((FSDirectory) index.reader().directory()).getDirectory();
  }
}
