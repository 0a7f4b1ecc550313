package org.gramsieve.match.approximate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.bench.Corpus;
import org.gramsieve.match.exact.KnuthMorrisPratt;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.verify.WindowChecker;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The inner loops on English text, beside two of the JDK's own. An operation is one byte, so a
 * score in operations a microsecond is one in MB/s. The pattern stands once, at the text's end, and
 * each loop must find it there. This class is in the library's package to reach the loops.
 */
@State(Scope.Thread)
@OperationsPerInvocation(InnerLoops.BYTES)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class InnerLoops {
  static final int BYTES = 1 << 20;

  private static final Folding FOLDING = new StandardFolding(false, false);
  private static final String PATTERN = "the northern harbour tax";
  private static final int[] CODE_POINTS = PATTERN.codePoints().toArray();

  private String original;
  private String folded;
  private byte[] bytes;
  private final byte[] copy = new byte[BYTES];
  private final KnuthMorrisPratt needle =
      new KnuthMorrisPratt(PATTERN.getBytes(StandardCharsets.UTF_8));
  private final Myers myers = new Myers(CODE_POINTS, /* swaps= */ false);

  /** A number of edits, for the loops whose speed depends on it. */
  @State(Scope.Thread)
  public static class Edits {
    @Param({"1", "3", "5"})
    public int k;

    FuzzyPattern pattern() {
      return new FuzzyPattern(CODE_POINTS, EditCosts.cost(k), EditCosts.PLAIN);
    }
  }

  @Setup
  public void load() throws IOException {
    String english = Corpus.load(Corpus.EUROPARL).english();
    original = english.substring(0, BYTES);
    byte[] all = FOLDING.foldValue(english).bytes();
    folded = new String(all, 0, BYTES - PATTERN.length(), StandardCharsets.UTF_8) + PATTERN;
    bytes = folded.getBytes(StandardCharsets.UTF_8);
  }

  @Benchmark
  public byte[] arraycopy() {
    System.arraycopy(bytes, 0, copy, 0, BYTES);
    return copy;
  }

  @Benchmark
  public void stringIndexOf() {
    require(folded.indexOf(PATTERN) == BYTES - PATTERN.length());
  }

  @Benchmark
  public int folding() {
    return FOLDING.foldValue(original).length();
  }

  @Benchmark
  public void probeAndKnuthMorrisPratt() {
    require(needle.indexOf(bytes, 0, BYTES) == BYTES - PATTERN.length());
  }

  @Benchmark
  public void myers() {
    Screen.Ends ends = new Screen.Ends();
    require(myers.scan(bytes, 0, BYTES, 3, 0, ends, Checkpoint.never()) && ends.last == BYTES - 1);
  }

  /** All of the text as one window, with no pieces to narrow it. */
  @Benchmark
  public void landauVishkin(Edits edits) {
    FuzzyPattern pattern = edits.pattern();
    WindowChecker checker = new WindowChecker(Span.ANY, Checkpoint.never());
    require(
        checker.closest(pattern, Slice.of(bytes, BYTES), 0, BYTES, pattern.budget(), false) == 0);
  }

  /** What a query runs: the scan for pieces, and the checks around their hits. */
  @Benchmark
  public void approximateScan(Edits edits) {
    TextMatcher.Checker checker =
        ApproximateMatcher.of(edits.pattern(), Span.ANY).checker(true, Checkpoint.never());
    checker.reset();
    checker.check(Slice.of(bytes, BYTES));
    require(checker.score() == 1);
  }

  private static void require(boolean found) {
    if (!found) {
      throw new IllegalStateException("the pattern was not found where it stands");
    }
  }
}
