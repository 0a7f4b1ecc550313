package org.gramsieve.monitor;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.monitor.Monitor;
import org.apache.lucene.monitor.MonitorConfiguration;
import org.apache.lucene.monitor.MonitorQuery;
import org.apache.lucene.monitor.MonitorQuerySerializer;
import org.apache.lucene.monitor.Presearcher;
import org.apache.lucene.monitor.QueryMatch;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.match.Metric;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Typos;
import org.gramsieve.search.words.RandomWords;
import org.gramsieve.search.words.SynonymAnalyzer;

@LuceneTestCase.SuppressCodecs("SimpleText")
public class SievePresearcherTest extends LuceneTestCase {
  private static final Analyzer ANALYZER = new SieveAnalyzer();
  private static final SieveField BODY = SieveField.of("body");
  private static final WordField TEXT = WordField.of("text");
  private static final WordField TITLE = WordField.of("title");

  private static Document document(String text, String title) {
    Document document = new Document();
    BODY.addTo(document, text);
    document.add(new TextField(TEXT.name(), text, Field.Store.NO));
    document.add(new TextField(TITLE.name(), title, Field.Store.NO));
    return document;
  }

  /** Random texts, and alerts that are mostly cut from them. */
  private static final class World {
    final Random random = random();
    final RandomWords words = new RandomWords(random, 200);
    final List<String> texts =
        Stream.generate(() -> words.text(10) + " " + words.fresh(14)).limit(15).toList();
    final Analyzer indexing;
    final WordField text;
    final WordField title;

    World(int kind) throws Exception {
      Analyzer searching;
      if (kind == 0) {
        searching = indexing = ANALYZER;
      } else if (kind == 1) {
        searching = indexing = new EnglishAnalyzer(new CharArraySet(List.of(words.word()), false));
      } else {
        StringBuilder rules = new StringBuilder();
        for (int rule = 0; rule < 4; rule++) {
          rules.append(words.word()).append(", ").append(excerpt()).append('\n');
        }
        SynonymAnalyzer synonyms =
            new SynonymAnalyzer(rules.toString(), words.word(), words.word());
        searching = synonyms;
        indexing = kind == 2 ? synonyms.withoutSynonyms() : synonyms;
      }
      text = WordField.of(TEXT.name(), searching);
      title = WordField.of(TITLE.name(), random.nextBoolean() ? searching : ANALYZER);
    }

    /** Returns up to three neighbouring words of a text. */
    String excerpt() {
      List<String> all = List.of(RandomPicks.randomFrom(random, texts).trim().split(" ", -1));
      int from = random.nextInt(all.size());
      return String.join(
          " ", all.subList(from, Math.min(all.size(), from + 1 + random.nextInt(3))));
    }

    /** Some have endings for a stemmer, and some lie across the parts of a long text. */
    Document[] pages(int[] numbers, long seed) {
      Random own = new Random(seed);
      return IntStream.of(numbers)
          .mapToObj(
              number -> {
                String lead = own.nextInt(5) == 0 ? "z ".repeat(490 + own.nextInt(30)) : "";
                String body = texts.get(number).replace(" ", own.nextInt(4) == 0 ? "s " : " ");
                return document(lead + body, texts.get(own.nextInt(texts.size())));
              })
          .toArray(Document[]::new);
    }

    Query alert(int depth) {
      String source = RandomPicks.randomFrom(random, texts);
      int start =
          source.offsetByCodePoints(
              0, random.nextInt(source.codePointCount(0, source.length()) - 13));
      String part = source.substring(start, source.offsetByCodePoints(start, 14));
      Supplier<Query> child = () -> alert(depth + 1);
      return switch (random.nextInt(depth < 2 ? 18 : 15)) {
        case 0, 1, 2 -> sieveAlert(part);
        case 3 -> new TermQuery(new Term(TEXT.name(), words.word()));
        case 4 ->
            random.nextBoolean()
                ? new MatchAllDocsQuery()
                : new PrefixQuery(new Term(TEXT.name(), words.fresh(1)));
        case 5 -> words.query(List.of(text, title), source);
        case 6 -> text.searchBox(words.mistyped(part)).allWords();
        case 7 -> text.match(part).infix().allWords();
        case 8 -> text.resembles(excerpt() + " " + words.fresh(1), random.nextDouble(0.01, 0.3));
        case 9 -> words.query(List.of(text), source).typos(Typos.rules().minLengths(1, 3));
        case 10 -> text.match(excerpt() + " " + words.word()).phrase(random.nextInt(2));
        case 15 -> new DisjunctionMaxQuery(List.of(child.get(), child.get()), 0);
        case 16, 17 -> {
          BooleanQuery.Builder tree = new BooleanQuery.Builder();
          for (int left = 1 + random.nextInt(3); left > 0; left--) {
            tree.add(child.get(), RandomPicks.randomFrom(random, Occur.values()));
          }
          yield tree.build();
        }
        default -> words.query(List.of(text), source);
      };
    }

