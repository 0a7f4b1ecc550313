package org.gramsieve;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.SampledGrams;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.analysis.ocr.OcrFolding;
import org.gramsieve.index.DocumentEncoder;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.LeanFormat;
import org.gramsieve.index.SegmentText;
import org.gramsieve.match.Metric;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.Alignment;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.CommonPassage;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Recheck;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SharedPassageQuery;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveRegexpQuery;
import org.gramsieve.search.SieveWildcardQuery;
import org.gramsieve.search.SubstitutedQuery;
import org.gramsieve.search.terms.TermField;
import org.jspecify.annotations.Nullable;

/**
 * A field in which any piece of text can be found, exactly or within k edits. It adds values to
 * documents, and makes the queries that search them. It is immutable and thread-safe.
 *
 * <pre>{@code
 * SieveField body = SieveField.of("body");
 * Document document = new Document();
 * body.addTo(document, "the quaterly reprot is late");
 * writer.addDocument(document);
 *
 * TopDocs top = searcher.search(body.approximate("quarterly report", 3), 10);
 * }</pre>
 *
 * <p>The index records the field's settings, and must be searched with the same. A bad argument
 * causes an {@link IllegalArgumentException} when a query is made. The one exception is an
 * expression that matches the empty string: {@code wholeValue()} may still follow, so it is refused
 * at its first use.
 */
public final class SieveField {
  /** The gram size of a field that sets none. */
  public static final int DEFAULT_GRAM_SIZE = Grams.DEFAULT_SIZE;

  private static final String ADD_AS_USUAL = "add it as a StringField or a TextField";

  private final FieldFormat format;

  private SieveField(FieldFormat format) {
    this.format = format;
  }

  /** Returns a field with the default settings. */
  public static SieveField of(String name) {
    return builder(name).build();
  }

  /** Starts on a field with other settings. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns the field's name. */
  public String name() {
    return format.name();
  }

  /** Returns whether the field's values are {@linkplain Builder#html HTML}. */
  public boolean isHtml() {
    return format.folding() instanceof HtmlFolding;
  }

  /** Returns whether the field's values are {@linkplain Builder#ocr hOCR, ALTO or plain text}. */
  public boolean isOcr() {
    return format.folding() instanceof OcrFolding;
  }

  /**
   * Returns whether this searches {@linkplain Builder#onTerms() the terms} of an ordinary field.
   */
  public boolean isOnTerms() {
    return format instanceof TermField;
  }

  /** Returns whether the field is {@linkplain Builder#lean lean}. */
  public boolean isLean() {
    return format instanceof LeanFormat;
  }

  private void refuseOnTerms(String what, String remedy) {
    if (isOnTerms()) {
      throw new IllegalArgumentException(
          what
              + " needs a sieve field, but \""
              + name()
              + "\" is searched on its terms; "
              + remedy);
    }
  }

  /**
   * Adds all of a document's values for this field. No match spans two values. The original text is
   * not stored: add a {@code StoredField}, which may have the same name, if you need it back. A
   * {@linkplain Builder#lean lean} field needs one for each value, unless it has another source.
   *
   * @throws IllegalArgumentException if the document has this field already, or the values are
   *     refused; the document is then unchanged
   */
  public void addTo(Document document, String... values) {
    addTo(document, Arrays.asList(values));
  }

  /** As {@link #addTo(Document, String...)}. */
  public void addTo(Document document, List<String> values) {
    refuseOnTerms("addTo", ADD_AS_USUAL);
    refuseSecondField(document);
    replaceIn(document, fields(values));
  }

  /**
   * As {@link #addTo(Document, String...)}, but without the grams that let a search skip documents.
   * It is for a document that is searched once, as by a {@code Monitor}, where they cost more than
   * they save. Hits are the same, but a search reads all the text of a segment that holds such a
   * document. A lean field keeps its few grams.
   */
  public void addTextTo(Document document, String... values) {
    refuseOnTerms("addTextTo", ADD_AS_USUAL);
    refuseSecondField(document);
    replaceIn(
        document, DocumentEncoder.encode(format, Arrays.asList(values), /* withGrams= */ false));
  }

