package org.gramsieve.highlight;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.Occurrence;

/**
 * Marks the exact characters that sieve queries match, in a whole text or in its best snippets. It
 * needs no index, and reads all of a text however long.
 *
 * <pre>{@code
 * SieveField body = SieveField.of("body");
 * SieveHighlighter.of(body).mark(body.contains("ksh"), "bookshelf"); // boo<mark>ksh</mark>elf
 * }</pre>
 *
 * <p>It takes any query tree, and marks what the sieve queries on its field match, except those in
 * {@code MUST_NOT} clauses. Occurrences that overlap become one {@link Mark}. By default the text
 * is escaped as HTML and the tags are {@code <mark>} and {@code </mark>}.
 *
 * <p>On an {@linkplain SieveField.Builder#html HTML field}, a mark is closed before each tag of the
 * page and opened again after it, so {@link #withoutEscaping} gives the page with well-nested
 * marks. Snippets are cut from the page's text: they hold none of its markup, and are escaped even
 * then.
 *
 * <p>On an {@linkplain SieveField.Builder#ocr OCR field}, both marked values and snippets are the
 * recognised text, since ALTO has no place for a tag. They too are always escaped. The offsets of
 * marks and snippets point into the value, and {@link SieveField#visibleText} gives their boxes.
 *
 * <p>A highlighter is immutable and thread-safe: an option returns a new one.
 */
public final class SieveHighlighter {
  /** The most UTF-16 units in a snippet, unless {@link #snippetSize} is set. */
  public static final int DEFAULT_SNIPPET_SIZE = 200;

  /** The most snippets of a document, unless {@link #maxSnippets} is set. */
  public static final int DEFAULT_MAX_SNIPPETS = 3;

  private record Layout(int size, int count, boolean inTextOrder) {}

  /** What the values are. */
  private enum Form {
    PLAIN,
    HTML,
    OCR
  }

  private final String field;
  private final Form form;
  private final Markup markup;
  private final Layout layout;
  private final Cancellation cancellation;

  private SieveHighlighter(
      String field, Form form, Markup markup, Layout layout, Cancellation cancellation) {
    this.field = field;
    this.form = form;
    this.markup = markup;
    this.layout = layout;
    this.cancellation = cancellation;
  }

  /** Returns a highlighter for the queries on this field. */
  public static SieveHighlighter of(SieveField field) {
    Layout layout = new Layout(DEFAULT_SNIPPET_SIZE, DEFAULT_MAX_SNIPPETS, false);
    Form form = field.isOcr() ? Form.OCR : field.isHtml() ? Form.HTML : Form.PLAIN;
    return new SieveHighlighter(field.name(), form, Markup.HTML, layout, Cancellation.NEVER);
  }

  /** Returns a highlighter for the word queries on this text field. */
  public static SieveHighlighter of(WordField field) {
    Layout layout = new Layout(DEFAULT_SNIPPET_SIZE, DEFAULT_MAX_SNIPPETS, false);
    return new SieveHighlighter(field.name(), Form.PLAIN, Markup.HTML, layout, Cancellation.NEVER);
  }

  /** Returns a highlighter that puts these around every mark. They are not escaped. */
  public SieveHighlighter tags(String open, String close) {
    Objects.requireNonNull(open, "open");
    Objects.requireNonNull(close, "close");
    return tags(mark -> open, mark -> close);
  }

  /**
   * Returns a highlighter that asks for each mark's tags, which can thus differ by keyword and by
   * distance. They are not escaped.
   */
  public SieveHighlighter tags(Function<Mark, String> open, Function<Mark, String> close) {
    Objects.requireNonNull(open, "open");
    Objects.requireNonNull(close, "close");
    return with(new Markup(open, close, markup.encoder()));
  }

  /** Returns a highlighter that passes the text between tags through this, in place of HTML's. */
  public SieveHighlighter encoder(UnaryOperator<String> encoder) {
    Objects.requireNonNull(encoder, "encoder");
    return with(new Markup(markup.open(), markup.close(), encoder));
  }

  /** Returns a highlighter that leaves the text as it is. Its output is not safe in a web page. */
  public SieveHighlighter withoutEscaping() {
    return encoder(Markup.VERBATIM);
  }

  /**
   * Returns a highlighter whose snippets hold at most this many UTF-16 units of the original. Only
   * a longer mark makes a longer snippet, as marks are never cut.
   *
   * @throws IllegalArgumentException if the size is less than 1
   */
  public SieveHighlighter snippetSize(int size) {
    return with(new Layout(atLeastOne("snippetSize", size), layout.count, layout.inTextOrder));
  }

