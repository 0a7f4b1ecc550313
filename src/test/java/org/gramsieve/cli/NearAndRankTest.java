package org.gramsieve.cli;

import java.io.IOException;
import java.util.List;

public class NearAndRankTest extends CommandTestCase {
  private Result find(String line) {
    return search(line.split(" ", -1));
  }

  public void testPatternsStandNearEachOther() throws IOException {
    write("a", "an oriolc visits the islands\nislands, oriole\noriole alone\noriole oriole\n");
    String both = "--lines -k1 -e oriole -e islands a ";
    assertPrints("2\n", find(both + "-c --within 12"));
    assertPrints("1\n", find(both + "-c --within 11"));
    assertPrints("oriolc\nislands\n", find(both + "-o --in-order"));
    assertEquals(1, find(both + "--within 11 --in-order").code());
    assertPrints("2\n", find(both + "-c -v --within 12"));
    assertPrints("1\n", find("--lines -c --within 1 -e oriole -e oriole a"));
    assertPrints("1\n", find("--lines -cE --within 2 -e isl\\w+ -e oriole$ a"));
    assertPrints("oriole\nalone\n", find("-o --within 1 --in-order -e oriole -e alone a"));
    assertPrints(
        "an oriolc visits the islands\nX, X\noriole alone\noriole oriole\n",
        run(("replace --with X --within 2 " + both.strip()).split(" ", -1)));
  }

  public void testEachListIsAPartInItsPlace() throws IOException {
    write("a", "Ann left Oslo\nOslo left Bob\nAnn left Bob\n");
    write("names", "Ann\nBob");
    write("places", "Oslo\nRome");
    assertPrints("2\n", find("--lines -c --within 6 -f names -f places a"));
    assertPrints("Oslo\nleft\nBob\n", find("--lines -o --in-order -f places -e left -f names a"));
    assertEquals(1, find("--lines --in-order -e left -f places -f names a").code());
    assertPrints("1\n", find("--lines -c --within 1 --min-keywords 2 -f names -e left a"));
    assertPrints("1\n", find("--lines -c --within 1 --any-order -e left,ann -e oslo a"));
  }

  public void testWhatCannotStandNearIsRefused() throws IOException {
    write("a", "one two");
    String two = " -e one -e two a";
    assertFails(find("--within 5 one a"), "--within", "two patterns");
    assertFails(find("--in-order -e one a"), "--in-order", "two patterns");
    assertFails(find("--within -1" + two), "0 or more");
    assertFails(find("--within 5 --match" + two), "--match", "--near");
    assertFails(find("--within 5 -x" + two), "-x");
    assertFails(find("--within 5 --passage a" + two), "--passage");
    assertFails(find("--within 5 -E -f a" + two), "list of expressions");
    assertFails(find("--within 5 --min-keywords 2" + two), "--min-keywords");
    assertFails(find("--within 5 --overlap first" + two), "--overlap");
  }

  public void testRelevancePutsManyMentionsInLittleTextFirst() throws IOException {
    write("d/a", "shrike " + "and other words ".repeat(100));
    write("d/b", "shrike, shrike and shrike");
    write("d/c", "a shrike and a wren");
    write("d/d", "nothing");
    assertEquals(List.of("d/a", "d/b", "d/c"), find("--json --rank closeness shrike d").ids());
    String ranked = "--json --rank relevance ";
    assertEquals(List.of("d/b", "d/c", "d/a"), find(ranked + "-k1 shrike d").ids());
    assertEquals(List.of("d/c", "d/b", "d/a"), find(ranked + "-e shrike -e wren d").ids());
    assertEquals(List.of("d/c"), find(ranked + "-E --min-keywords 2 -e shr.ke -e wren d").ids());
    assertEquals(
        List.of("d/b", "d/c", "d/a"), find(ranked + "--within 1 -e shrike -e and d").ids());
    assertEquals(
        find(ranked + "shrike d"),
        run(("search --index i --lean " + ranked + "shrike d").split(" ", -1)));
  }

  public void testARankThatOrdersNothingIsRefused() throws IOException {
    write("a", "one two");
    for (String other : List.of("-c", "-q", "-L", "-v", "-m1", "-C1", "--stream", "--match")) {
      assertFails(
          find("--lines --rank relevance " + other + " one a"), "--rank", other.replace("1", ""));
    }
    assertFails(find("--rank best one a"), "--rank");
  }
}