  private void refuseSecondField(Document document) {
    for (IndexableField field : document.getFields(name())) {
      if (isSearchable(field)) {
        throw new IllegalArgumentException(
            "the document already has a field \""
                + name()
                + "\"; pass all its values together, in one call of addTo, or first call removeFrom");
      }
    }
  }

  private void replaceIn(Document document, List<IndexableField> fields) {
    removeFrom(document); // Document.removeFields leaves those with a suffix behind
    fields.forEach(document::add);
  }

  /**
   * Removes all that {@link #addTo} has added, so that a document can be used again. A {@code
   * StoredField} of the same name stays.
   */
  public void removeFrom(Document document) {
    refuseOnTerms("removeFrom", "use Document.removeFields");
    for (Iterator<IndexableField> fields = document.iterator(); fields.hasNext(); ) {
      IndexableField field = fields.next();
      if (field.name().equals(name()) ? isSearchable(field) : format.hasSubfield(field.name())) {
        fields.remove();
      }
    }
  }

  private static boolean isSearchable(IndexableField field) {
    return field.fieldType().indexOptions() != IndexOptions.NONE
        || field.fieldType().docValuesType() != DocValuesType.NONE;
  }

  /**
   * Returns the Lucene fields that {@link #addTo} adds, for callers that have no {@link Document}.
   * Some are named after this field, with a suffix that starts with {@code ._}.
   */
  public List<IndexableField> fields(List<String> values) {
    refuseOnTerms("fields", ADD_AS_USUAL);
    return DocumentEncoder.encode(format, values);
  }

  /**
   * Returns a value as this field folds it, which is the text that queries are matched against. It
   * is empty if the field keeps nothing of the value.
   */
  public String fold(String value) {
    if (value == null) {
      throw new IllegalArgumentException("the value is null; give a text");
    }
    return format.folding().foldValue(value).string();
  }

  /**
   * Returns a pattern as this field's queries fold it. Unlike a value, it keeps white space at its
   * ends, and is never read as HTML. It is empty if the field keeps nothing of the pattern.
   */
  public String foldPattern(String pattern) {
    if (pattern == null) {
      throw new IllegalArgumentException("the pattern is null; give a text");
    }
    return format.folding().foldPattern(pattern).string();
  }

  /** Returns what a reader sees of a value, and on an OCR field where its words stand. */
  public VisibleText visibleText(String value) {
    return visibleText(value, Cancellation.NEVER);
  }

  /** As {@link #visibleText(String)}, polling this as it reads. */
  public VisibleText visibleText(String value, Cancellation cancellation) {
    return VisibleText.of(this, value, new Checkpoint(cancellation::check));
  }

  /** Opens the folded values that a segment holds, for a {@link Recheck} of your own. */
  public FoldedValues foldedValues(LeafReader segment, Cancellation cancellation) {
    refuseOnTerms("foldedValues", "read its terms");
    SegmentText stored = format.openText(segment, new Checkpoint(cancellation::check));
    return doc -> stored.values(doc).stream().map(FoldedText::string).toList();
  }

  /**
   * Checks, without searching, that this field's queries can run on an index. One that lacks the
   * field passes.
   *
   * @throws IllegalStateException if the field was indexed with other settings, by a newer format
   *     or not as a sieve field; on terms, if it is not indexed or is a sieve field; if it is lean,
   *     also if its source does not fit the first document of a segment
   */
  public void checkSettings(IndexReader reader) throws IOException {
    for (LeafReaderContext segment : reader.leaves()) {
      if (format instanceof TermField terms) {
        terms.termsIn(segment.reader());
      } else if (format instanceof LeanFormat lean) {
        lean.checkSource(segment.reader());
      } else {
        GramPostings.ofSieveField(segment.reader(), format);
      }
    }
  }

  /**
   * Loads now what searches {@linkplain Builder#onTerms() on terms} would load bit by bit, as far
   * as it fits the dictionary cache. A sieve field keeps nothing on the heap.
   */
  public void load(IndexReader reader) throws IOException {
    if (format instanceof TermField terms) {
      for (LeafReaderContext segment : reader.leaves()) {
        terms.load(segment.reader());
      }
    }
  }

