package org.gramsieve.cli;

import java.io.IOException;
import java.util.List;

public class FoldingOptionsTest extends CommandTestCase {
  public void testVersion2IsTheDefault() throws IOException {
    write("a.txt", "KIRMIZI pass\u200dword");
    assertPrints("KIRMIZI\n", only("kırmızı", "a.txt"));
    assertEquals(1, search("--folding-version", "1", "kırmızı", "a.txt").code());
    assertFails(run("search", "--folding-version", "3", "a", "a.txt"), "1 or 2");
    assertFails(
        run("search", "--folding-version", "1", "--strip-html", "a", "a.txt"),
        "needs folding version 2");
  }

  public void testAnIndexKeepsItsOwnSettings() throws IOException {
    write("a.txt", "KIRMIZI");
    assertEquals(
        0, run("search", "--index", "old", "--folding-version", "1", "kirmizi", "a.txt").code());
    assertEquals(1, run("search", "--index", "old", "kırmızı", "a.txt").code());
    assertFails(
        run("search", "--index", "old", "--folding-version", "2", "a"),
        "--folding-version 1",
        "new folder");

    write("b.html", "<b>AB</b>-123");
    assertEquals(
        0,
        run("search", "--index", "new", "--strip-html", "--ignore-separators", "ab", "b.html")
            .code());
    assertEquals(0, run("search", "--index", "new", "ab 12.3").code());
  }

  public void testSeparatorsAndDigits() throws IOException {
    write("a.txt", "invoise 204-18, invoice 20417");
    assertPrints("204-18\n", only("--ignore-separators", "20 418", "a.txt"));
    assertFails(run("search", "--ignore-separators", "-w", "20418", "a.txt"), "ignores separators");
    assertPrints("invoice 20417\n", only("-k", "1", "--exact-digits", "invoise 20417", "a.txt"));
    assertEquals(1, search("-k", "1", "--exact-digits", "invoice 20419", "a.txt").code());
    assertFails(
        run("search", "-E", "--exact-digits", "a", "a.txt"), "--exact-digits does not apply to -E");
  }

  public void testHtml() throws IOException {
    write("a.html", "<p title=ferry>\nThe <b>ferry</b> &lt;3");
    assertPrints("a.html:2:9: err\n", search("-o", "-n", "-H", "--strip-html", "err", "a.html"));
    write("c.html", "<b>a fer</b>ry\n");
    assertPrints("<b>a X</b>\n", run("replace", "--strip-html", "--with", "X", "ferry", "c.html"));
    write("b.html", "the <i>ferry</i> &#60;3");
    assertPrints("distance 0\n", run("diff", "--strip-html", "a.html", "b.html"));
  }

  public void testHyphens() throws IOException {
    write("a.txt", "a pas-\n  sionate and well-known plea");
    String flag = "--ignore-hyphens";
    assertEquals(1, search("passionate", "a.txt").code());
    assertPrints("1\n", search(flag, "-c", "passionate", "a.txt"));
    assertPrints("1\n", search(flag, "-c", "--match", "-k0", "pass-ionate", "a.txt"));
    assertPrints("well-known\n", only(flag, "--lines", "wellknown", "a.txt"));
    assertPrints(
        "a X and well-known plea", run("replace", flag, "--with=X", "passionate", "a.txt"));
    write("b.txt", "a passionate and wellknown plea");
    assertPrints("distance 0\n", run("diff", flag, "a.txt", "b.txt"));
    run("index", "--index", "i", flag, "a.txt");
    assertPrints("1\n", run("search", "--index", "i", "-c", "passionate"));
    run("index", "--index", "plain", "a.txt");
    assertFails(run("search", "--index", "plain", flag, "a"), flag, "new folder");
  }

  public void testPerlSyntax() throws IOException {
    write("a.txt", "Grey cats, gray cat");
    for (String flag : List.of("-E", "-P")) {
      assertPrints("gray cat\n", only(flag, "(?:grey|gray) cat\\b", "a.txt"));
    }
    assertPrints("cat\n", only("-wE", "c.t", "a.txt"));
    assertPrints("cats\ncat\n", only("-w", "--wildcard", "ca*", "a.txt"));
    assertFails(run("search", "-E", "a(?=b)", "a.txt"), "look-ahead");
  }

  public void testPerlSyntaxUnderRegexpGetsANote() throws IOException {
    write("a.txt", "text");
    for (String perl :
        List.of(
            "(?:grey|gray) cat",
            "^error",
            "error$",
            "(?i)grey",
            "[[:digit:]]",
            "[^a[:digit:]]",
            "name=\"[a-z]+\"",
            "ab(|-)12",
            "a.*?b",
            "\\bcat",
            "\\<cat")) {
      assertHas(run("search", "--regexp", perl, "a.txt").err(), "use -E");
      assertFalse(run("search", "-E", perl, "a.txt").err().contains("use -E"));
    }
    for (String lucene : List.of("colou?r [0-9]+", "[^a$\"]\\d", "\\^\\$\\(?", "(a|b)+")) {
      assertEquals(lucene, "", run("search", "--regexp", lucene, "a.txt").err());
    }
  }

  /** Returns the text of each occurrence, on a line of its own. */
  private Result only(String... arguments) {
    String[] all = new String[arguments.length + 1];
    all[0] = "-o";
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return search(all);
  }
}
