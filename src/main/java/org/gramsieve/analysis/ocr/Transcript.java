package org.gramsieve.analysis.ocr;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.ocr.OcrText.Page;
import org.gramsieve.analysis.ocr.OcrText.Word;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;

/**
 * Collects the text that a reader of either format finds, with one space between words and one line
 * feed between lines. The source of such a gap is all that lies between its two neighbours.
 */
final class Transcript implements FilteredText.Sink {
  private static final char SOFT_HYPHEN = '\u00AD';
  private static final char NO_GAP = 0;

  private final FilteredText.Builder text;
  private final List<Word> words = new ArrayList<>();
  private final List<Page> pages = new ArrayList<>();

  /** What comes before the next character, unless the word goes on. */
  private char gap = NO_GAP;

  private boolean goesOn;
  private @Nullable Area nextArea;

  // The word that was written last.
  private @Nullable Area area;
  private int wordStart;
  private int wordEnd = -1;

  Transcript(String file) {
    text = new FilteredText.Builder(file.length());
  }

  void startPage(Page page) {
    pages.add(page);
  }

  /** Returns the number of the page that has started last. Words before any are on the first. */
  int page() {
    return Math.max(1, pages.size());
  }

  void endLine() {
    gap = '\n';
  }

  void endWord() {
    gap = gap == NO_GAP ? ' ' : gap;
  }

  /** Joins the next word to the last, as its second half. Each keeps its own area. */
  void goOn() {
    goesOn = true;
  }

  /** Says where the text from the next gap on stands. */
  void place(@Nullable Area next) {
    nextArea = next;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // two words may have equal areas
  public void accept(char c, int sourceStart, int sourceEnd) {
    if (c == SOFT_HYPHEN) {
      goOn();
      return;
    } else if (Unicode.isSpace(c)) {
      endWord();
      return;
    }
    if (gap != NO_GAP && !goesOn && wordEnd >= 0) {
      text.accept(gap, wordEnd, sourceStart);
    }
    if ((gap != NO_GAP || wordEnd < 0) && nextArea != area) {
      keepWord();
      area = nextArea;
      wordStart = sourceStart;
    }
    text.accept(c, sourceStart, sourceEnd);
    wordEnd = sourceEnd;
    gap = NO_GAP;
    goesOn = false;
  }

  private void keepWord() {
    if (area != null) {
      words.add(new Word(wordStart, wordEnd, area));
    }
  }

  OcrText finish() {
    keepWord();
    if (pages.isEmpty() && !words.isEmpty()) {
      pages.add(new Page(0, 0, null, false));
    }
    return new OcrText(text.build(), words, pages);
  }
}
