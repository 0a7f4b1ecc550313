package org.gramsieve.plugin;

import org.gramsieve.engines.Browser;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.ManualPage;
import org.gramsieve.engines.SearchPage;
import org.junit.BeforeClass;
import org.junit.Test;

public class ManualIT {
  private static Http node;

  @BeforeClass
  public static void addTheSamples() throws Exception {
    node = Cluster.shared().node(0);
    Demo.load(node);
  }

  @Test
  public void theDemosPageSearchesInABrowser() throws Exception {
    Browser.checkSearchPage(node, SearchPage.Dialect.JSON);
  }

  @Test
  public void theExamplesGiveTheAnswersShown() throws Exception {
    ManualPage.check("docs/opensearch.md", "localhost:9200", node);
    if (Engine.CURRENT == Engine.ELASTICSEARCH) {
      ManualPage.check("docs/elasticsearch.md", "localhost:9200", node);
    }
  }
}
