package org.gramsieve.match.approximate;

import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.spi.FuzzyPattern;
import org.jspecify.annotations.Nullable;

/**
 * For each gram of text, the least that a match of one pattern pays for holding it. Immutable.
 *
 * <p>A gram is charged for the plain edits within it. A rule's cost is spread evenly over its text
 * side, and a gram is charged for the code points that it has of that side, or in full for an empty
 * side within it. So grams that share no code point, and under swaps do not touch, are together
 * charged no more than the match costs.
 *
 * <p>A gram that a plain edit touches is charged one edit at least. All others are spelt out, by
 * walking through the pattern and its rules. The table holds what each <em>saves</em> against one
 * edit. Rounding, collisions and comparing code points by their last byte can only raise a saving.
 */
final class GramPrices {
  /** The saving of a gram that is free. Halves, quarters and thirds of an edit are whole in it. */
  private static final int FREE = 120;

  /** Longer grams are hardly rarer, and have too many spellings. */
  private static final int MAX_GRAM_LENGTH = 4;

  /** A longer gram takes longer to spell out, so a search with it must take this share at most. */
  private static final double CLEARLY_FASTER = 0.7;

  /** A sample is known to be ASCII from one read of eight bytes. */
  private static final int MAX_STRIDE = Long.BYTES;

  private static final int SLOTS_PER_CODE_POINT = 512;
  private static final int MAX_SLOTS = 1 << 18;

  /** Bounds the depth of the walk. */
  private static final int MAX_DELETIONS_IN_A_ROW = 32;

  // Guesses for choosing a shape, to be judged by bench/run scanned with --length and --budgets.
  private static final double NANOS_PER_SAMPLE = 1.5;
  private static final double NANOS_PER_SCREENED_BYTE = 6;

  /** By length, the chance that a gram of ordinary text is a given one of the pattern, or alike. */
  private static final double[] CHANCES = {1, 0.12, 0.012, 0.0025, 0.0009};

  /**
   * How the text is sampled, in code points.
   *
   * @param samples how many in a row every match holds
   */
  record Shape(int gramLength, int stride, int samples) {
    static Shape of(FuzzyPattern pattern, int gramLength, int stride) {
      return new Shape(gramLength, stride, (pattern.minLength() - gramLength + 1) / stride);
    }

    /** Guesses the time for a byte of text, that of screening what passes included. */
    double nanosPerByte(FuzzyPattern pattern) {
      double wanted = (samples - EditCosts.edits(pattern.budget())) / samples;
      double chance = -Math.expm1(-pattern.length() * CHANCES[gramLength]);
      if (samples < 1 || wanted <= chance) {
        return Double.POSITIVE_INFINITY;
      }
      // Chernoff's bound on the chance that so large a share of the samples is the pattern's.
      double surprise =
          wanted * Math.log(wanted / chance) + (1 - wanted) * Math.log((1 - wanted) / (1 - chance));
      double screened = Math.exp(-samples * surprise) * pattern.maxLength() / stride;
      return NANOS_PER_SAMPLE / stride + NANOS_PER_SCREENED_BYTE * screened;
    }
  }

  final Shape shape;
  private final byte[] savings;

  private GramPrices(Shape shape, int slots) {
    this.shape = shape;
    this.savings = new byte[slots];
  }

  /** Returns the shape that promises to be fastest, or null if screening all text is faster. */
  private static @Nullable Shape bestShape(FuzzyPattern pattern, int maxGramLength) {
    int gap = pattern.costs().metric() == Metric.SWAP && pattern.budget() >= EditCosts.ONE ? 1 : 0;
    Shape best = null;
    double least = NANOS_PER_SCREENED_BYTE;
    for (int length = 2; length <= maxGramLength; length++) {
      for (int stride = length + gap; stride <= MAX_STRIDE; stride++) {
        Shape shape = Shape.of(pattern, length, stride);
        double nanos = shape.nanosPerByte(pattern);
        if (nanos < (best != null && length > best.gramLength ? CLEARLY_FASTER * least : least)) {
          least = nanos;
          best = shape;
        }
      }
    }
    return best;
  }

