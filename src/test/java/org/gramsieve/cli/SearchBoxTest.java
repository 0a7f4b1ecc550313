package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The search box, the rules for typos and parts of words. */
public class SearchBoxTest extends CommandTestCase {
  @Override
  public void setUp() throws Exception {
    super.setUp();
    write(
        "titles",
        """
        Batter mix
        Salted butter from the dairy
        Coffee grinder
        Grinder for coffee
        Coffee mug
        Gutter brush
        Gartenschlauch
        """);
  }

  private List<String> found(String text, String... options) {
    List<String> args = new ArrayList<>(List.of("--lines", "--no-filename", "-e", text, "titles"));
    args.addAll(List.of(options));
    Result result = search(args.toArray(String[]::new));
    assertEquals("", result.err());
    return result.out().lines().toList();
  }

  private void assertFinds(Set<String> expected, String text, String... options) {
    for (String kind : List.of("--match", "--search-box")) {
      for (String order : List.of("--stream", "--limit=0")) {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(List.of(kind, order));
        assertEquals(all.toString(), expected, Set.copyOf(found(text, all.toArray(String[]::new))));
      }
    }
  }

  public void testTheLastWordIsUnfinishedAndOperatorsCount() {
    assertEquals(
        List.of("Coffee grinder", "Grinder for coffee"),
        found("coffee gr", "--search-box", "--all-words"));
    assertEquals(List.of("Coffee grinder"), found("\"coffee grinder\"", "--search-box"));
    assertEquals(List.of("Coffee mug"), found("coffee -grinder ", "--search-box"));
    assertEquals("Salted butter from the dairy", found("butter", "--search-box").get(0));
    assertEquals(List.of("Gart"), found("gart", "--search-box", "-o", "-k0"));
  }

  public void testEachRuleForTyposIsHonoured() throws IOException {
    String batter = "Batter mix";
    String butter = "Salted butter from the dairy";
    String gutter = "Gutter brush";
    write("list", "Butter\nbatter\n");
    assertFinds(Set.of(batter, butter, gutter), "butter ", "--min-lengths=6,9");
    assertFinds(Set.of(butter), "butter ", "--min-lengths=7,9");
    assertFinds(Set.of(butter), "butter ", "--min-lengths=3,6", "-k0");
    assertFinds(Set.of(batter, butter), "butter ", "--prefix-length=1");
    assertFinds(Set.of(butter), "butter ", "--exact-words=list");
    assertFinds(Set.of(butter, gutter), "butter ", "--known-words=list");
    assertFinds(Set.of(butter), "butter ", "--typos-if-fewer-than=1");
    assertFinds(Set.of(batter, butter, gutter), "butter ", "--typos-if-fewer-than=2");
    assertFinds(Set.of("Coffee mug"), "coffee mug zebra ", "--minimum-should-match", "-1");
    assertEquals(List.of(butter), found("butter", "--min-lengths=7,9"));
    assertEquals(3, found("butter", "--min-lengths=5,9", "--exact-digits").size());
  }

  public void testCostsChangeTheOrderOfASearchBox() throws IOException {
    write("cheap", "b\tg\t0.1\n");
    assertEquals("Batter mix", found("butter ", "--search-box").get(1));
    assertEquals("Gutter brush", found("butter ", "--search-box", "--costs=cheap").get(1));
  }

  public void testAWordMayStandInsideAnother() {
    assertFinds(Set.of(), "schlauch ");
    assertFinds(Set.of("schlauch"), "schlauch ", "--infix", "-o");
    assertPrints(
        "Garten#",
        pipe(
            "Gartenschlauch".getBytes(UTF_8),
            "replace",
            "--with=#",
            "--match",
            "--infix",
            "schlauch"));
  }

