package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.RamUsageTester;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.RandomText;

public class KeywordsQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final CostTable OCR = CostTable.named("ocr");

  private final RandomText letters =
      new RandomText(new Random(random().nextLong()), "abcdefghijklmnopqrstuvwxyz");

  public void testKeywordsThatFoldAlikeCountAsTheFirst() {
    KeywordsQuery query = BODY.keywords(List.of("x", "Straße", "STRASSE", "strasse"));
    List<Occurrence> found = query.find("die strasse");
    assertEquals(List.of("Straße"), found.stream().map(Occurrence::pattern).toList());
    assertEquals(1f, query.score(found), 0f);
    assertEquals(List.of(), query.minimumMatches(2).find("die strasse"));
  }

  public void testOverlapsAreSettledOnTheOriginalText() {
    // In the folded "masse" the two keywords only touch, but both take a part of the ß.
    KeywordsQuery query = BODY.keywords(List.of("mas", "se"));
    assertEquals(2, query.overlap(Overlap.LONGEST).find("Masse").size());
    assertEquals(1, query.overlap(Overlap.LONGEST).find("Maße").size());
  }

  public void testAKeywordThatLosesEveryOverlapDoesNotCount() throws IOException {
    KeywordsQuery query = BODY.keywords(List.of("york", "new york")).overlap(Overlap.LONGEST);
    try (Indexed index = Indexed.of(BODY, "new york", "york or new york", "boston")) {
      assertEquals(Map.of(0, 1f, 1, 2f), index.scores(query));
      assertEquals(Map.of(1, 2f), index.scores(query.minimumMatches(2)));
      assertEquals(Map.of(), index.scores(query.minimumMatches(3)));
    }
  }

  public void testAKeywordThatCheapEditsCanChangeEverywhereIsFound() throws IOException {
    CostTable table = CostTable.builder().add("ab", "xyz", 0.1).add("-", "", 0.1).build();
    KeywordsQuery query = BODY.keywords(List.of("ab", "--")).costs(table, 1);
    try (Indexed index = Indexed.of(BODY, "xyz", "qq", "q-q")) {
      assertEquals(Map.of(0, 0.95f, 2, 0.95f), index.scores(query));
    }
  }

  public void testAnOccurrenceIsAlignedUnderTheQuerysMetric() {
    KeywordsQuery query = BODY.keywords(List.of("late", "report")).maxEdits(1).metric(Metric.SWAP);
    Alignment alignment = query.find("a reprot").get(0).alignment();
    assertEquals(1, alignment.distance(), 0);
    assertEquals(Alignment.Kind.SWAP, alignment.steps().get(1).kind());
  }

  public void testBehavesAsLucenesQueriesDoWithMoreKeywordsThanClausesAreAllowed()
      throws IOException {
    List<String> keywords = words(IndexSearcher.getMaxClauseCount() + 100, 7);
    String[] documents = new String[60];
    Arrays.setAll(
        documents, d -> String.join(" ", keywords.subList(d, d + d % 4)).replace('e', 'x'));
    KeywordsQuery exact = BODY.keywords(keywords);
    try (Indexed index = Indexed.withoutDeletions(BODY, documents)) {
      for (KeywordsQuery query : List.of(exact, exact.maxEdits(1).overlap(Overlap.FIRST))) {
        index.assertAgreesWithFind(query);
        QueryUtils.check(random(), query, index.searcher);
        ScoreDoc[] all = index.searcher.search(query, documents.length).scoreDocs;
        ScoreDoc[] top =
            index.searcher.search(query, new TopScoreDocCollectorManager(3, 3)).scoreDocs;
        CheckHits.checkEqual(query, Arrays.copyOf(all, 3), top);
      }
    }
  }

  public void testAFewRareKeywordsUseTheFilterAndManyAreScannedFor() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (String text : words(400, 500)) {
        Document document = new Document();
        BODY.addTo(document, text);
        writer.addDocument(document);
      }
      writer.forceMerge(1);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        String few = searcher.explain(BODY.keywords(words(2, 12)), 0).toString();
        assertTrue(few, few.contains("gram filter:"));
        String many = searcher.explain(BODY.keywords(words(5000, 12)), 0).toString();
        assertTrue(many, many.contains("scans all"));
      }
    }
  }

  public void testThreadsShareOneQuery() throws InterruptedException {
    List<String> keywords = words(2000, 10);
    String text = String.join(" ", keywords.subList(0, 300)).replace('e', 'x');
    List<Occurrence> expected = BODY.keywords(keywords).maxEdits(2).find(text);
    KeywordsQuery shared = BODY.keywords(keywords).maxEdits(2);
    List<List<Occurrence>> results = Collections.synchronizedList(new ArrayList<>());
    List<Thread> threads =
        Stream.generate(() -> new Thread(() -> results.add(shared.find(text)))).limit(4).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertTrue(expected.size() > 200);
    assertEquals(Collections.nCopies(4, expected), results);
  }

  public void testEveryOptionAndEveryKeywordTellsQueriesApart() {
    List<List<KeywordsQuery>> twice = List.of(variants(), variants());
    for (int i = 0; i < twice.get(0).size(); i++) {
      QueryUtils.checkEqual(twice.get(0).get(i), twice.get(1).get(i));
      for (int j = 0; j < i; j++) {
        assertNotEquals(twice.get(0).get(i), twice.get(0).get(j));
      }
    }
    KeywordsQuery base = variants().get(0);
    QueryUtils.checkEqual(
        base.wholeValue().maxEdits(1).costs(OCR), base.costs(OCR, 1).wholeValue().wholeWords());
  }

  private static List<KeywordsQuery> variants() {
    KeywordsQuery base = BODY.keywords(List.of("ab", "c"));
    return List.of(
        base,
        BODY.keywords(List.of("c", "ab")),
        BODY.keywords(List.of("a", "bc")),
        BODY.keywords(List.of("AB", "c")),
        BODY.keywords(List.of("\ud800")),
        BODY.keywords(List.of("\ud801")),
        SieveField.of("title").keywords(List.of("ab", "c")),
        base.wholeWords(),
        base.wholeValue(),
        base.overlap(Overlap.LONGEST),
        base.overlap(Overlap.FIRST),
        base.minimumMatches(2),
        base.maxEdits(1),
        base.maxEdits(Integer.MAX_VALUE),
        base.metric(Metric.SWAP),
        base.costs(OCR),
        base.costs(OCR, 0.5));
  }

  public void testDescribesAHugeListInAFewWords() {
    List<String> keywords = IntStream.range(0, 10_000).mapToObj(i -> "w" + i).toList();
    assertEquals(
        "body:keywords([\"w0\", \"w1\", \"w2\", \"w3\", \"w4\" and 9995 more], k=0.5, ocr, whole"
            + " words, FIRST, at least 2)",
        BODY.keywords(keywords)
            .costs(OCR, 0.5)
            .wholeWords()
            .overlap(Overlap.FIRST)
            .minimumMatches(2)
            .toString());
  }

  public void testTheListIsCopied() {
    List<String> keywords = new ArrayList<>(List.of("late"));
    KeywordsQuery query = BODY.keywords(keywords);
    keywords.set(0, "early");
    assertEquals("late", query.find("early or late").get(0).pattern());
  }

  public void testKnowsAndBoundsItsSize() {
    List<String> keywords = new ArrayList<>(words(4000, 12));
    keywords.addAll(words(1000, 4));
    keywords.add("中文");
    for (KeywordsQuery query :
        List.of(BODY.keywords(keywords), BODY.keywords(keywords).maxEdits(2))) {
      long bound = query.ramBytesUsed();
      long claimed = query.compiledRamBytes(Cancellation.NEVER);
      assertEquals(bound, query.ramBytesUsed());
      assertEquals(1, (double) claimed / RamUsageTester.ramUsed(query), 0.01);
      assertTrue(bound + " for " + claimed, claimed <= bound && bound < 8 * claimed);
    }
  }

  public void testWeighingItCompilesNothing() {
    KeywordsQuery query = BODY.keywords(words(20_000, 10));
    long uncompiled = RamUsageTester.ramUsed(query);
    assertTrue(query.ramBytesUsed() > uncompiled);
    assertEquals(uncompiled, RamUsageTester.ramUsed(query));
    expectThrows(CancellationException.class, () -> query.compiledRamBytes(after(0)));
  }

  public void testCompilingAndSearchingCanBeCancelled() {
    KeywordsQuery exact = BODY.keywords(words(20_000, 10));
    for (KeywordsQuery query : List.of(exact, exact.maxEdits(2))) {
      expectThrows(CancellationException.class, () -> query.find(List.of("short"), after(5)));
      assertEquals(List.of(), query.find(List.of("short"), after(Integer.MAX_VALUE)));
      assertEquals(List.of(), query.find(List.of("short"), after(5)));
    }
    KeywordsQuery nested = BODY.keywords(IntStream.range(1, 500).mapToObj("a"::repeat).toList());
    List<String> text = List.of("a".repeat(100_000));
    for (KeywordsQuery query :
        List.of(nested, nested.maxEdits(1), nested.overlap(Overlap.LONGEST))) {
      assertTrue(query.compiledRamBytes(Cancellation.NEVER) > 0);
      expectThrows(CancellationException.class, () -> query.find(text, after(10)));
    }
  }

  private static Cancellation after(int polls) {
    int[] left = {polls};
    return () -> {
      if (left[0]-- == 0) {
        throw new CancellationException();
      }
    };
  }

  public void testBadArgumentsAreRefusedWhenTheQueryIsMade() {
    KeywordsQuery query = BODY.keywords(List.of("late"));
    assertRefused("list is empty", () -> BODY.keywords(List.of()));
    assertRefused("index 1 is empty", () -> BODY.keywords(List.of("a", "")));
    assertRefused("index 1 is null", () -> BODY.keywords(Arrays.asList("a", null)));
    assertRefused("index 0 is empty once folded", () -> BODY.keywords(List.of("\u00ad")));
    assertRefused("at least 1, not 0", () -> query.minimumMatches(0));
    assertRefused("at least 0, not -1", () -> query.maxEdits(-1));
    assertRefused("not NaN", () -> query.costs(OCR, Double.NaN));
    assertRefused("not with hamming", () -> query.metric(Metric.HAMMING).costs(OCR));
    assertRefused("not with indel", () -> query.costs(OCR).metric(Metric.INDEL));
  }

  public void testListsPastTheLimitsAreRefused() {
    String longest = "a".repeat(KeywordsQuery.MAX_KEYWORD_LENGTH);
    assertEquals(1, BODY.keywords(List.of(longest)).find(longest).size());
    assertRefused("1000001 characters", () -> BODY.keywords(List.of(longest + "a")));
    assertRefused("1000002 characters", () -> BODY.keywords(List.of("ß".repeat(500_001))));
    assertRefused(
        "5000001 keywords",
        () -> BODY.keywords(Collections.nCopies(KeywordsQuery.MAX_KEYWORDS + 1, "a")));
    assertRefused("65000000 characters", () -> BODY.keywords(Collections.nCopies(65, longest)));
    assertRefused(
        "bytes once folded", () -> BODY.keywords(Collections.nCopies(22, "中".repeat(1_000_000))));
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(cause));
  }

  private List<String> words(int count, int length) {
    return Stream.generate(() -> letters.nextString(length)).limit(count).toList();
  }
}
