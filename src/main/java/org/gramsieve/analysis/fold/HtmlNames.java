package org.gramsieve.analysis.fold;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of characters in HTML. They are read on first use. */
final class HtmlNames {
  private static final Map<String, String> OF_HTML_4 = load("html4-names.txt");
  private static final Map<String, String> NEWER = load("html5-names.txt");

  private HtmlNames() {}

  /** Returns the one or two code points that a name stands for, or null if it is not one. */
  static @Nullable String textOf(String name) {
    String text = OF_HTML_4.get(name);
    return text != null ? text : NEWER.get(name);
  }

  /** As {@link #textOf}, for the names that HTML has gained since version 4. */
  static @Nullable String textOfNewer(String name) {
    return NEWER.get(name);
  }

  private static Map<String, String> load(String resource) {
    try (InputStream in = HtmlNames.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new FileNotFoundException(resource + " is missing from Gramsieve's jar");
      }
      Map<String, String> texts = new HashMap<>();
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (!line.startsWith("#")) {
          String[] cells = line.split(" ", -1);
          int[] codePoints =
              Arrays.stream(cells).skip(1).mapToInt(hex -> Integer.parseInt(hex, 16)).toArray();
          texts.put(cells[0], new String(codePoints, 0, codePoints.length));
        }
      }
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
