package org.gramsieve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.monitor.HighlightsMatch;
import org.apache.lucene.monitor.MatchingQueries;
import org.apache.lucene.monitor.Monitor;
import org.apache.lucene.monitor.MonitorConfiguration;
import org.apache.lucene.monitor.MonitorQuery;
import org.apache.lucene.monitor.MonitorQuerySerializer;
import org.apache.lucene.monitor.MultiMatchingQueries;
import org.apache.lucene.monitor.Presearcher;
import org.apache.lucene.monitor.QueryMatch;
import org.apache.lucene.monitor.ScoringMatch;
import org.apache.lucene.monitor.TermFilteredPresearcher;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Runs sieve and word queries in Lucene's own {@link Monitor}. */
public class MonitorTest {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveField PAGE = SieveField.builder("page").html().gramSize(8).build();
  private static final WordField TITLE = WordField.of("title");
  private static final String SENTENCE = "Paid to Northwind  Trading in May, é中😀.";

  private static final List<Query> QUERIES =
      List.of(
          BODY.contains("ay"),
          BODY.contains("wind trad"),
          BODY.approximate("Norwind Trading", 2),
          BODY.keywords(List.of("Contoso", "Northwynd", "trading")).maxEdits(1),
          BODY.wildcard("paid*may"),
          BODY.regexp("\\bnorth\\w+", RegexpSyntax.PERL),
          BODY.sharedPassage("we paid to northwind trading", 20),
          PAGE.approximate("trading in mai, é中😀", 1),
          TITLE.match("norhtwind"),
          TITLE.match("north wind tradng").allWords(),
          TITLE.match("northwind traidng").phrase(0),
          TITLE.match("may trading").near(1),
          TITLE.match("paid to north").phrase(0).prefix());

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static String numbers(int count) {
    return IntStream.range(0, count).mapToObj(i -> i + " ").collect(Collectors.joining());
  }

  /** Each is a document's values: short and long, with and without the sentence. */
  private static List<List<String>> texts() {
    return List.of(
        List.of(SENTENCE),
        List.of("Nothing of note."),
        List.of(),
        List.of("0", "", numbers(600) + SENTENCE, numbers(10)),
        List.of(numbers(50_000)),
        List.of(numbers(30_000), numbers(20_000) + SENTENCE));
  }

  private static Document document(List<String> values, boolean withOffsets) {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    if (withOffsets) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    Document document = new Document();
    BODY.addTo(document, values);
    PAGE.addTo(document, values);
    values.forEach(value -> document.add(new Field(TITLE.name(), value, type)));
    return document;
  }

  private static Monitor monitor(Presearcher presearcher) throws IOException {
    Monitor monitor = new Monitor(TITLE.analyzer(), presearcher);
    for (int i = 0; i < QUERIES.size(); i++) {
      monitor.register(new MonitorQuery(Integer.toString(i), QUERIES.get(i)));
    }
    return monitor;
  }

  private static List<Occurrence> find(Query query, List<String> values) {
    return query instanceof WordQuery words
        ? words.find(values)
        : ((SieveQuery) query).find(values);
  }

  private static Map<String, List<List<Integer>>> expectedOffsets(List<String> values) {
    Map<String, List<List<Integer>>> expected = new TreeMap<>();
    for (int i = 0; i < QUERIES.size(); i++) {
      List<Occurrence> found = find(QUERIES.get(i), values);
      if (!found.isEmpty()) {
        expected.put(Integer.toString(i), Indexed.offsets(found, values));
      }
    }
    boolean hasSentence = values.stream().anyMatch(value -> value.contains(SENTENCE));
    assertEquals(hasSentence ? QUERIES.size() : 0, expected.size());
    return expected;
  }

  private static List<List<Integer>> offsets(HighlightsMatch match) {
    return match.getHits().values().stream()
        .flatMap(Set::stream)
        .map(hit -> List.of(hit.startOffset, hit.endOffset))
        .toList();
  }

  private static <T extends QueryMatch, V> Map<String, V> byId(
      Iterable<T> matches, Function<T, V> value) {
    Map<String, V> byId = new TreeMap<>();
    matches.forEach(match -> byId.put(match.getQueryId(), value.apply(match)));
    return byId;
  }

  private static void checkSingleDocuments(Monitor monitor) throws IOException {
    for (List<String> values : texts()) {
      Map<String, List<List<Integer>>> expected = expectedOffsets(values);
      Document document = document(values, false);
      MatchingQueries<QueryMatch> plain = monitor.match(document, QueryMatch.SIMPLE_MATCHER);
      assertEquals(Map.of(), plain.getErrors());
      assertEquals(expected.keySet(), byId(plain.getMatches(), match -> true).keySet());

      MatchingQueries<HighlightsMatch> marked = monitor.match(document, HighlightsMatch.MATCHER);
      assertEquals(Map.of(), marked.getErrors());
      assertEquals(expected, byId(marked.getMatches(), MonitorTest::offsets));

      MatchingQueries<ScoringMatch> scored = monitor.match(document, ScoringMatch.DEFAULT_MATCHER);
      assertEquals(expected.size(), scored.getMatchCount());
      for (ScoringMatch match : scored.getMatches()) {
        if (QUERIES.get(Integer.parseInt(match.getQueryId())) instanceof SieveQuery query) {
          assertEquals(query.score(query.find(values)), match.getScore(), 0);
        }
      }
    }
  }

