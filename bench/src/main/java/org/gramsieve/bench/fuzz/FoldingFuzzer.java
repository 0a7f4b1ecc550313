package org.gramsieve.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.FoldingOracle;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.highlight.Snippet;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.search.SieveQuery;

/**
 * Any string, be it read as HTML, folds to well-formed UTF-8, with offsets that run forward within
 * it, split no surrogate pair and survive being stored. Where the oracle knows the characters, the
 * two agree.
 */
public final class FoldingFuzzer {
  private static final SieveField PAGE = SieveField.builder("page").html().build();
  private static final SieveQuery EVERYTHING = PAGE.wildcard("???");
  private static final SieveHighlighter UNSEEN_TAGS =
      SieveHighlighter.of(PAGE).withoutEscaping().tags("", "").snippetSize(9);

  private FoldingFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {
    int version = data.consumeInt(1, 2);
    StandardFolding folding =
        new StandardFolding(
            version,
            data.consumeBoolean(),
            data.consumeBoolean(),
            version == 2 && data.consumeBoolean());
    boolean html = version == 2 && data.consumeBoolean();
    // Now and then, padding moves the text to where the folding's blocks meet.
    int padding = data.consumeInt(0, 255) == 255 ? data.consumeInt(0, 1100) : 0;
    String text = "x".repeat(padding) + data.consumeRemainingAsString();

    FoldedText folded = (html ? new HtmlFolding(folding) : folding).foldValue(text);
    List<Folded> characters = checkOffsets(text, folded);
    if (html) {
      checkMarks(text);
    }
    boolean isPlain = !html || (text.indexOf('<') < 0 && text.indexOf('&') < 0);
    if (isPlain && text.codePoints().allMatch(FoldingFuzzer::isKnownToTheOracle)) {
      assertEquals(FoldingOracle.foldValue(text, folding), characters);
      assertEquals(
          FoldingOracle.foldPattern(text, folding), FoldingOracle.list(folding.foldPattern(text)));
    }
  }

  /** Checks the bytes and the offsets of a folded text, and returns its characters. */
  static List<Folded> checkOffsets(String text, FoldedText folded) throws IOException {
    byte[] bytes = Arrays.copyOf(folded.bytes(), folded.length());
    assertArrayEquals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    assertEquals(text.length(), folded.originalLength());
    List<Folded> characters = FoldingOracle.list(folded);
    Folded before = new Folded(0, 0, 0);
    for (Folded one : characters) {
      assertTrue(before.start() <= one.start() && before.end() <= one.end());
      assertTrue(one.start() < one.end() && one.end() <= text.length());
      assertTrue(!splitsAPair(text, one.start()) && !splitsAPair(text, one.end()));
      before = one;
    }

    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    folded.writeOffsets(out);
    ByteBuffersDataInput in = out.toDataInput();
    FoldedText read = FoldedText.read(bytes, in);
    assertEquals(out.size(), in.position());
    assertEquals(characters, FoldingOracle.list(read));
    assertEquals(text.length(), read.originalLength());
    return characters;
  }

  /** Marking a page adds tags and nothing else, and its snippets hold no markup. */
  private static void checkMarks(String page) {
    assertEquals(page, UNSEEN_TAGS.mark(EVERYTHING, page));
    for (Snippet snippet : UNSEEN_TAGS.snippets(EVERYTHING, page)) {
      assertTrue(snippet.text().indexOf('<') < 0 && snippet.start() < snippet.end());
    }
  }

  private static boolean splitsAPair(String text, int at) {
    return at > 0 && Character.isSupplementaryCodePoint(text.codePointAt(at - 1));
  }

  /** The oracle uses the JDK's Unicode, in which two marks have since changed their category. */
  private static boolean isKnownToTheOracle(int codePoint) {
    return Unicode.isAssigned(codePoint) && codePoint != 0x1734 && codePoint != 0x1171E;
  }
}
