package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.forms.Form;

public class SummedPostingsTest extends LuceneTestCase {
  private final Directory directory = new ByteBuffersDirectory();
  private final List<String> texts = new ArrayList<>();
  private DirectoryReader reader;

  /** Indexes texts in which "abc" has 64 completions, and stands whole, split and mistyped. */
  @Override
  public void setUp() throws Exception {
    super.setUp();
    List<String> words = new ArrayList<>(List.of("abc", "a bc", "ab c", "axc", "xyz", "xyz xyz"));
    for (int i = 0; i < 64; i++) {
      words.add("abc" + (char) ('k' + i / 8) + (char) ('k' + i % 8));
    }
    try (IndexWriter writer =
        new IndexWriter(directory, new IndexWriterConfig(new SieveAnalyzer()))) {
      for (int doc = 0; doc < 600; doc++) {
        int length = doc / 50 % 3 == 2 ? 0 : random().nextInt(6);
        texts.add(
            random()
                .ints(length, 0, random().nextInt(4) == 0 ? 8 : words.size())
                .mapToObj(words::get)
                .collect(Collectors.joining(" ")));
        writer.addDocument(TextIndex.document(TextField.TYPE_STORED, List.of(texts.get(doc))));
      }
    }
    reader = DirectoryReader.open(directory);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory);
    super.tearDown();
  }

  public void testTalliesAreTheSameInWindowsOfAnySize() throws IOException {
    Terms terms = getOnlyLeafReader(reader).terms(FIELD);
    List<Form> forms = new ArrayList<>();
    TermsEnum all = terms.iterator();
    for (BytesRef term = all.next(); term != null; term = all.next()) {
      if (term.utf8ToString().startsWith("abc")) {
        int grade = term.length > 3 ? 1 : 0;
        forms.add(
            new Form(
                BytesRef.deepCopyOf(term),
                grade,
                all.termState(),
                all.docFreq(),
                all.totalTermFreq()));
      }
    }
    PostingsSource source =
        PostingsSource.of(terms, texts.size(), Long.MAX_VALUE, Checkpoint.never());
    assertTrue(SummedPostings.pays(forms, source));
    assertFalse(
        SummedPostings.pays(forms, PostingsSource.of(terms, texts.size(), 1, Checkpoint.never())));
    Closeness closeness = new Closeness(3, 1);
    for (int window : new int[] {1, 7, 64, 599, SummedPostings.MAX_WINDOW}) {
      SummedPostings postings = new SummedPostings(forms, closeness, source, window);
      for (int target = 0; target != NO_MORE_DOCS; ) {
        target += random().nextInt(20) == 0 ? random().nextInt(60) : random().nextInt(2);
        int doc = postings.advance(target);
        assertEquals(firstWithAForm(target), doc);
        if (doc != NO_MORE_DOCS) {
          Tally expected = tallyOf(texts.get(doc), closeness);
          Tally actual = new Tally();
          postings.copyTo(actual);
          assertEquals(expected.closeness(), actual.closeness(), 0);
          assertEquals(expected.frequency(), actual.frequency(), 0);
        }
        target = doc;
      }
    }
  }

  private int firstWithAForm(int target) {
    return IntStream.range(target, texts.size())
        .filter(doc -> texts.get(doc).contains("abc"))
        .findFirst()
        .orElse(NO_MORE_DOCS);
  }

  private static Tally tallyOf(String text, Closeness closeness) {
    Tally tally = new Tally();
    for (String word : WordOracle.words(text)) {
      if (word.startsWith("abc")) {
        int worth = closeness.of(word.length() > 3 ? 1 : 0);
        tally.add(worth, worth);
      }
    }
    return tally;
  }

  public void testTheLargestFrequencyFitsAPackedTally() {
    Tally tally = new Tally();
    tally.setPacked(Tally.addPacked(0, Closeness.FULL, Integer.MAX_VALUE));
    assertEquals(1, tally.closeness(), 0);
    assertEquals((float) Integer.MAX_VALUE, tally.frequency(), 0);
  }

  /** An explanation is for one document, and so comes from merged postings. */
  public void testHitsAndScoresAreThoseOfMergedPostings() throws IOException {
    IndexSearcher searcher = newSearcher(reader);
    for (String typed : List.of("a", "ab", "abc", "acb", "xyz abc", "abckk ab")) {
      WordQuery anyWord = WordField.of(FIELD).match(typed).prefix();
      for (WordQuery query : List.of(anyWord, anyWord.allWords())) {
        ScoreDoc[] hits = searcher.search(query, texts.size()).scoreDocs;
        assertEquals(
            texts.stream().filter(text -> !query.find(text).isEmpty()).count(), hits.length);
        for (ScoreDoc hit : hits) {
          assertEquals(searcher.explain(query, hit.doc).getValue().floatValue(), hit.score, 0);
        }
        CheckHits.checkTopScores(random(), query, searcher);
      }
    }
  }
}
