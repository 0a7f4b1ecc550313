package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.differential.NearOracle;
import org.gramsieve.differential.NearOracle.Place;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.RandomText;

public class AllQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  private static AllQuery all(String... texts) {
    return BODY.all(List.of(texts).stream().map(BODY::contains).toList());
  }

  private static List<String> found(SieveQuery query, String text) {
    return query.find(text).stream().map(one -> text.substring(one.start(), one.end())).toList();
  }

  private static List<Integer> starts(SieveQuery query, String text) {
    return query.find(text).stream().map(Occurrence::start).toList();
  }

  private static void assertRefused(String words, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(words));
  }

  public void testTheDistanceCountsFoldedCharacters() {
    assertEquals(List.of("a", "b"), found(all("a", "b").within(3), "a \n\t é中b"));
    assertEquals(List.of(), found(all("a", "b").within(2), "a \n\t é中b"));
    assertEquals(List.of(), found(all("a", "b").within(1), "aßb"));
    assertEquals(List.of("b", "a"), found(all("a", "b").within(0), "ba"));
    assertEquals(List.of(), found(all("a", "b").inOrder(), "ba"));
  }

  public void testPartsStandInOneValueAndDoNotOverlap() {
    assertEquals(List.of(), all("red", "fox").find("red", "fox"));
    assertEquals(List.of(), found(all("abc", "cde"), "abcde"));
    assertEquals(List.of(), found(all("aa", "aa"), "aaa"));
    assertEquals(List.of(0, 2), starts(all("aa", "aa"), "aaaa"));
  }

  public void testOnlyTheOccurrencesOfAMatchAreReportedAndReplaced() {
    AllQuery query = all("red", "fox").within(1);
    assertEquals(List.of(9, 13), starts(query, "red hat, red fox, old fox"));
    assertEquals("red hat, * *, old fox", query.replace("red hat, red fox, old fox", one -> "*"));
    assertEquals(
        SieveHighlighter.of(BODY).mark(BODY.regexp("^red|fox", RegexpSyntax.PERL), "red fox, red"),
        SieveHighlighter.of(BODY).mark(query, "red fox, red"));
  }

  public void testAnOccurrenceKeepsWhatItsPartSaysOfIt() {
    KeywordsQuery ports =
        BODY.entries(List.of(Keyword.of("Mumbai").id("c7"))).maxEdits(1).named("ports");
    SieveQuery query = BODY.all(BODY.contains("to"), ports).within(1).inOrder();
    List<Occurrence> found = query.find("from Mumbai to Mumbay");
    assertEquals(ports.find("from Mumbai to Mumbay").get(1), found.get(1));
    assertEquals(List.of("c7"), found.get(1).ids());
    assertEquals(1, found.get(1).alignment().distance(), 0);
    assertEquals(1 + 5 / 6f, query.score(found), 1e-6);
  }

  public void testAListNeedsItsMinimumInTheValue() {
    SieveQuery query =
        BODY.all(BODY.keywords(List.of("red", "old")).minimumMatches(2), BODY.contains("fox"))
            .within(1);
    assertEquals(List.of(), query.find("red fox", "old"));
    assertEquals(List.of("red", "fox"), found(query, "red fox, not old"));
    assertEquals(2, query.score(query.find("red fox, not old")), 0);
  }

  public void testANestedQueryTakesUpOneStretch() {
    SieveQuery query = BODY.all(all("a", "b").within(3), BODY.contains("c")).within(1);
    assertEquals(List.of("b", "a", "c"), found(query, "b---a-c"));
    assertEquals(List.of(), found(query, "a-c-b"));
    assertEquals(List.of(), found(query, "a-b--c"));
  }

  public void testAPartGivesWayToAnotherThatItsOccurrenceOverlaps() {
    SieveQuery oriole = BODY.approximate("golden oriole", 1);
    assertEquals(List.of("golden oriolv"), found(oriole, "golden oriolvisits"));
    assertEquals(
        List.of("golden oriol", "visits"),
        found(BODY.all(oriole, BODY.contains("visits")).within(0), "a golden oriolvisits"));
    assertEquals(
        List.of("error: the ", "disk"),
        found(BODY.all(BODY.regexp("error.*"), BODY.contains("disk")), "error: the disk is full"));
    assertEquals(
        List.of("invoice", "paid"),
        found(
            BODY.all(BODY.regexp("inv.*ce").wholeWords(), BODY.contains("paid")),
            "an invoice paid twice"));
    assertEquals(
        List.of("上海酒", "价格"),
        found(BODY.all(BODY.approximate("上海酒店", 1), BODY.contains("价格")), "上海酒价格"));
    // A cut is no edge of a word.
    assertEquals(
        List.of(),
        found(BODY.all(BODY.regexp("[a-z]+").wholeWords(), BODY.contains("ing")), "singer"));
  }

  public void testBadArgumentsAreRefused() {
    SieveQuery a = BODY.contains("a");
    assertRefused("at least two parts", () -> BODY.all(a));
    assertRefused("is null", () -> BODY.all(a, null));
    assertRefused("from one field", () -> BODY.all(a, SieveField.of("title").contains("a")));
    assertRefused("rank the whole query", () -> BODY.all(a, a.byRelevance()));
    assertRefused("at least 0", () -> BODY.all(a, a).within(-1));
    assertRefused("33 parts", () -> BODY.all(Collections.nCopies(33, a)));
    assertRefused("empty string", () -> BODY.all(a, BODY.regexp("b*")).find("a"));
    assertRefused("in order", () -> all("abcdefghi".split("")).find("a"));
    assertRefused(
        "9 levels",
        () -> {
          for (SieveQuery nested = a; ; ) {
            nested = BODY.all(nested, a);
          }
        });
  }

  public void testManyPartsWithDenseHits() {
    String text = "abcdefgh".repeat(100);
    assertEquals(text.length(), all("hgfedcba".split("")).within(0).find(text).size());
    assertEquals(0, all("aceg".split("")).within(0).find(text).size());
    AllQuery same = BODY.all(Collections.nCopies(32, BODY.contains("aa"))).within(0);
    assertEquals(32, same.find("a".repeat(64)).size());
    assertEquals(0, same.find("a".repeat(63)).size());
    AllQuery chain = all(text.substring(0, 32).split("")).within(0).inOrder();
    assertEquals(32, chain.find(text.substring(0, 39)).size());
  }

  public void testTooManyOccurrencesAreAnErrorAndNoShortResult() {
    assertRefused("too many occurrences", () -> all("a", "aa").find("a".repeat(2_200_000)));
  }

  public void testAllArrangementsAreFoundAndNoOthers() {
    int matched = 0;
    int gaveWay = 0;
    for (int round = atLeast(1500); round > 0; round--) {
      RandomText letters = new RandomText(random(), random().nextBoolean() ? "abc" : "abcdé中");
      String text = letters.nextString(random().nextInt(24));
      AllQuery query = randomQuery(letters, 2);
      try {
        query.checkComplete();
      } catch (IllegalArgumentException tooManyOrders) {
        continue;
      }
      List<Place> actual = places(query, text);
      assertEquals(actual.size(), new HashSet<>(actual).size());
      try {
        Set<Place> expected = NearOracle.members(query, part -> places(part, text));
        if (expected.isEmpty() && !actual.isEmpty()) {
          gaveWay++;
          actual.forEach(place -> assertIsAMatch(place, text));
          expected =
              NearOracle.members(
                  query, part -> actual.stream().filter(one -> one.part().equals(part)).toList());
        }
        assertEquals(query + " in " + text, expected, new HashSet<>(actual));
        matched += expected.isEmpty() ? 0 : 1;
      } catch (NearOracle.GaveUp tooManyChoices) {
        round++;
      }
    }
    assertTrue(matched + " and " + gaveWay, matched > 150 && gaveWay > 2);
  }

  private static void assertIsAMatch(Place place, String text) {
    String stretch = text.substring(place.start(), place.end());
    SieveQuery whole =
        place.part() instanceof ApproximateQuery near
            ? near.wholeValue()
            : place.part() instanceof SieveRegexpQuery regexp ? regexp.wholeValue() : place.part();
    assertTrue(
        place + " in " + text,
        places(whole, stretch).stream()
            .anyMatch(
                one -> one.end() - one.start() == stretch.length() && one.cost() == place.cost()));
  }

  private static List<Place> places(SieveQuery query, String text) {
    return query.find(text).stream()
        .map(TextOccurrence.class::cast)
        .map(one -> new Place(one.query(), one.start(), one.end(), one.cost(), one.place()))
        .toList();
  }

  private static AllQuery randomQuery(RandomText letters, int depth) {
    List<SieveQuery> parts = new ArrayList<>();
    for (int n = 2 + random().nextInt(3) / 2 + random().nextInt(5) / 4; n > 0; n--) {
      String one = letters.nextString(1 + random().nextInt(2));
      parts.add(
          switch (random().nextInt(depth > 0 ? 8 : 7)) {
            case 0 -> BODY.approximate(letters.nextString(3), 1);
            case 1 -> BODY.regexp(one + "+" + letters.nextString(1) + "?");
            case 2 -> BODY.keywords(List.of(one, letters.nextString(2))).overlap(Overlap.LONGEST);
            case 3 -> BODY.keywords(List.of(one, letters.nextString(5))).maxEdits(1);
            case 4 -> BODY.sharedPassage(letters.nextString(9), 2);
            case 7 -> randomQuery(letters, depth - 1);
            default -> BODY.contains(one);
          });
    }
    AllQuery query = BODY.all(parts);
    query = random().nextInt(4) > 0 ? query.within(random().nextInt(5)) : query;
    return random().nextBoolean() ? query.inOrder() : query;
  }

  public void testAnIndexAgreesWithFindHoweverFarApartThePartsAre() throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(30, "nothing of the kind"));
    for (int gap : new int[] {0, 20, 21, 1500, 1501, 9000}) {
      String before = ".".repeat(1000 + random().nextInt(60));
      texts.add(before + "goldeu oriole" + "-".repeat(gap) + "British Islands" + before);
    }
    try (Indexed index = Indexed.withoutDeletions(BODY, texts.toArray(String[]::new))) {
      AllQuery both =
          BODY.all(BODY.approximate("golden oriole", 2), BODY.approximate("british islands", 2));
      Map<AllQuery, Integer> counts =
          Map.of(both.within(0), 1, both.within(20), 2, both.within(1500), 4, both, 6);
      for (AllQuery query : counts.keySet()) {
        assertEquals((int) counts.get(query), index.scores(query).size());
        index.assertAgreesWithFind(query);
      }
      index.assertAgreesWithFind(
          BODY.all(BODY.regexp("oriole-*"), BODY.contains("brit")).within(0));
      QueryUtils.check(random(), both.within(20), index.searcher);
      CheckHits.checkExplanations(both.within(20), "body", index.searcher, true);
    }
  }

  public void testOnTermsThePartsStandInOneTerm() {
    try (Analyzer analyzer = new StandardAnalyzer()) {
      SieveField words = SieveField.builder("words").onTerms(analyzer).build();
      SieveQuery query = words.all(words.contains("book"), words.contains("shelf"));
      assertEquals(List.of(13, 17), starts(query, "book, shelf, Bookshelf"));
    }
  }

  public void testQueriesDifferByTheirRules() {
    QueryUtils.checkEqual(all("a", "b").within(1), all("a", "b").within(1));
    QueryUtils.checkUnequal(all("a", "b").within(1), all("a", "b"));
    QueryUtils.checkUnequal(all("a", "b").inOrder(), all("a", "b"));
    QueryUtils.checkUnequal(all("a", "c"), all("a", "b"));
    assertEquals(
        "body:all(contains(\"a\"), contains(\"b\"), within 1, in order)",
        all("a", "b").within(1).inOrder().toString());
  }
}
