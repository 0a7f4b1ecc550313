package org.gramsieve.analysis.fold;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.analysis.CharFilter;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/**
 * What a {@link CharFilter} or another reader made of a text, with the source of each character:
 * the stretch of the original that it came from. All offsets count UTF-16 units.
 *
 * <p>Sources are held by runs. A run is either characters that each came from one character, with
 * nothing left out between them, or one character that came from a longer stretch.
 */
@Internal
public final class FilteredText {
  private static final int STEPS_PER_CHARACTER = 20;

  /** Receives a character of a filter's output, and its source, which is never empty. */
  @FunctionalInterface
  public interface Sink {
    void accept(char c, int sourceStart, int sourceEnd);
  }

  private final String text;
  private final int originalLength;

  // For each run: where it starts in the text, and where its source starts and ends.
  private final int[] runStarts;
  private final int[] sourceStarts;
  private final int[] sourceEnds;

  private FilteredText(Builder built) {
    text = built.text.toString();
    originalLength = built.originalLength;
    runStarts = Arrays.copyOf(built.runStarts.ints(), built.runStarts.length());
    sourceStarts = Arrays.copyOf(built.sourceStarts.ints(), runStarts.length);
    sourceEnds = Arrays.copyOf(built.sourceEnds.ints(), runStarts.length);
  }

  /**
   * Reads all of a filter, whose input is not empty, and closes it.
   *
   * <p>A filter gives one offset for the place between two characters, which is after any text that
   * it dropped there. So each character's end is asked for before the next one is read, when the
   * filter has not come to that text yet. That keeps a closing tag out of the source.
   */
  static void read(CharFilter filter, int originalLength, Checkpoint checkpoint, Sink sink)
      throws IOException {
    try (filter) {
      int start = 0;
      int end = 0;
      for (int at = 0, c = filter.read(); c >= 0; at++, c = filter.read()) {
        checkpoint.spend(STEPS_PER_CHARACTER);
        // A character that the filter added has an empty source, and is given the one beside it.
        start = Math.min(Math.max(start, filter.correctOffset(at)), originalLength - 1);
        end = Math.max(Math.max(end, start + 1), filter.correctOffset(at + 1));
        end = Math.min(end, originalLength);
        sink.accept((char) c, start, end);
      }
    }
  }

  /** Returns a text as it stands. */
  public static FilteredText unchanged(String text) {
    Builder all = new Builder(text.length());
    if (!text.isEmpty()) {
      all.copy(text, 0, text.length());
    }
    return all.build();
  }

  /** Returns the filter's output. */
  public String text() {
    return text;
  }

  /** Returns where the source of the character at this offset starts. */
  public int sourceStart(int offset) {
    return sourceStart(runAt(offset), offset);
  }

  private int sourceStart(int run, int offset) {
    return sourceStarts[run] + offset - runStarts[run];
  }

  /** Returns where the source of the character at this offset ends. */
  public int sourceEnd(int offset) {
    return sourceEnd(runAt(offset), offset);
  }

  private int sourceEnd(int run, int offset) {
    int runEnd = run + 1 < runStarts.length ? runStarts[run + 1] : text.length();
    return sourceEnds[run] - (runEnd - 1 - offset);
  }

  /** Returns the number of characters whose source starts before this offset into the original. */
  public int countBefore(int originalOffset) {
    int low = 0;
    for (int high = text.length(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (sourceStart(middle) < originalOffset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int runAt(int offset) {
    int found = Arrays.binarySearch(runStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the run of an offset, with no search if that is this run or the next. */
  private int runAt(int offset, int likely) {
    for (int run = likely; run <= likely + 1 && runStarts[run] <= offset; run++) {
      if (run + 1 == runStarts.length || offset < runStarts[run + 1]) {
        return run;
      }
    }
    return runAt(offset);
  }

  /** Returns a folding of {@link #text}, with offsets that lead on to the original. */
  public FoldedText withOriginalOffsets(FoldedText folded) {
    return new FoldedText(folded.bytes(), folded.length(), originalLength, () -> offsetsOf(folded));
  }

  private OffsetMap offsetsOf(FoldedText folded) {
    SourceRecorder sources = new SourceRecorder(originalLength);
    for (int at = 0, run = 0; at < folded.length(); at++) {
      if (!Utf8.isContinuation(folded.bytes()[at])) {
        int first = folded.startOffset(at);
        int last = folded.endOffset(at + 1) - 1;
        run = runAt(first, run);
        sources.add(at, sourceStart(run, first), sourceEnd(runAt(last, run), last));
      }
    }
    return sources.finish(folded.bytes(), folded.length());
  }

  /** Collects characters in order. */
  public static final class Builder implements Sink {
    private final int originalLength;
    private final StringBuilder text = new StringBuilder();
    private final IntsRefBuilder runStarts = new IntsRefBuilder();
    private final IntsRefBuilder sourceStarts = new IntsRefBuilder();
    private final IntsRefBuilder sourceEnds = new IntsRefBuilder();

    /** The offset in the original at which the last run can go on, or -1 if it cannot. */
    private int runGoesOnAt = -1;

    public Builder(int originalLength) {
      this.originalLength = originalLength;
    }

    @Override
    public void accept(char c, int sourceStart, int sourceEnd) {
      boolean single = sourceEnd - sourceStart == 1;
      if (single && sourceStart == runGoesOnAt) {
        sourceEnds.setIntAt(sourceEnds.length() - 1, sourceEnd);
      } else {
        runStarts.append(text.length());
        sourceStarts.append(sourceStart);
        sourceEnds.append(sourceEnd);
      }
      runGoesOnAt = single ? sourceEnd : -1;
      text.append(c);
    }

    /** Adds a stretch of the original as it stands. It is not empty. */
    void copy(String original, int from, int to) {
      accept(original.charAt(from), from, from + 1);
      text.append(original, from + 1, to);
      sourceEnds.setIntAt(sourceEnds.length() - 1, to);
      runGoesOnAt = to;
    }

    void replaceLast(char c) {
      text.setCharAt(text.length() - 1, c);
    }

    boolean endsWith(char c) {
      return !text.isEmpty() && text.charAt(text.length() - 1) == c;
    }

    public FilteredText build() {
      return new FilteredText(this);
    }
  }
}
