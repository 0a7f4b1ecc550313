package org.gramsieve.cli.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Timer;
import java.util.TimerTask;
import org.gramsieve.cli.console.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * A pipe, which may keep its reader waiting for ever, as that of {@code tail -f} does. All output
 * so far is flushed before each wait.
 */
final class PipeInput extends FilterInputStream {
  private static final long TICK_MILLIS = 100;

  /** The hint comes once the pipe has been found empty this often. */
  private static final int TICKS_TO_HINT = 15;

  private final Terminal terminal;
  private @Nullable Timer timer;
  private volatile boolean waiting;

  private PipeInput(InputStream in, Terminal terminal) {
    super(in);
    this.terminal = terminal;
  }

  /**
   * Opens a file, which need not be a pipe.
   *
   * @param hint if nothing is printed before the pipe ends, what to tell a user who is kept waiting
   */
  static InputStream open(InputFile file, Terminal terminal, @Nullable String hint)
      throws IOException {
    if (file.isRegular()) {
      return file.open(terminal);
    }
    PipeInput pipe = new PipeInput(file.open(terminal), terminal);
    if (hint != null) {
      pipe.hintLater("waiting for the end of " + file.name() + "; " + hint);
    }
    return pipe;
  }

  private void hintLater(String message) {
    TimerTask tick =
        new TimerTask() {
          private int ticks;

          @Override
          public void run() {
            if (waiting && ++ticks == TICKS_TO_HINT) {
              terminal.noteFromOtherThread(message);
            }
          }
        };
    timer = new Timer(/* isDaemon= */ true);
    timer.schedule(tick, TICK_MILLIS, TICK_MILLIS);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    terminal.flushOutput();
    waiting = true;
    try {
      return super.read(target, offset, length);
    } finally {
      waiting = false;
    }
  }

  @Override
  public void close() throws IOException {
    if (timer != null) {
      timer.cancel();
    }
    super.close();
  }
}
