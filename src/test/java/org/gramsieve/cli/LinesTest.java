package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;

public class LinesTest extends CommandTestCase {
  private static final String LOG =
      """
      INFO start
      ERROR disk\tfull, user bob

      INFO login alice
      ERROR timeout, user alice
      WARN timeuot
      INFO stop
      """;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    write("log", LOG);
  }

  public void testEachLineIsADocument() throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      write("log", LOG.replace("\n", end));
      assertPrints(
          "log:5:1: ERROR timeout, user alice\n",
          search("--lines", "--regexp", "ERROR.*alice", "log"));
      assertPrints("2\n", search("--lines", "-c", "ERROR", "log"));
      assertPrints("log:7:1: INFO stop\n", search("--lines", "-x", "info stop", "log"));
      assertPrints(
          "log:2:1: ERROR disk\tfull, user bob\n", search("--lines", "--limit=1", "error", "log"));
      assertEquals(1, search("--lines", "start error", "log").code());
    }
    assertEquals(
        List.of("log:6", "log:5"), search("--lines", "--json", "-k2", "timeuot", "log").ids());
  }

  public void testALineIsPrintedWholeHoweverLong() throws IOException {
    String line = "é ".repeat(70_000) + "late" + " word".repeat(200) + " late";
    write("log", "first\n" + line);
    assertPrints("log:2:140001: " + line + "\n", search("--lines", "late", "log"));
  }

  public void testJsonLinesAreLinesAsTheyStand() throws IOException {
    write("app.jsonl", "{\"id\": 7, \"body\": \"late\"}\n");
    assertEquals(List.of("app.jsonl:1"), search("--lines", "--json", "body", "app.jsonl").ids());
    assertFails(run("search", "--lines", "--text-key=body", "x", "app.jsonl"), "--text-key");
  }

  public void testInvertingShowsTheOtherLinesEmptyOnesToo() {
    assertPrints(
        "log:2:1: ERROR disk\tfull, user bob\nlog:3:1: \n",
        search("--lines", "-v", "-e", "info", "-e", "time", "log"));
    assertPrints("5\n", search("--lines", "-vc", "error", "log"));
    assertPrints(
        "{\"id\":\"log:1\",\"file\":\"log\",\"line\":1,\"occurrences\":[]}\n",
        search("--lines", "-v", "--json", "--limit=1", "error", "log"));
  }

  public void testContextIsJoinedWhereItTouches() throws IOException {
    write("a", "one\nwarn");
    assertPrints(
        """
        log:1:6: INFO start
        log-2- ERROR disk\tfull, user bob
        --
        log-5- ERROR timeout, user alice
        log:6:1: WARN timeuot
        log:7:6: INFO stop
        --
        a-1- one
        a:2:1: warn
        """,
        search("--lines", "-C1", "--regexp", "st(art|op)|warn", "log", "a"));
    assertPrints(
        "log-3- \nlog:4:12: INFO login alice\n",
        search("--lines", "-B1", "--limit=1", "alice", "log"));
    assertPrints(
        "log:6:1: WARN timeuot\nlog-7- INFO stop\n", search("--lines", "-A9", "warn", "log"));
  }

  public void testAStreamPrintsEachHitBeforeItWaitsForMore() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<Long> linesPrintedAtEachWait = new ArrayList<>();
    Iterator<String> arrivals = List.of("la", "te\nearly\n", "lote\r", "\nla", "te\n").iterator();
    InputStream tail =
        new InputStream() {
          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            linesPrintedAtEachWait.add(out.toString(UTF_8).lines().count());
            if (!arrivals.hasNext()) {
              return -1;
            }
            byte[] bytes = arrivals.next().getBytes(UTF_8);
            System.arraycopy(bytes, 0, target, offset, bytes.length);
            return bytes.length;
          }
        };
    String[] args = {"search", "--lines", "--stream", "-k1", "late"};
    assertEquals(
        0, Main.run(args, new Terminal(tail, out, out, false, false), new FileNames(folder)));
    assertEquals(List.of(0L, 0L, 1L, 2L, 2L, 3L), linesPrintedAtEachWait);
    assertEquals(
        "(standard input):1:1: late\n(standard input):3:1: lote\n(standard input):4:1: late\n",
        out.toString(UTF_8));
  }

  public void testAnIndexRemembersLinesAndOneWithoutRefusesThem() {
    run("index", "--index=i", "--lines", "log");
    assertPrints("2\n", run("search", "--index=i", "-c", "error"));
    assertPrints("5\n", run("search", "--index=i", "-vc", "error", "log"));
    run("index", "--index=whole", "log");
    assertFails(
        run("search", "--index=whole", "--lines", "error"), "without --lines", "new folder");
  }

  public void testWithoutLinesTheNotesNameTheOption() throws IOException {
    write("log", LOG.repeat(1000));
    Result result = search("--regexp", "ERROR.*alice", "log");
    assertEquals(
        "log:2:1: ERROR disk full, user bob [… 6,997 lines in all …] ERROR timeout, user alice\n",
        result.out());
    assertHas(result.err(), "log: a match runs over many lines", "--lines");
    Result count = run("search", "-c", "ERROR", "log");
    assertEquals("1\n", count.out());
    assertHas(count.err(), "--lines");
    assertHas(pipe(LOG.getBytes(UTF_8), "search", "--stream", "stop").err(), "--lines");
    assertFails(run("search", "-v", "ERROR", "log"), "-v", "add --lines");
    assertFails(run("search", "-C2", "ERROR", "log"), "-C", "add --lines");
  }

  public void testLinesAreReadInEveryEncoding() throws IOException {
    String text = "Fuß“\r\n„Tür\n" + "a café\n".repeat(20_000);
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-32BE", "windows-1252")) {
      write("log", gzip(((encoding.startsWith("UTF") ? "\uFEFF" : "") + text).getBytes(encoding)));
      assertEquals("log:1:1: Fuß“\n", run("search", "--lines", "fuss", "log").out());
      assertEquals("20000\n", run("search", "--lines", "-xc", "a café", "log").out());
    }
    write("log", ("x" + "😀".repeat(100_000) + "\n").getBytes(UTF_16));
    assertPrints("1\n", run("search", "--lines", "-xc", "--regexp", "x😀+", "log"));
  }

  public void testABadByteIsReportedOnItsLine() throws IOException {
    write("log", concat("a line\n".repeat(30_000).getBytes(UTF_8), new byte[] {'a', (byte) 0xE9}));
    Result result = run("search", "--lines", "aé", "log");
    assertEquals("log:30001:1: aé\n", result.out());
    assertHas(result.err(), "log:30001: byte 0xE9");
  }

  /**
   * The oracle is a scan of the same lines as JSON, which takes none of the shortcuts for lines.
   */
  public void testTheShortcutsForLinesChangeNoHitAndNoScore() throws IOException {
    List<String> parts =
        List.of("a", "a", "b", "b", "B", "ab", "c", " ", " ", " \t", "\u00AD", "ａ", "é", "-", "1");
    StringBuilder text = new StringBuilder();
    StringBuilder json = new StringBuilder();
    for (int number = 1; number <= 400; number++) {
      StringBuilder line = new StringBuilder();
      List<String> allowed = parts.subList(0, number % 3 == 0 ? parts.size() : 10);
      for (int i = random().nextInt(14); i > 0; i--) {
        line.append(RandomPicks.randomFrom(random(), allowed));
      }
      text.append(line).append(line.isEmpty() || random().nextBoolean() ? "\r\n" : "\n");
      json.append("{\"body\": ").append(JSON.writeValueAsString(line.toString())).append("}\n");
    }
    write("list", "abbab\nbab ab\ncabba\naébab");
    write("passage", "abba cab baab");
    List<String> queries =
        List.of(
            "ab_b",
            "-w ab",
            "-x -k1 ab_b",
            "aé",
            "--ignore-separators ab_bc",
            "--strip-html abb",
            "--folding-version 1 -k1 --exact-digits ab1ab",
            "-E ^ab\\b|cc$",
            "--case-sensitive -k1 aBab",
            "--ignore-accents -k1 aeba",
            "-k2 abc_bab",
            "-k1 -w abbab",
            "-k1 _abbab_",
            "-k1 --metric hamming abbcab",
            "-k1 --metric indel ab_abc",
            "-k2 a_b_c",
            "-k1 --metric swap abcab",
            "-k0.5 --costs keyboard avcab",
            "-e cab -e b_bb -k1",
            "-k1 -f list",
            "-k1 -f list --overlap longest --min-keywords 2",
            "--wildcard ca*_bb",
            "--regexp (cab|bb_)a+",
            "-x --regexp [ab]*",
            "--passage passage --min-length 5");
    write("text/a", text.toString());
    write("json/a", json.toString());
    for (String query : queries) {
      List<String> args = new ArrayList<>(List.of("search", "--json", "--limit=0", "a"));
      for (String word : query.split(" ", -1)) {
        boolean isFile = word.equals("list") || word.equals("passage");
        args.add(args.size() - 1, isFile ? "../" + word : word.replace('_', ' '));
      }
      Result expected = runIn("json", args, "--format=jsonl");
      assertEquals(query, "", expected.err().replaceFirst(".* after an indent.*\n", ""));
      assertEquals(query, expected, runIn("text", args, "--lines"));
      assertEquals(
          query, expected.out().lines().count() + "\n", runIn("text", args, "--lines", "-c").out());
      assertEquals(
          query,
          runIn("json", args, "--format=jsonl", "--stream"),
          runIn("text", args, "--lines", "--stream"));
    }
  }

  public void testAnIndexAgreesWithAScanOnOrderAndContext() throws IOException {
    for (String name : List.of("d/b", "d/a")) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 200; i++) {
        text.append(RandomPicks.randomFrom(random(), List.of("late", "lote", "", "x", "y", "z")))
            .append('\n');
      }
      write(name, text.toString());
    }
    for (int round = 0; round < 12; round++) {
      String options =
          RandomPicks.randomFrom(random(), List.of("--stream", "-v"))
              + (" -A" + random().nextInt(4) + " -B" + random().nextInt(4))
              + (" --limit=" + RandomPicks.randomFrom(random(), List.of(0, 3, 90)));
      String command = "search --lines -k1 " + options + " late d/b d";
      Result scanned = run(command.split(" ", -1));
      assertEquals(0, scanned.code());
      assertEquals(command, scanned, run((command + " --index=i").split(" ", -1)));
    }
  }

  private Result runIn(String directory, List<String> args, String... more) {
    List<String> all = new ArrayList<>(args);
    all.addAll(List.of(more));
    return runIn(folder.resolve(directory), new byte[0], all.toArray(String[]::new));
  }
}
