package org.gramsieve.solr;

import java.io.IOException;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.SearchPage;

/**
 * Runs one node with the plugin and the sample documents on the port given, and the search page on
 * the next, until it is ended.
 */
final class Demo {
  private static Index shop;

  private Demo() {}

  public static void main(String[] args) throws Exception {
    int port = Integer.parseInt(args[0]);
    SearchPage.serve(port + 1, new Http("http://127.0.0.1:" + port), SearchPage.Dialect.SOLR);
    Cloud cloud = new Cloud(1, port);
    load(cloud);
    System.out.println(SearchPage.ready(cloud.node(0).base() + "/solr/sample/select", port + 1));
    Thread.currentThread().join();
  }

  /** Returns the collection that the page searches, which several tests share. */
  static Index shop(Cloud cloud) throws IOException {
    if (shop == null) {
      shop = cloud.create("shop", 1, 1).add(Checkout.read("config/sample-shop.json"));
    }
    return shop;
  }

  static void load(Cloud cloud) throws IOException {
    cloud.create("sample", 1, 1).add(Checkout.read("config/sample-documents.json"));
    shop(cloud);
  }
}
