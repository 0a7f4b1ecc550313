package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.cli.CommandTestCase;
import org.gramsieve.cli.console.Terminal;

public class EncodingsTest extends CommandTestCase {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final List<String> UNICODE =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

  private record Decoded(String text, String warnings) {}

  private static Decoded decode(byte[] bytes, Charset named) throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false, false);
    // As a pipe does, this stream gives few bytes at a time and never says that more will come.
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            return super.read(target, offset, Math.min(length, 1000));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    TextInput input = new TextInput(trickle, new FileNotes(terminal, "f"));
    assertFalse(input.isBinary(named));
    String text = input.readAll(named);
    return new Decoded(text, err.toString(UTF_8));
  }

  public void testAByteOrderMarkSettlesTheEncodingWhateverIsNamed() throws IOException {
    for (String encoding : UNICODE) {
      for (String text : List.of("", "x" + TestUtil.randomUnicodeString(random(), 100_000))) {
        byte[] bytes = ("\uFEFF" + text).getBytes(encoding);
        assertEquals(encoding, new Decoded(text, ""), decode(bytes, null));
        assertEquals(encoding, new Decoded(text, ""), decode(gzip(bytes), WINDOWS));
      }
    }
  }

  public void testUnicodeIsKnownWithoutAMarkInManyScripts() throws IOException {
    List<String> texts =
        List.of(
            "a",
            "late",
            "The café is closed.\r\n",
            "Отчёт за квартал опаздывает\n",
            "Η έκθεση αργεί",
            "التقرير متأخر جدا",
            "季度报告又迟到了，因为数据丢失。\n",
            "四半期の報告はまた遅れています。\n",
            "분기 보고서가 늦었습니다",
            "well 😀 done");
    for (String encoding : UNICODE) {
      for (String text : texts) {
        assertEquals(encoding, new Decoded(text, ""), decode(text.getBytes(encoding), null));
      }
    }
  }

  public void testUtf16WithoutAnyZeroByteIsReadWithAWarning() throws IOException {
    for (String text : List.of("季度报告又迟到了，因为数据丢失。", "Квартальный")) {
      for (String encoding : List.of("UTF-16LE", "UTF-16BE")) {
        Decoded decoded = decode(text.getBytes(encoding), null);
        assertEquals(text, decoded.text());
        assertHas(decoded.warnings(), encoding, "--encoding");
      }
    }
  }

  public void testNamingUtf16LeavesTheByteOrderToTheFile() throws IOException {
    assertEquals("late", decode("late".getBytes(UTF_16LE), Charset.forName("UTF-16")).text());
  }

  public void testControlCharactersDoNotMakeUtf8LookLikeUtf16() throws IOException {
    for (String text : List.of("ring\u0007 the bell", "Квартальный\u001a\n", "a\u0001b\u0002")) {
      assertEquals(new Decoded(text, ""), decode(text.getBytes(UTF_8), null));
    }
  }

  public void testWindows1252IsReadWithOneWarningThatNamesLineAndRemedy() throws IOException {
    String text = "first\nthe café’s “menu” costs 5 €\nZoë";
    Decoded decoded = decode(text.getBytes(WINDOWS), null);
    assertEquals(text, decoded.text());
    assertEquals(1, decoded.warnings().lines().count());
    assertHas(decoded.warnings(), "f:2: byte 0xE9", "Windows-1252", "--encoding");
  }

  public void testWindows1252ThatIsUtf8ByAccidentIsReadRight() throws IOException {
    for (String text : List.of("„Fuß“ und Tür", "«\u00a0café\u00a0» à Paris", "“CAFÉ” où")) {
      assertEquals(text, decode(text.getBytes(WINDOWS), null).text());
    }
  }

  public void testBrokenBytesDoNotGarbleTheUtf8AroundThem() throws IOException {
    String before = "Zürich 東京 😀\n".repeat(TestUtil.nextInt(random(), 1, 9000));
    byte[] broken = {(byte) 0xE9, ' ', (byte) 0xFF};
    Decoded decoded =
        decode(concat(before.getBytes(UTF_8), broken, " Köln".getBytes(UTF_8), broken), null);
    assertEquals(before + "é ÿ Kölné ÿ", decoded.text());
    assertHas(decoded.warnings(), "f:" + (before.lines().count() + 1) + ":");
  }

  public void testATextCutInsideACharacterKeepsTheRest() throws IOException {
    for (String encoding : UNICODE) {
      byte[] bytes = "\uFEFFKöln 東".getBytes(encoding);
      Decoded decoded = decode(Arrays.copyOf(bytes, bytes.length - 1), null);
      assertTrue(decoded.text(), decoded.text().startsWith("Köln "));
      assertHas(decoded.warnings(), "--encoding");
    }
  }

  public void testEveryMemberOfAGzipStreamIsRead() throws IOException {
    StringBuilder text = new StringBuilder();
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i < 3000; i++) {
      String part = TestUtil.randomSimpleString(random(), 60);
      text.append(part);
      members.writeBytes(gzip(part.getBytes(UTF_8)));
    }
    assertEquals(text.toString(), decode(members.toByteArray(), null).text());
  }

  public void testDamagedGzipIsAnErrorThatNamesTheFile() throws IOException {
    byte[] whole = gzip("the report is late".getBytes(UTF_8));
    write("cut.txt.gz", Arrays.copyOf(whole, whole.length - 12));
    assertFails(run("search", "late", "cut.txt.gz"), "cut.txt.gz", "gzip");
  }

  public void testBinaryFilesAreSkippedWithANote() throws IOException {
    byte[] noise = new byte[5000];
    random().nextBytes(noise);
    byte[] word = "needle".getBytes(UTF_8);
    write("d/a.bin", concat(new byte[] {0, 1, 2, 3}, word, new byte[] {0}));
    write("d/b.bin", concat(word, new byte[] {0}, noise));
    write("d/c.bin", concat(word, new byte[400], new byte[] {1}));
    write("d/d.bin", concat(word, new byte[] {0}, word, new byte[] {0}));
    write("d/log.txt", "needle\n" + "a line\n".repeat(100) + "\0");
    Result result = run("search", "needle", "d");
    assertEquals("d/log.txt:1:1: needle\n", result.out());
    assertEquals(0, result.code());
    assertEquals(
        4, result.err().lines().filter(line -> line.contains("binary file skipped")).count());
    assertHas(run("search", "--index=i", "needle", "d/d.bin").err(), "--format text");
    assertPrints(
        "d/d.bin:1:1: needle\\x00needle\\x00\n",
        run("search", "--index=i", "--format=text", "needle", "d/d.bin"));
    assertFails(run("search", "-f", "d/b.bin", "d/log.txt"), "d/b.bin", "binary");
  }

  public void testALogWithRunsOfZerosIsText() throws IOException {
    byte[] lines = "ошибка один\nerror two\n".getBytes(UTF_8);
    for (int zeros : List.of(2, 3, 4096, 65_535, 65_536, 200_001)) {
      byte[] hole = new byte[zeros];
      for (byte[] log :
          List.of(concat(hole, lines), concat(lines, hole, lines), gzip(concat(hole, lines)))) {
        write("app.log", log);
        assertPrints("app.log\n", search("-l", "--lines", "ошибка", "app.log"));
        assertPrints("app.log\n", search("-l", "один error", "app.log"));
        assertPrints("", pipe(log, "search", "--lines", "-q", "error"));
      }
      write("app.jsonl", concat(hole, "{\"body\": \"late\"}".getBytes(UTF_8)));
      assertPrints("app.jsonl:1:1:1: late\n", search("late", "app.jsonl"));
      write("disk.img", concat(hole, new byte[] {1, 0, 3}, lines));
      assertFails(search("error", "disk.img"), "disk.img: binary file skipped");
    }
    write("app.log", concat(new byte[100_000], lines));
    assertPrints("app.log:1:8: ошибка один\n", search("--lines", "один", "app.log"));
  }

  public void testANamedEncodingIsUsedWhileAListMayStayUtf8() throws IOException {
    write("a.txt", "Отчёт опаздывает".getBytes("windows-1251"));
    write("list.txt", "отчёт");
    String hit = "a.txt:1:1: Отчёт опаздывает\n";
    assertPrints(hit, run("search", "--encoding", "windows-1251", "-f", "list.txt", "a.txt"));
    assertHas(run("search", "--encoding", "koi8-r", "x", "list.txt").err(), "looks like UTF-8");
    assertFails(run("search", "--encoding", "klingon", "x", "a.txt"), "--encoding", "klingon");
  }

  public void testEveryKindOfLineEndGivesTheSamePosition() throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      write("a.txt", "one" + end + end + "😀 is late" + end + "four");
      assertPrints("a.txt:3:6: 😀 is late\n", run("search", "late", "a.txt"));
    }
  }

  public void testListsPassagesTablesAndStandardInputGoThroughTheSameReader() throws IOException {
    String text = "a rnodern café in Zürich";
    String hit = "(standard input):1:%d: " + text + "\n";
    for (String encoding : UNICODE) {
      byte[] input = gzip(("\uFEFF" + text).getBytes(encoding));
      write("list", "\r\n  café\u00a0\r\n\t\rcafé \n\u200b\nCAFÉ".getBytes(encoding));
      write("passage", gzip("no café in Zürich?".getBytes(encoding)));
      write("costs", "\uFEFF# scans\r\nrn\tm\t0.25\r\n".getBytes(encoding));
      assertPrints(hit.replace("%d", "11"), pipe(input, "search", "-f", "list"));
      assertPrints(
          hit.replace("%d", "10"),
          pipe(input, "search", "--passage", "passage", "--min-length", "12"));
      assertPrints(
          hit.replace("%d", "3"),
          pipe(input, "search", "--costs", "costs", "-k", "0.25", "modern"));
    }
  }
}
