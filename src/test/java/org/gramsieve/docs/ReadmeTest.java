package org.gramsieve.docs;

import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.SieveQuery;
import org.junit.Test;

public class ReadmeTest {
  @Test
  public void theExamplePrintsWhatItSays() throws IOException {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      example();
    } finally {
      System.setOut(console);
    }
    assertEquals(
        List.of("1", "the <mark>quaterly reprot</mark> is late"),
        printed.toString(StandardCharsets.UTF_8).lines().toList());
  }

  private static void example() throws IOException {
    SieveField body = SieveField.of("body");
    IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig());
    Document document = new Document();
    body.addTo(document, "the quaterly reprot is late");
    writer.addDocument(document);

    SieveQuery query = body.approximate("quarterly report", 3);
    System.out.println(new IndexSearcher(DirectoryReader.open(writer)).count(query)); // prints 1
    String html = SieveHighlighter.of(body).mark(query, "the quaterly reprot is late");
    System.out.println(html); // prints the <mark>quaterly reprot</mark> is late
  }
}
