package org.gramsieve;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Typos;

public class SieveRequestTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final List<String> WORDS = List.of("modern", "lantern");

  private static Query query(Map<String, ?> options) {
    return SieveRequest.of(options).query(BODY);
  }

  private static void assertRefused(String cause, ThrowingRunnable action) {
    String message = expectThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(message, message.contains(cause));
  }

  private static void assertRefused(String cause, Map<String, ?> options) {
    assertRefused(cause, () -> query(options));
  }

  public void testEachKindGivesTheQueryOfTheJavaApi() {
    assertEquals(BODY.contains("abc"), query(Map.of("query", "abc")));
    assertEquals(BODY.approximate("abc", 1), query(Map.of("query", "abc", "max_edits", 1)));
    assertEquals(BODY.keywords(WORDS), query(Map.of("keywords", WORDS)));
    assertEquals(BODY.keywords(List.of("one")), query(Map.of("keywords", "one")));
    assertEquals(BODY.wildcard("a*c"), query(Map.of("wildcard", "a*c")));
    assertEquals(BODY.regexp("a.c"), query(Map.of("regexp", "a.c")));
    assertEquals(
        BODY.sharedPassage("a long text", 5),
        query(Map.of("passage", "a long text", "min_length", 5)));
  }

  public void testEachOptionReachesTheQuery() {
    assertEquals(
        BODY.contains("abc").wholeWords(), query(Map.of("query", "abc", "whole_words", true)));
    assertEquals(
        BODY.contains("abc").wholeValue(), query(Map.of("query", "abc", "whole_value", true)));
    assertEquals(
        BODY.approximate("abc", 1).metric(Metric.SWAP).wholeValue(),
        query(Map.of("query", "abc", "max_edits", 1, "metric", "swap", "whole_value", true)));
    assertEquals(
        BODY.keywords(WORDS).maxEdits(1).metric(Metric.INDEL).wholeWords(),
        query(Map.of("keywords", WORDS, "max_edits", 1, "metric", "indel", "whole_words", true)));
    assertEquals(
        BODY.keywords(WORDS).overlap(Overlap.FIRST).minimumMatches(2).wholeValue(),
        query(
            Map.of(
                "keywords", WORDS, "overlap", "first", "minimum_matches", 2, "whole_value", true)));
    assertEquals(
        BODY.wildcard("a*c").wholeValue(), query(Map.of("wildcard", "a*c", "whole_value", true)));
    assertEquals(
        BODY.regexp("a*").wholeValue(), query(Map.of("regexp", "a*", "whole_value", true)));
  }

  public void testPartsAreRequestsOfTheirOwn() {
    Map<String, ?> near = Map.of("query", "abc", "max_edits", 1);
    Map<String, ?> inner = Map.of("all", List.of(near, Map.of("keywords", WORDS)));
    assertEquals(
        BODY.all(BODY.all(BODY.approximate("abc", 1), BODY.keywords(WORDS)), BODY.contains("d"))
            .within(5)
            .inOrder()
            .byRelevance(),
        query(
            Map.of(
                "all",
                List.of(inner, Map.of("query", "d")),
                "within",
                "5",
                "in_order",
                true,
                "rank",
                "relevance")));
    assertEquals(BODY.contains("d"), query(Map.of("query", "d", "rank", "closeness")));
    assertTrue(SieveRequest.of(inner).isExpensive());
  }

  public void testAWrongPartIsNamed() {
    Map<String, ?> good = Map.of("query", "abc");
    Map.of(
            "a part must be an object", "abc",
            "unknown option", Map.of("qery", "abc"),
            "match searches text fields", Map.of("match", "abc"),
            "rank is for the whole query", Map.of("query", "abc", "rank", "relevance"),
            "metric has no effect", Map.of("query", "abc", "metric", "swap"),
            "k must be at least 0", Map.of("query", "abc", "max_edits", 3))
        .forEach(
            (cause, part) ->
                assertRefused("in part 2 of all: " + cause, Map.of("all", List.of(good, part))));
    assertRefused("two or more requests", Map.of("all", List.of(good)));
    assertRefused("put it in each part", Map.of("all", List.of(good, good), "max_edits", 1));
    assertRefused("does not apply", Map.of("query", "abc", "within", 1));
    assertRefused("one of closeness, relevance", Map.of("query", "abc", "rank", "best"));
  }

  public void testPartsCountTogetherAgainstTheLimits() {
    Map<String, ?> list = Map.of("keywords", List.of("one", "two"), "max_edits", 1);
    SieveRequest both = SieveRequest.of(Map.of("all", List.of(list, list)));
    both.check(RequestLimits.of(Map.of("max_edits", 1, "max_keywords", 4, "max_length", 12)));
    assertRefused("1 edits", () -> both.check(RequestLimits.of(Map.of("max_edits", 0))));
    assertRefused("4 keywords", () -> both.check(RequestLimits.of(Map.of("max_keywords", 3))));
    assertRefused("12 characters", () -> both.check(RequestLimits.of(Map.of("max_length", 11))));
    assertRefused("at most 32 parts", Map.of("all", Collections.nCopies(33, list)));
    Map<String, ?> deep = list;
    for (int level = 0; level < 100_000; level++) {
      deep = Map.of("all", List.of(deep, list));
    }
    assertRefused("at most 8 levels", deep);
  }

  public void testNumbersAndBooleansMayBeStrings() {
    assertEquals(
        BODY.approximate("abc", 2).wholeWords(),
        query(
            Map.of(
                "query", "abc", "max_edits", "2", "whole_words", "true", "whole_value", "false")));
  }

  public void testCostsComeByNameAsRowsOrAsText() {
    assertEquals(
        BODY.keywords(WORDS).costs(CostTable.named("ocr"), 0.5),
        query(Map.of("keywords", WORDS, "costs", "ocr", "max_edits", 0.5)));
    CostTable table = CostTable.builder().add("rn", "m", 0.25).build();
    for (Object costs :
        List.of(List.of(List.of("rn", "m", 0.25)), "rn\tm\t0.25", List.of("rn\tm\t0.25"))) {
      assertEquals(
          BODY.approximate("modern", 0).costs(table, 0.5),
          query(Map.of("query", "modern", "costs", costs, "max_edits", 0.5)));
    }
  }

  public void testAutoCountsFoldedCharacters() {
    Map<String, Integer> edits =
        Map.of("ab", 0, "abc", 1, "abcde", 1, "abcdef", 2, "aß", 1, "ae\u0301", 0, "a    b", 1);
    edits.forEach(
        (text, k) ->
            assertEquals(
                text,
                query(Map.of("query", text, "max_edits", k)),
                query(Map.of("query", text, "max_edits", "AUTO"))));
    assertEquals(BODY.contains("abcd"), query(Map.of("query", "abcd", "max_edits", "auto:5,9")));
    assertEquals(BODY.approximate("ab", 1), query(Map.of("query", "ab", "max_edits", "AUTO:0,0")));
    assertEquals(
        BODY.keywords(WORDS).maxEdits(2), query(Map.of("keywords", WORDS, "max_edits", "AUTO")));
    assertRefused("give low,high", Map.of("query", "abc", "max_edits", "AUTO:6,3"));
    assertRefused("AUTO or AUTO:low,high", Map.of("query", "abc", "max_edits", "AUTO:6"));
  }

  public void testEntriesMayBeObjects() {
    List<?> given =
        List.of(
            Map.of("text", "Mumbai", "id", "c7"),
            Map.of("text", "Santos", "max_edits", "3", "id", 12),
            "Lisbon");
    assertEquals(
        BODY.entries(
                List.of(
                    Keyword.of("Mumbai").id("c7"),
                    Keyword.of("Santos").id("12").maxEdits(3),
                    Keyword.of("Lisbon")))
            .metric(Metric.SWAP),
        query(Map.of("keywords", given, "metric", "swap")));
    SieveRequest request = SieveRequest.of(Map.of("keywords", given));
    assertTrue(request.isExpensive());
    request.check(limits(3, 3, 18));
    assertRefused("x.max_edits", () -> request.check(limits(2, 3, 18)));
    assertRefused("x.max_keywords", () -> request.check(limits(3, 2, 18)));
    assertRefused("x.max_length", () -> request.check(limits(3, 3, 17)));

    Map<Object, String> causes =
        Map.of(
            Map.of("id", "a"),
            "at index 1 of the list: text must be a string",
            Map.of("text", "a", "name", "b"),
            "unknown key \"name\"",
            Map.of("text", "a", "id", 1.5),
            "id must be a string",
            Map.of("text", "a", "max_edits", -1),
            "at least 0",
            7,
            "a string, or an object");
    causes.forEach(
        (item, cause) -> assertRefused(cause, () -> SieveRequest.entries(List.of("a", item))));
    assertRefused("must be a list", () -> SieveRequest.entries(Map.of("text", "a")));
  }

  public void testTheRulesOfListsReachTheQuery() {
    Set<String> known = Typos.rules().knownWords(List.of("modem")).knownWords();
    Typos rules =
        Typos.rules()
            .minLengths(4, 7)
            .exactStart(1)
            .exactWords(List.of("lantern"))
            .knownWords(known);
    KeywordsQuery query =
        (KeywordsQuery)
            query(
                Map.of(
                    "keywords",
                    WORDS,
                    "max_edits",
                    "AUTO:4,7",
                    "prefix_length",
                    1,
                    "exact_words",
                    "lantern",
                    "known_words",
                    known));
    assertEquals(BODY.keywords(WORDS).maxEdits(2).typos(rules), query);
    assertSame(known, query.getTypos().knownWords());
    assertEquals(
        BODY.keywords(WORDS).overlap(Overlap.WIDEST).wordCharacters(".-").named("words"),
        query(
            Map.of(
                "keywords",
                WORDS,
                "overlap",
                "widest",
                "word_characters",
                ".-",
                "list_name",
                "words")));
    assertEquals(
        BODY.keywords(WORDS).anyOrder().missingWords(1),
        query(Map.of("keywords", WORDS, "any_order", true, "missing_words", 1)));
    assertRefused("missing_words needs any_order", Map.of("keywords", WORDS, "missing_words", 1));
  }

  public void testAllButExactTextIsExpensive() {
    Map<Map<String, ?>, Boolean> expected =
        Map.of(
            Map.of("query", "abc"), false,
            Map.of("query", "ab", "max_edits", "AUTO"), false,
            Map.of("query", "abc", "max_edits", "AUTO"), true,
            Map.of("keywords", WORDS), false,
            Map.of("regexp", "abc"), true,
            Map.of("match", "abc"), true,
            Map.of("match", "abc", "max_edits", 0), false,
            Map.of("match", "abc", "max_edits", 0, "prefix", true), true);
    expected.forEach(
        (options, is) -> assertEquals("" + options, is, SieveRequest.of(options).isExpensive()));
  }

  public void testCostsNeverComeFromAFile() throws Exception {
    String file = createTempFile("costs", ".tsv").toString();
    assertRefused("no cost table is named", Map.of("query", "abc", "costs", file));
  }

  public void testUnknownAndMisplacedNamesAreRefused() {
    assertRefused("unknown option \"k\"; use query,", Map.of("query", "abc", "k", 1));
    assertRefused("give exactly one of", Map.of("max_edits", 1));
    assertRefused("not query and regexp", Map.of("query", "a", "regexp", "a"));
    assertRefused("overlap does not apply to query", Map.of("query", "a", "overlap", "all"));
    assertRefused("does not apply to regexp", Map.of("regexp", "a", "exact_digits", false));
    assertRefused("passage needs min_length", Map.of("passage", "abc"));
  }

  public void testValuesOfTheWrongTypeAreRefused() {
    assertRefused("query must be a string, but is 1.5", Map.of("query", 1.5));
    assertRefused("query must be a string, but is null", Collections.singletonMap("query", null));
    assertRefused("each of keywords must be a string", Map.of("keywords", List.of("a", 1)));
    assertRefused("true or false", Map.of("query", "a", "whole_words", "yes"));
    assertRefused("one of edit, hamming, swap, indel", Map.of("query", "a", "metric", "SWAP"));
    for (Object edits : List.of("two", "1d", Double.NaN, true, List.of(1))) {
      assertRefused("max_edits must be a number", Map.of("query", "abc", "max_edits", edits));
    }
    assertRefused("only together with costs", Map.of("query", "abc", "max_edits", 0.5));
    assertRefused("whole number", Map.of("passage", "abc", "min_length", 1L << 32));
    assertRefused("row 1 of costs must be", Map.of("query", "abc", "costs", List.of("ocr")));
    assertRefused(
        "row 1 of costs: a cost must be",
        Map.of("query", "abc", "costs", List.of(List.of("a", "b", 2))));
  }

  public void testTheQueriesCheckTheRest() {
    assertRefused("empty", Map.of("regexp", "a*"));
    assertRefused("empty", Map.of("wildcard", "*"));
    for (Object edits : List.of(-1, 3, 1L << 32)) {
      expectThrows(
          IllegalArgumentException.class, () -> query(Map.of("query", "abc", "max_edits", edits)));
    }
  }

  public void testAMetricOrCostsWithoutEditsAreRefused() {
    assertRefused("metric has no effect", Map.of("query", "abc", "metric", "hamming"));
    assertRefused("add max_edits", Map.of("keywords", WORDS, "costs", "ocr"));
    assertEquals(BODY.contains("abc"), query(Map.of("query", "abc", "metric", "edit")));
    assertEquals(
        BODY.contains("abc"), query(Map.of("query", "abc", "metric", "hamming", "max_edits", 0)));
  }

  public void testConstantsAndTablesMayBeGivenAsSuch() {
    CostTable ocr = CostTable.named("ocr");
    assertEquals(
        BODY.approximate("abc", 1).metric(Metric.SWAP).costs(ocr),
        query(Map.of("query", "abc", "max_edits", 1, "metric", Metric.SWAP, "costs", ocr)));
    assertRefused("metric must be", Map.of("query", "abc", "metric", Overlap.ALL));
  }

  public void testMessagesUseTheLabelsOfTheCaller() {
    assertRefused(
        "-k does not apply to regexp; leave it out, or use it with query or -f",
        () ->
            SieveRequest.of(
                Map.of("regexp", "a", "max_edits", 1),
                Map.of("max_edits", "-k", "keywords", "-f")));
  }

  private static RequestLimits limits(int edits, int keywords, int length) {
    return RequestLimits.of(
        Map.of("max_edits", edits, "max_keywords", keywords, "max_length", length), "x.");
  }

  public void testLimitsNameTheirSetting() {
    SieveRequest request = SieveRequest.of(Map.of("keywords", WORDS, "max_edits", 2));
    request.check(limits(2, 2, 13));
    assertRefused("x.max_edits", () -> request.check(limits(1, 2, 13)));
    assertRefused("x.max_keywords", () -> request.check(limits(2, 1, 13)));
    assertRefused("13 characters", () -> request.check(limits(2, 2, 12)));
    assertEquals(
        "64 edits, 7 keywords, 2000000 characters",
        RequestLimits.of(Map.of("max_keywords", "7")).toString());
    assertRefused("x.max_length must be at least 0", () -> limits(1, 1, -1));
    assertRefused("unknown limit", () -> RequestLimits.of(Map.of("keywords", 7)));
  }

  public void testFieldSettingsReachTheField() {
    Map<String, ?> settings =
        Map.of("gram_size", "6", "case_sensitive", true, "ignore_accents", "true");
    assertEquals(
        SieveField.builder("f").gramSize(6).caseSensitive().ignoreAccents().build().contains("a"),
        SieveRequest.field("f", settings).build().contains("a"));
    assertEquals(BODY.contains("a"), SieveRequest.field("body", Map.of()).build().contains("a"));
    assertRefused("unknown setting", () -> SieveRequest.field("f", Map.of("gramSize", 6)));
  }
}
