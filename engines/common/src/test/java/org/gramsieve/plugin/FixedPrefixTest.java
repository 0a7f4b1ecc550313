package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Random;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.gramsieve.search.Cancellation;
import org.junit.Test;

public class FixedPrefixTest {
  private final Random random = new Random(1);

  private int[] letters(int least, int most) {
    return random.ints(least + random.nextInt(most - least + 1), 'a', 'd').toArray();
  }

  @Test
  public void itScoresTheClosestPieceThatLucenesFuzzyAutomatonAccepts() {
    int inexact = 0;
    for (int round = 0; round < 2_000; round++) {
      int[] pattern = letters(3, 8);
      int[] text = letters(0, 14);
      int fixed = 1 + random.nextInt(pattern.length - 1);
      int maxEdits = 1 + random.nextInt(2);
      boolean swaps = random.nextBoolean();
      LevenshteinAutomata rest =
          new LevenshteinAutomata(new String(pattern, fixed, pattern.length - fixed), swaps);
      float expected = 0;
      for (int edits = maxEdits; edits >= 0; edits--) {
        CharacterRunAutomaton near =
            new CharacterRunAutomaton(rest.toAutomaton(edits, new String(pattern, 0, fixed)));
        if (acceptsAPiece(near, new String(text, 0, text.length))) {
          expected = (pattern.length - edits) / (float) pattern.length;
        }
      }
      FixedPrefix prefix = new FixedPrefix(pattern, fixed, maxEdits, swaps);
      assertEquals("round " + round, expected, prefix.score(text, Cancellation.NEVER), 0);
      inexact += expected > 0 && expected < 1 ? 1 : 0;
    }
    assertTrue(inexact > 200);
  }

  private static boolean acceptsAPiece(CharacterRunAutomaton automaton, String text) {
    for (int start = 0; start < text.length(); start++) {
      for (int end = start + 1; end <= text.length(); end++) {
        if (automaton.run(text.substring(start, end))) {
          return true;
        }
      }
    }
    return false;
  }
}
