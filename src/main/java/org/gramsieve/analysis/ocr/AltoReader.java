package org.gramsieve.analysis.ocr;

import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.fold.HyphenFolding;
import org.gramsieve.analysis.ocr.OcrText.Page;
import org.gramsieve.analysis.ocr.Tags.Kind;
import org.gramsieve.analysis.ocr.Tags.Stretch;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Reads ALTO of any version and namespace. Each {@code String} is a word, with or without an {@code
 * SP} before it, and its {@code CONTENT} is its first reading. A word is held back until the next
 * is known, since that may be its second half.
 */
final class AltoReader {
  /**
   * A {@code String} element.
   *
   * @param whole the {@code SUBS_CONTENT} of the first half of a broken word
   * @param tagEnd the offset after its tag
   */
  private record Held(
      Stretch content,
      boolean firstHalf,
      @Nullable Stretch whole,
      @Nullable Area area,
      int tagEnd) {}

  private final String file;
  private final Tags tags;
  private final Transcript out;
  private @Nullable Held held;
  private boolean hyphenFollows;
  private boolean lineEnded;

  /** The offset of the {@code alto} element, while it is open. */
  private int root = -1;

  private String element = "";
  private String image = "";
  private boolean inPixels;

  AltoReader(String file, Checkpoint checkpoint) {
    this.file = file;
    this.tags = new Tags(file, checkpoint);
    this.out = new Transcript(file);
  }

  OcrText read() {
    while (tags.next()) {
      switch (tags.kind()) {
        case OPEN, EMPTY -> open();
        case CLOSE -> close();
        case TEXT, CDATA -> describe();
      }
    }
    if (root >= 0) {
      throw tags.cutShort(root, "element");
    }
    release(null);
    return out.finish();
  }

  private void open() {
    element = tags.kind() == Kind.OPEN ? tags.name() : "";
    switch (tags.name()) {
      case "alto" -> root = tags.kind() == Kind.OPEN ? tags.stretch().start() : root;
      case "page" -> startPage();
      case "textline", "textblock" -> lineEnded = true;
      case "string" -> hold();
      case "hyp" -> hyphenFollows = true;
      default -> {}
    }
  }

  private void close() {
    element = "";
    root = tags.name().equals("alto") ? -1 : root;
  }

  private void describe() {
    if (element.equals("filename")) {
      image = tags.text().strip();
    } else if (element.equals("measurementunit")) {
      inPixels = tags.text().strip().equalsIgnoreCase("pixel");
    }
    element = "";
  }

  /** A file names one image, which can show only its first page. */
  private void startPage() {
    out.startPage(
        new Page(size("WIDTH"), size("HEIGHT"), image.isEmpty() ? null : image, inPixels));
    image = "";
    lineEnded = true;
  }

  private double size(String attribute) {
    double size = number(attribute);
    return size > 0 ? size : 0;
  }

  /** Returns NaN if the attribute is missing. */
  private double number(String attribute) {
    String text = tags.value(attribute).strip();
    return text.isEmpty() ? Double.NaN : Area.number(text, attribute, tags);
  }

  private void hold() {
    Stretch content = tags.find("CONTENT");
    String text = tags.value("CONTENT");
    if (content == null || text.isBlank()) {
      return;
    }
    String part = tags.value("SUBS_TYPE");
    release(part.equals("HypPart2") ? text : null);
    double x = number("HPOS");
    double y = number("VPOS");
    double width = number("WIDTH");
    double height = number("HEIGHT");
    Area area =
        Double.isNaN(x + y + width + height) ? null : Area.of(out.page(), x, y, width, height);
    held =
        new Held(
            content,
            part.equals("HypPart1"),
            tags.find("SUBS_CONTENT"),
            area,
            tags.stretch().end());
  }

  /**
   * Writes the word that was held back.
   *
   * @param secondHalf the next word, if the file calls it that
   */
  private void release(@Nullable String secondHalf) {
    Held word = held;
    if (word != null) {
      out.place(word.area);
      if (word.firstHalf && secondHalf != null) {
        writeFirstHalf(word, secondHalf);
      } else {
        References.decode(file, word.content, out);
        if (word.firstHalf || hyphenFollows) {
          endWithHyphen(word);
        }
      }
    }
    if (lineEnded) {
      out.endLine();
    }
    out.endWord();
    hyphenFollows = false;
    lineEnded = false;
  }

  private void endWithHyphen(Held word) {
    if (!endsInHyphen(References.decode(file, word.content).stripTrailing())) {
      out.accept('-', word.tagEnd - 1, word.tagEnd);
    }
    out.endLine();
  }

  /** The whole word says how the half is spelt in it: Zuk-ker is Zucker, and 240-man stays so. */
  private void writeFirstHalf(Held word, String secondHalf) {
    String printed = References.decode(file, word.content).stripTrailing();
    int length = printed.length() - (endsInHyphen(printed) ? 1 : 0);
    Stretch source = word.content;
    if (word.whole != null) {
      String whole = withoutEndPunctuation(References.decode(file, word.whole));
      String tail = withoutEndPunctuation(secondHalf.strip());
      int head = whole.length() - tail.length();
      if (head > 0
          && whole.endsWith(tail)
          && !printed.regionMatches(length - head, whole, 0, head)) {
        source = word.whole;
        length = head;
      }
    }
    References.decode(file, source, first(length));
    out.goOn();
  }

  /** Returns a sink that writes only so many characters. */
  private FilteredText.Sink first(int count) {
    int[] left = {count};
    return (c, start, end) -> {
      if (left[0]-- > 0) {
        out.accept(c, start, end);
      }
    };
  }

  private static boolean endsInHyphen(String text) {
    return !text.isEmpty() && HyphenFolding.isHyphen(text.charAt(text.length() - 1));
  }

  private static String withoutEndPunctuation(String text) {
    int end = text.length();
    while (end > 0 && !Character.isLetterOrDigit(text.codePointBefore(end))) {
      end -= Character.charCount(text.codePointBefore(end));
    }
    return text.substring(0, end);
  }
}
