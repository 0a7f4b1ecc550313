package org.gramsieve;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.Occurrence;

/**
 * Runs each case of searches.jsonl as a request, through a small index and the highlighter. The
 * engines' tests read the same file.
 */
public class SearchCasesTest extends LuceneTestCase {
  private static final String FIELD = "body";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode given;
  private final SieveRequest request;
  private final List<String> documents;

  public SearchCasesTest(String unusedName, JsonNode given) {
    this.given = given;
    this.request = SieveRequest.of(map(given.get("request")));
    this.documents = Cases.strings(given.get("docs"));
  }

  @ParametersFactory(argumentFormatting = "%s")
  public static List<Object[]> cases() throws IOException {
    return Cases.read("searches").stream()
        .map(one -> new Object[] {one.get("name").asText(), one})
        .toList();
  }

  private static Map<String, Object> map(JsonNode node) {
    return node == null ? Map.of() : JSON.convertValue(node, new TypeReference<>() {});
  }

  private Analyzer analyzer() {
    return switch (given.path("analyzer").asText()) {
      case "english" -> new EnglishAnalyzer();
      case "keyword" -> new KeywordAnalyzer();
      default -> new SieveAnalyzer(false, given.at("/field/ignore_accents").asBoolean());
    };
  }

  public void testOnTheHeap() throws IOException {
    check(DictionaryCache.of(Long.MAX_VALUE));
  }

  public void testOnDisk() throws IOException {
    check(DictionaryCache.of(0));
  }

  private void check(DictionaryCache cache) throws IOException {
    request.check(RequestLimits.DEFAULT);
    try (Analyzer analyzer = analyzer();
        Directory directory = newDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig(analyzer).setMergePolicy(NoMergePolicy.INSTANCE))) {
      WordField words = WordField.of(FIELD, analyzer).dictionaryCache(cache);
      SieveField.Builder settings = SieveRequest.field(FIELD, map(given.get("field")));
      boolean onTerms = given.at("/field/on_terms").asBoolean();
      SieveField sieve = (onTerms ? settings.dictionaryCache(cache) : settings).build();
      for (String text : documents) {
        Document document = new Document();
        if (request.isMatch() || onTerms) {
          document.add(new TextField(FIELD, text, Field.Store.NO));
        } else {
          sieve.addTo(document, text);
        }
        writer.addDocument(document);
        if (rarely()) {
          writer.flush();
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        sieve.load(reader);
        if (request.isMatch()) {
          cache.loadForSearchBox(reader, FIELD);
          check(searcher, request.query(List.of(words)), SieveHighlighter.of(words));
        } else {
          check(searcher, request.query(sieve), SieveHighlighter.of(sieve));
        }
      }
    }
  }

  private void check(IndexSearcher searcher, GramsieveQuery query, SieveHighlighter highlighter)
      throws IOException {
    ScoreDoc[] hits = searcher.search(query, documents.size()).scoreDocs;
    List<Integer> order = Stream.of(hits).map(hit -> hit.doc).toList();
    assertEquals(hits.length, searcher.count(query));
    List<String> checked = new ArrayList<>(List.of("name", "docs", "request", "field", "analyzer"));
    expect("hits", order.stream().sorted().toList(), checked);
    expect("order", order, checked);
    boolean isTied = hits.length > 1 && hits[0].score == hits[1].score;
    expect("first", hits.length == 0 || isTied ? "none" : hits[0].doc, checked);
    expect("mark", highlighter.mark(query, documents.get(0)), checked);
    String first = documents.get(0);
    List<Occurrence> found = query.find(first);
    expect(
        "found",
        found.stream().map(one -> first.substring(one.start(), one.end())).toList(),
        checked);
    expect("ids", found.stream().map(Occurrence::ids).toList(), checked);
    given.fieldNames().forEachRemaining(key -> assertTrue(key, checked.contains(key)));

    GramsieveQuery decided = query.decideTypos(searcher);
    for (int doc = 0; doc < documents.size(); doc++) {
      String text = documents.get(doc);
      boolean isMarked = !highlighter.find(decided, List.of(text)).isEmpty();
      // Whether a name is alike enough depends on the index, so its pairs are marked either way.
      if (order.contains(doc) || !given.get("request").has("resembles")) {
        assertEquals(text, order.contains(doc), isMarked);
      }
    }
  }

  private void expect(String key, Object actual, List<String> checked) {
    checked.add(key);
    if (given.has(key)) {
      assertEquals(key, given.get(key), JSON.valueToTree(actual));
    }
  }
}
