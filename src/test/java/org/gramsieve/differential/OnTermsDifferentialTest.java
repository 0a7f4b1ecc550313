package org.gramsieve.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.automaton.RegExp;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.RandomText;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.Typos;

/** Holds queries on terms to a sieve field with the same values, and to Lucene's own queries. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class OnTermsDifferentialTest extends LuceneTestCase {
  private static final String TERMS = "terms";

  private static SieveField onTerms(StandardFolding folding, DictionaryCache cache) {
    SieveField.Builder field = SieveField.builder(TERMS).onTerms().dictionaryCache(cache);
    field = folding.caseSensitive() ? field.caseSensitive() : field;
    field = folding.ignoreAccents() ? field.ignoreAccents() : field;
    field = folding.ignoreSeparators() ? field.ignoreSeparators() : field;
    return field.foldingVersion(folding.version()).build();
  }

  private static List<String> hits(ScoreDoc[] found) {
    return Stream.of(found).map(hit -> hit.doc + ": " + hit.score).toList();
  }

  private static List<String> all(IndexSearcher searcher, Query query) throws IOException {
    return hits(searcher.search(query, searcher.getIndexReader().maxDoc()).scoreDocs);
  }

  private static void assertFinds(
      String about, List<String> expected, IndexSearcher searcher, Query query) throws IOException {
    assertEquals(about, expected, all(searcher, query));
    assertEquals(about, expected.size(), searcher.count(query));
    ScoreDoc[] top = searcher.search(query, new TopScoreDocCollectorManager(3, 3)).scoreDocs;
    assertEquals(about, expected.subList(0, Math.min(3, expected.size())), hits(top));
  }

  public void testEveryKindEqualsASieveFieldOnTheHeapOnDiskAndWhileLoading() throws IOException {
    int matched = 0;
    for (int round = atLeast(Integer.getInteger("tests.rounds", 10)); round > 0; round--) {
      matched += compareInOneIndex(new Random(random().nextLong()));
    }
    assertTrue(matched > 50);
  }

  /**
   * Makes half of the keyword queries anew, with longer lists and the rules that only lists have.
   */
  private static SieveQuery withListRules(
      SieveQuery query, SieveField field, RandomDocuments world, long seed) {
    Random random = new Random(~seed);
    if (!(query instanceof KeywordsQuery given) || random.nextBoolean()) {
      return query;
    }
    RandomText letters = new RandomText(random, world.alphabet);
    List<String> texts = new ArrayList<>(given.getKeywords());
    for (int more = random.nextInt(2) * 50; more > 0; more--) {
      texts.add(letters.nextString(3 + random.nextInt(5)));
    }
    texts.removeIf(text -> field.foldPattern(text).isEmpty());
    KeywordsQuery list =
        field.keywords(texts).maxEdits(random.nextInt(3)).minimumMatches(1 + random.nextInt(2));
    return switch (random.nextInt(world.folding.ignoreSeparators() ? 2 : 4)) {
      case 0 -> list.overlap(Overlap.WIDEST);
      case 1 -> list.typos(Typos.rules().minLengths(3, 6).exactStart(1));
      case 2 -> list.wordCharacters("-.");
      default -> list.anyOrder().missingWords(random.nextInt(2));
    };
  }

  private static OracleQuery query(
      long seed, RandomDocuments world, SieveField field, List<OracleValue> source) {
    Random random = new Random(seed);
    RandomQueries queries = new RandomQueries(random, world, field);
    return RandomNearQueries.next(random, field, () -> queries.nextForTerms(source));
  }

  private int compareInOneIndex(Random random) throws IOException {
    RandomDocuments world = new RandomDocuments(random);
    List<List<OracleValue>> documents = new ArrayList<>();
    int matched = 0;
    try (Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory)) {
      for (int count = 20 + random.nextInt(400); documents.size() < count; ) {
        boolean repeat = !documents.isEmpty() && random.nextInt(3) == 0;
        List<OracleValue> values = new ArrayList<>(world.shortDocument());
        values.addAll(repeat ? documents.get(random.nextInt(1 + documents.size() / 8)) : List.of());
        Document document = new Document();
        document.add(new StringField("id", "" + documents.size(), Field.Store.NO));
        world.field.addTo(document, values.stream().map(OracleValue::original).toList());
        values.forEach(one -> document.add(new StringField(TERMS, one.original(), Field.Store.NO)));
        writer.addDocument(document);
        documents.add(values);
      }
      writer.deleteDocuments(new Term("id", "7"));
      try (DirectoryReader reader = writer.getReader()) {
        IndexSearcher searcher = newSearcher(reader, false);
        DictionaryCache heap = DictionaryCache.of(Long.MAX_VALUE);
        onTerms(world.folding, heap).load(reader);
        assertTrue(heap.ramBytesUsed() > 0);
        DictionaryCache tight = DictionaryCache.of(random.nextLong(heap.ramBytesUsed() * 2));
        for (int i = 0; i < 20; i++) {
          long seed = random.nextLong();
          List<OracleValue> source = documents.get(random.nextInt(documents.size()));
          List<String> values = source.stream().map(OracleValue::original).toList();
          OracleQuery sieve = query(seed, world, world.field, source);
          SieveQuery same = withListRules(sieve.query(), world.field, world, seed);
          List<String> expected = all(searcher, same);
          matched += expected.isEmpty() ? 0 : 1;
          for (DictionaryCache cache : List.of(heap, tight, DictionaryCache.of(0))) {
            SieveField field = onTerms(world.folding, cache);
            OracleQuery plain = query(seed, world, field, source);
            SieveQuery query = withListRules(plain.query(), field, world, seed);
            searcher.setQueryCache(null);
            assertFinds(sieve.about() + " as " + query + " in " + cache, expected, searcher, query);
            assertEquals(same.find(values), query.find(values));
            if (documents.size() < 60 && i < 4) {
              CheckHits.checkExplanations(query, TERMS, searcher);
              checkMatches(query, searcher);
              assertEquals(expected.size(), all(searcher, query.byRelevance()).size());
              CheckHits.checkExplanations(query.byRelevance(), TERMS, searcher);
            }
          }
        }
      }
    }
    return matched;
  }

  /** Enough documents that postings are read in windows, and terms both rare and frequent. */
  public void testWhereNothingIsFoldedTheHitsAreThoseOfLucene() throws IOException {
    RandomText letters = new RandomText(random(), "abcdefgé中");
    List<String> frequent = Stream.generate(() -> letters.nextString(5)).limit(40).toList();
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (int doc = 0; doc < 12_000; doc++) {
        Document document = new Document();
        String rare = letters.nextString(2 + random().nextInt(14));
        document.add(new StringField(TERMS, rare, Field.Store.NO));
        // Some frequent terms start late.
        String common = frequent.get(random().nextInt(1 + doc * frequent.size() / 12_000));
        document.add(new StringField(TERMS, common, Field.Store.NO));
        writer.addDocument(document);
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = newSearcher(reader, false);
        searcher.setQueryCache(null);
        for (long bound : new long[] {0, Long.MAX_VALUE}) {
          SieveField field = onTerms(new StandardFolding(true, false), DictionaryCache.of(bound));
          field.load(reader);
          for (int i = 0; i < 25; i++) {
            String part = letters.nextString(1 + i % 5);
            String pattern = letters.nextString(i % 3) + "*" + part + "?*";
            String regexp = letters.nextString(i % 2) + ".*(" + part + "|ab[cé]d).{0,2}";
            compare(
                searcher,
                new WildcardQuery(new Term(TERMS, "*" + part + "*")),
                field.contains(part));
            compare(
                searcher,
                new WildcardQuery(new Term(TERMS, pattern)),
                field.wildcard(pattern).wholeValue());
            compare(
                searcher,
                new RegexpQuery(new Term(TERMS, regexp), RegExp.NONE),
                field.regexp(regexp).wholeValue());
          }
          CheckHits.checkTopScores(random(), field.approximate("abcd", 2), searcher);
          QueryUtils.checkSkipTo(field.contains("ab"), searcher);
        }
      }
    }
  }

  private static void compare(IndexSearcher searcher, Query lucene, Query ours) throws IOException {
    assertFinds(ours.toString(), all(searcher, lucene), searcher, ours);
  }

  /** Lucene's own check takes a deleted document for one that does not match. */
  private static void checkMatches(Query query, IndexSearcher searcher) throws IOException {
    Set<Integer> hits = new HashSet<>();
    for (ScoreDoc hit : searcher.search(query, searcher.getIndexReader().maxDoc()).scoreDocs) {
      hits.add(hit.doc);
    }
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        if (live == null || live.get(doc)) {
          assertEquals(
              query.toString(),
              hits.contains(leaf.docBase + doc),
              weight.matches(leaf, doc) != null);
        }
      }
    }
  }
}
