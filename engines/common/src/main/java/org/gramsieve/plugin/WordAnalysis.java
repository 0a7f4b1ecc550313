package org.gramsieve.plugin;

import java.util.Set;
import java.util.function.Predicate;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.analysis.WordTokenizer;

/** The settings of the analyzer {@code sieve} or of the tokenizer {@code sieveWords}. */
public record WordAnalysis(boolean caseSensitive, boolean ignoreAccents) {
  private static final Set<String> KEYS = Set.of("type", "case_sensitive", "ignore_accents");

  /** Reads the settings. To one that is not configured, the engines pass some of the index's. */
  public static WordAnalysis of(String name, Set<String> keys, Predicate<String> isTrue) {
    for (String key : keys) {
      if (!KEYS.contains(key) && !key.startsWith("index.")) {
        throw new IllegalArgumentException(
            "[" + name + "] takes [case_sensitive] and [ignore_accents], but not [" + key + "]");
      }
    }
    return new WordAnalysis(isTrue.test("case_sensitive"), isTrue.test("ignore_accents"));
  }

  public SieveAnalyzer analyzer() {
    return new SieveAnalyzer(caseSensitive, ignoreAccents);
  }

  public WordTokenizer tokenizer() {
    return new WordTokenizer(caseSensitive, ignoreAccents);
  }
}
