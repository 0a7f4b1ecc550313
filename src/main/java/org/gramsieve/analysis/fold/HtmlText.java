package org.gramsieve.analysis.fold;

import java.io.CharArrayReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Finds the text that a reader of an HTML page sees. Lucene's {@link HTMLStripCharFilter} drops
 * comments and the tags inside a line, decodes character references, and puts a line feed for any
 * other tag and for a script or style sheet. Where the filter differs from a browser, {@link
 * HtmlMask} corrects its input, and this class three things in its output, each described at its
 * constant.
 */
@Internal
public final class HtmlText {
  /** Tags that do not break a line, but that the filter, which knows HTML 4, takes to. */
  private static final Pattern INLINE_TAG =
      Pattern.compile("(?i)</?(?:bdi|data|del|ins|mark|nobr|output|rb|ruby|time|wbr)[\\s/>]");

  /**
   * A browser reads the references 128 to 159, such as <code>&amp;#146;</code>, in this encoding.
   */
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The filter leaves a reference as it stands unless HTML 4 has its name. */
  private static final Pattern NAMED_REFERENCE = Pattern.compile("&([a-zA-Z0-9]{2,31}+);");

  private static final Pattern NUMBER = Pattern.compile("#(?:0*\\d{1,7}|[xX]0*\\p{XDigit}{1,6})");

  private final String page;
  private final boolean collapseSpace;
  private final FilteredText.Builder text;
  private final Matcher inlineTag;
  private final Matcher namedReference;

  /** The end of the last reference that was decoded here, and not by the filter. */
  private int decodedEnd;

  private HtmlText(String page, boolean collapseSpace) {
    this.page = page;
    this.collapseSpace = collapseSpace;
    this.text = new FilteredText.Builder(page.length());
    this.inlineTag = INLINE_TAG.matcher(page);
    this.namedReference = NAMED_REFERENCE.matcher(page);
  }

  /** Returns the text of a page, with all its white space. */
  public static FilteredText of(String page, Checkpoint checkpoint) {
    return new HtmlText(page, false).read(checkpoint);
  }

  /**
   * Returns the text of a page with one character for each run of white space and tags: a line feed
   * if a tag in it breaks the line, and otherwise a space.
   */
  public static FilteredText asShown(String page, Checkpoint checkpoint) {
    return new HtmlText(page, true).read(checkpoint);
  }

  /** Returns whether this character of a page's text is the line feed that stands for a tag. */
  public static boolean isTag(String page, FilteredText text, int offset) {
    return text.text().charAt(offset) == '\n' && page.charAt(text.sourceStart(offset)) == '<';
  }

  /** Returns the offsets of a page that are not its text: tags, comments, scripts and styles. */
  public static BitSet markupOf(String page) {
    FilteredText visible = of(page, Checkpoint.never());
    BitSet markup = new BitSet();
    markup.set(0, page.length());
    for (int at = 0; at < visible.text().length(); at++) {
      if (!isTag(page, visible, at)) {
        markup.clear(visible.sourceStart(at), visible.sourceEnd(at));
      }
    }
    return markup;
  }

  private FilteredText read(Checkpoint checkpoint) {
    CharArrayReader input = new CharArrayReader(HtmlMask.of(page));
    try {
      FilteredText.read(new HTMLStripCharFilter(input), page.length(), checkpoint, this::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.build();
  }

  private void add(char filtered, int start, int end) {
    if (start < decodedEnd || (filtered == '&' && end == start + 1 && addNamed(start))) {
      return;
    }
    char c = filtered;
    if (c == HtmlMask.STAND_IN && page.charAt(start) != '&') {
      c = page.charAt(start);
    } else if (c >= 0x80 && c <= 0x9F && page.charAt(start) == '&') {
      c = asInWindows(c);
    } else if (c == '\n' && inlineTag.region(start, end).lookingAt()) {
      return;
    }
    append(c, start, end);
  }

  private static char asInWindows(int c) {
    return new String(new byte[] {(byte) c}, WINDOWS).charAt(0);
  }

  /**
   * Returns what a reference stands for, or null if it is none.
   *
   * @param body what stands between its ampersand and its semicolon
   */
  public static @Nullable String textOfReference(String body) {
    if (!NUMBER.matcher(body).matches()) {
      return HtmlNames.textOf(body);
    }
    boolean hex = body.charAt(1) > '9';
    int c = Integer.parseInt(body, hex ? 2 : 1, body.length(), hex ? 16 : 10);
    return c > Character.MAX_CODE_POINT
        ? null
        : Character.toString(c >= 0x80 && c <= 0x9F ? asInWindows(c) : c);
  }

  /** Adds the text of a reference that starts here, and returns whether there is one. */
  private boolean addNamed(int start) {
    String decoded =
        namedReference.region(start, page.length()).lookingAt()
            ? HtmlNames.textOfNewer(namedReference.group(1))
            : null;
    if (decoded != null) {
      decodedEnd = namedReference.end();
      decoded.chars().forEach(c -> append((char) c, start, decodedEnd));
    }
    return decoded != null;
  }

  private void append(char c, int start, int end) {
    if (!collapseSpace || !Character.isWhitespace(c)) {
      text.accept(c, start, end);
      return;
    }
    if (!text.endsWith(' ') && !text.endsWith('\n')) {
      text.accept(' ', start, end);
    }
    if (c == '\n' && page.charAt(start) == '<') {
      text.replaceLast('\n');
    }
  }
}
