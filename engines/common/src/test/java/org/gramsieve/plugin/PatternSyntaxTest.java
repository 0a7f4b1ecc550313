package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.search.SieveQuery;
import org.junit.Test;

public class PatternSyntaxTest {
  private final Random random = new Random(1);

  private String pick(int most, String... parts) {
    StringBuilder text = new StringBuilder();
    random.ints(1 + random.nextInt(most), 0, parts.length).forEach(i -> text.append(parts[i]));
    return text.toString();
  }

  private static CharacterRunAutomaton compile(String regexp, int operators, int matchFlags) {
    return new CharacterRunAutomaton(
        Operations.determinize(new RegExp(regexp, operators, matchFlags).toAutomaton(), 10_000));
  }

  @Test
  public void aRewrittenRegexpMatchesWhatLuceneMatches() {
    int matches = 0;
    for (int round = 0; round < 2_000; round++) {
      String regexp =
          pick(
              3, "a", "B?", "@", "\\@", ".", "\"a@\"", "[a@]", "[^B]", "[0-9b]+", "(a|\\d)",
              "b{2}");
      boolean anyCase = random.nextBoolean();
      int operators = random.nextBoolean() ? RegExp.ALL : RegExp.NONE;
      CharacterRunAutomaton expected =
          compile(regexp, operators, anyCase ? RegExp.ASCII_CASE_INSENSITIVE : 0);
      CharacterRunAutomaton actual =
          compile(PatternSyntax.regexp(regexp, operators, anyCase), RegExp.NONE, 0);
      for (int i = 0; i < 30; i++) {
        String text = pick(4, "a", "A", "b", "B", "@", "1");
        assertEquals(regexp + " on " + text + ", " + anyCase, expected.run(text), actual.run(text));
        matches += expected.run(text) ? 1 : 0;
      }
    }
    assertTrue(matches > 1_000);
  }

  @Test
  public void aWildcardInAnyCaseMatchesWhatItsLowerCaseDoes() {
    for (int round = 0; round < 2_000; round++) {
      String wildcard = pick(4, "a", "É", "*", "?", ".", "\\*");
      String plain = wildcard.toLowerCase(Locale.ROOT).replace(".", "[.]").replace("?", ".");
      Pattern expected = Pattern.compile(plain.replaceAll("(?<!\\\\)\\*", ".*"));
      CharacterRunAutomaton actual =
          compile(PatternSyntax.wildcardInAnyCase(wildcard), RegExp.NONE, 0);
      for (int i = 0; i < 30; i++) {
        String text = pick(4, "a", "A", "é", "É", "*", ".");
        assertEquals(
            wildcard + " on " + text,
            expected.matcher(text.toLowerCase(Locale.ROOT)).matches(),
            actual.run(text));
      }
    }
  }

  @Test
  public void operatorsWithoutAPlainFormAreRefusedOnlyWhileTheyAreOn() {
    for (String regexp : List.of("a&b", "#", "<1-5>", "~a")) {
      assertThrows(
          IllegalArgumentException.class, () -> PatternSyntax.regexp(regexp, RegExp.ALL, false));
      assertEquals(regexp, PatternSyntax.regexp(regexp, RegExp.NONE, false));
    }
    assertEquals("[&#]\\~", PatternSyntax.regexp("[&#]\\~", RegExp.ALL, false));
  }

  @Test
  public void anExpressionForNearTextsMatchesWhatIsWithinItsEdits() {
    SieveField field = SieveField.of("f");
    int matches = 0;
    for (int round = 0; round < 150; round++) {
      String pattern = pick(12, "a", "b", "c", ".");
      int edits = random.nextInt(3);
      boolean swaps = random.nextBoolean();
      int[] text = pattern.codePoints().toArray();
      SieveQuery near =
          field.regexp(PatternSyntax.near(text, 0, text.length, edits, swaps)).wholeValue();
      for (int i = 0; i < 30; i++) {
        StringBuilder changed = new StringBuilder(pattern + "a");
        for (int edit = random.nextInt(3); edit > 0 && changed.length() > 1; edit--) {
          char moved = changed.charAt(random.nextInt(changed.length()));
          changed.deleteCharAt(changed.indexOf(String.valueOf(moved)));
          changed.insert(random.nextInt(changed.length()), moved);
        }
        String other = changed.substring(0, Math.max(1, changed.length() - random.nextInt(3)));
        boolean expected =
            field.diff(pattern, other, swaps ? Metric.SWAP : Metric.EDIT).distance() <= edits;
        assertEquals(pattern + " and " + other, expected, !near.find(other).isEmpty());
        matches += expected ? 1 : 0;
      }
    }
    assertTrue(matches > 1_000);
  }
}
