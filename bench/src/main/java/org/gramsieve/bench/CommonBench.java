package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.gramsieve.SieveField;
import org.gramsieve.search.CommonPassage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times {@code commonPassages} on a sample of a corpus, and on a tenth of that sample. */
@Command(name = "bench/run common")
public final class CommonBench implements Callable<Integer> {
  private static final SieveField BODY = SieveField.of("body");
  private static final int CHECKED_PASSAGES = 3;

  @Option(names = "--corpus", required = true, description = "A JSON Lines file, or europarl.")
  private String corpusName = "";

  @Option(names = "--length", description = "The characters in the larger sample.")
  private int length = 50_000_000;

  @Option(names = "--min-texts", description = "The fewest texts that a passage stands in.")
  private int minTexts = 5;

  @Option(names = "--min-length", description = "The least length of a passage.")
  private int minLength = 40;

  @Option(names = "--rounds", description = "How often each is timed; the median counts.")
  private int rounds = 3;

  public static void main(String[] args) {
    Launcher.run(new CommonBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    List<String> large = sample(Corpus.load(corpusName).texts(), length);
    List<List<String>> samples = List.of(sample(large, length / 10), large);
    List<CommonPassage> warmUp = BODY.commonPassages(samples.get(0), minTexts, minLength);
    warmUp.stream().limit(CHECKED_PASSAGES).forEach(passage -> check(passage, samples.get(0)));
    double[][] seconds = new double[samples.size()][rounds];
    int[] passages = new int[samples.size()];
    for (int round = 0; round < rounds; round++) {
      for (int size = 0; size < samples.size(); size++) {
        long start = System.nanoTime();
        List<CommonPassage> found = BODY.commonPassages(samples.get(size), minTexts, minLength);
        seconds[size][round] = (System.nanoTime() - start) / 1e9;
        passages[size] = found.size();
        if (!found.isEmpty()) {
          check(found.get(0), samples.get(size));
        }
      }
    }
    Table table = new Table("characters", "texts", "passages", "seconds", "ratio");
    for (int size = 0; size < samples.size(); size++) {
      Arrays.sort(seconds[size]);
      double median = seconds[size][rounds / 2];
      List<String> texts = samples.get(size);
      table.row(
          new Corpus("", texts).characters(),
          texts.size(),
          passages[size],
          median,
          median / seconds[0][rounds / 2]);
    }
    table.print("Median time of commonPassages");
    return 0;
  }

  /** Draws whole texts at random, and cuts the last one short. */
  private static List<String> sample(List<String> texts, int characters) {
    List<String> shuffled = new ArrayList<>(texts);
    Collections.shuffle(shuffled, new Random(1));
    List<String> sample = new ArrayList<>();
    int left = characters;
    for (String text : shuffled) {
      sample.add(text.substring(0, Math.min(left, text.length())));
      left -= text.length();
      if (left <= 0) {
        return sample;
      }
    }
    throw new IllegalArgumentException(
        "the corpus has fewer than " + characters + " characters; lower --length");
  }

  private static void check(CommonPassage passage, List<String> texts) {
    if (BODY.contains(passage.text()).find(texts).size() != passage.occurrences().size()) {
      throw new IllegalStateException("contains finds other places for " + passage);
    }
  }
}
