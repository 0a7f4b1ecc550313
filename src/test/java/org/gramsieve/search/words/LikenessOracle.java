package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.search.WordQuery;

/** The score of {@code resembles}, by trying every way to pair the words. */
final class LikenessOracle {
  private final List<String> name;
  private final double[] weights;
  private final int maxEdits;

  /** For each pairing, its weight and how many terms it takes. */
  private final List<double[]> pairings = new ArrayList<>();

  LikenessOracle(WordQuery query, double[] weights) {
    this.name = WordOracle.words(query.text());
    this.weights = weights;
    this.maxEdits = query.maxEdits();
  }

  static boolean isLetter(String word) {
    return length(word) == 1 && Character.isLetter(word.codePointAt(0));
  }

  private static int length(String word) {
    return word.codePointCount(0, word.length());
  }

  /** Returns the lowest and the highest score among the pairings that tie for the most weight. */
  double[] scoreRange(String value) {
    List<String> terms = WordOracle.words(value);
    pairings.clear();
    extend(terms, 0, 0, 0);
    double most = pairings.stream().mapToDouble(one -> one[0]).max().orElse(0);
    double[] scores =
        pairings.stream()
            .filter(one -> one[0] > most * (1 - 1e-4) || most == 0)
            .mapToDouble(
                one ->
                    one[0]
                        / Arrays.stream(weights).sum()
                        * name.size()
                        / (name.size() + 0.5 * (terms.size() - one[1])))
            .sorted()
            .toArray();
    return new double[] {scores[0], scores[scores.length - 1]};
  }

  private void extend(List<String> terms, int word, int used, double weight) {
    if (word == name.size()) {
      pairings.add(new double[] {weight, Integer.bitCount(used)});
      return;
    }
    extend(terms, word + 1, used, weight);
    for (int end = word + 1; end <= name.size(); end++) {
      for (int from = 0; from < terms.size(); from++) {
        for (int to = from + 1; to <= terms.size(); to++) {
          int taken = (1 << to) - (1 << from);
          double worth =
              (used & taken) == 0 ? worth(name.subList(word, end), terms.subList(from, to)) : 0;
          if (worth > 0) {
            extend(
                terms, end, used | taken, weight + worth * Arrays.stream(weights, word, end).sum());
          }
        }
      }
    }
  }

  private double worth(List<String> words, List<String> terms) {
    String word = String.join("", words);
    String term = String.join("", terms);
    int edits = WordOracle.distance(word, term, false);
    if (words.size() == 1 && terms.size() == 1) {
      boolean initial =
          (isLetter(word) && term.startsWith(word)) || (isLetter(term) && word.startsWith(term));
      return Math.max(
          initial ? 0.5 : 0, edits <= WordOracle.budget(word, maxEdits) ? worth(word, edits) : 0);
    }
    List<String> parts = words.size() > 1 ? words : terms;
    if (maxEdits == 0
        || Math.min(words.size(), terms.size()) > 1
        || !SearchBoxOracle.mayBeCut(parts, true)) {
      return 0;
    }
    if (edits == 0) {
      return worth(word, 0.5);
    }
    boolean mayBeMistyped =
        edits == 1
            && parts.size() == 2
            && length(word) >= 10
            && WordOracle.budget(word, 1) > 0
            && (words.size() > 1
                ? words.stream().allMatch(part -> length(part) >= 3)
                : isMistypedSplit(word, terms));
    return mayBeMistyped ? worth(word, 2) : 0;
  }

  /** The edit is a swap across the cut, or in a part of which three code points were typed. */
  private static boolean isMistypedSplit(String word, List<String> halves) {
    String left = halves.get(0);
    String right = halves.get(1);
    boolean inRight = word.startsWith(left);
    boolean inLeft = word.endsWith(right);
    return (!inLeft && !inRight)
        || (inRight && length(word) - length(left) >= 3)
        || (inLeft && length(word) - length(right) >= 3);
  }

  private static double worth(String word, double edits) {
    return Math.pow(1 - edits / Math.max(3, length(word)), 2);
  }
}
