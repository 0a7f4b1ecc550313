package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;

public class ExpressionQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  private static void assertFinds(SieveQuery query, String text, String... expected) {
    assertEquals(
        query.toString(),
        List.of(expected),
        query.find(text).stream().map(o -> text.substring(o.start(), o.end())).toList());
  }

  private static void assertRefused(String words, ThrowingRunnable query) {
    String message = expectThrows(IllegalArgumentException.class, query).getMessage();
    assertTrue(message, message.contains(words) && message.length() < 400);
  }

  public void testFoldsLiteralsAndClasses() {
    assertFinds(BODY.regexp("Straße [A-Z]+"), "STRASSE abc, straße XY", "STRASSE abc", "straße XY");
    assertFinds(BODY.regexp("[Α-Ω]+"), "ο λογος", "ο", "λογος");
    assertFinds(BODY.regexp("[０-９]+"), "a 12 ３", "12", "３");
    assertFinds(BODY.regexp("it[’]s"), "IT'S", "IT'S");
    assertFinds(BODY.wildcard("ﬁ?E*STRAßE"), "a fine strasse", "fine strasse");
    assertFinds(BODY.regexp("[ -\uFFEE]{4}"), "abcde", "abcd");
  }

  public void testKeepsTheFieldsSettings() {
    SieveField exact = SieveField.builder("body").caseSensitive().build();
    assertFinds(exact.regexp("[A-Z][^A-Z]"), "ab AB Cd", "B ", "Cd");
    SieveField plain = SieveField.builder("body").ignoreAccents().build();
    assertFinds(plain.regexp("caf[é]|na[ì-ï]ve"), "cafe naive", "cafe", "naive");
    assertFinds(BODY.regexp("caf[é]"), "cafe");
  }

  public void testNegatesAClassAfterFoldingIt() {
    assertFinds(BODY.regexp("[^A-Z]+"), "ab12CD", "12");
    assertFinds(BODY.regexp("[^a-z]+"), "ab12CD", "12");
    assertFinds(BODY.regexp("[^ß]+"), "sa", "sa");
  }

  public void testPredefinedClassesKeepTheirMeaning() {
    assertFinds(BODY.regexp("\\D+"), "Ab1 c", "Ab", " c");
    assertFinds(BODY.regexp("\\S+"), "Ab\t1\u00A0c", "Ab", "1", "c");
    assertFinds(BODY.regexp("\\W+"), "Ks_1, k", ", ");
    assertFinds(BODY.regexp("[\\W\\d]+"), "k1,s", "1,");
    assertFinds(BODY.regexp("[^\\W\\d]+"), "K1,s", "K", "s");
  }

  public void testRepeatsAllThatACharacterFoldsTo() {
    assertFinds(BODY.regexp("aß?e"), "ae ase asse aße", "ae", "asse", "aße");
    assertFinds(BODY.regexp("a[xß]e"), "axe ase aße", "axe", "aße");
    assertFinds(BODY.regexp("a[Þ-à]e"), "ase aße", "aße");
    assertFinds(BODY.regexp("co\u00AD+op"), "coop", "coop");
    assertFinds(BODY.regexp("co[\u00AD\\-]op"), "co\u00ADop co-op", "co\u00ADop", "co-op");
    assertFinds(BODY.regexp("cafe\u0301?s"), "cafs cafés cafes", "cafs", "cafés");
    assertFinds(BODY.regexp("[e\u0301]"), "e é", "é");
    assertFinds(BODY.regexp("कि?"), "क कि", "क", "कि");
    assertFinds(BODY.regexp("stra.e"), "Straße");
  }

  public void testARunOfWhiteSpaceIsOneSpace() {
    for (String regexp :
        List.of("a  b", "a\\sb", "a\\s+b", "a\nb", "a\\s{2}b", "a \\s+b", "a[\t\n]b", "(a )+ b")) {
      assertFinds(BODY.regexp(regexp), "ab a \r\n b a b", "a \r\n b", "a b");
    }
    assertFinds(BODY.wildcard("a  b"), "a\nb", "a\nb");
    assertFinds(BODY.wildcard("a * b"), "a b");
  }

  public void testFoldsFragmentsWithAUsersAnalyzer() {
    try (Analyzer english = new EnglishAnalyzer();
        Analyzer keyword = new KeywordAnalyzer()) {
      SieveField stemmed = SieveField.builder("body").analyzer("english", english).build();
      assertFinds(stemmed.regexp("Red [A-Z]+"), "red, hat; redo", "red, hat");
      assertFinds(stemmed.regexp("red\\sha+t"), "RED HAT", "RED HAT");
      assertFinds(stemmed.wildcard("?the?"), "other", "other");
      assertFinds(stemmed.wildcard("running*shoes"), "he runs in a shoe", "runs in a shoe");
      SieveField raw = SieveField.builder("body").analyzer("keyword", keyword).build();
      assertFinds(raw.regexp("a\\s{2}B"), "a B a  B a\t\nB a  b", "a  B", "a\t\nB");
      assertFinds(raw.regexp("a {2} B"), "a B a   B", "a   B");
    }
  }

  public void testIgnoresAStarAtAnEndUnlessTheValueIsWhole() {
    assertFinds(BODY.wildcard("**mill*"), "old mill road", "mill");
    assertFinds(BODY.wildcard("**mill*").wholeValue(), " old mill road\n", "old mill road");
    assertFinds(BODY.wildcard("mill*").wholeValue(), "old mill road");
    assertFinds(BODY.wildcard("*").wholeValue(), "any", "any");
    assertFinds(BODY.wildcard("*").wholeValue(), " ");
  }

  public void testEscapesWildcards() {
    String text = "a*b?c\\";
    assertFinds(BODY.wildcard(SieveWildcardQuery.escape(text)), "axbxc\\ " + text, text);
    assertFinds(BODY.wildcard("\\**\\"), "a*b\\", "*b\\");
    assertFinds(BODY.wildcard("＊"), "a*b", "*");
  }

  public void testAnUnpairedSurrogateBreaksNothing() {
    assertFinds(BODY.regexp("a\uD800+."), "a\uD800b", "a\uD800b");
    assertFinds(BODY.wildcard("a?b"), "a\uDC00b a😀b", "a\uDC00b", "a😀b");
  }

  public void testAnOccurrenceNamesThePatternAsGiven() {
    Occurrence found = BODY.regexp("Colou?r").find("x", "a color").get(0);
    assertEquals("Colou?r", found.pattern());
    assertEquals(1, found.value());
    assertEquals(0, found.distance(), 0);
  }

  public void testRefusesWhatMatchesTheEmptyStringOnFirstUse() throws IOException {
    try (MultiReader empty = new MultiReader()) {
      for (SieveQuery query :
          List.of(BODY.regexp("a*"), BODY.regexp("(a|b?)"), BODY.wildcard("*"))) {
        Exception e = expectThrows(IllegalArgumentException.class, () -> query.find("a"));
        assertTrue(e.getMessage(), e.getMessage().contains("empty string"));
        expectThrows(IllegalArgumentException.class, () -> new IndexSearcher(empty).count(query));
      }
    }
    assertFinds(BODY.regexp("a*").wholeValue(), "aa", "aa");
  }

  public void testRefusesBadSyntax() {
    assertRefused("empty", () -> BODY.regexp(""));
    assertRefused("empty", () -> BODY.wildcard(""));
    assertRefused("offset 4: a closing ) is missing", () -> BODY.regexp("a(bc"));
    assertRefused("\\s matches line ends", () -> BODY.regexp("a\\nb"));
    assertRefused("ends before it starts", () -> BODY.regexp("[z-a]"));
  }

  public void testRefusesWhatIsTooLarge() {
    for (String regexp :
        List.of(
            "(a|b)*a(a|b){30}",
            "a{2000000000}",
            "((a{1000}){1000}){1000}",
            "b(a?){50000}",
            ".*a.{40}")) {
      assertRefused("too complex", () -> BODY.regexp(regexp));
    }
    assertRefused("too complex", () -> BODY.wildcard("x*a" + "?".repeat(40)));
    assertRefused("too large", () -> BODY.regexp("a{99999999999999999999}"));
    assertRefused("nest", () -> BODY.regexp("(".repeat(40_000) + "a" + ")".repeat(40_000)));
    assertRefused("nest", () -> BODY.regexp("a" + "+".repeat(40_000)));
    assertRefused("nest", () -> BODY.regexp("(".repeat(60) + "a" + ")++".repeat(60)));
    assertRefused("limit", () -> BODY.regexp("a".repeat(SieveRegexpQuery.MAX_LENGTH + 1)));
    assertRefused("limit", () -> BODY.wildcard("a".repeat(SieveWildcardQuery.MAX_LENGTH + 1)));
  }

  public void testTakesWhatIsLargeButNotTooLarge() {
    int depth = SieveRegexpQuery.MAX_DEPTH;
    assertFinds(BODY.regexp("(x|y".repeat(depth) + "a" + ")?z".repeat(depth)), "xz", "xz");
    String gap = "error " + "e".repeat(150) + " timeout";
    assertFinds(BODY.regexp("error.{0,200}timeout"), "an " + gap, gap);
    StringBuilder words = new StringBuilder("w0");
    for (int i = 1; i < 5000; i++) {
      words.append("|w").append(7 * i);
    }
    assertFinds(BODY.regexp(words.toString()), "w700 w9", "w700");
    String text = words.toString().repeat(4).substring(0, SieveWildcardQuery.MAX_LENGTH);
    SieveWildcardQuery longest = BODY.wildcard(text);
    assertFinds(longest, "a" + text, text);
    assertTrue(longest.ramBytesUsed() > text.length() && longest.toString().length() < 400);
  }

  public void testEqualityFollowsTheFieldThePatternAndTheOption() {
    QueryUtils.checkEqual(BODY.regexp("a.b"), BODY.regexp("a.b"));
    QueryUtils.checkEqual(BODY.wildcard("a*").wholeValue(), BODY.wildcard("a*").wholeValue());
    QueryUtils.checkUnequal(BODY.regexp("a.b"), BODY.regexp("a.c"));
    QueryUtils.checkUnequal(BODY.regexp("ab*"), BODY.wildcard("ab*"));
    QueryUtils.checkUnequal(BODY.regexp("ab"), BODY.regexp("ab").wholeValue());
    QueryUtils.checkUnequal(BODY.wildcard("ab"), BODY.wildcard("ab").wholeValue());
    QueryUtils.checkUnequal(BODY.regexp("ab"), SieveField.of("title").regexp("ab"));
  }
}
