package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.terms.KeywordDocs;
import org.gramsieve.search.terms.KeywordSums;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.terms.TermSearch;

public class OnTermsTest extends LuceneTestCase {
  private static final Analyzer STANDARD = new StandardAnalyzer();

  private static SieveField text(Analyzer analyzer) {
    return SieveField.builder("body").onTerms(analyzer).build();
  }

  private static IndexSearcher index(Analyzer analyzer, List<String> texts) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(analyzer))) {
      for (String text : texts) {
        Document document = new Document();
        document.add(new TextField("body", text, Field.Store.YES));
        document.add(new StringField("sku", text, Field.Store.YES));
        document.add(new IntPoint("size", 4410));
        SieveField.of("sieve").addTo(document, text);
        writer.addDocument(document);
      }
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(writer));
      searcher.setQueryCache(null);
      return searcher;
    }
  }

  private static String mark(SieveField field, Query query, String text) {
    return SieveHighlighter.of(field).tags("[", "]").withoutEscaping().mark(query, text);
  }

  /** Asserts the marks, and that an index has a hit just if there are any. */
  private static void assertMarks(Analyzer analyzer, String part, String marked)
      throws IOException {
    String text = marked.replaceAll("[\\[\\]]", "");
    SieveField field = text(analyzer);
    assertEquals(marked, mark(field, field.contains(part), text));
    assertEquals(
        marked.equals(text) ? 0 : 1, index(analyzer, List.of(text)).count(field.contains(part)));
  }

  private static void assertRefused(String cause, ThrowingRunnable action) {
    String message = expectThrows(RuntimeException.class, action).getMessage();
    assertTrue(message, message.contains(cause));
  }

  public void testMarksStandInsideTheWords() throws IOException {
    assertMarks(STANDARD, "schlauch", "Ein Garten[schlauch], zwei [SCHLAUCH]boote");
    assertMarks(STANDARD, "bahn", "Die Straßen[bahn]");
    assertMarks(new SieveAnalyzer(), "enba", "Die Straß[enba]hn");
    assertMarks(new GermanAnalyzer(), "schlauch", "Zwei Garten[schläuch]e");
    assertMarks(new GermanAnalyzer(), "schläuch", "Ein Garten[schlauch]");
    assertMarks(new EnglishAnalyzer(), "figur", "The con[figur]ations");
  }

  public void testOnlyWhatTheIndexHoldsIsFound() throws IOException {
    assertMarks(new EnglishAnalyzer(), "ations", "The configurations");
    assertMarks(new EnglishAnalyzer(), "the", "The o[the]r");
  }

  public void testTokensThatOverlapGiveAnOccurrenceOnce() throws IOException {
    Analyzer grams =
        CustomAnalyzer.builder()
            .withTokenizer("standard")
            .addTokenFilter("nGram", "minGramSize", "4", "maxGramSize", "5")
            .build();
    assertMarks(grams, "ksh", "boo[ksh]elf");
    assertEquals(1, text(grams).contains("ksh").find("bookshelf").size());
  }

  public void testAPatternIsNormalizedAsTheTermsWere() throws IOException {
    Analyzer plain =
        CustomAnalyzer.builder().withTokenizer("keyword").addTokenFilter("asciiFolding").build();
    assertMarks(plain, "Café Œ", "Le [café œ]uf");
    SieveField field = text(plain);
    assertEquals("[Café]", mark(field, field.wildcard("c*é"), "Café"));
    Occurrence found = field.approximate("Œufs", 1).find("les œufz").get(0);
    assertEquals("œuf[-s-]{+z+}", found.alignment().format("Œufs", "les œufz"));
    assertNotEquals(field.contains("é"), text(STANDARD).contains("é"));
  }

  public void testFindAgreesWithTheIndexOnRandomText() throws IOException {
    Analyzer analyzer = random().nextBoolean() ? new GermanAnalyzer() : new SieveAnalyzer();
    List<String> texts = new ArrayList<>();
    for (int doc = 0; doc < 200; doc++) {
      texts.add(TestUtil.randomAnalysisString(random(), 40, false) + " äßen" + doc % 3);
    }
    IndexSearcher searcher = index(analyzer, texts);
    SieveField field = text(analyzer);
    for (SieveQuery query :
        List.of(
            field.regexp(".."),
            field.contains("ss"),
            field.keywords(List.of("a", "e", "n1")).minimumMatches(3))) {
      for (int doc = 0; doc < texts.size(); doc++) {
        List<Occurrence> found = query.find(texts.get(doc));
        assertEquals(query.score(found), searcher.explain(query, doc).getValue().floatValue(), 0);
        for (Occurrence one : found) {
          assertTrue(one.start() < one.end() && one.end() <= texts.get(doc).length());
        }
      }
    }
  }

  public void testAPatternOfSeveralWordsIsRefused() throws IOException {
    SieveField body = text(new EnglishAnalyzer());
    for (Map<String, ?> request :
        List.of(
            Map.of("query", "garden hose"),
            Map.of("query", "the hose"),
            Map.of("query", "4410-25", "max_edits", 1),
            Map.of("keywords", List.of("hose", "上海")),
            Map.of("wildcard", "g*den ho?e"),
            Map.of("regexp", "gard[ae]n hose+"))) {
      assertRefused(
          "with infix, or for the whole text in a sieve field",
          () -> SieveRequest.of(request).query(body));
    }
    assertEquals(1, body.contains("_signed_").find("scan_signed_final").size());
    assertEquals(1, body.regexp("ab[ x]cd").find("abxcd").size());
    SieveField codes = SieveField.builder("body").onTerms(STANDARD).ignoreSeparators().build();
    assertEquals(1, codes.contains("ax 200").find("an AX200B").size());
  }

  public void testWhatNeedsASieveFieldIsRefused() throws IOException {
    SieveField sku = SieveRequest.field("sku", Map.of("on_terms", true)).build();
    assertRefused("StringField", () -> sku.addTo(new Document(), "a"));
    assertRefused("needs a sieve field", () -> sku.substituted("abc"));
    assertRefused("needs a sieve field", () -> sku.sharedPassage("abc", 2));
    assertRefused("gram size", () -> SieveField.builder("a").onTerms().gramSize(4).build());
    assertRefused("HTML", () -> SieveField.builder("a").onTerms().html().build());
    assertRefused(
        "to onTerms", () -> SieveField.builder("a").onTerms().analyzer("x", STANDARD).build());
    assertRefused(
        "add onTerms",
        () -> SieveField.builder("a").dictionaryCache(DictionaryCache.of(0)).build());
    assertRefused("use replace", () -> text(STANDARD).contains("a").removeAll("a"));
    assertNotEquals(sku.contains("a"), SieveField.builder("sku").gramSize(3).build().contains("a"));

    IndexSearcher searcher = index(STANDARD, List.of("4410"));
    assertRefused(
        "has no terms",
        () -> searcher.count(SieveField.builder("size").onTerms().build().contains("4")));
    assertRefused(
        "is a sieve field",
        () ->
            SieveField.builder("sieve").onTerms().build().checkSettings(searcher.getIndexReader()));
    assertEquals(0, searcher.count(SieveField.builder("absent").onTerms().build().contains("4")));
  }

  public void testLucenesHighlighterMarksInsideWordsAndKeywords() throws IOException {
    IndexSearcher searcher = index(STANDARD, List.of("Ein Gartenschlauch, KLM-4410"));
    Query query = text(STANDARD).approximate("schlaoch", 1);
    assertEquals(
        "Ein Garten<b>schlauch</b>, KLM-4410",
        UnifiedHighlighter.builder(searcher, STANDARD)
            .build()
            .highlight("body", query, searcher.search(query, 1))[0]);
    query = SieveField.builder("sku").onTerms().build().contains("m-44");
    assertEquals(
        "Ein Gartenschlauch, KL<b>M-44</b>10",
        UnifiedHighlighter.builder(searcher, new KeywordAnalyzer())
            .build()
            .highlight("sku", query, searcher.search(query, 1))[0]);
  }

  public void testSearchesLoadTheDictionaryAndKeepToLucenesRules() throws IOException {
    IndexSearcher searcher =
        index(STANDARD, List.of("red raincoat", "coat rack", "rainbow", "cot"));
    DictionaryCache cache = DictionaryCache.of(1 << 20);
    SieveField body = SieveField.builder("body").onTerms(STANDARD).dictionaryCache(cache).build();
    assertTrue(searcher.explain(body.contains("coat"), 0).toString().contains("from disk"));
    QueryUtils.check(random(), body.approximate("coat", 1), searcher);
    QueryUtils.check(random(), body.keywords(List.of("rain", "coat")), searcher);
    assertTrue(searcher.explain(body.contains("coat"), 0).toString().contains("by their grams"));
    searcher.getIndexReader().close();
    assertEquals(0, cache.ramBytesUsed());
  }

  public void testACancellationStopsTheSearch() throws IOException {
    IndexSearcher searcher = index(STANDARD, List.of("raincoat"));
    Cancellation stop =
        () -> {
          throw new ArithmeticException();
        };
    expectThrows(
        ArithmeticException.class,
        () ->
            text(STANDARD)
                .contains("coat")
                .createWeight(searcher, ScoreMode.COMPLETE, 1, stop)
                .scorer(searcher.getIndexReader().leaves().get(0)));
  }

  public void testKeywordsAreSummedAlikeInWindowsOfAnySize() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int doc = 0; doc < 300; doc++) {
      texts.add(TestUtil.randomSimpleStringRange(random(), '_', 'c', 12).replace('_', ' '));
    }
    IndexSearcher searcher = index(STANDARD, texts);
    KeywordsQuery query = text(STANDARD).keywords(List.of("a", "bc", "cb", "aa")).minimumMatches(2);
    TermField field = (TermField) query.format();
    Checkpoint never = Checkpoint.never();
    TermSearch search =
        TermSearch.of(
            field, searcher.getIndexReader().leaves().get(0), query.matcher(never), never);
    KeywordSums sums =
        new KeywordSums(
            () -> search.open(query.matcher(never).screen(never)),
            term ->
                query.occurrencesIn(0, field.folding().foldValue(term), never).stream()
                    .map(one -> new KeywordDocs.Hit(one.place(), 1))
                    .distinct()
                    .toList(),
            2,
            texts.size(),
            1 + random().nextInt(40));
    for (int doc = 0; doc < texts.size(); doc += 1 + random().nextInt(3)) {
      int found = sums.docID() < doc ? sums.advance(doc) : sums.docID();
      assertEquals(query.score(query.find(texts.get(doc))), found == doc ? sums.score() : 0, 0);
    }
  }
}
