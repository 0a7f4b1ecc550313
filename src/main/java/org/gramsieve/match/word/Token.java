package org.gramsieve.match.word;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;

/**
 * A token of an analyzer.
 *
 * @param positionLength how many positions it spans, which only a query's graph of synonyms heeds
 * @param value which of a document's values it is in
 * @param start the UTF-16 offset at which it starts
 * @param end the UTF-16 offset before which it ends
 */
@Internal
public record Token(
    BytesRef term, int position, int positionLength, int value, int start, int end) {

  /**
   * Returns the wanted tokens of a document's values, at the positions that an index gives them.
   */
  public static List<Token> analyze(
      Analyzer analyzer, String field, List<String> values, Predicate<BytesRef> wanted) {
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
        stream.reset();
        while (stream.incrementToken()) {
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
                    offsets.endOffset()));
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

  int endPosition() {
    return position + positionLength;
  }
}
