package org.gramsieve.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SolrSearcherRequirementDetector;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.util.RefCounted;
import org.gramsieve.SieveField;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a delete whose sieve clauses would throw. The index writer runs the query later, and
 * takes any exception for a reason to close for good.
 */
final class DeleteCheck {
  private DeleteCheck() {}

  /** Throws a 400 unless the writer can run the command's sieve clauses. */
  static void run(DeleteUpdateCommand command) throws IOException {
    SolrQueryRequest request = command.getReq();
    String text = command.getQuery();
    // Without a sieve field, the text must name the parser, or refer to a parameter that may.
    if (!UsedFields.inSchema(request)
        && !text.contains(SieveQParserPlugin.NAME)
        && !text.contains("$")) {
      return;
    }
    UsedFields.take(request);
    Query query = parse(text, request);
    List<SieveField> fields = new ArrayList<>();
    for (SchemaField field : UsedFields.take(request)) {
      if (field.getType() instanceof SieveFieldType type) {
        fields.add(type.field(field.getName()));
      }
    }
    if (query == null || fields.isEmpty() || solrRefuses(query)) {
      return;
    }
    RefCounted<IndexWriter> writer =
        request.getCore().getSolrCoreState().getIndexWriter(request.getCore());
    try (DirectoryReader reader = DirectoryReader.open(writer.get())) {
      for (LeafReaderContext segment : reader.leaves()) {
        checkSettings(fields, segment.reader());
      }
      // The patterns of another plugin's parser are refused only when they are rewritten.
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
      if (fields.stream().anyMatch(SieveField::isLean)) {
        rehearse(query, reader);
      }
    } finally {
      writer.decref();
    }
  }

  private static @Nullable Query parse(String text, SolrQueryRequest request) {
    Exception earlier = Refusals.latest();
    try {
      Query query = QParser.getParser(text, request).getQuery();
      if (Refusals.latest() instanceof SolrException dropped && !dropped.equals(earlier)) {
        throw dropped;
      }
      return query;
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
  }

  /**
   * Any document of a lean field may have ceased to fit its grams, as when an analyzer was changed
   * under its old name. Only running the query shows that.
   */
  private static void rehearse(Query query, DirectoryReader reader) throws IOException {
    // Like the writer, this searches lone segments, and so is not stopped by timeAllowed.
    for (LeafReaderContext segment : reader.leaves()) {
      IndexSearcher alone = new IndexSearcher(new VisibleDocuments(segment.reader(), null));
      alone.setQueryCache(null);
      try {
        var unused = alone.count(query);
      } catch (IllegalStateException e) {
        throw nothingDeleted(e);
      }
    }
  }

  private static boolean solrRefuses(Query query) {
    SolrSearcherRequirementDetector detector = new SolrSearcherRequirementDetector();
    query.visit(detector);
    return detector.getRequiresSolrSearcher();
  }

  private static void checkSettings(List<SieveField> fields, LeafReader segment)
      throws IOException {
    // The writer's own reader need not know of recent deletions.
    LeafReader all = new VisibleDocuments(segment, null);
    try {
      for (SieveField field : fields) {
        field.checkSettings(all);
      }
    } catch (IllegalStateException e) {
      throw nothingDeleted(e);
    }
  }

  private static SolrException nothingDeleted(IllegalStateException cause) {
    return new SolrException(
        ErrorCode.BAD_REQUEST,
        "sieve: nothing was deleted, because "
            + cause.getMessage()
            + ". Documents that were deleted or replaced count until optimize merges them away",
        cause);
  }
}
