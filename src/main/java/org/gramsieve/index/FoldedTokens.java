package org.gramsieve.index;

import java.io.IOException;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.text.Utf8;

/** Feeds text that is already folded to a filter, in chunks with no gap between them. */
final class FoldedTokens extends TokenStream {
  private static final int CHUNK_BYTES = 256;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private byte[] bytes = new byte[0];
  private int length;
  private int at;

  void setText(FoldedText text) {
    bytes = text.bytes();
    length = text.length();
  }

  @Override
  public boolean incrementToken() {
    if (at == length) {
      return false;
    }
    clearAttributes();
    int end = Utf8.forward(bytes, Math.min(length, at + CHUNK_BYTES) - 1, 1, length);
    term.setLength(UnicodeUtil.UTF8toUTF16(bytes, at, end - at, term.resizeBuffer(end - at)));
    offsets.setOffset(at, end);
    at = end;
    return true;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    at = 0;
  }
}
