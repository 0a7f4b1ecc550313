package org.gramsieve.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.cli.CommandTestCase;

public class IndexUpdateTest extends CommandTestCase {
  private void assertUpdate(String summary, String... paths) {
    List<String> args = new ArrayList<>(List.of("index", "--index", "i"));
    args.addAll(List.of(paths));
    assertPrints(summary + "\n", run(args.toArray(String[]::new)));
  }

  private List<Path> indexFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("i"))) {
      return files.sorted().toList();
    }
  }

  public void testOnlyWhatChangedBelowThePathsIsTouched() throws IOException {
    for (String name : List.of("d/same", "d/edited", "d/gone", "d2/gone", "d2/edited")) {
      write(name, "late");
    }
    assertUpdate("5 files added, 0 replaced, 0 removed, 0 unchanged", "d", "d2");
    write("d/same", "late");
    write("d/edited", "early");
    write("d/new", "late");
    write("d2/edited", "early");
    Files.delete(folder.resolve("d/gone"));
    Files.delete(folder.resolve("d2/gone"));
    assertUpdate("1 file added, 1 replaced, 1 removed, 1 unchanged", "d");
    assertEquals(
        List.of("d/new", "d/same", "d2/edited", "d2/gone"),
        run("search", "--index", "i", "--json", "late").ids());
  }

  public void testAnUpdateWithoutChangesWritesNothing() throws IOException {
    write("a.txt", "late");
    run("index", "--index", "i", "a.txt");
    List<Path> before = indexFiles();
    assertUpdate("0 files added, 0 replaced, 0 removed, 1 unchanged", "a.txt");
    assertEquals(before, indexFiles());
  }

  public void testAnEditThatKeepsSizeAndTimeIsSeen() throws IOException {
    Path file = write("a.txt", "version 0");
    FileTime time = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));
    for (int i = 1; i < 5; i++) {
      write("a.txt", "version " + i);
      Files.setLastModifiedTime(file, time);
      assertPrints(
          "a.txt:1:1: version " + i + "\n", run("search", "--index", "i", "version", "a.txt"));
    }
  }

  public void testAStampIsTrustedOnlyWhenTheClockHasMovedOn() throws IOException {
    Path file = write("a.txt", "late");
    Instant written = Files.getLastModifiedTime(file).toInstant();
    Instant later = written.plusSeconds(3600);
    assertEquals(FileStamp.UNSETTLED, FileStamp.of(file, written.plusSeconds(2)));
    String settled = FileStamp.of(file, later);
    assertNotEquals(FileStamp.UNSETTLED, settled);
    assertEquals(settled, FileStamp.of(file, later.plusSeconds(1)));
    write("a.txt", "later");
    assertNotEquals(settled, FileStamp.of(file, later));
  }

  public void testHitsAreShownAsIndexedWhenTheFileHasChangedOrGone() throws IOException {
    write("d/a.txt", "one\nis late");
    write("d/b.txt", "late too");
    Result before = run("search", "--index", "i", "late", "d");
    write("d/a.txt", "x");
    Files.delete(folder.resolve("d/b.txt"));
    assertPrints(before.out(), run("search", "--index", "i", "late"));
    assertEquals(2, before.out().lines().count());
  }

  public void testAPathThatIsGoneIsRemovedAndOneThatNeverWasIsAnError() throws IOException {
    write("d/a.txt", "late");
    assertFails(run("index", "--index", "i", "typo"), "typo: no such file");
    assertFalse(Files.exists(folder.resolve("i")));
    run("index", "--index", "i", "d");
    IOUtils.rm(folder.resolve("d"));
    assertUpdate("0 files added, 0 replaced, 1 removed, 0 unchanged", "d");
    assertFails(run("index", "--index", "i", "d"), "d: no such file");
    assertEquals(new Result(1, "", ""), run("search", "--index", "i", "late"));
  }

  public void testAnIndexWorksFromAnyWorkingDirectory() throws IOException {
    write("d/a.txt", "late");
    run("index", "--index", "i", "d");
    Path inside = folder.resolve("d");
    byte[] none = new byte[0];
    assertPrints(
        inside + "/a.txt:1:1: late\n", runIn(inside, none, "search", "--index", "../i", "late"));
    assertPrints(
        "./a.txt:1:1: late\n", runIn(inside, none, "search", "--index", "../i", "late", "."));
    assertUpdate("0 files added, 0 replaced, 0 removed, 1 unchanged", inside.toString());
  }

  public void testAnIndexRemembersItsSettingsAndRefusesOthers() throws IOException {
    write("a.txt", "Café");
    run("index", "--index", "i", "--case-sensitive", "--gram-size", "3", "a.txt");
    write("b.txt", "café");
    assertPrints("b.txt:1:1: café\n", run("search", "--index", "i", "café", "b.txt"));
    assertPrints("a.txt:1:1: Café\n", run("search", "--index", "i", "--case-sensitive", "Café"));
    assertFails(
        run("search", "--index", "i", "--ignore-accents", "cafe"),
        "--ignore-accents",
        "new folder");
    assertFails(
        run("index", "--index", "i", "--gram-size", "5", "a.txt"),
        "--gram-size 3",
        "--gram-size 5");
  }

  public void testAnIndexRemembersHowToReadEachPath() throws IOException {
    write("old/a.jsonl", "{\"text\": \"отчёт\", \"note\": \"x\"}".getBytes("windows-1251"));
    write("new/b.jsonl", "{\"body\": \"отчёт\"}");
    run("index", "--index", "i", "--encoding", "windows-1251", "--text-key", "text", "old");
    write("old/c.jsonl", "{\"text\": \"отчёт\", \"note\": \"x\"}".getBytes("windows-1251"));
    assertPrints("3\n", run("search", "--index", "i", "--count", "отчёт", "."));
    assertUpdate("0 files added, 2 replaced, 0 removed, 0 unchanged", "--text-key", "note", "old");
    assertPrints("1\n", run("search", "--index", "i", "--count", "отчёт"));
  }

  public void testSearchingWhatIsNoIndexCreatesNothing() {
    assertFails(run("search", "--index", "i", "late"), "i holds no index");
    assertFails(run("index", "--index", "i", "-"), "standard input", "no regular file");
    assertFalse(Files.exists(folder.resolve("i")));
  }

  public void testAnIndexAndAScanPrintTheSameThroughRandomChanges() throws IOException {
    write("list", "abab\nba\nbbbab\naabaabb");
    write("passage", randomText() + "abba");
    write("d/empty", "");
    List<String> queries =
        List.of(
            "abb",
            "-k 2 ababba",
            "-k 1 -w --metric swap abab",
            "-k 0.5 --costs keyboard abvab",
            "-k 1 -f list",
            "-f list --overlap longest",
            "--wildcard ab*ba",
            "--regexp (ab)+b",
            "--passage passage --min-length 4");
    int hits = 0;
    for (int round = 0; round < 5; round++) {
      for (int change = 0; change < 8; change++) {
        changeAFile();
      }
      for (String query : queries) {
        String options =
            query + " --limit " + random().nextInt(6) + (random().nextBoolean() ? " --json" : "");
        Result scanned = run(("search " + options + " d").split(" ", -1));
        assertNotEquals(scanned.err(), 2, scanned.code());
        assertEquals(options, scanned, run(("search --index i " + options + " d").split(" ", -1)));
        hits += scanned.code() == 0 ? 1 : 0;
      }
    }
    assertTrue(hits > 0);
  }

  private void changeAFile() throws IOException {
    String name = "d/" + random().nextInt(3) + "/" + random().nextInt(3);
    switch (random().nextInt(4)) {
      case 0 ->
          Files.deleteIfExists(folder.resolve(name + (random().nextBoolean() ? "" : ".jsonl")));
      case 1 -> write(name, randomText());
      default -> {
        StringBuilder lines = new StringBuilder();
        for (int i = random().nextInt(8); i > 0; i--) {
          lines
              .append("{\"body\": ")
              .append(JSON.writeValueAsString(List.of(randomText(), randomText())))
              .append("}\n");
        }
        write(name + ".jsonl", lines.toString());
      }
    }
  }

  private static String randomText() {
    StringBuilder text = new StringBuilder();
    for (int i = TestUtil.nextInt(random(), 0, 30); i > 0; i--) {
      text.append("aaabbB \n".charAt(random().nextInt(8)));
    }
    return text.toString();
  }
}
