package org.gramsieve.analysis.ocr;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the tags and the text of XML or HTML, with their offsets. Files of OCR are often
 * not well-formed, and the JDK's parsers refuse those and give no offsets of attributes. This takes
 * a stray {@code <} for text, and passes over comments and declarations without acting on them. It
 * takes linear time, since no character is read more than a few times.
 */
final class Tags {
  private static final int STEPS_PER_CHARACTER = 4;
  private static final String CDATA = "<![CDATA[";

  enum Kind {
    OPEN,
    /** A tag that closes itself. */
    EMPTY,
    CLOSE,
    TEXT,
    /** Text in which an ampersand stands for itself. */
    CDATA
  }

  /** A half-open range of offsets into the file. */
  record Stretch(int start, int end) {}

  private record Attribute(int nameStart, int nameEnd, Stretch value) {}

  private final String file;
  private final Checkpoint checkpoint;
  private final List<Attribute> attributes = new ArrayList<>();
  private Kind kind = Kind.TEXT;
  private String name = "";
  private int start;
  private int end;

  Tags(String file, Checkpoint checkpoint) {
    this.file = file;
    this.checkpoint = checkpoint;
  }

  /** Moves to the next tag or text, and returns false at the end of the file. */
  boolean next() {
    while (end < file.length()) {
      start = end;
      boolean shown = read();
      checkpoint.spend((long) STEPS_PER_CHARACTER * (end - start));
      if (shown) {
        return true;
      }
    }
    return false;
  }

  Kind kind() {
    return kind;
  }

  /** Returns the tag's name in lower case, without the prefix of its namespace. */
  String name() {
    return name;
  }

  /** Returns where the tag or the text stands. */
  Stretch stretch() {
    return kind == Kind.CDATA
        ? new Stretch(start + CDATA.length(), end - "]]>".length())
        : new Stretch(start, end);
  }

  /** Returns where the value of the tag's attribute stands, or null if it has no such. */
  @Nullable Stretch find(String attribute) {
    for (Attribute each : attributes) {
      if (each.nameEnd - each.nameStart == attribute.length()
          && file.regionMatches(true, each.nameStart, attribute, 0, attribute.length())) {
        return each.value;
      }
    }
    return null;
  }

  /** Returns the decoded value of the tag's attribute, which is empty if it has no such. */
  String value(String attribute) {
    Stretch value = find(attribute);
    return value == null ? "" : References.decode(file, value);
  }

  /** Returns the text at which this stands, decoded. */
  String text() {
    Stretch text = stretch();
    return kind == Kind.CDATA
        ? file.substring(text.start, text.end)
        : References.decode(file, text);
  }

  /** Passes over the content of the element that has just opened, as is right for a script. */
  void skipContent() {
    int at = file.indexOf("</", end);
    while (at >= 0 && !file.regionMatches(true, at + 2, name, 0, name.length())) {
      at = file.indexOf("</", at + 2);
    }
    if (at < 0) {
      throw cutShort(start, "element");
    }
    end = at;
  }

  /** Returns the error for what stands here. */
  IllegalArgumentException error(String problem) {
    return error(file, start, problem);
  }

  IllegalArgumentException cutShort(int offset, String what) {
    return error(
        file, offset, "the " + what + " that starts there never ends; is the file cut short?");
  }

  static IllegalArgumentException error(String file, int offset, String problem) {
    long line = 1;
    int lineStart = 0;
    for (int at = 0; at < offset; at++) {
      char c = file.charAt(at);
      if (c == '\n' || (c == '\r' && !file.startsWith("\n", at + 1))) {
        line++;
        lineStart = at + 1;
      }
    }
    int column = file.codePointCount(lineStart, offset) + 1;
    return new IllegalArgumentException(
        "cannot read the OCR at line " + line + ", column " + column + ": " + problem);
  }

  /** Reads what starts here, and returns whether it is a tag or text. */
  private boolean read() {
    if (file.charAt(start) == '<') {
      if (file.startsWith(CDATA, start)) {
        kind = Kind.CDATA;
        end = after("]]>", start, "CDATA section");
        return true;
      } else if (file.startsWith("<!--", start)) {
        end = after("-->", start + 2, "comment");
        return false;
      } else if ((is(start + 1, '!') || is(start + 1, '?')) && startsName(start + 2)) {
        end = endOfDeclaration();
        if (end >= 0) {
          return false;
        }
      } else if (readTag()) {
        return true;
      }
    }
    kind = Kind.TEXT;
    end = file.indexOf('<', start + 1);
    end = end < 0 ? file.length() : end;
    return true;
  }

