package org.gramsieve.search.terms;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a pattern that the analyzer of a {@link TermField} cuts into several words. No term holds
 * such a text, so a search would miss even the documents that have it letter for letter.
 */
@Internal
public final class SingleWords {
  private final TermField field;
  private final Analyzer analyzer;

  private SingleWords(TermField field, Analyzer analyzer) {
    this.field = field;
    this.analyzer = analyzer;
  }

  /** Checks texts that are sought as they stand. Other kinds of field take any. */
  public static void check(FieldFormat format, List<String> patterns) {
    if (format instanceof TermField field && field.analyzer() != null) {
      SingleWords words = new SingleWords(field, field.analyzer());
      for (String pattern : patterns) {
        words.refuse(words.isCut(words.asCompared(pattern)) ? pattern : null);
      }
    }
  }

  /** Checks the text that each match of an expression holds. */
  public static void check(FieldFormat format, Requirement requirement) {
    if (format instanceof TermField field && field.analyzer() != null) {
      SingleWords words = new SingleWords(field, field.analyzer());
      words.refuse(words.cutTextOf(requirement));
    }
  }

  private void refuse(@Nullable String cut) {
    if (cut != null) {
      throw new IllegalArgumentException(
          ("the analyzer of field \"" + field.name() + "\" cuts " + Wording.quote(cut))
              + " into several words, so no term can hold it; search for the words with infix, or"
              + " for the whole text in a sieve field");
    }
  }

  /** Where separators are ignored, {@code ax 200} finds the one term {@code ax200}. */
  private String asCompared(String pattern) {
    return field.termFolding().ignoreSeparators()
        ? field.termFolding().foldPattern(pattern).string()
        : pattern;
  }

  /** Returns a text that is cut, if the requirement cannot be met without one. */
  private @Nullable String cutTextOf(Requirement requirement) {
    String cut = null;
    if (requirement instanceof Requirement.Literal literal) {
      String text = new String(literal.codePoints(), 0, literal.codePoints().length);
      cut = isCut(text) ? text : null;
    } else if (requirement instanceof Requirement.AllOf all) {
      for (int i = 0; i < all.all().size() && cut == null; i++) {
        cut = cutTextOf(all.all().get(i));
      }
    } else if (requirement instanceof Requirement.AnyOf any) {
      for (int i = 0; i < any.any().size() && (i == 0 || cut != null); i++) {
        cut = cutTextOf(any.any().get(i));
      }
    }
    return cut;
  }

  /** Stop words count as words. A token that spans all letters, as a shingle does, can match. */
  private boolean isCut(String text) {
    int first = 0;
    int end = text.length();
    while (first < end && !Character.isLetterOrDigit(text.codePointAt(first))) {
      first += Character.charCount(text.codePointAt(first));
    }
    while (first < end && !Character.isLetterOrDigit(text.codePointBefore(end))) {
      end -= Character.charCount(text.codePointBefore(end));
    }
    try (TokenStream stream = analyzer.tokenStream(field.name(), text)) {
      PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      long words = 0;
      boolean spanned = false;
      stream.reset();
      while (stream.incrementToken()) {
        words += step.getPositionIncrement();
        spanned |= offsets.startOffset() <= first && offsets.endOffset() >= end;
      }
      stream.end();
      return !spanned && words + step.getPositionIncrement() > 1;
    } catch (IOException e) {
      throw new UncheckedIOException("the analyzer of field " + field.name() + " failed", e);
    }
  }
}
