package org.gramsieve.docs;

import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.TermFrequencyAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveField;
import org.junit.Test;

public class IndexFormatPageTest {
  @Test
  public void theExampleIsWhatIsWritten() throws IOException {
    assertOnThePage(SieveField.of("body"), "A  b", "ß");
  }

  @Test
  public void theLeanExampleIsWhatIsWritten() throws IOException {
    assertOnThePage(SieveField.builder("line").lean().build(), "Disk full on");
  }

  private static void assertOnThePage(SieveField sieve, String... values) throws IOException {
    StringBuilder written = new StringBuilder();
    for (IndexableField field : sieve.fields(List.of(values))) {
      if (field.binaryValue() != null) {
        written.append("value of " + field.name() + ": " + hex(field.binaryValue()) + "\n");
        continue;
      }
      try (TokenStream terms = field.tokenStream(null, null)) {
        terms.reset();
        while (terms.incrementToken()) {
          int frequency = terms.getAttribute(TermFrequencyAttribute.class).getTermFrequency();
          BytesRef term = terms.getAttribute(TermToBytesRefAttribute.class).getBytesRef();
          written.append("term of frequency " + frequency + ": " + hex(term) + "\n");
        }
      }
    }
    assertTrue(
        written.toString(),
        Files.readString(Path.of("docs/index-format.md")).contains("```text\n" + written + "```"));
  }

  private static String hex(BytesRef bytes) {
    return HexFormat.ofDelimiter(" ")
        .formatHex(bytes.bytes, bytes.offset, bytes.offset + bytes.length);
  }
}
