package org.gramsieve.monitor;

import java.io.IOException;

/** Finds any number of clues of one source in one pass over a batch. It is thread-safe. */
interface ClueFinder {
  void find(Batch batch, Sightings found) throws IOException;
}
