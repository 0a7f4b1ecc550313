package org.gramsieve.analysis.fold;

import java.io.IOException;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.gramsieve.match.Internal;

/**
 * The rule that makes one text of a token stream: its tokens in order, with one space where their
 * offsets leave a gap. The caller reads each token from the stream's own attributes.
 */
@Internal
public final class TokenJoiner {
  private final TokenStream tokens;
  private final CharTermAttribute term;
  private final OffsetAttribute offsets;
  private final PositionIncrementAttribute increment;

  private boolean started;
  private int previousEnd;
  private boolean gapBefore;

  public TokenJoiner(TokenStream tokens) {
    this.tokens = tokens;
    this.term = tokens.addAttribute(CharTermAttribute.class);
    this.offsets = tokens.addAttribute(OffsetAttribute.class);
    this.increment = tokens.addAttribute(PositionIncrementAttribute.class);
  }

  /**
   * Advances the stream to its next token that is not empty, and returns false at its end.
   *
   * @throws IllegalArgumentException if that token is stacked on, or overlaps, the one before
   */
  public boolean next() throws IOException {
    boolean moved = false;
    do {
      if (!tokens.incrementToken()) {
        return false;
      }
      moved |= increment.getPositionIncrement() > 0;
    } while (term.length() == 0);
    if (started && (!moved || offsets.startOffset() < previousEnd)) {
      throw new IllegalArgumentException(
          "the token at offsets "
              + offsets.startOffset()
              + " to "
              + offsets.endOffset()
              + (moved ? " overlaps" : " is stacked on")
              + " the one before it, so the tokens do not form one text;"
              + " remove synonyms, n-grams, shingles and the like from the analysis chain");
    }
    gapBefore = started && offsets.startOffset() > previousEnd;
    previousEnd = offsets.endOffset();
    started = true;
    return true;
  }

  /** Returns whether a space goes before the current token. None goes before the first. */
  public boolean gapBefore() {
    return gapBefore;
  }

  /** Starts a new text. It does not reset the stream. */
  public void reset() {
    started = false;
    gapBefore = false;
  }
}
