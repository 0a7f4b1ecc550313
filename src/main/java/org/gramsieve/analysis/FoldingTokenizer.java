package org.gramsieve.analysis;

import java.io.IOException;
import java.io.StringWriter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Gramsieve's default folding as a tokenizer, for chains of your own. It folds its input and cuts
 * it at spaces, so that the tokens, with one space where their offsets leave a gap, are exactly the
 * text that a sieve field compares.
 *
 * <pre>{@code
 * Tokenizer tokenizer = new FoldingTokenizer(false, true);
 * tokenizer.setReader(new StringReader("Café  “Straße”")); // gives cafe and "strasse"
 * }</pre>
 *
 * <p>A stretch of more than a kilobyte without a space becomes several tokens whose offsets touch.
 * A space stays inside a token if the original has no room for it between two, as when one
 * character folds to several words. The tokenizer holds all of its input in memory.
 */
public final class FoldingTokenizer extends Tokenizer {
  private static final int TOKEN_BYTES = 1024;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final Folding folding;

  private @Nullable FoldedText text;
  private int nextByte;

  /**
   * Creates a tokenizer that folds by version 1.
   *
   * @param caseSensitive whether case is kept
   * @param ignoreAccents whether Latin and Greek letters lose their accents
   */
  public FoldingTokenizer(boolean caseSensitive, boolean ignoreAccents) {
    this(DEFAULT_TOKEN_ATTRIBUTE_FACTORY, new StandardFolding(caseSensitive, ignoreAccents));
  }

  /** Creates a tokenizer that folds by this version, 1 or 2. */
  public FoldingTokenizer(boolean caseSensitive, boolean ignoreAccents, int foldingVersion) {
    this(
        DEFAULT_TOKEN_ATTRIBUTE_FACTORY,
        new StandardFolding(foldingVersion, caseSensitive, ignoreAccents, false));
  }

  FoldingTokenizer(AttributeFactory factory, StandardFolding folding) {
    super(factory);
    this.folding = folding;
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    FoldedText folded = folded();
    int start = nextByte;
    if (start == folded.length()) {
      return false;
    }
    int end = start;
    int endOffset;
    while (true) {
      end = Utf8.forward(folded.bytes(), end, 1, folded.length());
      if (end == folded.length() || isGap(folded, end)) {
        endOffset = folded.endOffset(end);
        nextByte = Math.min(end + 1, folded.length());
        break;
      }
      if (end - start >= TOKEN_BYTES && folded.endOffset(end) <= folded.startOffset(end)) {
        endOffset = folded.startOffset(end); // past any dropped text, which would look like a gap
        nextByte = end;
        break;
      }
    }
    char[] chars = term.resizeBuffer(end - start);
    term.setLength(UnicodeUtil.UTF8toUTF16(folded.bytes(), start, end - start, chars));
    offsets.setOffset(correctOffset(folded.startOffset(start)), correctOffset(endOffset));
    return true;
  }

  /** Returns whether this byte is a space that the offsets on its two sides would show. */
  private boolean isGap(FoldedText folded, int at) {
    return folded.bytes()[at] == ' '
        && correctOffset(folded.endOffset(at)) < correctOffset(folded.startOffset(at + 1));
  }

  private FoldedText folded() throws IOException {
    if (text == null) {
      StringWriter all = new StringWriter();
      input.transferTo(all);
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
