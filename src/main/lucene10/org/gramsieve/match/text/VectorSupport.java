package org.gramsieve.match.text;

import jdk.incubator.vector.ByteVector;
import org.apache.lucene.util.Constants;

/** Tells {@link Vectors}, which cannot name the Vector API, whether it pays on this JVM. */
final class VectorSupport {
  private VectorSupport() {}

  /** Returns the size of a vector, or 0 where the API would be emulated, which is very slow. */
  static int usableBits() {
    int bits = ByteVector.SPECIES_PREFERRED.vectorBitSize();
    return Constants.IS_HOTSPOT_VM && !Constants.IS_CLIENT_VM && bits >= 128 && bits <= 512
        ? bits
        : 0;
  }
}
