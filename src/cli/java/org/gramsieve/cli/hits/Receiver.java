package org.gramsieve.cli.hits;

import org.gramsieve.cli.input.DocumentView;

/** Is told, file by file and in each file's order, which documents match. */
public interface Receiver {
  void startFile(String name, String key);

  /** Takes a document, with a score of 0 if it does not match. */
  void accept(DocumentView document, float score);

  /** Is called once a file has been searched, and not for one that could not be. */
  default void endFile() {}

  /** Whether a match needs its true score, and not just any but 0. */
  boolean needsScores();

  /** Whether the rest of the current file can change anything. */
  boolean wantsMoreOfFile();

  /** Whether further files can change anything. */
  boolean wantsMoreFiles();
}
