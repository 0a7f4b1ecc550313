package org.gramsieve.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Released;

/**
 * Real nodes on loopback, in a temporary folder, with the built zip installed. The system
 * properties {@code server} and {@code plugin} name the unpacked distribution and the zip. Only the
 * first node may manage the cluster, so it works on without the others.
 */
final class Cluster {
  private static final boolean AS_ROOT = System.getProperty("user.name").equals("root");
  private static final String NOBODY = "65534";
  private static final String STRANGER = "stranger";
  private static final String ALLOCATION =
      "{'persistent': {'cluster.routing': {'rebalance.enable': %s, 'allocation.enable': %s}}}";
  private static final Engine ENGINE = Engine.CURRENT;

  /** A node of a test lives for a minute, so it should start fast and compile little. */
  private static final String FOR_TESTS =
      "-Xms512m -Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -ea:org.gramsieve...";

  /** The system property {@code nodes} can be 1, for a quick run of a few tests. */
  static final int SIZE = Integer.getInteger("nodes", 2);

  private static Cluster shared;

  /** Below the ports that outgoing connections take, so that one stays free over a restart. */
  private static int nextPort = 20_000 + (int) (ProcessHandle.current().pid() % 1_000) * 10;

  private final Path home;
  private final boolean forTests;
  private final int size;
  private final int[] httpPorts;
  private final int[] transportPorts;
  private final Process[] nodes;

