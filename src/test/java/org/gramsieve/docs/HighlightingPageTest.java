package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.matchhighlight.FieldValueHighlighters;
import org.apache.lucene.search.matchhighlight.MatchHighlighter;
import org.apache.lucene.search.matchhighlight.MatchRegionRetriever;
import org.apache.lucene.search.matchhighlight.OffsetsFromMatchIterator;
import org.apache.lucene.search.matchhighlight.OffsetsFromPositions;
import org.apache.lucene.search.matchhighlight.OffsetsRetrievalStrategySupplier;
import org.apache.lucene.search.matchhighlight.PassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.highlight.Snippet;
import org.junit.Test;

/** Runs the examples of docs/highlighting.md. */
public class HighlightingPageTest extends LuceneTestCase {
  private final SieveField body = SieveField.of("body");
  private final SieveHighlighter highlighter = SieveHighlighter.of(body);

  @Test
  public void marksAWholeText() {
    SieveField body = SieveField.of("body");
    SieveHighlighter highlighter = SieveHighlighter.of(body);
    String html = highlighter.mark(body.contains("ksh"), "R&D bookshelf");
    // R&amp;D boo<mark>ksh</mark>elf
    assertEquals("R&amp;D boo<mark>ksh</mark>elf", html);
  }

  @Test
  public void cutsASnippet() {
    String text = "Sales rose in the spring. The quaterly report is late again. Nobody knows why.";
    Query query = body.approximate("quarterly report", 1);
    Snippet best = highlighter.snippetSize(50).snippets(query, text).get(0);
    // best.text(): The <mark>quaterly report</mark> is late again.
    assertEquals("The <mark>quaterly report</mark> is late again.", best.text());
  }

  @Test
  public void tagsDifferByKeywordAndDistance() {
    SieveHighlighter titled =
        highlighter.tags(
            mark ->
                (mark.distance() == 0 ? "<mark" : "<mark class=\"near\"")
                    + (" title=\"" + SieveHighlighter.escapeHtml(mark.pattern()) + "\">"),
            mark -> "</mark>");
    Query names = body.keywords(List.of("AT&T", "Siemens")).maxEdits(1);
    String html = titled.mark(names, "at&t, Simens");
    // <mark title="AT&amp;T">at&amp;t</mark>, <mark class="near" title="Siemens">Simens</mark>
    assertEquals(
        "<mark title=\"AT&amp;T\">at&amp;t</mark>, "
            + "<mark class=\"near\" title=\"Siemens\">Simens</mark>",
        html);
  }

  @Test
  public void lucenesHighlightersMarkLateInALongValue() throws IOException {
    String text = "Nothing of note. ".repeat(3000) + "A bookshelf.";
    Analyzer usualAnalyzer = new StandardAnalyzer();
    Directory directory = newDirectory();
    Document document = new Document();
    body.addTo(document, text);
    document.add(new StoredField("body", text));
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(usualAnalyzer))) {
      writer.addDocument(document);
    }
    DirectoryReader reader = DirectoryReader.open(directory);
    IndexSearcher searcher = new IndexSearcher(reader);
    Query query = body.contains("ksh");
    TopDocs hits = searcher.search(query, 1);

    Analyzer oneToken =
        CustomAnalyzer.builder().withTokenizer("keyword").addTokenFilter("truncate").build();
    Analyzer analyzer = new PerFieldAnalyzerWrapper(usualAnalyzer, Map.of("body", oneToken));
    UnifiedHighlighter unified =
        UnifiedHighlighter.builder(searcher, analyzer).withMaxLength(Integer.MAX_VALUE - 1).build();
    String[] passages = unified.highlight("body", query, hits);
    assertEquals("A boo<b>ksh</b>elf.", passages[0]);
    try (Analyzer keyword = new KeywordAnalyzer()) {
      UnifiedHighlighter plain =
          UnifiedHighlighter.builder(searcher, keyword).withMaxLength(text.length()).build();
      expectThrows(RuntimeException.class, () -> plain.highlight("body", query, hits));
    }

    OffsetsRetrievalStrategySupplier usual =
        MatchRegionRetriever.computeOffsetRetrievalStrategies(reader, analyzer);
    OffsetsRetrievalStrategySupplier strategies =
        field ->
            field.equals("body")
                ? new OffsetsFromMatchIterator(field, new OffsetsFromPositions(field, analyzer))
                : usual.apply(field);
    MatchHighlighter matches = new MatchHighlighter(searcher, analyzer, strategies);
    matches.appendFieldHighlighter(
        FieldValueHighlighters.highlighted(
            40, 1, new PassageFormatter("", "[", "]"), "body"::equals));
    String passage = matches.highlight(hits, query).toList().get(0).fields.get("body").get(0);
    assertTrue(passage, passage.endsWith("A boo[ksh]elf."));
    IOUtils.close(reader, directory, analyzer, oneToken, usualAnalyzer);
  }

  @Test
  public void testAPageKeepsItsTags() {
    SieveField page = SieveField.builder("page").html().build();
    SieveHighlighter inPage = SieveHighlighter.of(page).withoutEscaping();
    String html = "<p>R&amp;D <b>fer</b>ry</p>";
    String marked = inPage.mark(page.contains("ferry"), html);
    // <p>R&amp;D <b><mark>fer</mark></b><mark>ry</mark></p>
    String snippet = inPage.snippets(page.contains("ferry"), html).get(0).text();
    // R&amp;D <mark>ferry</mark>
    assertEquals("<p>R&amp;D <b><mark>fer</mark></b><mark>ry</mark></p>", marked);
    assertEquals("R&amp;D <mark>ferry</mark>", snippet);
  }
}
