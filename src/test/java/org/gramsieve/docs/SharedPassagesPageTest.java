package org.gramsieve.docs;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.CommonPassage;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SharedPassageQuery;

public class SharedPassagesPageTest extends LuceneTestCase {
  public void testTheOpeningExample() {
    SieveField body = SieveField.of("body");
    String clause = "The Tenant shall keep the premises in good repair.";
    SharedPassageQuery query = body.sharedPassage(clause, 20);
    Occurrence passage = query.find("Lessees KEEP THE PREMISES in good order").get(0);
    String copied = passage.pattern(); // " keep the premises in good "
    assertEquals(" keep the premises in good ", copied);
    assertEquals(List.of(7, 34), List.of(passage.start(), passage.end()));
    assertEquals(27f / 50, query.score(List.of(passage)), 0);
  }

  public void testCommonPassages() {
    SieveField body = SieveField.of("body");
    List<String> texts = List.of("abcdefg", "bcdefgh", "cdefghi");
    List<CommonPassage> common = body.commonPassages(texts, 2, 4); // "bcdefg", then "cdefgh"
    List<Occurrence> places = common.get(0).occurrences(); // [1,7) of text 0, [0,6) of text 1
    assertEquals(List.of("bcdefg", "cdefgh"), common.stream().map(CommonPassage::text).toList());
    assertEquals(
        List.of("a[bcdefg]", "[bcdefg]h", "cdefghi"),
        SieveHighlighter.of(body).tags("[", "]").mark(places, texts));
    assertEquals("cdefg", body.commonPassages(texts, 3, 4).get(0).text());
  }

  public void testFindsEveryRotation() {
    SieveField body = SieveField.of("body");
    String plasmid = "GATTACAGGC";
    SharedPassageQuery rotations = body.sharedPassage(plasmid + plasmid, plasmid.length());
    List<Occurrence> found = rotations.find("ttttCAGGCGATTAtttt"); // [4,14)
    assertEquals(1, found.size());
    assertEquals(List.of(4, 14), List.of(found.get(0).start(), found.get(0).end()));
    for (int cut = 0; cut < plasmid.length(); cut++) {
      String rotation = plasmid.substring(cut) + plasmid.substring(0, cut);
      assertEquals(rotation, rotations.find(rotation).get(0).pattern());
      assertEquals(List.of(), rotations.find(rotation.substring(1)));
    }
  }
}
