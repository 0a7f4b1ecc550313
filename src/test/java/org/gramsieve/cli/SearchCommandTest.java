package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.match.text.Vectors;

public class SearchCommandTest extends CommandTestCase {
  /** Returns the text of each occurrence, and checks that an index finds the same. */
  private List<String> found(String text, String... options) throws IOException {
    write("a.txt", text);
    List<String> args = new ArrayList<>(List.of("search", "--json"));
    args.addAll(List.of(options));
    args.add("a.txt");
    Result result = run(args.toArray(String[]::new));
    assertEquals("", result.err());
    args.addAll(1, List.of("--index", createTempDir().toString()));
    assertEquals(result, run(args.toArray(String[]::new)));
    List<String> texts = new ArrayList<>();
    for (JsonNode hit : result.json()) {
      hit.get("occurrences").forEach(occurrence -> texts.add(occurrence.get("text").textValue()));
    }
    assertEquals(texts.isEmpty() ? 1 : 0, result.code());
    return texts;
  }

  public void testJsonHasTheOffsetsTheDistanceAndTheAlignment() throws IOException {
    write("a.txt", "the quaterly report");
    assertPrints(
        """
        {"id":"a.txt","score":0.9375,"occurrences":[{"value":0,"start":4,"end":19,"distance":1,\
        "pattern":"quarterly report","text":"quaterly report","alignment":[\
        {"kind":"keep","patternStart":0,"patternEnd":3,"textStart":4,"textEnd":7,"cost":0},\
        {"kind":"delete","patternStart":3,"patternEnd":4,"textStart":7,"textEnd":7,"cost":1,\
        "pattern":"r","text":""},\
        {"kind":"keep","patternStart":4,"patternEnd":16,"textStart":7,"textEnd":19,"cost":0}]}]}
        """,
        run("search", "--json", "-k", "1", "quarterly report", "a.txt"));
  }

  public void testHitsComeBestFirstAndThenByPath() throws IOException {
    write("a", "wardem");
    write("c", "warden");
    write("b", "warden");
    assertEquals(
        List.of("b", "c", "a"), run("search", "--json", "-k1", "warden", "c", "a", "b").ids());
  }

  public void testWholeWordsAndWholeValues() throws IOException {
    write("list", "cat");
    for (String[] query : new String[][] {{"cat"}, {"-k0", "cat"}, {"-flist"}}) {
      for (String flag : List.of("-w", "-x")) {
        List<String> options = new ArrayList<>(List.of(query));
        options.add(flag);
        String[] args = options.toArray(String[]::new);
        assertEquals(flag.equals("-w") ? List.of("Cat") : List.of(), found("concat Cat", args));
        assertEquals(List.of("CAT"), found(" CAT\n", args));
      }
    }
  }

  public void testKeywordOptions() throws IOException {
    write("list", "sun\nset\nsunset\n");
    write("more", "harbour\n");
    assertEquals(List.of("sun", "sunset", "set"), found("sunset", "-f", "list"));
    assertEquals(List.of("sunset"), found("sunset", "-f", "list", "--overlap", "longest"));
    assertEquals(List.of("sun", "set"), found("sunset", "-f", "list", "--overlap", "first"));
    assertEquals(List.of("sun", "harbour"), found("sun harbour", "-f", "list", "-f", "more"));
    assertEquals(List.of("harbor"), found("harbor", "-f", "more", "-k", "1"));
    assertEquals(List.of(), found("sun sun", "-f", "list", "--min-keywords", "2"));
    assertEquals(List.of("sun", "set"), found("sun set", "-f", "list", "--min-keywords", "2"));
  }

  public void testKeywordsThatAreTooShortForAnEditAreNoted() throws IOException {
    write("list", "sun\nMaße\nharbour\nCafe\u0301\n");
    write("a.txt", "sin harbor");
    Result result = run("search", "-o", "-k1", "-f", "list", "a.txt");
    assertEquals(new Result(0, "harbor\n", result.err()), result);
    assertHas(result.err(), "-k gives no edits to 2 keywords of under five characters", "\"sun\"");
  }

