package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.PartitionQuery;
import org.junit.Test;

/** Runs the examples of docs/analysis.md. */
public class AnalysisPageTest extends LuceneTestCase {
  @Test
  public void textAndPatternFoldAlike() {
    SieveField body = SieveField.of("body");
    Occurrence found = body.contains("it's strasse 5").find("“It’s  Straße ５”").get(0); // [1,15)
    assertEquals(List.of(1, 15), List.of(found.start(), found.end()));
    assertEquals(
        List.of(0, 4), body.contains("s").find("Straße").stream().map(Occurrence::start).toList());
  }

  @Test
  public void accentsCanBeIgnored() {
    SieveField names = SieveField.builder("names").ignoreAccents().build();
    List<Occurrence> found = names.contains("Dvorak").find("Antonín Dvořák");
    assertEquals(8, found.get(0).start());
    assertEquals(List.of(), names.keywords(List.of("o", "l", "и", "か")).find("øłйが"));
  }

  @Test
  public void anAnalyzerSkipsHtml() throws IOException {
    Analyzer analyzer =
        CustomAnalyzer.builder().addCharFilter("htmlStrip").withTokenizer("sieveFolding").build();
    SieveField page = SieveField.builder("page").analyzer("html", analyzer).build();
    Occurrence found = page.contains("café au lait").find("<p>Caf&eacute; <i>au</i> lait").get(0);
    assertEquals(List.of(3, 29), List.of(found.start(), found.end()));
    analyzer.close();
  }

  @Test
  public void aStemmerHidesFragments() throws IOException {
    try (Analyzer stems =
        CustomAnalyzer.builder().withTokenizer("standard").addTokenFilter("porterStem").build()) {
      SieveField body = SieveField.builder("body").analyzer("stems", stems).build();
      assertEquals(List.of(), body.contains("runni").find("running"));
      assertEquals(7, body.contains("run").find("running").get(0).end());
    }
  }

  @Test
  public void theGramFilterStandsAlone() throws IOException {
    Directory directory = newDirectory();
    Analyzer grams =
        CustomAnalyzer.builder().withTokenizer("sieveFolding").addTokenFilter("karpRabin").build();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(grams))) {
      writer.addDocument(List.of(new TextField("body", "The quaterly reprot", Field.Store.YES)));
      writer.addDocument(List.of(new TextField("body", "Quarterly sales report", Field.Store.YES)));
    }
    PartitionQuery candidates = new PartitionQuery("body", grams, "quarterly report", 3);
    Query exact = candidates.checked();
    DirectoryReader reader = DirectoryReader.open(directory);
    assertEquals(2, new IndexSearcher(reader).count(candidates));
    assertEquals(1, new IndexSearcher(reader).count(exact));
    IOUtils.close(reader, directory, grams);
  }
}
