package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

public class MatchTest extends CommandTestCase {
  @Override
  public void setUp() throws Exception {
    super.setUp();
    write("d/exact", "the quarter report");
    write("d/typos", "the qaurter reprot");
    write("d/apart", "report on the last quarter");
    write("d/one", "the tide report");
    write("d/none", "the tide tables");
  }

  private String found(String text, String... options) {
    List<String> args = new ArrayList<>(List.of("--match", "-l", text, "d"));
    args.addAll(List.of(options));
    Result result = search(args.toArray(String[]::new));
    assertEquals("", result.err());
    return result.out().replace("d/", "").strip().replace('\n', ' ');
  }

  public void testWordsAreFoundWithTyposAndRanked() {
    assertEquals("exact apart typos one", found("quarter report"));
    assertPrints(
        "d/exact:1:5: the quarter report\n", search("--match", "--limit=1", "report quarter", "d"));
    assertPrints("4\n", search("--match", "-c", "quarter report", "d"));
    assertPrints(
        "qaurter\nreprot\n",
        pipe("a qaurter reprot".getBytes(UTF_8), "search", "--match", "-o", "quarter report"));
  }

  public void testEachOptionIsHonoured() {
    assertEquals("exact apart typos", found("quarter report", "--all-words"));
    assertEquals("exact apart one", found("quarter report", "-k0"));
    assertEquals("one", found("tide report zebra", "--min-keywords=2"));
    assertEquals("exact typos", found("quarter report", "--phrase=0"));
    assertEquals("apart", found("report quarter", "--phrase=3"));
    assertEquals("exact typos", found("report quarter", "--near=2"));
    assertEquals("", found("ta", "-k0"));
    assertEquals("none", found("ta", "--prefix"));
    assertEquals("", found("TIDE", "--case-sensitive"));
    assertEquals("none one", found("tïdé", "--ignore-accents", "-k0"));
  }

  public void testHtmlIsSearchedAsItsReaderSeesIt() throws IOException {
    write("page", "<p class='harbour'>a <b>fer</b>ry</p>");
    assertPrints("ferry\n", search("--match", "--strip-html", "-ok0", "ferry harbour", "page"));
  }

  public void testOptionsThatCannotApplyAreRefused() {
    for (String option :
        List.of(
            "-w",
            "-x",
            "-E",
            "-F",
            "--metric=swap",
            "--ignore-separators",
            "--folding-version=1")) {
      assertFails(run("search", "--match", option, "tide", "d"), option.split("=", -1)[0]);
    }
    for (String option : List.of("--all-words", "--phrase=1", "--near=1", "--prefix")) {
      assertFails(run("search", option, "tide", "d"), option.split("=", -1)[0], "--match");
    }
    assertFails(
        run("search", "--match", "--phrase=1", "--near=1", "tide", "d"), "--phrase and --near");
    assertFails(run("search", "--match", "-e", "a", "-e", "b", "d"), "one PATTERN");
    assertFails(run("search", "--match", "-f", "d/one", "d"), "-f and --match");
    Result noWords = search("--match", "?!", "d");
    assertEquals(1, noWords.code());
    assertHas(noWords.err(), "no words");
  }

  public void testNoPhraseSpansTwoValuesHoweverManyThereAre() throws IOException {
    for (int values : new int[] {1, 220_000}) {
      write("a.jsonl", "{\"body\": [" + "\"\",".repeat(values) + "\"old mill\", \"pond\"]}");
      assertEquals(1, search("--match", "--phrase=9", "mill pond", "a.jsonl").code());
      assertPrints("old\nmill\n", search("--match", "-o", "--phrase=0", "old mill", "a.jsonl"));
    }
  }

  public void testAScanLeavesNoTemporaryFile() throws Exception {
    Result result =
        shell(
            "mkdir t; " + javaCommand("-Djava.io.tmpdir=t") + " search --match -l tables d; ls t");
    assertPrints("d/none\n", result);
    Result noFolder = shell(javaCommand("-Djava.io.tmpdir=gone") + " search --match tide d");
    assertEquals(2, noFolder.code());
    assertHas(noFolder.err(), "cannot use a temporary file in gone");
  }

  /** Each round has words of its own, so that the index holds forms of deleted documents alone. */
  public void testAnIndexGivesTheScoresOfAScanThroughRandomChanges() throws IOException {
    List<String> queries =
        List.of(
            "",
            "--all-words",
            "--phrase=1",
            "--near=2",
            "--prefix",
            "-k0",
            "--stream",
            "-c",
            "--search-box",
            "--infix",
            "--typos-if-fewer-than=2");
    for (List<String> documents : List.of(List.of("--lines"), List.<String>of())) {
      folder = createTempDir().toRealPath();
      boolean sawDeletions = false;
      for (int round = 0; round < 3; round++) {
        for (int file = 0; file < (round == 0 ? 60 : 2); file++) {
          write(
              "d/" + file, randomWords(file < 2 ? "harbou" + (char) ('a' + round) : "harbour", 70));
        }
        Files.deleteIfExists(folder.resolve("d/" + (round + 58)));
        for (String option : queries) {
          List<String> args = new ArrayList<>(List.of("search", "--json", "--limit=30"));
          args.addAll(option.equals("--search-box") ? List.of() : List.of("--match"));
          args.addAll(documents);
          args.addAll(option.isEmpty() ? List.of() : List.of(option));
          args.addAll(List.of("harbour " + randomWords("tide", 1), "d"));
          Result scanned = run(args.toArray(String[]::new));
          args.add("--index=i");
          assertEquals(args.toString(), scanned, run(args.toArray(String[]::new)));
          assertEquals(args.toString(), 0, scanned.code());
          for (JsonNode hit : option.equals("-c") ? List.<JsonNode>of() : scanned.json()) {
            assertFalse(hit.toString(), hit.get("occurrences").isEmpty());
          }
        }
        try (Directory directory = FSDirectory.open(folder.resolve("i"));
            DirectoryReader reader = DirectoryReader.open(directory)) {
          sawDeletions |= reader.hasDeletions();
        }
      }
      assertTrue(sawDeletions);
    }
  }

  private static String randomWords(String special, int most) {
    List<String> words =
        List.of(special, special, "harbor", "har bour", "tide", "tides", "pier", "x");
    StringBuilder text = new StringBuilder();
    for (int i = random().nextInt(most); i >= 0; i--) {
      text.append(RandomPicks.randomFrom(random(), words))
          .append(random().nextInt(6) == 0 ? '\n' : ' ');
    }
    return text.toString();
  }
}
