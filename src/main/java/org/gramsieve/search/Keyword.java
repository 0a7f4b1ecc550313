package org.gramsieve.search;

import java.util.Objects;
import java.util.OptionalInt;
import org.gramsieve.match.keyword.KeywordList;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a list: a text, and maybe an id and edits of its own. It is immutable.
 *
 * <pre>{@code
 * body.entries(List.of(Keyword.of("Mumbai").id("c7"), Keyword.of("Santos").maxEdits(0)));
 * }</pre>
 */
public final class Keyword {
  private final String text;
  private final @Nullable String id;
  private final int maxEdits;

  Keyword(String text, @Nullable String id, int maxEdits) {
    this.text = text;
    this.id = id;
    this.maxEdits = maxEdits;
  }

  /** Returns an entry that has no id, and the edits of its query. */
  public static Keyword of(String text) {
    if (text == null) {
      throw new IllegalArgumentException("the text of a keyword is null; leave the keyword out");
    }
    return new Keyword(text, null, KeywordList.NO_OWN_EDITS);
  }

  /** Returns this entry with an id, which {@link Occurrence#ids} reports. Aliases may share one. */
  public Keyword id(String id) {
    if (id == null || id.isEmpty()) {
      throw new IllegalArgumentException(
          "the id of " + Wording.quote(text) + " is empty; give one, or leave it out");
    }
    return new Keyword(text, id, maxEdits);
  }

  /** Returns the id, or null if there is none. */
  public @Nullable String id() {
    return id;
  }

  /**
   * Returns this entry with a k in place of its query's. Its length still limits its edits. Entries
   * that fold alike get the largest k among them.
   */
  public Keyword maxEdits(int k) {
    if (k < 0) {
      throw new IllegalArgumentException(
          "the edits of " + Wording.quote(text) + " must be at least 0, not " + k);
    }
    return new Keyword(text, id, k);
  }

  /** Returns the entry's own k, if it has one. */
  public OptionalInt maxEdits() {
    return maxEdits == KeywordList.NO_OWN_EDITS ? OptionalInt.empty() : OptionalInt.of(maxEdits);
  }

  /** Returns the text as it was given. */
  public String text() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Keyword that
        && text.equals(that.text)
        && Objects.equals(id, that.id)
        && maxEdits == that.maxEdits;
  }

  @Override
  public int hashCode() {
    return Objects.hash(text, id, maxEdits);
  }

  @Override
  public String toString() {
    return Wording.quote(text)
        + (id == null ? "" : ", id " + Wording.quote(id))
        + (maxEdits().isEmpty() ? "" : ", k=" + maxEdits);
  }
}
