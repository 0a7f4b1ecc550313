package org.gramsieve.plugin;

import com.fasterxml.jackson.databind.JsonNode;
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

/** Runs one node with the plugin and the sample documents, on the port given, until it is ended. */
final class Demo {
  private Demo() {}

  /** A second argument is the socket file through which an isolated demo is reached. */
  public static void main(String[] args) throws Exception {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0]));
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
    System.out.println("Ready: " + cluster.node(0).base() + "/sample/_search. Ctrl-C stops it.");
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
    ObjectNode index = (ObjectNode) Http.json(Checkout.read("config/opensearch/mapping.json"));
    index.putObject("settings").put("number_of_replicas", 0);
    node.put("/sample", index).ok();
    JsonNode documents = Http.json(Checkout.read("config/sample-documents.json"));
    new Index(node, "sample").add(documents);
  }
}
