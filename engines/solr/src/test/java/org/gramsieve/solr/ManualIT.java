package org.gramsieve.solr;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.ManualPage;
import org.junit.Test;

public class ManualIT {
  @Test
  public void theExamplesGiveTheAnswersShown() throws Exception {
    Cloud cloud = Cloud.shared();
    Demo.load(cloud);
    ManualPage.check("docs/solr.md", "localhost:8983", cloud.node(0));
  }

  @Test
  public void theConfigurationShownStandsInTheConfigset() throws Exception {
    String configSet =
        Checkout.read("config/solr/conf/schema.xml")
            + Checkout.read("config/solr/conf/solrconfig.xml");
    List<String> lines =
        Pattern.compile("```xml\n([^`]*)```")
            .matcher(Checkout.read("docs/solr.md"))
            .results()
            .flatMap(block -> block.group(1).lines())
            .toList();
    assertTrue(lines.size() > 3);
    lines.forEach(line -> assertTrue(line, configSet.contains(line.strip())));
  }

  @Test
  public void solrHasThePluginFromTheBuiltJarAlone() {
    for (String name : List.of("org.gramsieve.SieveField", "org.gramsieve.solr.SieveFieldType")) {
      assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
    }
  }
}
