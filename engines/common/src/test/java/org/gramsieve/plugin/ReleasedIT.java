package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;

import java.util.function.BiFunction;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Released;
import org.junit.Test;

/** The running cluster takes the old folder in as a dangling index, which spares a node's start. */
public class ReleasedIT {
  @Test
  public void anIndexOfTheReleasedPluginOpensTakesDocumentsAndMerges() throws Exception {
    Cluster cluster = Cluster.shared();
    Http node = cluster.node(0);
    String uuid = cluster.addReleasedIndex();
    node.send("POST", "/_dangling/" + uuid + "?accept_data_loss=true", "application/json", "")
        .join()
        .ok();
    cluster.awaitHealth("released", "green", Cluster.SIZE);

    Index index = new Index(node, "released");
    BiFunction<String, String, String> ids =
        (field, options) -> index.ids("{'sieve': {'%s': %s}}".formatted(field, options));
    Released.check(ids, false);
    index.add(Released.NEW_DOCUMENT);
    Released.check(ids, true);
    for (String step : new String[] {"_forcemerge?max_num_segments=1", "_refresh"}) {
      node.send("POST", "/released/" + step, "application/json", "").join().ok();
    }
    assertEquals(
        1, node.get("/released/_stats/segments").at("/_all/primaries/segments/count").asInt());
    Released.check(ids, true);

    assertEquals("1", ids.apply("title", "{'match': 'anual reprot'}"));
    assertEquals(
        Http.json("{'body': ['then <em>the road</em>.']}"),
        index.highlight(
            "{'bool': {'must': {'match': {'body': 'the road'}}, 'filter': {'term': {'id': '2'}}}}",
            "'fields': {'body': {}}"));
    node.put(
            "/released/_mapping", "{'properties': {'body': {'type': 'sieve', 'ignore_above': 99}}}")
        .ok();
  }
}
