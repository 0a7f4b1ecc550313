package org.gramsieve.match.word;

import java.util.List;
import java.util.Set;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.search.words.WordOracle;

public class SynonymKeysTest extends LuceneTestCase {
  public void testWhereTheRulesCannotBeReadEachTextAtOneEditIsProposed() {
    Set<BytesRef> near = SynonymKeys.UNKNOWN.near(new BytesRef("cuoch"), false);
    for (String key : List.of("couch", "cuochs", "coch", "pcuoch", "cloch")) {
      assertTrue(key, near.contains(new BytesRef(key)));
    }
    near.forEach(key -> assertEquals(1, WordOracle.distance("cuoch", key.utf8ToString(), false)));
    assertTrue(
        SynonymKeys.UNKNOWN.near(new BytesRef("дивн"), true).contains(new BytesRef("диван")));
  }
}
