package org.gramsieve.match;

/**
 * What a keyword list reports where occurrences overlap. {@link #LONGEST} and {@link #FIRST} allow
 * no overlaps: they take the closest occurrence, then the leftmost, and differ only after that.
 *
 * <pre>{@code
 * body.keywords(List.of("new", "new york")).overlap(Overlap.LONGEST); // "new york", not "new"
 * }</pre>
 */
public enum Overlap {
  /** Every occurrence of every keyword: the default. */
  ALL,
  /** Of the occurrences that start together, the longest. */
  LONGEST,
  /** Of the occurrences that start together, that of the keyword listed first. */
  FIRST
}
