package org.gramsieve.plugin;

import org.gramsieve.engines.Http;
import org.gramsieve.engines.ManualPage;
import org.junit.Test;

public class ManualIT {
  @Test
  public void theExamplesGiveTheAnswersShown() throws Exception {
    Http node = Cluster.shared().node(0);
    Demo.load(node);
    ManualPage.check("docs/opensearch.md", "localhost:9200", node);
    if (Engine.CURRENT == Engine.ELASTICSEARCH) {
      ManualPage.check("docs/elasticsearch.md", "localhost:9200", node);
    }
  }
}
