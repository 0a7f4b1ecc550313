package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;

@LuceneTestCase.SuppressCodecs("SimpleText")
public class WordsAgainstOracleTest extends LuceneTestCase {
  private static final int ROUNDS = Integer.getInteger("tests.rounds", 1);

  private static WordField field(String name) {
    return WordField.of(name)
        .dictionaryCache(DictionaryCache.of(random().nextBoolean() ? 0 : 1 << 26));
  }

  public void testFindMarksWhatTheOracleDoes() {
    int matched = 0;
    for (int round = 0; round < 2000 * ROUNDS; round++) {
      RandomWords words = new RandomWords(random(), 2 + random().nextInt(12));
      List<String> values = List.of(words.text(14), words.text(3));
      WordQuery query = words.query(List.of(WordField.of(FIELD)), values.get(0));
      List<Set<Integer>> marks = List.of(new TreeSet<>(), new TreeSet<>());
      for (Occurrence found : query.find(values)) {
        String value = values.get(found.value());
        int first = WordOracle.words(value.substring(0, found.start())).size();
        for (int at = first; at < WordOracle.words(value.substring(0, found.end())).size(); at++) {
          marks.get(found.value()).add(at);
        }
      }
      assertEquals(query + " in " + values, new WordOracle(query).marks(values), marks);
      matched += marks.get(0).isEmpty() ? 0 : 1;
    }
    assertTrue(matched > 500);
  }

  private interface Check {
    void run(IndexSearcher searcher, RandomWords words, List<List<String>> texts)
        throws IOException;
  }

  /** Runs a check on an index with deletions, which may be sorted. A text's number is its id. */
  private static void onRandomIndex(int docs, int vocabulary, Check check) throws IOException {
    RandomWords words = new RandomWords(random(), vocabulary);
    IndexWriterConfig config = newIndexWriterConfig(new SieveAnalyzer());
    if (docs > 1000) {
      config.setMaxBufferedDocs(docs / 2).setRAMBufferSizeMB(16);
    }
    if (random().nextBoolean()) {
      config.setIndexSort(new Sort(new SortField("rank", SortField.Type.LONG)));
    }
    List<List<String>> texts = new ArrayList<>();
    try (Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory, config)) {
      for (int id = 0; id < docs; id++) {
        texts.add(
            random().nextInt(5) == 0
                ? List.of(words.text(4), words.text(4))
                : List.of(words.text(10)));
        Document document = TextIndex.document(TextField.TYPE_NOT_STORED, texts.get(id));
        document.add(new TextField("title", words.text(3), Field.Store.NO));
        document.add(new StringField("id", "" + id, Field.Store.YES));
        document.add(new StringField("group", "" + id % 7, Field.Store.NO));
        document.add(new NumericDocValuesField("rank", random().nextInt(10)));
        writer.addDocument(document);
      }
      // QueryUtils, which gets the smallest index, does not allow for deletions.
      for (int id = 0; id < docs && docs > 50; id += 1 + random().nextInt(40)) {
        writer.deleteDocuments(new Term("id", "" + id));
        texts.set(id, List.of());
      }
      try (DirectoryReader reader = writer.getReader()) {
        check.run(newSearcher(reader), words, texts);
      }
    }
  }

  private static WordQuery query(
      RandomWords words, List<List<String>> texts, List<WordField> fields) {
    return words.query(fields, String.join(" ", texts.get(random().nextInt(texts.size()))));
  }

  public void testAnIndexFindsWhatTheOracleDoes() throws IOException {
    int[] hits = {0};
    for (int round = 0; round < 4 * ROUNDS; round++) {
      onRandomIndex(
          round % 2 == 0 ? 60 : 500,
          5 + random().nextInt(80),
          (searcher, words, texts) -> {
            for (int i = 0; i < 25; i++) {
              hits[0] += checkHits(searcher, query(words, texts, List.of(field(FIELD))), texts);
            }
          });
    }
    assertTrue(hits[0] > 1000);
  }

  private static int checkHits(IndexSearcher searcher, WordQuery query, List<List<String>> texts)
      throws IOException {
    WordOracle oracle = new WordOracle(query);
    Set<Integer> expected = new TreeSet<>();
    for (int id = 0; id < texts.size(); id++) {
      if (oracle.matches(texts.get(id))) {
        expected.add(id);
      }
    }
    Set<Integer> found = new TreeSet<>();
    Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
    for (ScoreDoc hit : searcher.search(query, texts.size()).scoreDocs) {
      int id = Integer.parseInt(searcher.storedFields().document(hit.doc).get("id"));
      found.add(id);
      if (found.size() <= 5) {
        assertEquals(hit.score, searcher.explain(query, hit.doc).getValue().floatValue(), 0);
        List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
        LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(hit.doc, leaves));
        assertEquals(
            query + " in " + texts.get(id),
            oracle.marks(texts.get(id)).get(0),
            inFirstValue(weight.matches(leaf, hit.doc - leaf.docBase)));
      }
    }
    assertEquals(query.toString(), expected, found);
    assertEquals(query.toString(), expected.size(), searcher.count(query));
    Query filtered =
        new BooleanQuery.Builder()
            .add(query, Occur.MUST)
            .add(new TermQuery(new Term("group", "3")), Occur.FILTER)
            .build();
    assertEquals(
        query.toString(),
        expected.stream().filter(id -> id % 7 == 3).count(),
        searcher.count(filtered));
    return found.size();
  }

  private static Set<Integer> inFirstValue(Matches matches) throws IOException {
    Set<Integer> positions = new TreeSet<>();
    for (MatchesIterator match = matches.getMatches(FIELD); match.next(); ) {
      for (int at = match.startPosition();
          at <= match.endPosition() && at < SieveAnalyzer.VALUE_GAP;
          at++) {
        positions.add(at);
      }
    }
    return positions;
  }

  public void testItKeepsLucenesConventions() throws IOException {
    onRandomIndex(
        25,
        12,
        (searcher, words, texts) -> {
          for (int i = 0; i < 8 * ROUNDS; i++) {
            List<WordField> fields =
                i % 2 == 0 ? List.of(field(FIELD)) : List.of(field(FIELD), field("title").boost(2));
            WordQuery query = query(words, texts, fields);
            QueryUtils.check(random(), query, searcher);
            CheckHits.checkMatches(query, searcher);
          }
        });
  }

  private static ScoreDoc[] top(IndexSearcher searcher, Query query, int hitsToCount)
      throws IOException {
    return searcher.search(query, new TopScoreDocCollectorManager(10, hitsToCount)).scoreDocs;
  }

  public void testPruningChangesNoHitAndNoScore() throws IOException {
    onRandomIndex(
        4000,
        300,
        (searcher, words, texts) -> {
          for (int i = 0; i < 20 * ROUNDS; i++) {
            List<WordField> fields =
                i % 4 > 0 ? List.of(field(FIELD)) : List.of(field(FIELD), field("title").boost(2));
            WordQuery query =
                i % 2 == 0 ? query(words, texts, fields) : WordField.match(fields, words.word());
            if (query.minimumMatches() == 1 && fields.size() == 1) {
              CheckHits.checkTopScores(random(), query, searcher);
            } else {
              // That check expects more than Lucene's own scorers for these give: the same
              // candidates
              // with and without pruning, and exact scores for documents that are out of the race.
              CheckHits.checkEqual(
                  query, top(searcher, query, Integer.MAX_VALUE), top(searcher, query, 1));
            }
          }
        });
  }
}
