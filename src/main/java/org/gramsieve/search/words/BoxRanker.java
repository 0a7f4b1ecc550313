package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DoubleValues;
import org.gramsieve.match.word.Places;
import org.gramsieve.search.dictionary.Prominence;
import org.jspecify.annotations.Nullable;

/**
 * Works out the steps of the search box's order for one document of a segment after another. It
 * serves the score and its explanation.
 *
 * <p>A word counts by its closest form, and among those by the field with the highest boost. The
 * later steps are judged in the one field that does best by them, of those in which a word counts,
 * and by the closest forms alone.
 */
final class BoxRanker {
  static final int ABSENT = Integer.MAX_VALUE;

  /** A word of the query, and what the current document has of it. */
  static final class Word {
    /** By level. */
    final int[] points;

    /**
     * The closest first. Those that can no longer reach a score of use are dropped from the end.
     */
    Way[] ways = {};

    /** The field of each way. */
    int[] fields = {};

    int level = ABSENT;
    int boost;

    Word(int[] points) {
      this.points = points;
    }

    /** Returns the most points that it can give in this segment. */
    int maxPoints() {
      return ways.length == 0 ? 0 : points[ways[0].level];
    }

    long cost() {
      long cost = 0;
      for (Way way : ways) {
        cost += way.cost;
      }
      return cost;
    }
  }

  final Word[] words;

  /** The values of the steps for the last document that was ranked. */
  final int[] steps = new int[BoxOrder.STEPS];

  /** The field in which its later steps were judged. */
  int bestField;

  private final BoxWords query;
  private final BoxWords.Field[] fields;
  private final boolean[] hasPositions;
  private final @Nullable NumericDocValues[] norms;
  private final @Nullable DoubleValues popularity;

  /** The points that the query's words could never reach, which every document is given. */
  final int basePoints;

  /** For each field, the last document in which a word counted there. */
  private final int[] countedAt;

  private int doc = -1;

  /**
   * Creates a ranker.
   *
   * @param ways for each field, or null where the segment lacks it
   */
  BoxRanker(
      BoxWords query,
      int[][] points,
      LeafReaderContext context,
      @Nullable Ways[] ways,
      @Nullable DoubleValues popularity)
      throws IOException {
    this.query = query;
    this.popularity = popularity;
    fields = query.fields.toArray(BoxWords.Field[]::new);
    hasPositions = new boolean[fields.length];
    norms = new NumericDocValues[fields.length];
    countedAt = new int[fields.length];
    Arrays.fill(countedAt, -1);
    for (int field = 0; field < fields.length; field++) {
      Terms terms = context.reader().terms(fields[field].search().name);
      hasPositions[field] = terms != null && terms.hasPositions();
      norms[field] = context.reader().getNormValues(fields[field].search().name);
    }
    words = new Word[points.length];
    Map<List<Object>, List<Way>> opened = new HashMap<>();
    int reachable = 0;
    for (int word = 0; word < words.length; word++) {
      words[word] = new Word(points[word]);
      open(words[word], query.words.get(word), ways, opened);
      reachable += points[word][0];
    }
    basePoints = query.maxPoints - reachable;
  }

  /** Gives a word its ways. A reading that covers several words has the same ways in each. */
  private static void open(
      Word word, BoxWords.Word asked, @Nullable Ways[] ways, Map<List<Object>, List<Way>> opened)
      throws IOException {
    List<Map.Entry<Way, Integer>> all = new ArrayList<>();
    for (BoxWords.Use use : asked.uses()) {
      Ways inField = ways[use.field()];
      if (inField != null) {
        List<Object> key = List.of(use.field(), use.reading().slots());
        List<Way> some = opened.get(key);
        if (some == null) {
          some = inField.of(use.reading());
          opened.put(key, some);
        }
        some.forEach(way -> all.add(Map.entry(way, use.field())));
      }
    }
    all.sort(Comparator.comparingInt(way -> way.getKey().level));
    word.ways = all.stream().map(Map.Entry::getKey).toArray(Way[]::new);
    word.fields = all.stream().mapToInt(Map.Entry::getValue).toArray();
  }

  /** Begins a document, which has none of the words until they are {@linkplain #read read}. */
  void begin(int document, Word[] readBefore, int count) {
    doc = document;
    for (int i = 0; i < count; i++) {
      readBefore[i].level = ABSENT;
    }
  }

  /** Finds a word's closest form in the document, and returns its points. */
  int read(Word word) throws IOException {
    int closest = ABSENT;
    int boost = 0;
    for (int i = 0; i < word.ways.length && word.ways[i].level <= closest; i++) {
      int level = word.ways[i].levelIn(doc);
      if (level <= closest && level != ABSENT) {
        boost = Math.max(level < closest ? 0 : boost, fields[word.fields[i]].boost());
        closest = level;
      }
    }
    word.level = closest;
    word.boost = boost;
    return closest == ABSENT ? 0 : word.points[closest];
  }

