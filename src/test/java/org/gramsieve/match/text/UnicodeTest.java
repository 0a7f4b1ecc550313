package org.gramsieve.match.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.Test;

public class UnicodeTest extends LuceneTestCase {
  @Test
  public void wordCharactersAreThoseOfScriptsWithSpaces() {
    assertTrue("aZ_9éЖ½한\u0301𐐀".codePoints().allMatch(Unicode::isWordCharacter));
    assertTrue(" -'€😀中かカーไ\u0e31ລកက\u2c2f".codePoints().noneMatch(Unicode::isWordCharacter));
  }

  @Test
  public void spacesPunctuationAndSymbolsAreTrimmable() {
    assertTrue(" ._-€™😀。".codePoints().allMatch(Unicode::isTrimmable));
    assertTrue("a9中\u0301\0\ue000🫠".codePoints().noneMatch(Unicode::isTrimmable));
  }

  @Test
  public void theTableIsWhatItsGeneratorWrites() throws IOException {
    assumeTrue("needs the data of Unicode 13", UnicodeTableGenerator.jdkHasUnicode13());
    try (InputStream in = Unicode.class.getResourceAsStream(UnicodeTable.RESOURCE)) {
      assertArrayEquals(UnicodeTableGenerator.table(), in.readAllBytes());
    }
  }

  /** Stored offsets and whole-word matches depend on these, so they are part of the format. */
  @Test
  public void everyCodePointHasThePropertiesItAlwaysHad() {
    CRC32 sum = new CRC32();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      sum.update(UnicodeTable.properties(c));
      sum.update(UnicodeTable.properties(c) >>> Byte.SIZE);
      assertTrue(Unicode.combiningRank(c) < Unicode.COMBINING_RANKS);
    }
    assertEquals(3950017828L, sum.getValue());
  }
}
