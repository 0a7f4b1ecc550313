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
  public void version2FindsMore() {
    SieveField body = SieveField.builder("body").foldingVersion(2).ignoreAccents().build();
    Occurrence library = body.contains("図書館").find("明日は図書\n館へ").get(0); // [3,7)
    Occurrence city = body.contains("lodz").find("Łódź").get(0); // [0,4)
    assertEquals(
        List.of(3, 7, 0, 4), List.of(library.start(), library.end(), city.start(), city.end()));
    assertEquals(0, body.diff("أَحْمَد Værøy", "احمد vaeroy").distance(), 0);
  }

  @Test
  public void separatorsCanBeIgnored() {
    SieveField codes = SieveField.builder("codes").ignoreSeparators().build();
    List<Occurrence> found =
        codes.contains("AB.123").find("AB-123", "ab 123", "AB123/x"); // all three
    assertEquals(3, found.size());
  }

  @Test
  public void aPageIsSearchedAsItIsRead() {
    SieveField page = SieveField.builder("page").html().build();
    Occurrence found =
        page.contains("café < tea").find("<p>Caf&eacute; &lt; <i>tea</i>").get(0); // [3,26)
    assertEquals(List.of(3, 26), List.of(found.start(), found.end()));
    assertEquals(1, page.contains("it's ✓ &tick;").find("it&apos;s &check; &tick;").size());
  }

  @Test
  public void aCharFilterMayAddWords() throws IOException {
    Analyzer analyzer =
        CustomAnalyzer.builder()
            .addCharFilter("patternReplace", "pattern", "&", "replacement", " and ")
            .withTokenizer("standard")
            .addTokenFilter("lowercase")
            .build();
    SieveField firms =
        SieveField.builder("firms").foldingVersion(2).analyzer("and", analyzer).build();
    Occurrence found = firms.contains("r and d").find("Our R&D").get(0); // [4,7)
    assertEquals(List.of(4, 7), List.of(found.start(), found.end()));
    SieveField first = SieveField.builder("firms").analyzer("and", analyzer).build();
    assertEquals(1, first.contains("rand d").find("Our R&D").size());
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