  /** Returns whether the words that were found are enough for a match. */
  boolean hasEnough(int found) {
    for (WordDemands.Group group : query.groups) {
      int count = found;
      if (group.words().size() < words.length && found >= group.needed()) {
        count = 0;
        for (int word : group.words()) {
          count += words[word].level == ABSENT ? 0 : 1;
        }
      }
      if (count >= group.needed()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the document's key, given the words that were found in it. */
  int rank(Word[] found, int count) throws IOException {
    int points = basePoints;
    int boosts = 0;
    for (int i = 0; i < count; i++) {
      Word word = found[i];
      points += word.points[word.level];
      boosts += word.boost;
      for (int way = 0; fields.length > 1 && way < word.ways.length; way++) {
        if (fields[word.fields[way]].boost() == word.boost && isClosest(word, way)) {
          countedAt[word.fields[way]] = doc;
        }
      }
    }
    int best = -1;
    for (int field = 0; field < fields.length; field++) {
      if (fields.length == 1 || countedAt[field] == doc) {
        int standing = standingIn(field);
        bestField = standing > best ? field : bestField;
        best = Math.max(best, standing);
      }
    }
    steps[BoxOrder.POINTS] = points;
    steps[BoxOrder.BOOSTS] = boosts;
    steps[BoxOrder.NEIGHBOURS] = best / (2 * Prominence.LENGTHS);
    steps[BoxOrder.START] = best / Prominence.LENGTHS % 2;
    steps[BoxOrder.POPULARITY] = popularity == null ? 0 : BoxOrder.popularity(popularity());
    steps[BoxOrder.SHORTNESS] = query.order.shortness(best % Prominence.LENGTHS);
    return query.order.key(steps);
  }

  /** Returns the document's popularity, which is 0 if it has none. */
  double popularity() throws IOException {
    return popularity != null && popularity.advanceExact(doc) ? popularity.doubleValue() : 0;
  }

  long norm(int field) throws IOException {
    NumericDocValues values = norms[field];
    return values != null && values.advanceExact(doc) ? values.longValue() : 1;
  }

  boolean isClosest(Word word, int way) throws IOException {
    return word.level != ABSENT
        && word.ways[way].level <= word.level
        && word.ways[way].levelIn(doc) == word.level;
  }

  /** Returns a field's neighbours, and below them the prominence of its first word. */
  private int standingIn(int field) throws IOException {
    int neighbours = 0;
    boolean starts = false;
    if (hasPositions[field] && fields[field].firstWord() >= 0) {
      List<BoxWords.Pair> pairs = fields[field].pairs();
      for (int pair = 0; pair < pairs.size(); pair++) {
        neighbours += standTogether(pairs.get(pair), field) ? 1 : 0;
      }
      starts = starts(words[fields[field].firstWord()], field);
    }
    return neighbours * 2 * Prominence.LENGTHS
        + Prominence.of(starts, Prominence.shortness(norm(field)));
  }

  private boolean starts(Word word, int field) throws IOException {
    for (int way = 0; way < word.ways.length; way++) {
      if (word.fields[way] == field && isClosest(word, way)) {
        Places places = word.ways[way].placesIn(doc);
        if (places.position(0) == 0 && places.grade(0) == word.level) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean standTogether(BoxWords.Pair pair, int field) throws IOException {
    Word left = words[pair.left()];
    Word right = words[pair.right()];
    for (int i = 0; right.level != ABSENT && i < left.ways.length; i++) {
      for (int j = 0; left.fields[i] == field && isClosest(left, i) && j < right.ways.length; j++) {
        if (right.fields[j] == field && isClosest(right, j)) {
          // Two words that share a way are joined in the text.
          boolean joined = left.ways[i] == right.ways[j] && left != right;
          if (joined || follows(left.ways[i], left.level, right.ways[j], right.level, pair.gap())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Returns whether one way starts at most a gap after another's end, each at a given level. */
  private boolean follows(Way left, int leftLevel, Way right, int rightLevel, int gap)
      throws IOException {
    Places lefts = left.placesIn(doc);
    Places rights = right.placesIn(doc);
    for (int i = 0, j = 0; i < lefts.size() && j < rights.size(); ) {
      long between = (long) rights.position(j) - lefts.position(i) - left.length;
      if (between < 0 || rights.grade(j) != rightLevel) {
        j++;
      } else if (between > gap || lefts.grade(i) != leftLevel) {
        i++;
      } else {
        return true;
      }
    }
    return false;
  }
}
