package org.gramsieve.cli.input;

import java.nio.file.Files;
import java.nio.file.Path;

/** The empty file that shows a folder to be an index, and so not text to read. */
public final class IndexMarker {
  private IndexMarker() {}

  /** Returns where the marker of a folder would stand. */
  public static Path of(Path folder) {
    return folder.resolve("gramsieve-index");
  }

  public static boolean isIn(Path folder) {
    return Files.isRegularFile(of(folder));
  }
}
