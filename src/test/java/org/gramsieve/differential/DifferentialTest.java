package org.gramsieve.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.memory.MemoryIndex;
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
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.SieveField;
import org.gramsieve.differential.OracleQuery.Expected;
import org.gramsieve.differential.OracleQuery.Found;
import org.gramsieve.match.expression.PerlOracle;
import org.gramsieve.search.Alignments;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SharedPassageQuery;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveRegexpQuery;
import org.gramsieve.search.SieveWildcardQuery;
import org.gramsieve.search.SubstitutedQuery;
import org.junit.Test;

/**
 * Random queries of all kinds, through random indexes, against the oracles. The property {@code
 * tests.queries} sets how many.
 */
public class DifferentialTest extends LuceneTestCase {
  private static final int QUERIES = Integer.getInteger("tests.queries", 3000);

  /** A short run spreads its queries over more indexes. */
  private static final int QUERIES_FOR_AN_INDEX = Math.max(1, Math.min(400, QUERIES / 30));

  private static final List<Class<?>> KINDS =
      List.of(
          ContainsQuery.class,
          ApproximateQuery.class,
          KeywordsQuery.class,
          SieveWildcardQuery.class,
          SieveRegexpQuery.class,
          SharedPassageQuery.class,
          SubstitutedQuery.class,
          AllQuery.class);

  private static final float TOLERANCE = 1e-5f;

  private final Map<Class<?>, Integer> byKind = new HashMap<>();
  private int done;
  private int withHits;
  private int withMisses;
  private int nearWithHits;

  @Test
  public void noQueryLosesAMatchOrFindsAFalseOne() throws IOException {
    for (int round = 0; done < QUERIES; round++) {
      try (Directory directory = new ByteBuffersDirectory()) {
        new Round(new Random(random().nextLong()), round % 12 == 0).run(directory);
      }
    }
    assertTrue(withHits + " had hits", withHits > done / 3);
    assertTrue(withMisses + " had misses", withMisses > done / 3);
    assertTrue(nearWithHits + " with parts had hits", nearWithHits >= done / 100);
    // A query that the library or an oracle refuses is drawn again, maybe of another kind.
    for (Class<?> kind : KINDS) {
      assertTrue(kind + " in " + byKind, byKind.getOrDefault(kind, 0) >= done / 100);
    }
  }

  /** One index. It holds a few distinct documents, each any number of times, to vary the plans. */
  private final class Round {
    private final Random random;
    private final boolean hasLongDocument;
    private final RandomDocuments world;

    /** A lean field with the same values, and mostly with pieces so short that its filter bites. */
    private final SieveField lean;

    private final List<List<OracleValue>> distinct = new ArrayList<>();
    private final Map<Integer, MemoryIndex> inMemory = new HashMap<>();
    private IndexSearcher searcher;

    /** For each Lucene document, which of the distinct ones it is. */
    private int[] copyOf;

    /** The live documents. */
    private int[] live;

    Round(Random random, boolean hasLongDocument) {
      this.random = random;
      this.hasLongDocument = hasLongDocument;
      this.world = new RandomDocuments(random, /* ignoreHyphens= */ random.nextInt(4) == 0);
      SieveField.Builder twin = world.builder("lean").lean();
      this.lean = (random.nextInt(4) == 0 ? twin : twin.pieceLength(2 + random.nextInt(5))).build();
      distinct.add(hasLongDocument ? world.longDocument() : world.shortDocument());
      for (int n = 3 + random.nextInt(8); n > 0; n--) {
        distinct.add(world.shortDocument());
      }
    }

