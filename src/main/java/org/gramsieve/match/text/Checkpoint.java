package org.gramsieve.match.text;

import org.gramsieve.match.Internal;

/**
 * Lets one thread's long search be stopped. Loops report their work here, in steps of very roughly
 * a nanosecond each, and now and then a poll runs, which stops the search by throwing.
 */
@Internal
public final class Checkpoint {
  private static final int STEPS_BETWEEN_POLLS = 1 << 18;

  private final Runnable poll;
  private long stepsLeft;

  /** Creates a checkpoint that polls at its first report, and at intervals from then on. */
  public Checkpoint(Runnable poll) {
    this.poll = poll;
  }

  /** Returns a checkpoint that first polls once this many steps have been reported. */
  public static Checkpoint after(long steps, Runnable poll) {
    Checkpoint checkpoint = new Checkpoint(poll);
    checkpoint.stepsLeft = steps;
    return checkpoint;
  }

  /** Returns a checkpoint that stops nothing. */
  public static Checkpoint never() {
    return new Checkpoint(() -> {});
  }

  /** Reports work, and throws whatever the poll throws. */
  public void spend(long steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      stepsLeft = STEPS_BETWEEN_POLLS;
      poll.run();
    }
  }
}
