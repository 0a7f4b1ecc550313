package org.gramsieve.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs the examples of a page of the manual. */
public final class ManualPage {
  /** A block of curl commands, and the block after it that shows a part of the answer. */
  private static final Pattern EXAMPLE =
      Pattern.compile("```sh\n(curl [^`]*)```\n(?:\n```json\n([^`]*)```)?");

  private ManualPage() {}

  /**
   * Runs each curl command from the checkout's root, and checks the answers that the page shows.
   *
   * @param address the address of the server as the page has it
   */
  public static void check(String page, String address, Http server) throws Exception {
    List<MatchResult> examples = EXAMPLE.matcher(Checkout.read(page)).results().toList();
    assertTrue("too few examples in " + page, examples.size() > 2);
    for (MatchResult example : examples) {
      String script = example.group(1).replace(address, server.base());
      ProcessBuilder shell =
          new ProcessBuilder("sh", "-ec", script.replace("curl ", "curl -sS --fail-with-body "));
      shell.environment().put("no_proxy", "*");
      Process curl = shell.directory(Checkout.path("").toFile()).redirectErrorStream(true).start();
      String answer = new String(curl.getInputStream().readAllBytes(), UTF_8);
      assertEquals(script + answer, 0, curl.waitFor());
      if (example.group(2) != null) {
        assertTrue(script + answer, holds(Http.json(answer), Http.json(example.group(2))));
      }
    }
  }

  /** Says whether the part is the whole with some keys of its objects left out. */
  private static boolean holds(JsonNode whole, JsonNode part) {
    if (part.isValueNode()) {
      return part.equals(whole);
    }
    boolean holds = part.isObject() ? whole.isObject() : whole.size() == part.size();
    for (Iterator<String> keys = part.fieldNames(); keys.hasNext(); ) {
      String key = keys.next();
      holds &= holds(whole.path(key), part.get(key));
    }
    for (int i = 0; part.isArray() && i < part.size(); i++) {
      holds &= holds(whole.path(i), part.get(i));
    }
    return holds;
  }
}
