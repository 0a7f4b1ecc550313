package org.gramsieve.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * The bytes that a regular file had when it was opened. What is added later may be this command's
 * own output, by way of {@code tee}, and then the file would never end.
 */
final class FileSnapshot extends InputStream {
  private final Path path;
  private final long size;
  private final InputStream in;
  private long position;

  FileSnapshot(Path path) throws IOException {
    this.path = path;
    this.size = Files.size(path);
    this.in = Files.newInputStream(path);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int most = position < size ? (int) Math.min(length, size - position) : length;
    int count = in.read(target, offset, most);
    if (count > 0 && position >= size && hasGrown()) {
      return -1;
    }
    position += Math.max(0, count);
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  /** The files of {@code /proc} hold more than their size says, but that size stays as it is. */
  private boolean hasGrown() throws IOException {
    try {
      return Files.size(path) > size;
    } catch (NoSuchFileException e) {
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
