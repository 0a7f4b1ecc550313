package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gramsieve.SieveField;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.KeywordsQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Builds and searches huge lists once, with no warm-up, to show what heap they need. Their letters
 * are random, so that they share few prefixes and the automaton is as large as it gets.
 */
@Command(name = "bench/run million-keywords")
public final class MillionKeywordsBench implements Callable<Integer> {
  private static final SieveField FIELD = SieveField.of(Peers.FIELD);
  private static final int PLANTED = 1_000;

  @Option(names = "--keywords", description = "How many keywords a list has.")
  private int count = 1_000_000;

  @Option(names = "--chinese", description = "A JSON Lines file to search for the Chinese lists.")
  private @Nullable String chinese;

  @Option(names = "--refusals", description = "Only time the refusal of lists past the limits.")
  private boolean refusals;

  private final Random random = new Random(1);

  public static void main(String[] args) {
    Launcher.run(new MillionKeywordsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    if (refusals) {
      refuse(Collections.nCopies(KeywordsQuery.MAX_KEYWORDS + 1, "word"));
      refuse(Collections.nCopies(1_000_000, "a".repeat(65)));
      refuse(Collections.nCopies(KeywordsQuery.MAX_KEYWORDS, "中".repeat(5)));
      refuse(List.of("a".repeat(KeywordsQuery.MAX_KEYWORD_LENGTH + 1)));
      return 0;
    }
    Table table = new Table("keywords", "k", "build, s", "MB", "bound, MB", "MB/s", "matches");
    Corpus latin = Corpus.load(Corpus.EUROPARL).first(2_000);
    run(table, "Latin", latin, 2, () -> word('a', 26, 6, 14) + " " + word('a', 26, 6, 14));
    run(
        table,
        "Chinese",
        chinese == null ? latin : Corpus.load(chinese),
        1,
        () -> word('一', 6_000, 2, 10));
    table.print(count + " keywords");
    return 0;
  }

  private String word(char first, int letters, int shortest, int longest) {
    int[] word =
        random.ints(random.nextInt(shortest, longest + 1), first, first + letters).toArray();
    return new String(word, 0, word.length);
  }

  private void run(Table table, String name, Corpus corpus, int maxEdits, Supplier<String> maker) {
    List<String> keywords = Stream.generate(maker).limit(count).toList();
    List<String> planted = keywords.subList(0, Math.min(count, PLANTED));
    for (int k : new int[] {0, maxEdits}) {
      long start = System.nanoTime();
      KeywordsQuery query = FIELD.keywords(keywords).maxEdits(k);
      long bytes = query.compiledRamBytes(Cancellation.NEVER);
      double buildSeconds = Timings.secondsSince(start);
      List<String> missed = new ArrayList<>(planted);
      query.find(String.join(", ", planted)).forEach(found -> missed.remove(found.pattern()));
      if (!missed.isEmpty()) {
        throw new IllegalStateException("not found: " + missed);
      }
      start = System.nanoTime();
      long matches = KeywordsBench.count(query, corpus.texts());
      double speed = corpus.characters() / 1e6 / Timings.secondsSince(start);
      table.row(name, k, buildSeconds, bytes / 1e6, query.ramBytesUsed() / 1e6, speed, matches);
    }
  }

  private static void refuse(List<String> keywords) {
    long start = System.nanoTime();
    try {
      Timings.sink = FIELD.keywords(keywords).hashCode();
    } catch (IllegalArgumentException e) {
      System.out.printf("%.2f s: %s%n", Timings.secondsSince(start), e.getMessage());
      return;
    }
    throw new IllegalStateException("a list past the limits was accepted");
  }
}