  /** Returns a query for a piece of text, of one to a million characters. */
  public ContainsQuery contains(String pattern) {
    return new ContainsQuery(format, pattern);
  }

  /**
   * Returns a query for a piece of text within some edits.
   *
   * @param maxEdits at least 0, and less than the length of the folded pattern
   */
  public ApproximateQuery approximate(String pattern, int maxEdits) {
    return new ApproximateQuery(format, pattern, maxEdits);
  }

  /**
   * Returns a query for any of the keywords of a list.
   *
   * @param keywords at least one, none of them empty; the list is copied
   */
  public KeywordsQuery keywords(List<String> keywords) {
    return new KeywordsQuery(format, keywords);
  }

  /**
   * As {@link #keywords}, for entries that may have ids and edits of their own.
   *
   * @param entries copied, unless they are a {@link org.gramsieve.search.StoredList}
   */
  public KeywordsQuery entries(List<Keyword> entries) {
    return KeywordsQuery.ofEntries(format, entries);
  }

  /** Returns a query for a pattern in which {@code *} is any text and {@code ?} any character. */
  public SieveWildcardQuery wildcard(String pattern) {
    return new SieveWildcardQuery(format, pattern);
  }

  /** Returns a query for a regular expression in Lucene's syntax, anywhere in a value. */
  public SieveRegexpQuery regexp(String regexp) {
    return new SieveRegexpQuery(format, regexp);
  }

  /** Returns a query for a regular expression in this syntax, anywhere in a value. */
  public SieveRegexpQuery regexp(String regexp, RegexpSyntax syntax) {
    return new SieveRegexpQuery(format, regexp, syntax);
  }

  /**
   * Returns a query for the passages that documents share with a text.
   *
   * @param minLength the fewest characters in a passage: at least 1, and at most the length of the
   *     folded text
   */
  public SharedPassageQuery sharedPassage(String text, int minLength) {
    refuseOnTerms("a search for shared passages", "index the text as one");
    return new SharedPassageQuery(format, text, minLength);
  }

  /**
   * Returns a query for the stretches that a one-to-one renaming of characters turns into a pattern
   * of one to a million characters.
   */
  public SubstitutedQuery substituted(String pattern) {
    refuseOnTerms("a search for exchanged characters", "index the text as one");
    return new SubstitutedQuery(format, pattern);
  }

  /** As {@link #all(List)}. */
  public AllQuery all(SieveQuery... parts) {
    return all(Arrays.asList(parts));
  }

  /** Returns a query for values that hold all of two or more queries that this field has made. */
  public AllQuery all(List<? extends SieveQuery> parts) {
    return new AllQuery(format, parts);
  }

  /**
   * Returns the stretches of folded text that stand in several texts and lie inside no longer such
   * stretch. The longest comes first; of two that are as long, the one that is met first.
   *
   * @param texts of at most {@link CommonPassage#MAX_TOTAL_LENGTH} characters together
   * @param minTexts the fewest texts that a passage must stand in, at least 1
   * @param minLength the fewest characters in a passage, at least 1
   */
  public List<CommonPassage> commonPassages(List<String> texts, int minTexts, int minLength) {
    return CommonPassage.find(format.folding(), texts, minTexts, minLength);
  }

  /**
   * Returns the distance and the alignment of two whole texts, folded as this field's values are.
   * Time grows with length times distance, and memory with length.
   *
   * <pre>{@code
   * body.diff("Colour", "color").format("Colour", "color"); // colo[-u-]r
   * }</pre>
   */
  public Alignment diff(String first, String second) {
    return diff(first, second, Metric.EDIT);
  }

  /**
   * As {@link #diff(String, String)}, counting edits in this way.
   *
   * @throws IllegalArgumentException under {@link Metric#HAMMING}, if the folded lengths differ
   */
  public Alignment diff(String first, String second, Metric metric) {
    return Alignment.of(format.folding(), first, second, metric, null);
  }

