package org.gramsieve.index;

import org.apache.lucene.index.CorruptIndexException;

/** Makes the exception for a stored value that cannot be what was written. */
final class Damage {
  static final String REMEDY = "restore the index or index the documents again";

  private Damage() {}

  static CorruptIndexException of(String field, String cause) {
    return new CorruptIndexException(cause + "; " + REMEDY, "doc values of field " + field);
  }
}
