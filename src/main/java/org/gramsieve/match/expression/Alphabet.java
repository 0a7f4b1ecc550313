package org.gramsieve.match.expression;

import java.util.Arrays;
import java.util.Collection;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.text.Utf8;

/**
 * Numbers the groups of code points that an expression does not tell apart. Automata run on these
 * symbols, so their tables are as narrow as the expression allows.
 */
final class Alphabet {
  /** Limits the time to build an alphabet, which is one step for each range of each set. */
  private static final int MAX_WORK = 4_000_000;

  /**
   * The code points are cut into ranges wherever some set starts or ends. This holds the start of
   * each range, and then the end of the last.
   */
  private final int[] starts;

  /** The symbol of each range. Ranges that lie in the same sets share one. */
  private final int[] symbols;

  private final int[] ascii = new int[0x80];
  private final int size;

  Alphabet(Collection<CodePointSet> sets) {
    starts = bounds(sets);
    symbols = new int[starts.length - 1];
    // All ranges start with one symbol. If a set holds only some of a symbol's ranges, those get a
    // new one. By symbol, these count its ranges and those in the set, and give its new name.
    int[] ranges = new int[symbols.length];
    int[] covered = new int[symbols.length];
    int[] renamed = new int[symbols.length];
    ranges[0] = symbols.length;
    int count = 1;
    int work = 0;
    for (CodePointSet set : sets) {
      int[] inside = rangesOf(set);
      work += inside.length;
      if (work > MAX_WORK) {
        throw Dfa.tooLarge(null);
      }
      for (int range : inside) {
        covered[symbols[range]]++;
      }
      for (int range : inside) {
        int old = symbols[range];
        if (covered[old] > 0) {
          renamed[old] = covered[old] == ranges[old] ? old : count++;
          ranges[old] -= covered[old];
          ranges[renamed[old]] += covered[old];
          covered[old] = 0;
        }
        symbols[range] = renamed[old];
      }
    }
    size = count;
    for (int range = 0; starts[range] < ascii.length; range++) {
      Arrays.fill(ascii, starts[range], Math.min(starts[range + 1], ascii.length), symbols[range]);
    }
  }

  private static int[] bounds(Collection<CodePointSet> sets) {
    int[] bounds = new int[2 + 2 * sets.stream().mapToInt(CodePointSet::rangeCount).sum()];
    int count = 1;
    bounds[count++] = CodePointSet.END;
    for (CodePointSet set : sets) {
      for (int range = 0; range < set.rangeCount(); range++) {
        bounds[count++] = set.start(range);
        bounds[count++] = set.end(range);
      }
    }
    return sortedDistinct(bounds);
  }

  private static int[] sortedDistinct(int[] values) {
    Arrays.sort(values);
    int count = 0;
    for (int value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  private int[] rangesOf(CodePointSet set) {
    int count = 0;
    for (int i = 0; i < set.rangeCount(); i++) {
      count += rangeAt(set.end(i)) - rangeAt(set.start(i));
    }
    int[] inside = new int[count];
    for (int i = 0; i < set.rangeCount(); i++) {
      for (int range = rangeAt(set.start(i)); starts[range] < set.end(i); range++) {
        inside[--count] = range;
      }
    }
    return inside;
  }

  private int rangeAt(int codePoint) {
    int found = Arrays.binarySearch(starts, codePoint);
    return found >= 0 ? found : -found - 2;
  }

  int size() {
    return size;
  }

  /** Returns the symbols of one of the sets that this was made from, in order. */
  int[] symbolsOf(CodePointSet set) {
    int[] inside = rangesOf(set);
    Arrays.setAll(inside, i -> symbols[inside[i]]);
    return sortedDistinct(inside);
  }

  /** Returns, for each symbol, one of its code points. */
  int[] examples() {
    int[] examples = new int[size];
    for (int range = 0; range < symbols.length; range++) {
      examples[symbols[range]] = starts[range];
    }
    return examples;
  }

  /** Returns the symbol of the code point that starts at this byte. */
  int symbolAt(byte[] bytes, int at, int limit) {
    int lead = bytes[at];
    return lead >= 0 ? ascii[lead] : symbols[rangeAt(Utf8.codePointAt(bytes, at, limit))];
  }

  /** Returns the byte after the code point that starts at this one. */
  static int after(byte[] bytes, int at, int limit) {
    return bytes[at] >= 0 ? at + 1 : Utf8.forward(bytes, at, 1, limit);
  }

  long ramBytesUsed() {
    return 2 * RamUsageEstimator.sizeOf(starts) + RamUsageEstimator.sizeOf(ascii);
  }
}
