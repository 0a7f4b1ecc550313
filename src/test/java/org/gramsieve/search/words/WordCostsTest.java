package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.gramsieve.search.words.TextIndex.FIELD;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.SieveTimeoutException;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.dictionary.DictionaryStore;

/** Counts the postings that a word query opens and the bytes that it takes. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class WordCostsTest extends LuceneTestCase {
  private static final WordField TEXT = WordField.of(FIELD).dictionaryCache(DictionaryCache.of(0));

  private DirectoryReader reader;
  private IndexSearcher searcher;
  private LeafReaderContext segment;
  private int opened;

  private void index(int docs, IntFunction<String> texts) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(
            new ByteBuffersDirectory(),
            new IndexWriterConfig(new SieveAnalyzer()).setRAMBufferSizeMB(200))) {
      for (int doc = 0; doc < docs; doc++) {
        String text = texts.apply(doc);
        writer.addDocument(
            TextIndex.document(
                TextField.TYPE_NOT_STORED, text.isEmpty() ? List.of() : List.of(text)));
      }
      reader = DirectoryReader.open(writer);
    }
    searcher = new IndexSearcher(new Counting(getOnlyLeafReader(reader)));
    searcher.setQueryCache(null);
    segment = searcher.getLeafContexts().get(0);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader);
    super.tearDown();
  }

  private static String join(int count, IntFunction<String> word) {
    return IntStream.range(0, count).mapToObj(word).collect(Collectors.joining(" "));
  }

  public void testTheRepeatsOfAWordShareTheirPostings() throws IOException {
    index(20, doc -> "int ".repeat(20 * doc) + "in ant");
    assertEquals(5, searcher.count(TEXT.match("int ".repeat(300)).phrase(0)));
    assertEquals(5, searcher.search(TEXT.match("int ".repeat(300)).near(0), 10).scoreDocs.length);
    assertTrue(opened + " were opened", opened < 20);
  }

  public void testExplainIsLinearInTheWordsAndObeysTheTimeout() throws IOException {
    String text = join(WordQuery.MAX_WORDS, word -> "a" + (1000 + word));
    index(3, doc -> text);
    WordQuery query = TEXT.match(text);
    assertEquals(WordQuery.MAX_WORDS, searcher.explain(query, 1).getDetails().length);
    assertTrue(opened + " were opened", opened < 10 * WordQuery.MAX_WORDS);

    boolean[] isLate = {false};
    searcher.setTimeout(() -> isLate[0]);
    Weight weight = searcher.createWeight(query.prefix().maxEdits(0), ScoreMode.COMPLETE, 1);
    isLate[0] = true;
    expectThrows(SieveTimeoutException.class, () -> weight.explain(segment, 1));
  }

  public void testALeadCostOfZeroIsNoPromiseOfOneDocument() throws IOException {
    int forms = 200;
    index(4000, doc -> doc % 2 == 0 ? "s" + (doc / 2 % forms) : "x");
    for (ScoreMode mode : List.of(ScoreMode.COMPLETE, ScoreMode.COMPLETE_NO_SCORES)) {
      Weight weight = searcher.createWeight(TEXT.match("s").prefix(), mode, 1);
      for (long leadCost : new long[] {0, 1}) {
        opened = 0;
        DocIdSetIterator docs = weight.scorerSupplier(segment).get(leadCost).iterator();
        for (int doc = 0; doc < 4000; doc += 6) {
          assertEquals(doc, docs.advance(doc));
        }
        assertTrue(opened + " were opened", opened < 3 * forms);
      }
    }
  }

  public void testTheBitsOfManyWordsFitWhatTheQuerySaysItTakes() throws IOException {
    String text = join(700, word -> "a" + (1000 + word));
    String joined = join(350, pair -> "a" + (1000 + 2 * pair) + "a" + (1001 + 2 * pair));
    index(1_500_000, doc -> doc % 2000 == 0 ? text + " " + joined : "");
    WordQuery query = TEXT.match(text);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertEquals(750, searcher.count(query));
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    long bitForEachDocument = 700L * reader.maxDoc() / 8;
    assertTrue(allocated + " bytes", allocated < query.ramBytesUsed());
    assertTrue(query.ramBytesUsed() < bitForEachDocument);
  }

  /** Alike documents stand together here, so that windows prove too large and too small. */
  public void testTheSmallestWindowsChangeNoHitAndNoScore() throws IOException {
    RandomWords words = new RandomWords(random(), 150);
    List<String> texts = new ArrayList<>();
    while (texts.size() < 3000) {
      texts.addAll(Collections.nCopies(random().nextInt(8) == 0 ? 40 : 1, words.text(8)));
    }
    index(texts.size(), texts::get);
    FieldSpec field =
        new FieldSpec(
            FIELD, new SieveAnalyzer(), 1, new DictionaryStore(0, bytes -> true, bytes -> {}));
    int hits = 0;
    for (int round = 0; round < 40; round++) {
      String text = words.word() + " " + words.text(2);
      boolean isPhrase = random().nextBoolean();
      WordOptions options = WordOptions.anyWord(2);
      options = isPhrase ? options.withProximity(2, true) : options;
      FieldWords asked = QueryText.ofMatch(List.of(field), text).read(options).get(0);
      SearchMemory tiny = new SearchMemory(1 << 20, 1 << (14 + random().nextInt(6)), 0);
      List<FieldSearch> search =
          List.of(new FieldSearch(asked, searcher, false, tiny, Checkpoint::never));
      for (ScoreMode mode : List.of(ScoreMode.COMPLETE, ScoreMode.COMPLETE_NO_SCORES)) {
        WordQuery query = isPhrase ? TEXT.match(text).phrase(2) : TEXT.match(text);
        Map<Integer, Float> expected = scores(searcher.createWeight(query, mode, 1), mode);
        Weight weight =
            (isPhrase
                    ? ClauseTree.ofPhrase(search, options.proximity())
                    : ClauseTree.ofWords(search, options))
                .createWeight(searcher, mode, 1);
        assertEquals(query.toString(), expected, scores(weight, mode));
        hits += expected.size();
      }
    }
    assertTrue(hits > 3000);
  }

  private Map<Integer, Float> scores(Weight weight, ScoreMode mode) throws IOException {
    Map<Integer, Float> scores = new TreeMap<>();
    Scorer scorer = weight.scorer(segment);
    DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      scores.put(doc, mode.needsScores() ? scorer.score() : 0);
    }
    return scores;
  }

  private final class Counting extends FilterLeafReader {
    Counting(LeafReader in) {
      super(in);
    }

    @Override
    public Terms terms(String field) throws IOException {
      return new FilterTerms(in.terms(field)) {
        @Override
        public TermsEnum iterator() throws IOException {
          return new FilterTermsEnum(in.iterator()) {
            @Override
            public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
              opened++;
              return in.postings(reuse, flags);
            }

            @Override
            public void seekExact(BytesRef term, TermState state) throws IOException {
              in.seekExact(term, state);
            }
          };
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
