package org.gramsieve.analysis.fold;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

public class SampledGramsTest extends LuceneTestCase {
  private static final Folding FOLDING = new StandardFolding(true, false);
  private static final BigInteger BASE = new BigInteger("9E3779B97F4A7C15", 16);

  /** The term of a piece, worked out as docs/index-format.md says. */
  private static BytesRef expectedTerm(int[] text, int start, int pieceLength, int gramSize) {
    long least = Long.MAX_VALUE;
    for (int gram = start; gram + gramSize <= start + pieceLength; gram++) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < gramSize; i++) {
        sum = sum.add(BigInteger.valueOf(text[gram + i]).multiply(BASE.pow(gramSize - i)));
      }
      least = Math.min(least, sum.longValue());
    }
    long mixed = (least ^ (least >>> 32)) * BASE.longValue();
    return new BytesRef(
        new byte[] {
          (byte) (mixed >>> 57), (byte) (mixed >>> 50 & 127), (byte) (mixed >>> 43 & 127)
        });
  }

  private static Set<BytesRef> sample(SampledGrams grams, FoldedText text) {
    Set<BytesRef> terms = new HashSet<>();
    grams.sample(
        text,
        number -> {
          BytesRef term = new BytesRef(SampledGrams.TERM_BYTES);
          SampledGrams.writeTerm(number, term);
          terms.add(term);
        });
    return terms;
  }

  private static FoldedText randomText(int[] alphabet, int length) {
    int[] text = random().ints(length, 0, alphabet.length).map(i -> alphabet[i]).toArray();
    return FOLDING.foldValue(new String(text, 0, length));
  }

  public void testATextHasTheTermOfEachOfItsPiecesAndNoOther() {
    int[] letters = "a\0b中😀écdefgh".codePoints().toArray();
    for (int round = 0; round < 300; round++) {
      int pieceLength = TestUtil.nextInt(random(), 2, random().nextBoolean() ? 9 : 32);
      int gramSize = TestUtil.nextInt(random(), 2, pieceLength);
      SampledGrams grams = new SampledGrams(pieceLength, gramSize);
      int[] alphabet = Arrays.copyOf(letters, 1 + random().nextInt(letters.length));
      FoldedText folded = randomText(alphabet, random().nextInt(100));
      int[] text = folded.string().codePoints().toArray();
      Set<BytesRef> expected = new HashSet<>();
      for (int start = 0; start + pieceLength <= text.length; start++) {
        BytesRef term = expectedTerm(text, start, pieceLength, gramSize);
        assertEquals(term, grams.term(text, start));
        expected.add(term);
      }
      assertEquals(expected, sample(grams, folded));
    }
  }

  public void testLongerPiecesKeepFewerGrams() {
    FoldedText text = randomText("abcdefghijklmnopqrstuvwxyz".codePoints().toArray(), 40_000);
    for (int pieceLength : new int[] {8, 12, 32}) {
      double share = sample(new SampledGrams(pieceLength, 5), text).size() / 40_000.0;
      assertEquals(2.0 / (pieceLength - 5 + 2), share, 0.02);
    }
  }
}
