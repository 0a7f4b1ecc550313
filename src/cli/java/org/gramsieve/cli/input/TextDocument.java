package org.gramsieve.cli.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One document of a file.
 *
 * @param line its line, or its number in a JSON array, from 1; or 0 if it is the whole file
 * @param ownId the id that its line gives it, if any
 * @param values its texts
 */
public record TextDocument(long line, @Nullable String ownId, List<String> values)
    implements DocumentView {
  @Override
  public TextDocument document() {
    return this;
  }

  /** Returns the length of all values together. */
  public long chars() {
    long chars = 0;
    for (int i = 0; i < values.size(); i++) {
      chars += values.get(i).length();
    }
    return chars;
  }

  /** Returns the id to show, given the name under which the file is shown. */
  public String id(String fileName) {
    if (ownId != null) {
      return ownId;
    }
    return line == 0 ? fileName : fileName + ":" + line;
  }
}
