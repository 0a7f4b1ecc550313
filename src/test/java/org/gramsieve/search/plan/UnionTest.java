package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.tests.util.LuceneTestCase;

public class UnionTest extends LuceneTestCase {
  private final Random random = new Random(random().nextLong());

  public void testWindowsOfAnyWidthAndDensityAgreeWithASortedMap() throws IOException {
    for (int round = 0, rounds = atLeast(200); round < rounds; round++) {
      int maxDoc = 1 + random.nextInt(30_000);
      int oneInThisManyIsLong = 1 << random.nextInt(12);
      List<int[]> postings = new ArrayList<>();
      TreeMap<Integer, Integer> expected = new TreeMap<>();
      for (int n = random.nextInt(1 << random.nextInt(12)); n > 0; n--) {
        int doc = random.nextInt(random.nextBoolean() ? maxDoc : maxDoc / 10 + 1);
        int parts = random.nextInt(oneInThisManyIsLong) == 0 ? 1 + random.nextInt(255) : 1;
        postings.add(new int[] {doc, parts});
        expected.merge(doc, parts, (a, b) -> a | b);
      }
      Collections.shuffle(postings, random);
      Union.Source source =
          window ->
              postings.stream()
                  .filter(posting -> posting[0] >= window.from && posting[0] < window.to)
                  .forEach(posting -> window.add(posting[0], posting[1]));
      Union union =
          new Union(source, maxDoc, 1 + random.nextInt(maxDoc) / (1 << random.nextInt(8)), 1);
      for (int doc = -1; doc != DocIdSetIterator.NO_MORE_DOCS; ) {
        int target = doc + 1 + (random.nextInt(40) == 0 ? random.nextInt(3000) : 0);
        doc = union.advance(target);
        assertEquals(
            expected.ceilingKey(target), doc == DocIdSetIterator.NO_MORE_DOCS ? null : doc);
        assertTrue(doc == DocIdSetIterator.NO_MORE_DOCS || expected.get(doc) == union.parts());
      }
    }
  }

  public void testAPartitionOfTheSegmentGathersLittleBeyondItself() throws IOException {
    int[] gathered = {0};
    Union.Source everyDocument =
        window -> {
          for (int doc = window.from; doc < window.to; doc++, gathered[0]++) {
            window.add(doc, 1);
          }
        };
    Union union = new Union(everyDocument, 1_000_000, 1_000, 1);
    int visited = 0;
    for (int doc = union.advance(500_000); doc < 600_000; doc = union.nextDoc()) {
      visited++;
    }
    assertEquals(100_000, visited);
    assertTrue(gathered[0] + " were gathered", gathered[0] <= 150_000);
  }
}
