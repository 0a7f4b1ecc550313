package org.gramsieve.opensearch;

import java.util.List;
import java.util.Map;
import org.gramsieve.RequestLimits;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.IndexSettings;

/** The limits on requests, as dynamic settings of an index. */
final class SieveSettings {
  private static final String PREFIX = "index.sieve.";

  static final Setting<Integer> MAX_EDITS = limit("max_edits", RequestLimits.DEFAULT.maxEdits());
  static final Setting<Integer> MAX_KEYWORDS =
      limit("max_keywords", RequestLimits.DEFAULT.maxKeywords());
  static final Setting<Integer> MAX_LENGTH = limit("max_length", RequestLimits.DEFAULT.maxLength());
  static final Setting<Integer> MAX_OCCURRENCES = limit("max_occurrences", 10_000);
  static final List<Setting<?>> ALL = List.of(MAX_EDITS, MAX_KEYWORDS, MAX_LENGTH, MAX_OCCURRENCES);

  private SieveSettings() {}

  private static Setting<Integer> limit(String name, int byDefault) {
    return Setting.intSetting(PREFIX + name, byDefault, 0, Property.IndexScope, Property.Dynamic);
  }

  static RequestLimits limits(IndexSettings index) {
    Settings settings = index.getSettings();
    return RequestLimits.of(
        Map.of(
            "max_edits", MAX_EDITS.get(settings),
            "max_keywords", MAX_KEYWORDS.get(settings),
            "max_length", MAX_LENGTH.get(settings)),
        PREFIX);
  }
}
