package org.gramsieve.bench;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gramsieve.SieveField;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.KeywordsQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Races {@code find} on keyword lists against hankcs' double-array trie. Gramsieve folds each
 * document and returns its occurrences. The peer gets text that is already in lower case, and only
 * counts.
 */
@Command(name = "bench/run keywords")
public final class KeywordsBench implements Callable<Integer> {
  private static final SieveField FIELD = SieveField.of(Peers.FIELD);

  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  private String corpus = Corpus.EUROPARL;

  @Option(names = "--words", description = "A word list; otherwise the corpus' own words.")
  private @Nullable Path words;

  @Option(names = "--min-length", description = "The fewest letters in a keyword.")
  private int minLength = 6;

  @Option(names = "--sizes", split = ",", description = "How many keywords each list has.")
  private List<Integer> sizes = List.of(10, 1_000, 100_000);

  @Option(names = "--seed", description = "Picks the keywords.")
  private long seed = 1;

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one round at least.")
  private double seconds = 2;

  public static void main(String[] args) {
    Launcher.run(new KeywordsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus loaded = Corpus.load(corpus);
    List<String> texts = loaded.texts();
    List<String> lowered = texts.stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
    List<String> vocabulary = vocabulary(lowered);
    Table table =
        new Table("keywords", "matches", "MB/s", "peer", "ratio", "build, ms", "peer", "ratio");
    for (int size : sizes) {
      List<String> keywords = vocabulary.subList(0, Math.min(size, vocabulary.size()));
      Map<String, String> map = new TreeMap<>();
      keywords.forEach(keyword -> map.put(keyword, keyword));
      KeywordsQuery query = ours(keywords);
      AhoCorasickDoubleArrayTrie<String> trie = peer(map);
      List<Timings> builds =
          Timings.race(
              seconds / 4,
              List.of(size),
              List.of(
                  n -> ours(keywords).compiledRamBytes(Cancellation.NEVER), n -> peer(map).size()));
      Timings.warmUp(seconds / 4, List.of(size), n -> count(query, texts) + count(trie, lowered));
      List<Timings> scans =
          Timings.race(
              seconds, List.of(size), List.of(n -> count(query, texts), n -> count(trie, lowered)));
      scans.get(0).requireSameResults(scans.get(1));
      table.row(
          keywords.size(),
          scans.get(0).results()[0],
          loaded.characters() / 1e3 / scans.get(0).mean(),
          loaded.characters() / 1e3 / scans.get(1).mean(),
          scans.get(1).mean() / scans.get(0).mean(),
          builds.get(0).mean(),
          builds.get(1).mean(),
          builds.get(1).mean() / builds.get(0).mean());
    }
    table.print(loaded + "; a ratio is the peer's time over ours");
    return 0;
  }

  /** Returns the distinct words of small ASCII letters, shuffled. */
  private List<String> vocabulary(List<String> texts) throws IOException {
    Stream<String> all =
        words == null
            ? texts.stream().flatMap(Pattern.compile("\\P{L}+")::splitAsStream)
            : Files.readAllLines(words).stream();
    Pattern wanted = Pattern.compile("[a-z]{" + minLength + ",}");
    List<String> vocabulary =
        new ArrayList<>(all.filter(wanted.asMatchPredicate()).distinct().toList());
    Collections.shuffle(vocabulary, new Random(seed));
    return vocabulary;
  }

  private static KeywordsQuery ours(List<String> keywords) {
    KeywordsQuery query = FIELD.keywords(keywords);
    Timings.sink = query.find("compile it").size();
    return query;
  }

  private static AhoCorasickDoubleArrayTrie<String> peer(Map<String, String> keywords) {
    AhoCorasickDoubleArrayTrie<String> trie = new AhoCorasickDoubleArrayTrie<>();
    trie.build(keywords);
    return trie;
  }

  static long count(KeywordsQuery query, List<String> texts) {
    long count = 0;
    for (String text : texts) {
      count += query.find(text).size();
    }
    return count;
  }

  private static long count(AhoCorasickDoubleArrayTrie<String> trie, List<String> texts) {
    long[] count = new long[1];
    AhoCorasickDoubleArrayTrie.IHit<String> counter = (start, end, keyword) -> count[0]++;
    for (String text : texts) {
      trie.parseText(text, counter);
    }
    return count[0];
  }
}
