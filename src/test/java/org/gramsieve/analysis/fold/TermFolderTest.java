package org.gramsieve.analysis.fold;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.text.Slice;

public class TermFolderTest extends LuceneTestCase {
  private static final List<StandardFolding> FOLDINGS =
      List.of(
          new StandardFolding(1, false, false, false),
          new StandardFolding(1, true, true, false),
          new StandardFolding(2, false, true, false),
          new StandardFolding(2, true, false, true),
          new StandardFolding(2, false, false, true));

  private static String fold(TermFolder folder, byte[] term) {
    Slice folded = folder.fold(term, 0, term.length);
    return new String(folded.bytes, folded.from, folded.to - folded.from, StandardCharsets.UTF_8);
  }

  private static void assertFoldsAsAValue(StandardFolding folding, TermFolder folder, String text) {
    assertEquals(
        folding + " " + text,
        folding.foldValue(text).string(),
        fold(folder, text.getBytes(StandardCharsets.UTF_8)));
  }

  public void testRandomTermsFoldAsValuesDo() {
    RandomText tricky =
        new RandomText(random(), "aZ1  \t\n\0-_.éÉßȺİı\u0301\u00AD\u00A0´Ａ中文ｶ’я😀한");
    for (StandardFolding folding : FOLDINGS) {
      TermFolder folder = new TermFolder(folding);
      for (int i = atLeast(3000); i > 0; i--) {
        assertFoldsAsAValue(folding, folder, tricky.nextString(random().nextInt(7)));
        assertFoldsAsAValue(folding, folder, TestUtil.randomRealisticUnicodeString(random(), 70));
        assertFoldsAsAValue(
            folding, folder, TestUtil.randomSimpleStringRange(random(), '\0', '\177', 9));
      }
    }
  }

  public void testBytesThatAreNoTextFoldToNothing() {
    TermFolder folder = new TermFolder(FOLDINGS.get(0));
    for (int i = atLeast(20_000); i > 0; i--) {
      byte[] term = new byte[1 + random().nextInt(4)];
      random().nextBytes(term);
      String text = new String(term, StandardCharsets.UTF_8);
      boolean isText = new BytesRef(text).equals(new BytesRef(term));
      assertEquals(isText ? FOLDINGS.get(0).foldValue(text).string() : "", fold(folder, term));
    }
  }
}
