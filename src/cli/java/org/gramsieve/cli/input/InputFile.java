package org.gramsieve.cli.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.gramsieve.cli.console.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * A file to read.
 *
 * @param name as the user would write it: a PATH of the command, and the way down from there
 * @param path where to open it; null for standard input
 * @param key the {@code FileNames.key} of its real path, which is the same by whatever name
 * @param isRegular false for a pipe or a device, which can be read only once
 * @param isNamed true if it is a PATH itself, and false if it was met in a folder
 * @param size in bytes, or 0 if not known
 */
public record InputFile(
    String name, @Nullable Path path, String key, boolean isRegular, boolean isNamed, long size) {
  static final InputFile STANDARD_INPUT =
      new InputFile("(standard input)", null, "", false, true, 0);

  /** Returns the end of the name in small letters, as {@code csv} for {@code A.CSV.gz}. */
  String extension() {
    String lower = name.toLowerCase(Locale.ROOT);
    String unpacked = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
    int dot = unpacked.lastIndexOf('.');
    return dot < 0 ? "" : unpacked.substring(dot + 1);
  }

  InputStream open(Terminal terminal) throws IOException {
    if (path != null) {
      return isRegular ? new FileSnapshot(path) : Files.newInputStream(path);
    }
    return new FilterInputStream(terminal.in()) {
      @Override
      public void close() {} // it belongs to the process
    };
  }
}
