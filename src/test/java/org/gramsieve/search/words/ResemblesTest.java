package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Places;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.dictionary.DictionaryStore;

/** The likeness of whole names. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class ResemblesTest extends LuceneTestCase {
  private static final WordField NAMES = WordField.of(FIELD);

  private static float[] scores(TextIndex index, WordQuery query) throws IOException {
    float[] scores = new float[index.reader.maxDoc()];
    for (ScoreDoc hit : index.searcher.search(query, scores.length).scoreDocs) {
      scores[hit.doc] = hit.score;
    }
    return scores;
  }

  private static float[] scores(WordQuery query, String... names) throws IOException {
    try (TextIndex index = TextIndex.of(new SieveAnalyzer(), names)) {
      return scores(index, query);
    }
  }

  private static void assertFalling(WordQuery query, String... names) throws IOException {
    float[] scores = scores(query, names);
    for (int i = 1; i < scores.length; i++) {
      assertTrue(Arrays.toString(scores), scores[i - 1] > scores[i] && scores[i] > 0);
    }
  }

  public void testScoresAreThoseOfTheBestOfAllPairings() throws IOException {
    for (int round = atLeast(5); round > 0; round--) {
      RandomWords words = new RandomWords(random(), 12);
      List<String> texts = Stream.generate(() -> name(words)).limit(25).toList();
      try (TextIndex index = TextIndex.of(new SieveAnalyzer(), texts.toArray(String[]::new))) {
        for (int i = 0; i < 12; i++) {
          String name = random().nextBoolean() ? name(words) : texts.get(i).replaceFirst(" ", "");
          int edits = random().nextInt(3);
          WordQuery query = NAMES.resembles(name, 0).maxEdits(edits);
          float[] scores = scores(index, query);
          LikenessOracle oracle = new LikenessOracle(query, rarities(name, edits, index));
          for (int doc = 0; doc < scores.length; doc++) {
            double[] range = oracle.scoreRange(texts.get(doc));
            assertTrue(
                query
                    + " in "
                    + texts.get(doc)
                    + ": "
                    + scores[doc]
                    + " for "
                    + Arrays.toString(range),
                scores[doc] > range[0] - 1e-3 && scores[doc] < range[1] + 1e-3);
            assertEquals(range[1] > 0, !query.find(texts.get(doc)).isEmpty());
          }
          float least = scores[random().nextInt(scores.length)];
          checkThreshold(index, NAMES.resembles(name, least).maxEdits(edits), scores, texts);
        }
      }
    }
  }

  private static void checkThreshold(
      TextIndex index, WordQuery query, float[] all, List<String> texts) throws IOException {
    List<Integer> expected =
        IntStream.range(0, all.length)
            .filter(doc -> all[doc] > 0 && all[doc] >= query.minScore().orElseThrow())
            .boxed()
            .toList();
    assertEquals(query.toString(), expected, index.hits(query));
    assertEquals(expected.size(), index.searcher.count(query));
    expected.forEach(doc -> assertFalse(query.find(texts.get(doc)).isEmpty()));
    if (random().nextInt(8) == 0) {
      CheckHits.checkTopScores(random(), query, index.searcher);
      CheckHits.checkExplanations(query, FIELD, index.searcher, true);
      CheckHits.checkMatches(query, index.searcher);
      QueryUtils.check(random(), query, index.searcher);
    }
  }

  private static String name(RandomWords words) {
    return String.join(
        " ",
        Stream.generate(() -> random().nextInt(4) == 0 ? words.fresh(1) : words.word())
            .limit(1 + random().nextInt(4))
            .toList());
  }

  /** Takes each word's documents from the statistics that all word queries share. */
  private static double[] rarities(String name, int edits, TextIndex index) throws IOException {
    FieldWords field =
        QueryText.ofName(
                new FieldSpec(
                    FIELD, NAMES.analyzer(), 1, new DictionaryStore(0, bytes -> true, bytes -> {})),
                name)
            .read(WordOptions.resembles(edits, 0))
            .get(0);
    FieldSearch search = new FieldSearch(field, index.searcher, false, Checkpoint::never);
    List<String> words = WordOracle.words(name);
    double all = index.reader.maxDoc();
    double[] rarities = new double[words.size()];
    for (int i = 0; i < rarities.length; i++) {
      double docs =
          search.statistics(field.clauses().get(field.words().words().get(i).distinct())).docFreq();
      docs = LikenessOracle.isLetter(words.get(i)) ? Math.max(docs, all / 10) : docs;
      rarities[i] = Math.log(1 + (all - docs + 0.5) / (docs + 0.5));
    }
    return rarities;
  }

  public void testOnlyTheSameWordsScoreOneInAnyOrder() throws IOException {
    RandomWords words = new RandomWords(random(), 6);
    for (int round = atLeast(20); round > 0; round--) {
      List<String> name =
          new ArrayList<>(Stream.generate(words::word).limit(1 + random().nextInt(30)).toList());
      WordQuery query = NAMES.resembles(String.join(" ", name), 1);
      Collections.shuffle(name, random());
      String same = String.join(" ", name);
      assertArrayEquals(
          query + " in " + same,
          new float[] {1, 0, 0},
          scores(query, same, same + " " + name.get(0), same + "z"),
          0);
    }
  }

  public void testEachEditAndEachLackingWordLowersTheScore() throws IOException {
    WordQuery query = NAMES.resembles("Oskar Vellacourt", 0);
    assertFalling(
        query,
        "Vellacourt, Oskar",
        "Oskar Vella Court",
        "Oskar Velacourt",
        "Oskar Velacort",
        "O. Velacort");
    assertFalling(
        query, "Oskar Vellacourt", "Oskar Henrik Vellacourt", "Oskar Henrik Vellacourt Ltd");
    assertFalling(
        NAMES.resembles("O. H. Lund", 0),
        "Lund O H",
        "Oskar H. Lund",
        "Oskar Henrik Lund",
        "Oskar Lund",
        "Lund");
    float[] scores =
        scores(NAMES.resembles("Telmara Bank", 0), "Telmara Air", "Harbour Bank", "First Bank");
    assertTrue(scores[0] > scores[1] && scores[1] == scores[2]);
  }

  public void testItTakesTypoRulesCostsAndSynonyms() throws Exception {
    WordQuery query = NAMES.resembles("Mueller", 0);
    assertEquals(0, scores(query.typos(Typos.rules().exactStart(1)), "Fueller")[0], 0);
    assertFalling(
        query.costs(CostTable.builder().add("ue", "u", 0.25).build()), "Muller", "Fueller");
    SynonymAnalyzer analyzer =
        new SynonymAnalyzer("bill, william\nintl bank, international bank", "ltd");
    try (TextIndex index =
        TextIndex.of(analyzer.withoutSynonyms(), "William Lund International Bank Ltd")) {
      assertEquals(
          1,
          scores(index, WordField.of(FIELD, analyzer).resembles("Intl Bank Bill Lund", 1))[0],
          0);
    }
  }

  public void testFindGivesEachPairOnce() {
    assertEquals(
        List.of("Wali 0", "Dali 5", "O 10"),
        NAMES.resembles("Dali O. Wali", 0.5).find("Wali Dali Omar Dali").stream()
            .map(found -> found.pattern() + " " + found.start())
            .limit(3)
            .toList());
    assertEquals(3, NAMES.resembles("Dali O. Wali", 0.5).find("Wali Dali Omar Dali").size());
    assertEquals(
        List.of(), NAMES.resembles("Ilse Marrow", 0.9).find("Ilse Marrow Trading Company"));
  }

  public void testAnInitialKeepsAllItsPlacesInSmallWindows() throws IOException {
    RandomWords words = new RandomWords(random(), 40);
    List<String> texts =
        Stream.generate(() -> words.word() + " " + words.text(6)).limit(60).toList();
    String letter = words.fresh(1);
    try (TextIndex index = TextIndex.of(new SieveAnalyzer(), texts.toArray(String[]::new))) {
      for (var leaf : index.reader.leaves()) {
        LeafReader reader = leaf.reader();
        PostingsSource source =
            PostingsSource.of(reader.terms(FIELD), reader.maxDoc(), 1, Checkpoint.never());
        Way way = new InitialWay(new BytesRef(letter), 1, source, 1 + random().nextInt(9));
        for (int doc = 0; doc < reader.maxDoc(); doc += 1 + random().nextInt(2)) {
          List<String> text = WordOracle.words(texts.get(leaf.docBase + doc));
          Places places = way.placesIn(doc);
          assertEquals(
              IntStream.range(0, text.size())
                  .filter(at -> text.get(at).startsWith(letter) && !text.get(at).equals(letter))
                  .boxed()
                  .toList(),
              IntStream.range(0, places.size()).map(places::position).boxed().toList());
        }
      }
    }
  }

  public void testItsHitsAreNotCached() throws IOException {
    try (TextIndex index = TextIndex.of(new SieveAnalyzer(), "Lund")) {
      assertFalse(
          NAMES
              .resembles("Lund", 0.5)
              .createWeight(index.searcher, ScoreMode.COMPLETE_NO_SCORES, 1)
              .isCacheable(index.reader.leaves().get(0)));
    }
    assertNotEquals(NAMES.resembles("Lund", 0.5), NAMES.resembles("Lund", 0.6));
    assertNotEquals(NAMES.resembles("Lund", 0), NAMES.match("Lund"));
  }

  public void testWhatItCannotDoIsRefused() throws IOException {
    WordQuery query = NAMES.resembles("Lund", 0.5);
    for (ThrowingRunnable wrong :
        List.<ThrowingRunnable>of(
            query::allWords,
            query::prefix,
            query::infix,
            () -> query.phrase(0),
            () -> query.minimumMatches(1),
            () -> query.minimumShouldMatch("1"),
            () -> query.typosIfFewerThan(1),
            () -> NAMES.resembles("Lund", 1.1),
            () -> NAMES.resembles("Lund", Double.NaN),
            () -> NAMES.resembles("a ".repeat(65), 0))) {
      expectThrows(IllegalArgumentException.class, wrong);
    }
    for (String lacking : List.of("norms", "positions")) {
      FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
      type.setOmitNorms(lacking.equals("norms"));
      type.setIndexOptions(lacking.equals("norms") ? type.indexOptions() : IndexOptions.DOCS);
      try (TextIndex index =
          new TextIndex(new SieveAnalyzer(), List.of(TextIndex.document(type, List.of("Lund"))))) {
        Exception refusal =
            expectThrows(
                IllegalStateException.class, () -> new IndexSearcher(index.reader).count(query));
        assertTrue(refusal.getMessage(), refusal.getMessage().contains("without " + lacking));
      }
    }
  }
}
