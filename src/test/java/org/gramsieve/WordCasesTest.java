package org.gramsieve;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.words.TextIndex;

/** Runs the cases for word queries as requests, through {@code find} and through an index. */
public class WordCasesTest extends LuceneTestCase {
  public void testEachCase() throws IOException {
    List<Map<String, Object>> cases;
    try (InputStream in = getClass().getResourceAsStream("cases/words.jsonl")) {
      cases =
          new ObjectMapper()
              .readerFor(new TypeReference<Map<String, Object>>() {})
              .<Map<String, Object>>readValues(in)
              .readAll();
    }
    assertTrue(cases.size() > 30);
    for (Map<String, Object> options : cases) {
      String name = (String) options.remove("name");
      boolean expected = (Boolean) options.remove("expect");
      Object text = options.remove("text");
      List<String> values =
          text instanceof List<?> list
              ? list.stream().map(String.class::cast).toList()
              : List.of((String) text);
      if (options.containsKey("k")) {
        options.put("max_edits", options.remove("k"));
      }
      WordQuery query = SieveRequest.of(options).query(List.of(WordField.of(TextIndex.FIELD)));
      assertEquals(name, expected, !query.find(values).isEmpty());
      try (TextIndex index = TextIndex.ofValues(new SieveAnalyzer(), List.of(values))) {
        assertEquals(name, expected ? 1 : 0, index.searcher.count(query));
        assertEquals(name, expected ? 1 : 0, index.searcher.search(query, 1).scoreDocs.length);
      }
    }
  }
}