  public void testMetricsAndCosts() throws IOException {
    write("costs.tsv", "ph\tf\t0.5\n");
    write("list", "modern\n");
    assertEquals(List.of(), found("reprot", "-xk1", "report"));
    assertEquals(List.of("reprot"), found("reprot", "-xk1", "--metric", "swap", "report"));
    assertEquals(List.of(), found("reort", "-xk1", "--metric", "hamming", "report"));
    assertEquals(List.of(), found("repart", "-xk1", "--metric", "indel", "report"));
    assertEquals(List.of("foto"), found("foto", "-k", "0.5", "--costs", "costs.tsv", "photo"));
    assertEquals(List.of(), found("foto", "-k", "0.4", "--costs", "costs.tsv", "photo"));
    assertEquals(List.of("rnodern"), found("rnodern", "-k", ".5", "--costs", "ocr", "modern"));
    assertEquals(List.of("rnodern"), found("rnodern", "-k", ".5", "--costs", "ocr", "-f", "list"));
  }

  public void testTheDefaultsMayBeSpelledOut() throws IOException {
    assertEquals(List.of("late"), found("late", "-k0", "--metric=edit", "--regexp", "l.te"));
    assertEquals(List.of("late"), found("late lote", "-k0", "--metric=hamming", "late"));
  }

  public void testASmallCostIsNotRoundedAway() throws IOException {
    write("costs.tsv", "ph\tf\t0.0000001\n");
    write("a.txt", "foto");
    assertHas(
        run("search", "--json", "-k.5", "--costs=costs.tsv", "photo", "a.txt").out(),
        "\"distance\":0.0000001,");
  }

  public void testWildcardsExpressionsAndPassages() throws IOException {
    write("essay", "They said: the tide waits for nobody!");
    assertEquals(
        List.of("mill on pond road"), found("old mill on pond road", "--wildcard", "mill*road"));
    assertEquals(List.of(), found("old mill on pond road", "-x", "--wildcard", "mill*road"));
    assertEquals(
        List.of("Color 12", "colour 7"), found("Color 12, colour 7", "--regexp", "colou?r [0-9]+"));
    assertEquals(List.of(), found("Color 12, colour 7", "-x", "--regexp", "colou?r [0-9]+"));
    assertEquals(
        List.of("The tide waits"),
        found("The tide waits.", "--passage", "essay", "--min-length", "14"));
    assertEquals(List.of(), found("The tide waits.", "--passage", "essay", "--min-length", "15"));
  }

  public void testFieldSettings() throws IOException {
    assertEquals(List.of("Cafe"), found("Café Cafe", "cafe"));
    assertEquals(List.of("Café", "Cafe"), found("Café Cafe", "--ignore-accents", "cafe"));
    assertEquals(
        List.of("cafe"), found("cafe Cafe", "--case-sensitive", "--gram-size", "8", "cafe"));
  }

  public void testAPatternMayStartWithADashOrAnAtSign() throws IOException {
    write("home", "other");
    assertEquals(List.of("--json"), found("use --json", "--", "--json"));
    assertEquals(List.of("--json"), found("use --json", "-e", "--json"));
    assertEquals(List.of("@home"), found("me@home", "@home"));
    assertFails(run("search", "--force", "a.txt"), "--force", "put -- or -e before");
  }

  public void testCountCountsAllAndTheDefaultLimitIsSaid() throws IOException {
    write("a.jsonl", "{\"body\": \"late\"}\n".repeat(1500));
    for (String index : List.of("--limit=0", "--index=i")) {
      assertPrints("1500\n", run("search", index, "--count", "late", "a.jsonl"));
    }
    Result cut = run("search", "late", "a.jsonl");
    assertEquals(OutputOptions.DEFAULT_LIMIT, cut.out().lines().count());
    assertHas(cut.err(), "best 20 of 1,500", "--limit 0");
    assertEquals(cut, run("search", "--index=i", "late"));
    assertEquals(1500, run("search", "--index=i", "--limit", "0", "late").out().lines().count());
    assertPrints("a.jsonl:1:1:1: late\n", run("search", "--limit", "1", "late", "a.jsonl"));
    assertEquals(new Result(1, "0\n", ""), run("search", "--count", "early", "a.jsonl"));
  }

