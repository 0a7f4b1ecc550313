package org.gramsieve.cli.input;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A pattern for paths, by the rules of {@code .gitignore}: {@code *}, {@code ?} and {@code [a-z]}
 * stay within a name, {@code **} spans folders, and a slash at the end asks for a folder. The JDK's
 * own globs differ in the last two.
 */
record Glob(Pattern regexp, boolean foldersOnly) {
  private static final String ANY_FOLDERS = "(?:.*/)?";

  /** A line of a {@code .gitignore}. With a slash before its end, it holds from that folder on. */
  static Glob ofGitignore(String glob) {
    return of(glob, glob.substring(0, glob.length() - 1).contains("/"), false);
  }

  /** The value of an option. It matches the end of a path, and may hold {@code {a,b}}. */
  static Glob ofOption(String glob) {
    return of(glob.startsWith("./") ? glob.substring(2) : glob, glob.startsWith("/"), true);
  }

  /** The path has slashes between its names, and none at its ends. */
  boolean matches(String path, boolean isFolder) {
    return (isFolder || !foldersOnly) && regexp.matcher(path).matches();
  }

  /**
   * Throws an {@link IllegalArgumentException} for an open brace or a range that runs backwards.
   */
  private static Glob of(String written, boolean anchored, boolean braces) {
    String glob = written.replaceAll("^/|/$", "");
    StringBuilder regexp = new StringBuilder(anchored ? "" : ANY_FOLDERS);
    int depth = 0;
    for (int at = 0; at < glob.length(); ) {
      int c = glob.codePointAt(at);
      int next = at + Character.charCount(c);
      if (c == '*') {
        while (glob.startsWith("*", next)) {
          next++;
        }
        boolean spans = next - at > 1 && (at == 0 || glob.charAt(at - 1) == '/');
        if (spans && glob.startsWith("/", next)) {
          regexp.append(ANY_FOLDERS);
          next++;
        } else {
          regexp.append(spans && next == glob.length() ? ".+" : "[^/]*");
        }
      } else if (c == '?') {
        regexp.append("[^/]");
      } else if (c == '[' && classEnd(glob, at) > 0) {
        next = classEnd(glob, at) + 1;
        regexp.append(characterClass(glob.substring(at + 1, next - 1)));
      } else if (braces && (c == '{' || (depth > 0 && (c == ',' || c == '}')))) {
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
        regexp.append(c == '{' ? "(?:" : c == ',' ? "|" : ")");
      } else {
        if (c == '\\' && next < glob.length()) {
          c = glob.codePointAt(next);
          next += Character.charCount(c);
        }
        regexp.append(literal(c));
      }
      at = next;
    }
    return new Glob(Pattern.compile(regexp.toString(), Pattern.DOTALL), written.endsWith("/"));
  }

  /** Returns where the class that opens here closes, or -1. */
  private static int classEnd(String glob, int open) {
    int first = open + (glob.startsWith("!", open + 1) || glob.startsWith("^", open + 1) ? 2 : 1);
    for (int at = first; at < glob.length(); at++) {
      if (glob.startsWith("[:", at) && glob.indexOf(":]", at + 2) > 0) {
        at = glob.indexOf(":]", at + 2) + 1;
      } else if (glob.charAt(at) == '\\') {
        at++;
      } else if (glob.charAt(at) == ']' && at > first) {
        return at;
      }
    }
    return -1;
  }

  private static String characterClass(String members) {
    boolean negated = members.startsWith("!") || members.startsWith("^");
    StringBuilder regexp = new StringBuilder(negated ? "(?!/)[^" : "(?!/)[");
    for (int at = negated ? 1 : 0; at < members.length(); ) {
      int nameEnd = members.startsWith("[:", at) ? members.indexOf(":]", at + 2) : -1;
      if (nameEnd > at + 2) {
        String name = members.substring(at + 2, nameEnd);
        int capitals = name.equals("xdigit") ? 2 : 1;
        regexp.append("\\p{").append(name.substring(0, capitals).toUpperCase(Locale.ROOT));
        regexp.append(name.substring(capitals)).append('}');
        at = nameEnd + 2;
      } else {
        boolean escaped = members.charAt(at) == '\\' && at + 1 < members.length();
        int c = members.codePointAt(escaped ? ++at : at);
        regexp.append(c == '-' && !escaped ? "-" : literal(c));
        at += Character.charCount(c);
      }
    }
    return regexp.append(']').toString();
  }

  private static String literal(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }
}
