package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

public class DiffCommandTest extends CommandTestCase {
  private JsonNode diff(String option) throws IOException {
    Result result = run("diff", "--json", option, "a", "b");
    assertEquals(result.toString(), 1, result.code());
    assertEquals(1, result.json().size());
    return result.json().get(0);
  }

  public void testTheMetricSetsTheDistance() throws IOException {
    write("a", "ema ma mamu\n");
    write("b", "mama sa ma\n");
    assertEquals(5, diff("--metric=edit").get("distance").intValue());
    JsonNode indel = diff("--metric=indel");
    assertEquals(7, indel.get("distance").intValue());
    assertEquals(7, indel.findValues("cost").stream().mapToInt(JsonNode::intValue).sum());
    assertFails(run("diff", "--metric=hamming", "a", "b"), "length");
  }

  public void testCostsMakeTheDistanceAFraction() throws IOException {
    write("a", "modern");
    write("b", "rnodern");
    write("costs", "m\trn\t0.25");
    assertEquals(0.25, diff("--costs=costs").get("distance").doubleValue(), 0);
  }

  public void testTextsThatFoldAlikeAreEqual() throws IOException {
    write("a", "The  Straße’s\r\nend".getBytes(UTF_16));
    byte[] other = "the strasse's end\n".getBytes(UTF_8);
    assertPrints("distance 0\n", pipe(other, "diff", "a", "-"));
    assertEquals(1, pipe(other, "diff", "--case-sensitive", "a", "-").code());
  }

  public void testEachEditIsShownWithItsPlaceInBothTexts() throws IOException {
    write("a", "one\ntwo\nthe harbour\u001b");
    write("b", "one two\nthe harbor\u001b");
    assertEquals(
        new Result(1, "distance 1\n3:10 2:10 delete 1: the harbo[-u-]r\\x1b\n", ""),
        run("diff", "a", "b"));
  }

  public void testAMissingFileIsAnError() throws IOException {
    write("a", "");
    assertFails(run("diff", "a", "b"), "b: no such file");
    assertFails(run("diff", "a"), "FILE");
    assertFails(run("diff", "a", "."), "folder");
  }
}
