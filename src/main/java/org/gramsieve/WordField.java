package org.gramsieve;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexReader;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Suggestion;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.suggest.Suggester;
import org.gramsieve.search.words.FieldSpec;
import org.gramsieve.search.words.QueryText;
import org.gramsieve.search.words.WordOptions;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary text field, searched by words with typos and ranked. It needs nothing of Gramsieve's
 * in the index. It is immutable and thread-safe: an option returns a new one.
 *
 * <pre>{@code
 * WordField title = WordField.of("title", analyzer);
 * TopDocs top = searcher.search(title.match("qaurter reprot").allWords(), 10);
 * List<String> meant = title.suggest(reader, "qaurter reprot"); // [quarter report]
 * }</pre>
 */
public final class WordField {
  private static final int DEFAULT_SUGGESTIONS = 5;
  private static final int MAX_SUGGESTIONS = 100;
  private static final WordOptions ANY_WORD = WordOptions.anyWord(WordQuery.DEFAULT_MAX_EDITS);
  private static final Analyzer DEFAULT_ANALYZER = new SieveAnalyzer();

  private final FieldSpec spec;

  private WordField(FieldSpec spec) {
    this.spec = spec;
  }

  /** Returns a field that was indexed with a default {@link SieveAnalyzer}. */
  public static WordField of(String name) {
    return of(name, DEFAULT_ANALYZER);
  }

  /**
   * Returns a field whose words are an analyzer's tokens.
   *
   * @param analyzer the one that indexed the field, or one for queries that suits it; the caller
   *     closes it when the field is no longer used
   */
  public static WordField of(String name, Analyzer analyzer) {
    if (name == null || name.isEmpty()) {
      throw new IllegalArgumentException("the field's name is empty; give it one");
    }
    if (analyzer == null) {
      throw new IllegalArgumentException("the analyzer is null; give the field's own");
    }
    return new WordField(new FieldSpec(name, analyzer, 1, DictionaryCache.shared().store()));
  }

  /** Returns this field with its scores multiplied, to weigh it against others. */
  public WordField boost(float boost) {
    if (!(boost >= 0 && Float.isFinite(boost))) {
      throw new IllegalArgumentException(
          "the boost of field \"" + name() + "\" must be a number of at least 0, not " + boost);
    }
    return new WordField(
        new FieldSpec(name(), analyzer(), Math.abs(boost), spec.store(), spec.typos()));
  }

  /** Returns this field with its dictionaries in a cache other than the shared one. */
  public WordField dictionaryCache(DictionaryCache cache) {
    Objects.requireNonNull(cache, "cache");
    return new WordField(new FieldSpec(name(), analyzer(), boost(), cache.store(), spec.typos()));
  }

  /** Returns this field with typo rules of its own, which replace those of a query here. */
  public WordField typos(Typos rules) {
    return new WordField(
        new FieldSpec(name(), analyzer(), boost(), spec.store(), Typos.dataOf(rules)));
  }

  /** Returns the field's own typo rules, if it has any. */
  public Optional<Typos> typos() {
    return Optional.ofNullable(spec.typos()).map(Typos::new);
  }

  /** Returns the field's name. */
  public String name() {
    return spec.name();
  }

  /** Returns the field's analyzer. */
  public Analyzer analyzer() {
    return spec.analyzer();
  }

  /** Returns the field's boost, which is 1 unless it was set. */
  public float boost() {
    return spec.boost();
  }

  /**
   * Returns a query for any of the words of a text. A text without words matches nothing.
   *
   * @throws IllegalArgumentException if the text has more than {@value WordQuery#MAX_WORDS} words
   *     or {@value WordQuery#MAX_LENGTH} characters
   */
  public WordQuery match(String text) {
    return match(List.of(this), text);
  }

  /**
   * Returns a query for the words of a text in several fields. Each word counts in the field where
   * it scores best, and a phrase stays in one field.
   *
   * <pre>{@code
   * WordField.match(List.of(title.boost(3), body), "qaurter reprot").allWords();
   * }</pre>
   *
   * @param fields at least one, each with another name
   */
  public static WordQuery match(List<WordField> fields, String text) {
    return new WordQuery(specs(fields), text);
  }

  /**
   * Returns a query for titles and names as people type them, with the closest first. The last word
   * is unfinished unless the text ends in white space. {@code "Quoted words"} must stand together
   * as typed, and {@code -word} excludes. No text is a syntax error.
   *
   * <pre>{@code
   * TopDocs top = searcher.search(title.searchBox("coffeegrin"), 10); // Coffee grinder
   * }</pre>
   *
   * @throws IllegalArgumentException if the text has more than {@value WordQuery#MAX_WORDS} words
   *     or {@value WordQuery#MAX_SEARCH_BOX_LENGTH} characters
   */
  public WordQuery searchBox(String text) {
    return searchBox(List.of(this), text);
  }

  /**
   * As {@link #searchBox(String)}, in several fields.
   *
   * @param fields at least one, each with another name
   */
  public static WordQuery searchBox(List<WordField> fields, String text) {
    return WordQuery.searchBox(specs(fields), text);
  }

  /**
   * Returns a query for the documents whose value is like a whole name, with a score from 0 to 1.
   * It is 1 for the same words in any order, and falls with each edit and with each word that one
   * side lacks. Searching a field without norms or positions throws {@link IllegalStateException}.
   *
   * <pre>{@code
   * TopDocs alike = searcher.search(names.resembles("Telmara National Bank", 0.7), 10);
   * }</pre>
   *
   * @param least the lowest score of a hit, from 0 to 1
   * @throws IllegalArgumentException if the name has more than 64 words
   */
  public WordQuery resembles(String name, double least) {
    return WordQuery.resembles(spec, name, least);
  }

