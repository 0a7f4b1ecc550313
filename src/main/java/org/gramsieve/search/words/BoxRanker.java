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
  /** A word of the query, and what the current document has of it. */
  static final class Word {
    /** By level. */
    final int[] points;

    /** For each field, the pairs in which it is on the left. */
    final BoxWords.Pair[][] pairs;

    /**
     * The closest first. Those that can no longer reach a score of use are dropped from the end.
     */
    Way[] ways = {};

    /** The field of each way. */
    int[] fields = {};

    /** An upper bound on the documents of those ways. */
    long postings;

    /** The most points that it can give by the ways that do not lead. */
    int followersPoints;

    /** Whether each hit of use has it, and its documents can be set in a screen. */
    boolean screens;

    /** How many candidates have lacked it. */
    long misses;

    /** The last document on which one of its leads stood, and the most points that gives it. */
    int ledAt = -1;

    int ledPoints;

    /** The last document in which it was found, the level of its closest form, and its boost. */
    int foundAt = -1;

    int level;
    int boost;

    /** The ways that have that level there. */
    int[] closest = {};

    int closestCount;

    Word(int[] points, int fields) {
      this.pairs = new BoxWords.Pair[fields][0];
      this.points = points;
    }

    /** Returns the most points that it can give in this segment. */
    int maxPoints() {
      return ways.length == 0 ? 0 : points[ways[0].level];
    }
  }

  final Word[] words;

  /** The values of the steps for the last document that was ranked. */
  final int[] steps = new int[BoxOrder.STEPS];

  /** The field in which its later steps were judged. */
  int bestField;

  private final BoxWords query;
  private final BoxWords.Field[] fields;
  private final WordDemands.Group[] groups;
  private final boolean[] hasPositions;
  private final @Nullable NumericDocValues[] norms;
  private final @Nullable DoubleValues popularity;

  /** The points that the query's words could never reach, which every document is given. */
  final int basePoints;

  /** For each field, the last document in which a word counted there. */
  private final int[] countedAt;

  private final Word[] found;
  private int foundCount;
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
    groups = query.groups.toArray(WordDemands.Group[]::new);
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
    found = new Word[points.length];
    Map<List<Object>, List<Way>> opened = new HashMap<>();
    int reachable = 0;
    for (int word = 0; word < words.length; word++) {
      words[word] = new Word(points[word], fields.length);
      open(words[word], query.words.get(word), ways, opened);
      reachable += points[word][0];
    }
    for (int field = 0; field < fields.length; field++) {
      for (BoxWords.Pair pair : fields[field].pairs()) {
        BoxWords.Pair[][] pairs = words[pair.left()].pairs;
        pairs[field] = Arrays.copyOf(pairs[field], pairs[field].length + 1);
        pairs[field][pairs[field].length - 1] = pair;
      }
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
    word.closest = new int[all.size()];
  }

  /** Begins a document, which has none of the words until they are {@linkplain #read read}. */
  void begin(int document) {
    doc = document;
    foundCount = 0;
  }

  /** Finds a word's closest form in the document, and returns its points. */
  int read(Word word) throws IOException {
    int closest = Way.ABSENT;
    for (int way = 0; way < word.ways.length && word.ways[way].level <= closest; way++) {
      int level = word.ways[way].levelIn(doc);
      if (level < closest) {
        closest = level;
        word.closestCount = 0;
        word.boost = 0;
      }
      if (level == closest && level != Way.ABSENT) {
        word.closest[word.closestCount++] = way;
        word.boost = Math.max(word.boost, fields[word.fields[way]].boost());
      }
    }
    if (closest == Way.ABSENT) {
      return 0;
    }
    word.level = closest;
    word.foundAt = doc;
    found[foundCount++] = word;
    return word.points[closest];
  }

  /** Returns how many of a word's ways hold its closest form in the document. */
  int closestCount(Word word) {
    return word.foundAt == doc ? word.closestCount : 0;
  }

  /** Returns whether the words that were found are enough for a match. */
  boolean hasEnough() {
    for (WordDemands.Group group : groups) {
      int count = foundCount;
      if (group.words().size() < words.length && foundCount >= group.needed()) {
        count = 0;
        for (int word : group.words()) {
          count += words[word].foundAt == doc ? 1 : 0;
        }
      }
      if (count >= group.needed()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the document's key, by the words that were read. */
  int rank() throws IOException {
    int points = basePoints;
    int boosts = 0;
    for (int i = 0; i < foundCount; i++) {
      Word word = found[i];
      points += word.points[word.level];
      boosts += word.boost;
      for (int j = 0; j < word.closestCount; j++) {
        int field = word.fields[word.closest[j]];
        countedAt[field] = fields[field].boost() == word.boost ? doc : countedAt[field];
      }
    }
    int best = -1;
    for (int field = 0; field < fields.length; field++) {
      if (countedAt[field] == doc) {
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

  /** Returns a field's neighbours, and below them the prominence of its first word. */
  private int standingIn(int field) throws IOException {
    if (!hasPositions[field] || fields[field].firstWord() < 0) {
      return Prominence.shortness(norm(field));
    }
    int neighbours = 0;
    for (int i = 0; i < foundCount; i++) {
      for (BoxWords.Pair pair : found[i].pairs[field]) {
        neighbours += standTogether(pair, field) ? 1 : 0;
      }
    }
    return neighbours * 2 * Prominence.LENGTHS
        + prominence(words[fields[field].firstWord()], field);
  }

  private int prominence(Word word, int field) throws IOException {
    int known = -1;
    boolean starts = false;
    for (int i = 0; i < closestCount(word); i++) {
      Way way = word.ways[word.closest[i]];
      if (word.fields[word.closest[i]] == field) {
        int atHand = way.prominenceIn(doc);
        known = Math.max(known, atHand);
        if (atHand < 0) {
          Places places = way.placesIn(doc);
          starts |= places.position(0) == 0 && places.grade(0) == word.level;
        }
      }
    }
    return Prominence.of(starts, 0) | (known < 0 ? Prominence.shortness(norm(field)) : known);
  }

  private boolean standTogether(BoxWords.Pair pair, int field) throws IOException {
    Word left = words[pair.left()];
    Word right = words[pair.right()];
    for (int i = 0; i < closestCount(left); i++) {
      for (int j = 0; j < closestCount(right); j++) {
        if (left.fields[left.closest[i]] == field && right.fields[right.closest[j]] == field) {
          Way before = left.ways[left.closest[i]];
          Way after = right.ways[right.closest[j]];
          // Two words that share a way are joined in the text.
          boolean joined = before == after && left != right;
          if (joined || follows(before, left.level, after, right.level, pair.gap())) {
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