  /**
   * As {@link #diff(String, String)}, with the cheaper edits of a table.
   *
   * @param metric {@link Metric#EDIT} or {@link Metric#SWAP}
   */
  public Alignment diff(String first, String second, Metric metric, CostTable table) {
    if (table == null) {
      throw new IllegalArgumentException("the cost table is null; give one, or leave it out");
    }
    return Alignment.of(format.folding(), first, second, metric, table);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SieveField that && format.equals(that.format);
  }

  @Override
  public int hashCode() {
    return format.hashCode();
  }

  @Override
  public String toString() {
    return format.toString();
  }

  /**
   * Collects a field's settings.
   *
   * <pre>{@code
   * SieveField reads = SieveField.builder("reads").gramSize(10).caseSensitive().build();
   * }</pre>
   */
  public static final class Builder {
    private final String name;
    private final FormatChoice choice = new FormatChoice();

    private Builder(String name) {
      if (name == null || name.isEmpty()) {
        throw new IllegalArgumentException("the field's name is empty; give it one");
      }
      this.name = name;
    }

    /**
     * Sets the characters in a gram, from 2 to 32. 4 suits most text, 2 Chinese, and 8 to 10
     * genomes.
     */
    public Builder gramSize(int gramSize) {
      choice.gramSize = new Grams(gramSize).size();
      return this;
    }

    /** Tells upper from lower case. */
    public Builder caseSensitive() {
      choice.caseSensitive = true;
      return this;
    }

    /**
     * Ignores the accents of Latin and Greek letters. Under {@linkplain #foldingVersion version 2}
     * it also covers letters with strokes, {@code æ} and {@code œ}, Arabic and Hebrew vowel marks,
     * the forms of alef, {@code ё} and Cyrillic stress marks.
     */
    public Builder ignoreAccents() {
      choice.ignoreAccents = true;
      return this;
    }

    /**
     * Chooses the rules of the default folding. Version 2 suits a new field: it also drops all
     * invisible characters, joins a word that a soft hyphen breaks at a line end, drops white space
     * inside Chinese, Japanese or Thai text, and reads {@code ı} as {@code i}. The default is 1,
     * since an index must be searched with the version that it was written with.
     *
     * <p>With an {@linkplain #analyzer(String, Analyzer) analyzer}, version 2 keeps offsets exact
     * through its char filters, and keeps a space that one of them puts between two tokens.
     */
    public Builder foldingVersion(int version) {
      choice.version = StandardFolding.checkVersion(version);
      return this;
    }

    /**
     * Keeps only letters, digits and marks, so that {@code AB-123} also finds {@code ab 123} and
     * {@code AB123}. It implies {@linkplain #foldingVersion version 2}. Such a field has no words,
     * so its queries refuse {@code wholeWords()}.
     */
    public Builder ignoreSeparators() {
      choice.ignoreSeparators = true;
      return this;
    }

    /**
     * Drops a hyphen between two letters, with any white space after it that holds a line end, in
     * values and in patterns. So {@code passionate} finds {@code pas-} and {@code sionate} on two
     * lines, and {@code well-known} finds {@code wellknown}. The signs {@code ¬} and {@code ⸗}
     * count as hyphens, and dashes do not. It implies {@linkplain #foldingVersion version 2}.
     */
    public Builder ignoreHyphens() {
      choice.ignoreHyphens = true;
      return this;
    }

    /**
     * Takes values to be HTML, and searches what a reader of the page sees: no tags, comments,
     * scripts or styles, and <code>&amp;eacute;</code> as {@code é}. Patterns are plain text, and
     * offsets point into the HTML. It implies {@linkplain #foldingVersion version 2}, and goes with
     * any other setting, an analyzer included.
     */
    public Builder html() {
      choice.html = true;
      return this;
    }

    /**
     * Takes each value to be hOCR, ALTO or plain text, and searches the recognised words, in their
     * first readings. Offsets point into the value, and {@link SieveField#visibleText} leads from
     * them to boxes on the page. A value that is cut short, has a broken tag or coordinate, or is
     * XML of another kind is refused, with its line and column. It implies {@link #ignoreHyphens}.
     */
    public Builder ocr() {
      choice.ocr = true;
      return this;
    }

