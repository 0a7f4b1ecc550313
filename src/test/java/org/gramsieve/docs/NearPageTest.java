package org.gramsieve.docs;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.spans.SpanNearQuery;
import org.apache.lucene.queries.spans.SpanTermQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

public class NearPageTest extends LuceneTestCase {
  public void testTwoPhrases() throws IOException {
    SieveField body = SieveField.of("body");
    SieveQuery bird = body.approximate("golden oriole", 2);
    AllQuery query = body.all(bird, body.contains("islands")).within(20).inOrder();
    List<Occurrence> found =
        query.find("the goldeu oriole visits the Islands"); // [4,17) and [29,36)
    assertEquals(
        List.of(List.of(4, 17), List.of(29, 36)),
        found.stream().map(one -> List.of(one.start(), one.end())).toList());

    String json = Files.readString(Path.of("docs/near.md")).split("```(json)?\n", -1)[2];
    assertEquals(
        body.all(query.getParts()).within(20).byRelevance(),
        SieveRequest.of(new ObjectMapper().readValue(json, new TypeReference<Map<String, ?>>() {}))
            .query(body));
  }

  public void testSpansFindNothing() throws IOException {
    try (Indexed index = Indexed.of(SieveField.of("body"), "golden oriole")) {
      Query spans =
          SpanNearQuery.newOrderedNearQuery("body")
              .addClause(new SpanTermQuery(new Term("body", "golden")))
              .addClause(new SpanTermQuery(new Term("body", "oriole")))
              .build();
      assertEquals(0, index.searcher.count(spans));
    }
  }

  public void testRelevance() throws IOException {
    SieveField body = SieveField.of("body");
    String book = "a shrike. " + "Other birds sing here. ".repeat(400);
    try (Indexed index = Indexed.of(body, book, "The shrike, a shrike among shrikes")) {
      IndexSearcher searcher = new IndexSearcher(index.reader);
      TopDocs top = searcher.search(body.approximate("shrike", 1).byRelevance(), 10);
      assertEquals("1", index.reader.storedFields().document(top.scoreDocs[0].doc).get("place"));
      assertTrue(top.scoreDocs[0].score > 2 * top.scoreDocs[1].score);
    }
  }
}
