package org.gramsieve.engines;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;

/** Talks JSON to a server. */
public record Http(String base) {
  /** Also reads single quotes, which keeps JSON in Java strings legible. */
  public static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** What a server answered. */
  public record Response(int status, String text) {
    /** Returns the body, which must be that of a success. */
    public JsonNode ok() {
      if (status / 100 != 2) {
        throw new AssertionError(toString());
      }
      return json(text);
    }

    /** Asserts the status, and that the body names the cause. */
    public void assertFails(int expected, String cause) {
      if (status != expected || !text.contains(cause)) {
        throw new AssertionError("expected " + expected + " with <" + cause + "> but got " + this);
      }
    }
  }

  public static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the strings of an array, or none for a missing node. */
  public static List<String> strings(JsonNode array) {
    List<String> strings = new ArrayList<>();
    array.forEach(item -> strings.add(item.asText()));
    return strings;
  }

  /** Waits until the condition holds, and fails if it does not for minutes. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      if (Instant.now().isAfter(deadline)) {
        throw new AssertionError("gave up waiting until " + what);
      }
      Thread.sleep(100);
    }
  }

  public JsonNode get(String path) {
    return send("GET", path, "application/json", "").join().ok();
  }

  public Response post(String path, Object json) {
    return send("POST", path, "application/json", json(json.toString()).toString()).join();
  }

  public Response put(String path, Object json) {
    return send("PUT", path, "application/json", json(json.toString()).toString()).join();
  }

  public CompletableFuture<Response> send(String method, String path, String type, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(PATIENCE)
            .header("Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofString(body, UTF_8))
            .build();
    return CLIENT
        .sendAsync(request, HttpResponse.BodyHandlers.ofString(UTF_8))
        .thenApply(response -> new Response(response.statusCode(), response.body()));
  }
}
