package org.gramsieve;

import java.io.IOException;
import java.util.List;

/**
 * Reads the values of a sieve field in one segment, as the field {@linkplain SieveField#fold
 * folded} them. It serves one thread.
 *
 * <pre>{@code
 * FoldedValues values = body.foldedValues(segment.reader(), Cancellation.NEVER);
 * List<String> folded = values.of(0); // [the quarterly report]
 * }</pre>
 */
@FunctionalInterface
public interface FoldedValues {
  /** Returns a document's values; none if it lacks the field. Ask for documents in order. */
  List<String> of(int doc) throws IOException;
}
