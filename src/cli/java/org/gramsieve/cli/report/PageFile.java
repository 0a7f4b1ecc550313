package org.gramsieve.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;

/**
 * The file that {@code --html} names. It replaces only an earlier page: whoever takes {@code
 * --html} for a flag and puts a file to search after it must not lose that file.
 */
public record PageFile(String name, Path path, FileNames names) {
  /** Checks the name, so that a bad one fails before the search does its work. */
  public static PageFile of(String name, FileNames names) {
    PageFile file = new PageFile(name, names.resolve(name), names);
    Path folder = file.path.getParent();
    if (folder == null || Files.isDirectory(file.path)) {
      throw new Failure("--html takes the name of a file to write, but " + name + " is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new Failure("cannot write " + name + ": its folder does not exist");
    }
    if (Files.isRegularFile(file.path) && !file.isEmptyOrPage()) {
      throw new Failure(
          name + " exists and is no page of hits, so it is left alone; give --html a new name");
    }
    return file;
  }

  void write(HtmlPage page, String title, long total) {
    try (OutputStream out = Files.newOutputStream(path)) {
      page.writeTo(out, title, total);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private boolean isEmptyOrPage() {
    byte[] start = HtmlPage.START.getBytes(UTF_8);
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(start.length);
      return head.length == 0 || Arrays.equals(head, start);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private Failure failure(IOException e) {
    return new Failure("cannot write " + name + ": " + Failure.reason(e), e);
  }
}
