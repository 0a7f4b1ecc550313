package org.gramsieve.search;

import java.util.Objects;

/** An exact occurrence that something other than this library has found. */
record ForeignOccurrence(int value, int start, int end, String pattern) implements Occurrence {
  ForeignOccurrence {
    Objects.requireNonNull(pattern, "pattern");
    if (value < 0 || start < 0 || end <= start) {
      throw new IllegalArgumentException(
          ("there is no stretch from " + start + " to " + end + " of value " + value)
              + "; give numbers from 0, and an end after the start");
    }
  }

  @Override
  public double distance() {
    return 0;
  }

  @Override
  public Alignment alignment() {
    return Alignment.kept(pattern.length(), start, end);
  }
}
