package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Hits;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TokenMatcher.Match;
import org.gramsieve.search.words.Pairing.Pair;

/**
 * How alike a name and a value are, from 0 to 1: the share of the name's weight that is {@linkplain
 * Pairing paired}, each word by the worth of its pair, times a factor that falls with each word of
 * the value that is not. It is immutable.
 */
@Internal
public final class Likeness {
  /** What a single letter is worth as the initial of a word, on either side. */
  private static final double INITIAL = 0.5;

  /**
   * What an unpaired word of the value counts for, in average words of the name. The index does not
   * say which word it is, and most are middle names and legal forms. {@code bench/run ranking}
   * judges this number and the one above.
   */
  private static final double EXTRA_WORD = 0.5;

  /** Weights and worths are whole numbers of this part of 1, so no sum depends on its order. */
  private static final int ONE = 1 << 16;

  final QueryWords words;
  final Levels levels;

  /** The readings, with those for the repeats of a word together. */
  final List<List<Reading>> alike = new ArrayList<>();

  private final IdentityHashMap<Reading, List<Reading>> repeats = new IdentityHashMap<>();
  private final long[] weights;
  private final long allPoints;

  /** The most terms of a value that can be paired. */
  final int maxTerms;

  /**
   * @param rarities for each distinct word
   */
  Likeness(QueryWords words, WordOptions options, double[] rarities) {
    this.words = words;
    this.levels = new Levels(options.costs());
    weights = new long[words.words().size()];
    int terms = 0;
    for (int i = 0; i < weights.length; i++) {
      QueryWords.Word word = words.words().get(i);
      weights[i] = word.optional() ? 0 : Math.max(1, (long) (ONE * rarities[word.distinct()]));
      terms += word.readings().stream().mapToInt(one -> one.slots().size()).max().orElse(1);
    }
    maxTerms = terms;
    allPoints = ONE * Arrays.stream(weights).sum();
    for (Hits hits : Hits.of(words, words.readingsAndInitials())) {
      alike.add(hits.readings());
      hits.readings().forEach(reading -> repeats.put(reading, hits.readings()));
    }
  }

  /**
   * Returns the matches that pair a name with a value, where no index says which words are rare. So
   * they are none only if the score is too low whichever those are.
   *
   * @param length the words of the value
   */
  public static List<Match> paired(
      QueryWords words,
      WordOptions options,
      List<Match> matches,
      int length,
      Checkpoint checkpoint) {
    double[] rarities = new double[words.distinctCount()];
    Arrays.fill(rarities, 1);
    Likeness likeness = new Likeness(words, options, rarities);
    Map<Pair, Match> possible = likeness.possiblePairs(matches, checkpoint);
    // Other weights can choose other pairs, so the bound is over all of them.
    double closest = 0;
    int[] termsOfWord = new int[words.words().size()];
    for (Pair pair : possible.keySet()) {
      closest = Math.max(closest, likeness.worth(pair.reading(), pair.level()));
      int word = pair.reading().firstWord();
      termsOfWord[word] = Math.max(termsOfWord[word], pair.terms());
    }
    long positions =
        matches.stream()
            .flatMap(match -> match.tokens().stream())
            .map(Token::position)
            .distinct()
            .count();
    int terms = (int) Math.min(positions, Arrays.stream(termsOfWord).sum());
    return (float) closest * (float) likeness.ofValue(terms, length) >= (float) options.minScore()
        ? inOrder(best(possible, checkpoint))
        : List.of();
  }

  static List<Match> inOrder(Map<Pair, Match> pairs) {
    return pairs.values().stream()
        .sorted(Comparator.comparingInt(match -> match.first().position()))
        .toList();
  }

  /** Returns the best pairs among the matches in a value, each with its match. */
  Map<Pair, Match> pair(List<Match> matches, Checkpoint checkpoint) {
    return best(possiblePairs(matches, checkpoint), checkpoint);
  }

  private Map<Pair, Match> possiblePairs(List<Match> matches, Checkpoint checkpoint) {
    Map<Pair, Match> possible = new LinkedHashMap<>();
    IdentityHashMap<Reading, Integer> counts = new IdentityHashMap<>();
    for (Match match : matches.stream().sorted(Comparator.comparingInt(Match::grade)).toList()) {
      Reading first = match.reading();
      if (counts.merge(first, 1, Integer::sum) > placesOfUse(first)) {
        continue;
      }
      Levels.Leveller leveller =
          first.slots().size() > 1 ? null : levels.levellerOf(first, checkpoint);
      int level =
          leveller == null
              ? levels.of(match.grade(), first)
              : leveller.levelOf(match.first().term(), match.grade());
      for (Reading reading : repeats.getOrDefault(first, List.of())) {
        Pair pair = pairOf(reading, match.first().position(), level);
        possible.put(pair, new Match(reading, match.grade(), match.tokens()));
      }
    }
    return possible;
  }

  private static Map<Pair, Match> best(Map<Pair, Match> possible, Checkpoint checkpoint) {
    Map<Pair, Match> best = new LinkedHashMap<>();
    Pairing.best(List.copyOf(possible.keySet()), checkpoint)
        .forEach(pair -> best.put(pair, possible.get(pair)));
    return best;
  }

  /** Returns of how many places of a reading one is still free when all other words are paired. */
  int placesOfUse(Reading reading) {
    return maxTerms * reading.slots().size();
  }

  Pair pairOf(Reading reading, int start, int level) {
    long points = 0;
    for (int word = reading.firstWord(); word < reading.endWord(); word++) {
      points += points(word, reading, level);
    }
    return new Pair(reading, start, level, points);
  }

  /** Returns what one of a reading's words gets from it at some level. */
  long points(int word, Reading reading, int level) {
    return weights[word] * (long) (ONE * worth(reading, level));
  }

  /** An edit is measured against all the letters that a reading stands for. */
  double worth(Reading reading, int level) {
    if (level == 0) {
      return 1;
    }
    if (isInitial(reading, level)) {
      return INITIAL;
    }
    int length = 0;
    for (int word = reading.firstWord(); word < reading.endWord(); word++) {
      length += words.words().get(word).length();
    }
    return Math.floor(ONE * levels.worths(length, reading.maxGrade())[level]) / ONE;
  }

  boolean isInitial(Reading reading, int level) {
    return level == levels.of(Grades.of(0, true), reading);
  }

  /** Returns the share of the name's weight that some points are. */
  double ofName(long points) {
    return (double) points / allPoints;
  }

  /** Returns the share of the name's weight that the words of a reading have. */
  double weightOf(Reading reading) {
    return ofName(ONE * Arrays.stream(weights, reading.firstWord(), reading.endWord()).sum());
  }

  /** Returns the factor for a value of which only some words are paired. */
  double ofValue(int paired, int length) {
    return weights.length / (weights.length + EXTRA_WORD * Math.max(0, length - paired));
  }

  /** Returns the score of some points, from this many of a value's words. */
  float score(long points, int terms, int length) {
    return (float) ofName(points) * (float) ofValue(terms, length);
  }
}
