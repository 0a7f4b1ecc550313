package org.gramsieve.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Converts between the names that users read and write and the paths that Java opens.
 *
 * <p>Under {@code LANG=C} Java can neither parse nor print a name outside ASCII. A path's URI holds
 * its bytes under every locale, so such names take that way, as UTF-8.
 *
 * @param workingDirectory where relative names start
 */
public record FileNames(Path workingDirectory) {
  /** What Java puts in place of a byte that the locale cannot decode. */
  static final char UNDECODED = '\uFFFD';

  /** Returns the absolute path that a name stands for. */
  public Path resolve(String name) {
    if (name.isEmpty()) {
      throw new Failure("a file name is empty; write . for the working directory");
    }
    try {
      return workingDirectory.resolve(name);
    } catch (InvalidPathException e) {
      Path path = name.startsWith("/") ? workingDirectory.resolve("/") : workingDirectory;
      for (String part : name.split("/", -1)) {
        if (!part.isEmpty()) {
          String escaped = URLEncoder.encode(part, UTF_8).replace("+", "%20");
          path = path.resolve(Path.of(URI.create("file:///" + escaped)).getFileName());
        }
      }
      return path;
    }
  }

  /** Returns an absolute path as text. */
  public static String text(Path path) {
    String text = path.toString();
    return text.indexOf(UNDECODED) < 0 ? text : textOfKey(key(path));
  }

  /** Returns the absolute path with this {@link #key} as text. */
  public static String textOfKey(String key) {
    return URI.create(key).getPath();
  }

  public static Path pathOfKey(String key) {
    return Path.of(URI.create(key + "/"));
  }

  /** Returns the last part of an absolute path as text. */
  public static String lastPart(Path path) {
    String text = text(path);
    return text.substring(text.lastIndexOf(path.getFileSystem().getSeparator()) + 1);
  }

  /** Returns an ASCII text that stands for this absolute path alone, whatever bytes it holds. */
  public static String key(Path path) {
    String uri = path.toUri().toASCIIString();
    return uri.endsWith("/") ? uri.substring(0, uri.length() - 1) : uri;
  }

  /** Returns a {@link #key} and those of the folders above it, nearest first. */
  public static List<String> keysAtOrAbove(String key) {
    List<String> keys = new ArrayList<>();
    for (int end = key.length(); end > 0; end = key.lastIndexOf('/', end - 1)) {
      keys.add(key.substring(0, end));
    }
    return keys;
  }

  /** Resolves the links in an absolute path, as far as the path exists. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return realButForLastPart(path);
    }
  }

  /** As {@link #real}, but a path that names a link goes on naming the link. */
  public static Path realButForLastPart(Path path) {
    Path parent = path.getParent();
    return parent == null
        ? path
        : real(parent).resolve(Objects.requireNonNull(path.getFileName())).normalize();
  }
}
