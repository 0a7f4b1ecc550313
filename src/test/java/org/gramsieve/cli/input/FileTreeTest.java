package org.gramsieve.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.tests.mockfile.FilterFileSystemProvider;
import org.gramsieve.cli.CommandTestCase;

public class FileTreeTest extends CommandTestCase {
  private void link(String name, String target) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }

  /** Returns the folder as one sees it who may not read what is named "secret". */
  private Path withoutSecrets() {
    return new FilterFileSystemProvider("denying://", folder.getFileSystem()) {
      @Override
      public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        return super.newInputStream(allowed(path), options);
      }

      @Override
      public DirectoryStream<Path> newDirectoryStream(
          Path path, DirectoryStream.Filter<? super Path> filter) throws IOException {
        return super.newDirectoryStream(allowed(path), filter);
      }

      private Path allowed(Path path) throws IOException {
        if (path.getFileName().toString().startsWith("secret")) {
          throw new AccessDeniedException(path.toString());
        }
        return path;
      }
    }.wrapPath(folder);
  }

  public void testNamesWithSpacesAndAccentsAreShownAsWritten() throws IOException {
    write("mes données/été 100%+.txt", "late");
    String hit = "mes données/été 100%+.txt:1:1: late\n";
    assertPrints(hit, run("search", "late", "mes données"));
    assertPrints(hit, run("search", "late", "mes données/"));
    assertPrints("./" + hit, run("search", "late", "."));
    assertPrints(hit, run("search", "--index", "índice", "late", "mes données/été 100%+.txt"));
  }

  public void testLinksAreFollowedLoopsEndAndEachFileCountsOnce() throws IOException {
    write("d/z/a.txt", "late");
    write("outside/b.txt", "late");
    link("d/z/up", "..");
    link("d/alias", "z");
    link("d/alias.txt", "z/a.txt");
    link("d/out", "../outside");
    link("d/self", "self");
    link("d/dangling", "nowhere");
    Result result = run("search", "--json", "late", "d", "d/z", "./d/z/a.txt");
    assertEquals(List.of("d/z/a.txt", "d/out/b.txt"), result.ids());
    assertEquals(0, result.code());
    assertHas(result.err(), "d/self: link skipped", "d/dangling: link skipped");
    assertEquals(
        result, run("search", "--index", "i", "--json", "late", "d", "d/z", "./d/z/a.txt"));
  }

  public void testALinkThatPointsElsewhereReplacesWhatItLedTo() throws IOException {
    write("v1/a.txt", "late one");
    write("v2/a.txt", "late two");
    link("current", "v1");
    run("index", "--index", "i", "current");
    Files.delete(folder.resolve("current"));
    link("current", "v2");
    assertPrints("current/a.txt:1:1: late two\n", run("search", "--index", "i", "late", "current"));
  }

  public void testAFileStaysInTheIndexWhenOnlyALinkToItGoes() throws IOException {
    write("b/a.txt", "late");
    link("a/link.txt", "../b/a.txt");
    run("index", "--index", "i", "a", "b");
    Files.delete(folder.resolve("a/link.txt"));
    assertPrints("1\n", run("search", "--index", "i", "--count", "late", "a"));
    assertPrints(folder + "/b/a.txt:1:1: late\n", run("search", "--index", "i", "late"));
  }

  public void testWhatCannotBeReadIsAnErrorAndTheRestIsSearched() throws IOException {
    write("d/a.txt", "late");
    write("d/secret.txt", "late");
    write("d/secrets/b.txt", "late");
    Result result = runIn(withoutSecrets(), new byte[0], "search", "late", "d", "gone");
    assertEquals(2, result.code());
    assertEquals("d/a.txt:1:1: late\n", result.out());
    assertHas(
        result.err(),
        "d/secret.txt: permission denied",
        "d/secrets: permission denied",
        "gone: no such file");
  }

  public void testAnIndexKeepsWhatCannotBeReadAnyMore() throws IOException {
    write("d/secret.txt", "late");
    write("d/secrets/b.txt", "late");
    run("index", "--index", "i", "d");
    write("d/secret.txt", "changed");
    Result result = runIn(withoutSecrets(), new byte[0], "index", "--index", "i", "d");
    assertEquals(2, result.code());
    assertHas(result.err(), "d/secret.txt: permission denied; its old text is kept");
    assertPrints("2\n", run("search", "--index", "i", "--count", "late"));
  }

  public void testAFileThatFailsHalfWayLeavesItsOldDocumentsAndNoNewOne() throws IOException {
    write("a.jsonl", "{\"body\": \"old\"}\n");
    run("index", "--index", "i", "a.jsonl");
    write("a.jsonl", ("{\"body\": \"new" + " ".repeat(500) + "\"}\n").repeat(600));
    Path failing =
        new FilterFileSystemProvider("failing://", folder.getFileSystem()) {
          private int opened;

          /** The first reading only hashes the file. */
          @Override
          public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
            InputStream whole = super.newInputStream(path, options);
            if (!path.endsWith("a.jsonl") || ++opened == 1) {
              return whole;
            }
            InputStream closed = InputStream.nullInputStream();
            closed.close();
            return new SequenceInputStream(whole, closed);
          }
        }.wrapPath(folder);
    write("b.txt", "so that there is something to commit");
    assertFails(
        runIn(failing, new byte[0], "index", "--index", "i", "a.jsonl", "b.txt"), "a.jsonl");
    assertPrints("1\n", run("search", "--index", "i", "--count", "commit"));
    assertPrints("1\n", run("search", "--index", "i", "--count", "old"));
    assertEquals("0\n", run("search", "--index", "i", "--count", "new").out());
  }

  public void testAnIndexInsideTheFolderIsNeitherIndexedNorScanned() throws IOException {
    write("a.txt", "late");
    assertPrints("./a.txt:1:1: late\n", run("search", "--index", "sub/i", "late", "."));
    assertPrints(
        "0 files added, 0 replaced, 0 removed, 1 unchanged\n",
        run("index", "--index", "sub/i", "."));
    assertPrints("./a.txt:1:1: late\n", run("search", "late", "."));
    assertFails(run("search", "late", "sub/i"), "sub/i is an index", "--index");
  }
}
