package org.gramsieve.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys of an object, or the columns of a row, that hold a document's id and texts.
 *
 * @param namedId the value of {@code --id-key}
 * @param namedTexts the values of {@code --text-key}
 * @param idOption what messages call the option that names the id
 * @param textOption what messages call the option that names the texts
 */
record Keys(@Nullable String namedId, List<String> namedTexts, String idOption, String textOption) {
  String id() {
    return namedId == null ? "id" : namedId;
  }

  List<String> texts() {
    return namedTexts.isEmpty() ? List.of("body") : namedTexts;
  }

  /** Returns the text keys, where one that does not exist as it is may be a list with commas. */
  List<String> texts(Predicate<String> exists) {
    List<String> keys = new ArrayList<>();
    for (String key : texts()) {
      if (key.indexOf(',') < 0 || exists.test(key)) {
        keys.add(key);
      } else {
        for (String part : key.split(",", -1)) {
          keys.add(part.strip());
        }
      }
    }
    return keys;
  }
}
