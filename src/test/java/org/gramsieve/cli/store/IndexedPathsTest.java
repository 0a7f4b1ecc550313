package org.gramsieve.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import org.gramsieve.cli.CommandTestCase;

public class IndexedPathsTest extends CommandTestCase {
  private void move(String from, String to) throws IOException {
    Files.move(folder.resolve(from), folder.resolve(to));
  }

  public void testAPathThatHasMovedIsNamedUntilItIsForgotten() throws IOException {
    for (String file : new String[] {"", "/sub/x.txt"}) {
      folder = createTempDir().toRealPath();
      write("a" + file, "needle");
      run("index", "--index", "i", "a");
      move("a", "b");
      Result twice = run("search", "--index", "i", "needle", "b");
      assertEquals(2, twice.out().lines().count());
      assertEquals(1, twice.err().lines().count());
      assertHas(twice.err(), "a is gone", "index --index i --forget a");
      assertEquals(twice, run("search", "--index", "i", "needle"));
      assertPrints("a: 1 file (gone)\nb: 1 file\n", run("index", "--index", "i", "--list"));
      assertPrints("1 file removed\n", run("index", "--index", "i", "--forget", "a"));
      assertPrints("b" + file + ":1:1: needle\n", run("search", "--index", "i", "needle"));
      assertPrints("b: 1 file\n", run("index", "--index", "i", "--list"));
    }
  }

  public void testAFolderThatHasMovedBelowAPathIsNamedAtAnUpdate() throws IOException {
    write("d/a/x.txt", "needle");
    run("index", "--index", "i", "d");
    move("d/a", "d/b");
    assertHas(run("index", "--index", "i", "d/b").err(), "d/a is gone");
    assertPrints("1\n", run("search", "--index", "i", "-c", "needle", "d"));
  }

  public void testForgettingLeavesTheFilesAndDropsTheOptions() throws IOException {
    write("d/t.csv", "text\nneedle");
    write("d2/x.txt", "needle");
    run("index", "--index", "i", "--text-key", "text", "--gitignore", "d");
    run("index", "--index", "i", "d2/x.txt", "d2");
    assertPrints(
        "d: 1 file, --text-key text --gitignore\nd2: 1 file\n",
        run("index", "--index", "i", "--list"));
    assertFails(run("index", "--index", "i", "--forget", "d", "typo"), "nothing of typo", "--list");
    assertPrints("1 file removed\n", run("index", "--index", "i", "--forget", "d"));
    assertPrints("d2/x.txt\n", run("search", "--index", "i", "-l", "needle"));
    assertPrints("d/t.csv:1:1: text\n", run("search", "--index", "i", "text", "d"));
  }

  public void testMistakesAreNamed() {
    assertFails(run("index", "--index", "i"), "give a PATH");
    assertFails(run("index", "--index", "i", "--list", "d"), "--list takes no PATH");
    assertFails(run("index", "--index", "i", "--forget", "d"), "holds no index");
    assertFalse(Files.exists(folder.resolve("i")));
  }
}
