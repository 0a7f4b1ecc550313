package org.gramsieve.highlight;

import java.text.BreakIterator;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds where to cut one snippet out of a text: between sentences if it can, else between words,
 * else between characters. It reads only the text in reach, so the text's length costs nothing.
 */
final class Cutter {
  /** How much text past the limits is read, to judge the boundaries near them. */
  private static final int MARGIN = 32;

  /** A half-open range of UTF-16 offsets. */
  record Stretch(int start, int end) {}

  private final String text;
  private final int floor;
  private final int ceiling;
  private final BitSet forbidden = new BitSet();

  private final Boundaries sentences = new Boundaries(BreakIterator::getSentenceInstance);

  /** Where a line may break: unlike word boundaries, these keep punctuation with its word. */
  private final Boundaries words = new Boundaries(BreakIterator::getLineInstance);

  private final Boundaries characters = new Boundaries(BreakIterator::getCharacterInstance);

  /** Creates a cutter that cuts from {@code floor} to {@code ceiling}, both included. */
  Cutter(String text, int floor, int ceiling) {
    this.text = text;
    this.floor = floor;
    this.ceiling = ceiling;
  }

  /** Forbids cuts strictly inside this range. */
  void keepWhole(int start, int end) {
    int from = Math.max(start + 1, floor);
    int to = Math.min(end - 1, ceiling) + 1;
    if (from < to) {
      forbidden.set(from - floor, to - floor);
    }
  }

  /** Returns this range with context, in all at most {@code size} long unless it is so already. */
  Stretch around(int start, int end, int size) {
    if (end - start >= size) {
      return new Stretch(start, end);
    }
    if (floor == 0 && ceiling == text.length() && ceiling <= size) {
      return new Stretch(floor, ceiling);
    }
    int sentenceStart = sentences.last(floor, start);
    int sentenceEnd = sentences.first(end, ceiling);
    if (sentenceStart >= 0 && sentenceEnd >= 0 && sentenceEnd - sentenceStart <= size) {
      start = sentenceStart;
      end = sentenceEnd;
    }
    int slack = size - (end - start);
    int earliest = Math.max(floor, start - Math.max(slack / 2, slack - (ceiling - end)));
    int cutStart = cutBefore(earliest, start);
    return new Stretch(cutStart, cutAfter(end, cutStart + Math.min(size, ceiling - cutStart)));
  }

  private int cutBefore(int earliest, int start) {
    for (Boundaries kind : new Boundaries[] {sentences, words, characters}) {
      int cut = kind.first(earliest, start);
      if (cut >= 0) {
        return cut;
      }
    }
    return start;
  }

  private int cutAfter(int end, int latest) {
    for (Boundaries kind : new Boundaries[] {sentences, words, characters}) {
      int cut = kind.last(end, latest);
      if (cut >= 0) {
        return cut;
      }
    }
    return end;
  }

  /** The allowed cuts of one kind, found when first asked for. Ranges include both ends. */
  private final class Boundaries {
    private final Function<Locale, BreakIterator> kind;
    private @Nullable BitSet cuts;

    Boundaries(Function<Locale, BreakIterator> kind) {
      this.kind = kind;
    }

    /** Returns the first cut in the range, or -1. */
    int first(int from, int to) {
      int found = cuts().nextSetBit(from - floor);
      return found >= 0 && floor + found <= to ? floor + found : -1;
    }

    /** Returns the last cut in the range, or -1. */
    int last(int from, int to) {
      int found = cuts().previousSetBit(to - floor);
      return found >= 0 && floor + found >= from ? floor + found : -1;
    }

    private BitSet cuts() {
      if (cuts == null) {
        int base = Math.max(0, floor - MARGIN);
        BreakIterator breaks = kind.apply(Locale.ROOT);
        breaks.setText(text.substring(base, ceiling + Math.min(MARGIN, text.length() - ceiling)));
        cuts = new BitSet();
        for (int at = breaks.first(); at != BreakIterator.DONE; at = breaks.next()) {
          if (base + at >= floor) {
            cuts.set(base + at - floor);
          }
        }
        cuts.andNot(forbidden);
      }
      return cuts;
    }
  }
}
