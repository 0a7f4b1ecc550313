package org.gramsieve.plugin;

import java.io.IOException;
import java.net.NetworkInterface;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What differs in running the two servers. The system property {@code engine} names the one. */
enum Engine {
  OPENSEARCH("OPENSEARCH", "cluster_manager", List.of(), Map.of()),

  /** Its module apm cannot be removed. These keep it from looking for a metadata service. */
  ELASTICSEARCH(
      "ES",
      "master",
      List.of(
          "xpack.security.enabled=false",
          "telemetry.tracing.enabled=false",
          "telemetry.metrics.enabled=false"),
      Map.of("ELASTIC_APM_ENABLED", "false", "ELASTIC_APM_CLOUD_PROVIDER", "NONE"));

  static final Engine CURRENT = valueOf(System.getProperty("engine").toUpperCase(Locale.ROOT));
  static final String VERSION = System.getProperty("engine.version");

  /** How the names of its environment variables start. */
  final String prefix;

  /** What it calls the node that manages the cluster. */
  final String manager;

  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> settings;

  @SuppressWarnings("ImmutableEnumChecker")
  final Map<String, String> environment;

  Engine(String prefix, String manager, List<String> settings, Map<String, String> environment) {
    this.prefix = prefix;
    this.manager = manager;
    this.settings = settings;
    this.environment = environment;
  }

  String program() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** One of OpenSearch's modules downloads a database, and the tests need only these. */
  boolean keepsModule(String name) {
    return this == ELASTICSEARCH || name.equals("transport-netty4") || name.equals("percolator");
  }

  /** Says whether the server must not be started here, since it could reach another machine. */
  boolean needsIsolation() throws IOException {
    for (NetworkInterface one : NetworkInterface.networkInterfaces().toList()) {
      if (this == ELASTICSEARCH && one.isUp() && !one.isLoopback()) {
        return true;
      }
    }
    return false;
  }
}
