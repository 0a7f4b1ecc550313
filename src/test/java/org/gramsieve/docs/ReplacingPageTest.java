package org.gramsieve.docs;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.search.SieveQuery;

public class ReplacingPageTest extends LuceneTestCase {
  public void testTheExamples() {
    SieveField body = SieveField.of("body");
    SieveQuery names = body.keywords(List.of("Northwind Trading", "Contoso")).maxEdits(2);
    String masked = names.replace("CONTOSO paid Norwind Trading.", found -> "[name]");
    // [name] paid [name].
    assertEquals("[name] paid [name].", masked);
    SieveField page = SieveField.builder("page").html().build();
    assertEquals("<b>X</b>", page.contains("ferry").replace("<b>fer</b>ry", found -> "X"));
    String once = body.contains("bug").replace("a bbugug b", found -> ""); // "a bug b"
    String clean = body.contains("bug").removeAll("a bbugug b"); // "a  b"
    assertEquals(List.of("a bug b", "a  b"), List.of(once, clean));
    assertEquals(" york", body.keywords(List.of("new", "new york")).removeAll("new york"));
  }
}
