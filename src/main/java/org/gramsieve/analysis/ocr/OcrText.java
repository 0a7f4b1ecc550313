package org.gramsieve.analysis.ocr;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * The words that OCR has recognised in a file of hOCR, ALTO or plain text, and where they stand.
 * Reading takes linear time, opens nothing else, and expands no entity that the file declares.
 *
 * @param text the first readings, with a space between words and a line feed between lines. A word
 *     that the file marks as broken, by a soft hyphen or as two halves, is whole.
 * @param words those that have coordinates, in the file's order
 */
@Internal
public record OcrText(FilteredText text, List<Word> words, List<Page> pages) {
  private static final Pattern MARKUP = Pattern.compile("[\\s\uFEFF]*+(?=<)");
  private static final Pattern XML = Pattern.compile("<\\?xml|<[\\w:.-]++\\s[^<>]*?xmlns");

  /** The first of these in a file tells its format. Group 1 is ALTO. */
  private static final Pattern SIGN =
      Pattern.compile(
          "(<(?:[\\w.-]++:)?(?:(?i:alto)(?![\\w:.-])|String\\s[^<>]*?CONTENT\\s*+=))"
              + "|<(?i:(?:!doctype\\s++|\\w++:)?html)(?![\\w:.-])"
              + "|[\"'=\\s]ocrx?_(?:page|line|word)\\b");

  /** A word, with the offsets in the file of its first character and after its last. */
  public record Word(int start, int end, Area area) {}

  /**
   * A page, whose size is 0 if the file gives none.
   *
   * @param image the name that the file gives for the page's image
   * @param inPixels whether the file's unit is a pixel of that image
   */
  public record Page(double width, double height, @Nullable String image, boolean inPixels) {}

  /**
   * Reads a file.
   *
   * @throws IllegalArgumentException if it is cut short, has a broken tag or coordinate, or is XML
   *     of another kind; the message gives the line and the column
   */
  public static OcrText of(String file, Checkpoint checkpoint) {
    int start = startOfMarkup(file);
    if (start >= 0) {
      Matcher sign = SIGN.matcher(file);
      if (sign.find()) {
        return sign.start(1) >= 0
            ? new AltoReader(file, checkpoint).read()
            : new HocrReader(file, checkpoint).read();
      } else if (XML.matcher(file).region(start, file.length()).lookingAt()) {
        throw Tags.error(
            file, start, "this is XML, but neither ALTO nor hOCR; convert it, or leave it out");
      }
    }
    return withoutAreas(FilteredText.unchanged(file));
  }

  /** Returns a text that has no coordinates. */
  public static OcrText withoutAreas(FilteredText text) {
    return new OcrText(text, List.of(), List.of());
  }

  /** Returns whether a file, of which this may be the start, is read as hOCR or ALTO. */
  public static boolean isMarkup(String file) {
    return startOfMarkup(file) >= 0 && SIGN.matcher(file).find();
  }

  private static int startOfMarkup(String file) {
    Matcher space = MARKUP.matcher(file);
    return space.lookingAt() ? space.end() : -1;
  }

  /** Returns the words that have a character in this stretch of the file. */
  public List<Word> wordsIn(int start, int end) {
    int from = 0;
    for (int high = words.size(); from < high; ) {
      int middle = (from + high) >>> 1;
      if (words.get(middle).end <= start) {
        from = middle + 1;
      } else {
        high = middle;
      }
    }
    int to = from;
    while (start < end && to < words.size() && words.get(to).start < end) {
      to++;
    }
    return words.subList(from, to);
  }
}
