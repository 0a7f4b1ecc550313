package org.gramsieve.search;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import org.gramsieve.search.Alignment.Kind;
import org.gramsieve.search.Alignment.Step;

/** What must hold of every alignment. */
public final class Alignments {
  private Alignments() {}

  /**
   * Checks that the steps tile the pattern and {@code text[start, end)} and add up to the distance,
   * and returns the pattern with the steps applied to it.
   */
  public static String apply(Alignment alignment, String pattern, String text, int start, int end) {
    StringBuilder applied = new StringBuilder();
    int patternAt = 0;
    int textAt = start;
    double cost = 0;
    Kind before = null;
    for (Step step : alignment.steps()) {
      assertEquals(patternAt, step.patternStart());
      assertEquals(textAt, step.textStart());
      String from = pattern.substring(patternAt, step.patternEnd());
      String to = text.substring(textAt, step.textEnd());
      if (step.kind() == Kind.KEEP) {
        assertTrue(before != Kind.KEEP && step.cost() == 0 && from.length() + to.length() > 0);
        applied.append(from);
      } else {
        assertTrue(step.cost() > 0);
        assertEquals(step.kind() == Kind.INSERT, from.isEmpty());
        assertEquals(step.kind() == Kind.DELETE, to.isEmpty());
        applied.append(to);
      }
      patternAt = step.patternEnd();
      textAt = step.textEnd();
      cost += step.cost();
      before = step.kind();
    }
    assertEquals(pattern.length(), patternAt);
    assertEquals(end, textAt);
    assertEquals(alignment.distance(), cost, 1e-6);
    return applied.toString();
  }
}
