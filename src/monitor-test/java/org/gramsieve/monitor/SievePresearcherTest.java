package org.gramsieve.monitor;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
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
import org.gramsieve.search.words.RandomWords;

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

  private static Query alert(Random random, RandomWords words, List<String> texts, int depth) {
    String text = texts.get(random.nextInt(texts.size()));
    String part = text.substring(0, text.offsetByCodePoints(0, 14));
    Supplier<Query> child = () -> alert(random, words, texts, depth + 1);
    return switch (random.nextInt(depth < 2 ? 15 : 12)) {
      case 0 -> BODY.contains(part);
      case 1 -> BODY.approximate(words.mistyped(part), 1 + random.nextInt(2));
      case 2 -> BODY.keywords(List.of(part, words.fresh(9))).maxEdits(1);
      case 3 -> new TermQuery(new Term(TEXT.name(), words.word()));
      case 4 ->
          random.nextBoolean()
              ? new MatchAllDocsQuery()
              : new PrefixQuery(new Term(TEXT.name(), words.fresh(1)));
      case 5 -> words.query(List.of(TEXT, TITLE), text);
      case 6 -> random.nextBoolean() ? TEXT.searchBox(part) : TEXT.match(part).infix();
      case 12 -> new DisjunctionMaxQuery(List.of(child.get(), child.get()), 0);
      case 13, 14 -> {
        BooleanQuery.Builder tree = new BooleanQuery.Builder();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
          tree.add(child.get(), RandomPicks.randomFrom(random, Occur.values()));
        }
        yield tree.build();
      }
      default -> words.query(List.of(TEXT), text);
    };
  }

  public void testItGivesTheHitsOfNoFiltering() throws IOException {
    int hits = 0;
    int spared = 0;
    for (int round = 0; round < 4; round++) {
      RandomWords words = new RandomWords(random(), 200);
      List<String> texts =
          Stream.generate(() -> words.text(8) + " " + words.fresh(14)).limit(25).toList();
      List<MonitorQuery> alerts =
          IntStream.range(0, 120)
              .mapToObj(id -> new MonitorQuery("" + id, alert(random(), words, texts, 0)))
              .toList();
      try (Monitor all = new Monitor(ANALYZER, Presearcher.NO_FILTERING);
          Monitor some = new Monitor(ANALYZER, new SievePresearcher())) {
        all.register(alerts);
        some.register(alerts);
        for (String text : texts) {
          String title = words.text(2);
          var expected = all.match(document(text, title), QueryMatch.SIMPLE_MATCHER);
          var actual = some.match(document(text, title), QueryMatch.SIMPLE_MATCHER);
          for (MonitorQuery alert : alerts) {
            assertEquals(
                alert + " on " + text + " / " + title,
                expected.matches(alert.getId()) != null,
                actual.matches(alert.getId()) != null);
          }
          assertEquals(Map.of(), expected.getErrors());
          hits += actual.getMatchCount();
          spared += expected.getQueriesRun() - actual.getQueriesRun();
        }
      }
    }
    assertTrue(hits + " hits, " + spared + " runs spared", hits > 500 && spared > 500);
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
