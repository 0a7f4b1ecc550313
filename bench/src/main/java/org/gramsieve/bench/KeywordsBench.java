package org.gramsieve.bench;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.gramsieve.SieveField;
import org.gramsieve.match.text.Mechanism;
import org.gramsieve.match.text.MechanismSwitch;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.KeywordsQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private final KeywordLists lists = new KeywordLists();

  @Option(names = "--without", description = "A mechanism to switch off: TEDDY or RAW_SCREEN.")
  private @Nullable Mechanism without;

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one round at least.")
  private double seconds = 2;

  public static void main(String[] args) {
    Launcher.run(new KeywordsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    MechanismSwitch.allBut(without);
    Corpus loaded = Corpus.load(corpus);
    List<String> texts = Corpus.inMemoryOrder(loaded.texts().stream());
    List<String> lowered =
        Corpus.inMemoryOrder(texts.stream().map(text -> text.toLowerCase(Locale.ROOT)));
    Table table =
        new Table("keywords", "matches", "MB/s", "peer", "ratio", "build, ms", "peer", "ratio");
    for (List<String> keywords : lists.draw(texts)) {
      int size = keywords.size();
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
