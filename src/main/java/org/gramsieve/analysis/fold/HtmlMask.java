package org.gramsieve.analysis.fold;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Hides the characters of a page that would mislead Lucene's {@code HTMLStripCharFilter}. Each
 * becomes {@link #STAND_IN}, so all offsets stay as they are.
 *
 * <p>The filter takes the longest reading of a tag. After a quote, {@code <!--#} or {@code <?} it
 * may look as far as the end of the page, and do so again for the next tag. That takes quadratic
 * time, and reads all of {@code <a href="?q=">text</a><a href="x">} as one tag. So it is shown no
 * quote, no {@code <!--#} and no unclosed {@code <?}. It then never looks past the next bracket in
 * vain, and the brackets in quoted values are hidden here, in one pass.
 */
final class HtmlMask {
  static final char STAND_IN = '\uE000';

  private static final Pattern TAG_NAME = Pattern.compile("<[a-zA-Z][\\p{L}\\p{N}_.:-]*+");
  private static final Pattern SCRIPT_END = Pattern.compile("(?i)<!--|</\\s*+script\\s*+>");
  private static final Pattern STYLE_END = Pattern.compile("(?i)<!--|</\\s*+style\\s*+>");

  private final String page;
  private final char[] shown;
  private final Matcher tagName;

  private HtmlMask(String page) {
    this.page = page;
    this.shown = page.toCharArray();
    this.tagName = TAG_NAME.matcher(page);
  }

  /** Returns the page as the filter is to see it. */
  static char[] of(String page) {
    HtmlMask mask = new HtmlMask(page);
    for (int at = page.indexOf('<'); at >= 0; ) {
      at = page.indexOf('<', mask.passMarkup(at));
    }
    mask.hideOpeners();
    return mask.shown;
  }

  /** Returns the end of what starts at this bracket. */
  private int passMarkup(int start) {
    if (page.startsWith("<!--", start)) {
      return after("-->", start + "<!--".length());
    } else if (page.startsWith("<![CDATA[", start)) {
      return after("]]>", start);
    } else if (page.startsWith("<!", start) || page.startsWith("<?", start)) {
      return after(">", start);
    } else if (!tagName.region(start, page.length()).lookingAt()) {
      return start + 1;
    }
    int nameEnd = tagName.end();
    int end = endOfAttributes(nameEnd);
    if (!page.startsWith(">", end)) {
      return end;
    }
    for (int at = nameEnd; at < end; at++) {
      if (shown[at] == '<' || shown[at] == '>') {
        shown[at] = STAND_IN;
      }
    }
    String name = page.substring(start + 1, nameEnd);
    if (name.equalsIgnoreCase("script")) {
      return afterCode(SCRIPT_END, end);
    }
    return name.equalsIgnoreCase("style") ? afterCode(STYLE_END, end) : end;
  }

  /** Returns where a tag closes, the next one opens or the page ends, outside quoted values. */
  private int endOfAttributes(int from) {
    if (from == shown.length || !(shown[from] == '=' || Character.isWhitespace(shown[from]))) {
      return from;
    }
    boolean expectsValue = false;
    int at = from;
    for (; at < shown.length && shown[at] != '>' && !opensMarkup(at); at++) {
      char c = shown[at];
      if (expectsValue && isQuote(c)) {
        // Only the page's last quote of each kind is sought in vain.
        at = Math.max(at, page.indexOf(c, at + 1));
      }
      expectsValue = c == '=' || (expectsValue && Character.isWhitespace(c));
    }
    return at;
  }

  /** Returns the end of a script or style sheet. An end tag in a comment does not count. */
  private int afterCode(Pattern endTagOrComment, int from) {
    Matcher next = endTagOrComment.matcher(page);
    for (int at = from; next.find(at); at = after("-->", next.end())) {
      if (page.startsWith("</", next.start())) {
        return next.end();
      }
    }
    return page.length();
  }

  private int after(String closer, int from) {
    int at = page.indexOf(closer, from);
    return at < 0 ? page.length() : at + closer.length();
  }

  /** Hides the same everywhere, so that the bound on time owes nothing to {@link #passMarkup}. */
  private void hideOpeners() {
    boolean nextBracketEndsInstruction = false;
    for (int at = shown.length - 1; at >= 0; at--) {
      char c = shown[at];
      if (isQuote(c) || (c == '<' && !opensMarkup(at))) {
        shown[at] = STAND_IN;
      } else if (c == '>') {
        nextBracketEndsInstruction = at > 0 && (shown[at - 1] == '?' || shown[at - 1] == '/');
      } else if (c == '<' && page.startsWith("<!--#", at)) {
        shown[at + "<!--".length()] = STAND_IN;
      } else if (c == '<' && shown[at + 1] == '?' && !nextBracketEndsInstruction) {
        shown[at + 1] = STAND_IN;
      }
    }
  }

  /** The filter takes {@code < b and c >} for a tag too, and a browser for text. */
  private boolean opensMarkup(int at) {
    if (page.charAt(at) != '<' || at + 1 == page.length()) {
      return false;
    }
    char c = page.charAt(at + 1);
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '/' || c == '!' || c == '?';
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }
}