  private static List<FieldSpec> specs(List<WordField> fields) {
    return fields.stream().map(field -> field.spec).toList();
  }

  /** Returns up to five corrected texts; see {@link #suggest(IndexReader, String, int)}. */
  public List<String> suggest(IndexReader reader, String text) throws IOException {
    return suggest(reader, text, DEFAULT_SUGGESTIONS);
  }

  /**
   * Returns corrected texts for "did you mean", the likeliest first. There are none if the text is
   * likeliest as it stands. A correction is likely if it takes few edits, and many documents have
   * it together with the word before it.
   *
   * <p>Corrections are terms of the index, so use a field that is not stemmed. The rest of the text
   * stays as it was typed.
   *
   * @param count the most texts to return, from 1 to 100
   */
  public List<String> suggest(IndexReader reader, String text, int count) throws IOException {
    return suggest(reader, text, count, Cancellation.NEVER);
  }

  /** As {@link #suggest(IndexReader, String, int)}, until a cancellation stops it. */
  public List<String> suggest(IndexReader reader, String text, int count, Cancellation cancellation)
      throws IOException {
    return texts(Suggestion.didYouMean(corrections(reader, text, count, cancellation), count));
  }

  /**
   * Returns what one of several indexes adds to {@link Suggestion#didYouMean}: its likeliest texts,
   * which may include the typed one.
   *
   * @param count the most texts to return, from 1 to 100
   */
  public List<Suggestion> corrections(
      IndexReader reader, String text, int count, Cancellation cancellation) throws IOException {
    return suggestions(
        Suggester.correct(read(text), ANY_WORD, reader, checked(count), polling(cancellation)));
  }

  /** Returns up to five finished texts; see {@link #complete(IndexReader, String, int)}. */
  public List<String> complete(IndexReader reader, String text) throws IOException {
    return complete(reader, text, DEFAULT_SUGGESTIONS);
  }

  /**
   * Returns the text with its last word finished and its typos corrected, the likeliest first. An
   * ending is likely if it follows the word before it in the documents that have the earlier words.
   * The last word is finished already if anything follows it, such as a space.
   *
   * <pre>{@code
   * List<String> endings = title.complete(reader, "qaurter rep"); // [quarter report]
   * }</pre>
   *
   * @param count the most texts to return, from 1 to 100
   */
  public List<String> complete(IndexReader reader, String text, int count) throws IOException {
    return complete(reader, text, count, Cancellation.NEVER);
  }

  /** As {@link #complete(IndexReader, String, int)}, until a cancellation stops it. */
  public List<String> complete(
      IndexReader reader, String text, int count, Cancellation cancellation) throws IOException {
    // Merging leaves some out, so the best few need a few more to pick from.
    int asked = Math.max(checked(count), 2 * DEFAULT_SUGGESTIONS);
    return texts(Suggestion.merge(completions(reader, text, asked, cancellation), count));
  }

  /**
   * Returns what one of several indexes adds to {@link Suggestion#merge}: its likeliest finished
   * texts.
   *
   * @param count the most texts to return, from 1 to 100
   */
  public List<Suggestion> completions(
      IndexReader reader, String text, int count, Cancellation cancellation) throws IOException {
    return suggestions(
        Suggester.complete(read(text), ANY_WORD, reader, checked(count), polling(cancellation)));
  }

  /**
   * Returns all terms of the index that a word matches, each with the documents that have it, the
   * commonest first. Deleted documents do not count.
   *
   * <pre>{@code
   * List<Suggestion> spellings = title.forms(reader, "harbour"); // [harbor (12), harbour (3)]
   * }</pre>
   *
   * @throws IllegalArgumentException if the analyzer makes several words of it
   */
  public List<Suggestion> forms(IndexReader reader, String word) throws IOException {
    return forms(reader, word, Integer.MAX_VALUE);
  }

  /** As {@link #forms(IndexReader, String)}, but at most this many. */
  public List<Suggestion> forms(IndexReader reader, String word, int count) throws IOException {
    return forms(reader, word, count, Cancellation.NEVER);
  }

  /** As {@link #forms(IndexReader, String, int)}, until a cancellation stops it. */
  public List<Suggestion> forms(
      IndexReader reader, String word, int count, Cancellation cancellation) throws IOException {
    return Suggestion.mergeForms(
        suggestions(Suggester.forms(read(word), ANY_WORD, reader, polling(cancellation))), count);
  }

  private QueryText read(String text) {
    return QueryText.ofMatch(List.of(spec), text);
  }

  private static int checked(int count) {
    if (count < 1 || count > MAX_SUGGESTIONS) {
      throw new IllegalArgumentException(
          "count must be from 1 to " + MAX_SUGGESTIONS + ", not " + count);
    }
    return count;
  }

  private static Checkpoint polling(Cancellation cancellation) {
    return new Checkpoint(cancellation::check);
  }

  private static List<Suggestion> suggestions(List<Suggester.Proposal> proposals) {
    return proposals.stream()
        .map(one -> new Suggestion(one.text(), one.edits(), one.count(), one.score()))
        .toList();
  }

  private static List<String> texts(List<Suggestion> suggestions) {
    return suggestions.stream().map(Suggestion::text).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WordField that && spec.equals(that.spec);
  }

  @Override
  public int hashCode() {
    return spec.hashCode();
  }

  @Override
  public String toString() {
    return spec.toString();
  }
}
