package org.gramsieve.match;

/** The loop behind {@link Probe#next}. It may read past the last position, within the array. */
interface ProbeLoop {
  int next(Probe probe, byte[] text, int first, int last);
}
