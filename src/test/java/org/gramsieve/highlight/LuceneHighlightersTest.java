package org.gramsieve.highlight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.matchhighlight.FieldValueHighlighters;
import org.apache.lucene.search.matchhighlight.MatchHighlighter;
import org.apache.lucene.search.matchhighlight.MatchRegionRetriever;
import org.apache.lucene.search.matchhighlight.OffsetsFromMatchIterator;
import org.apache.lucene.search.matchhighlight.OffsetsFromPositions;
import org.apache.lucene.search.matchhighlight.OffsetsRetrievalStrategySupplier;
import org.apache.lucene.search.matchhighlight.PassageFormatter;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;
import org.junit.After;
import org.junit.Test;

/** Each document has the same values in the sieve field "body" and the text field "words". */
public class LuceneHighlightersTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveHighlighter OURS =
      SieveHighlighter.of(BODY).tags("[", "]").withoutEscaping();

  private Analyzer words;
  private Analyzer oneToken;
  private Analyzer analyzer;
  private Directory directory;
  private DirectoryReader reader;
  private IndexSearcher searcher;

  @After
  public void closeIndex() throws IOException {
    IOUtils.close(reader, directory, analyzer, words, oneToken);
  }

  @Test
  public void bothMarkTheSameCharactersForEveryKindOfQuery() throws IOException {
    List<List<String>> documents = new ArrayList<>();
    documents.add(List.of("The QUATERLY  reprot", "😀 Straße bananas"));
    for (int n = atLeast(25); n > 0; n--) {
      documents.add(Stream.generate(this::randomValue).limit(1 + n % 3).toList());
    }
    index(documents);
    for (Query query :
        List.of(
            BODY.contains("ana"),
            BODY.contains("ss"),
            BODY.approximate("quarterly report", 3),
            BODY.keywords(List.of("banana", "nan", "strase", "😀")).maxEdits(1),
            BODY.wildcard("b*a"),
            BODY.regexp("(na)+s?"),
            BODY.sharedPassage("ripe bananas in the strasse", 6),
            either(BODY.contains("nas"), BODY.approximate("banane", 1)))) {
      TopDocs hits = searcher.search(query, documents.size());
      assertTrue(query.toString(), hits.scoreDocs.length > 0);
      String[] unified = unified(analyzer).build().highlight("body", query, hits, 10);
      List<Map<String, List<String>>> matched = matched(query, hits);
      for (int i = 0; i < hits.scoreDocs.length; i++) {
        List<String> values = storedValues(hits.scoreDocs[i]);
        List<String> ours = OURS.mark(query, values).stream().filter(v -> v.contains("[")).toList();
        assertEquals(query + " in " + values, String.join("", ours), withoutSeparators(unified[i]));
        assertEquals(
            query + " in " + values,
            ours.stream().map(LuceneHighlightersTest::markedCharacters).toList(),
            matched.get(i).get("body").stream()
                .filter(passage -> passage.contains("["))
                .map(LuceneHighlightersTest::markedCharacters)
                .toList());
      }
    }
  }

  @Test
  public void bothMarkOrdinaryQueriesBesideSieveQueries() throws IOException {
    index(List.of(List.of("A tall bookshelf of old oak")));
    Query query =
        new BooleanQuery.Builder()
            .add(BODY.contains("ksh"), Occur.MUST)
            .add(new TermQuery(new Term("words", "tall")), Occur.MUST)
            .add(new PhraseQuery("words", "old", "oak"), Occur.SHOULD)
            .add(BODY.contains("pine"), Occur.MUST_NOT)
            .build();
    TopDocs hits = searcher.search(query, 1);
    String sieveMarks = "A tall boo[ksh]elf of old oak";
    String wordMarks = "A [tall] bookshelf of [old oak]";

    Map<String, String[]> unified =
        unified(analyzer).build().highlightFields(new String[] {"body", "words"}, query, hits);
    assertEquals(sieveMarks, unified.get("body")[0]);
    assertEquals(wordMarks, unified.get("words")[0]);

    Map<String, List<String>> matched = matched(query, hits).get(0);
    assertEquals(List.of(sieveMarks), matched.get("body"));
    assertEquals(List.of(wordMarks), matched.get("words"));
  }

  @Test
  public void theUnifiedHighlighterCanPutBothKindsOfMarkInOneText() throws IOException {
    index(List.of(List.of("A tall bookshelf")));
    Query query = either(BODY.contains("ksh"), new TermQuery(new Term("words", "tall")));
    UnifiedHighlighter both = unified(words).withFieldMatcher(field -> true).build();
    assertEquals(
        "A [tall] boo[ksh]elf", both.highlight("words", query, searcher.search(query, 1))[0]);
  }

  @Test
  public void bothReachAMatchLateInALongValue() throws IOException {
    String before = "Nothing of note. ".repeat(5000);
    index(List.of(List.of(before + "A bookshelf")));
    Query query = BODY.contains("ksh");
    TopDocs hits = searcher.search(query, 1);
    String expected = before + "A boo[ksh]elf";
    assertEquals(expected, unified(analyzer).build().highlight("body", query, hits)[0]);
    assertEquals(List.of(expected), matched(query, hits).get(0).get("body"));
  }

  private UnifiedHighlighter.Builder unified(Analyzer tokens) {
    return UnifiedHighlighter.builder(searcher, tokens)
        .withMaxLength(Integer.MAX_VALUE - 1)
        .withBreakIterator(WholeBreakIterator::new)
        .withFormatter(new DefaultPassageFormatter("[", "]", "", false));
  }

  private List<Map<String, List<String>>> matched(Query query, TopDocs hits) throws IOException {
    OffsetsRetrievalStrategySupplier usual =
        MatchRegionRetriever.computeOffsetRetrievalStrategies(reader, analyzer);
    OffsetsRetrievalStrategySupplier strategies =
        field ->
            field.equals("body")
                ? new OffsetsFromMatchIterator(field, new OffsetsFromPositions(field, analyzer))
                : usual.apply(field);
    // It counts a passage for each match before it merges them, so ten would leave values out.
    PassageFormatter formatter = new PassageFormatter("", "[", "]");
    return new MatchHighlighter(searcher, analyzer, strategies)
        .appendFieldHighlighter(
            FieldValueHighlighters.highlighted(1_000_000, 1000, formatter, field -> true))
        .highlight(hits, query)
        .map(highlights -> highlights.fields)
        .toList();
  }

  private void index(List<List<String>> documents) throws IOException {
    words = new StandardAnalyzer();
    oneToken = CustomAnalyzer.builder().withTokenizer("keyword").addTokenFilter("truncate").build();
    analyzer = new PerFieldAnalyzerWrapper(words, Map.of("body", oneToken));
    directory = newDirectory();
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory, words)) {
      for (List<String> values : documents) {
        Document document = new Document();
        BODY.addTo(document, values);
        for (String value : values) {
          document.add(new StoredField("body", value));
          document.add(new TextField("words", value, Field.Store.YES));
        }
        writer.addDocument(document);
      }
      reader = writer.getReader();
    }
    searcher = new IndexSearcher(reader);
  }

  private String randomValue() {
    String[] parts = {"ba", "na", "NA", "s", "ß", "😀", "e\u0301", "\u00ad", "a  b", "a\n\tb", "ﬃ"};
    StringBuilder value = new StringBuilder();
    for (int n = 1 + random().nextInt(30); n > 0; n--) {
      value.append(parts[random().nextInt(parts.length)]);
    }
    return value.toString();
  }

  private List<String> storedValues(ScoreDoc hit) throws IOException {
    return List.of(searcher.storedFields().document(hit.doc).getValues("body"));
  }

  private static Query either(Query one, Query other) {
    return new BooleanQuery.Builder().add(one, Occur.SHOULD).add(other, Occur.SHOULD).build();
  }

  private static String withoutSeparators(String passages) {
    return passages.replace("\0", "");
  }

  /** MatchHighlighter nests the tags of overlapping matches where the others merge them. */
  private static List<Object> markedCharacters(String tagged) {
    StringBuilder text = new StringBuilder();
    BitSet marked = new BitSet();
    int depth = 0;
    for (int at = 0; at < tagged.length(); at++) {
      char c = tagged.charAt(at);
      if (c == '[' || c == ']') {
        depth += c == '[' ? 1 : -1;
      } else {
        marked.set(text.length(), depth > 0);
        text.append(c);
      }
    }
    return List.of(text.toString(), marked);
  }
}
