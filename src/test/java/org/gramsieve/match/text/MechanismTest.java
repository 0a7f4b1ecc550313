package org.gramsieve.match.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.LineFileDocs;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.match.Metric;
import org.gramsieve.search.SieveQuery;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** Switches each thing that only buys speed off, on real prose, and compares the results. */
@LuceneTestCase.SuppressCodecs({"SimpleText", "Direct"})
public class MechanismTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final String WORDS = "words";
  private static List<String> texts;
  private static DirectoryReader reader;
  private static IndexSearcher searcher;

  @BeforeClass
  public static void index() throws IOException {
    texts = new ArrayList<>();
    try (LineFileDocs lines = new LineFileDocs(new Random(random().nextLong()));
        IndexWriter writer =
            new IndexWriter(
                new ByteBuffersDirectory(), new IndexWriterConfig(new SieveAnalyzer()))) {
      while (texts.size() < 3000) {
        // Folded, so that a replaced character is one edit, also among spaces or for a sharp s.
        String line = BODY.fold(lines.nextDoc().get("body").replaceAll("[^\\p{L} ]", ""));
        if (line.length() >= 200) {
          texts.add(line.substring(0, texts.size() % 2 == 0 ? 200 : Math.min(600, line.length())));
          Document document = new Document();
          BODY.addTo(document, texts.get(texts.size() - 1));
          document.add(new TextField(WORDS, texts.get(texts.size() - 1), Field.Store.NO));
          writer.addDocument(document);
        }
      }
      reader = DirectoryReader.open(writer);
    }
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  @AfterClass
  public static void close() throws IOException {
    Mechanism.switchedOff = null;
    IOUtils.close(reader);
    texts = null;
    reader = null;
    searcher = null;
  }

  /** Returns a stretch of a text with up to this many letters replaced. */
  private static String cut(String text, int length, int typos) {
    int from = random().nextInt(text.length() - length);
    StringBuilder part = new StringBuilder(text.substring(from, from + length));
    for (int i = 0; i < typos; i++) {
      part.setCharAt(random().nextInt(length), (char) ('a' + random().nextInt(26)));
    }
    return part.toString();
  }

  private static String resultsOf(Query query) throws IOException {
    StringBuilder results = new StringBuilder().append(searcher.count(query));
    for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
      results.append(", ").append(hit.doc).append(": ").append(hit.score);
    }
    return results.toString();
  }

  /** Compiles the query anew, since that is when some of the mechanisms are picked. */
  private static String resultsOf(Supplier<SieveQuery> maker, String text) throws IOException {
    SieveQuery query = maker.get();
    return resultsOf(query) + query.find(text);
  }

  public void testNoMechanismChangesAResult() throws IOException {
    int[][] lengthsAndEdits = {
      {5, 2}, {7, 3}, {6, 1}, {12, 2}, {16, 3}, {24, 3}, {40, 4}, {150, 14}
    };
    for (int round = 0; round < 4 * lengthsAndEdits.length; round++) {
      int[] shape = lengthsAndEdits[round % lengthsAndEdits.length];
      String text = texts.get(random().nextInt(texts.size()));
      String pattern = cut(text, shape[0], random().nextInt(shape[1] + 1));
      Metric metric = round % 3 == 2 ? Metric.SWAP : Metric.EDIT;
      Supplier<SieveQuery> query = () -> BODY.approximate(pattern, shape[1]).metric(metric);
      Mechanism.switchedOff = null;
      String expected = resultsOf(query, text);
      assertFalse(pattern, expected.startsWith("0"));
      for (Mechanism mechanism : Mechanism.values()) {
        Mechanism.switchedOff = mechanism;
        assertEquals(query.get() + " without " + mechanism, expected, resultsOf(query, text));
      }
    }
  }

  public void testTheDictionaryCacheChangesNoResult() throws IOException {
    DictionaryCache cache = DictionaryCache.of(Long.MAX_VALUE);
    cache.load(reader, WORDS);
    long withTerms = cache.ramBytesUsed();
    cache.loadForSearchBox(reader, WORDS);
    assertTrue(0 < withTerms && withTerms < cache.ramBytesUsed());
    SieveField.builder(WORDS).onTerms().dictionaryCache(cache).build().load(reader);
    for (int round = 0; round < 30; round++) {
      String text = texts.get(random().nextInt(texts.size()));
      String typed = cut(text, 2 + random().nextInt(20), random().nextInt(2));
      String part = cut(text.replace(" ", ""), 5, 0);
      assertEquals(
          typed + ", " + part,
          resultsWith(DictionaryCache.of(0), typed, part),
          resultsWith(cache, typed, part));
    }
  }

  private static List<Object> resultsWith(DictionaryCache cache, String typed, String part)
      throws IOException {
    WordField words = WordField.of(WORDS).dictionaryCache(cache);
    SieveField terms = SieveField.builder(WORDS).onTerms().dictionaryCache(cache).build();
    return List.of(
        resultsOf(words.match(typed)),
        resultsOf(words.match(typed).prefix().phrase(1)),
        resultsOf(words.match(typed).infix()),
        resultsOf(words.searchBox(typed)),
        resultsOf(words.searchBox(typed).anyWord().infix()),
        words.suggest(reader, typed),
        words.complete(reader, typed),
        resultsOf(terms.contains(part)),
        resultsOf(terms.approximate(part, 1)));
  }
}
