package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.RandomText;

public class ReplaceAndRemoveTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveField SECOND = SieveField.builder("body").foldingVersion(2).build();
  private static final SieveField CODE = SieveField.builder("body").ignoreSeparators().build();

  public void testReplaceAgreesWithMarkingEachCharacter() {
    int merged = 0;
    for (int round = 0; round < 2000; round++) {
      RandomText letters = new RandomText(random(), round % 2 == 0 ? "aab" : "asSß😀 \n");
      String text = letters.nextString(random().nextInt(30));
      String pattern = "a" + letters.nextString(1 + random().nextInt(2));
      SieveQuery query =
          switch (round % 3) {
            case 0 -> BODY.contains(pattern);
            case 1 -> BODY.approximate(pattern, 1);
            default -> BODY.keywords(List.of(pattern, "s", "ba"));
          };
      List<Occurrence> found = query.find(text);
      StringBuilder expected = new StringBuilder();
      for (int at = 0; at <= text.length(); at++) {
        int cut = at;
        if (found.stream().noneMatch(o -> o.start() < cut && cut < o.end())) {
          expected.append(found.stream().anyMatch(o -> o.end() == cut) ? ">" : "");
          expected.append(found.stream().anyMatch(o -> o.start() == cut) ? "<" : "");
        }
        expected.append(text, at, Math.min(at + 1, text.length()));
      }
      String replaced = query.replace(text, o -> "<" + text.substring(o.start(), o.end()) + ">");
      assertEquals(query + " in " + text, expected.toString(), replaced);
      merged += found.size() - (replaced.length() - text.length()) / 2;
    }
    assertTrue(merged + " were merged", merged > 100);
  }

  public void testAMergedOccurrenceTellsOfItsClosest() {
    SieveQuery query = BODY.keywords(List.of("Annabel Lee", "Lee Road", "Road")).maxEdits(1);
    assertEquals(
        "to Lee Road at 0.0.",
        query.replace("to Anabel Lee Road.", o -> o.pattern() + " at " + o.distance()));
  }

  public void testAWordQueryMasksEachWord() {
    WordQuery name = WordField.of("title").match("Annabel Lee").phrase(0);
    assertEquals("to # #, not Lee", name.replace("to Anabel LEE, not Lee", o -> "#"));
  }

  private static String removeOneByOne(SieveQuery query, String text) {
    for (List<Occurrence> found = query.find(text); !found.isEmpty(); found = query.find(text)) {
      Occurrence next =
          Collections.min(
              found, Comparator.comparingInt(Occurrence::end).thenComparingInt(Occurrence::start));
      text = text.substring(0, next.start()) + text.substring(next.end());
    }
    return text;
  }

  private record Case(SieveQuery query, String text) {
    /** The text has keywords put into the middle of each other. */
    static Case of(SieveField field, String alphabet) {
      RandomText letters = new RandomText(random(), alphabet);
      List<String> keywords = new ArrayList<>();
      for (int count = 1 + random().nextInt(3); keywords.size() < count; ) {
        String keyword = letters.nextString(1 + random().nextInt(4));
        if (!field.fold(keyword).isEmpty()) {
          keywords.add(keyword);
        }
      }
      StringBuilder text = new StringBuilder(letters.nextString(random().nextInt(10)));
      for (int count = random().nextInt(8); count > 0; count--) {
        int at =
            text.offsetByCodePoints(0, random().nextInt(text.codePointCount(0, text.length()) + 1));
        text.insert(at, keywords.get(random().nextInt(keywords.size())));
      }
      boolean words = !field.equals(CODE) && random().nextInt(3) == 0;
      ContainsQuery one = field.contains(keywords.get(0));
      KeywordsQuery all = field.keywords(keywords);
      SieveQuery query =
          keywords.size() == 1
              ? (words ? one.wholeWords() : one)
              : (words ? all.wholeWords() : all);
      return new Case(random().nextInt(30) == 0 ? all.wholeValue() : query, text.toString());
    }
  }

  public void testRemoveAllAgreesWithRemovingOneByOne() {
    List<String> alphabets = List.of("ab", "abc", "abAB  \n", "ab- ", "asSßﬁfi \u00AD", "aé中文😀 ");
    int nested = 0;
    for (int round = 0; round < 12_000; round++) {
      Case one = Case.of(round % 5 == 0 ? CODE : BODY, alphabets.get(round % alphabets.size()));
      String expected = removeOneByOne(one.query, one.text);
      assertEquals(one.toString(), expected, one.query.removeAll(one.text));
      nested += one.query.find(one.query.replace(one.text, o -> "")).isEmpty() ? 0 : 1;
    }
    assertTrue(nested + " were nested", nested > 1000);
  }

  public void testNothingIsLeftWhereDeletionsChangeTheFolding() throws IOException {
    try (Analyzer analyzer =
        CustomAnalyzer.builder().addCharFilter("htmlStrip").withTokenizer("standard").build()) {
      SieveField analysed = SieveField.builder("body").analyzer("html", analyzer).build();
      List<String> alphabets = List.of("ab中文  ", "ab\u00AD\n", "ae\u0301\u00AD½ ", "ab<>, ");
      for (int round = 0; round < 3000; round++) {
        Case one =
            Case.of(round % 3 == 0 ? analysed : SECOND, alphabets.get(round % alphabets.size()));
        String rest = one.query.removeAll(one.text);
        assertEquals(one.toString(), List.of(), one.query.find(rest));
        assertEquals(one.toString(), one.query.find(one.text).isEmpty(), rest.equals(one.text));
      }
    }
  }

  public void testWhiteSpaceAtACutCountsAsTheFieldFoldsIt() {
    assertEquals("", SECOND.keywords(List.of("x", "中文")).removeAll("中 x 文"));
    assertEquals("中 x", SECOND.keywords(List.of("文", "中x")).removeAll("中 文x"));
    assertEquals("", SECOND.keywords(List.of("文", "中 x")).removeAll("中 文x"));
  }

  public void testAnyDepthIsRemovedWithoutFurtherPasses() {
    int depth = 100_000;
    assertEquals("", BODY.contains("bug").removeAll("b".repeat(depth) + "ug".repeat(depth)));
    assertEquals(
        "", BODY.contains("a b").removeAll("a ".repeat(depth) + "b  ".repeat(depth).strip()));
    assertEquals("-", CODE.contains("bug").removeAll("b ".repeat(depth) + "u g-".repeat(depth)));
    assertEquals("", SECOND.contains("中文").removeAll("中 ".repeat(depth) + " 文".repeat(depth)));
  }

  public void testALongChainOfFailureLinksIsNotFollowedAgain() {
    // The wide alphabet leaves most of the long keyword's nodes without a row.
    String wide = new String(IntStream.range(0x4E00, 0x4E80).toArray(), 0, 128);
    SieveQuery query = BODY.keywords(List.of("a".repeat(300_000), "x", wide));
    assertEquals("a".repeat(200_000), query.removeAll("ax".repeat(200_000)));
  }

  public void testRefusesWhatItCannotHonour() {
    KeywordsQuery list = BODY.keywords(List.of("first", "second"));
    for (SieveQuery query :
        List.of(
            list.maxEdits(1),
            list.minimumMatches(2),
            list.overlap(Overlap.LONGEST),
            BODY.approximate("first", 1),
            BODY.regexp("a+"),
            BODY.substituted("ab"))) {
      String message =
          expectThrows(IllegalArgumentException.class, () -> query.removeAll("a")).getMessage();
      assertTrue(message, message.contains("use replace"));
    }
    expectThrows(IllegalArgumentException.class, () -> list.removeAll(null));
    expectThrows(IllegalArgumentException.class, () -> list.replace(null, o -> ""));
    expectThrows(IllegalArgumentException.class, () -> list.replace("first", null));
    expectThrows(IllegalArgumentException.class, () -> list.replace("first", o -> null));
  }

  public void testRefusesTextThatFoldsAnewAfterEveryDeletion() {
    // Each deletion brings a soft hyphen to a line end, where it joins the letters around it.
    SieveQuery query = SECOND.keywords(List.of("x", "ab"));
    assertEquals("", query.removeAll("a\u00AD".repeat(5) + "x" + "\nb".repeat(5)));
    String deep = "a\u00AD".repeat(100) + "x" + "\nb".repeat(100);
    String message =
        expectThrows(IllegalArgumentException.class, () -> query.removeAll(deep)).getMessage();
    assertTrue(message, message.contains("limit of 64 passes"));
  }
}