    Query sieveAlert(String part) {
      String typed = words.mistyped(part);
      return switch (random.nextInt(10)) {
        case 0 -> BODY.contains(part);
        case 1 -> BODY.keywords(List.of(typed, words.fresh(9))).maxEdits(1);
        case 2 -> BODY.keywords(List.of(excerpt(), excerpt())).maxEdits(1).anyOrder();
        case 3 -> BODY.approximate(typed, 1).costs(CostTable.named("ocr"));
        case 4 -> BODY.wildcard(words.word() + "*" + words.word());
        case 5 -> BODY.approximate(typed, random.nextInt(7));
        case 6 -> BODY.all(BODY.approximate(typed, 1), BODY.contains(words.word())).within(80);
        case 7 -> BODY.approximate(typed, 2).byRelevance();
        default ->
            BODY.approximate(typed, 1).metric(RandomPicks.randomFrom(random, Metric.values()));
      };
    }
  }

  public void testItGivesTheHitsOfNoFiltering() throws Exception {
    int hits = 0;
    int spared = 0;
    for (int round = 0; round < 4 * RANDOM_MULTIPLIER; round++) {
      World world = new World(round % 4);
      List<MonitorQuery> alerts =
          IntStream.range(0, 150)
              .mapToObj(id -> new MonitorQuery("" + id, world.alert(0)))
              .toList();
      try (Monitor all = new Monitor(world.indexing, Presearcher.NO_FILTERING);
          Monitor some = new Monitor(world.indexing, new SievePresearcher())) {
        all.register(alerts);
        some.register(alerts.subList(0, 100));
        some.register(alerts.subList(90, alerts.size()));
        for (int page = 0; page < world.texts.size(); page++) {
          int[] numbers = page % 5 == 4 ? new int[] {page, 0} : new int[] {page};
          long seed = random().nextLong();
          var expected = all.match(world.pages(numbers, seed), QueryMatch.SIMPLE_MATCHER);
          var actual = some.match(world.pages(numbers, seed), QueryMatch.SIMPLE_MATCHER);
          for (int doc = 0; doc < numbers.length; doc++) {
            for (MonitorQuery alert : alerts) {
              assertEquals(
                  alert + " on " + world.pages(numbers, seed)[doc].get(TEXT.name()),
                  expected.matches(alert.getId(), doc) != null,
                  actual.matches(alert.getId(), doc) != null);
            }
            hits += actual.getMatchCount(doc);
          }
          assertEquals(Map.of(), expected.getErrors());
          spared += expected.getQueriesRun() - actual.getQueriesRun();
        }
      }
    }
    assertTrue(hits + " hits, " + spared + " runs spared", hits > 500 && spared > 2000);
  }

  /**
   * One document is searched in a {@code MemoryIndex}, and a batch in a segment that mixes both.
   */
  public void testTextWithoutGramsGivesTheSameHits() throws Exception {
    World world = new World(0);
    List<MonitorQuery> alerts = new ArrayList<>();
    for (int id = 0; id < 150; id++) {
      String text = RandomPicks.randomFrom(random(), world.texts);
      String end = text.substring(text.offsetByCodePoints(text.length(), -14));
      alerts.add(new MonitorQuery("" + id, world.sieveAlert(end)));
    }
    int hits = 0;
    try (Monitor all = new Monitor(ANALYZER, Presearcher.NO_FILTERING);
        Monitor some = new Monitor(ANALYZER, new SievePresearcher())) {
      all.register(alerts);
      some.register(alerts);
      for (int page = 0; page < world.texts.size(); page++) {
        int[] numbers = page % 3 == 2 ? new int[] {page, 0, 1} : new int[] {page};
        Document[] pages = world.pages(numbers, random().nextLong());
        var expected = all.match(pages, QueryMatch.SIMPLE_MATCHER);
        BODY.removeFrom(pages[0]);
        BODY.addTextTo(pages[0], pages[0].get(TEXT.name()));
        var actual = some.match(pages, QueryMatch.SIMPLE_MATCHER);
        assertEquals(Map.of(), actual.getErrors());
        for (int doc = 0; doc < pages.length; doc++) {
          assertEquals(Set.copyOf(expected.getMatches(doc)), Set.copyOf(actual.getMatches(doc)));
        }
        hits += actual.getMatchCount(0);
      }
    }
    assertTrue(hits + " hits", hits > 20);
  }

