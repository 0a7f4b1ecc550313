package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.QueryCache;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;

/** Typo rules and the options that came with them. An oracle has their hits in plain text. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class TyposTest extends LuceneTestCase {
  private static final WordField TEXT = WordField.of(FIELD);

  private static boolean finds(WordQuery query, String text) {
    return !query.find(text).isEmpty();
  }

  public void testListsOfWordsHoldInAnyCaseAndForTheirStems() {
    Typos rules = Typos.rules().exactWords(List.of("SONOS")).knownWords(List.of("Tables", "Crèpe"));
    for (WordField field :
        List.of(
            TEXT,
            WordField.of(FIELD, new EnglishAnalyzer()),
            WordField.of(FIELD, new SieveAnalyzer(true, true)))) {
      assertTrue(finds(field.match("Sonos"), "Sanos"));
      assertFalse(finds(field.match("Sonos").typos(rules), "Sanos"));
      assertFalse(finds(field.match("cables").typos(rules), "tables"));
      assertFalse(finds(field.match("crepa").typos(rules), "crèpe"));
      assertTrue(finds(field.match("cables").typos(rules), "cablles"));
      assertTrue(finds(field.match("tables").typos(rules), "tables"));
    }
  }

  public void testAFieldsOwnRulesReplaceTheQuerys() {
    WordField strict = TEXT.typos(Typos.rules().minLengths(9, 9)).boost(2);
    assertFalse(finds(strict.match("cable"), "cabel"));
    assertTrue(
        finds(
            TEXT.typos(Typos.rules()).match("cable").typos(Typos.rules().exactStart(5)), "cabel"));
    assertEquals(9, strict.typos().orElseThrow().minLengthForOneEdit().getAsInt());
  }

  public void testALongListIsSharedAndCounted() {
    Typos rules =
        Typos.rules().knownWords(IntStream.range(0, 1000).mapToObj(i -> "w" + i).toList());
    assertSame(
        rules.knownWords(),
        Typos.rules().exactStart(1).knownWords(rules.knownWords()).knownWords());
    assertEquals(rules, Typos.rules().knownWords(new ArrayList<>(rules.knownWords())));
    assertTrue(
        TEXT.match("a").typos(rules).ramBytesUsed() > TEXT.match("a").ramBytesUsed() + 50_000);
    WordQuery box = TEXT.searchBox("ab");
    assertTrue(
        box.typos(Typos.rules().minLengths(2, 5)).ramBytesUsed() > box.ramBytesUsed() + 50_000_000);
    assertEquals("Typos(known words: 1000)", rules.toString());
  }

  private static List<WordQuery> differentQueries() {
    WordQuery box = TEXT.searchBox("red pen");
    Typos rules = Typos.rules();
    return List.of(
        TEXT.match("red pen").prefix(),
        box,
        box.infix(),
        box.typos(rules.minLengths(5, 9)),
        box.typos(rules.exactStart(1)),
        box.typos(rules.exactWords(List.of("pen"))),
        box.typos(rules.knownWords(List.of("pen"))),
        TEXT.typos(rules.exactStart(2)).searchBox("red pen"),
        box.typosIfFewerThan(1),
        box.typosIfFewerThan(2),
        box.minimumShouldMatch("75%"),
        box.popularity(DoubleValuesSource.fromLongField("sold")),
        box.costs(CostTable.named("ocr")));
  }

  public void testEachOptionMakesAnotherQuery() {
    List<WordQuery> queries = differentQueries();
    List<WordQuery> again = differentQueries();
    for (int i = 0; i < queries.size(); i++) {
      QueryUtils.checkEqual(queries.get(i), again.get(i));
      for (WordQuery other : queries.subList(0, i)) {
        assertNotEquals(other, queries.get(i));
        assertNotEquals(other.toString(), queries.get(i).toString());
      }
    }
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(cause));
  }

  public void testWhatDoesNotGoTogetherIsRefused() {
    WordQuery match = TEXT.match("pen");
    WordQuery box = TEXT.searchBox("pen");
    assertRefused("only with a search box", () -> match.popularity(DoubleValuesSource.constant(1)));
    assertRefused("use a search box", () -> match.costs(CostTable.named("ocr")));
    assertRefused("in quotes", () -> box.phrase(0));
    assertRefused("leave prefix out", box::prefix);
    assertRefused("all words", () -> box.allWords().minimumShouldMatch("1"));
    assertRefused("all words", () -> box.minimumShouldMatch("1").allWords());
    assertRefused("phrase or near", () -> match.minimumShouldMatch("1").near(1));
    assertRefused("two minimums", () -> match.minimumMatches(2).minimumShouldMatch("1"));
    assertRefused("two minimums", () -> match.minimumShouldMatch("1").minimumMatches(2));
    assertRefused("at least 1", () -> match.typosIfFewerThan(0));
    assertRefused("in that order", () -> Typos.rules().minLengths(9, 5));
    assertRefused("at least 0", () -> Typos.rules().exactStart(-1));
    assertRefused("limit of 8192", () -> TEXT.searchBox("a".repeat(8193)));
    assertRefused("1000 words", () -> TEXT.searchBox("-a \"b\" ".repeat(501)));
    String longWords =
        IntStream.range(0, 129)
            .mapToObj(i -> "x".repeat(10 + i / 26) + (char) ('a' + i % 26))
            .collect(Collectors.joining(" "));
    assertRefused("128 different words", () -> TEXT.searchBox(longWords));
    String codes = IntStream.range(0, 33).mapToObj(i -> "a1b" + i).collect(Collectors.joining(" "));
    assertRefused("32 different codes", () -> TEXT.searchBox(codes));
    assertRefused("32 phrases", () -> TEXT.searchBox("-wi-fi ".repeat(33)));
    assertRefused("infix takes at most 32", () -> TEXT.match(codes).infix());
    assertRefused("more than 4 edits", () -> TEXT.match(longWords.replace("x", "xx")).maxEdits(5));
    for (String wrong : List.of("", "most", "7.5%", "2 3", "2<", "1<2<3", "99999999999")) {
      assertRefused("no minimum of words", () -> match.minimumShouldMatch(wrong));
    }
  }

  public void testTheEnginesSyntaxForAMinimum() {
    // The digits are what is needed of one word, of two, and so on.
    Map.of(
            "3", "1233333333",
            "-2", "1112345678",
            "75%", "1123345667",
            "-25%", "1233456678",
            "0", "1111111111",
            "3<90%", "1233456789",
            " 2 < -25%  8<-3 ", "1233456667")
        .forEach(
            (minimum, needed) -> {
              WordOptions options = WordOptions.anyWord(2).withMinimumShouldMatch(minimum);
              for (int words = 1; words <= needed.length(); words++) {
                assertEquals(
                    minimum + " of " + words,
                    needed.charAt(words - 1) - '0',
                    options.needed(words));
              }
            });
  }

  private static void addSegment(IndexWriter writer, String... texts) throws IOException {
    for (String text : texts) {
      Document document = new Document();
      document.add(new TextField(FIELD, text, Field.Store.NO));
      writer.addDocument(document);
    }
    writer.commit();
  }

  private static int count(IndexWriter writer, QueryCache cache, WordQuery query)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(cache);
      searcher.setQueryCachingPolicy(MAYBE_CACHE_POLICY);
      for (int i = 0; i < 20; i++) {
        assertEquals(
            searcher.count(query),
            searcher.search(new ConstantScoreQuery(query), 9).scoreDocs.length);
      }
      return searcher.count(query);
    }
  }

  public void testTyposDependOnTheLiveDocumentsOfAllSegmentsAndAreNeverCached() throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig(new SieveAnalyzer()).setMergePolicy(NoMergePolicy.INSTANCE);
    QueryCache cache = new LRUQueryCache(100, 1 << 24, leaf -> true, Float.POSITIVE_INFINITY);
    WordQuery query = TEXT.searchBox("pen").typosIfFewerThan(2);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      addSegment(writer, "pan", "pen pencil");
      assertEquals(2, count(writer, cache, query));
      addSegment(writer, "pennant", "pin");
      assertEquals(2, count(writer, cache, query));
      writer.deleteDocuments(new Term(FIELD, "pennant"));
      assertEquals(3, count(writer, cache, query));
    }
  }

  /** Adds up what each shard reports, and later answers with the sums, as a server does. */
  private static IndexSearcher shard(
      IndexReader reader, Map<Term, TermStatistics> sums, boolean gathers) {
    return new IndexSearcher(reader) {
      @Override
      public TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq) {
        TermStatistics own = new TermStatistics(term.bytes(), docFreq, totalTermFreq);
        if (gathers) {
          sums.put(term, own);
          return own;
        }
        assertTrue(term + " was not gathered from each shard", sums.containsKey(term));
        return sums.get(term);
      }
    };
  }

  public void testShardsDecideTogether() throws IOException {
    try (TextIndex one = TextIndex.of(new SieveAnalyzer(), "pen red", "pan");
        TextIndex other = TextIndex.of(new SieveAnalyzer(), "pen", "rod")) {
      for (WordQuery words : List.of(TEXT.match("red pen"), TEXT.searchBox("red pen"))) {
        WordQuery query = words.typosIfFewerThan(2).summedStatistics();
        Map<Term, TermStatistics> sums = new HashMap<>();
        Map<Term, TermStatistics> more = new HashMap<>();
        query.createWeight(shard(one.reader, sums, true), ScoreMode.TOP_SCORES, 1);
        query.createWeight(shard(other.reader, more, true), ScoreMode.TOP_SCORES, 1);
        assertEquals(sums.keySet(), more.keySet());
        sums.replaceAll(
            (term, own) ->
                new TermStatistics(
                    term.bytes(),
                    own.docFreq() + more.get(term).docFreq(),
                    own.totalTermFreq() + more.get(term).totalTermFreq()));
        assertEquals(1, shard(one.reader, sums, false).search(query, 9).scoreDocs.length);
        assertEquals(1, shard(one.reader, sums, false).count(query));
        assertEquals(2, shard(other.reader, sums, false).search(query, 9).scoreDocs.length);
      }
    }
  }

  public void testFindGivesAllEditsUntilTheyAreDecided() throws IOException {
    try (TextIndex index = TextIndex.of(new SieveAnalyzer(), "pen")) {
      WordQuery query = TEXT.match("pen").typosIfFewerThan(1);
      assertTrue(finds(query, "pan"));
      assertFalse(finds(query.decideTypos(index.searcher), "pan"));
      assertNotEquals(TEXT.match("pen"), query.decideTypos(index.searcher));
    }
  }
}
