package org.gramsieve.match;

/**
 * Which changes count as one edit.
 *
 * <pre>{@code
 * body.approximate("report", 1).metric(Metric.SWAP); // finds "reprot"
 * }</pre>
 */
public enum Metric {
  /** Inserting, deleting or replacing a character: the Levenshtein distance, and the default. */
  EDIT,
  /** Replacing a character. */
  HAMMING,
  /** As {@link #EDIT}, and also swapping two neighbours: the optimal string alignment distance. */
  SWAP,
  /** Inserting or deleting a character, so that a replacement counts as two edits. */
  INDEL
}