  public void testEachLineIsShownOnceAndALongOneIsCutAroundItsMatches() throws IOException {
    String filler = " word".repeat(100);
    write("a.txt", "late and late\nla\nte, late\n" + filler + " late" + filler + " late");
    String near = "word ".repeat(16);
    assertPrints(
        "a.txt:1:1: late and late\n"
            + "a.txt:3:5: te, late\n"
            + ("a.txt:4:502: …" + near + "late " + near.strip() + "…\n")
            + ("a.txt:4:1007: …" + near + "late\n"),
        run("search", "late", "a.txt"));
  }

  public void testAnOrdinaryLineIsShownWholeAndOnce() throws IOException {
    String line = "late" + " word".repeat(50) + " late" + " word".repeat(20);
    write("a.txt", line + "\n" + line.substring(5));
    assertPrints(
        "a.txt:1:1: " + line + "\na.txt:2:251: " + line.substring(5) + "\n",
        run("search", "late", "a.txt"));
  }

  public void testColourMarksTheExactCharacters() throws IOException {
    write("a.txt", "bananas");
    assertHas(
        run("search", "--color", "always", "ana", "a.txt").out(), "b\u001b[1;31manana\u001b[0ms\n");
  }

  public void testControlCharactersNeverComeOutRaw() throws IOException {
    String nasty = "\u001b]0;x\u0007\u009b2J\u007f\u202e\b";
    write("d/a\u001b[2J.txt", nasty + " la" + nasty + "te\t" + nasty);
    write("d/b.jsonl", "{\"id\": \"\\u001b[2J\", \"body\": \"late\"}\n".repeat(2) + nasty);
    for (String form : List.of("--explain", "--json")) {
      Result result = run("search", form, "-k", "2", "late", "d");
      assertHas(result.out(), form.equals("--json") ? "\\u001B[2J" : "\\x1b]0;x\\x07\\x9b2J");
      String all = result.out() + result.err() + run("search", form, nasty, "d").out();
      assertTrue(
          all, all.chars().noneMatch(c -> c != '\n' && (Character.isISOControl(c) || c == 0x202e)));
    }
  }

  public void testExplainShowsLoopsPlanAndAlignmentWithoutSpoilingJson() throws IOException {
    write("a.txt", "the quaterly reprot");
    String[] args = {
      "search", "--index=i", "--explain", "--metric=swap", "-k2", "quarterly report", "a.txt"
    };
    assertHas(
        run(args).out(),
        "loops: " + Vectors.describe(),
        "pieces",
        "at distance 2: qua[-r-]terly rep[-or-]{+ro+}t (delete 1, swap 1)");
    Result json = run("search", "--explain", "--json", "reprot", "a.txt");
    assertEquals(List.of("a.txt"), json.ids());
    assertHas(json.err(), "loops: ");
  }