  public void testWordsThatStandApartAndPiecesOfAPatternRunNoAlert() throws IOException {
    try (Monitor monitor = new Monitor(ANALYZER, new SievePresearcher())) {
      monitor.register(
          new MonitorQuery("words", TEXT.match("Northwind Trading").phrase(0)),
          new MonitorQuery("pattern", BODY.approximate("Northwind Trading", 2)));
      Document apart = document("trading to Northwind and its many trading firms", "");
      assertEquals(0, monitor.match(apart, QueryMatch.SIMPLE_MATCHER).getQueriesRun());
      var found = monitor.debug(document("Norwind Trading", ""), QueryMatch.SIMPLE_MATCHER);
      assertEquals(2, found.matcher.getMatchCount(0));
    }
  }

  public void testAnAlertOnAFieldOfAnotherKindReportsItsError() throws IOException {
    try (Monitor monitor = new Monitor(ANALYZER, new SievePresearcher())) {
      monitor.register(new MonitorQuery("firm", BODY.contains("Northwind")));
      Document plain = new Document();
      plain.add(new TextField(BODY.name(), "Northwind", Field.Store.NO));
      Document cased = new Document();
      SieveField.builder(BODY.name()).caseSensitive().build().addTo(cased, "Northwind");
      for (Document wrong : List.of(plain, cased)) {
        assertEquals(1, monitor.match(wrong, QueryMatch.SIMPLE_MATCHER).getErrors().size());
      }
    }
  }

  public void testAWordAlertOnASieveFieldReportsItsError() throws IOException {
    try (Monitor monitor = new Monitor(ANALYZER, new SievePresearcher())) {
      WordField wrong = WordField.of(BODY.name());
      monitor.register(new MonitorQuery("firm", wrong.match("Northwind Trading").phrase(0)));
      var found = monitor.match(document("Northwind Trading", ""), QueryMatch.SIMPLE_MATCHER);
      assertEquals(1, found.getErrors().size());
    }
  }

  public void testALeanFieldIsFilteredByItsGrams() throws IOException {
    SieveField lean = SieveField.builder("line").lean().build();
    try (Monitor monitor = new Monitor(ANALYZER, new SievePresearcher())) {
      monitor.register(
          new MonitorQuery("hit", lean.approximate("Northwind Trading", 1)),
          new MonitorQuery("miss", lean.contains("Contoso Limited")));
      Document page = new Document();
      lean.addTo(page, "paid to Nortwind Trading");
      page.add(new StoredField(lean.name(), "paid to Nortwind Trading"));
      var found = monitor.match(page, QueryMatch.SIMPLE_MATCHER);
      assertEquals(1, found.getQueriesRun());
      assertEquals(Map.of(), found.getErrors());
      assertNotNull(found.matches("hit"));
    }
  }

  public void testAlertsThatAnotherPresearcherStoredAreAlwaysRun() throws IOException {
    MonitorConfiguration onDisk =
        new MonitorConfiguration()
            .setIndexPath(createTempDir(), MonitorQuerySerializer.fromParser(TEXT::match));
    try (Monitor monitor = new Monitor(ANALYZER, Presearcher.NO_FILTERING, onDisk)) {
      monitor.register(new MonitorQuery("firm", TEXT.match("Contoso"), "Contoso", Map.of()));
    }
    try (Monitor monitor = new Monitor(ANALYZER, new SievePresearcher(), onDisk)) {
      assertNotNull(
          monitor.match(document("Cnotoso", ""), QueryMatch.SIMPLE_MATCHER).matches("firm"));
    }
  }

  public void testItServesABatchAfterTheMonitorIsOpenedAgain() throws IOException {
    MonitorQuerySerializer serializer =
        MonitorQuerySerializer.fromParser(text -> TEXT.match(text).phrase(0));
    Path folder = createTempDir();
    Supplier<MonitorConfiguration> onDisk =
        () -> new MonitorConfiguration().setIndexPath(folder, serializer);
    try (Monitor monitor = new Monitor(ANALYZER, new SievePresearcher(), onDisk.get())) {
      List<MonitorQuery> alerts = new ArrayList<>();
      for (String firm : List.of("Northwind Trading", "Contoso Limited", "Fabrikam Works")) {
        alerts.add(new MonitorQuery(firm, TEXT.match(firm).phrase(0), firm, Map.of()));
      }
      monitor.register(alerts);
    }
    try (Monitor monitor = new Monitor(ANALYZER, new SievePresearcher(), onDisk.get())) {
      Document[] batch = {document("to north wind tradng", ""), document("Cnotoso Limited", "")};
      var found = monitor.match(batch, QueryMatch.SIMPLE_MATCHER);
      assertEquals(2, found.getQueriesRun());
      assertNotNull(found.matches("Northwind Trading", 0));
      assertNotNull(found.matches("Contoso Limited", 1));
    }
  }
}
