package org.gramsieve.plugin;

/**
 * Runs a node with the plugin and one without for {@code bench/run plugin-cost}, until its input
 * ends.
 */
final class SideBySide {
  private SideBySide() {}

  public static void main(String[] args) throws Exception {
    Cluster cluster = new Cluster(false, Integer.parseInt(args[0]));
    cluster.start();
    int stranger = cluster.startStranger();
    System.out.println("Ready: " + cluster.node(0).base() + " " + cluster.node(stranger).base());
    System.in.readAllBytes();
    System.exit(0);
  }
}
