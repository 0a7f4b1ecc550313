package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

public class SuggestCommandTest extends CommandTestCase {
  @Override
  public void setUp() throws Exception {
    super.setUp();
    write("d/a", "the quarter report\nharbour dues\nharbor pilot\nharbour pilot\n");
    write("e/b", "harbours\nrepair of the quay\nquartet repeat\n");
    run("index", "--index=i", "--lines", "d", "e");
  }

  /** Returns what a scan of one folder and that part of the index must agree on. */
  private Result suggest(String... arguments) {
    List<String> args = new ArrayList<>(List.of("suggest", "--lines"));
    args.addAll(List.of(arguments));
    args.add("d");
    Result scanned = run(args.toArray(String[]::new));
    args.addAll(List.of("--index=i", "--under=d"));
    assertEquals(scanned, run(args.toArray(String[]::new)));
    return scanned;
  }

  public void testItCorrectsATextUnlessThatIsLikeliestAsItStands() {
    assertPrints("quarter report\n", suggest("qaurter reprot"));
    assertEquals(new Result(1, "", ""), suggest("quarter report"));
    assertEquals(new Result(1, "", ""), suggest("quya"));
    assertPrints("quay\n", run("suggest", "--index=i", "quya"));
    assertPrints("pilot\n", pipe("a pilot".getBytes(UTF_8), "suggest", "pliot"));
  }

  public void testItFinishesTheLastWord() {
    assertPrints("quarter report\n", suggest("--complete", "qaurter rep"));
    assertPrints("harbour\n", suggest("--complete", "--limit=1", "harb"));
    assertPrints("harbour\nharbor\n", suggest("--complete", "harb"));
  }

  public void testItListsFormsWithTheirDocuments() {
    assertPrints("harbour\t2\nharbor\t1\n", suggest("--forms", "harbor"));
    assertPrints("harbour\t2\n", suggest("--forms", "--limit=1", "harbor"));
    assertPrints("harbor\t1\n", suggest("--forms", "--min-lengths=7,9", "harbor"));
  }

  public void testRulesForTyposHold() throws IOException {
    write("brands", "Pilat");
    assertPrints("pilot\n", suggest("pilat"));
    assertEquals(1, suggest("--exact-words=brands", "pilat").code());
    assertEquals(1, suggest("--prefix-length=4", "pilat").code());
  }

  public void testMistakesAreNamed() {
    assertFails(run("suggest"), "give a TEXT");
    assertFails(suggest("--forms", "--complete", "a"), "does not go with");
    assertFails(suggest("--limit=0", "a"), "from 1 to 100");
    assertFails(suggest("--forms", "two words"), "word");
    assertFails(run("suggest", "--ignore-separators", "a", "d"), "--ignore-separators");
    assertFails(run("suggest", "a", "gone"), "gone: no such file");
  }
}
