package org.gramsieve.bench;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gramsieve.Box;

/** Reads the words of hOCR or ALTO with the JDK's XML parser, and none of the library's code. */
final class ScannedWords {
  /** A word, with a box for each line that it stands on. */
  record Word(String text, List<Box> boxes) {}

  private static final Pattern BBOX = Pattern.compile("bbox (\\d+) (\\d+) (\\d+) (\\d+)");
  private static final Pattern ENDS_IN_HYPHEN = Pattern.compile(".*\\p{L}\\p{M}*[-¬⸗]");

  private final List<Word> words = new ArrayList<>();
  private int page;
  private boolean broken;
  private boolean lineEnded;

  private ScannedWords() {}

  /** Mends the references that keep a file from being XML. */
  static String wellFormed(String file) {
    return file.strip()
        .replace("&shy;", "\u00ad")
        .replaceAll("&(?!(?:lt|gt|amp|apos|quot|#\\d+|#x\\p{XDigit}+);)", "&amp;");
  }

  static List<Word> of(String xml) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      return new ScannedWords().read(factory.createXMLStreamReader(new StringReader(xml)));
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private List<Word> read(XMLStreamReader in) throws XMLStreamException {
    while (in.hasNext()) {
      in.next();
      if (in.isCharacters()) {
        broken |= in.getText().contains("\u00ad");
      } else if (in.isStartElement()) {
        switch (Objects.requireNonNullElse(
            in.getAttributeValue(null, "class"), in.getLocalName())) {
          case "Page", "ocr_page" -> page++;
          case "TextLine", "ocr_line" -> lineEnded = true;
          case "HYP" -> broken = true;
          case "String" -> {
            String content = in.getAttributeValue(null, "CONTENT");
            if (!content.isEmpty()) {
              add(content, altoBox(in));
            }
          }
          case "ocrx_word" -> {
            Box box = hocrBox(in.getAttributeValue(null, "title"));
            add(firstReading(in), box);
          }
          default -> {}
        }
      }
    }
    return words;
  }

  private void add(String content, Box box) {
    String text = content.replace("\u00ad", "").strip();
    if (!text.isEmpty()) {
      Word word = new Word(text, new ArrayList<>(List.of(box)));
      if (!words.isEmpty() && (broken || (lineEnded && goesOn(text)))) {
        Word first = words.remove(words.size() - 1);
        word.boxes.addAll(0, first.boxes);
        word = new Word(first.text + text, word.boxes);
      }
      words.add(word);
      broken = false;
      lineEnded = false;
    }
    broken |= content.endsWith("\u00ad");
  }

  private boolean goesOn(String next) {
    return Character.isLetter(next.codePointAt(0))
        && ENDS_IN_HYPHEN.matcher(words.get(words.size() - 1).text).matches();
  }

  private static String firstReading(XMLStreamReader in) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (Deque<String> open = new ArrayDeque<>(List.of("span")); !open.isEmpty(); ) {
      in.next();
      if (in.isStartElement()) {
        open.push(in.getLocalName());
      } else if (in.isEndElement()) {
        open.pop();
      } else if (in.isCharacters() && !open.contains("del")) {
        text.append(in.getText());
      }
    }
    return text.toString();
  }

  private Box altoBox(XMLStreamReader in) {
    double[] n =
        List.of("HPOS", "VPOS", "WIDTH", "HEIGHT").stream()
            .mapToDouble(name -> Double.parseDouble(in.getAttributeValue(null, name)))
            .toArray();
    return new Box(page, n[0], n[1], n[2], n[3]);
  }

  private Box hocrBox(String title) {
    Matcher bbox = BBOX.matcher(title);
    if (!bbox.find()) {
      throw new IllegalArgumentException("a word has no bbox: " + title);
    }
    int x = Integer.parseInt(bbox.group(1));
    int y = Integer.parseInt(bbox.group(2));
    return new Box(
        page, x, y, Integer.parseInt(bbox.group(3)) - x, Integer.parseInt(bbox.group(4)) - y);
  }
}
