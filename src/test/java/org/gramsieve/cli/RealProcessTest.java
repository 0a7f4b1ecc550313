package org.gramsieve.cli;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What shows only in a process of its own: locales, pipes, terminals and a small heap. */
public class RealProcessTest extends CommandTestCase {
  private static final String GRAMSIEVE = javaCommand("");

  private static void assumeLinux() {
    assumeTrue("needs /proc", Files.exists(Path.of("/proc/self/cmdline")));
  }

  public void testAccentsWorkUnderAnAsciiLocaleAndNoLogIsPrinted() throws Exception {
    assumeLinux();
    write("été/Zürich 東京/café.txt", "un café à Zürich");
    assertPrints(
        "Zürich 東京/café.txt:1:4: un café à Zürich\n",
        shell("cd été && " + GRAMSIEVE + " search --index índice 'CAFÉ À' 'Zürich 東京'"));
    assertFails(shell(GRAMSIEVE + " search $'caf\\xe9' ."), "cannot decode", "UTF-8");
  }

  public void testATurkishLocaleChangesNothing() throws Exception {
    write("a.JSONL", "{\"id\": 1, \"body\": \"TITLE IN İZMİR\"}");
    assertPrints(
        "1:1:1: TITLE IN İZMİR\n",
        shell(
            javaCommand("-Duser.language=tr -Duser.country=TR")
                + " search --metric indel -k 1 'title in izmir' a.JSONL"));
  }

  public void testAClosedPipeEndsQuietlyButAFullDiskIsAnError() throws Exception {
    assumeLinux();
    write("a.txt", "late\n".repeat(50_000));
    assertPrints(
        "a.txt:1:1: late\n",
        shell("set -o pipefail; " + GRAMSIEVE + " search late a.txt | head -1"));
    assertFails(shell(GRAMSIEVE + " search late a.txt > /dev/full"), "cannot write the output");
  }

  public void testPipesServeAsFilesButAreSkippedInFolders() throws Exception {
    write("d/a.txt", "late");
    assertPrints(
        "2\n",
        shell("mkfifo d/pipe; " + GRAMSIEVE + " search -c -f <(echo late) d <(echo late | gzip)"));
  }

  public void testATerminalGetsColourUnlessNoColorIsSet() throws Exception {
    assumeLinux();
    assumeTrue("needs script(1)", shell("script -qec true /dev/null").code() == 0);
    write("a.txt", "late");
    write("command", GRAMSIEVE + " search late a.txt");
    String onTerminal = "TERM=xterm script -qec 'bash command' /dev/null";
    assertHas(shell(onTerminal).out(), "\u001b[1;31mlate");
    assertHas(shell("NO_COLOR=1 " + onTerminal).out(), "a.txt:1:1: late");
  }

  public void testAFileTooLargeForTheHeapIsNamedAndCostsNothingElse() throws Exception {
    write("d/small.txt", "late");
    run("index", "--index", "i", "d");
    write("d/big.txt", "late ".repeat(6_000_000));
    String small = javaCommand("-Xmx32m");
    Result scanned = shell(small + " search late d");
    assertFails(scanned, "too small for d/big.txt", "-Xmx");
    assertEquals("d/small.txt:1:1: late\n", scanned.out());
    assertFails(shell(small + " index --index i d"), "too small for d/big.txt", "unchanged");
    assertPrints(scanned.out(), run("search", "--index", "i", "late"));
  }

  public void testAKeywordListTooLargeForTheHeapGetsTheBlame() throws Exception {
    write("a.txt", "late");
    Result result =
        shell(
            "seq -f 'keyword %.0f' 150000 > list; "
                + javaCommand("-Xmx24m")
                + " search -k2 -f list a.txt");
    assertFails(result, "too small for the keyword list list", "-Xmx");
  }

  public void testLinesStreamThroughASmallHeap() throws Exception {
    assertPrints(
        "(standard input):3000000:7: line 3000000 of a long log\n",
        shell(
            "seq -f 'line %.0f of a long log' 3000000 | "
                + javaCommand("-Xmx16m")
                + " search --lines --stream 00 | tail -1"));
  }

  public void testMoreHitsThanCanBeRankedNameTheStream() throws Exception {
    assertFails(
        shell("yes late | " + javaCommand("-Xmx24m") + " search --lines --limit 0 late"),
        "too small for ranking",
        "--stream");
  }

  public void testAScanReturnsMoreTextThanFitsTheHeap() throws Exception {
    try (Writer out = Files.newBufferedWriter(folder.resolve("a.jsonl"))) {
      for (int i = 0; i < 1000; i++) {
        out.write("{\"id\": " + i + ", \"body\": \"é late\\n" + "x".repeat(40_000) + "\"}\n");
      }
    }
    Result result =
        shell(javaCommand("-Xmx24m") + " search --limit 0 --format jsonl late < a.jsonl");
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 1000; i++) {
      expected.append(i).append(":1:3: é late\n");
    }
    assertPrints(expected.toString(), result);
  }

  /** The limit on the size of files ends a command that feeds on its output. */
  public void testACommandNeverReadsItsOwnOutput() throws Exception {
    assumeLinux();
    write("logs/a.log", "ERROR at sea\n".repeat(20_000));
    String search = "ulimit -f 20000; " + GRAMSIEVE + " search --lines -C1 ERROR ";
    Result result = shell(search + "logs > logs/hits.txt && wc -l < logs/hits.txt");
    assertEquals("20000", result.out().strip());
    assertHas(result.err(), "logs/hits.txt: skipped, since the output goes to it");
    assertFails(shell(search + "< logs/a.log >> logs/a.log"), "the output goes to it");
    assertFails(shell(GRAMSIEVE + " replace --with x sea logs/a.log >> logs/a.log"), "a.log");
    assertPrints("20000\n", shell(search + "logs/a.log | tee -a logs/a.log | grep -c ''"));
  }

  public void testAFileOfProcIsReadThoughItsSizeIsZero() {
    assumeLinux();
    assertPrints("1\n", run("search", "--lines", "-c", "-w", "Tgid", "/proc/self/status"));
  }

  public void testAClosedPipeAlsoEndsTheLinesAfterAHit() throws Exception {
    assertPrints(
        "late\n",
        shell("yes late 2>&- | " + GRAMSIEVE + " search --lines -A1 --no-filename late | head -1"));
  }

  public void testAPipeThatDoesNotEndGetsAHint() throws Exception {
    String tail = "(echo late; until [ -s said ]; do sleep 0.1; done; echo late) | " + GRAMSIEVE;
    assertHas(
        shell(tail + " search --lines late 2> said; cat said; rm said").out(),
        ":2:1: late\ngramsieve: waiting for the end of (standard input); --stream prints");
    assertHas(shell(tail + " replace --with x late 2> said; cat said").out(), "x\nx\n", "--lines");
  }

  public void testAnUpdateThatRunsOutOfRoomLeavesNoFilesBehind() throws Exception {
    write("d/small.txt", "late");
    run("index", "--index", "old", "d");
    String before = shell("ls old").out();
    assertEquals(0, shell("seq 200000 > d/big.txt").code());
    for (String index : List.of("old", "new")) {
      assertFails(
          shell(
              "ulimit -f 200; "
                  + javaCommand("-XX:-UsePerfData")
                  + " index --index "
                  + index
                  + " d"),
          "cannot update the index");
    }
    assertEquals(before, shell("ls old").out());
    assertEquals("", shell("ls new | grep ^_").out());
  }
}
