package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gramsieve.cli.CommandTestCase;

/** Lists, documents and cost tables, in each of the ways in which a spreadsheet saves them. */
public class TablesTest extends CommandTestCase {
  /** A bar stands for the separator. */
  private static final String PORTS =
      "name|country|note\nRotterdam|NL|\"wet, \"\"big\"\"\"\n\"Smith, John\"|UK|late\nSão Paulo|BR|far\n";

  private static final String FOUND = "Rotterdam\nSmith, John\nSão Paulo\n";

  @Override
  public void setUp() throws Exception {
    super.setUp();
    write("a.txt", "Rotterdam, says Smith, John, of São Paulo; a rnodern foto");
  }

  /** Returns the table as it may be saved, by a name for each way. */
  private static Map<String, byte[]> savings(String table) {
    Map<String, UnaryOperator<String>> changes = new LinkedHashMap<>();
    changes.put("plain", text -> text);
    changes.put("mark and CRLF", text -> "\uFEFF" + text.replace("\n", "\r\n"));
    changes.put("CR, no last one", text -> text.strip().replace("\n", "\r"));
    changes.put("empty rows", text -> text.replace("\n", "\n||\n \n\n"));
    changes.put("empty column", text -> text.replace("\n", "|\n"));
    changes.put("title", text -> "Our table||\n||\n" + text);
    changes.put("bare title", text -> "Our table, of March\n\n" + text);
    changes.put("sep line", text -> "sep=|\n" + text);
    changes.put(
        "all quoted", text -> text.replaceAll("(?m)(^|\\|)([^\"|\n]+)(?=\\||$)", "$1\"$2\""));
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String separator : List.of(",", ";", "\t")) {
      changes.forEach(
          (name, change) ->
              files.put(
                  name + separator, change.apply(table).replace("|", separator).getBytes(UTF_8)));
    }
    files.put("typed", table.replace("|", ", ").getBytes(UTF_8));
    files.put("Unicode text", ("\uFEFF" + table.replace("|", "\t")).getBytes(UTF_16LE));
    return files;
  }

  public void testEverySavingOfAListGivesTheSameKeywords() throws IOException {
    for (Map.Entry<String, byte[]> saving : savings(PORTS).entrySet()) {
      write("list.CSV", saving.getValue());
      assertEquals(
          saving.getKey(),
          new Result(0, FOUND, ""),
          run("search", "-o", "-f", "list.CSV", "--column", "Name", "a.txt"));
      Result first = run("search", "-o", "-f", "list.CSV", "a.txt");
      assertEquals(saving.getKey(), FOUND, first.out());
      assertHas(first.err(), "first column", "--column");
    }
  }

  public void testEverySavingOfATableGivesTheSameDocuments() throws IOException {
    for (Map.Entry<String, byte[]> saving : savings(PORTS).entrySet()) {
      write("t.csv", saving.getValue());
      String[] args = {
        "search",
        "--text-key=name",
        "--text-key=note",
        "--id-key=country",
        "-e",
        "g\"",
        "-e",
        "smith"
      };
      Result expected = new Result(0, "NL[1]:1:9: wet, \"big\"\nUK[0]:1:1: Smith, John\n", "");
      assertEquals(saving.getKey(), expected, pipe(saving.getValue(), args));
      args[0] = "t.csv";
      if (saving.getKey().startsWith("title")) {
        assertEquals(expected, search(args));
      }
    }
  }

  public void testEverySavingOfACostTableGivesTheSameCosts() throws IOException {
    for (String header : List.of("", "seen|meant|Cost\n")) {
      for (String rows : List.of("rn|m|0.25\nph|f|0.5\n", "rn|m|\"0,25\"\nph|f|0,5\n")) {
        for (Map.Entry<String, byte[]> saving : savings(header + rows).entrySet()) {
          write("costs.csv", saving.getValue());
          Result result =
              run("search", "--json", "-k.75", "--costs=costs.csv", "modern photo", "a.txt");
          String what = saving.getKey() + header + rows + result;
          assertTrue(what, result.out().contains("\"distance\":0.75,"));
          assertTrue(what, result.err().isEmpty() || (header.isEmpty() && what.contains("title")));
        }
      }
    }
  }

  public void testACostTableKeepsBareQuotesAndNamesItsFaults() throws IOException {
    write("b.txt", "say x and y");
    write("costs", "\"\tx\t0.25\n\"\"\ty\t0.25\t# two\n");
    assertPrints("x and y\n", run("search", "-o", "-k.5", "--costs=costs", "\" and \"\"", "b.txt"));
    write("costs", "cost;a;b;why\n0,25;rn;m;scans\n");
    assertPrints("rnodern\n", run("search", "-o", "-k.25", "--costs=costs", "modern", "a.txt"));
    write("costs", "a;b;cost\n\n\nph;f;n/a\nrn;m;0,25\n");
    assertFails(run("search", "-k1", "--costs=costs", "modern", "a.txt"), "costs:4", "n/a");
    write("costs", "rn;m;n/a\nph;f;0,5\n");
    assertHas(run("search", "-k1", "--costs=costs", "modern", "a.txt").err(), "costs:1", "header");
    write("costs", "rn m 0.25\n");
    assertFails(run("search", "-k1", "--costs=costs", "modern", "a.txt"), "costs:1", "semicolon");
  }

  public void testAListWithoutAHeaderLosesNoRow() throws IOException {
    write("list.csv", "Rotterdam,NL\n\"Smith, John\",São Paulo\n");
    Result result = run("search", "-o", "-f", "list.csv", "a.txt");
    assertEquals("Rotterdam\nSmith, John\n", result.out());
    assertHas(result.err(), "\"Rotterdam\", \"NL\"");
    assertPrints("São Paulo\n", run("search", "-o", "-f", "list.csv", "--column=2", "a.txt"));
    for (String column : List.of("3", "0", "port")) {
      assertFails(
          run("search", "-f", "list.csv", "--column", column, "a.txt"), "no column", "\"NL\"");
    }
    assertFails(run("search", "--column=1", "late", "a.txt"), "needs -f");
  }

  public void testADoubtfulListGetsAMessage() throws IOException {
    write("list.csv", "Rotterdam\nSmith, John\nOslo\nBergen\n");
    assertHas(run("search", "-f", "list.csv", "a.txt").err(), "list.csv:2: this row has 2 cells");
    write("list.csv", "Rotterdam\n\"Smith, John\nOslo\n");
    assertFails(run("search", "-f", "list.csv", "a.txt"), "list.csv:2", "never closed");
    write("list.tsv", "Smith, John\n\"Big\" Ben\tUK\n");
    assertEquals("Smith, John\n", run("search", "-o", "-f", "list.tsv", "a.txt").out());
    for (String text : List.of("Rotterdam\tNL\n", "Rotterdam,NL\n", "\"Smith, John\"\n")) {
      write("list.txt", text);
      assertHas(run("search", "-f", "list.txt", "a.txt").err(), "--column 1");
    }
    write("list.txt", "Smith, John\n");
    assertPrints("Smith, John\n", run("search", "-o", "-f", "list.txt", "a.txt"));
  }

  public void testAListMayBeJson() throws IOException {
    String array = "[\"Rotterdam\", null,\n \"Smith, John\", \" São Paulo\"]";
    write("list.json", array);
    assertPrints(FOUND, run("search", "-o", "-f", "list.json", "a.txt"));
    assertPrints(FOUND, pipe(array.getBytes(UTF_8), "search", "-o", "-f", "-", "a.txt"));
    write("list.json", "[{\"port\": {\"name\": \"Rotterdam\"}}]");
    assertFails(run("search", "-f", "list.json", "a.txt"), "array of strings", "--column");
    assertPrints(
        "Rotterdam\n", run("search", "-o", "-f", "list.json", "--column=port.name", "a.txt"));
    write("list.json", "[\"Rotterdam\",\n Oslo]");
    assertFails(run("search", "-f", "list.json", "a.txt"), "list.json:2: not valid JSON");
  }

  public void testRowsAreDocumentsOnlyWithAKey() throws IOException {
    write("d/t.csv", "id,text\nr1,\"too\nlate\"\n,late\n");
    assertPrints("1\n", search("-c", "r1", "d"));
    assertPrints("r1:2:1: late\nd/t.csv:4:1:1: late\n", search("--text-key=text", "late", "d"));
    assertPrints("d/t.csv:1:1:1: text\n", search("--text-key=2", "text", "d"));
    assertPrints("r1[0]:1:1: r1\n", search("--text-key=id,text", "r1", "d"));
    assertFails(
        search("--text-key=text", "--text-key=nope", "late", "d/t.csv"),
        "no column \"nope\"",
        "\"id\", \"text\"");
    Result inFolder = search("--text-key=nope", "r1", "d");
    assertEquals(new Result(0, "d/t.csv:2:1: r1,\"too\n", inFolder.err()), inFolder);
    assertHas(inFolder.err(), "plain text", "nope");
    assertHas(search("--text-key=text", "foto", "a.txt").err(), "a.txt: read as plain text");
  }

  public void testFaultsInATableOfDocumentsNameTheirLine() throws IOException {
    write("t.csv", "id,text\n1,late\n2,wet, and late\n");
    assertFails(search("--text-key=text", "late", "t.csv"), "t.csv:3: this row has 3 cells");
    write("t.csv", "id,text\n1,late\n\n2,\"so\" late\n");
    assertFails(search("--text-key=text", "late", "t.csv"), "t.csv:4: text follows a closing");
    write("t.csv", "id,text\n1,late\n2,\"so\n3,late\n");
    Result result = search("--text-key=text", "late", "t.csv");
    assertFails(result, "t.csv:3", "never closed");
    assertEquals("1:1:1: late\n", result.out());
  }

  public void testEachObjectOfAnArrayIsADocumentAndKeysMayBeNested() throws IOException {
    String array =
        """
        [{"title": "late", "by": {"id": "u1", "name": "Ann"}}, {"by": {"name": "Late Bob"}},
         {"title": 7, "notes": [{"text": "early"}, {"text": "too late"}]}]
        """;
    write("t.json", array);
    String hits = "u1[0]:1:1: late\nt.json:2[1]:1:1: Late Bob\nt.json:3[3]:1:5: too late\n";
    assertPrints(
        hits,
        search(
            "--text-key=title",
            "--text-key=by.name,notes.text",
            "--id-key=by.id",
            "late",
            "t.json"));
    Result piped = pipe(array.getBytes(UTF_8), "search", "--text-key=title", "7");
    assertEquals("(standard input):3:1:1: 7\n", piped.out());
    assertHas(piped.err(), "no key \"title\" here", "1 such object");
    assertFails(
        search("--text-key=by.nom", "late", "t.json"), "\"by.nom\"", "title, by, by.id, by.name");
    assertHas(search("--text-key=title", "--id-key=url", "late", "t.json").err(), "\"url\"");
    write("t.json", "[{\"t\": \"late\"},\n[1], {\"t\": \"late\"},\n{\"t\": ");
    Result broken = search("-c", "--text-key=t", "late", "t.json");
    assertEquals(new Result(2, "2\n", broken.err()), broken);
    assertHas(broken.err(), "t.json:2: not a JSON object", "t.json:3: not valid JSON");
  }
}
