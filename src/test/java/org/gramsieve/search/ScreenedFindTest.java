package org.gramsieve.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.text.ValueScreen;

/** A query that has read much text screens values, and must find what a fresh one does. */
public class ScreenedFindTest extends LuceneTestCase {
  private static final String FILLER = "~".repeat(ValueScreen.REST_CHARS);
  private static final String[] WORDS =
      "kiss office mask strasse fist k2 it's a-b x[i] *ok* what? caf\u00e9 ab\ufffdcd"
          .split(" ", -1);

  /** What some folding drops, or makes a space. */
  private static final String[] GAPS = {
    " ", "\t", "\r\n  ", "\u001c", "\u00a0", "\u00ad", "\u200b", "\u0301", "-", "-\n", "<b>", "."
  };

  /** Other spellings that some folding takes for the first. */
  private static final String[][] SPELLINGS = {
    {"k", "\u212a"}, {"ss", "\u00df"}, {"s", "\u017f"}, {"fi", "\ufb01"}, {"a", "\uff41"},
    {"e", "\u00e9"}, {"\u00e9", "e"}, {"i", "\u0130"}, {"'", "\u2019"}, {"-", "\u2013"},
    {"a", "&#97;"}, {"\ufffd", "\ud800"}, {"\ufffd", "\udc00"}, {"2", "\u00b2"}
  };

  private static final List<UnaryOperator<SieveField.Builder>> FOLDINGS =
      List.of(
          field -> field,
          field -> field.foldingVersion(2),
          SieveField.Builder::caseSensitive,
          SieveField.Builder::ignoreAccents,
          SieveField.Builder::ignoreSeparators,
          SieveField.Builder::ignoreHyphens,
          SieveField.Builder::html,
          SieveField.Builder::ocr,
          SieveField.Builder::onTerms);

  private Random random;

  public void testEveryKindFindsTheSameUnderEveryFolding() {
    random = new Random(random().nextLong());
    int matching = 0;
    for (UnaryOperator<SieveField.Builder> folding : FOLDINGS) {
      SieveField field = folding.apply(SieveField.builder("body")).build();
      for (int round = 0; round < 2; round++) {
        String phrase = pick(WORDS) + pick(WORDS) + " " + pick(WORDS) + pick(WORDS);
        List<String> list = List.of(pick(WORDS), pick(WORDS) + pick(WORDS), phrase);
        for (Supplier<SieveQuery> kind : kinds(field, phrase, list)) {
          SieveQuery used = kind.get();
          assertEquals(List.of(), used.find(FILLER));
          // So little text follows that the screen does not rest.
          SieveQuery fresh = kind.get();
          for (int i = 0; i < 48; i++) {
            List<String> values = List.of(disguise(pick(WORDS)), disguise(list.get(i % 3)));
            List<Occurrence> expected = fresh.find(values);
            assertEquals(used + " in " + values, expected, used.find(values));
            matching += expected.isEmpty() ? 0 : 1;
          }
        }
      }
    }
    assertTrue(matching + " matched", matching > 1000);
  }

  private List<Supplier<SieveQuery>> kinds(SieveField field, String phrase, List<String> list) {
    Metric metric = pick(Metric.values());
    Overlap overlap = pick(Overlap.values());
    List<Supplier<SieveQuery>> kinds = new ArrayList<>();
    kinds.add(() -> field.contains(list.get(0)));
    kinds.add(() -> field.approximate(phrase, 1).metric(metric));
    kinds.add(() -> field.regexp("(kiss|mask).*(k2|office)|fist"));
    if (!field.isOnTerms()) {
      kinds.add(() -> field.keywords(list).overlap(overlap));
      kinds.add(() -> field.keywords(list).maxEdits(1).minimumMatches(2));
      kinds.add(() -> field.sharedPassage(phrase, 8));
    }
    return kinds;
  }

  private String disguise(String text) {
    String changed = random.nextInt(3) == 0 ? text.toUpperCase(Locale.ROOT) : text;
    for (int i = random.nextInt(4); i > 0; i--) {
      String[] spelling = pick(SPELLINGS);
      changed = changed.replace(spelling[0], spelling[1]);
    }
    changed = changed.replace(" ", random.nextBoolean() ? " " : pick(GAPS));
    int at = random.nextInt(changed.length());
    changed =
        changed.substring(0, at) + (random.nextBoolean() ? "" : pick(GAPS)) + changed.substring(at);
    return "~".repeat(random.nextInt(80)) + changed + "~".repeat(random.nextInt(9));
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static ValueScreen screenOf(SieveQuery query) {
    ValueScreen screen = new ValueScreen(query.format().folding(), query::matcher);
    assertTrue("a fresh query is not screened", mayMatch(screen, FILLER));
    assertFalse(mayMatch(screen, FILLER));
    return screen;
  }

  private static boolean mayMatch(ValueScreen screen, String value) {
    return screen.mayMatch(value, Checkpoint.never());
  }

  public void testALoneSurrogateDoesNotPassForAQuestionMark() {
    ValueScreen screen = screenOf(SieveField.of("body").contains("ab\ufffdcd"));
    assertTrue(mayMatch(screen, "AB\ud800CD"));
    assertFalse(mayMatch(screen, "a?c"));
  }

  public void testEachCharacterThatFoldsIntoAPatternPasses() {
    SieveField field = SieveField.builder("body").ignoreAccents().foldingVersion(2).build();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c += c < 0x10000 ? 1 : 17) {
      String value = "q" + Character.toString(c) + "z";
      String folded = field.fold(value);
      if (folded.chars().allMatch(each -> each < 0x80) && !folded.contains(" ")) {
        SieveQuery query = field.contains(folded);
        ValueScreen screen = new ValueScreen(query.format().folding(), query::matcher);
        mayMatch(screen, FILLER);
        assertFalse(mayMatch(screen, "~~~~"));
        assertTrue(value, mayMatch(screen, value));
      }
    }
  }

  public void testANeedleAcrossThePartsOfALongValuePasses() {
    String word = "quarterbacks";
    ValueScreen screen = screenOf(SieveField.of("body").contains(word));
    for (int at = 8170; at < 8200; at++) {
      assertFalse(mayMatch(screen, FILLER.substring(0, 2 * at)));
      assertTrue(mayMatch(screen, FILLER.substring(0, at) + word));
    }
  }

  public void testItRestsWhileMostTextPasses() {
    ValueScreen screen = screenOf(SieveField.of("body").contains("office"));
    for (int i = 0; i < 2; i++) {
      assertTrue(mayMatch(screen, "office" + FILLER));
    }
    assertTrue(mayMatch(screen, FILLER));
    assertFalse(mayMatch(screen, FILLER));
  }
}
