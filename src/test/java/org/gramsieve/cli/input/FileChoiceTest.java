package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.gramsieve.cli.CommandTestCase;

/** Which files are left out: by a filter, or for their format. */
public class FileChoiceTest extends CommandTestCase {
  private void writeAll(String names) throws IOException {
    for (String name : names.split(" ", -1)) {
      write(name, "late");
    }
  }

  private String found(String options) {
    Result result = search(("-l late " + options).split(" ", -1));
    assertEquals("", result.err());
    return result.out().strip().replace('\n', ' ');
  }

  public void testIncludeAndExclude() throws IOException {
    writeAll("d/a.log d/b.txt d/old/c.log d/src/old d/src/x/e.c");
    assertEquals("d/a.log d/old/c.log", found("--include=*.log d"));
    assertEquals("d/b.txt d/src/x/e.c", found("--include=*.{txt,c} d"));
    assertEquals("d/a.log", found("--include=*.log --exclude=old d"));
    assertEquals("d/b.txt d/src/old", found("--exclude-dir=old --exclude=[a-e].[!t]* d"));
    assertEquals("d/src/x/e.c", found("--include=src/**/?.c d"));
    assertEquals("d/src/old d/src/x/e.c", found("--include=src/ d"));
    assertEquals("d/b.txt", found("--exclude=*.log d/a.log d/b.txt"));
    assertFails(run("search", "--include=*.{c", "late", "d"), "--include", "{");
  }

  public void testGitignoreIsObeyedOnlyWhenAsked() throws IOException {
    writeAll("r/.git/HEAD r/a.log r/keep.log r/top r/mine r/#x r/build/keep.log r/doc/a/b.tmp");
    writeAll("r/s/top r/s/build r/s/b.log r/s/c.log r/s/own/d.txt");
    write(
        "r/.gitignore",
        "# logs\r\n*.log  \r\n!keep.log\r\n/top\r\nbuild/\r\ndoc/**/*.tmp\r\n\\#x\r\n");
    write("r/.git/info/exclude", "mine");
    write("r/s/.gitignore", "!b.log\nown/*.[[:alpha:]]xt");
    assertEquals("r/keep.log r/s/b.log r/s/build r/s/top", found("--gitignore r"));
    assertEquals("r/a.log r/s/b.log r/s/build r/s/top", found("--gitignore r/s r/a.log"));
    assertEquals(13, found("r").split(" ", -1).length);
  }

  private String inIndex(String options) {
    Result result = run(("search --index=i -l late " + options).strip().split(" ", -1));
    assertEquals("", result.err());
    return result.out().strip().replace('\n', ' ');
  }

  public void testAnIndexRemembersTheFilterOfANewPathAndSaysSoOfAnInclude() throws IOException {
    writeAll("d/a.log d/b.txt e/c.log e/d.txt");
    run("index", "--index=i", "--exclude=*.txt", "d");
    assertEquals("d/a.log", inIndex("d"));
    assertEquals("d/b.txt", inIndex("--include=*.txt d"));
    assertEquals("d/a.log", inIndex("d"));
    assertEquals("d/a.log e/c.log", inIndex("--include=*.log e"));
    assertHas(run("search", "--index=i", "late", "e").err(), "only *.log", "--include '*'");
    assertEquals("d/a.log d/b.txt e/c.log e/d.txt", inIndex("--include=* e"));
    assertEquals("d/a.log d/b.txt e/c.log e/d.txt", inIndex("e"));
    assertFails(run("search", "--index=i", "--gitignore", "late"), "add the PATHs");
  }

  public void testASearchRemovesNoFileThatIsStillThere() throws IOException {
    writeAll("d/a.log d/b.log d/gone.log d/sub/c.log elsewhere/e.log");
    write("d/.gitignore", "b.log");
    Files.createSymbolicLink(folder.resolve("d/link.log"), folder.resolve("elsewhere/e.log"));
    run("index", "--index=i", "d");
    Files.delete(folder.resolve("d/gone.log"));
    String all = "d/a.log d/b.log d/sub/c.log d/link.log";
    for (String filter :
        List.of("--include=a.log", "--exclude-dir=sub", "--exclude=*.log", "--gitignore")) {
      assertEquals(
          run("search", "-l", filter, "late", "d").out().strip().replace('\n', ' '),
          inIndex(filter + " d"));
      assertEquals(all, inIndex(""));
    }
    writeAll("d/added.log");
    assertEquals(all.replace("d/b", "d/added.log d/b"), inIndex("d"));
    assertHas(run("index", "--index=i", "--include=a.log", "d").out(), "5 removed");
  }

  public void testSomePathsOfAnIndexAreSearchedAsAScanOfThemIs() throws IOException {
    write("d/a.log", "late\nlate ferry\n");
    write("d/sub/b.log", "early ferry\nlate again\nfog\n");
    write("d/sub/empty.log", "");
    write("d/subway/c.txt", "late\nlate\nferry\n");
    run("index", "--index=i", "--lines", "d");
    for (String how : List.of("--json --match", "--json -k1", "-c", "-v", "-L", "-C1")) {
      String search = "search --lines " + how + " ferry ";
      Result scanned = run((search + "d/sub").split(" ", -1));
      for (String only :
          List.of(
              "--under=d/sub",
              "--under=d/sub d",
              "--include=sub/",
              "--exclude=a.log --exclude-dir=subway")) {
        assertEquals(how + only, scanned, run((search + "--index=i " + only).split(" ", -1)));
      }
    }
    assertEquals("d/a.log d/subway/c.txt", inIndex("--under=d/a.log --under=./d/subway/"));
    assertEquals("d/a.log d/sub/b.log d/subway/c.txt", inIndex("--exclude-dir=d"));
    assertFails(run("search", "--index=i", "--under=d/su", "late"), "d/su", "holds no file");
    assertFails(run("search", "--under=d", "late", "d"), "--under", "--index");
  }

  public void testForeignFormatsAreNamedWithAConverterAndCountAsSkipped() throws IOException {
    List<List<String>> files =
        List.of(
            List.of("a.pdf", "%PDF-1.4 late", "PDF", "pdftotext"),
            List.of("b.xlsx", "PK\3\4\0 late", "Office spreadsheet", "CSV"),
            List.of("c.docx", "PK\3\4\0 late", "Office document", "pandoc"),
            List.of("d.doc", "\u00D0\u00CF\u0011\u00E0 late", "Office document", "soffice"),
            List.of("e.log.xz", "\u00FD7zXZ\0 late", "xz file", "xz -dc"));
    for (List<String> file : files) {
      String name = "d/" + file.get(0);
      write(name, file.get(1).getBytes(ISO_8859_1));
      Result result = search("late", name);
      assertEquals(2, result.code());
      assertHas(result.err(), name, file.get(2), file.get(3));
      assertFalse(result.err().contains("--format"));
      assertFails(run("search", "-f", name, "d"), file.get(3));
    }
    write("d/f.txt", "late");
    Result first = run("index", "--index=i", "d");
    assertEquals("1 file added, 0 replaced, 0 removed, 0 unchanged, 5 skipped\n", first.out());
    write("d/a.pdf", "late, and text now");
    Files.delete(folder.resolve("d/b.xlsx"));
    Result second = run("index", "--index=i", "d");
    assertEquals("1 file added, 0 replaced, 0 removed, 1 unchanged, 3 skipped\n", second.out());
    assertEquals(3, second.err().lines().count());
  }
}
