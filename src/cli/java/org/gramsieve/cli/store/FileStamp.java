package org.gramsieve.cli.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;

/** The cheap way and the sure way to tell whether a file has changed. */
final class FileStamp {
  /** The stamp of a file that may yet change without its times showing it. */
  static final String UNSETTLED = "";

  /** Longer than one tick of the coarsest clock among file systems, FAT's two seconds. */
  private static final Duration SETTLING_TIME = Duration.ofSeconds(3);

  private FileStamp() {}

  /**
   * Returns a text that differs after any later change of the file, or {@link #UNSETTLED} if the
   * last change is so recent that another could fall into the same tick. Where there is a status
   * change time it is included, since tools that restore the modification time cannot restore that.
   */
  static String of(Path file, Instant now) throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> attributes =
        Files.readAttributes(
            file, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime");
    return attributes.get(unix ? "ctime" : "lastModifiedTime") instanceof FileTime changed
            && changed.toInstant().plus(SETTLING_TIME).isBefore(now)
        ? new TreeMap<>(attributes).values().toString()
        : UNSETTLED;
  }

  /** Returns a hash of the file's bytes. */
  static String digest(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = newDigest();
      byte[] block = new byte[(int) Math.min(1 << 16, Files.size(file) + 512)];
      for (int count; (count = in.read(block)) >= 0; ) {
        digest.update(block, 0, count);
      }
      return Base64.getEncoder().encodeToString(digest.digest());
    }
  }

  static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }
}
