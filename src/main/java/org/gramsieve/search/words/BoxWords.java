package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Reading;

/** What the order of a search box needs to know of its words and fields, whatever the index. */
final class BoxWords {
  /** The points that a word has on average. Rarer ones have more. */
  private static final int POINTS_PER_WORD = 48;

  /** Boosts are counted in this many steps from the lowest to the highest, or more if need be. */
  private static final int BOOST_STEPS = 8;

  /** A reading of a word in one of the fields, by that field's number. */
  record Use(int field, Reading reading) {}

  /**
   * A distinct word.
   *
   * @param uses its readings, each once however often it was typed
   * @param worths for each of its levels
   */
  record Word(String typed, List<Use> uses, double[] worths) {}

  /** Two words that were typed one after the other, with this many stop words between them. */
  record Pair(int left, int right, int gap) {}

  /**
   * A field.
   *
   * @param boost from 0 for the lowest
   * @param firstWord the first word that it sees, or -1
   */
  record Field(FieldSearch search, int boost, int firstWord, List<Pair> pairs) {}

  final List<Word> words = new ArrayList<>();
  final List<Field> fields = new ArrayList<>();
  final List<WordDemands.Group> groups;
  final Levels levels;
  final BoxOrder order;

  /** The points that no document can pass. It does not depend on the words' rarities. */
  final int maxPoints;

  BoxWords(List<FieldSearch> searches, WordDemands demands, WordOptions options) {
    groups = demands.groups();
    levels = new Levels(options.costs());
    // For each field, the number among all words of each of its own distinct words.
    int[][] numbers = new int[searches.size()][];
    List<List<List<QueryWords.Word>>> repeats = new ArrayList<>();
    for (int field = 0; field < numbers.length; field++) {
      repeats.add(WordClause.repeatsOf(searches.get(field).words.words()));
      numbers[field] = new int[repeats.get(field).size()];
    }
    int allLevels = 0;
    for (List<WordDemands.InField> word : demands.words()) {
      Map<List<Object>, Use> uses = new LinkedHashMap<>();
      int length = 0;
      int maxGrade = 0;
      for (WordDemands.InField one : word) {
        int field = searches.indexOf(one.field());
        numbers[field][one.distinct()] = words.size();
        for (QueryWords.Word repeat : repeats.get(field).get(one.distinct())) {
          length = Math.max(length, repeat.length());
          for (Reading reading : repeat.readings()) {
            uses.putIfAbsent(List.of(field, reading.slots()), new Use(field, reading));
            maxGrade = Math.max(maxGrade, reading.maxGrade());
          }
        }
      }
      double[] worths = levels.worths(length, maxGrade);
      allLevels += worths.length;
      String typed = word.get(0).clause().name().utf8ToString();
      words.add(new Word(typed, List.copyOf(uses.values()), worths));
    }
    int[] boosts = boostSteps(searches);
    for (int field = 0; field < numbers.length; field++) {
      fields.add(field(searches.get(field), boosts[field], numbers[field]));
    }
    maxPoints = allLevels + sharedPoints();
    order =
        new BoxOrder(
            maxPoints,
            words.size() * Arrays.stream(boosts).max().orElse(0),
            fields.stream().mapToInt(field -> field.pairs().size()).max().orElse(0),
            options.popularity() != null);
  }

  private static Field field(FieldSearch search, int boost, int[] numbers) {
    List<QueryWords.Word> typed = search.words.words().words();
    Set<Pair> pairs = new LinkedHashSet<>();
    for (int i = 1; i < typed.size(); i++) {
      QueryWords.Word right = typed.get(i);
      pairs.add(
          new Pair(numbers[typed.get(i - 1).distinct()], numbers[right.distinct()], right.gap()));
    }
    return new Field(search, boost, typed.isEmpty() ? -1 : numbers[0], List.copyOf(pairs));
  }

  /** Returns small whole numbers in the order of the boosts, and about in their proportions. */
  private static int[] boostSteps(List<FieldSearch> searches) {
    double[] boosts = searches.stream().mapToDouble(one -> one.words.field().boost()).toArray();
    double[] distinct = Arrays.stream(boosts).distinct().sorted().toArray();
    int[] steps = new int[distinct.length];
    for (int i = 1; i < steps.length; i++) {
      double share = (distinct[i] - distinct[0]) / (distinct[steps.length - 1] - distinct[0]);
      steps[i] = Math.max(steps[i - 1] + 1, steps.length == 2 ? 0 : (int) (BOOST_STEPS * share));
    }
    return Arrays.stream(boosts)
        .mapToInt(one -> steps[Arrays.binarySearch(distinct, one)])
        .toArray();
  }

  /** A single word needs only the order of its levels, which leaves more room for popularity. */
  private int sharedPoints() {
    return words.size() == 1 ? 0 : POINTS_PER_WORD * words.size();
  }

  /**
   * Returns the points of each word at each level: its share by its rarity, times the level's
   * worth, but always more than at the next level.
   */
  int[][] points(double[] rarities) {
    double sum = Arrays.stream(rarities).sum();
    int[][] points = new int[words.size()][];
    for (int word = 0; word < points.length; word++) {
      double[] worths = words.get(word).worths();
      double weight = sharedPoints() * rarities[word] / sum;
      points[word] = new int[worths.length];
      for (int level = worths.length - 1, below = 0; level >= 0; level--) {
        below = Math.max(below + 1, (int) (weight * worths[level]));
        points[word][level] = below;
      }
    }
    return points;
  }
}
