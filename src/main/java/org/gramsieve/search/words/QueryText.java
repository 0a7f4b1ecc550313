package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Speller;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TypoRules;

/**
 * The text of a word query, as each of its fields has analysed it. No option changes it.
 *
 * @param tokens those of each field
 */
@Internal
public record QueryText(List<FieldSpec> fields, String text, List<List<Token>> tokens) {
  /** The most UTF-16 units of the text of a search box. */
  public static final int MAX_SEARCH_BOX_LENGTH = 1 << 13;

  public QueryText {
    List<String> names = fields.stream().map(FieldSpec::name).toList();
    if (names.isEmpty() || new HashSet<>(names).size() < names.size()) {
      throw new IllegalArgumentException(
          "give at least one field, and each only once, not " + names);
    }
    tokens.forEach(QueryWords::checkPaths);
  }

  public static QueryText ofMatch(List<FieldSpec> fields, String text) {
    return new QueryText(fields, text, fields.stream().map(field -> field.tokensOf(text)).toList());
  }

  public static QueryText ofSearchBox(List<FieldSpec> fields, String text) {
    return ofMatch(fields, text);
  }

  public List<String> names() {
    return fields.stream().map(FieldSpec::name).toList();
  }

  public boolean hasWords() {
    return tokens.stream().anyMatch(some -> !some.isEmpty());
  }

  /** Returns the words and their readings in each field. */
  public List<FieldWords> read(WordOptions options) {
    List<FieldWords> words = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      FieldSpec field = fields.get(i);
      Speller speller =
          new Speller(
              options.maxEdits(), field.typosUnder(options), field.analyzer(), field.name());
      boolean prefix = options.prefix() && !(options.searchBox() && text.endsWith(" "));
      words.add(new FieldWords(field, text, new QueryWords(tokens.get(i), speller, prefix)));
    }
    return words;
  }

  /** Returns all that decides what is found. An analyzer counts only if it reads lists of words. */
  public List<Object> identity(WordOptions options) {
    List<Object> identity = new ArrayList<>(List.of(text, tokens));
    for (FieldSpec field : fields) {
      TypoRules rules = field.typosUnder(options);
      identity.add(
          Arrays.asList(
              field.name(), field.boost(), rules, rules.hasWords() ? field.analyzer() : null));
    }
    return identity;
  }

  public long ramBytesUsed(WordOptions options) {
    return fields.size() * (1024 + FieldWords.BYTES_PER_CHARACTER * text.length())
        + fields.stream()
            .map(field -> field.typosUnder(options))
            .distinct()
            .mapToLong(TypoRules::ramBytesUsed)
            .sum();
  }
}
