package org.gramsieve.search.words;

import org.gramsieve.search.dictionary.Prominence;

/**
 * Turns the steps of the search box's order into one score. Each step is a digit of a <em>key</em>,
 * so no later step can outweigh an earlier one, and each key has a score of its own.
 *
 * <p>A float has room for only so many keys. Where the steps need more, as popularity does, the
 * last ones are counted more coarsely. The digits depend on the query alone, and not on the index,
 * so that scores from several shards can be compared.
 */
final class BoxOrder {
  static final int POINTS = 0;
  static final int BOOSTS = 1;
  static final int NEIGHBOURS = 2;
  static final int START = 3;
  static final int POPULARITY = 4;
  static final int SHORTNESS = 5;
  static final int STEPS = 6;

  /** The most keys, for which scores go down to 2⁻¹⁶. */
  private static final int MAX_KEYS = 1 << 27;

  /** Up to this many keys, scores are spread evenly. Past it, they are neighbouring floats. */
  private static final int MAX_EVEN_KEYS = 1 << 23;

  /** Beside popularity, only this many lengths are told apart, and fewer if room is short. */
  private static final int FEW_LENGTHS = 16;

  private static final int MIN_POPULARITIES = 1 << 8;

  // Popularities are coded by their logarithm: the doublings from 2⁻¹⁰ to 2⁶⁴, and a quarter as
  // finely
  // below 0.
  private static final int BITS_PER_DOUBLING = 18;
  private static final int POSITIVE_CODES = 74 << BITS_PER_DOUBLING;
  private static final int NEGATIVE_CODES = POSITIVE_CODES / 4;
  private static final double LEAST_POPULARITY = 0x1p-10;

  /** For each step, how many values it can have, and how many of them the key tells apart. */
  private final int[] values = new int[STEPS];

  private final int[] digits = new int[STEPS];
  private final int keys;

  /** Creates the order of a query, given the most that its first three steps can come to. */
  BoxOrder(int maxPoints, int maxBoosts, int maxNeighbours, boolean hasPopularity) {
    values[POINTS] = maxPoints + 1;
    values[BOOSTS] = maxBoosts + 1;
    values[NEIGHBOURS] = maxNeighbours + 1;
    values[START] = 2;
    values[POPULARITY] = hasPopularity ? POSITIVE_CODES + NEGATIVE_CODES : 1;
    values[SHORTNESS] = hasPopularity ? FEW_LENGTHS : Prominence.LENGTHS;
    int product = 1;
    for (int step = 0; step < STEPS; step++) {
      int room = MAX_KEYS / product;
      if (step == POPULARITY) {
        room = Math.max(room / FEW_LENGTHS, Math.min(room, MIN_POPULARITIES));
      }
      digits[step] = Math.min(values[step], room);
      product *= digits[step];
    }
    keys = product;
  }

  /** Returns a popularity's value in its step. NaN is the lowest. */
  static int popularity(double value) {
    long bits = Double.doubleToLongBits(1 + Math.abs(value) / LEAST_POPULARITY);
    long fromOne = (bits - Double.doubleToLongBits(1)) >> (52 - BITS_PER_DOUBLING);
    int size = (int) Math.min(POSITIVE_CODES - 1, fromOne);
    return value >= 0 ? NEGATIVE_CODES + size : NEGATIVE_CODES - 1 - size / 4;
  }

  /** Returns the value in its step of a {@linkplain Prominence#shortness shortness}. */
  int shortness(int shortness) {
    return Math.max(0, shortness - (Prominence.LENGTHS - values[SHORTNESS]));
  }

  /** Returns the key for these values of the steps. */
  int key(int[] steps) {
    int key = 0;
    for (int step = 0; step < STEPS; step++) {
      key = key * digits[step] + digit(step, steps[step]);
    }
    return key;
  }

  private int digit(int step, int value) {
    return digits[step] == values[step]
        ? value
        : (int) ((long) value * digits[step] / values[step]);
  }

  /** Returns the lowest key that has these values in the steps before one. */
  int firstKey(int[] steps, int before) {
    int key = 0;
    for (int step = 0; step < STEPS; step++) {
      key = key * digits[step] + (step < before ? digit(step, steps[step]) : 0);
    }
    return key;
  }

  /** Returns the highest key that has these values in the steps before one. */
  int lastKey(int[] steps, int before) {
    int later = 1;
    for (int step = before; step < STEPS; step++) {
      later *= digits[step];
    }
    return firstKey(steps, before) + later - 1;
  }

  /** Returns the lowest value of a step that gives it the digit which it has in a key. */
  int valueIn(int key, int step) {
    for (int later = STEPS - 1; later > step; later--) {
      key /= digits[later];
    }
    return (int) (((long) (key % digits[step]) * values[step] + digits[step] - 1) / digits[step]);
  }

  /**
   * Returns the least {@link Prominence} of the first word in a document that reaches a key, if its
   * steps before that are the key's.
   */
  int minProminence(int key) {
    boolean lengthDecides = values[POPULARITY] == 1;
    return Prominence.of(valueIn(key, START) == 1, lengthDecides ? valueIn(key, SHORTNESS) : 0);
  }

  /** Returns a key's score, which is above 0 and at most 1. */
  float score(int key) {
    return keys <= MAX_EVEN_KEYS
        ? (float) ((key + 1.0) / keys)
        : Float.intBitsToFloat(Float.floatToIntBits(1) - (keys - 1 - key));
  }

  /** Returns the lowest key whose score, times a boost, reaches this one; or one past the last. */
  int firstKeyReaching(float score, float boost) {
    int low = 0;
    for (int high = keys; low < high; ) {
      int middle = (low + high) >>> 1;
      if (boost * score(middle) < score) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
