package org.gramsieve.match.word;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.analysis.tokenattributes.TypeAttribute;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;

/**
 * A token of an analyzer.
 *
 * @param positionLength how many positions it spans, which only a query's graph of synonyms heeds
 * @param value which of a document's values it is in
 * @param start the UTF-16 offset at which it starts
 * @param end the UTF-16 offset before which it ends
 * @param synonym whether a filter of synonyms put it there
 * @param dropped whether it only keeps the place of a stop word in a query's graph
 */
@Internal
public record Token(
    BytesRef term,
    int position,
    int positionLength,
    int value,
    int start,
    int end,
    boolean synonym,
    boolean dropped) {

  public Token(BytesRef term, int position, int positionLength, int value, int start, int end) {
    this(term, position, positionLength, value, start, end, false, false);
  }

  /**
   * Returns the wanted tokens of a document's values, at the positions that an index gives them.
   */
  public static List<Token> analyze(
      Analyzer analyzer, String field, List<String> values, Predicate<BytesRef> wanted) {
    return analyze(analyzer, field, values, wanted, UnaryOperator.identity());
  }

  /**
   * As above, with the tokens of one stage of the analyzer, which a function picks from the last.
   */
  static List<Token> analyze(
      Analyzer analyzer,
      String field,
      List<String> values,
      Predicate<BytesRef> wanted,
      UnaryOperator<TokenStream> stage) {
    List<Token> tokens = new ArrayList<>();
    long position = -1;
    for (int value = 0; value < values.size(); value++) {
      if (values.get(value) == null) {
        throw new IllegalArgumentException("value " + value + " is null; leave it out");
      }
      try (TokenStream stream = analyzer.tokenStream(field, values.get(value))) {
        TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
        PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
        PositionLengthAttribute span = stream.addAttribute(PositionLengthAttribute.class);
        OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
        TypeAttribute type = stream.addAttribute(TypeAttribute.class);
        TokenStream source = stage.apply(stream);
        stream.reset();
        while (source.incrementToken()) {
          position = Math.max(0, position + step.getPositionIncrement());
          if (position > Integer.MAX_VALUE / 16 * 15) {
            throw new IllegalArgumentException(
                "the values have more positions than a document can; search fewer at a time");
          }
          if (wanted.test(term.getBytesRef())) {
            tokens.add(
                new Token(
                    BytesRef.deepCopyOf(term.getBytesRef()),
                    (int) position,
                    span.getPositionLength(),
                    value,
                    offsets.startOffset(),
                    offsets.endOffset(),
                    SynonymGraphFilter.TYPE_SYNONYM.equals(type.type()),
                    false));
          }
        }
        stream.end();
        position += step.getPositionIncrement();
        position += analyzer.getPositionIncrementGap(field);
      } catch (IOException e) {
        throw new UncheckedIOException("the analyzer of field " + field + " failed", e);
      }
    }
    return tokens;
  }

  /** Returns this token some positions and UTF-16 units further on. */
  Token shifted(int positions, int units) {
    return new Token(
        term,
        position + positions,
        positionLength,
        value,
        start + units,
        end + units,
        synonym,
        dropped);
  }

  /** Returns this token with other offsets. */
  Token at(int from, int to) {
    return new Token(term, position, positionLength, value, from, to, synonym, dropped);
  }

  /** Returns a token in the same place, for a term that was typed. */
  Token typedAs(BytesRef typed) {
    return new Token(typed, position, positionLength, value, start, end);
  }

  /** Returns a token that only keeps this one's place. */
  Token asDropped() {
    return new Token(new BytesRef(), position, positionLength, value, start, end, synonym, true);
  }

  int endPosition() {
    return position + positionLength;
  }
}
