package org.gramsieve.plugin;

import java.util.Map;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.jspecify.annotations.Nullable;

/**
 * A field of any type, and what the {@code sieve} query can search in it.
 *
 * @param name its own name, which is never an alias
 * @param type the name of its type in the mapping
 * @param forValues cuts its values into terms
 * @param sieve set for a sieve field
 * @param text set for an indexed text field
 */
public record MappedField(
    String name,
    String type,
    boolean isIndexed,
    Analyzer forValues,
    @Nullable SieveMapping sieve,
    @Nullable Text text) {
  /** How a text field cuts its queries into words. */
  public record Text(Analyzer forQueries, Analyzer forPhrases, boolean hasPositions) {}

  /** Says whether a type is one of those whose terms are the words of an analyzer. */
  public static boolean isText(String type) {
    return type.equals("text") || type.equals("match_only_text");
  }

  /** Returns why it cannot be searched for words, or null if it can. */
  @Nullable String whyNoWords(boolean asPhrase) {
    if (!isText(type)) {
      return needs("searching for words", "[text]");
    }
    return text != null && asPhrase && !text.hasPositions
        ? "[" + name + "] was indexed without positions; [phrase], [near] and [resembles] need them"
        : whyNoIndex();
  }

  WordField words(boolean asPhrase) {
    Text cut = Objects.requireNonNull(text);
    return WordField.of(name, asPhrase ? cut.forPhrases : cut.forQueries)
        .dictionaryCache(Dictionaries.cache());
  }

  /** Returns why it cannot be searched as a sieve field, or null if it can. */
  @Nullable String whyNoSieve() {
    return sieve == null ? needs("[sieve]", "[sieve]") : whyNoIndex();
  }

  /** Returns why it cannot be searched for parts of its terms, or null if it can. */
  @Nullable String whyNoTerms() {
    if (sieve != null) {
      return "[%s] is a sieve field, which folds as its mapping says; leave out [on_terms] and %s"
          .formatted(name, SieveRequest.TERM_SETTINGS);
    }
    return isText(type) || type.equals("keyword")
        ? whyNoIndex()
        : needs("[sieve]", "[sieve], [keyword] or [text]");
  }

  /** Returns the sieve field that this is, or else its terms, folded as the settings say. */
  SieveField pieces(Map<String, Object> termSettings) {
    return sieve != null
        ? sieve.field()
        : SieveRequest.field(name, termSettings)
            .onTerms(forValues)
            .dictionaryCache(Dictionaries.cache())
            .build();
  }

  private @Nullable String whyNoIndex() {
    return isIndexed ? null : "Cannot search on field [" + name + "] since it is not indexed.";
  }

  private String needs(String what, String types) {
    return "%s needs a field of type %s, but [%s] is of type [%s]; add a multi-field of that type"
        .formatted(what, types, name, type);
  }
}