  /** Installs the nodes, and removes them when this JVM ends. */
  Cluster(boolean forTests, int... httpPorts) throws Exception {
    if (ENGINE.needsIsolation()) {
      throw new IOException("start Java with engines/elasticsearch/isolated/bin/java");
    }
    this.home = Files.createTempDirectory("gramsieve-" + ENGINE.program());
    this.forTests = forTests;
    this.size = httpPorts.length;
    this.httpPorts = Arrays.copyOf(httpPorts, size + 1); // The last is the stranger's.
    this.httpPorts[size] = freePort();
    this.transportPorts = new int[size + 1];
    this.nodes = new Process[size + 1];
    for (int i = 0; i < nodes.length; i++) {
      transportPorts[i] = freePort();
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
    install();
  }

  /** Returns the two-node cluster that all tests use, with both nodes running. */
  static synchronized Cluster shared() throws Exception {
    if (shared == null) {
      shared =
          SIZE == 1 ? new Cluster(true, freePort()) : new Cluster(true, freePort(), freePort());
    }
    shared.start();
    return shared;
  }

  private static synchronized int freePort() throws IOException {
    while (true) {
      try (ServerSocket free = new ServerSocket(nextPort++, 1, InetAddress.getLoopbackAddress())) {
        return free.getLocalPort();
      } catch (BindException taken) {
        // Tries the next.
      }
    }
  }

  Http node(int number) {
    return new Http("http://127.0.0.1:" + httpPorts[number]);
  }

  private void install() throws Exception {
    run("cp", "-R", System.getProperty("server") + "/.", home.toString());
    run("chmod", "-R", "u+x", "bin");
    try (Stream<Path> modules = Files.list(home.resolve("modules"))) {
      for (Path module :
          modules.filter(m -> !ENGINE.keepsModule(m.getFileName().toString())).toList()) {
        run("rm", "-r", module.toString());
      }
    }
    describePercolator();
    if (forTests) { // The collector that the file chooses would clash with ours.
      Path options = home.resolve("config/jvm.options");
      Files.writeString(options, Files.readString(options).replaceAll("(?m)^.*(G1|-Xlog).*$", ""));
    }
    run("mkdir", "-p", "logs", "plugins", "tmp");
    String zip = Path.of(System.getProperty("plugin")).toUri().toString();
    run("bin/" + ENGINE.program() + "-plugin", "install", "--batch", zip);
    if (forTests) {
      StandIns.install(home.resolve("plugins"));
    }
    // Otherwise the nodes race to create it.
    run("bin/" + ENGINE.program() + "-keystore", "create");
    run(
        "sh",
        "-c",
        "all=$(ls) && mkdir $0 && cp -al $all $0 && rm -r $0/plugins/gramsieve",
        STRANGER);
    if (AS_ROOT) {
      run("chown", "-R", NOBODY + ":" + NOBODY, ".");
    }
  }

  /**
   * The test distribution of OpenSearch 2 lacks this module, and the build fetches only its jar.
   */
  private void describePercolator() throws IOException {
    Path module = home.resolve("modules/percolator");
    if (Files.exists(module) && !Files.exists(module.resolve("plugin-descriptor.properties"))) {
      StandIns.describe(module, "org.opensearch.percolator.PercolatorPlugin");
    }
  }

  private ProcessBuilder command(List<String> words) {
    ProcessBuilder command =
        new ProcessBuilder(words).directory(home.toFile()).redirectErrorStream(true);
    command.environment().put(ENGINE.prefix + "_JAVA_HOME", System.getProperty("java.home"));
    command.environment().put(ENGINE.prefix + "_TMPDIR", home.resolve("tmp").toString());
    command.environment().put(ENGINE.prefix + "_PATH_CONF", home.resolve("config").toString());
    command.environment().putAll(ENGINE.environment);
    // This is for the tools and launchers, and a node's own options replace it.
    command.environment().put("CLI_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    command.environment().put("OPENSEARCH_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    return command;
  }

  private void run(String... words) throws IOException, InterruptedException {
    Process process = command(List.of(words)).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", words) + " failed:\n" + output);
    }
  }

  /** Starts the nodes that are not running, and waits for their shards. */
  void start() throws Exception {
    for (int i = 0; i < size; i++) {
      if (nodes[i] == null) {
        nodes[i] = launch(i);
      }
    }
    awaitShards();
  }

  /** Waits for every copy of every shard. A lone node has no room for replicas. */
  void awaitShards() throws Exception {
    awaitHealth("", size > 1 ? "green" : "yellow", nodes[size] == null ? size : size + 1);
  }

  /**
   * Starts one more node, which lacks the plugin, and returns its number. Until {@link
   * #stopStranger}, no shard moves, and new indexes must name their node.
   */
  int startStranger() throws Exception {
    node(0).put("/_cluster/settings", ALLOCATION.formatted("'none'", "'new_primaries'")).ok();
    nodes[size] = launch(size);
    awaitShards();
    return size;
  }

  void stopStranger() throws Exception {
    kill(nodes[size]);
    nodes[size] = null;
    node(0).put("/_cluster/settings", ALLOCATION.formatted(null, null)).ok();
    awaitShards();
  }

  private Process launch(int number) throws IOException {
    List<String> words = new ArrayList<>();
    if (AS_ROOT) { // Both servers refuse to run as root.
      words.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
    }
    words.addAll(
        List.of(
            "bin/" + ENGINE.program(),
            "-Ecluster.name=" + home.getFileName(),
            "-Enode.name=node" + number,
            "-Enode.roles=" + (number == 0 ? ENGINE.manager + ",data,ingest" : "data"),
            "-Epath.data=data" + number,
            "-Epath.logs=logs/node" + number,
            "-Enetwork.host=127.0.0.1",
            "-Ehttp.port=" + httpPorts[number],
            "-Etransport.port=" + transportPorts[number],
            "-Ediscovery.seed_hosts=127.0.0.1:" + transportPorts[0],
            "-Ecluster.initial_" + ENGINE.manager + "_nodes=node0",
            "-Ecluster.routing.allocation.disk.threshold_enabled=false",
            "-Ecluster.routing.allocation.node_concurrent_recoveries=16",
            "-Eaction.auto_create_index=false",
            "-Eaction.destructive_requires_name=false"));
    ENGINE.settings.forEach(setting -> words.add("-E" + setting));
    ProcessBuilder node = command(words).redirectOutput(log(number).toFile());
    if (number == size) {
      node.directory(home.resolve(STRANGER).toFile());
      node.environment()
          .put(ENGINE.prefix + "_PATH_CONF", home.resolve(STRANGER + "/config").toString());
    }
    String options = (forTests ? FOR_TESTS : "-Xms2g -Xmx2g") + " -XX:-AlwaysPreTouch";
    node.environment().put(ENGINE.prefix + "_JAVA_OPTS", options);
    return node.start();
  }

  /** Puts the folder of an index that the released plugin wrote among a node's, and names it. */
  String addReleasedIndex() throws Exception {
    // Elasticsearch has no folder for each node.
    Path data = home.resolve(ENGINE == Engine.OPENSEARCH ? "data0/nodes/0" : "data0");
    Path unpacked = Files.createDirectory(home.resolve("released"));
    String uuid = Released.unpack(ENGINE.program(), unpacked);
    Path indices = Files.createDirectories(data.resolve("indices"));
    if (AS_ROOT) {
      run("chown", "-R", NOBODY + ":" + NOBODY, unpacked.toString());
      run("chown", NOBODY + ":" + NOBODY, indices.toString());
    }
    Files.move(unpacked.resolve(uuid), indices.resolve(uuid));
    return uuid;
  }

  private Path log(int number) {
    return home.resolve("node" + number + ".out");
  }

  /** Returns what a node has logged since it last started. */
  String logged(int number) throws IOException {
    return Files.readString(log(number));
  }

  /** Waits for the status of one index, or of all if its name is empty. */
  void awaitHealth(String index, String status, int nodeCount) throws Exception {
    String health =
        "/_cluster/health%s?timeout=1s&wait_for_no_relocating_shards=true&wait_for_no_initializing_shards=true&wait_for_status=%s&wait_for_nodes=%d"
            .formatted(index.isEmpty() ? "" : "/" + index, status, nodeCount);
    Http.await("the cluster is " + status, () -> answers(health));
  }

  private boolean answers(String path) throws IOException {
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] == null) {
        continue;
      }
      if (!nodes[i].isAlive()) {
        throw new IOException("node " + i + " ended:\n" + logged(i));
      }
      try {
        if (node(i).send("GET", path, "application/json", "").join().status() != 200) {
          return false;
        }
      } catch (CompletionException notListeningYet) {
        return false;
      }
    }
    return true;
  }

  void stop(int number) throws InterruptedException {
    Process node = nodes[number];
    if (node != null) {
      node.destroy();
      if (!node.waitFor(1, TimeUnit.MINUTES)) {
        kill(node);
      }
      nodes[number] = null;
    }
  }

  /** Elasticsearch's server is a child of the process that its script starts. */
  private static void kill(Process node) throws InterruptedException {
    List<ProcessHandle> children = node.descendants().toList();
    children.forEach(ProcessHandle::destroyForcibly);
    children.forEach(child -> child.onExit().join());
    node.destroyForcibly().waitFor();
  }

  private void remove() {
    try {
      for (Process node : nodes) {
        if (node != null) {
          kill(node);
        }
      }
      run("rm", "-rf", home.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