    void run(Directory directory) throws IOException {
      index(directory);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        copyOf = new int[reader.maxDoc()];
        for (int doc = 0; doc < copyOf.length; doc++) {
          copyOf[doc] = Integer.parseInt(reader.storedFields().document(doc).get("copyOf"));
        }
        live = IntStream.range(0, copyOf.length).filter(doc -> copyOf[doc] >= 0).toArray();
        for (int n = 0; n < QUERIES_FOR_AN_INDEX && done < QUERIES; n++, done++) {
          int source = hasLongDocument ? 0 : random.nextInt(distinct.size());
          long seed = random.nextLong();
          OracleQuery query = query(seed, world.field, source);
          try {
            check(query, source);
            if (random.nextInt(3) == 0) {
              checkLean(query.query(), query(seed, lean, source).query(), source);
            }
          } catch (PerlOracle.GaveUp | NearOracle.GaveUp e) {
            done--; // another query takes its place
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                "query " + done + ", " + world.field + ": " + query.about(), e);
          }
        }
      }
    }

    private OracleQuery query(long seed, SieveField field, int source) {
      Random own = new Random(seed);
      RandomQueries queries = new RandomQueries(own, world, field);
      return RandomNearQueries.next(own, field, () -> queries.next(distinct.get(source)));
    }

    private void index(Directory directory) throws IOException {
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(TestUtil.getDefaultCodec())
              .setMergeScheduler(new SerialMergeScheduler());
      if (random.nextInt(3) == 0) {
        config.setIndexSort(new Sort(new SortField("order", SortField.Type.LONG)));
      }
      int docs = distinct.size() + random.nextInt(random.nextInt(8) == 0 ? 600 : 10);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int n = 0; n < docs; n++) {
          // Beyond one of each, copies of the last documents are the most common.
          int common = Math.max(random.nextInt(distinct.size()), random.nextInt(distinct.size()));
          int which = n < distinct.size() ? n : common;
          writer.addDocument(document(which, which));
          if (random.nextInt(12) == 0) {
            writer.addDocument(document(which, -1));
          }
          if (random.nextInt(docs) == 0) {
            writer.flush();
          }
        }
        writer.deleteDocuments(new Term("copyOf", "-1"));
        if (random.nextInt(4) == 0) {
          writer.forceMerge(1);
        }
      }
    }

    private Document document(int which, int label) {
      Document document = new Document();
      document.add(new StringField("copyOf", Integer.toString(label), Field.Store.YES));
      document.add(new NumericDocValuesField("order", random.nextInt(50)));
      if (!distinct.get(which).isEmpty() || random.nextBoolean()) {
        world.field.addTo(document, originals(which));
        lean.addTo(document, originals(which));
        originals(which).forEach(value -> document.add(new StoredField(lean.name(), value)));
      }
      return document;
    }

    private List<String> originals(int which) {
      return distinct.get(which).stream().map(OracleValue::original).toList();
    }

    private void check(OracleQuery oracle, int source) throws IOException {
      SieveQuery query = oracle.query();
      List<Expected> expected = distinct.stream().map(oracle::expect).toList();
      float[] scores = new float[copyOf.length];
      int hits = 0;
      for (int doc : live) {
        scores[doc] = expected.get(copyOf[doc]).score();
        hits += scores[doc] > 0 ? 1 : 0;
      }
      byKind.merge(query.getClass(), 1, Integer::sum);
      withHits += hits > 0 ? 1 : 0;
      nearWithHits += hits > 0 && query instanceof AllQuery ? 1 : 0;
      withMisses += hits < live.length ? 1 : 0;

      float[] actual = new float[copyOf.length];
      ScoreDoc[] all = searcher.search(query, copyOf.length).scoreDocs;
      Arrays.stream(all).forEach(hit -> actual[hit.doc] = hit.score);
      for (int doc : live) {
        if (Math.abs(scores[doc] - actual[doc]) > TOLERANCE) {
          fail(originals(copyOf[doc]) + " scores " + actual[doc] + ", not " + scores[doc]);
        }
      }
      assertEquals("hits", hits, all.length);
      assertEquals("count", hits, searcher.count(query));

      int which = random.nextBoolean() ? source : random.nextInt(distinct.size());
      checkFind(query, originals(which), expected.get(which));
      switch (random.nextInt(5)) {
        case 0 -> checkPruned(query, all);
        case 1 -> checkFiltered(query, which, expected.get(which));
        case 2 -> checkMatches(query, which, expected.get(which).found());
        case 3 -> checkInMemory(query, which, expected.get(which));
        default -> checkRelevance(query, expected, hits);
      }
    }

    private void checkRelevance(SieveQuery query, List<Expected> expected, int hits)
        throws IOException {
      searcher.setSimilarity(new PlainSimilarity());
      ScoreDoc[] all = searcher.search(query.byRelevance(), copyOf.length).scoreDocs;
      assertEquals("hits by relevance", hits, all.length);
      for (ScoreDoc hit : all) {
        List<Double> closeness = expected.get(copyOf[hit.doc]).closeness();
        if (closeness != null) {
          int bytes = distinct.get(copyOf[hit.doc]).stream().mapToInt(OracleValue::bytes).sum();
          double score = PlainSimilarity.expected(closeness, bytes, hits);
          assertEquals("relevance of " + originals(copyOf[hit.doc]), score, hit.score, TOLERANCE);
        }
      }
      checkPruned(query.byRelevance(), all);
      searcher.setSimilarity(IndexSearcher.getDefaultSimilarity());
    }

    private void checkLean(SieveQuery query, SieveQuery twin, int source) throws IOException {
      ScoreDoc[] all = searcher.search(query, copyOf.length).scoreDocs;
      assertEquals("lean", describe(all), describe(searcher.search(twin, copyOf.length).scoreDocs));
      assertEquals("lean count", all.length, searcher.count(twin));
      switch (random.nextInt(3)) {
        case 0 -> checkPruned(twin, all);
        case 1 ->
            checkPruned(twin.byRelevance(), searcher.search(query.byRelevance(), 3).scoreDocs);
        default ->
            checkMatches(
                twin, source, query.find(originals(source)).stream().map(Found::of).toList());
      }
    }

    private static List<String> describe(ScoreDoc[] hits) {
      return Arrays.stream(hits).map(hit -> hit.doc + ":" + hit.score).toList();
    }

    private void checkFind(SieveQuery query, List<String> values, Expected expected) {
      List<Occurrence> found = query.find(values);
      assertEquals(values.toString(), expected.found(), found.stream().map(Found::of).toList());
      assertEquals(values.toString(), expected.score(), query.score(found), TOLERANCE);
      if (!found.isEmpty()) {
        Occurrence one = found.get(random.nextInt(found.size()));
        assertEquals(one.distance(), one.alignment().distance(), 0);
        String value = values.get(one.value());
        Alignments.apply(one.alignment(), one.pattern(), value, one.start(), one.end());
      }
    }

    /** The collector asks for better scores at once, which lets the scorer lower k. */
    private void checkPruned(Query query, ScoreDoc[] all) throws IOException {
      int wanted = 1 + random.nextInt(3);
      ScoreDoc[] top = searcher.search(query, new TopScoreDocCollectorManager(wanted, 1)).scoreDocs;
      assertEquals("top hits", describe(all).stream().limit(wanted).toList(), describe(top));
    }

    private void checkFiltered(Query query, int which, Expected expected) throws IOException {
      Query copies = new TermQuery(new Term("copyOf", Integer.toString(which)));
      boolean excluded = random.nextBoolean();
      Query both =
          new BooleanQuery.Builder()
              .add(copies, Occur.FILTER)
              .add(query, excluded ? Occur.MUST_NOT : Occur.MUST)
              .build();
      boolean matches = expected.found().isEmpty() == excluded;
      assertEquals(both.toString(), matches ? searcher.count(copies) : 0, searcher.count(both));
    }

    private void checkInMemory(Query query, int which, Expected expected) {
      MemoryIndex memory =
          inMemory.computeIfAbsent(
              which, key -> MemoryIndex.fromDocument(world.field.fields(originals(key)), null));
      assertEquals("in memory", expected.score(), memory.search(query), TOLERANCE);
    }

    private void checkMatches(SieveQuery query, int which, List<Found> expected)
        throws IOException {
      int doc = Arrays.stream(live).filter(d -> copyOf[d] == which).findFirst().orElseThrow();
      List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      Matches matches =
          query.createWeight(searcher, ScoreMode.COMPLETE, 1).matches(leaf, doc - leaf.docBase);
      List<List<Integer>> actual = new ArrayList<>();
      MatchesIterator offsets = matches == null ? null : matches.getMatches(query.field());
      while (offsets != null && offsets.next()) {
        actual.add(List.of(offsets.startOffset(), offsets.endOffset()));
      }
      List<String> values = originals(which);
      List<List<Integer>> wanted = new ArrayList<>();
      for (Found one : expected) {
        int base = values.stream().limit(one.value()).mapToInt(value -> value.length() + 1).sum();
        wanted.add(List.of(base + one.start(), base + one.end()));
      }
      assertEquals("matches in " + values, wanted, actual);
    }
  }
}
