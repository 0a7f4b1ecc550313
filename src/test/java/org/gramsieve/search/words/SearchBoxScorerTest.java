package org.gramsieve.search.words;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;

/** However a search box is run, it has the same hits and scores. */
public class SearchBoxScorerTest extends LuceneTestCase {
  private static final int ROUNDS = Integer.getInteger("tests.rounds", 1);
  private static final Analyzer ANALYZER = new SieveAnalyzer();
  private static final CostTable COSTS = CostTable.parse("test", "a\tb\t0.5\nab\tc\t0.25\n");
  private static final DictionaryCache ON_DISK = DictionaryCache.of(0);

  private final DictionaryCache onHeap = DictionaryCache.of(Long.MAX_VALUE);
  private final List<Closeable> opened = new ArrayList<>();
  private RandomWords words;

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(opened);
    super.tearDown();
  }

  private List<Document> documents(int count) {
    words = new RandomWords(random(), 20 + random().nextInt(300));
    FieldType bare = new FieldType(TextField.TYPE_NOT_STORED);
    bare.setIndexOptions(random().nextBoolean() ? IndexOptions.DOCS : bare.indexOptions());
    bare.setOmitNorms(random().nextBoolean());
    return Stream.generate(
            () -> {
              Document document = new Document();
              document.add(
                  new TextField("title", words.word() + " " + words.text(4), Field.Store.NO));
              for (int values = random().nextInt(3); values > 0; values--) {
                document.add(new Field("tags", words.text(3), bare));
              }
              document.add(new StringField("shelf", "" + random().nextInt(9), Field.Store.NO));
              document.add(new NumericDocValuesField("sales", random().nextInt(50)));
              return document;
            })
        .limit(count)
        .toList();
  }

  private IndexReader index(List<Document> documents, boolean changing) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig(ANALYZER)
            .setCodec(TestUtil.getDefaultCodec())
            .setMergePolicy(newLogMergePolicy())
            .setMaxBufferedDocs(2 + documents.size() / (1 + random().nextInt(3)));
    if (changing && random().nextBoolean()) {
      config.setIndexSort(new Sort(new SortField("sales", SortField.Type.LONG)));
    }
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (Document document : documents) {
        writer.addDocument(document);
      }
      if (changing) {
        writer.deleteDocuments(new Term("shelf", "0"));
      }
    }
    DirectoryReader reader = DirectoryReader.open(directory);
    opened.addAll(List.of(reader, directory));
    return reader;
  }

  /** Returns the same random query for each seed. */
  private WordQuery query(String text, long seed, DictionaryCache cache) {
    Random random = new Random(seed);
    WordField title = WordField.of("title").dictionaryCache(cache).boost(1 + random.nextInt(2));
    WordField tags = WordField.of("tags").dictionaryCache(cache);
    WordQuery query =
        WordField.searchBox(random.nextBoolean() ? List.of(title) : List.of(title, tags), text);
    query =
        switch (random.nextInt(4)) {
          case 0 -> query.allWords();
          case 1 -> query.minimumShouldMatch("2");
          default -> query;
        };
    query = random.nextInt(3) == 0 ? query.maxEdits(random.nextInt(4)) : query;
    query = random.nextInt(5) == 0 ? query.infix() : query;
    query = random.nextInt(4) == 0 ? query.costs(COSTS) : query;
    if (random.nextInt(4) == 0) {
      query =
          query.typos(
              Typos.rules()
                  .exactStart(random.nextInt(3))
                  .knownWords(words.vocabulary().subList(0, random.nextInt(9))));
    }
    return random.nextInt(3) == 0
        ? query.popularity(DoubleValuesSource.fromLongField("sales"))
        : query;
  }

  private String typedText() {
    String text = words.query(List.of(WordField.of("title")), words.text(4)).text();
    text += random().nextInt(12) == 0 ? " -" + words.word() + " " + words.word() : "";
    int typed = 1 + random().nextInt(text.codePointCount(0, text.length()));
    return random().nextBoolean() ? text : text.substring(0, text.offsetByCodePoints(0, typed));
  }

  private static List<String> top(IndexSearcher searcher, Query query, int count, int threshold)
      throws IOException {
    return Arrays.stream(
            searcher.search(query, new TopScoreDocCollectorManager(count, threshold)).scoreDocs)
        .map(hit -> hit.doc + ":" + hit.score)
        .toList();
  }

  private static float[] scores(IndexSearcher searcher, Query query) throws IOException {
    float[] scores = new float[searcher.getIndexReader().maxDoc()];
    for (ScoreDoc hit : searcher.search(query, scores.length).scoreDocs) {
      scores[hit.doc] = hit.score;
    }
    return scores;
  }

  public void testTheHeapTheDiskAndPruningAgreeWithScoringEverything() throws IOException {
    for (int round = 0; round < 4 * ROUNDS; round++) {
      IndexReader reader = index(documents(round % 4 == 0 ? 6000 : 300), true);
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      // The first queries load the postings bit by bit.
      for (int i = 0; i < 60; i++) {
        String text = typedText();
        long seed = random().nextLong();
        WordQuery query = query(text, seed, ON_DISK);
        float[] expected = scores(searcher, query);
        float[] hits = scores(searcher, new ConstantScoreQuery(query));
        for (int doc = 0; doc < hits.length; doc++) {
          if (hits[doc] > 0 != expected[doc] > 0) {
            fail(query + " disagrees with its filter on document " + doc);
          }
        }
        assertArrayEquals(
            query.toString(), expected, scores(searcher, query(text, seed, onHeap)), 0);
        int count = 1 + random().nextInt(12);
        for (DictionaryCache cache : List.of(ON_DISK, onHeap)) {
          Query asked = inRandomTree(query(text, seed, cache));
          assertEquals(
              asked.toString(),
              top(searcher, asked, count, Integer.MAX_VALUE),
              top(searcher, asked, count, 1));
        }
      }
    }
  }

  private static Query inRandomTree(Query box) {
    Query shelf = new TermQuery(new Term("shelf", "3"));
    Occur other = RandomPicks.randomFrom(random(), Occur.values());
    return switch (random().nextInt(5)) {
      case 0 -> new BoostQuery(box, 0.1f + 5 * random().nextFloat());
      case 1 ->
          new BooleanQuery.Builder()
              .add(box, random().nextBoolean() ? Occur.MUST : Occur.SHOULD)
              .add(shelf, other)
              .build();
      default -> box;
    };
  }

  public void testPostingsAreLoadedOnlyForASearchBoxAndOnlyIfTheyFit() throws IOException {
    IndexReader reader = index(documents(500), false);
    IndexSearcher searcher = new IndexSearcher(reader);
    WordField title = WordField.of("title").dictionaryCache(onHeap);
    onHeap.load(reader, "title");
    long terms = onHeap.ramBytesUsed();
    searcher.search(title.match(words.word()).prefix(), 1);
    assertEquals(terms, onHeap.ramBytesUsed());
    Query box = title.searchBox(words.word());
    float[] expected = scores(searcher, box);
    onHeap.loadForSearchBox(reader, "title");
    long tokens = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      tokens += leaf.reader().terms("title").getSumTotalTermFreq();
    }
    assertTrue(onHeap.ramBytesUsed() > terms + 5 * tokens);
    onHeap.clear();
    onHeap.setMaxBytes(terms);
    onHeap.loadForSearchBox(reader, "title");
    assertArrayEquals(expected, scores(searcher, box), 0);
    assertTrue(onHeap.ramBytesUsed() <= terms);
  }

  public void testItKeepsLucenesConventions() throws IOException {
    IndexSearcher searcher = newSearcher(index(documents(40), false));
    for (int i = 0; i < 10 * ROUNDS; i++) {
      Query query =
          query(typedText(), random().nextLong(), random().nextBoolean() ? onHeap : ON_DISK);
      QueryUtils.check(random(), query, searcher);
      CheckHits.checkTopScores(random(), query, searcher);
      CheckHits.checkExplanations(query, "title", searcher, true);
    }
  }

  public void testScoresDependNeitherOnSegmentsNorOnShards() throws IOException {
    List<Document> documents = documents(90);
    IndexSearcher whole = new IndexSearcher(index(documents, false));
    IndexSearcher otherSegments =
        new IndexSearcher(index(documents, false)) {
          @Override
          public TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq)
              throws IOException {
            return whole.termStatistics(term, whole.getIndexReader().docFreq(term), totalTermFreq);
          }
        };
    List<IndexReader> shards =
        List.of(index(documents.subList(0, 20), false), index(documents.subList(20, 90), false));
    for (int i = 0; i < 60 * ROUNDS; i++) {
      WordQuery query = query(typedText(), random().nextLong(), onHeap);
      float[] expected = scores(whole, query);
      assertArrayEquals(query.toString(), expected, scores(otherSegments, query), 0);
      Map<Term, long[]> sums = new HashMap<>();
      for (IndexReader shard : shards) {
        shardSearcher(shard, whole, sums, true)
            .createWeight(query.summedStatistics(), ScoreMode.COMPLETE, 1);
      }
      int from = 0;
      for (IndexReader shard : shards) {
        assertArrayEquals(
            query.toString(),
            Arrays.copyOfRange(expected, from, from + shard.maxDoc()),
            scores(shardSearcher(shard, whole, sums, false), query.summedStatistics()),
            0);
        from += shard.maxDoc();
      }
    }
  }

  /** Returns the searcher of a server's first pass, which adds figures up, or of its second. */
  private static IndexSearcher shardSearcher(
      IndexReader shard, IndexSearcher whole, Map<Term, long[]> sums, boolean gathers) {
    Map<Term, Boolean> reported = new HashMap<>();
    return new IndexSearcher(shard) {
      @Override
      public TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq) {
        long[] sum = sums.computeIfAbsent(term, unused -> new long[2]);
        if (gathers && reported.put(term, true) == null) {
          sum[0] += docFreq;
          sum[1] += totalTermFreq;
        }
        return new TermStatistics(term.bytes(), sum[0], sum[1]);
      }

      @Override
      public CollectionStatistics collectionStatistics(String field) throws IOException {
        return whole.collectionStatistics(field);
      }
    };
  }
}