  /** Returns the prices for the fastest shape whose grams can be spelt out, if there is one. */
  static @Nullable GramPrices of(FuzzyPattern pattern) {
    Shape shape = bestShape(pattern, MAX_GRAM_LENGTH);
    for (; shape != null; shape = bestShape(pattern, shape.gramLength - 1)) {
      GramPrices prices = of(pattern, shape);
      if (prices != null) {
        return prices;
      }
    }
    return null;
  }

  /** Prices the grams of a shape, or returns null if the rules make too many of them cheap. */
  static @Nullable GramPrices of(FuzzyPattern pattern, Shape shape) {
    int slots = SLOTS_PER_CODE_POINT * Math.min(pattern.length(), MAX_SLOTS / SLOTS_PER_CODE_POINT);
    GramPrices prices = new GramPrices(shape, BitUtil.nextHighestPowerOfTwo(slots));
    return prices.new Speller(pattern).spellAll() ? prices : null;
  }

  /** Returns the saving of a gram, which has the last byte of each code point, the first lowest. */
  int saving(long gram) {
    return savings[slot(gram)];
  }

  /** Returns the least that the samples of a match within this budget save together. */
  int neededSavings(long budget) {
    return (int) (shape.samples * (long) FREE - budget * FREE / EditCosts.ONE);
  }

  private int slot(long gram) {
    return (int) ((gram * 0x9E3779B97F4A7C15L) >>> 44) & (savings.length - 1);
  }

  /** Spells grams backwards, from their last code point, since rules are known by their ends. */
  private final class Speller {
    private final FuzzyPattern pattern;

    /** A gram that is charged more than this saves nothing, or is in no match. */
    private final long maxCharge;

    /** With more grams than slots, the table would tell little. */
    private int stepsLeft = savings.length;

    Speller(FuzzyPattern pattern) {
      this.pattern = pattern;
      this.maxCharge = Math.min(pattern.budget(), EditCosts.ONE - 1);
    }

    boolean spellAll() {
      for (int end = 0; end <= pattern.length() && stepsLeft >= 0; end++) {
        if (end > 0) {
          spell(end - 1, lastByte(pattern.codePoints()[end - 1]), shape.gramLength - 1, 0, 0);
        }
        for (Rule rule : pattern.rulesEndingAt(end)) {
          // A gram may end anywhere in a rule's text side.
          for (int read = 1; read <= rule.text().length; read++) {
            spellRule(rule, read, end, 0, shape.gramLength, 0, 0);
          }
        }
      }
      return stepsLeft >= 0;
    }

    /** Puts all that the pattern before {@code end} can be read as in front of part of a gram. */
    private void spell(int end, long gram, int missing, long charge, int deletions) {
      if (charge > maxCharge || --stepsLeft < 0) {
        return;
      }
      if (missing == 0) {
        int slot = slot(gram);
        savings[slot] = (byte) Math.max(savings[slot], FREE - charge * FREE / EditCosts.ONE);
        return;
      }
      if (end > 0) {
        long longer = gram << Byte.SIZE | lastByte(pattern.codePoints()[end - 1]);
        spell(end - 1, longer, missing - 1, charge, 0);
      }
      for (Rule rule : pattern.rulesEndingAt(end)) {
        if (--stepsLeft < 0 || deletions > MAX_DELETIONS_IN_A_ROW) {
          stepsLeft = -1;
          return;
        }
        spellRule(rule, rule.text().length, end, gram, missing, charge, deletions);
      }
    }

    /** Puts the first {@code read} code points of a rule's text side in front, as far as fits. */
    private void spellRule(
        Rule rule, int read, int end, long gram, int missing, long charge, int deletions) {
      int[] side = rule.text();
      int count = Math.min(read, missing);
      for (int i = 1; i <= count; i++) {
        gram = gram << Byte.SIZE | lastByte(side[read - i]);
      }
      long share = count == side.length ? rule.cost() : rule.cost() * count / side.length;
      spell(
          end - rule.pattern().length,
          gram,
          missing - count,
          charge + share,
          count == 0 ? deletions + 1 : 0);
    }
  }

  private static long lastByte(int codePoint) {
    return codePoint < 0x80 ? codePoint : 0x80 | (codePoint & 0x3F);
  }
}
