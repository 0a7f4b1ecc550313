package org.gramsieve.engines;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;

/**
 * Serves the demo's page on loopback. A browser lets a page call only the port that it came from,
 * so this also passes its searches on to the engine.
 */
public final class SearchPage {
  /**
   * How an engine is asked: the script that writes its requests, and the one path that they take.
   */
  public enum Dialect {
    JSON("json.js", "/shop/_search"),
    SOLR("solr.js", "/solr/shop/select");

    private final String script;
    private final String path;

    Dialect(String script, String path) {
      this.script = script;
      this.path = path;
    }
  }

  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  private SearchPage() {}

  /** Starts to serve. Port 0 picks a free one. */
  public static HttpServer serve(int port, Http engine, Dialect dialect) throws IOException {
    Map<String, String> files =
        Map.of(
            "/",
            "index.html",
            "/page.css",
            "page.css",
            "/page.js",
            "page.js",
            "/engine.js",
            dialect.script);
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          String file = files.get(path);
          if (file != null) {
            String type = TYPES.get(file.substring(file.indexOf('.') + 1));
            answer(
                exchange,
                type,
                new Http.Response(200, Checkout.read("engines/testing/page/" + file)));
          } else if (path.equals(dialect.path)) {
            answer(exchange, "application/json", search(exchange, engine, path));
          } else {
            answer(exchange, "text/plain", new Http.Response(404, "The page is at /."));
          }
        });
    server.setExecutor(Executors.newCachedThreadPool()); // No keystroke waits for an earlier one.
    server.start();
    return server;
  }

  /** Returns what a demo prints once it can be used. */
  public static String ready(String searchUrl, int pagePort) {
    return "Ready: %s, and a search box at http://127.0.0.1:%d/. Ctrl-C stops it."
        .formatted(searchUrl, pagePort);
  }

  private static Http.Response search(HttpExchange exchange, Http engine, String path)
      throws IOException {
    String type =
        Objects.toString(exchange.getRequestHeaders().getFirst("Content-Type"), "text/plain");
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    try {
      return engine.send("POST", path, type, body).join();
    } catch (CompletionException e) {
      return new Http.Response(
          502, "no server answers at " + engine.base() + "; wait for \"Ready\"");
    }
  }

  private static void answer(HttpExchange exchange, String type, Http.Response response)
      throws IOException {
    try (exchange) {
      byte[] body = response.text().getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", type + "; charset=UTF-8");
      exchange
          .getResponseHeaders()
          .set("Content-Security-Policy", "default-src 'self'; img-src data:");
      exchange.sendResponseHeaders(response.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
