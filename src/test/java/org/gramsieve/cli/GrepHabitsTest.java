package org.gramsieve.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

public class GrepHabitsTest extends CommandTestCase {
  @Override
  public void setUp() throws Exception {
    super.setUp();
    write("d/a", "too Lote\nearly");
    write("d/b", "late\nLATE and early");
    write("d/c", "never");
  }

  public void testFlagsForWhatHappensAnywayChangeNothing() {
    Result plain = run("search", "late", "d");
    assertEquals(2, plain.out().lines().count());
    assertEquals(plain, run("search", "-rniFH", "late", "d"));
    assertEquals(plain.out().replace("d/", "./d/"), run("search", "-r", "late").out());
  }

  public void testFlagsThatWouldNotBeTrueAreRefused() {
    assertFails(run("search", "-i", "--case-sensitive", "late", "d"), "-i", "--case-sensitive");
    run("index", "--index=i", "--case-sensitive", "d");
    assertFails(run("search", "-i", "--index=i", "late"), "-i", "the index was made with");
    assertFails(run("search", "-F", "--regexp", "late", "d"), "-F");
    for (String pair : List.of("-l -c", "-o --json", "-q -l", "-C1 -c", "-v -o", "--html=h -l")) {
      String[] flags = pair.split(" ", -1);
      assertFails(run("search", "--lines", flags[0], flags[1], "late", "d"), "does not go with");
    }
    assertFails(run("search", "--lines", "-C", "-1", "late", "d"), "0 or more");
  }

  public void testAnAnchorThatPassesOverAnIndentGetsANote() throws IOException {
    write("trace", "at noon\n\tat Main.run\nERROR at sea\n");
    String note = "^ also matches after an indent";
    for (String pattern : List.of("^at ?\\w", "(?i)^at", "x|\\Aat", "(?:^at)")) {
      Result result = run("search", "--lines", "-E", pattern, "trace");
      assertEquals(pattern, 2, result.out().lines().count());
      assertTrue(pattern, result.err().contains(note));
    }
    for (String flag : List.of("-c", "-v", "-o", "--index=i")) {
      assertTrue(flag, run("search", "--lines", flag, "-E", "^at", "trace").err().contains(note));
    }
    for (String pattern : List.of("^ERROR", "^\\s*at", "^[ \\t]*at", "^.*at", "[^x]?at", "at")) {
      Result result = run("search", "--lines", "-E", pattern, "trace");
      assertEquals(pattern, Main.FOUND, result.code());
      assertEquals(pattern, "", result.err());
    }
  }

  public void testOperatorsOfAWebSearchGetANote() {
    for (String words : List.of("late -early", "+late", "\"too late\"", "late*", "late OR never")) {
      Result result = run("search", "--match", "-e", words, "d");
      assertEquals(words, Main.FOUND, result.code());
      assertHas(result.err(), "is no operator");
    }
    assertEquals("", run("search", "--match", "late - or e-mail, -5 c++ 2*3", "d").err());
  }

  public void testFileNamesComeOnceEachAndAllOfThem() throws IOException {
    assertPrints("d/b\nd/a\n", search("-l", "--lines", "-k1", "late", "d"));
    assertPrints("d/b\n", search("-l", "--lines", "--limit=1", "-k1", "late", "d"));
    assertPrints("d/a\nd/b\n", search("-l", "--lines", "--stream", "-k1", "late", "d"));
    for (int i = 0; i < 30; i++) {
      write("many/" + i, "late");
    }
    assertEquals(30, search("-l", "late", "many").out().lines().count());
  }

  public void testOnlyTheMatchesArePrinted() {
    assertPrints("late\nLATE\nLote\n", search("-o", "-k1", "late", "d"));
    for (String documents : List.of("--lines", "--format=text")) {
      assertPrints("d/a:2:1: early\nd/b:2:10: early\n", search("-on", documents, "early", "d"));
    }
  }

  public void testQuietGivesOnlyTheExitCode() throws Exception {
    assertEquals(new Result(0, "", ""), search("-q", "late", "d"));
    assertEquals(new Result(1, "", ""), search("-q", "absent", "d"));
    assertEquals(0, run("search", "-q", "late", "gone", "d").code());
    assertEquals(2, run("search", "-q", "absent", "gone", "d").code());
    assertPrints("", shell("yes late | " + javaCommand("") + " search --lines -q late"));
  }

  public void testIndentsAndBlankLinesAreNotMissedInSilence() throws IOException {
    write("conf", "# a\n\n  b\n");
    assertFails(run("search", "--lines", "-E", "^\\s+b", "conf"), "white space", "start");
    assertFails(run("search", "--lines", "-vE", "^\\s*(#|$)", "conf"), "blank");
    Result noted = search("--lines", "-cE", "^(#.*)?$", "conf");
    assertEquals("1\n", noted.out());
    assertHas(noted.err(), "blank lines");
    assertPrints("1\n", search("--lines", "-cE", "^\\s*[^#]", "conf"));
  }

  public void testAPatternThatGrepReadsOtherwiseGetsANote() {
    for (String pattern : List.of("^late", "late$", "l.*e", "late\\|never", "[a-z]ate", "a\\.b")) {
      Result result = run("search", "--lines", pattern, "d");
      assertEquals(pattern, 1, result.code());
      assertHas(result.err(), "plain text", "-E");
      assertEquals(new Result(1, "", ""), run("search", "-F", pattern, "d"));
    }
    for (String pattern : List.of("$5", "2^3", "a.b", "[error]", "C:\\dir", "^", "$")) {
      assertEquals(pattern, new Result(1, "", ""), run("search", pattern, "d"));
    }
    assertHas(run("replace", "--with=x", "^late", "d/b").err(), "plain text");
    assertHas(run("search", "-P", "late\\tand", "d").err(), "tabs");
    assertPrints("d/b\n", run("search", "-lP", "late[ \\t]and", "d"));
    assertHas(run("search", "--lines", "late\nnever", "d").err(), "line break", "-e");
    assertPrints("d/a\n", run("search", "-l", "lote\nearly", "d"));
  }

