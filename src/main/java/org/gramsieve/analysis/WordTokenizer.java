package org.gramsieve.analysis;

import java.io.IOException;
import java.io.StringWriter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Folds its input by version 2, and cuts it where {@code wholeWords} sees a boundary. A word is a
 * run of letters, digits, marks and underscores. In a script that is written without spaces, each
 * character is a word.
 *
 * <pre>{@code
 * Tokenizer tokenizer = new WordTokenizer(false, true);
 * tokenizer.setReader(new StringReader("O'Dwyer's Café, 図書")); // o, dwyer, s, cafe, 図, 書
 * }</pre>
 *
 * <p>A run that is longer than Lucene's longest term becomes several words. The tokenizer holds all
 * of its input in memory.
 */
public final class WordTokenizer extends Tokenizer {
  private static final int MAX_WORD_BYTES = IndexWriter.MAX_TERM_LENGTH - Utf8.MAX_BYTES;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final Folding folding;
  private @Nullable FoldedText text;
  private int nextByte;

  /**
   * Creates a tokenizer.
   *
   * @param caseSensitive whether case is kept
   * @param ignoreAccents whether letters lose their accents
   */
  public WordTokenizer(boolean caseSensitive, boolean ignoreAccents) {
    this(DEFAULT_TOKEN_ATTRIBUTE_FACTORY, StandardFolding.version2(caseSensitive, ignoreAccents));
  }

  WordTokenizer(AttributeFactory factory, Folding folding) {
    super(factory);
    this.folding = folding;
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    FoldedText folded = folded();
    byte[] bytes = folded.bytes();
    int length = folded.length();
    while (nextByte < length) {
      int start = nextByte;
      int first = Utf8.codePointAt(bytes, start, length);
      nextByte += Utf8.length(first);
      if (Unicode.isWordCharacter(first)) {
        nextByte = endOfRun(bytes, nextByte, length, start);
      } else if (!Unicode.isAssigned(first) || Unicode.isSeparator(first)) {
        continue;
      }
      char[] chars = term.resizeBuffer(nextByte - start);
      term.setLength(UnicodeUtil.UTF8toUTF16(bytes, start, nextByte - start, chars));
      offsets.setOffset(
          correctOffset(folded.startOffset(start)), correctOffset(folded.endOffset(nextByte)));
      return true;
    }
    return false;
  }

  private static int endOfRun(byte[] bytes, int at, int length, int start) {
    while (at < length && at - start <= MAX_WORD_BYTES) {
      int codePoint = Utf8.codePointAt(bytes, at, length);
      if (!Unicode.isWordCharacter(codePoint)) {
        break;
      }
      at += Utf8.length(codePoint);
    }
    return at;
  }

  private FoldedText folded() throws IOException {
    if (text == null) {
      StringWriter all = new StringWriter();
      char[] buffer = term.resizeBuffer(1024);
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        all.write(buffer, 0, count);
      }
      text = folding.foldValue(all.toString());
    }
    return text;
  }

  @Override
  public void end() throws IOException {
    super.end();
    int end = correctOffset(text == null ? 0 : text.originalLength());
    offsets.setOffset(end, end);
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    text = null;
    nextByte = 0;
  }

  @Override
  public void close() throws IOException {
    super.close();
    text = null;
  }
}
