package org.gramsieve.docs;

import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.search.SieveQuery;

public class GarbledTextPageTest extends LuceneTestCase {
  public void testTheExamples() {
    SieveField body = SieveField.of("body");
    SieveQuery query = body.substituted("hello");
    boolean rot13 = !query.find("uryyb").isEmpty(); // true
    boolean other = !query.find("urrrb").isEmpty(); // false: "r" cannot stand for both "e" and "l"
    assertTrue(rot13);
    assertFalse(other);
    assertEquals(1, query.find("jetty").size());
    assertEquals(1, body.substituted("world").find("a b-c").size());
  }
}
