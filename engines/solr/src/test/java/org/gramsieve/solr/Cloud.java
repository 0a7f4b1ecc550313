package org.gramsieve.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;

/**
 * A SolrCloud on loopback, in a temporary folder, with the configset of config/solr. Its nodes load
 * the jar that the system property {@code plugin} names.
 */
final class Cloud {
  private static Cloud shared;

  private final Path home;
  private final MiniSolrCloudCluster cluster;
  private final List<JettySolrRunner> nodes;

  /** Starts the nodes, and removes them when this JVM ends. Port 0 picks free ones. */
  Cloud(int nodeCount, int port) throws Exception {
    home = Files.createTempDirectory("gramsieve-solr");
    Path lib = Files.createDirectory(home.resolve("lib"));
    Files.copy(Path.of(System.getProperty("plugin")), lib.resolve("gramsieve-solr.jar"));
    System.setProperty("zookeeper.4lw.commands.whitelist", "*");
    System.setProperty("zookeeper.forceSync", "no");
    String solrXml =
        MiniSolrCloudCluster.DEFAULT_CLOUD_SOLR_XML.replace(
            "<solr>", "<solr><str name=\"sharedLib\">" + lib + "</str>");
    cluster =
        new MiniSolrCloudCluster(
            nodeCount, home, solrXml, JettyConfig.builder().setPort(port).build());
    nodes = List.copyOf(cluster.getJettySolrRunners());
    Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
    cluster.uploadConfigSet(Checkout.path("config/solr/conf"), "gramsieve");
  }

  /** Returns the two-node cloud that all tests use, with both nodes running. */
  static synchronized Cloud shared() throws Exception {
    if (shared == null) {
      shared = new Cloud(2, 0);
    }
    shared.start();
    return shared;
  }

  Http node(int number) {
    return new Http("http://127.0.0.1:" + nodes.get(number).getLocalPort());
  }

  /** Uploads the shipped configset under a name, with one text replaced. */
  void uploadChanged(String configSet, String text, String replacement) throws IOException {
    uploadChanged(configSet, Map.of(text, replacement));
  }

  void uploadChanged(String configSet, Map<String, String> replacements) throws IOException {
    Path conf = Files.createTempDirectory(home, "conf");
    for (String file : List.of("schema.xml", "solrconfig.xml")) {
      String content = Checkout.read("config/solr/conf/" + file);
      for (Map.Entry<String, String> change : replacements.entrySet()) {
        content = content.replace(change.getKey(), change.getValue());
      }
      Files.writeString(conf.resolve(file), content);
    }
    cluster.uploadConfigSet(conf, configSet);
  }

  /** Adds a stored list to a configset, or replaces it. */
  void uploadList(String configSet, String name, String content) throws Exception {
    String path = "/configs/" + configSet + "/lists/" + name + ".txt";
    cluster.getZkClient().makePath(path, content.getBytes(UTF_8), false, true);
  }

  Http.Response tryCreate(String name, String configSet, int shards, int copies) {
    return node(0)
        .send(
            "GET",
            "/solr/admin/collections?action=CREATE&name=%s&collection.configName=%s&numShards=%d&replicationFactor=%d"
                .formatted(name, configSet, shards, copies),
            "application/json",
            "")
        .join();
  }

  Index create(String name, int shards, int copies) {
    tryCreate(name, "gramsieve", shards, copies).ok();
    awaitActive(name, shards, shards * copies);
    return new Index(node(0), name);
  }

  /** Creates a collection whose schema has these elements beside the shipped ones. */
  Index createWith(String name, String elements, int shards, int copies) throws IOException {
    return createChanged(name, Map.of("</schema>", elements + "</schema>"), shards, copies);
  }

  /** Creates a collection from the shipped configset, with these texts replaced. */
  Index createChanged(String name, Map<String, String> replacements, int shards, int copies)
      throws IOException {
    uploadChanged(name, replacements);
    tryCreate(name, name, shards, copies).ok();
    awaitActive(name, shards, shards * copies);
    return new Index(node(0), name);
  }

  void awaitActive(String collection, int shards, int replicas) {
    cluster.waitForActiveCollection(collection, 5, TimeUnit.MINUTES, shards, replicas);
  }

  void deleteCollections() throws Exception {
    cluster.deleteAllCollections();
  }

  void start() throws Exception {
    for (JettySolrRunner node : nodes) {
      if (!node.isRunning()) {
        cluster.startJettySolrRunner(node);
      }
    }
    cluster.waitForAllNodes(300);
  }

  void stop(int number) throws Exception {
    cluster.waitForJettyToStop(cluster.stopJettySolrRunner(nodes.get(number)));
  }

  private void remove() {
    try {
      cluster.shutdown();
      IOUtils.rm(home);
    } catch (Exception e) {
      throw new IllegalStateException("could not remove " + home, e);
    }
  }
}
