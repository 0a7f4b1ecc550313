package org.gramsieve.analysis.fold;

import static org.gramsieve.analysis.fold.FoldingOracle.list;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.Test;

public class OffsetsFormatTest extends LuceneTestCase {
  private static final Folding FOLDING = new StandardFolding(false, false);

  @Test
  public void textThatKeepsItsLengthTakesTwoBytesInAnyScript() throws IOException {
    assertEquals("0f00", hex("Plain Ελληνικά 中文 हिन्दी ไทย 😀.".repeat(100)));
    assertEquals("0f00", hex(""));
  }

  @Test
  public void eachKindOfRecordHasItsDocumentedBytes() throws IOException {
    assertEquals("21" + "00" + "0f00", hex("a b c \t d  e"));
    assertEquals("fe" + "01" + "ff1d" + "0f00", hex("a ".repeat(16) + "b" + " ".repeat(300) + "c"));
    assertEquals("1f0002" + "1f0101" + "0f03", hex("  a\u00adb   "));
    assertEquals("8f04" + "0f00", hex("Straße"));
    assertEquals("3f012101" + "0f00", hex("aﷺ"));
    assertEquals("4f01" + "2f00" + "0f00", hex("a ´"));
  }

  @Test
  public void readsBackWhatItWrote() throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(3000); round > 0; round--) {
      String text = FoldingOracle.randomText(random, round % 20 == 0 ? 3000 : 40);
      Folding folding = FoldingOracle.randomFolding(random);
      assertSurvivesStoring(folding.foldValue(text));
      assertSurvivesStoring(folding.foldPattern(text));
    }
  }

  @Test
  public void offsetsCutShortAreCorrupt() throws IOException {
    FoldedText text = FOLDING.foldValue(FoldingOracle.randomText(random(), 200));
    byte[] offsets = offsets(text);
    for (int length = 0; length < offsets.length; length++) {
      ByteArrayDataInput array = new ByteArrayDataInput(offsets, 0, length);
      expectThrows(CorruptIndexException.class, () -> FoldedText.read(bytes(text), array));
      ByteBuffersDataOutput copy = new ByteBuffersDataOutput();
      copy.writeBytes(offsets, length);
      expectThrows(
          CorruptIndexException.class, () -> FoldedText.read(bytes(text), copy.toDataInput()));
    }
  }

  @Test
  public void damageIsReportedOrLeavesOffsetsInOrderAndInBounds() throws IOException {
    Random random = new Random(random().nextLong());
    int reported = 0;
    for (int round = 0; round < 5000; round++) {
      FoldedText text = FOLDING.foldValue(FoldingOracle.randomText(random, 60));
      byte[] bytes = bytes(text);
      byte[] offsets = offsets(text);
      for (int n = 1 + random.nextInt(4); n > 0; n--) {
        byte[] victim = bytes.length > 0 && random.nextBoolean() ? bytes : offsets;
        victim[random.nextInt(victim.length)] = (byte) (random.nextInt(300) - 44);
      }
      try {
        FoldedText damaged = FoldedText.read(bytes, new ByteArrayDataInput(offsets));
        assertTrue(damaged.originalLength() <= 255 * offsets.length + 2 * bytes.length);
        for (int at = 0; at < bytes.length; at++) {
          assertTrue(0 <= damaged.startOffset(at));
          assertTrue(damaged.startOffset(at) <= damaged.endOffset(at + 1));
          assertTrue(damaged.endOffset(at + 1) <= damaged.originalLength());
        }
      } catch (CorruptIndexException e) {
        reported++;
      }
    }
    assertTrue(reported > 1000);
  }

  public static void assertSurvivesStoring(FoldedText text) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(offsets(text));
    FoldedText read = FoldedText.read(bytes(text), in);
    assertTrue(in.eof());
    assertEquals(list(text), list(read));
    assertEquals(text.originalLength(), read.originalLength());
  }

  private static String hex(String value) throws IOException {
    return HexFormat.of().formatHex(offsets(FOLDING.foldValue(value)));
  }

  private static byte[] bytes(FoldedText text) {
    return Arrays.copyOf(text.bytes(), text.length());
  }

  private static byte[] offsets(FoldedText text) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    text.writeOffsets(out);
    return out.toArrayCopy();
  }
}
