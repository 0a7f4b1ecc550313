package org.gramsieve.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.search.words.RandomWords;

public class AnyOrderAlignmentTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  private static String format(KeywordsQuery query, String text) {
    Occurrence found = query.find(text).get(0);
    return found.alignment().format(found.pattern(), text);
  }

  public void testOnlyTyposAndMissingWordsAreEdits() {
    KeywordsQuery people =
        BODY.keywords(List.of("VELLACOURT, Oskar Henrik", "上海酒店")).anyOrder().maxEdits(1);
    assertEquals("Oskar Henrik Vellacourt", format(people, "to Oskar Henrik Vellacourt."));
    assertEquals("Os[-k-]{+c+}ar - Henrik Vellacourt", format(people, "Oscar - Henrik Vellacourt"));
    assertEquals("Oskar Vellacourt[-Henrik-]", format(people.missingWords(1), "Oskar Vellacourt"));
    assertEquals("上海酒店", format(people, "在上海酒店"));
  }

  public void testTheStepsCoverTheTextAndCostTheDistance() {
    int seen = 0;
    for (int round = 0; round < 300; round++) {
      RandomWords words = new RandomWords(random(), 8);
      KeywordsQuery query =
          BODY.keywords(List.of(words.word() + ", " + words.text(3), words.word() + " ½"))
              .anyOrder()
              .maxEdits(2)
              .metric(RandomPicks.randomFrom(random(), Metric.values()))
              .missingWords(random().nextInt(3));
      String text = words.text(12) + " ½ " + words.text(12);
      for (Occurrence found : query.find(text)) {
        int at = found.start();
        double cost = 0;
        for (Alignment.Step step : found.alignment().steps()) {
          assertEquals(query + " on " + text, at, step.textStart());
          at = step.textEnd();
          cost += step.cost();
        }
        assertEquals(found.end(), at);
        assertEquals(query + " on " + text, found.distance(), cost, 1e-6);
        seen++;
      }
    }
    assertTrue(seen > 100);
  }
}