  public void testProgressShowsOnATerminalAndIsErasedAfterwards() throws IOException {
    write("a.txt", "late");
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), screen, screen, false, true);
    Main.run(new String[] {"index", "--index", "i", "a.txt"}, terminal, new FileNames(folder));
    assertHas(screen.toString(UTF_8), "Listing: 1 file", "\r\u001b[K1 file added");
  }

  public void testEachMistakeGetsOneLineThatNamesIt() throws IOException {
    write("a.txt", "late");
    write("empty", " \n\n");
    write("bad.tsv", "# table\nrn\tm\t7\n");
    String[][] mistakes = {
      {"name a command"},
      {"unknown command \"find\"", "find"},
      {"give a PATTERN", "search"},
      {"empty", "search", "", "a.txt"},
      {"file name is empty", "search", "late", ""},
      {"4", "search", "-k", "4", "late", "a.txt"},
      {"-1", "search", "-k", "-1", "late", "a.txt"},
      {"-k must be a number", "search", "-k", "two", "late", "a.txt"},
      {"--costs", "search", "-k", "0.5", "late", "a.txt"},
      {"add -k", "search", "--costs", "ocr", "late", "a.txt"},
      {"keyboard and ocr", "search", "-k1", "--costs", "scan", "late", "a.txt"},
      {"empty: no rows", "search", "-k1", "--costs", "empty", "late", "a.txt"},
      {"bad.tsv", "search", "-k1", "--costs", "bad.tsv", "late", "a.txt"},
      {"hamming", "search", "-k1", "--costs", "ocr", "--metric", "hamming", "late", "a.txt"},
      {"--metric", "search", "--metric", "jaro", "late", "a.txt"},
      {"--limit", "search", "--limit", "-1", "late", "a.txt"},
      {"gram", "search", "--gram-size", "0", "late", "a.txt"},
      {"empty: no keywords", "search", "-f", "empty", "a.txt"},
      {"gone: no such file", "search", "-f", "gone", "a.txt"},
      {"only once", "search", "-f", "-"},
      {
        "--overlap does not apply to PATTERN; leave it out, or use it with -f",
        "search",
        "--overlap",
        "first",
        "late",
        "a.txt"
      },
      {"use it with --passage", "search", "--min-length", "9", "late", "a.txt"},
      {"not --wildcard and --regexp", "search", "--regexp", "--wildcard", "late", "a.txt"},
      {"needs -k", "search", "--exact-digits", "late", "a.txt"},
      {"needs -k", "search", "--exact-digits", "-f", "a.txt", "a.txt"},
      {"not -f and --passage", "search", "-f", "a.txt", "--passage", "a.txt", "a.txt"},
      {"-k does not apply to --regexp", "search", "--regexp", "-k1", "late", "a.txt"},
      {"-x does not apply to --passage", "search", "--passage", "a.txt", "-x", "a.txt"},
      {"--min-keywords does not apply", "search", "--min-keywords", "2", "late", "a.txt"},
      {"number of keywords", "search", "-f", "a.txt", "--min-keywords", "0", "a.txt"},
      {"--metric has no effect", "search", "--metric", "hamming", "late", "a.txt"},
      {"matches the empty string", "search", "--index=new", "--regexp", "a*", "a.txt"},
      {"-e needs a pattern", "search", "-e"},
      {")", "search", "--regexp", "(late", "a.txt"},
      {"--index", "index", "a.txt"},
    };
    for (String[] mistake : mistakes) {
      Result result = run(List.of(mistake).subList(1, mistake.length).toArray(String[]::new));
      assertFails(result, mistake[0]);
      assertEquals("", result.out());
    }
  }

  public void testEveryCommandHasHelp() {
    assertHas(run("--help").out(), "search", "index", "diff", "Examples:");
    assertHas(run("search", "--help").out(), "-k", "--overlap", "--text-key", "Exit code");
    assertHas(run("index", "-h").out(), "--gram-size");
    assertHas(run("diff", "--help").out(), "--metric");
    assertHas(run("--version").out(), "Lucene");
  }

  public void testSubstitutedFindsTextWithItsLettersExchanged() throws IOException {
    write("garbled/a.txt", "uryyb\n");
    write("garbled/b.txt", "urrrb\n");
    assertPrints("garbled/a.txt:1:1: uryyb\n", search("--substituted", "hello", "garbled"));
    assertPrints("1\n", search("--substituted", "--lines", "-c", "hello", "garbled"));
    assertFails(
        run("search", "--substituted", "-k", "1", "hello", "garbled"),
        "-k does not apply to --substituted");
  }
}