  public void testEachOfSeveralPatternsGetsAllOptions() {
    assertPrints(
        "late\nLATE\nnever\nLote\n",
        search("-o", "-k1", "-e", "late", "-e", "fever", "-e", "late", "d"));
    assertPrints(
        "Lote\nnever\n", search("-o", "--regexp", "-e", "lo.e", "-e", "n.*r", "d/a", "d/c"));
  }

  public void testPatternsAndListsAddUp() throws IOException {
    write("list", "never\n");
    assertPrints(
        "d/a\nd/b\nd/c\n", search("-l", "--stream", "-k1", "-e", "late", "-f", "list", "d"));
    assertPrints("2\n", search("--lines", "-c", "-e", "lote", "-f", "list", "d"));
    assertPrints("never\n", search("-o", "--overlap=longest", "-e", "ever", "-f", "list", "d"));
  }

  public void testEachLineOfAListIsAnExpressionUnderE() throws IOException {
    write("list", "[\"l]ote\r\n\r\nlate \r\n");
    assertPrints("2\n", search("--lines", "-c", "-E", "-f", "list", "d"));
    assertPrints("3\n", search("--lines", "-c", "-E", "-f", "list", "-e", "n.ver", "d"));
    write("wild", "l?te");
    assertPrints("2\n", search("-c", "--wildcard", "-f", "wild", "d"));
    write(
        "many",
        IntStream.range(0, 1100).mapToObj(i -> "x" + i + "+\n").collect(joining()) + "ne+ver");
    assertPrints("d/c\n", search("-l", "-E", "-f", "many", "d"));
  }

  public void testAMinimumCountsPatternsToo() throws IOException {
    write("list", "early\n");
    for (String patterns :
        List.of(
            "-e late -e early -e x",
            "-e late -f list",
            "-E -e la.e -e e.rly -e x",
            "-E -e la.e -f list")) {
      String[] args = ("--lines --min-keywords 2 " + patterns + " d").split(" ", -1);
      assertPrints("d/b:2:1: LATE and early\n", search(args));
    }
    assertFails(run("search", "-E", "-e", "a", "-e", "b", "--min-keywords=3", "d"), "from 1 to");
  }

  public void testFilesWithoutAHit() throws IOException {
    write("d/empty", "");
    write("d/skipped", new byte[] {0, 1, 2, 3});
    for (String lines : List.of("--lines", "-i")) {
      assertEquals("d/a\nd/c\nd/empty\n", search(lines, "-L", "late", "d").out());
      assertEquals("d/c\nd/empty\n", search(lines, "-L", "--match", "late", "d").out());
    }
    assertEquals(new Result(1, "d/c\n", ""), search("-L", "late", "d/c"));
    assertPrints("d/b\n", search("--lines", "-L", "-v", "late", "d/a", "d/b"));
    assertFails(run("search", "-L", "-l", "late", "d"), "-l does not go with -L");
  }

  public void testAMaximumHoldsForEachFile() {
    assertPrints("d/a:1:8: too Lote\nd/b:1:4: late\n", search("--lines", "-m1", "e", "d/a", "d/b"));
    assertPrints("3\n", search("--lines", "-m", "1", "-c", "e", "d"));
    assertPrints(
        "d/b:1:1: late\nd/b-2- LATE and early\n", search("--lines", "-m1", "-A1", "late", "d"));
    assertEquals(new Result(1, "", ""), search("--lines", "-m0", "late", "d"));
    assertFails(run("search", "-m1", "late", "d"), "-m", "--lines");
    assertFails(run("search", "--lines", "-m", "-1", "late", "d"), "0 or more");
  }

  public void testNamesCanBeLeftOut() {
    assertPrints("late\nLATE and early\n", search("--no-filename", "late", "d"));
    assertPrints("too Lote\nearly\n", search("--no-filename", "--lines", "-A1", "lote", "d"));
    assertPrints(
        "1:5: too Lote\n2- early\n", search("--no-filename", "-n", "--lines", "-A1", "lote", "d"));
    assertPrints("1:5: Lote\n", search("--no-filename", "-on", "lote", "d"));
    assertFails(run("search", "--no-filename", "--json", "late", "d"), "does not go with");
  }

  public void testTheScoreOfWordsIsNotCalledAPlan() {
    String out = run("search", "--match", "--explain", "late", "d").out();
    assertHas(out, "\nplan: the terms near each word are looked up in an index\nbest score: ");
    assertFalse(run("search", "--match", "--explain", "xyzzy", "d").out().contains("score"));
  }

  public void testLongNamesAreTakenAndMissingOptionsNameTheirCounterpart() throws IOException {
    write("a", "cat\ncats\na cat\n");
    assertPrints("2\n", search("--lines", "-c", "--word-regexp", "cat", "a"));
    assertPrints("1\n", search("--lines", "-c", "--line-regexp", "cat", "a"));
    assertFails(search("-a", "cat", "a"), "unknown option -a", "--format text");
    assertFails(search("--line-buffered", "cat", "a"), "--stream");
  }
}
