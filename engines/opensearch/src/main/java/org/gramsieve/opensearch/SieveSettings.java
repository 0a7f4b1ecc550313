package org.gramsieve.opensearch;

import java.util.List;
import org.gramsieve.SieveRequest.Limits;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.IndexSettings;

/** The limits on requests, as dynamic settings of an index. */
final class SieveSettings {
  private static final String PREFIX = "index.sieve.";

  static final Setting<Integer> MAX_EDITS = limit("max_edits", Limits.DEFAULT.maxEdits());
  static final Setting<Integer> MAX_KEYWORDS = limit("max_keywords", Limits.DEFAULT.maxKeywords());
  static final Setting<Integer> MAX_LENGTH = limit("max_length", Limits.DEFAULT.maxLength());
  static final Setting<Integer> MAX_OCCURRENCES = limit("max_occurrences", 10_000);
  static final List<Setting<?>> ALL = List.of(MAX_EDITS, MAX_KEYWORDS, MAX_LENGTH, MAX_OCCURRENCES);

  private SieveSettings() {}

  private static Setting<Integer> limit(String name, int byDefault) {
    return Setting.intSetting(PREFIX + name, byDefault, 0, Property.IndexScope, Property.Dynamic);
  }

  static Limits limits(IndexSettings index) {
    Settings settings = index.getSettings();
    return new Limits(
        PREFIX, MAX_EDITS.get(settings), MAX_KEYWORDS.get(settings), MAX_LENGTH.get(settings));
  }
}
