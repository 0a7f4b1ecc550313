package org.gramsieve.cli.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.cli.CommandTestCase;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.FileTree;
import org.gramsieve.cli.input.ReadOptions;

public class IndexFaultsTest extends CommandTestCase {
  private static final FieldSettings SETTINGS = FieldSettings.DEFAULT;

  private void writeFiles(String marker, int files, int chars) throws IOException {
    for (int i = 0; i < files; i++) {
      write("d/" + i, marker + " " + TestUtil.randomSimpleStringRange(random(), 'a', 'f', chars));
    }
  }

  private void update(Directory directory) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false);
    FileTree tree = new FileTree(List.of("d"), new FileNames(folder), terminal);
    new IndexUpdate(SETTINGS, tree, terminal).run(directory, new ReadOptions(Map.of()));
    assertFalse("a fault of the index was blamed on a file", terminal.sawError());
  }

  private static int count(Directory directory, String text) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return new IndexSearcher(reader).count(SETTINGS.field().contains(text));
    }
  }

  private List<String> list(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  public void testAFullDiskLeavesTheLastCommitAndTheNextRunFinishes() throws IOException {
    try (MockDirectoryWrapper disk =
        new MockDirectoryWrapper(random(), new ByteBuffersDirectory())) {
      disk.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      writeFiles("old", 10, 2000);
      update(disk);
      writeFiles("new", 12, 2000);
      int faults = 0;
      for (long free = 1; count(disk, "new") == 0; free += 1 + free / 2) {
        assertEquals(10, count(disk, "old"));
        disk.setMaxSizeInBytes(disk.sizeInBytes() + free);
        try {
          update(disk);
        } catch (IOException e) {
          assertHas(e.getMessage(), "disk full");
          faults++;
        }
      }
      assertTrue(faults > 5);
      assertEquals(0, count(disk, "old"));
      assertEquals(12, count(disk, "new"));
    }
  }

  public void testAFaultOfTheDiskIsOneLineThatNamesTheIndex() {
    IndexFolder index = new IndexFolder("i", new FileNames(folder));
    Failure failure =
        expectThrows(
            Failure.class,
            () ->
                index.write(
                    directory -> {
                      throw new IOException("No space left on device");
                    }));
    assertHas(failure.getMessage(), "the index i", "No space left on device", "as it was");
  }

  /** Kills a real update as soon as it has begun to write a segment, or a little later. */
  private void killAnUpdate() throws Exception {
    Files.createDirectories(folder.resolve("i"));
    List<String> before = list("i");
    Process process =
        start("exec " + javaCommand("") + " index --index i d", createTempFile(), createTempFile());
    try {
      while (list("i").stream().noneMatch(name -> name.startsWith("_") && !before.contains(name))) {
        assertTrue("it ended before it wrote", process.isAlive());
        Thread.sleep(2);
      }
      Thread.sleep(random().nextInt(100));
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  public void testAKilledProcessLeavesTheLastCommitAndTheNextRunFinishes() throws Exception {
    writeFiles("old", 40, 30_000);
    killAnUpdate();
    assertPrints("40\n", run("search", "--index", "i", "--count", "old", "d"));
    writeFiles("new", 40, 30_000);
    killAnUpdate();
    String counts =
        run("search", "--index", "i", "--count", "old").out()
            + run("search", "--index", "i", "--count", "new").out();
    assertTrue(counts, counts.equals("40\n0\n") || counts.equals("0\n40\n"));
    assertPrints("40\n", run("search", "--index", "i", "--count", "new", "d"));
    try (Directory directory = FSDirectory.open(folder.resolve("i"))) {
      assertEquals(0, count(directory, "old"));
      assertTrue(TestUtil.checkIndex(directory).clean);
    }
  }

  public void testASecondWriterIsToldSoWhileSearchingGoesOn() throws Exception {
    write("a.txt", "late");
    run("index", "--index", "i", "a.txt");
    try (Directory directory = FSDirectory.open(folder.resolve("i"));
        Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
      assertFails(shell(javaCommand("") + " index --index i a.txt"), "another process is updating");
      assertPrints("1\n", run("search", "--index", "i", "--count", "late"));
      lock.ensureValid();
    }
  }

  public void testAFolderThatIsNotOurIndexIsLeftAlone() throws IOException {
    write("a.txt", "late");
    write("mine/_0.txt", "Lucene would delete a file of this name");
    try (Directory directory = FSDirectory.open(folder.resolve("lucene"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.commit();
    }
    for (String name : List.of("mine", "lucene")) {
      List<String> before = list(name);
      assertFails(run("index", "--index", name, "a.txt"), name + " is no gramsieve index");
      assertFails(run("search", "--index", name, "late"), name + " is no gramsieve index");
      assertEquals(before, list(name));
    }
    assertFails(run("index", "--index", "a.txt", "mine"), "a.txt", "not a folder");
    Files.createDirectory(folder.resolve("empty"));
    assertFails(run("index", "--index", "empty", "empty"), "both the index and its source");
  }

  public void testADamagedIndexIsNamedWithTheRemedy() throws IOException {
    write("a.txt", "late");
    run("index", "--index", "i", "a.txt");
    for (String name : list("i")) {
      if (name.startsWith("_") || name.startsWith("segments")) {
        Path file = folder.resolve("i").resolve(name);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        assertFails(run("search", "--index", "i", "late"), "the index i is damaged", "index again");
        Files.write(file, whole);
      }
    }
  }
}
