package org.gramsieve;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;

/** Searches a document in the way of Lucene's Monitor, and of the engines' percolators. */
public class MemoryIndexTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final String SENTENCE = "Paid to Northwind  Trading in May.";
  private static final List<SieveQuery> QUERIES =
      List.of(
          BODY.contains("ay"),
          BODY.contains("wind trad"),
          BODY.approximate("Norwind Trading", 2),
          BODY.keywords(List.of("Contoso", "Northwynd")).maxEdits(1),
          BODY.wildcard("paid*may"),
          BODY.regexp("north[a-z]+"),
          BODY.sharedPassage("we paid to northwind trading", 20));

  private static IndexSearcher searcher(List<String> values) {
    Document document = new Document();
    if (random().nextBoolean()) {
      values.forEach(value -> document.add(new StoredField("body", value)));
    }
    BODY.addTo(document, values);
    MemoryIndex memory = new MemoryIndex(random().nextBoolean(), random().nextBoolean());
    try (Analyzer analyzer = new StandardAnalyzer()) {
      for (IndexableField field : document) {
        memory.addField(field, analyzer);
      }
    }
    memory.freeze();
    return memory.createSearcher();
  }

  private static String digits(int count) {
    return new String(random().ints(count, '0', '9' + 1).toArray(), 0, count);
  }

  public void testAMatchIsFoundAndMarkedInAnyPartOfAnyDocument() throws IOException {
    for (int length : new int[] {0, 3_000, 30_000, 300_000}) {
      int before = random().nextInt(length + 1);
      for (List<String> values :
          List.of(
              List.of(digits(length) + SENTENCE),
              List.of("", digits(before) + SENTENCE, digits(length - before)))) {
        IndexSearcher searcher = searcher(values);
        for (SieveQuery query : QUERIES) {
          List<Occurrence> found = query.find(values);
          assertEquals(query.toString(), 1, searcher.count(query));
          assertEquals(query.score(found), searcher.search(query, 1).scoreDocs[0].score, 0);
          assertEquals(query.score(found), searcher.explain(query, 0).getValue().floatValue(), 0);
          Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
          assertEquals(
              Indexed.offsets(found, values),
              Indexed.offsets(weight.matches(searcher.getLeafContexts().get(0), 0), "body"));
        }
      }
    }
  }

  /** Monitor's presearcher does this to every term of a document. */
  public void testEveryTermCanBeReadAsTextWithoutAssertions() throws Exception {
    URL[] core = {BytesRef.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader = new URLClassLoader(core, ClassLoader.getPlatformClassLoader())) {
      loader.clearAssertionStatus();
      Class<?> bytesRef = loader.loadClass(BytesRef.class.getName());
      LeafReader reader = searcher(List.of(SENTENCE, "é中😀")).getLeafContexts().get(0).reader();
      TermsEnum terms = reader.terms("body").iterator();
      for (BytesRef term = terms.next(); term != null; term = terms.next()) {
        Object bytes = BytesRef.deepCopyOf(term).bytes;
        Object copy = bytesRef.getConstructor(byte[].class).newInstance(bytes);
        assertNotEquals("", bytesRef.getMethod("utf8ToString").invoke(copy));
      }
    }
  }

  public void testWordQueriesFindAndMarkInShortAndLongDocuments() throws IOException {
    WordField title = WordField.of("title");
    List<WordQuery> queries =
        List.of(
            title.match("norhtwind"),
            title.match("north wind tradng").allWords(),
            title.match("northwind traidng").phrase(0),
            title.match("may trading").near(1),
            title.match("paid to north").phrase(0).prefix());
    for (int length : new int[] {0, 100_000}) {
      String filler = digits(length).replace('0', ' ') + " ";
      for (String text : List.of(filler + SENTENCE, filler + "Nothing of note.")) {
        MemoryIndex memory = new MemoryIndex(/* storeOffsets= */ true, random().nextBoolean());
        memory.addField("title", text, title.analyzer());
        IndexSearcher searcher = memory.createSearcher();
        for (WordQuery query : queries) {
          assertEquals(query.toString(), text.endsWith(SENTENCE), memory.search(query) > 0);
          Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
          assertEquals(
              query.toString(),
              Indexed.offsets(query.find(text), List.of(text)),
              Indexed.offsets(weight.matches(searcher.getLeafContexts().get(0), 0), "title"));
        }
      }
    }
  }

  public void testAWordQuerySeesAReusedIndexAfresh() {
    WordField title = WordField.of("title");
    WordQuery query = title.match("contosso");
    MemoryIndex memory = new MemoryIndex();
    for (String text : List.of("Northwind", "Contoso", "Fabrikam")) {
      memory.reset();
      memory.addField("title", text, title.analyzer());
      assertEquals(text.equals("Contoso"), memory.search(query) > 0);
    }
  }

  public void testTheGramsRuleOutALongDocument() throws IOException {
    String explanation =
        searcher(List.of(digits(50_000))).explain(BODY.contains("northwind"), 0).toString();
    assertTrue(explanation, explanation.contains("gram filter:"));
  }

  public void testADocumentWithoutTextMatchesNothing() throws IOException {
    for (SieveQuery query : QUERIES) {
      assertEquals(0, searcher(List.of()).count(query));
      assertEquals(0, searcher(List.of("")).count(query));
      assertEquals(0, new MemoryIndex().search(query), 0);
    }
  }

  public void testOtherSettingsAndTextFieldsAreRefused() {
    SieveQuery other = SieveField.builder("body").caseSensitive().build().contains("Paid");
    expectThrows(IllegalStateException.class, () -> searcher(List.of(SENTENCE)).count(other));
    MemoryIndex text = new MemoryIndex();
    try (Analyzer analyzer = new StandardAnalyzer()) {
      text.addField("body", SENTENCE, analyzer);
    }
    String message =
        expectThrows(IllegalStateException.class, () -> text.search(QUERIES.get(0))).getMessage();
    assertTrue(message, message.contains("addTo"));
  }
}
