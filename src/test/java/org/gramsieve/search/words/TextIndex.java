package org.gramsieve.search.words;

import static org.apache.lucene.tests.util.LuceneTestCase.newDirectory;
import static org.apache.lucene.tests.util.LuceneTestCase.newIndexWriterConfig;
import static org.apache.lucene.tests.util.LuceneTestCase.newLogMergePolicy;
import static org.apache.lucene.tests.util.LuceneTestCase.newSearcher;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** An index of ordinary text fields, in which documents keep their order. */
public final class TextIndex implements Closeable {
  public static final String FIELD = "text";

  public final DirectoryReader reader;
  public final IndexSearcher searcher;
  private final Directory directory = newDirectory();

  public TextIndex(Analyzer analyzer, List<Document> documents) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(
            directory,
            newIndexWriterConfig(analyzer)
                .setMergePolicy(newLogMergePolicy())
                .setSimilarity(new BM25Similarity()))) {
      for (Document document : documents) {
        writer.addDocument(document);
      }
    }
    reader = DirectoryReader.open(directory);
    searcher = newSearcher(reader, false);
    searcher.setSimilarity(new BM25Similarity());
  }

  public static TextIndex of(Analyzer analyzer, String... texts) throws IOException {
    return ofValues(analyzer, Arrays.stream(texts).map(List::of).toList());
  }

  public static TextIndex ofValues(Analyzer analyzer, List<List<String>> documents)
      throws IOException {
    return new TextIndex(
        analyzer,
        documents.stream().map(values -> document(TextField.TYPE_STORED, values)).toList());
  }

  public static Document document(FieldType type, List<String> values) {
    Document document = new Document();
    values.forEach(value -> document.add(new Field(FIELD, value, type)));
    return document;
  }

  /** Returns the matching documents, the best first. */
  public List<Integer> ranking(Query query) throws IOException {
    return Arrays.stream(searcher.search(query, reader.maxDoc()).scoreDocs)
        .map(hit -> hit.doc)
        .toList();
  }

  /** Returns the matching documents in their order. */
  public List<Integer> hits(Query query) throws IOException {
    return ranking(query).stream().sorted().toList();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
