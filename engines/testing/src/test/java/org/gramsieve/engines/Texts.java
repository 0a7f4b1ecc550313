package org.gramsieve.engines;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Makes seeded texts that are slow to search or large to hold. */
public final class Texts {
  private Texts() {}

  /** Returns random letters from the first few of the alphabet. */
  public static String letters(Random random, int alphabet, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 'a', 'a' + alphabet).forEach(text::appendCodePoint);
    return text.toString();
  }

  public static List<String> words(Random random, int count) {
    return Stream.generate(() -> letters(random, 26, 12)).limit(count).toList();
  }

  /** Returns a text that is near to {@link #slowKeywords} everywhere, and matches none. */
  public static String slowText(Random random) {
    return letters(random, 2, 300_000);
  }

  /** Returns keywords whose pieces hit all over {@link #slowText} at four edits. */
  public static List<String> slowKeywords(Random random) {
    return Stream.generate(() -> letters(random, 2, 20) + "zzzzz").limit(3_000).toList();
  }
}
