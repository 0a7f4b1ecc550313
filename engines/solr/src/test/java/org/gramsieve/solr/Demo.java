package org.gramsieve.solr;

import java.io.IOException;
import org.gramsieve.engines.Checkout;

/** Runs one node with the plugin and the sample documents, on the port given, until it is ended. */
final class Demo {
  private Demo() {}

  public static void main(String[] args) throws Exception {
    Cloud cloud = new Cloud(1, Integer.parseInt(args[0]));
    load(cloud);
    System.out.println("Ready: " + cloud.node(0).base() + "/solr/sample/select. Ctrl-C stops it.");
    Thread.currentThread().join();
  }

  static void load(Cloud cloud) throws IOException {
    cloud.create("sample", 1, 1).add(Checkout.read("config/sample-documents.json"));
  }
}
