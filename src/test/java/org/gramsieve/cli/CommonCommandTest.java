package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

public class CommonCommandTest extends CommandTestCase {
  public void testPrintsPassagesLongestFirstWithTheirPlaces() throws IOException {
    write("in/a.txt", "x\nabcdefg");
    write("in/b.jsonl", "{\"id\":\"m\",\"body\":[\"BCDEFGH\",\"cdefghi\"]}\n");
    assertPrints(
        """
        6 characters in 2 texts: "bcdefg"
          in/a.txt:2:2
          m[0]:1:1
        6 characters in 2 texts: "cdefgh"
          m[0]:1:2
          m[1]:1:1
        """,
        run("common", "--min-length", "4", "in"));
    Result first = run("common", "--min-length", "4", "--json", "--limit", "1", "in");
    assertEquals(
        "{'text':'bcdefg','length':6,'texts':2,'occurrences':[{'id':'in/a.txt','value':0,'start':3,'end':9},{'id':'m','value':0,'start':0,'end':6}]}\n",
        first.out().replace('"', '\''));
    assertHas(first.err(), "showing 1 of 2 passages");
    assertEquals(
        new Result(1, "", ""), run("common", "--min-length", "6", "--case-sensitive", "in"));
  }

  public void testFindsTheFixedPartOfALog() {
    StringBuilder log = new StringBuilder();
    for (char c = 'a'; c < 'm'; c++) {
      log.append(c + " timed out after " + c + "\n");
    }
    byte[] bytes = log.toString().getBytes(UTF_8);
    assertHas(
        pipe(bytes, "common", "--lines", "--min-length", "10").out(),
        "17 characters in 12 texts: \" timed out after \"\n",
        "  (standard input):10:2\n  and 2 more places");
    Result whole = pipe(bytes, "common");
    assertEquals(1, whole.code());
    assertHas(whole.err(), "read 1 text", "--lines");
  }

  public void testRefusesBadOptions() {
    assertFails(run("common", "--min-texts", "0"), "--min-texts must be at least 1");
    assertFails(run("common", "--min-length", "0"), "--min-length must be at least 1");
    assertFails(run("common", "--limit", "-1"), "--limit");
    assertFails(run("common", "gone"), "gone: no such file");
  }
}