    /**
     * Folds text with an analyzer in place of the default folding. The folded text is its tokens in
     * order, with one space where their offsets leave a gap; stacked or overlapping tokens are
     * refused. The caller closes the analyzer when the field is no longer used.
     *
     * @param analyzerName what the index records; change it whenever the analyzer's output changes
     */
    public Builder analyzer(String analyzerName, Analyzer analyzer) {
      choice.analyzer(analyzerName, analyzer, null);
      return this;
    }

    /**
     * As {@link #analyzer(String, Analyzer)}, with a second analyzer for patterns. That is for a
     * step that only values need, such as removing their markup; in all else the two must fold
     * alike. It implies {@linkplain #foldingVersion version 2}.
     */
    public Builder analyzer(String analyzerName, Analyzer values, Analyzer patterns) {
      if (patterns == null) {
        throw new IllegalArgumentException(
            "the analyzer for patterns is null; give one, or leave it out");
      }
      choice.analyzer(analyzerName, values, patterns);
      return this;
    }

    /**
     * Keeps a sample of the grams and no text, which takes a fraction of the space. Hits, scores
     * and occurrences stay the same. Candidates are checked against the stored field of the same
     * name, which you add, or against another {@link #source}; that is slower, and a pattern with
     * no piece of the {@link #pieceLength} reads all the text.
     *
     * <pre>{@code
     * SieveField line = SieveField.builder("line").lean().build();
     * line.addTo(document, text);
     * document.add(new StoredField("line", text));
     * }</pre>
     */
    public Builder lean() {
      choice.lean.isChosen = true;
      return this;
    }

    /**
     * Sets the shortest piece of text that a {@linkplain #lean lean} field can look up, from 2 to
     * 32 characters; the default is 8. With k edits, a pattern needs k+1 such pieces. Longer pieces
     * make the field smaller.
     */
    public Builder pieceLength(int length) {
      choice.lean.pieceLength = SampledGrams.checkPieceLength(length);
      return this;
    }

    /** Has a {@linkplain #lean lean} field read its text from here. */
    public Builder source(TextSource source) {
      if (source == null) {
        throw new IllegalArgumentException("the source is null; give one, or leave it out");
      }
      choice.lean.source = source;
      return this;
    }

    /**
     * Searches the terms of a keyword or text field that is indexed already, in place of a sieve
     * field. Each term counts as a value, and is folded as the other settings say. All queries work
     * but {@link #sharedPassage} and {@link #substituted}, and {@link #addTo} is refused.
     *
     * <pre>{@code
     * SieveField sku = SieveField.builder("sku").onTerms().build();
     * TopDocs top = searcher.search(sku.contains("4410"), 10); // finds KLM-4410-25
     * }</pre>
     *
     * <p>{@code find} and the highlighter take each value for one term. For a text field, use
     * {@link #onTerms(Analyzer)}.
     */
    public Builder onTerms() {
      choice.onTerms = true;
      return this;
    }

    /**
     * As {@link #onTerms()}, for a field whose terms an analyzer made. {@code find} and the
     * highlighter then mark inside its tokens. A pattern is normalized by the analyzer, and refused
     * if the analyzer cuts it into several words, since no term can hold it.
     *
     * @param indexAnalyzer the one that indexed the field; the caller closes it
     */
    public Builder onTerms(Analyzer indexAnalyzer) {
      if (indexAnalyzer == null) {
        throw new IllegalArgumentException("the analyzer is null; give one, or leave it out");
      }
      choice.termAnalyzer = indexAnalyzer;
      return onTerms();
    }

    /** Keeps the terms of a field {@linkplain #onTerms() on terms} in a cache of your own. */
    public Builder dictionaryCache(DictionaryCache cache) {
      choice.cache = Objects.requireNonNull(cache, "cache");
      return this;
    }

    /** Returns the field. */
    public SieveField build() {
      return new SieveField(choice.format(name));
    }
  }
}
