package org.gramsieve.bench.fuzz;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.gramsieve.Box;
import org.gramsieve.SieveField;
import org.gramsieve.VisibleText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.HyphenFolding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.analysis.ocr.OcrFolding;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.highlight.Snippet;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * Any string is either refused with its place, or read as OCR. It then folds as its visible text
 * does, with sound offsets, and the boxes of each occurrence are a run of those of the whole.
 */
public final class OcrFuzzer {
  private static final SieveField PAGE = SieveField.builder("page").ocr().build();
  private static final Folding PLAIN = new HyphenFolding(StandardFolding.version2(false, false));
  private static final SieveQuery EVERYTHING = PAGE.wildcard("???");
  private static final SieveHighlighter UNSEEN_TAGS =
      SieveHighlighter.of(PAGE).tags("", "").snippetSize(9);

  private OcrFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {
    String file = data.consumeRemainingAsString();
    VisibleText seen;
    try {
      seen = PAGE.visibleText(file);
    } catch (IllegalArgumentException refusal) {
      assertTrue(String.valueOf(refusal.getMessage()).startsWith("cannot read the OCR at line "));
      return;
    }
    assertEquals(PLAIN.foldValue(seen.text()).string(), PAGE.fold(file));
    assertEquals(seen.text(), seen.text(0, file.length()));
    FoldingFuzzer.checkOffsets(file, new OcrFolding(PLAIN).foldValue(file));

    List<Box> all = seen.boxes(0, file.length());
    for (Box box : all) {
      assertTrue(box.page() >= 1 && box.page() <= seen.pages().size());
      assertTrue(box.width() >= 0 && box.height() >= 0);
      assertTrue(Double.isFinite(box.x() + box.y() + box.width() + box.height()));
    }
    for (Occurrence found : EVERYTHING.find(file)) {
      assertTrue(!seen.text(found).isEmpty());
      assertTrue(Collections.indexOfSubList(all, seen.boxes(found)) >= 0);
    }
    assertEquals(SieveHighlighter.escapeHtml(seen.text()), UNSEEN_TAGS.mark(EVERYTHING, file));
    for (Snippet snippet : UNSEEN_TAGS.snippets(EVERYTHING, file)) {
      assertTrue(snippet.text().indexOf('<') < 0 && snippet.start() < snippet.end());
    }
  }
}
