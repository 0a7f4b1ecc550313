package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.gramsieve.cli.CommandTestCase;

public class JsonLinesTest extends CommandTestCase {
  private static final String MIXED =
      """
      {"id": "a", "body": "late", "meta": {"id": "inner", "body": [1]}}

      \t
      {"id": 12345678901234567890, "body": ["early", null, "too late"]}
      {"body": "late again", "size": NaN}
      {"id": null, "body": "still late"}
      {"id": "e", "body": null}
      {"id": "f", "body": []}
      """;

  public void testBlankLinesNumericAndMissingIdsAndNullBodiesAreTaken() throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      write("a.jsonl", MIXED.strip().replace("\n", end));
      Result result = run("search", "--json", "late", "a.jsonl");
      assertEquals("", result.err());
      assertEquals(List.of("a", "12345678901234567890", "a.jsonl:5", "a.jsonl:6"), result.ids());
      JsonNode second = result.json().get(1);
      assertEquals(2, second.at("/occurrences/0/value").intValue());
      assertEquals("a.jsonl", second.get("file").textValue());
      assertEquals(4, second.get("line").intValue());
      assertEquals(result, run("search", "--index", "index", "--json", "late", "a.jsonl"));
    }
  }

  public void testPackedWideAndJoinedFilesAreRead() throws IOException {
    write("A.JSONL.gz", gzip(("\uFEFF" + MIXED + "\uFEFF{\"body\": \"late\"}").getBytes(UTF_16LE)));
    assertPrints("5\n", run("search", "--count", "late", "A.JSONL.gz"));
  }

  public void testABrokenLineGetsItsFileAndNumberAndCostsNoOther() throws IOException {
    List<String> broken =
        List.of(
            "{\"id\": \"x\", \"body\": \"late",
            "{\"id\": \"x\", \"body\": [\"late\"",
            "{'body': 'late'}",
            "[\"late\"]",
            "{\"body\": 7}",
            "{\"body\": [[\"late\"]]}",
            "{\"id\": {}, \"body\": \"late\"}",
            "{\"body\": \"late\", \"body\": \"late\"}",
            "{\"body\": \"late\"}{\"body\": \"late\"}",
            "{\"deep\": " + "[".repeat(50_000));
    for (String line : broken) {
      write("a.jsonl", "{\"body\": \"late\"}\r\n\r\n" + line + "\r\n{\"body\": \"late\"}");
      Result result = run("search", "--count", "late", "a.jsonl");
      assertFails(result, "a.jsonl:3: ");
      assertEquals("2\n", result.out());
    }
  }

  public void testAnIndexRepeatsTheErrorUntilTheFileIsMended() throws IOException {
    write("a.jsonl", "{\"body\": \"late\"}\nlate\n");
    Result scanned = run("search", "late", "a.jsonl");
    assertEquals(scanned, run("search", "--index", "index", "late", "a.jsonl"));
    assertEquals(scanned, run("search", "--index", "index", "late", "a.jsonl"));
    write("a.jsonl", "{\"body\": \"late\"}\n");
    assertPrints(scanned.out(), run("search", "--index", "index", "late", "a.jsonl"));
  }

  public void testAJsonArrayIsNamedAsSuch() throws IOException {
    write("a.jsonl", "[\n  {\n    \"body\": \"late\"\n  }\n]\n");
    assertHas(run("search", "late", "a.jsonl").err(), "a.jsonl:1: a JSON array", "jq -c");
  }

  public void testManyBrokenLinesAreCountedRatherThanListed() throws IOException {
    write("a.jsonl", "oops\n".repeat(500));
    List<String> lines = run("search", "late", "a.jsonl").err().lines().toList();
    assertEquals(11, lines.size());
    assertEquals("gramsieve: a.jsonl: 490 more lines left out", lines.get(10));
  }

  public void testARepeatedIdIsReportedAndBothDocumentsCount() throws IOException {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 1000; i++) {
      lines.append("{\"id\": ").append(i).append(", \"body\": \"late\"}\n");
    }
    write("d/a.jsonl", lines + "{\"id\": \"7\", \"body\": \"late\"}");
    write("d/b.jsonl", "{\"id\": 8, \"body\": \"late\"}");
    Result result = run("search", "--count", "late", "d");
    assertEquals("1002\n", result.out());
    assertEquals(2, result.err().lines().count());
    assertHas(
        result.err(), "d/a.jsonl:1001: the id \"7\" is repeated", "d/b.jsonl:1: the id \"8\"");
    assertEquals(result, run("search", "--index", "index", "--count", "late", "d"));
  }

  public void testIdsThatMerelyLookAlikeAreNoRepeats() {
    SeenIds ids = new SeenIds();
    for (int i = 0; i < 300_000; i++) {
      assertTrue("gcide-" + i, ids.add("gcide-" + i));
    }
    assertFalse(ids.add("gcide-44610"));
  }

  public void testInAFolderAFileWithOtherKeysIsSearchedAsText() throws IOException {
    write("d/app.jsonl", "{\"level\": \"warn\"}\n{\"message\": \"late\"}\n");
    write("d/mail.jsonl", "{\"to\": \"me\"}\n{\"id\": \"m\", \"body\": \"late\"}\n");
    Result result = search("late", "d");
    assertEquals("d/app.jsonl:2:14: {\"message\": \"late\"}\nm:1:1: late\n", result.out());
    assertEquals(0, result.code());
    assertFalse(result.err(), result.err().contains("app.jsonl"));
    assertFails(run("search", "--index=i", "late", "d/app.jsonl"), "level, message");
    assertEquals(result, run("search", "--index=i", "late", "d"));
  }

  public void testAMissingTextKeyListsTheKeysThatAreThere() throws IOException {
    write("a.jsonl", "{\"url\": \"u\", \"content\": \"late\"}\n{\"title\": \"t\"}");
    assertFails(run("search", "late", "a.jsonl"), "a.jsonl", "--text-key", "url, content, title");
    Result result = run("search", "--id-key", "url", "--text-key", "content", "late", "a.jsonl");
    assertEquals("u:1:1: late\n", result.out());
    assertHas(result.err(), "a.jsonl:2: no key \"content\"");
  }

  public void testTheFormatCanBeNamed() throws IOException {
    byte[] line = "{\"id\": \"a\", \"body\": \"late\"}".getBytes(UTF_8);
    assertPrints("a:1:1: late\n", pipe(line, "search", "--format", "jsonl", "late"));
    assertPrints("a:1:1: late\n", pipe(line, "search", "--text-key", "body", "late"));
    write("a.jsonl", line);
    assertPrints("1\n", run("search", "--format", "text", "--count", "body", "a.jsonl"));
  }

  public void testUnpairedSurrogatesBreakNothing() throws IOException {
    write("a.jsonl", "{\"id\": \"\\udc00\", \"body\": \"\\ud83d \\ud83d\\ude00 late\\ud800\"}");
    String hit = "\uFFFD:1:5: \uFFFD 😀 late\uFFFD\n";
    assertPrints(hit, run("search", "late", "a.jsonl"));
    assertPrints(hit, run("search", "--index", "index", "late", "a.jsonl"));
  }
}
