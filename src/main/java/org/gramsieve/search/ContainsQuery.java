package org.gramsieve.search;

import java.util.List;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.ExactMatcher;
import org.gramsieve.match.keyword.KeywordList;
import org.gramsieve.match.keyword.KeywordMatcher;
import org.gramsieve.match.keyword.KeywordOptions;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.argument.FoldedPattern;
import org.gramsieve.search.terms.SingleWords;

/**
 * Finds a piece of text exactly, as the field folds it, anywhere in a value. Every match scores 1.
 *
 * <pre>{@code
 * body.contains("ksh").find("bookshelf"); // [3, 6)
 * body.contains("shelf").wholeWords().find("bookshelf"); // nothing
 * }</pre>
 */
public final class ContainsQuery extends PatternQuery {
  /**
   * Use {@code SieveField.contains}.
   *
   * @hidden
   */
  @Internal
  public ContainsQuery(FieldFormat format, String pattern) {
    this(format, FoldedPattern.of(format, pattern), Span.ANY);
    SingleWords.check(format, List.of(pattern));
  }

  private ContainsQuery(FieldFormat format, FoldedPattern pattern, Span span) {
    super(format, "contains", pattern, span);
  }

  /** Returns a query whose occurrences neither start nor end inside a word. */
  public ContainsQuery wholeWords() {
    return new ContainsQuery(format(), pattern, wholeWords(span));
  }

  /** Returns a query that must match all of a value. */
  public ContainsQuery wholeValue() {
    return new ContainsQuery(format(), pattern, Span.VALUE);
  }

  @Override
  public boolean canRemoveAll() {
    return true;
  }

  @Override
  KeywordMatcher asKeywords() {
    KeywordList.Builder list = new KeywordList.Builder(1, pattern.folded().length());
    list.add(pattern.folded().bytes(), pattern.folded().length());
    return new KeywordMatcher(
        list.build(), new KeywordOptions(0, EditCosts.PLAIN, span, 1), Checkpoint.never());
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return new ExactMatcher(pattern.codePoints(), span);
  }
}
