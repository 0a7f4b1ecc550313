package org.gramsieve.search.partition;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.search.partition.CheckingScorer.Judge;

/**
 * Checks candidates against their stored values, which it analyses as they were when indexed.
 *
 * @param analyzer ends in a {@code KarpRabinFilter}
 */
@Internal
public record StoredCheck(String field, String storedField, Analyzer analyzer) {
  /** About the nanoseconds that it takes to analyse one code point. */
  private static final int STEPS_PER_CODE_POINT = 50;

  /** Returns the text that a stream of grams was cut from, and ends the stream. */
  public static int[] textOf(TokenStream grams, Checkpoint checkpoint) throws IOException {
    CharTermAttribute term = grams.addAttribute(CharTermAttribute.class);
    IntsRefBuilder text = new IntsRefBuilder();
    // Each code point of the text starts a gram, and that gram's term.
    while (grams.incrementToken()) {
      checkpoint.spend(STEPS_PER_CODE_POINT);
      text.append(Character.codePointAt(term, 0));
    }
    grams.end();
    return text.toIntsRef().ints;
  }

  Judge open(LeafReader reader, TextMatcher.Checker checker, Checkpoint checkpoint)
      throws IOException {
    StoredFields stored = reader.storedFields();
    Bits live = reader.getLiveDocs();
    Set<String> wanted = Set.of(storedField);
    return doc -> {
      String[] values = stored.document(doc, wanted).getValues(storedField);
      // A deleted document may be one that the writer rejected half way.
      if (values.length == 0 && (live == null || live.get(doc))) {
        throw new IllegalStateException(
            ("a document has field \""
                    + field
                    + "\", but no text stored as \""
                    + storedField
                    + "\"")
                + "; store every value, or name the field that does");
      }
      checker.reset();
      for (String value : values) {
        byte[] text = analysed(value, checkpoint);
        if (text.length > 0 && checker.check(Slice.of(text, text.length))) {
          break;
        }
      }
      return checker.score();
    };
  }

  private byte[] analysed(String value, Checkpoint checkpoint) throws IOException {
    try (TokenStream grams = analyzer.tokenStream(field, value)) {
      grams.reset();
      int[] text = textOf(grams, checkpoint);
      return Utf8.encode(text, 0, text.length);
    }
  }
}
