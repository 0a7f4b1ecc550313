package org.gramsieve.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;

/** Opens the demo's page in Chromium. */
public final class Browser {
  private Browser() {}

  /** Checks the page on an engine that has the sample shop. It is skipped without Chromium. */
  public static void checkSearchPage(Http engine, SearchPage.Dialect dialect) throws Exception {
    assumeTrue(
        "chromium is not on the PATH",
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "chromium"))));
    HttpServer server = SearchPage.serve(0, engine, dialect);
    try {
      String page =
          open(
              "http://127.0.0.1:"
                  + server.getAddress().getPort()
                  + "/?q=stronk+mug&category=Kitchen");
      for (String part :
          List.of(
              "1 product.",
              "<mark>Mug</mark> printed \"&lt;b&gt;bold&lt;/b&gt; &amp; <mark>strong</mark>\"",
              "aria-pressed=\"true\">Kitchen<small>1</small>",
              ">strong mug</button>",
              "search_box")) {
        assertTrue(part + " is not in " + page, page.contains(part));
      }
      assertFalse(page, page.contains("<b>"));
    } finally {
      server.stop(0);
    }
  }

  /** Returns the document once its scripts have run. The browser can resolve no name. */
  private static String open(String url) throws Exception {
    Path profile = Files.createTempDirectory("gramsieve-browser");
    List<String> words =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + profile,
                "--virtual-time-budget=10000",
                "--dump-dom",
                url));
    if (System.getProperty("user.name").equals("root")) {
      words.add("--no-sandbox"); // It does not start as root otherwise.
    }
    try {
      Process browser = new ProcessBuilder(words).redirectError(Redirect.DISCARD).start();
      String page = new String(browser.getInputStream().readAllBytes(), UTF_8);
      assertEquals(page, 0, browser.waitFor());
      return page;
    } finally {
      IOUtils.rm(profile);
    }
  }
}
