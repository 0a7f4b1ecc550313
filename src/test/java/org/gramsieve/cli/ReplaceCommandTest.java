package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

public class ReplaceCommandTest extends CommandTestCase {
  private Result replace(String text, String... args) {
    String[] all = new String[args.length + 1];
    all[0] = "replace";
    System.arraycopy(args, 0, all, 1, args.length);
    return pipe(text.getBytes(UTF_8), all);
  }

  public void testMasksKeywordsWithTyposAndLeavesTheFiles() throws IOException {
    write("names.txt", "Northwind Trading\nContoso\n");
    write("in/a.txt", "To Norwind\r\nTrading,\tfrom CONTOSO\u001b\r\n");
    write("in/b.txt", gzip("é Contosso".getBytes(UTF_16)));
    assertPrints(
        "To $1\\,\tfrom $1\\\u001b\r\né $1\\",
        run("replace", "--with", "$1\\", "-w", "-k", "2", "-f", "names.txt", "in"));
    assertHas(Files.readString(folder.resolve("in/a.txt")), "CONTOSO");
  }

  public void testMatchesThatOverlapAreOneAndThoseThatTouchAreTwo() {
    assertPrints("b*s **", replace("bananas abab", "--with", "*", "-e", "ana", "-e", "ab"));
    assertPrints("no match\n", replace("no match\n", "--with", "---", "bug"));
    assertPrints("say ---", replace("say uryyb", "--with", "---", "-w", "--substituted", "hello"));
  }

  public void testAReferenceToAGroupStandsForItselfAndGetsANote() {
    for (String text : List.of("$1", "\\1", "$&", "${word}")) {
      Result result = replace("a bug", "--with", text, "-E", "(bug)");
      assertEquals("a " + text, result.out());
      assertHas(result.err(), "as it stands, " + text);
    }
    assertPrints("a $", replace("a bug", "--with", "$", "-E", "(bug)"));
  }

  public void testAnEmptyTextRemoves() {
    assertPrints("a  b", replace("a bbugug b", "--with", "", "bug"));
    assertPrints("a  b", replace("a bxubugg b", "--with=", "-e", "bug", "-e", "x"));
    assertPrints("debug ", replace("debug bug", "--with=", "-w", "-e", "bug", "-e", "x"));
    assertPrints("a  b", replace("a reprt b", "--with", "", "-k", "1", "report"));
  }

  public void testLinesKeepTheirEndsWhereverTheBufferEnds() {
    List<String> parts = List.of("a", "b", "a b", "\n", "\r", "\r\n");
    StringBuilder text = new StringBuilder();
    while (text.length() < 300_000) {
      text.append(parts.get(random().nextInt(parts.size())));
    }
    for (String last : parts) {
      String all = text + last;
      assertPrints(all.replace("a b", "#"), replace(all, "--lines", "--with", "#", "a b"));
    }
  }

  public void testRefusesWhatItCannotHonour() throws IOException {
    write("mail.jsonl", "{\"body\":\"Ann\"}\n");
    assertFails(run("replace", "--with", "x", "ann", "mail.jsonl"), "mail.jsonl", "--format text");
    assertPrints(
        "{\"body\":\"x\"}\n",
        run("replace", "--with", "x", "--format", "text", "ann", "mail.jsonl"));
    assertFails(replace("a", "--with", "x", "--text-key", "body", "a"), "no keys");
    assertFails(replace("a", "a"), "--with");
    assertFails(replace("a", "--with", "x", "-i", "a"), "unknown option -i");
    assertFails(run("replace", "--with", "x", "a", "gone.txt"), "gone.txt: no such file");
  }
}