  public void testDocumentsThatAreGoneDoNotKeepAWordFromItsTypos() throws IOException {
    for (int i = 0; i < 20; i++) {
      write("d/other" + i, "tide");
    }
    write("d/typo", "batter");
    write("d/word", "butter");
    String[] search = {
      "search", "--index=i", "--match", "-o", "--typos-if-fewer-than=1", "butter", "d"
    };
    assertPrints("butter\n", run(search));
    Files.delete(folder.resolve("d/word"));
    assertPrints("batter\n", run(search));
  }

  public void testWhatCannotApplyIsRefused() {
    for (String option :
        List.of(
            "--infix",
            "--prefix-length=1",
            "--minimum-should-match=2",
            "--typos-if-fewer-than=1",
            "--min-lengths=5,9",
            "--exact-words=titles")) {
      assertFails(run("search", "-E", option, "mug", "titles"), option.split("=", -1)[0]);
    }
    for (String option :
        List.of(
            "--match",
            "--prefix",
            "--phrase=0",
            "-w",
            "--ignore-separators",
            "--min-lengths=9,5",
            "--min-lengths=5")) {
      assertFails(run("search", "--search-box", option, "mug", "titles"), option.split("=", -1)[0]);
    }
    assertFails(run("search", "--match", "--minimum-should-match=most", "mug", "titles"), "75%");
    assertFails(run("search", "-k1", "--min-lengths=5,9", "mug", "titles"), "-k and --min-lengths");
    assertFails(run("search", "--match", "--known-words=gone", "mug", "titles"), "gone: no such");
    assertFails(run("search", "--match", "--typos-if-fewer-than=1", "--stream", "mug"), "--stream");
    assertFails(run("replace", "--with=", "--match", "--typos-if-fewer-than=1", "mug"), "replace");
  }

  /** A stream and a count look at one line at a time, and a ranking asks an index. */
  public void testEveryWayToSearchFindsTheSameLines() throws IOException {
    List<String> words =
        List.of(
            "coffee",
            "cofee",
            "coffeegrinder",
            "grinder",
            "grin",
            "mug",
            "ax-200",
            "ax200",
            "上海",
            "海上");
    StringBuilder titles = new StringBuilder();
    for (int i = 0; i < 400; i++) {
      titles
          .append(RandomPicks.randomFrom(random(), words))
          .append(random().nextInt(3) == 0 ? "\n" : " ");
    }
    write("titles", titles.toString());
    List<String> shapes = List.of("%s ", "%s ", "%s", "-%s ", "\"%s %s\" ", "%.3s");
    List<String> options =
        List.of(
            "-i",
            "--all-words",
            "--infix",
            "--minimum-should-match=60%",
            "--typos-if-fewer-than=30",
            "--prefix-length=4");
    for (int round = atLeast(30); round > 0; round--) {
      StringBuilder text = new StringBuilder();
      for (int i = random().nextInt(3); i >= 0; i--) {
        text.append(
            String.format(
                Locale.ROOT,
                RandomPicks.randomFrom(random(), shapes),
                RandomPicks.randomFrom(random(), words),
                RandomPicks.randomFrom(random(), words)));
      }
      String option = RandomPicks.randomFrom(random(), options);
      List<Set<JsonNode>> hits = new ArrayList<>();
      for (String way : List.of("--stream", "--limit=0", "--index=i")) {
        Result result =
            run(
                "search",
                "--search-box",
                "--lines",
                "--json",
                option,
                way,
                way.equals("--limit=0") ? "-n" : "--limit=0",
                "-e",
                text.toString(),
                "titles");
        assertTrue(result.err(), result.code() < 2);
        List<JsonNode> lines = result.json();
        lines.forEach(hit -> ((ObjectNode) hit).remove("score"));
        hits.add(Set.copyOf(lines));
      }
      assertEquals(option + " " + text, hits.get(0), hits.get(1));
      assertEquals(option + " " + text, hits.get(0), hits.get(2));
      assertEquals(
          hits.get(0).size() + "\n",
          run("search", "--search-box", "--lines", "-c", option, "-e", text.toString(), "titles")
              .out());
    }
  }
}
