package org.gramsieve.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.SieveField;
import org.gramsieve.match.passage.PassageMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races {@code sharedPassage} against two ways to check every document, both on text that is in
 * memory and folded already: a rolling Karp-Rabin hash, and the library's own matcher, which skips
 * most of the text.
 */
@Command(name = "bench/run passages")
public final class PassagesBench implements Callable<Integer> {
  private static final int QUOTATION = 300;

  private enum Row {
    /** All of the text is taken from the corpus. */
    COPIED,
    /** The same words in random order, around one quotation. */
    QUOTING
  }

  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Option(names = "--length", description = "The characters in a query's text.")
  private int length = 10_000;

  @Option(names = "--min-length", description = "The least length of a passage.")
  private int minLength = 50;

  @Option(names = "--scanned", description = "How many of a row's queries the scans run.")
  private int scanned = 5;

  public static void main(String[] args) {
    Launcher.run(new PassagesBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(options.corpus);
    options.announce(corpus);
    try (indexes) {
      SieveField field = SieveField.of(Peers.FIELD);
      IndexSearcher searcher = Peers.sieveIndex(indexes, corpus, "gramsieve", field).searcher();
      List<byte[]> docs = FullScan.fold(corpus, indexes::isLive);
      Timings.Task<String> ours = text -> searcher.count(field.sharedPassage(text, minLength));
      List<Timings.Task<String>> scans = List.of(t -> rollingHash(t, docs), t -> skipping(t, docs));
      Table table =
          new Table("text", "gramsieve", "p99", "Karp-Rabin", "ratio", "skipping", "ratio", "hits");
      for (Row row : Row.values()) {
        List<String> others = cut(docs, row, ~options.seed);
        Timings.warmUp(options.warmUp, others, ours);
        for (Timings.Task<String> scan : scans) {
          Timings.warmUp(options.warmUp, others, scan);
        }
      }
      for (Row row : Row.values()) {
        List<String> texts = cut(docs, row, options.seed);
        Timings own = Timings.measure(options.seconds, texts, ours);
        List<Object> cells = new ArrayList<>(List.of(row, own.mean(), own.p99()));
        int count = Math.min(scanned, texts.size());
        for (Timings scan : Timings.race(options.seconds, texts.subList(0, count), scans)) {
          own.first(count).requireSameResults(scan);
          cells.addAll(List.of(scan.mean(), scan.mean() / own.first(count).mean()));
        }
        cells.add(own.meanResult());
        table.row(cells.toArray());
      }
      table.print("Mean milliseconds to make a query and count its hits");
    }
    return 0;
  }

  private List<String> cut(List<byte[]> docs, Row row, long seed) {
    Random random = new Random(seed);
    List<String> texts = new ArrayList<>();
    while (texts.size() < options.queries) {
      StringBuilder text = new StringBuilder();
      while (text.length() < length) {
        String doc = new String(docs.get(random.nextInt(docs.size())), UTF_8);
        text.append(doc, random.nextInt(doc.length() + 1), doc.length()).append(' ');
      }
      text.setLength(length);
      if (row == Row.QUOTING && length > QUOTATION) {
        List<String> words = Arrays.asList(text.substring(QUOTATION).split(" ", -1));
        Collections.shuffle(words, random);
        text.replace(QUOTATION, length, String.join(" ", words));
      }
      texts.add(QueryCutter.fold(text.toString()));
    }
    return texts;
  }

  private long skipping(String text, List<byte[]> docs) {
    byte[] bytes = text.getBytes(UTF_8);
    TextMatcher.Checker checker =
        new PassageMatcher(bytes, bytes.length, minLength, SieveField.DEFAULT_GRAM_SIZE)
            .checker(false, Checkpoint.never());
    long count = 0;
    for (byte[] doc : docs) {
      checker.reset();
      count += checker.check(Slice.of(doc, doc.length)) ? 1 : 0;
    }
    return count;
  }

  private long rollingHash(String text, List<byte[]> docs) {
    KarpRabinScan scan = new KarpRabinScan(text.getBytes(UTF_8), minLength);
    return docs.stream().filter(scan::sharesAPassage).count();
  }
}
