package org.gramsieve.match.keyword;

import org.apache.lucene.util.BitUtil;

/**
 * Guesses how often a piece stands in text, from how often its symbols, pairs and triples stand in
 * the keywords themselves. That steers pieces away from {@code tion} in a list of words, and from
 * {@code https://} in a list of addresses. A bad guess costs time and never a match.
 */
final class SymbolModel {
  private static final int MAX_SLOTS = 1 << 18;

  /** How many sightings of a context count as much as the symbols' own frequencies do. */
  private static final float SMOOTHING = 4;

  /** Keeps a longer piece rarer than a shorter one. */
  private static final float MAX_CHANCE = 0.9f;

  /** A piece is long enough if random text would hit one of a list's once in this many symbols. */
  private static final double RARE_ENOUGH = 512;

  private static final int MIN_USEFUL_LENGTH = 6;

  private final int[] singles = new int[256];
  private final int[] hashedGrams;
  private long total = 1;

  SymbolModel(int expectedSymbols) {
    int slots = Math.min(MAX_SLOTS / 4, expectedSymbols + 16) * 4;
    hashedGrams = new int[BitUtil.nextHighestPowerOfTwo(slots)];
  }

  /** Returns a bound on the size of the model for this many symbols. */
  static long maxRamBytes(long symbols) {
    return 2048 + Integer.BYTES * Math.min(MAX_SLOTS, 8 * symbols);
  }

  void learn(byte[] symbols) {
    total += symbols.length;
    for (int end = 1; end <= symbols.length; end++) {
      singles[symbols[end - 1] & 0xFF]++;
      for (int length = 2; length <= Math.min(3, end); length++) {
        hashedGrams[slot(symbols, end, length)]++;
      }
    }
  }

  /** Returns the length past which pieces of this many keywords only make the automaton larger. */
  int usefulLength(int keywords, int limit) {
    double chanceOfAgreeing = 0;
    for (int count : singles) {
      chanceOfAgreeing += Math.pow((double) count / total, 2);
    }
    double length = Math.log(RARE_ENOUGH * keywords) / -Math.log(chanceOfAgreeing);
    return (int) Math.min(limit, Math.max(MIN_USEFUL_LENGTH, Math.ceil(length)));
  }

  /**
   * Returns three chances for each symbol: alone, after the symbol before it, and after the two
   * before it.
   */
  float[] chances(byte[] symbols) {
    float[] chances = new float[3 * symbols.length];
    for (int at = 0; at < symbols.length; at++) {
      float alone = (float) singles[symbols[at] & 0xFF] / total;
      chances[3 * at] = alone;
      for (int before = 1; before <= Math.min(2, at); before++) {
        int context =
            before == 1 ? singles[symbols[at - 1] & 0xFF] : hashedGrams[slot(symbols, at, 2)];
        int together = hashedGrams[slot(symbols, at + 1, before + 1)];
        float chance = (together + SMOOTHING * alone) / (context + SMOOTHING);
        chances[3 * at + before] = Math.min(MAX_CHANCE, chance);
      }
    }
    return chances;
  }

  /** Returns the chance of the piece {@code [start, end)}, given its keyword's {@link #chances}. */
  static double chance(float[] chances, int start, int end) {
    double chance = 1;
    for (int at = start; at < end; at++) {
      chance *= chances[3 * at + Math.min(2, at - start)];
    }
    return chance;
  }

  private int slot(byte[] symbols, int end, int length) {
    int gram = 1;
    for (int at = end - length; at < end; at++) {
      gram = gram << Byte.SIZE | (symbols[at] & 0xFF);
    }
    return (gram * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(hashedGrams.length - 1);
  }
}
