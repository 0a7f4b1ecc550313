package org.gramsieve.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times searches that do not use the plugin, on a node that has it and on one that lacks it. */
@Command(
    name = "bench/run plugin-cost",
    description = {
      "Times ordinary searches in OpenSearch with and without the plugin. It builds the plugin as",
      "engines/demo does, and starts and stops two nodes. Run it from the root."
    })
final class PluginCostBench implements Callable<Integer> {
  private static final String READY = "Ready: ";
  private static final int DOCUMENTS = 2_000;
  private static final int WORDS = 500;
  private static final int QUERIES = 20;

  /** A request in which {@code WORD} stands for a word, on an index with this many more fields. */
  private record Search(String name, int fields, String request) {}

  private static final String SLASH =
      "{'query': {'query_string': {'query': 'body:WORD OR body:/w1./'}}}";

  /** The indexes are small, so that the work that the plugin adds to each request stands out. */
  private static final List<Search> SEARCHES =
      List.of(
          new Search("term", 0, "{'query': {'term': {'body': 'WORD'}}}"),
          new Search(
              "match, highlighted",
              0,
              "{'query': {'match': {'body': 'WORD'}}, 'highlight': {'fields': {'body': {}}}}"),
          new Search(
              "bool of 500 terms",
              0,
              IntStream.range(0, 500)
                  .mapToObj(i -> "{'term': {'body': 'x" + i + "'}}")
                  .collect(
                      joining(
                          ", ",
                          "{'query': {'bool': {'should': [",
                          ", {'term': {'body': 'WORD'}}]}}}"))),
          new Search("query_string with a /regexp/", 0, SLASH),
          new Search("the same, 5,000 fields mapped", 5_000, SLASH));

  @Option(names = "--engine", description = "opensearch or opensearch3.")
  private String engine = "opensearch";

  @Option(names = "--port", description = "The port of the first node.")
  private int port = 9250;

  @Option(names = "--seconds", description = "Time for each cell, and again to warm it up.")
  private double seconds = 2;

  /** An index of two shards on one node, which also gets the requests for it. */
  private record Place(Server server, String node, String index, String unusedType) {
    String path(int fields, String rest) {
      return "/" + index + "-" + fields + rest;
    }
  }

  public static void main(String[] args) {
    Launcher.run(new PluginCostBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!engine.startsWith("opensearch")) {
      throw new IllegalArgumentException("--engine must be opensearch or opensearch3");
    }
    ProcessBuilder demo = new ProcessBuilder("engines/demo", engine, String.valueOf(port));
    demo.environment().put("DEMO_CLASS", "SideBySide");
    Process nodes = demo.redirectError(Redirect.INHERIT).start();
    try (BufferedReader said = nodes.inputReader(UTF_8)) {
      String line = said.readLine();
      for (; line != null && !line.contains(READY); line = said.readLine()) {
        System.err.println(line);
      }
      if (line == null) {
        throw new IOException("the nodes did not start");
      }
      String[] urls = line.substring(line.indexOf(READY) + READY.length()).split(" ", -1);
      race(new Server(urls[0]), new Server(urls[1]));
    } finally {
      nodes.getOutputStream().close();
      nodes.waitFor();
    }
    return 0;
  }

  private void race(Server with, Server without) throws IOException {
    List<Place> places =
        List.of(
            new Place(without, "node1", "without", "keyword"),
            new Place(with, "node0", "plain", "keyword"),
            new Place(with, "node0", "sieved", "sieve"),
            // This shows the noise, and gives both nodes as many requests to warm up on.
            new Place(without, "node1", "again", "keyword"));
    for (int fields : SEARCHES.stream().map(Search::fields).distinct().toList()) {
      for (Place place : places) {
        load(place, fields);
      }
    }
    List<String> words = IntStream.range(0, QUERIES).mapToObj(i -> "w" + i).toList();
    Table table =
        new Table("Search", "Without, ms", "Without, again", "Plain index", "With a sieve field");
    for (boolean warm : List.of(false, true)) {
      for (Search search : SEARCHES) {
        List<Timings.Task<String>> tasks = new ArrayList<>();
        places.forEach(place -> tasks.add(word -> count(place, search, word)));
        List<Timings> timings = Timings.interleave(seconds, words, tasks);
        timings.forEach(timings.get(0)::requireSameResults);
        double[] millis = timings.stream().mapToDouble(Timings::mean).toArray();
        if (warm) {
          table.row(
              search.name,
              millis[0],
              millis[3] / millis[0],
              millis[1] / millis[0],
              millis[2] / millis[0]);
        }
      }
    }
    table.print(with.describe() + ": time at the client, over that without the plugin");
  }

  private static void load(Place place, int fields) throws IOException {
    String index =
        """
        {'settings': {'number_of_shards': 2, 'number_of_replicas': 0, 'mapping.total_fields.limit': 10000,
                      'routing.allocation.require._name': '%s'},
         'mappings': {'properties': {%s'body': {'type': 'text'}, 'unused': {'type': '%s'}}}}\
        """
            .formatted(
                place.node,
                IntStream.range(0, fields)
                    .mapToObj("'f%d': {'type': 'keyword'}, "::formatted)
                    .collect(joining()),
                place.unusedType);
    place.server.send("PUT", place.path(fields, "?wait_for_active_shards=all"), json(index));
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    for (int id = 0; id < DOCUMENTS; id++) {
      String text = random.ints(12, 0, WORDS).mapToObj(i -> "w" + i).collect(joining(" "));
      lines.append("{'index': {'_id': '%d'}}\n{'body': '%s'}\n".formatted(id, text));
    }
    if (place
        .server
        .send("POST", place.path(fields, "/_bulk?refresh=true"), json(lines.toString()))
        .path("errors")
        .asBoolean()) {
      throw new IOException(place.index + " refused a document");
    }
  }

  private static long count(Place place, Search search, String word) throws IOException {
    String request = json(search.request.replace("WORD", word));
    return place
        .server
        .send("POST", place.path(search.fields, "/_search"), request)
        .at("/hits/total/value")
        .asLong();
  }

  private static String json(String withSingleQuotes) {
    return withSingleQuotes.replace('\'', '"');
  }
}