  /**
   * Returns a highlighter that gives at most this many snippets of a document.
   *
   * @throws IllegalArgumentException if the count is less than 1
   */
  public SieveHighlighter maxSnippets(int count) {
    return with(new Layout(layout.size, atLeastOne("maxSnippets", count), layout.inTextOrder));
  }

  /**
   * Returns a highlighter that picks the same snippets, and lists them as they stand in the text.
   */
  public SieveHighlighter inTextOrder() {
    return with(new Layout(layout.size, layout.count, true));
  }

  /** Returns a highlighter that polls this as it works, and lets what it throws through. */
  public SieveHighlighter cancellation(Cancellation cancellation) {
    Objects.requireNonNull(cancellation, "cancellation");
    return new SieveHighlighter(field, form, markup, layout, cancellation);
  }

  /** Returns the occurrences that this would mark, in order of value, start and end. */
  public List<Occurrence> find(Query query, List<String> values) {
    List<Occurrence> found = new ArrayList<>();
    for (GramsieveQuery leaf : GramsieveQuery.leavesOf(query)) {
      if (leaf.fields().contains(field)) {
        found.addAll(leaf.find(field, values, cancellation));
      }
    }
    found.sort(Mark.TEXT_ORDER);
    return List.copyOf(found);
  }

  /** Returns all of the text, encoded, with tags around what the query matches. */
  public String mark(Query query, String text) {
    return mark(query, List.of(text)).get(0);
  }

  /** Returns each of a document's values in full, encoded, with tags around what matches. */
  public List<String> mark(Query query, List<String> values) {
    return mark(find(query, values), values);
  }

  /**
   * Returns each value in full, encoded, with tags around these occurrences, given in any order.
   *
   * @throws IllegalArgumentException if an occurrence lies outside the values
   */
  public List<String> mark(List<? extends Occurrence> found, List<String> values) {
    List<Mark> marks = Mark.merge(found, values);
    List<String> marked = new ArrayList<>(values.size());
    int to = 0;
    for (String value : values) {
      cancellation.check();
      int from = to;
      while (to < marks.size() && marks.get(to).value() == marked.size()) {
        to++;
      }
      marked.add(write(value, marks.subList(from, to)));
    }
    return List.copyOf(marked);
  }

  private String write(String value, List<Mark> marks) {
    if (form == Form.OCR) {
      FilteredText seen = visible(value);
      return markup
          .forDecodedText()
          .write(seen.text(), 0, seen.text().length(), TextMarks.placedIn(seen, marks));
    }
    List<Mark> placed =
        form == Form.HTML
            ? HtmlMarks.betweenTags(value, marks, new Checkpoint(cancellation::check))
            : marks;
    return markup.write(value, 0, value.length(), placed);
  }

  private FilteredText visible(String value) {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    return form == Form.OCR
        ? OcrText.of(value, checkpoint).text()
        : HtmlText.asShown(value, checkpoint);
  }

  /** Returns the best snippets of a text; see {@link #snippets(List, List)}. */
  public List<Snippet> snippets(Query query, String text) {
    return snippets(query, List.of(text));
  }

  /** Returns the best snippets of a document's values; see {@link #snippets(List, List)}. */
  public List<Snippet> snippets(Query query, List<String> values) {
    return snippets(find(query, values), values);
  }

  /**
   * Returns the best snippets around these occurrences, or none if there are none. The snippet with
   * the closest match comes first; on a tie, the one with more different patterns, then with more
   * marks, then the earlier. Snippets do not overlap or span values, and are cut between sentences
   * where those fit, else between words.
   *
   * @throws IllegalArgumentException if an occurrence lies outside the values
   */
  public List<Snippet> snippets(List<? extends Occurrence> found, List<String> values) {
    List<Mark> marks = Mark.merge(found, values);
    return form == Form.PLAIN
        ? pick(values, marks)
        : TextMarks.snippets(values, marks, this::visible, this::pick);
  }

  private List<Snippet> pick(List<String> texts, List<Mark> marks) {
    Markup used = form == Form.PLAIN ? markup : markup.forDecodedText();
    return new SnippetPicker(texts, marks, layout.size, used, cancellation)
        .pick(layout.count, layout.inTextOrder);
  }

  /** Escapes text so that it stays text in an HTML element or a quoted attribute. */
  public static String escapeHtml(String text) {
    return Markup.escapeHtml(text);
  }

  private SieveHighlighter with(Markup changed) {
    return new SieveHighlighter(field, form, changed, layout, cancellation);
  }

  private SieveHighlighter with(Layout changed) {
    return new SieveHighlighter(field, form, markup, changed, cancellation);
  }

  private static int atLeastOne(String option, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(option + " must be at least 1, not " + value);
    }
    return value;
  }
}
