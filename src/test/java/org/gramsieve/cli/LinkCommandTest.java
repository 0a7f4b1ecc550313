package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;

public class LinkCommandTest extends CommandTestCase {
  private static final String HEADER = "left_id,right_id,score,left_text,right_text,pairs\n";

  @Override
  public void setUp() throws Exception {
    super.setUp();
    write("left.csv", "id,name\na,Telmara National Bank\nb,Ivo Pedro\nc,Nobody Else\n");
    write(
        "right.csv",
        "id,name\n1,Telmara Nationl Bank\n2,\"Pedro, Ivo\"\n3,Bank Telmara National\n4,Harbour Works\n");
  }

  private Result link(String arguments) {
    return run(("link " + arguments).split(" ", -1));
  }

  /** Returns the ids of all links, as in {@code a-1 b-2}. */
  private String links(String arguments) throws IOException {
    Result result = link("--json " + arguments);
    assertEquals("", result.err());
    List<String> links = new ArrayList<>();
    for (JsonNode link : result.json()) {
      links.add(link.get("left_id").asText() + "-" + link.path("right_id").asText());
    }
    return String.join(" ", links);
  }

  public void testEachRowGetsItsBestRows() throws IOException {
    assertEquals("a-3 a-1 b-2", links("--text-key=name left.csv right.csv"));
    assertEquals("a-3 b-2", links("--text-key=name --limit=1 left.csv right.csv"));
    assertEquals("a-3 b-2", links("--text-key=name -k0 left.csv right.csv"));
    assertEquals("a-3 b-2", links("--text-key=name --min-lengths=9,12 left.csv right.csv"));
    assertEquals(
        "a-3 b-2 c-", links("--text-key=name --min-score=1 --unlinked left.csv right.csv"));
    assertPrints(
        HEADER
            + "a,3,1.000,Telmara National Bank,Bank Telmara National,Bank=Bank | Telmara=Telmara | National=National\n"
            + "b,2,1.000,Ivo Pedro,\"Pedro, Ivo\",Pedro=Pedro | Ivo=Ivo\n"
            + "c,,,Nobody Else,,\n",
        link("--text-key=name --limit=1 --unlinked left.csv right.csv"));
    JsonNode typo = link("--json --text-key=name left.csv right.csv").json().get(1);
    assertEquals("[\"National\",\"Nationl\"]", typo.at("/pairs/1").toString());
    assertTrue(typo.get("score").asDouble() < 1);
    write("other", "Zebra\n");
    write("other2", "Zither\n");
    assertEquals(new Result(1, HEADER, ""), link("other other2"));
  }

  public void testACostTableMakesItsEditsLowerTheScoreLess() throws IOException {
    write("scan", "Telmara Nationai Bank\n");
    write("names", "Telmara Nationax Bank\nTelmara National Bank\n");
    write("table.tsv", "i\tl\t0.1\n");
    List<JsonNode> plain = link("--json scan names").json();
    List<JsonNode> priced = link("--json --costs=table.tsv scan names").json();
    assertEquals(plain.get(0).get("score"), plain.get(1).get("score"));
    assertEquals("Telmara National Bank", priced.get(0).get("right_text").asText());
    assertTrue(priced.get(0).get("score").asDouble() > plain.get(0).get("score").asDouble());
    assertEquals(plain.get(0).get("score"), priced.get(1).get("score"));
    Result missing = link("--costs=absent.tsv scan names");
    assertTrue(missing.err(), missing.err().contains("absent.tsv"));
  }

  public void testTablesAreReadAsElsewhereAndEachMayHaveItsOwnKeys() throws IOException {
    write("people.csv", gzip("Staff\r\nNo;First;Last\r\n7;Ivo;Pedro\r\n8;;\r\n".getBytes(UTF_16)));
    write(
        "list.jsonl",
        "{\"ref\": 5, \"aka\": [\"El Capitan\", \"Ivo Pedros\", \"Pedro Ivo\"]}\n{\"ref\": 6, \"aka\": \"Ivo Pedr\"}");
    write("plain", "\nPedro Ivo\n");
    String keys = "--text-key=first,last --id-key=no --right-text-key=aka --right-id-key=ref ";
    assertEquals("7-5 7-6 8-", links(keys + "--limit=2 --unlinked people.csv list.jsonl"));
    assertEquals(
        "5-2 6-2",
        links(
            "--text-key=aka --id-key=ref --right-text-key=name --right-id-key=id list.jsonl right.csv"));
    assertEquals("plain:2-2", links("--right-text-key=name --unlinked plain right.csv"));
    assertHas(
        pipe("name\nIvo Pedro".getBytes(UTF_8), "link", "--text-key=name", "-", "right.csv").out(),
        "(standard input):2,2,1.000");
  }

