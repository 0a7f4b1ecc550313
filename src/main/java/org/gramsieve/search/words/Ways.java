package org.gramsieve.search.words;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.word.Reading;

/** Makes the {@linkplain Way ways} of one field in one segment, on the heap or on disk. */
interface Ways {
  /** Returns new ways for a reading, which between them have all its documents. */
  List<Way> of(Reading reading) throws IOException;

  /** Returns how many documents of the segment have a term. */
  int docFreq(BytesRef term) throws IOException;
}
