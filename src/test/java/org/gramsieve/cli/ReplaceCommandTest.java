package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;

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
    write("in/b.txt", gzip("é Contosso".getBytes(UTF_8)));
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
    assertFails(run("replace", "--lines", "--with", "x", "ann", "mail.jsonl"), "--format text");
    assertPrints(
        "{\"body\":\"x\"}\n",
        run("replace", "--with", "x", "--format", "text", "ann", "mail.jsonl"));
    assertFails(replace("a", "--with", "x", "--text-key", "body", "a"), "no keys");
    assertFails(replace("a", "a"), "--with");
    assertFails(replace("a", "--with", "x", "-i", "a"), "unknown option -i");
    assertFails(run("replace", "--with", "x", "a", "gone.txt"), "gone.txt: no such file");
  }

  /** Returns what a command that must succeed writes for a file with these bytes. */
  private byte[] rewritten(byte[] file, List<String> args) throws IOException {
    write("file", file);
    List<String> all = new ArrayList<>(List.of("replace"));
    all.addAll(args);
    all.add(random().nextBoolean() ? "file" : "-");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(file), out, err, false, false);
    int code = Main.run(all.toArray(String[]::new), terminal, new FileNames(folder));
    assertEquals(all + err.toString(UTF_8), 0, code);
    return out.toByteArray();
  }

  /** Holds with and without {@code --lines}. */
  private void assertRewrites(byte[] file, byte[] expected, String... args) throws IOException {
    List<String> all = new ArrayList<>(List.of(args));
    assertArrayEquals(all.toString(), expected, rewritten(file, all));
    all.add("--lines");
    assertArrayEquals(all.toString(), expected, rewritten(file, all));
  }

  private static byte[] bytes(String oneForEachCharacter) {
    return oneForEachCharacter.getBytes(ISO_8859_1);
  }

  public void testEveryByteThatIsNotReplacedIsWrittenOut() throws IOException {
    List<String> parts =
        new ArrayList<>(List.of("bob", "bob", " ", "\n", "\r\n", "\r", "\0\0", "\0"));
    for (String valid : List.of("é", "Ã", "\uFFFD", "\uFEFF", "💀", "図")) {
      parts.add(new String(valid.getBytes(UTF_8), ISO_8859_1));
    }
    "\u0081\u008D\u00E9\u00C3\u0083\u00DF\u0093\u00ED\u00A0\u00F0"
        .chars()
        .forEach(c -> parts.add(Character.toString(c)));
    for (int round = 0; round < 40; round++) {
      Collections.shuffle(parts, random());
      List<String> some = parts.subList(0, 1 + random().nextInt(parts.size()));
      StringBuilder text = new StringBuilder();
      for (int i = random().nextInt(round % 10 == 0 ? 80_000 : 30); i > 0; i--) {
        text.append(some.get(random().nextInt(some.size())).replace("bob", " bob "));
      }
      String file = text.toString();
      for (String with : List.of("#", "")) {
        assertRewrites(
            bytes(file),
            bytes(file.replace("bob", with)),
            "--format=text",
            "--with=" + with,
            "bob");
      }
    }
  }

  public void testARotatedLogKeepsItsZeros() throws IOException {
    for (int zeros : List.of(3, 4096, 65_536, 300_001)) {
      byte[] hole = new byte[zeros];
      assertRewrites(
          concat(hole, bytes("ann\nbob\n")), concat(hole, bytes("ann\n#\n")), "--with=#", "bob");
      assertRewrites(hole, hole, "--with=#", "bob");
    }
  }

  public void testAFileKeepsItsEncodingAndItsMark() throws IOException {
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        assertRewrites(
            (mark + "to the café with Zoë\r\nat noon").getBytes(name),
            (mark + "to the café with René\r\nat noon").getBytes(name),
            "--with=René",
            "zoë");
      }
    }
    assertRewrites(bytes("café \u0081 Zoë\n"), bytes("café \u0081 René\n"), "--with=René", "zoë");
    assertRewrites(bytes("é bbugug é"), bytes("é  é"), "--with=", "bug");
    for (String name : List.of("Shift_JIS", "ISO-2022-JP")) {
      assertRewrites(
          "山田と\n田中".getBytes(name),
          "山某と\n某中".getBytes(name),
          "--encoding=" + name,
          "--with=某",
          "田");
    }
  }

  public void testWhatCannotBeWrittenOutIsAnError() throws IOException {
    write("d/a.bin", new byte[] {0, 1, 2, 3});
    write("d/b.txt", "bob");
    assertFails(run("replace", "--with=#", "bob", "d/a.bin"), "a.bin", "--format text");
    assertFails(run("replace", "--with=#", "bob", "d"), "a.bin");
    assertFails(replace("%PDF-1.4 bob", "--with=#", "bob"), "PDF");
    assertFails(run("replace", "--with=#", "--include=*.log", "bob", "d/b.txt"), "no file");
    assertFails(replace("bob", "--with=図", "--encoding=koi8-r", "bob"), "TEXT", "KOI8-R");
    write("cut.gz", Arrays.copyOf(gzip(bytes("bob".repeat(9))), 14));
    assertFails(run("replace", "--with=#", "bob", "cut.gz"), "cut.gz");
    write("mixed", concat("é bbugug ".getBytes(UTF_8), bytes("é")));
    write("odd", concat("bob".getBytes(UTF_16), new byte[1]));
    for (String name : List.of("mixed", "odd")) {
      Result result = run("replace", "--with=", "bug", name);
      assertEquals(2, result.code());
      assertHas(result.err(), name.equals("odd") ? "cannot be written back" : "mixes UTF-8");
    }
  }

  public void testPatternsAndAListAreRemovedTogether() throws IOException {
    write("list", "bug");
    assertPrints("a  b", replace("a bxubugg b", "--with=", "-f", "list", "-e", "x"));
  }
}