  /**
   * Returns the end of a declaration, or -1 if this is text. A document type ends where its own
   * declarations start, so those are passed one by one, and none is applied.
   */
  private int endOfDeclaration() {
    boolean quoted = false;
    for (int at = start + 2; at < file.length(); at++) {
      char c = file.charAt(at);
      if (c == '>' || c == '[') {
        return at + 1;
      } else if (c == '<') {
        if (quoted) {
          throw error("this declaration is not closed; end it with >");
        }
        return -1;
      } else if (isQuote(c) && is(start + 1, '!')) {
        at = after(String.valueOf(c), at + 1, "declaration") - 1;
        quoted = true;
      }
    }
    throw cutShort(start, "declaration");
  }

  /** Reads a tag, or returns false if this bracket is text. */
  private boolean readTag() {
    boolean closes = is(start + 1, '/');
    int nameStart = start + (closes ? 2 : 1);
    if (!startsName(nameStart)) {
      return false;
    }
    int nameEnd = endOfName(nameStart);
    attributes.clear();
    int at = skipSpace(nameEnd);
    while (!is(at, '>')) {
      if (at == file.length()) {
        throw cutShort(start, "tag");
      } else if (is(at, '<')) {
        // Reading a value again as text could take quadratic time, and no word looks like that.
        if (!attributes.isEmpty()) {
          throw error("this tag is not closed; end it with >");
        }
        return false;
      }
      at = skipSpace(readAttribute(at));
    }
    end = at + 1;
    kind = closes ? Kind.CLOSE : is(at - 1, '/') ? Kind.EMPTY : Kind.OPEN;
    String full = file.substring(nameStart, nameEnd);
    name = full.substring(full.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    return true;
  }

  /** Reads an attribute, or a character that is none, and returns its end. */
  private int readAttribute(int from) {
    int nameEnd = endOfName(from);
    int equals = skipSpace(nameEnd);
    if (nameEnd == from || !is(equals, '=')) {
      return Math.max(nameEnd, from + 1);
    }
    int value = skipSpace(equals + 1);
    if (value < file.length() && isQuote(file.charAt(value))) {
      int close = closingQuote(value);
      attributes.add(new Attribute(from, nameEnd, new Stretch(value + 1, close)));
      return close + 1;
    }
    int at = value;
    while (!endsValue(at) && !is(at, '<')) {
      at++;
    }
    attributes.add(new Attribute(from, nameEnd, new Stretch(value, at)));
    return at;
  }

  /** A quote with more of the value after it, as in {@code CONTENT="it"s"}, is part of it. */
  private int closingQuote(int open) {
    String quote = file.substring(open, open + 1);
    for (int at = open + 1; ; ) {
      at = after(quote, at, "tag");
      if (endsValue(at) || (startsName(at) && is(endOfName(at), '=') && !is(at - 2, '='))) {
        return at - 1;
      } else if (is(at - 2, '=')) {
        throw error(file, open, "the quote that opens this value is not closed; close it");
      }
    }
  }

  private boolean endsValue(int at) {
    return at == file.length()
        || file.charAt(at) <= ' '
        || is(at, '>')
        || file.startsWith("/>", at);
  }

  private int after(String closer, int from, String what) {
    int at = file.indexOf(closer, from);
    if (at < 0) {
      throw cutShort(start, what);
    }
    return at + closer.length();
  }

  private int endOfName(int from) {
    int at = from;
    while (at < file.length() && isInName(file.charAt(at))) {
      at++;
    }
    return at;
  }

  private int skipSpace(int from) {
    int at = from;
    while (at < file.length() && file.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  private boolean is(int at, char c) {
    return at < file.length() && file.charAt(at) == c;
  }

  private boolean startsName(int at) {
    return at < file.length() && isAsciiLetter(file.charAt(at));
  }

  private static boolean isInName(char c) {
    return isAsciiLetter(c) || (c >= '0' && c <= ':') || c == '_' || c == '-' || c == '.';
  }

  private static boolean isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }
}
