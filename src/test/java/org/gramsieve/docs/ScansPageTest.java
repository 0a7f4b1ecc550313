package org.gramsieve.docs;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Box;
import org.gramsieve.ScannedPage;
import org.gramsieve.SieveField;
import org.gramsieve.VisibleText;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/** Runs the examples of docs/scans.md. */
public class ScansPageTest extends LuceneTestCase {
  public void testFromFilesToABoxOnAnImage() throws IOException {
    List<Path> files =
        List.of(Path.of("samples/scans/gazette-2.xml"), Path.of("samples/scans/gazette-1.xml"));
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      SieveField page = SieveField.builder("page").ocr().build();
      for (Path file : files) {
        String alto = Files.readString(file);
        Document document = new Document();
        page.addTo(document, alto);
        document.add(new StoredField("page", alto));
        writer.addDocument(document);
      }

      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = newSearcher(reader);
        SieveQuery quotation = page.approximate("old passionate song", 2);
        ScoreDoc best = searcher.search(quotation, 10).scoreDocs[0];
        String stored = searcher.storedFields().document(best.doc).get("page");

        Occurrence found = quotation.find(stored).get(0);
        VisibleText seen = page.visibleText(stored);
        String words = seen.text(found); // "old pas-\nsionate sonq"
        List<Box> boxes = seen.boxes(found); // four: a broken word has two

        Box box = boxes.get(0);
        ScannedPage sheet = seen.pages().get(box.page() - 1);
        BufferedImage image = ImageIO.read(new File("samples/scans/gazette-1.png"));
        double left = box.x() * image.getWidth() / sheet.width();

        assertEquals("old pas-\nsionate sonq", words);
        assertEquals(4, boxes.size());
        assertEquals("page 1, 3600.0 by 800.0, image gazette-1.png", sheet.toString());
        assertEquals(box.x() / 4, left, 0);
      }
    }
  }

  public void testBrokenWords() {
    SieveField book = SieveField.builder("book").ignoreHyphens().build();
    String folded =
        book.fold("pas-\nsionate, well-known, 1914-18"); // passionate, wellknown, 1914-18

    assertEquals("passionate, wellknown, 1914-18", folded);
    assertEquals(List.of(), book.contains("known").wholeWords().find("well-known"));
    assertEquals(List.of(), book.contains("well-").find("well-known"));
    assertEquals(List.of(), book.contains("well known").find("well-known"));
    assertEquals(1, book.wildcard("well-*").find("wellness").size());
    assertEquals(1, book.wildcard("well-*").find("well-known").size());
  }
}
