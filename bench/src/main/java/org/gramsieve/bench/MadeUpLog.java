package org.gramsieve.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A log of times, workers, ids, a few kinds of event, and words of europarl. */
final class MadeUpLog {
  private static final List<String> EVENTS =
      List.of(
          "request completed for",
          "request completed for",
          "cache miss on key",
          "opened session",
          "closed session");
  private static final List<String> RARE_EVENTS =
      List.of("connection timeout to", "payment declined for order", "permission denied on");

  private MadeUpLog() {}

  static Path write(Path log, int megabytes, long seed) throws IOException {
    List<String> words =
        Arrays.stream(Corpus.load(Corpus.EUROPARL).english().split("[^A-Za-z]+", -1))
            .filter(word -> word.length() > 2)
            .distinct()
            .toList();
    Random random = new Random(seed);
    try (Writer out = Files.newBufferedWriter(log)) {
      for (long bytes = 0, second = 0; bytes < megabytes * 1_000_000L; second++) {
        boolean fails = random.nextInt(30) == 0;
        List<String> events = fails ? RARE_EVENTS : EVENTS;
        String line =
            (Instant.ofEpochSecond(1_770_000_000 + second) + (fails ? " ERROR" : " INFO"))
                + (" [worker-" + random.nextInt(16) + "] id=" + random.nextInt(10_000_000) + " ")
                + (events.get(random.nextInt(events.size())) + " ")
                + random
                    .ints(4, 0, words.size())
                    .mapToObj(words::get)
                    .collect(joining(" ", "", "\n"));
        out.write(line);
        bytes += line.length();
      }
    }
    return log;
  }
}
