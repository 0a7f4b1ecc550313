package org.gramsieve.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The standard streams of one run. Results go to the output, in UTF-8, and all else to errors. */
public final class Terminal {
  private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final String ERASE_LINE = "\r\u001b[K";

  private final InputStream in;
  private final Writer out;
  private final PrintStream err;
  private final boolean wantsColour;
  private final boolean wantsProgress;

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
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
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

  public void flush() {
    eraseProgress();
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

  public void error(String message) {
    sawError = true;
    note(message);
  }

  /** Shows how far the work is, on one line that the next output erases. */
  public void progress(Supplier<String> status) {
    if (wantsProgress && System.nanoTime() - nextProgressNanos >= 0) {
      nextProgressNanos = System.nanoTime() + PROGRESS_NANOS;
      progressShown = true;
      err.print(ERASE_LINE + status.get());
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
