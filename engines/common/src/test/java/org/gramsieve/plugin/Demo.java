package org.gramsieve.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.SearchPage;
import org.gramsieve.engines.SearchPage.Dialect;

/**
 * Runs one node with the plugin and the sample documents on the port given, and the search page on
 * the next, until it is ended.
 */
final class Demo {
  private Demo() {}

  /** A second argument is the socket file through which an isolated demo is reached. */
  public static void main(String[] args) throws Exception {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0]));
    if (args.length == 1) {
      SearchPage.serve(
          address.getPort() + 1, new Http("http://127.0.0.1:" + args[0]), Dialect.JSON);
    }
    if (args.length == 1 && Engine.CURRENT == Engine.ELASTICSEARCH) {
      System.exit(runIsolated(address));
    }
    ServerSocketChannel.open().bind(address).close(); // Fails if the port is taken.
    Cluster cluster = new Cluster(false, address.getPort());
    cluster.start();
    load(cluster.node(0));
    if (args.length > 1) {
      Relay.start(
          ServerSocketChannel.open(StandardProtocolFamily.UNIX)
              .bind(UnixDomainSocketAddress.of(args[1])),
          address);
    }
    System.out.println(
        SearchPage.ready(cluster.node(0).base() + "/sample/_search", address.getPort() + 1));
    Thread.currentThread().join();
  }

  /** Runs the demo again where it cannot call out, and passes this side's port on to it. */
  private static int runIsolated(InetSocketAddress address) throws Exception {
    Path socket = Files.createTempDirectory("gramsieve-demo").resolve("http");
    socket.getParent().toFile().deleteOnExit();
    socket.toFile().deleteOnExit();
    Relay.start(ServerSocketChannel.open().bind(address), UnixDomainSocketAddress.of(socket));
    List<String> words = new ArrayList<>();
    words.add(Checkout.path("engines/elasticsearch/isolated/bin/java").toString());
    for (String property : List.of("checkout", "plugin", "server", "engine", "engine.version")) {
      words.add("-D" + property + "=" + System.getProperty(property));
    }
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Demo.class.getName()));
    words.addAll(List.of(String.valueOf(address.getPort()), socket.toString()));
    Process inner = new ProcessBuilder(words).inheritIO().start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  inner.destroy();
                  inner.onExit().join();
                }));
    return inner.waitFor();
  }

  static void load(Http node) throws IOException {
    load(node, "sample", "mapping.json", "sample-documents.json");
    load(node, "shop", "shop.json", "sample-shop.json");
  }

  private static void load(Http node, String name, String mapping, String documents)
      throws IOException {
    ObjectNode index = (ObjectNode) Http.json(Checkout.read("config/opensearch/" + mapping));
    index.putObject("settings").put("number_of_replicas", 0);
    node.put("/" + name, index).ok();
    new Index(node, name).add(Checkout.read("config/" + documents));
  }
}
