package org.gramsieve.analysis;

import java.io.IOException;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.analysis.fold.TokenJoiner;

/**
 * Turns a token stream into the Karp-Rabin fingerprints of its q-grams, across word boundaries.
 *
 * <p>The tokens are read as one text, with a space where their offsets leave a gap. Each code point
 * of that text starts a gram, the last ones padded, and gives one token. Its term is the gram's
 * first three code points and a fingerprint of all of it, which is rolled on from the one before in
 * constant time. Its offsets cover the gram, or whole tokens where these have changed their length.
 * Stacked or overlapping tokens, such as synonyms, cause an {@link IllegalArgumentException}.
 *
 * <p>It must be the last filter of its chain. Search such a field with a {@code PartitionQuery}.
 *
 * <pre>{@code
 * Analyzer grams =
 *     CustomAnalyzer.builder()
 *         .withTokenizer("whitespace")
 *         .addTokenFilter("lowercase")
 *         .addTokenFilter("karpRabin", "gramSize", "4")
 *         .build();
 * }</pre>
 */
public final class KarpRabinFilter extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final TokenJoiner tokens;
  private final Grams grams;

  /** The text from the next gram on is {@code [next, filled)}; what follows real is padding. */
  private int[] codePoints = new int[0];

  private int[] starts = new int[0];
  private int[] ends = new int[0];
  private int next;
  private int real;
  private int filled;

  /** The fingerprint of the last gram's worth of code points before {@link #rolled}. */
  private long fingerprint;

  private int rolled;

  /** The first code point of the previous gram. */
  private int leaving;

  private boolean exhausted;

  /**
   * Creates a filter.
   *
   * @param gramSize the number of code points in a gram, from 2 to 32
   */
  public KarpRabinFilter(TokenStream input, int gramSize) {
    super(input);
    this.grams = new Grams(gramSize);
    this.tokens = new TokenJoiner(input);
  }

  /** Returns the number of code points in a gram. */
  public int gramSize() {
    return grams.size();
  }

  @Override
  public boolean incrementToken() throws IOException {
    int end = next + grams.size();
    if (end > filled) {
      refill();
      end = next + grams.size();
    }
    if (next >= real) {
      return false;
    }
    while (rolled < end) {
      fingerprint = grams.roll(fingerprint, leaving, codePoints[rolled++]);
    }
    clearAttributes();
    term.setLength(
        grams.writeTerm(codePoints, next, fingerprint, term.resizeBuffer(Grams.MAX_TERM_LENGTH)));
    offsets.setOffset(starts[next], ends[Math.min(end, real) - 1]);
    leaving = codePoints[next++];
    return true;
  }

  private void refill() throws IOException {
    if (exhausted) {
      return;
    }
    System.arraycopy(codePoints, next, codePoints, 0, filled - next);
    System.arraycopy(starts, next, starts, 0, filled - next);
    System.arraycopy(ends, next, ends, 0, filled - next);
    filled -= next;
    rolled -= next;
    next = 0;
    while (filled < grams.size() && !exhausted) {
      exhausted = !tokens.next();
      if (!exhausted) {
        appendToken();
      }
    }
    real = filled;
    if (exhausted) {
      reserve(grams.size());
      for (int i = 0; i < grams.size(); i++) {
        append(Grams.PADDING, 0, 0);
      }
    }
  }

  private void appendToken() {
    char[] chars = term.buffer();
    int length = term.length();
    int start = offsets.startOffset();
    int end = offsets.endOffset();
    reserve(length + 1);
    if (tokens.gapBefore()) {
      append(' ', ends[filled - 1], start);
    }
    boolean sameLength = end - start == length;
    for (int at = 0; at < length; ) {
      int codePoint = Character.codePointAt(chars, at, length);
      int after = at + Character.charCount(codePoint);
      boolean unpaired =
          Character.isBmpCodePoint(codePoint) && Character.isSurrogate((char) codePoint);
      append(
          unpaired ? UnicodeUtil.UNI_REPLACEMENT_CHAR : codePoint,
          sameLength ? start + at : start,
          sameLength ? start + after : end);
      at = after;
    }
  }

  private void reserve(int more) {
    codePoints = ArrayUtil.grow(codePoints, filled + more);
    starts = ArrayUtil.grow(starts, filled + more);
    ends = ArrayUtil.grow(ends, filled + more);
  }

  private void append(int codePoint, int start, int end) {
    codePoints[filled] = codePoint;
    starts[filled] = start;
    ends[filled++] = end;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    tokens.reset();
    next = 0;
    real = 0;
    filled = 0;
    rolled = 0;
    fingerprint = 0;
    leaving = Grams.PADDING;
    exhausted = false;
  }
}
