package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.io.StringReader;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.QueryBuilder;
import org.gramsieve.WordField;
import org.gramsieve.search.WordQuery;

/** How much each word of a query weighs against the others. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class WordWeightsTest extends LuceneTestCase {
  private static final Analyzer PLAIN = new WhitespaceAnalyzer();
  private static final WordField TEXT = WordField.of(FIELD, PLAIN);

  private static Analyzer withSynonyms(String rules) throws IOException, ParseException {
    SolrSynonymParser parser = new SolrSynonymParser(true, true, PLAIN);
    parser.parse(new StringReader(rules));
    SynonymMap synonyms = parser.build();
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer words = new WhitespaceTokenizer();
        return new TokenStreamComponents(words, new SynonymGraphFilter(words, synonyms, true));
      }
    };
  }

  /** Returns three documents of one text, and then many of another. */
  private static TextIndex index(String rare, int copies, String common, String... more)
      throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(3, rare));
    texts.addAll(Collections.nCopies(copies, common));
    texts.addAll(List.of(more));
    return TextIndex.of(PLAIN, texts.toArray(String[]::new));
  }

  public void testACommonSynonymOfSeveralWordsRanksAsInLucene() throws Exception {
    for (String rule : List.of("usa, united states", "usa => united states")) {
      Analyzer synonyms = withSynonyms(rule);
      QueryBuilder lucene = new QueryBuilder(synonyms);
      lucene.setAutoGenerateMultiTermSynonymsPhraseQuery(true);
      try (TextIndex index = index("visa for india", 900, "united states weather")) {
        List<Integer> expected = index.ranking(lucene.createBooleanQuery(FIELD, "usa visa"));
        assertEquals(List.of(0, 1, 2), expected.subList(0, 3));
        WordQuery query = WordField.of(FIELD, synonyms).match("usa visa");
        assertEquals(expected, index.ranking(query));
        assertEquals(expected, index.ranking(query.maxEdits(0)));
        assertEquals(expected, index.ranking(query.summedStatistics()));
      }
    }
  }

  public void testAWordThatIsMostlySplitIsNotRare() throws IOException {
    for (String other : List.of("x", "notebook for sale", "notebok for sale")) {
      try (TextIndex index = index("one cheap pen", 200, "note book sale", other)) {
        assertEquals(List.of(0, 1, 2), index.ranking(TEXT.match("notebook cheap")).subList(0, 3));
      }
    }
  }

  public void testACommonWordTakesTheWeightOfItsSplitOnlyIfThatIsCommoner() throws IOException {
    for (int splits : new int[] {10, 400}) {
      List<String> texts = new ArrayList<>(Collections.nCopies(100, "notebook x"));
      texts.addAll(Collections.nCopies(splits, "note book"));
      texts.addAll(Collections.nCopies(600, "book note"));
      try (TextIndex index = TextIndex.of(PLAIN, texts.toArray(String[]::new))) {
        long docs = Math.max(100, Math.round(splits * Math.pow(7.0 / 8, 2)));
        String why = index.searcher.explain(TEXT.match("notebook"), 0).toString();
        assertTrue(why, why.contains(" " + docs + " = n, number of documents"));
      }
    }
  }

  public void testAWordIsNotCommonBecauseItsHalvesAre() throws IOException {
    try (TextIndex index = index("island x y", 200, "land is dear", "x y z")) {
      assertArrayEquals(
          WordScoresTest.scores(index.searcher, new TermQuery(new Term(FIELD, "island"))),
          WordScoresTest.scores(index.searcher, TEXT.match("island").maxEdits(1)),
          0);
    }
  }

  public void testAShardLearnsOfSynonymsThatOnlyOthersHave() throws Exception {
    WordField field =
        WordField.of(FIELD, withSynonyms("usa => united states\nuk => great britain"));
    WordQuery query = field.match("usa uk visa");
    String[] few = {"united states x", "great britain x"};
    try (TextIndex whole = index("visa for india", 300, "united states weather", few);
        TextIndex first = index("visa for india", 0, "", few);
        TextIndex second =
            TextIndex.of(
                PLAIN, Collections.nCopies(300, "united states weather").toArray(String[]::new))) {
      Map<Term, long[]> sums = new HashMap<>();
      for (TextIndex shard : List.of(first, second)) {
        WordScoresTest.gathering(shard.reader, sums)
            .createWeight(query.summedStatistics(), ScoreMode.COMPLETE, 1);
      }
      float[] all = WordScoresTest.scores(whole.searcher, query);
      IndexSearcher told = WordScoresTest.told(first.reader, whole.searcher, sums);
      assertArrayEquals(
          new float[] {all[0], all[1], all[2], all[303], all[304]},
          WordScoresTest.scores(told, query.summedStatistics()),
          0);
      assertTrue(all[303] < all[0] && all[0] < all[304]);
    }
  }

  public void testWithNoEditsTheScoresAreThoseOfLucenesOwnQueries() throws IOException {
    RandomWords words = new RandomWords(random(), 30);
    String[] texts = Stream.generate(() -> words.text(12)).limit(300).toArray(String[]::new);
    try (TextIndex index = TextIndex.of(PLAIN, texts)) {
      for (int round = 0; round < 100; round++) {
        List<String> typed = WordOracle.words(words.word() + " " + words.text(3));
        WordQuery query = TEXT.match(String.join(" ", typed)).maxEdits(0);
        assertSameScores(index, terms(typed, Occur.SHOULD, 1), query);
        assertSameScores(index, terms(typed, Occur.SHOULD, 2), query.minimumMatches(2));
        assertSameScores(index, terms(typed, Occur.MUST, 0), query.allWords());
        assertSameScores(
            index, new PhraseQuery(FIELD, typed.toArray(String[]::new)), query.phrase(0));
      }
    }
  }

  private static Query terms(List<String> words, Occur occur, int minimum) {
    BooleanQuery.Builder all = new BooleanQuery.Builder().setMinimumNumberShouldMatch(minimum);
    words.stream().distinct().forEach(word -> all.add(new TermQuery(new Term(FIELD, word)), occur));
    return all.build();
  }

  private static void assertSameScores(TextIndex index, Query lucenes, WordQuery ours)
      throws IOException {
    assertArrayEquals(
        ours.toString(),
        WordScoresTest.scores(index.searcher, lucenes),
        WordScoresTest.scores(index.searcher, ours),
        1e-5f);
  }
}
