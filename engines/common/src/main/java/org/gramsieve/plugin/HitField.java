package org.gramsieve.plugin;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;

/** One field of one hit, as the engine holds it while it highlights. */
public interface HitField {
  /**
   * The tags of {@link #builtInMarks}. Unicode sets these two aside, so no text should hold them.
   */
  String OPEN = "\uFDD0";

  String CLOSE = "\uFDD1";

  String hitId();

  List<String> values() throws IOException;

  /** Returns the fragments that the engine's own highlighter gives for a query, as requested. */
  List<String> builtInFragments(Query query) throws IOException;

  /** Returns the values in which it marks anything: whole, not encoded, and with the tags above. */
  List<String> builtInMarks(Query query) throws IOException;

  /** Returns the length of the longest text that the engine's own highlighter analyzes. */
  int maxAnalyzedLength();

  /** Adds data to the {@code fields} of the hit. */
  void addField(String name, List<Object> rows);
}
