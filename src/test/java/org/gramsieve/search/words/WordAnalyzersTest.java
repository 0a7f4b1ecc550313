package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.text.ParseException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.WordField;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.WordQuery;

/** Word queries under Lucene's own analyzers. An index and {@code find} must agree on each. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class WordAnalyzersTest extends LuceneTestCase {
  private static final Analyzer PLAIN = new StandardAnalyzer();

  private Analyzer indexAnalyzer;
  private List<String> texts;
  private TextIndex index;

  private void index(Analyzer analyzer, String... documents) throws IOException {
    IOUtils.close(index);
    indexAnalyzer = analyzer;
    texts = List.of(documents);
    index = TextIndex.of(analyzer, documents);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(index);
    super.tearDown();
  }

  private void assertHits(WordQuery query, Integer... expected) throws IOException {
    assertEquals(query.toString(), List.of(expected), index.hits(query));
    assertEquals(query.toString(), expected.length, index.searcher.count(query));
    for (int doc = 0; doc < texts.size(); doc++) {
      assertEquals(
          query + " in " + texts.get(doc),
          List.of(expected).contains(doc),
          !query.find(FIELD, List.of(texts.get(doc)), indexAnalyzer, Cancellation.NEVER).isEmpty());
    }
    CheckHits.checkExplanations(query, FIELD, index.searcher, true);
    CheckHits.checkMatches(query, index.searcher);
  }

  /** Returns an analyzer that drops "of" and "the" after it has added these synonyms. */
  private static Analyzer synonyms(String rules) throws IOException, ParseException {
    return new SynonymAnalyzer(rules, "of", "the");
  }

  public void testEditsApplyToStemsAndAStopWordKeepsItsPlace() throws IOException {
    index(
        new EnglishAnalyzer(),
        "Reports of the harbours",
        "reporting harbour",
        "harbour in a report",
        "the");
    WordField text = WordField.of(FIELD, indexAnalyzer);
    assertHits(text.match("reproted"), 0, 1, 2);
    assertHits(text.match("the reprots harbour").allWords(), 0, 1, 2);
    assertHits(text.match("report on a harbor").phrase(0), 0);
    assertHits(text.match("the report harbor").phrase(0), 1);
    assertHits(text.match("report harbor").phrase(2), 0, 1);
    assertHits(text.match("report on a harbor").near(0), 0, 1, 2);
    assertHits(text.match("the of").allWords());
    assertFalse(text.match("the of").hasWords());
  }

  public void testWordsAreNotSplitOrJoinedAcrossAStopWord() throws IOException {
    index(new EnglishAnalyzer(), "note the book", "notebook", "note book");
    WordField text = WordField.of(FIELD, indexAnalyzer);
    assertHits(text.match("notebook"), 1, 2);
    assertHits(text.match("note the book").allWords(), 0, 2);
  }

  public void testSynonymsAreAlternativesForOneWord() throws IOException, ParseException {
    index(PLAIN, "red sofa", "red cuoch", "couch sofa", "red");
    WordField text = WordField.of(FIELD, synonyms("sofa, couch"));
    assertHits(text.match("red sofa").allWords(), 0, 1);
    assertHits(text.match("red sofa").minimumMatches(2), 0, 1);
    assertHits(text.match("red couch").phrase(0), 0, 1);
    assertHits(text.match("sofa couch").minimumMatches(2));
    index(text.analyzer(), "red sofa", "sofa red");
    assertHits(WordField.of(FIELD, PLAIN).match("red cuoch").phrase(0), 0);
    assertHits(text.match("sofa couch").near(3));
  }

  public void testSynonymsOfSeveralWordsWorkBothWays() throws IOException, ParseException {
    index(PLAIN, "cheap ny hotel", "cheap new yrok hotel", "york has a new hotel", "cheap hotel");
    WordField text = WordField.of(FIELD, synonyms("ny, new york"));
    assertHits(text.match("ny"), 0, 1);
    assertHits(text.match("ny hotel").allWords(), 0, 1);
    assertHits(text.match("new york hotel").allWords(), 0, 1, 2);
    for (String place : List.of("ny", "new york")) {
      assertHits(text.match("cheap " + place + " hotle").phrase(0), 0, 1);
      assertHits(text.match("hotle " + place + " cheap").near(0), 0, 1);
      assertHits(text.match("cheap " + place).phrase(0).prefix(), 0, 1);
    }
  }

  public void testSynonymsMayHoldStopWordsOrReplaceTheTypedWords()
      throws IOException, ParseException {
    Analyzer analyzer =
        synonyms("usa, united states of america\nuk, the united kingdom\ntv set => television");
    index(
        new StandardAnalyzer(StopFilter.makeStopSet("of", "the")),
        "usa map",
        "united states of america map",
        "united kingdom map",
        "uk map",
        "television map",
        "america map");
    WordField text = WordField.of(FIELD, analyzer);
    for (String name : List.of("usa", "united states of america")) {
      assertHits(text.match(name + " map").phrase(0), 0, 1);
      assertHits(text.match(name + " map").allWords(), 0, 1);
    }
    for (String name : List.of("uk", "the united kingdom")) {
      assertHits(text.match(name + " map").phrase(0), 2, 3);
      assertHits(text.match(name + " map").allWords(), 2, 3);
    }
    assertHits(text.match("tv set map").phrase(0), 4);
  }

  public void testAStopWordAtTheEdgeOfASynonymKeepsItsPlace() throws Exception {
    SynonymAnalyzer analyzer = new SynonymAnalyzer("ok, fine by, all right", "by", "all");
    index(
        analyzer.withoutSynonyms(),
        "so fine by me",
        "so ok me",
        "so all right me",
        "so fine me",
        "so ok by me",
        "so right me");
    WordField text = WordField.of(FIELD, analyzer);
    for (String key : List.of("ok", "fine by", "all right")) {
      assertHits(text.match("so " + key + " me").phrase(0), 0, 1, 2);
      assertHits(text.match("so " + key + " me").allWords(), 0, 1, 2, 3, 4, 5);
    }
  }

  public void testAStopWordWithASynonymIsNotNeeded() throws Exception {
    SynonymAnalyzer analyzer = new SynonymAnalyzer("it, information technology", "it");
    index(
        analyzer.withoutSynonyms(),
        "fix it today",
        "fix information technology today",
        "today fix",
        "information technology");
    WordField text = WordField.of(FIELD, analyzer);
    assertHits(text.match("fix it today"), 0, 1, 2, 3);
    assertHits(text.match("fix it today").allWords(), 0, 1, 2);
    assertHits(text.match("fix it today").phrase(0), 0, 1);
    assertHits(text.match("it today").phrase(0), 0, 1, 2);
    assertHits(text.match("it").allWords(), 1, 3);
    assertEquals(1, (int) index.ranking(text.match("fix it today").allWords()).get(0));
  }

  public void testAnyTextFindsItselfUnderRandomSynonymsAndStopWords() throws Exception {
    for (int round = atLeast(60); round > 0; round--) {
      StringBuilder rules = new StringBuilder("zed, zee\n");
      for (int rule = random().nextInt(5); rule >= 0; rule--) {
        List<String> alike =
            Stream.generate(() -> fewWords(3)).limit(2 + random().nextInt(2)).toList();
        rules
            .append(rarely() ? alike.get(0) + " => " : "")
            .append(String.join(", ", alike))
            .append('\n');
      }
      SynonymAnalyzer analyzer = new SynonymAnalyzer(rules.toString(), "of", "the", "it");
      index(
          analyzer.withoutSynonyms(),
          Stream.generate(() -> fewWords(7)).limit(8).toArray(String[]::new));
      WordField field = WordField.of(FIELD, analyzer);
      for (int doc = 0; doc < texts.size(); doc++) {
        String text = texts.get(doc);
        if (!WordField.of(FIELD, indexAnalyzer).match(text).hasWords()) {
          continue;
        }
        WordQuery match = field.match(text).maxEdits(random().nextInt(3));
        for (WordQuery query :
            List.of(
                match,
                match.allWords(),
                match.minimumShouldMatch("100%"),
                match.phrase(0),
                match.near(0),
                field.searchBox(text + " ").allWords(),
                field.searchBox('"' + text + '"').allWords())) {
          List<Integer> hits = index.hits(query);
          assertTrue(query + " under " + rules, hits.contains(doc));
          for (int other = 0; other < texts.size(); other++) {
            assertEquals(
                query + " in " + texts.get(other) + " under " + rules,
                hits.contains(other),
                !query
                    .find(FIELD, List.of(texts.get(other)), indexAnalyzer, Cancellation.NEVER)
                    .isEmpty());
          }
        }
      }
    }
  }

  private static String fewWords(int most) {
    List<String> words = List.of("of", "the", "it", "red", "sofa", "ny", "map");
    return String.join(
        " ",
        Stream.generate(() -> words.get(random().nextInt(words.size())))
            .limit(1 + random().nextInt(most))
            .toList());
  }

  public void testAWordDelimiterGraph() throws IOException {
    index(
        new WhitespaceAnalyzer(),
        "free wi fi here",
        "free wifi here",
        "free wi-fi here",
        "free fi here");
    Analyzer parts =
        CustomAnalyzer.builder()
            .withTokenizer("whitespace")
            .addTokenFilter("wordDelimiterGraph", "catenateWords", "1", "preserveOriginal", "1")
            .build();
    WordQuery query = WordField.of(FIELD, parts).match("free wi-fi here").maxEdits(0);
    assertHits(query.allWords(), 0, 1, 2);
    assertHits(query.phrase(0), 0, 1, 2);
    assertHits(query.near(0), 0, 1, 2);
  }

  public void testShingles() throws IOException {
    for (String unigrams : List.of("true", "false")) {
      Analyzer shingles =
          CustomAnalyzer.builder()
              .withTokenizer("standard")
              .addTokenFilter("shingle", "outputUnigrams", unigrams)
              .build();
      index(shingles, "the quick brown fox", "brown fox and quick brown", "quick brown dog");
      WordQuery query = WordField.of(FIELD, shingles).match("quick borwn fox");
      assertHits(query.allWords(), 0, 1);
      assertHits(query.phrase(0), 0);
    }
  }

  public void testAFieldWithoutPositionsHasNoPhrasesAndNoSplitWords()
      throws IOException, ParseException {
    for (IndexOptions options : List.of(IndexOptions.DOCS, IndexOptions.DOCS_AND_FREQS)) {
      FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
      type.setIndexOptions(options);
      type.setOmitNorms(options == IndexOptions.DOCS);
      List<Document> documents =
          Stream.of("notebok", "note book", "notebook", "york is new")
              .map(text -> TextIndex.document(type, List.of(text)))
              .toList();
      try (TextIndex bare = new TextIndex(PLAIN, documents)) {
        WordField text = WordField.of(FIELD, synonyms("ny, new york"));
        assertEquals(List.of(2, 0), bare.ranking(text.match("notebook")));
        assertEquals(List.of(1, 2), bare.hits(text.match("note book").allWords()));
        assertEquals(List.of(3), bare.hits(text.match("ny")));
        CheckHits.checkExplanations(text.match("notebook ny"), FIELD, bare.searcher, true);
        CheckHits.checkMatches(text.match("notebook ny"), bare.searcher);
        Exception refusal =
            expectThrows(
                IllegalStateException.class,
                () -> new IndexSearcher(bare.reader).count(text.match("note book").near(1)));
        assertTrue(refusal.getMessage(), refusal.getMessage().contains("without positions"));
      }
    }
  }
}
