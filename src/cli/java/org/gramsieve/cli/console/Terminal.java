package org.gramsieve.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The standard streams of one run. Results go to the output, in UTF-8, and all else to errors. */
public final class Terminal {
  private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final String ERASE_LINE = "\r\u001b[K";

  private final InputStream in;
  private final OutputStream bytes;
  private final Writer out;
  private final @Nullable Object outputFile;
  private final PrintStream err;
  private final boolean wantsColour;
  private final boolean wantsProgress;

  private final Set<String> notedOnce = new HashSet<>();
  private boolean outputClosed;
  private boolean sawError;
  private boolean progressShown;
  private long nextProgressNanos = System.nanoTime();

  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean wantsColour,
      boolean wantsProgress) {
    this(in, out, err, wantsColour, wantsProgress, null);
  }

  Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean wantsColour,
      boolean wantsProgress,
      @Nullable Object outputFile) {
    this.in = in;
    this.bytes = new BufferedOutputStream(out, 1 << 16);
    this.out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    this.outputFile = outputFile;
    this.err = new PrintStream(err, true, UTF_8);
    this.wantsColour = wantsColour;
    this.wantsProgress = wantsProgress;
  }

  public InputStream in() {
    return in;
  }

  public boolean wantsColour() {
    return wantsColour;
  }

  /** Whether the output goes to the file with this {@code BasicFileAttributes.fileKey}. */
  public boolean isOutput(@Nullable Object fileKey) {
    return outputFile != null && outputFile.equals(fileKey);
  }

  /** Whether the reader of the output has left, as {@code head} does. That is no error. */
  public boolean outputClosed() {
    return outputClosed;
  }

  /** Whether {@link #error} was called, so that the exit code must be 2. */
  public boolean sawError() {
    return sawError;
  }

  /** Lets the errors so far leave the exit code alone. */
  public void forgiveErrors() {
    sawError = false;
  }

  /** Writes to the output. The caller has escaped what came from a document. */
  public void print(String text) {
    eraseProgress();
    try {
      if (!outputClosed) {
        out.write(text);
      }
    } catch (IOException e) {
      closeOutput(e);
    }
  }

  public void println(String line) {
    print(line);
    print("\n");
  }

  /** Writes to the output, for a command that does not {@link #print}. */
  public void write(byte[] source, int offset, int length) {
    eraseProgress();
    try {
      if (!outputClosed) {
        bytes.write(source, offset, length);
      }
    } catch (IOException e) {
      closeOutput(e);
    }
  }

  public void flush() {
    eraseProgress();
    flushOutput();
  }

  /** Leaves the progress on the screen. */
  public void flushOutput() {
    try {
      if (!outputClosed) {
        out.flush();
      }
    } catch (IOException e) {
      closeOutput(e);
    }
  }

  /** Writes a line to the error stream as it is. */
  public void printAside(String line) {
    flush();
    err.print(line + "\n");
  }

  /** Says something that does not change the exit code. */
  public void note(String message) {
    printAside("gramsieve: " + Printable.escape(message));
  }

  /** The same, unless it has been said. */
  public void noteOnce(String message) {
    if (notedOnce.add(message)) {
      note(message);
    }
  }

  /** The same, and the only call that a second thread may make. */
  public void noteFromOtherThread(String message) {
    err.print((wantsProgress ? ERASE_LINE : "") + "gramsieve: " + Printable.escape(message) + "\n");
  }

  public void error(String message) {
    sawError = true;
    note(message);
  }

  /** Shows how far the work is, on one line that the next output erases. */
  public void progress(Supplier<String> status) {
    if (wantsProgress && System.nanoTime() - nextProgressNanos >= 0) {
      nextProgressNanos = System.nanoTime() + PROGRESS_NANOS;
      progressNow(status.get());
    }
  }

  /** The same, however recently it was shown. */
  public void progressNow(String status) {
    if (wantsProgress) {
      progressShown = true;
      err.print(ERASE_LINE + status);
    }
  }

  private void eraseProgress() {
    if (progressShown) {
      progressShown = false;
      err.print(ERASE_LINE);
    }
  }

  private void closeOutput(IOException e) {
    outputClosed = true;
    String reason = Failure.reason(e);
    // Java has no exception class for EPIPE.
    if (!reason.toLowerCase(Locale.ROOT).contains("pipe")) {
      error("cannot write the output: " + reason);
    }
  }
}
