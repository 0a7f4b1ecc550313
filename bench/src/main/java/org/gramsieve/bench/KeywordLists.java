package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The keyword lists of a race, as a picocli {@code @Mixin}. */
final class KeywordLists {
  @Option(names = "--words", description = "A word list; otherwise the corpus' own words.")
  private @Nullable Path words;

  @Option(names = "--min-length", description = "The fewest letters in a keyword.")
  private int minLength = 6;

  @Option(names = "--sizes", split = ",", description = "How many keywords each list has.")
  private List<Integer> sizes = List.of(10, 1_000, 100_000);

  @Option(names = "--seed", description = "Picks the keywords and patterns.")
  long seed = 1;

  /** Returns a list of each size, of distinct words of small ASCII letters. */
  List<List<String>> draw(List<String> texts) throws IOException {
    Stream<String> all =
        words == null
            ? texts.stream()
                .map(text -> text.toLowerCase(Locale.ROOT))
                .flatMap(Pattern.compile("\\P{L}+")::splitAsStream)
            : Files.readAllLines(words).stream();
    Pattern wanted = Pattern.compile("[a-z]{" + minLength + ",}");
    List<String> vocabulary =
        new ArrayList<>(all.filter(wanted.asMatchPredicate()).distinct().toList());
    Collections.shuffle(vocabulary, new Random(seed));
    return sizes.stream().map(n -> vocabulary.subList(0, Math.min(n, vocabulary.size()))).toList();
  }
}
