package org.gramsieve.index;

import org.apache.lucene.index.CorruptIndexException;

/** Words the exception for a stored value that cannot be what was written. */
final class Damage {
  private Damage() {}

  static CorruptIndexException of(String field, String cause) {
    return new CorruptIndexException(
        cause + "; restore the index or index the documents again", "doc values of field " + field);
  }
}
