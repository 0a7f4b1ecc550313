package org.gramsieve.opensearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;

/** Runs one node with the plugin and the sample documents, on the port given, until it is ended. */
final class Demo {
  private Demo() {}

  public static void main(String[] args) throws Exception {
    int port = Integer.parseInt(args[0]);
    new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close(); // Fails if it is taken.
    Cluster cluster = new Cluster("-Xms1g -Xmx1g", port);
    cluster.start();
    load(cluster.node(0));
    System.out.println("Ready: " + cluster.node(0).base() + "/sample/_search. Ctrl-C stops it.");
    Thread.currentThread().join();
  }

  static void load(Http node) throws IOException {
    ObjectNode index = (ObjectNode) Http.json(Checkout.read("config/opensearch/mapping.json"));
    index.putObject("settings").put("number_of_replicas", 0);
    node.put("/sample", index).ok();
    JsonNode documents = Http.json(Checkout.read("config/sample-documents.json"));
    new Index(node, "sample").add(documents);
  }
}
