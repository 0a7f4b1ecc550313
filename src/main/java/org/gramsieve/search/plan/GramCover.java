package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.Arrays;
import org.gramsieve.index.Parts;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * A further filter for patterns whose pieces are common. It reads the postings of all the pattern's
 * grams, and lets a part through only if k edits can account for every gram that it lacks.
 *
 * <p>The first gram that is missing needs an edit, which is best spent at the gram's far end, where
 * it also accounts for the following grams up to some {@code next}. So the parts that pass from
 * gram g on with e edits are
 *
 * <pre>pass(g, e) = (holds(g) &amp; pass(g + 1, e)) | pass(next(g), e - weight(g))</pre>
 *
 * <p>This is worked out for all parts of a window of documents at once, in loops that the JIT turns
 * into vector instructions.
 */
final class GramCover extends Candidates {
  private static final int WINDOW = 1024;

  /**
   * Which edits account for which grams.
   *
   * @param next for each gram, the first that an edit of it cannot touch
   * @param weight for each gram, the least that an edit of it costs
   * @param budget what all edits may cost, in the same unit
   */
  record Shape(int[] next, int[] weight, int budget) {
    /** Returns, for each gram, the cost of accounting for it and all that follow. */
    int[] costOfRest() {
      int[] cost = new int[next.length + 1];
      for (int g = next.length - 1; g >= 0; g--) {
        cost[g] = weight[g] + cost[next[g]];
      }
      return cost;
    }
  }

  private final Candidates[] grams;
  private final Shape shape;
  private final int maxDoc;
  private final int spread;
  private final Checkpoint checkpoint;
  private final int[] holds = new int[WINDOW];
  private final int[] everything = new int[WINDOW];
  private final int[] nothing = new int[WINDOW];

  /** The cells pass(g, e) that the answer depends on. Trivial ones are {@link #everything}. */
  private final int[] @Nullable [][] pass;

  private int base = -WINDOW;

  GramCover(
      Candidates[] grams, Shape shape, int maxDoc, int spread, long cost, Checkpoint checkpoint) {
    super(cost);
    this.grams = grams;
    this.shape = shape;
    this.maxDoc = maxDoc;
    this.spread = spread;
    this.checkpoint = checkpoint;
    Arrays.fill(everything, Parts.ALL);
    pass = new int[grams.length + 1][shape.budget + 1][];
    allocate(0, shape.budget, shape.costOfRest());
  }

  private void allocate(int g, int edits, int[] costOfRest) {
    if (edits < 0 || pass[g][edits] != null) {
      return;
    }
    pass[g][edits] = costOfRest[g] <= edits ? everything : new int[WINDOW];
    if (costOfRest[g] > edits) {
      allocate(g + 1, edits, costOfRest);
      allocate(shape.next[g], edits - shape.weight[g], costOfRest);
    }
  }

  private int[] cell(int g, int edits) {
    int[] cell = edits < 0 ? null : pass[g][edits];
    return cell == null ? nothing : cell;
  }

  @Override
  public int parts() {
    return cell(0, shape.budget)[doc - base];
  }

  @Override
  public int advance(int target) throws IOException {
    int[] passing = cell(0, shape.budget);
    while (target < maxDoc) {
      if (target - base >= WINDOW) {
        base = target;
        evaluateWindow();
      }
      int at = target - base;
      int differs = Arrays.mismatch(passing, at, WINDOW, nothing, at, WINDOW);
      if (differs >= 0) {
        doc = target + differs;
        return doc;
      }
      target = base + Math.min(WINDOW, maxDoc - base);
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  @SuppressWarnings("ReferenceEquality") // the trivial cells are known by their identity
  private void evaluateWindow() throws IOException {
    checkpoint.spend((long) WINDOW * grams.length);
    for (int g = grams.length - 1; g >= 0; g--) {
      read(grams[g]);
      for (int step = 0; step < spread; step++) {
        spreadOnce(holds);
      }
      for (int edits = 0; edits <= shape.budget; edits++) {
        int[] cell = cell(g, edits);
        if (cell != nothing && cell != everything) {
          combine(cell, holds, cell(g + 1, edits), cell(shape.next[g], edits - shape.weight[g]));
        }
      }
    }
  }

  private void read(Candidates gram) throws IOException {
    Arrays.fill(holds, 0);
    for (int d = gram.advanceTo(base); d != NO_MORE_DOCS && d - base < WINDOW; d = gram.nextDoc()) {
      holds[d - base] = gram.parts();
    }
  }

  private static void spreadOnce(int[] masks) {
    for (int at = 0; at < masks.length; at++) {
      masks[at] = Parts.starts(masks[at], 1);
    }
  }

  private static void combine(int[] into, int[] holds, int[] rest, int[] afterEdit) {
    for (int at = 0; at < into.length; at++) {
      into[at] = (holds[at] & rest[at]) | afterEdit[at];
    }
  }
}
