package org.gramsieve.docs;

import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.highlight.SieveHighlighter;
import org.junit.Test;

public class ReadmeTest {
  @Test
  public void theExamplePrintsWhatItSays() throws Exception {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      Example.main(new String[0]);
    } finally {
      System.setOut(console);
    }
    assertEquals(
        List.of("1", "1", "the <mark>quaterly reprot</mark> is late"),
        printed.toString(StandardCharsets.UTF_8).lines().toList());
  }

  static class Example {
    public static void main(String[] args) throws Exception {
      String text = "the quaterly reprot is late";
      Analyzer analyzer = new StandardAnalyzer();
      SieveField body = SieveField.of("body");
      Directory directory = new ByteBuffersDirectory();
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
        Document document = new Document();
        document.add(new TextField("title", text, Field.Store.NO)); // an ordinary text field
        body.addTo(document, text); // a sieve field
        writer.addDocument(document);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);

        Query words = WordField.of("title", analyzer).match("report quarterly").allWords();
        System.out.println(searcher.count(words)); // prints 1

        Query substring = body.approximate("quarterly report", 3);
        System.out.println(searcher.count(substring)); // prints 1
        String html = SieveHighlighter.of(body).mark(substring, text);
        System.out.println(html); // prints the <mark>quaterly reprot</mark> is late
      }
    }
  }
}
