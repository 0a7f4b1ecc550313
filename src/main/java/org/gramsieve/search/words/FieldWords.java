package org.gramsieve.search.words;

import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.QueryWords;

/** A query's text as one field reads it. It is immutable. */
@Internal
public final class FieldWords {
  /** About what each character of the text takes here, most of it for the split after it. */
  public static final long BYTES_PER_CHARACTER = 320;

  private final FieldSpec field;
  private final String text;
  private final QueryWords words;
  private final List<WordClause> clauses;

  public FieldWords(FieldSpec field, String text, QueryWords words) {
    this.field = field;
    this.text = text;
    this.words = words;
    this.clauses = WordClause.of(text, words);
  }

  public FieldSpec field() {
    return field;
  }

  public String text() {
    return text;
  }

  public QueryWords words() {
    return words;
  }

  /** Returns a clause for each distinct word. */
  List<WordClause> clauses() {
    return clauses;
  }
}
