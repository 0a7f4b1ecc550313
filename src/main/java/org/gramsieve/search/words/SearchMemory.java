package org.gramsieve.search.words;

import java.util.List;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.match.word.Token;

/**
 * How the words of one query share the heap. The more there are, the smaller are their windows of
 * postings, so the sum has a bound that no index changes. Smaller windows cost time, never a match.
 *
 * @param clauses the distinct words of all fields
 * @param unfinished the fields in which a word may be unfinished
 */
record SearchMemory(int fields, int clauses, int unfinished) {
  /** The most bytes of a finished word's window. */
  static final int MAX_WINDOW_BYTES = 1 << 20;

  /** Those of an unfinished word, whose many forms are opened anew for each window. */
  static final int UNFINISHED_WINDOW_BYTES = 12 << 20;

  private static final int MAX_BYTES_OF_ALL_WINDOWS = 24 << 20;

  /** A form with its term and Lucene's state. */
  private static final int BYTES_PER_FORM = 160;

  // The forms that are kept for all segments: for each word, for an unfinished one, and at most.
  private static final int FORMS_PER_WORD = 1 << 10;
  private static final int FORMS_PER_UNFINISHED_WORD = 1 << 16;
  private static final int MAX_KEPT_FORMS = 1 << 17;

  /** Those of two letters with an edit in a million terms, by {@code bench/run costly}. */
  private static final int FORMS_PER_SHORT_START = 1 << 19;

  /** The enums of a word's commonest forms and splits, their score bounds, and its scorer. */
  private static final int BYTES_PER_WORD = 80 << 10;

  /** Goes by the tokens, since making the readings already takes much of the heap in question. */
  static SearchMemory estimate(QueryText text, WordOptions options) {
    int clauses = 0;
    for (List<Token> tokens : text.tokens()) {
      clauses += (int) tokens.stream().map(Token::term).distinct().count();
    }
    int fields = text.fields().size();
    return new SearchMemory(
        fields, Math.max(1, clauses), options.prefix() || options.searchBox() ? fields : 0);
  }

  /**
   * Returns the bytes for the forms of an unfinished word that has an edit from one or two letters.
   * Much of a dictionary is such a form, and a segment's forms are held while it is searched.
   */
  static long bytesOfShortStarts(QueryText text, WordOptions options) {
    if (options.maxEdits() == 0 || !(options.prefix() || options.searchBox())) {
      return 0;
    }
    return text.fields().stream().filter(field -> field.typosUnder(options).editsFor(2) > 0).count()
        * FORMS_PER_SHORT_START
        * BYTES_PER_FORM;
  }

  static SearchMemory of(List<FieldWords> fields) {
    int clauses = 0;
    int unfinished = 0;
    for (FieldWords field : fields) {
      clauses += field.clauses().size();
      unfinished += field.words().readings().stream().anyMatch(SearchMemory::isUnfinished) ? 1 : 0;
    }
    return new SearchMemory(fields.size(), Math.max(1, clauses), unfinished);
  }

  private static boolean isUnfinished(Reading reading) {
    return reading.slots().get(reading.slots().size() - 1).spellings().stream()
        .anyMatch(Spelling::prefix);
  }

  /** Returns the bytes that each finished word may fill with postings. */
  int windowBytes() {
    return Math.min(MAX_WINDOW_BYTES, MAX_BYTES_OF_ALL_WINDOWS / clauses);
  }

  /** Returns how many forms may be kept for segments that are not being searched. */
  long keptForms() {
    return Math.min(
        MAX_KEPT_FORMS,
        (long) clauses * FORMS_PER_WORD + (long) unfinished * FORMS_PER_UNFINISHED_WORD);
  }

  /** Returns the bytes that a search takes on one thread. */
  long bytes() {
    return (long) clauses * (BYTES_PER_WORD + windowBytes())
        + (long) unfinished * UNFINISHED_WINDOW_BYTES
        + keptForms() * BYTES_PER_FORM;
  }
}