  public void testStopWordsSynonymsAndAccents() throws IOException {
    write("l", "Bob Müller Ltd.\n");
    write("r", "Robert Muller GmbH\n");
    write("forms", "LTD.\ngmbh\n");
    write("nicknames", "Bob, Robert\n");
    assertEquals("", links("l r"));
    assertEquals("", links("--stop-words=forms l r"));
    assertEquals("l:1-r:1", links("--stop-words=forms --synonyms=nicknames l r"));
    write("l", "Robert Müller Ltd.\n");
    assertEquals("", links("--stop-words=forms --min-score=1 l r"));
    assertEquals("l:1-r:1", links("--stop-words=forms --min-score=1 --ignore-accents l r"));
    write("bad", "a => b => c");
    assertFails(link("--synonyms=bad l r"), "bad: ", "line 1");
    assertFails(link("--stop-words=bad l r"), "bad: ", "several words");
  }

  public void testACellStaysTextInASpreadsheet() throws IOException {
    write("l.jsonl", "{\"id\": \"=1+1\", \"body\": \" @Ivo;+Pedro\\n\\u001b\"}");
    write("r.jsonl", "{\"id\": \"-2\", \"body\": \"\\\"Ivo\\\" Pedro\"}");
    assertPrints(
        HEADER
            + "'=1+1,'-2,1.000,\"' @Ivo;'+Pedro \\x1b\",\"\"\"Ivo\"\" Pedro\",Ivo=Ivo | Pedro=Pedro\n",
        link("l.jsonl r.jsonl"));
    assertEquals("=1+1--2", links("l.jsonl r.jsonl"));
  }

  /**
   * There are more rows than a batch, and more links and aliases than the first search asks for.
   */
  public void testTheBestFewAreTheFirstOfAllLinks() throws IOException {
    List<String> words = List.of("harbour", "harbor", "pier", "pilot", "pilots", "works");
    for (String file : List.of("l.jsonl", "r.jsonl")) {
      StringBuilder rows = new StringBuilder();
      for (int row = 0; row < (file.equals("l.jsonl") ? 270 : 60); row++) {
        List<String> aliases = new ArrayList<>();
        for (int i = random().nextInt(3); i >= 0; i--) {
          aliases.add(
              RandomPicks.randomFrom(random(), words)
                  + " "
                  + RandomPicks.randomFrom(random(), words));
        }
        rows.append(JSON.writeValueAsString(Map.of("id", row, "body", aliases))).append('\n');
      }
      write(file, rows.toString());
    }
    Map<Integer, List<JsonNode>> all = new TreeMap<>();
    for (JsonNode link : link("--json --limit=0 --min-score=0.2 l.jsonl r.jsonl").json()) {
      all.computeIfAbsent(link.get("left_id").asInt(), id -> new ArrayList<>()).add(link);
    }
    assertEquals(270, all.size());
    assertEquals(
        all.values().stream().flatMap(links -> links.stream().limit(3)).toList(),
        link("--json --min-score=0.2 l.jsonl r.jsonl").json());
  }

  public void testATerminalShowsABar() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false, true);
    String[] args = {"link", "--text-key=name", "left.csv", "right.csv"};
    assertEquals(0, Main.run(args, terminal, new FileNames(folder)));
    assertHas(err.toString(UTF_8), "Linking: [", "0% of 3 rows");
  }

  public void testARowThatCannotBeComparedCostsNoOther() throws IOException {
    write(
        "l",
        IntStream.range(0, 99).mapToObj(i -> "w" + i + " ").collect(joining()) + "\nIvo Pedro\n");
    Result result = link("--right-text-key=name l right.csv");
    assertFails(result, "row l:1");
    assertHas(result.out(), "l:2,2,1.000");
  }

  public void testMistakesAreNamed() throws IOException {
    assertFails(link("left.csv"), "two files");
    assertFails(link("left.csv right.csv"), "left.csv", "--text-key", "\"name\"");
    assertFails(link("--text-key=name left.csv gone"), "gone: no such file");
    assertFails(link("--text-key=name left.csv ."), "folder");
    assertFails(link("- -"), "only once");
    for (String option : List.of("--min-score=0", "--min-score=70", "--limit=-1", "-k=-1")) {
      assertFails(link("--text-key=name left.csv right.csv " + option), option.split("=", -1)[0]);
    }
    write("firms.csv", "firm\nTelmara\n");
    assertHas(
        link("--text-key=name left.csv firms.csv").err(), "no column \"name\"", "--right-text-key");
  }
}
