package org.gramsieve.plugin;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a mapping says of the place from which a lean field would read its values. The engines check
 * it at each change of the mapping, so a {@code copy_to} that is added later is refused too.
 *
 * @param sourceFault what is wrong with the index's source, such as "turned off"; null if nothing
 * @param type the type of the field at that place, which for a multi-field is the parent's
 * @param isMultiField whether that field is itself a multi-field
 * @param nestedIn the nested object that holds it, or null
 * @param copiedFrom a field that copies its values to it, or null
 */
public record LeanRules(
    @Nullable String sourceFault,
    String type,
    boolean isMultiField,
    @Nullable String nestedIn,
    @Nullable String copiedFrom) {
  /** Other types, such as completion, hand their multi-fields what the source does not hold. */
  private static final Set<String> STRING_TYPES =
      Set.of("text", "match_only_text", "keyword", "wildcard", SieveMapping.NAME);

  /** Refuses a lean field whose values would not be those of the document's source. */
  public void check(String field) {
    if (sourceFault != null) {
      throw refusal(field, "[_source] is " + sourceFault);
    }
    if (nestedIn != null) {
      throw refusal(field, "it is in the [nested] object [" + nestedIn + "], which has no source");
    }
    if (copiedFrom != null) {
      throw refusal(field, "it gets the values of [" + copiedFrom + "] by [copy_to]");
    }
    if (isMultiField || !STRING_TYPES.contains(type)) {
      throw refusal(
          field,
          "it is a multi-field of a "
              + (isMultiField ? "multi-field" : "field of type [" + type + "]"));
    }
  }

  private static IllegalArgumentException refusal(String field, String cause) {
    return new IllegalArgumentException(
        "the lean field [%s] reads its text from the document's source, but %s; set [store] to true on it, or leave out [lean]"
            .formatted(field, cause));
  }
}
