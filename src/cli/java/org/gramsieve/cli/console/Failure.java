package org.gramsieve.cli.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Ends a command with exit code 2. Its message is one line for the user: cause, then remedy. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }

  /** Says why a file operation failed, without the file's name, which the caller knows better. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof NotDirectoryException) {
      return "not a folder";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
  }

  /** Returns the fault that an unchecked exception carried out of a callback or an iterator. */
  public static IOException carriedBy(RuntimeException e) {
    return e.getCause() instanceof IOException fault ? fault : new IOException(e);
  }

  /** Says that memory ran out for {@code what}, and how to get more. */
  public static String heapTooSmall(String what) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return ("the Java heap of " + megabytes + " MB is too small for " + what)
        + ("; give it more, as with JAVA_OPTS=-Xmx" + (megabytes / 256 + 1) + "g");
  }
}
