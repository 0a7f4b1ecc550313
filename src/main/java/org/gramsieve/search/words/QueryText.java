package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.FieldAnalysis;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Speller;
import org.gramsieve.match.word.Stretch;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TypedText;
import org.gramsieve.match.word.TypoRules;

/**
 * The text of a word query, as each of its fields has analysed it. No option changes it.
 *
 * @param typed one for each field
 * @param commonWords those that get no edits, since an index was found to hold them often enough
 */
@Internal
public record QueryText(
    List<FieldSpec> fields, String text, List<TypedText> typed, Set<Stretch> commonWords) {
  /** The most UTF-16 units of the text of a search box. */
  public static final int MAX_SEARCH_BOX_LENGTH = 1 << 13;

  /** About how many times as many readings a search box can have as {@code match}. */
  private static final int SEARCH_BOX_READINGS = 16;

  public static QueryText ofMatch(List<FieldSpec> fields, String text) {
    FieldSpec.checkLength(text, FieldSpec.MAX_LENGTH, "a word query");
    return of(fields, text, TypedText::ofMatch);
  }

  public static QueryText ofSearchBox(List<FieldSpec> fields, String text) {
    FieldSpec.checkLength(text, MAX_SEARCH_BOX_LENGTH, "a search box");
    return of(fields, text, TypedText::ofSearchBox);
  }

  public static QueryText ofName(FieldSpec field, String text) {
    FieldSpec.checkLength(text, MAX_SEARCH_BOX_LENGTH, "a name");
    return of(List.of(field), text, TypedText::ofName);
  }

  private static QueryText of(
      List<FieldSpec> fields, String text, BiFunction<String, FieldAnalysis, TypedText> reader) {
    List<String> names = fields.stream().map(FieldSpec::name).toList();
    if (names.isEmpty() || new HashSet<>(names).size() < names.size()) {
      throw new IllegalArgumentException(
          "give at least one field, and each only once, not " + names);
    }
    List<TypedText> typed = new ArrayList<>();
    for (FieldSpec field : fields) {
      typed.add(reader.apply(text, new FieldAnalysis(field.analyzer(), field.name())));
    }
    return new QueryText(fields, text, typed, Set.of());
  }

  public List<String> names() {
    return fields.stream().map(FieldSpec::name).toList();
  }

  /** Returns the tokens of each field. */
  public List<List<Token>> tokens() {
    return typed.stream().map(TypedText::tokens).toList();
  }

  public boolean hasWords() {
    return typed.stream().anyMatch(TypedText::hasWords);
  }

  /** Refuses options under which the text has too many costly words. */
  public void check(WordOptions options) {
    for (int i = 0; i < fields.size(); i++) {
      typed
          .get(i)
          .checkOptions(options.infix(), options.maxEdits(), fields.get(i).typosUnder(options));
    }
  }

  /** Returns the words and their readings in each field. */
  public List<FieldWords> read(WordOptions options) {
    List<FieldWords> words = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      FieldSpec field = fields.get(i);
      Speller speller =
          new Speller(
              options.maxEdits(), field.typosUnder(options), field.analyzer(), field.name());
      QueryWords.Rules rules =
          new QueryWords.Rules(
              speller, options.prefix(), options.infix(), options.proximity(), commonWords);
      words.add(new FieldWords(field, text, new QueryWords(typed.get(i), rules)));
    }
    return words;
  }

  /** Returns this text with the words that {@link WordOptions#typosIfFewerThan} finds common. */
  public QueryText withCommonWordsOf(
      IndexSearcher searcher, WordOptions options, Checkpoint checkpoint) throws IOException {
    Set<Stretch> common =
        new CommonWords(searcher, options, checkpoint).among(read(options.withMaxEdits(0)));
    return new QueryText(fields, text, typed, common);
  }

  /** Returns this text as if each of its words were common. */
  public QueryText withAllWordsCommon(WordOptions options) {
    Set<Stretch> all =
        read(options.withMaxEdits(0)).stream()
            .flatMap(field -> field.words().words().stream())
            .map(QueryWords.Word::stretch)
            .collect(Collectors.toSet());
    return new QueryText(fields, text, typed, all);
  }

  /** Returns all that decides what is found. An analyzer counts only if it reads lists of words. */
  public List<Object> identity(WordOptions options) {
    List<Object> identity = new ArrayList<>(List.of(text, typed, commonWords));
    for (FieldSpec field : fields) {
      TypoRules rules = field.typosUnder(options);
      identity.add(
          Arrays.asList(
              field.name(), field.boost(), rules, rules.hasWords() ? field.analyzer() : null));
    }
    return identity;
  }

  public long ramBytesUsed(WordOptions options) {
    long readings =
        (long) text.length()
            * (options.searchBox() || options.resembles() ? SEARCH_BOX_READINGS : 1);
    long bytes = 0;
    for (TypedText one : typed) {
      bytes += 1024 + FieldWords.BYTES_PER_CHARACTER * (readings + one.extraSpellings());
    }
    return bytes
        + fields.stream()
            .map(field -> field.typosUnder(options))
            .distinct()
            .mapToLong(TypoRules::ramBytesUsed)
            .sum();
  }
}