  private static void checkBatch(Monitor monitor) throws IOException {
    List<List<String>> texts = texts();
    Document[] batch = texts.stream().map(text -> document(text, true)).toArray(Document[]::new);
    MultiMatchingQueries<QueryMatch> plain = monitor.match(batch, QueryMatch.SIMPLE_MATCHER);
    MultiMatchingQueries<HighlightsMatch> marked = monitor.match(batch, HighlightsMatch.MATCHER);
    assertEquals(Map.of(), plain.getErrors());
    assertEquals(Map.of(), marked.getErrors());
    for (int doc = 0; doc < batch.length; doc++) {
      Map<String, List<List<Integer>>> expected = expectedOffsets(texts.get(doc));
      assertEquals(expected.keySet(), byId(plain.getMatches(doc), match -> true).keySet());
      assertEquals(expected, byId(marked.getMatches(doc), MonitorTest::offsets));
    }
  }

  @Test
  public void withoutAPresearcher() throws IOException {
    try (Monitor monitor = monitor(Presearcher.NO_FILTERING)) {
      checkSingleDocuments(monitor);
      checkBatch(monitor);
    }
  }

  /** Runs in a class loader of its own, in which the assertion that the manual names is off. */
  @Test
  public void withTheDefaultPresearcher() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      loader.setClassAssertionStatus(UnicodeUtil.class.getName(), false);
      Thread.currentThread().setContextClassLoader(loader);
      loader.loadClass(MonitorTest.class.getName()).getMethod("checkPresearched").invoke(null);
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  public static void checkPresearched() throws IOException {
    try (Monitor monitor = monitor(new TermFilteredPresearcher())) {
      checkSingleDocuments(monitor);
      checkBatch(monitor);

      Query invoices =
          new BooleanQuery.Builder()
              .add(new TermQuery(new Term("kind", "invoice")), Occur.MUST)
              .add(BODY.contains("wind"), Occur.MUST)
              .build();
      monitor.register(new MonitorQuery("invoices", invoices));
      for (String kind : List.of("invoice", "letter")) {
        Document document = document(List.of(SENTENCE), false);
        document.add(new StringField("kind", kind, Field.Store.NO));
        MatchingQueries<QueryMatch> found = monitor.match(document, QueryMatch.SIMPLE_MATCHER);
        int expected = QUERIES.size() + (kind.equals("invoice") ? 1 : 0);
        assertEquals(expected, found.getQueriesRun());
        assertEquals(expected, found.getMatchCount());
      }
    }
  }

  @Test
  public void aBatchHasOffsetsOfWordsOnlyIfTheFieldRecordsThem() throws IOException {
    try (Monitor monitor = new Monitor(TITLE.analyzer(), Presearcher.NO_FILTERING)) {
      monitor.register(new MonitorQuery("words", TITLE.match("tradng")));
      Document[] batch = {document(List.of(SENTENCE), false), document(List.of("no"), false)};
      HighlightsMatch match = monitor.match(batch, HighlightsMatch.MATCHER).matches("words", 0);
      assertEquals(List.of(List.of(-1, -1)), offsets(match));
    }
  }

  @Test
  public void queriesOnDiskAreMadeAgainFromTheirStrings() throws IOException {
    Function<String, Query> parser =
        name -> SieveRequest.of(Map.of("query", name, "max_edits", 2)).query(BODY);
    MonitorConfiguration onDisk =
        new MonitorConfiguration()
            .setIndexPath(folder.getRoot().toPath(), MonitorQuerySerializer.fromParser(parser));
    try (Monitor monitor = new Monitor(TITLE.analyzer(), Presearcher.NO_FILTERING, onDisk)) {
      monitor.register(new MonitorQuery("firm", parser.apply("Norwind"), "Norwind", Map.of()));
    }
    try (Monitor monitor = new Monitor(TITLE.analyzer(), Presearcher.NO_FILTERING, onDisk)) {
      Document document = document(List.of(SENTENCE), false);
      assertEquals(1, monitor.match(document, QueryMatch.SIMPLE_MATCHER).getMatchCount());
    }
  }

  @Test
  public void aFieldWithOtherSettingsIsAnErrorOfTheResult() throws IOException {
    SieveQuery other = SieveField.builder("body").caseSensitive().build().contains("Paid");
    try (Monitor monitor = new Monitor(TITLE.analyzer(), Presearcher.NO_FILTERING)) {
      monitor.register(new MonitorQuery("other", other));
      Document document = document(List.of(SENTENCE), false);
      for (MatchingQueries<?> found :
          List.of(
              monitor.match(document, QueryMatch.SIMPLE_MATCHER),
              monitor.match(document, HighlightsMatch.MATCHER))) {
        assertFalse(found.getErrors().isEmpty());
        assertTrue(found.getErrors().get("other").getMessage().contains("was indexed with"));
        assertEquals(0, found.getMatchCount());
      }
    }
  }
}
