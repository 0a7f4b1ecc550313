package org.gramsieve.analysis.ocr;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.analysis.ocr.OcrText.Page;
import org.gramsieve.analysis.ocr.Tags.Kind;
import org.gramsieve.analysis.ocr.Tags.Stretch;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Reads hOCR, written as XML or as HTML. Each element of a word's class is a word, with or without
 * space before it. Text in a line that has no such elements has the area of that line.
 */
final class HocrReader {
  /** Open elements take many times the memory of their tags. */
  private static final int MAX_DEPTH = 100_000;

  private static final Set<String> WITHOUT_END_TAG =
      Set.of("area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "wbr");
  private static final Set<String> BLOCKS =
      Set.of("br", "div", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "p", "td", "th", "tr");
  private static final Set<String> WITHOUT_TEXT = Set.of("script", "style", "title");

  private static final Map<String, Role> CLASSES =
      Map.of(
          "ocr_page", Role.PAGE,
          "ocr_line", Role.LINE,
          "ocrx_line", Role.LINE,
          "ocr_header", Role.LINE,
          "ocr_footer", Role.LINE,
          "ocr_caption", Role.LINE,
          "ocr_textfloat", Role.LINE,
          "ocrx_word", Role.WORD,
          "ocr_word", Role.WORD,
          "alternatives", Role.ALTERNATIVES);

  /** The ids under which Tesseract lists, inside a word, the letters that it has considered. */
  private static final Pattern CHOICES = Pattern.compile("lstm_choices_|choice_|timestep|symbol_");

  private static final Pattern SPACE = Pattern.compile("\\s++");
  private static final Pattern BBOX = Pattern.compile("(?:^|;)\\s*+bbox\\s++([^;]++)");
  private static final Pattern IMAGE =
      Pattern.compile("(?:^|;)\\s*+image\\s++(?:\"([^\"]*+)\"|'([^']*+)'|([^;]*+))");

  private enum Role {
    PAGE,
    LINE,
    WORD,
    ALTERNATIVES,
    BLOCK,
    INLINE
  }

  /** An element that is open, with what it passes on to its content. */
  private static final class Element {
    String name = "";
    Role role = Role.INLINE;
    int start;
    boolean hidden;
    boolean inWord;
    boolean hasReading;
    @Nullable Area area;
  }

  private final String file;
  private final Tags tags;
  private final Transcript out;
  private final Element document = new Element();
  private final Deque<Element> open = new ArrayDeque<>();

  /** How many elements of each name are open, so that a stray end tag costs no search. */
  private final Map<String, Integer> openByName = new HashMap<>();

  HocrReader(String file, Checkpoint checkpoint) {
    this.file = file;
    this.tags = new Tags(file, checkpoint);
    this.out = new Transcript(file);
  }

  OcrText read() {
    boolean started = false;
    while (tags.next()) {
      switch (tags.kind()) {
        case OPEN, EMPTY -> {
          started = true;
          open();
        }
        case CLOSE -> close(tags.name());
        case TEXT, CDATA -> {
          if (started) { // before the first tag stands only what is left of a document type
            write();
          }
        }
      }
    }
    for (Element element : open) {
      if (element.role == Role.PAGE || element.role == Role.LINE || element.role == Role.WORD) {
        throw tags.cutShort(element.start, "element");
      }
    }
    return out.finish();
  }

  private Element parent() {
    return open.isEmpty() ? document : open.getFirst();
  }

  private void open() {
    Element parent = parent();
    Element element = new Element();
    element.name = tags.name();
    element.start = tags.stretch().start();
    element.role = role();
    element.hidden = parent.hidden || isLaterReading(parent);
    element.inWord = element.role == Role.WORD || (parent.inWord && element.role != Role.LINE);
    element.area = parent.area;
    if (!element.hidden) {
      enter(element, parent);
    }
    if (tags.kind() == Kind.OPEN && !WITHOUT_END_TAG.contains(element.name)) {
      if (open.size() == MAX_DEPTH) {
        throw tags.error(
            "more than " + MAX_DEPTH + " elements are open; close those that have ended");
      }
      open.push(element);
      openByName.merge(element.name, 1, Integer::sum);
      if (WITHOUT_TEXT.contains(element.name)) {
        tags.skipContent();
      }
    }
  }

  private Role role() {
    String classes = tags.value("class");
    Role role = CLASSES.get(classes);
    if (role == null && !classes.isEmpty()) {
      for (String each : SPACE.split(classes, -1)) {
        role = role == null ? CLASSES.get(each) : role;
      }
    }
    return role != null ? role : BLOCKS.contains(tags.name()) ? Role.BLOCK : Role.INLINE;
  }

  private boolean isLaterReading(Element parent) {
    if (tags.name().equals("del")) {
      return true;
    } else if (parent.role == Role.ALTERNATIVES) {
      boolean later = parent.hasReading;
      parent.hasReading = true;
      return later;
    }
    return parent.inWord && CHOICES.matcher(tags.value("id")).lookingAt();
  }

  private void enter(Element element, Element parent) {
    switch (element.role) {
      case PAGE -> {
        out.endLine();
        startPage();
        element.area = null;
      }
      case LINE -> {
        out.endLine();
        element.area = area();
      }
      case WORD -> {
        out.endWord();
        element.area = area();
        parent.area = null; // the line's area would dwarf those of its words
      }
      case BLOCK -> out.endLine();
      case ALTERNATIVES, INLINE -> {}
    }
  }

  private void close(String name) {
    for (int before = openByName.getOrDefault(name, 0);
        before > 0 && openByName.getOrDefault(name, 0) == before; ) {
      Element element = open.pop();
      openByName.merge(element.name, -1, Integer::sum);
      if (!element.hidden
          && (element.role == Role.PAGE
              || element.role == Role.LINE
              || element.role == Role.BLOCK)) {
        out.endLine();
      }
    }
  }

  private void write() {
    Element parent = parent();
    Stretch text = tags.stretch();
    // A word may have an element for each letter, with white space between those.
    if (parent.hidden || (parent.inWord && file.substring(text.start(), text.end()).isBlank())) {
      return;
    }
    out.place(parent.area);
    if (tags.kind() == Kind.TEXT) {
      References.decode(file, text, out);
    } else {
      for (int at = text.start(); at < text.end(); at++) {
        out.accept(file.charAt(at), at, at + 1);
      }
    }
  }

  private void startPage() {
    String image = null;
    Matcher named = IMAGE.matcher(tags.value("title"));
    if (named.find()) {
      image = named.group(named.start(1) >= 0 ? 1 : named.start(2) >= 0 ? 2 : 3).strip();
    }
    Area all = area();
    out.startPage(
        new Page(
            all == null ? 0 : Math.max(0, all.x() + all.width()),
            all == null ? 0 : Math.max(0, all.y() + all.height()),
            image == null || image.isEmpty() ? null : image,
            true));
  }

  private @Nullable Area area() {
    Matcher bbox = BBOX.matcher(tags.value("title"));
    if (!bbox.find()) {
      return null;
    }
    String[] corners = SPACE.split(bbox.group(1).strip(), 5);
    if (corners.length != 4) {
      throw tags.error("a bbox needs four numbers; correct it, or leave it out");
    }
    double left = Area.number(corners[0], "bbox", tags);
    double top = Area.number(corners[1], "bbox", tags);
    double right = Area.number(corners[2], "bbox", tags);
    double bottom = Area.number(corners[3], "bbox", tags);
    return Area.of(out.page(), left, top, Area.minus(right, left), Area.minus(bottom, top));
  }
}
