package org.gramsieve.match;

/**
 * What a keyword list reports where occurrences overlap. Every rule but {@link #ALL} allows no
 * overlaps, so a word of the text scores for one keyword at most. {@link #LONGEST} and {@link
 * #FIRST} take the closest occurrence, then the leftmost, and differ only after that.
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
  FIRST,
  /**
   * The longest stretch of text, even if it has a typo; then the closest, the leftmost, and that of
   * the keyword listed first. So {@code Ncw York} is New York, and not York.
   */
  WIDEST
}
