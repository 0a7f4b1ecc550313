package org.gramsieve;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;

/**
 * Gives a {@linkplain SieveField.Builder#lean lean field} the text that it does not keep. It must
 * be thread-safe. Queries are equal only if their sources are, and a query cache keeps both alive.
 *
 * <pre>{@code
 * TextSource source = TextSource.storedField("message");
 * SieveField line = SieveField.builder("line").lean().source(source).build();
 * }</pre>
 *
 * <p>The index has a checksum of each document's folded values. A search that meets other values,
 * or none, throws {@link IllegalStateException}.
 */
@FunctionalInterface
public interface TextSource {
  /** Opens one segment, for one thread. */
  Segment open(LeafReader segment) throws IOException;

  /** Returns the source that reads a stored field: strings, or bytes in UTF-8. */
  static TextSource storedField(String name) {
    if (name == null || name.isEmpty()) {
      throw new IllegalArgumentException("the stored field's name is empty; give it one");
    }
    return new StoredFieldSource(name);
  }

  /** The text of one segment. To read its stored fields, use {@link OrderedStoredFields}. */
  @FunctionalInterface
  interface Segment {
    /**
     * Returns the values that the field was given for a document, in the same order. Documents are
     * asked for in order, and only if they have the field. A deleted one may be given no values.
     */
    List<String> values(int doc) throws IOException;
  }
}
